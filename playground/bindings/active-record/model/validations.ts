/** `validates` and its long forms. */
import { camelize } from "../../../active-record/inflector.ts";
import {
  type MethodTable,
  method,
  methods,
  RHash,
  type RModule,
  RRange,
  type Runtime,
  splitOptions,
  sym,
  symbolHash,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf, modelOf } from "../bridge.ts";
import { namesFrom } from "../convert.ts";
import { wrapRecord } from "../peers.ts";
import { errorOptions } from "../record/errors.ts";
import { toleratingUnsupported } from "../tolerance.ts";
import { conditionsFrom, inContexts } from "./callbacks.ts";
import { type Check, VALIDATORS } from "./validators.ts";

const SHARED_OPTIONS = ["if", "unless", "on", "except_on", "allow_blank", "allow_nil", "strict"];

function addValidation(
  rt: Runtime,
  klass: RModule,
  attributes: string[],
  options: RHash,
  validator: (check: Check) => unknown,
) {
  const declaredBy = modelOf(klass);
  const { at } = rt;
  if (truthy(options.option("strict"))) throw unsupported("A strict validation");
  declaredBy.callbacks.add("validate", {
    kind: "before",
    conditions: conditionsFrom(rt, options, "validate"),
    ...inContexts(rt, options),
    run: (record) =>
      toleratingUnsupported(rt, record, { skipped: "validates", at }, () => {
        const self = wrapRecord(record);
        for (const attribute of attributes) {
          const value = rt.send(self, attribute);
          if (value === null && truthy(options.option("allow_nil"))) continue;
          if (truthy(options.option("allow_blank")) && truthy(rt.send(value, "blank?"))) continue;
          const fail: Check["fail"] = (type, details = {}) => {
            const own = symbolHash({ message: options.option("message") ?? null, ...details });
            record.errors.add(attribute, type, errorOptions(rt, record.errors, own));
          };
          validator({ rt, declaredBy, self, attribute, value, options, fail });
        }
      }),
  });
}

function validateWith(rt: Runtime, klass: RModule, kind: string, attributes: string[], options: RHash): void {
  const validator = VALIDATORS.get(kind);
  const { settings } = modelOf(klass);
  if (!validator) {
    bridgeOf(rt).remark(
      "note",
      `The \`${kind}\` validation is not covered and was skipped. ${camelize(kind)}Validator would run on a save.`,
    );
    return;
  }
  addValidation(rt, klass, attributes, options, validator);
  if (kind === "presence") settings.requiredAttributes = [...settings.requiredAttributes, ...attributes];
  if (kind === "uniqueness") {
    const scope = namesFrom(rt, options.option("scope"));
    settings.uniqueAttributes = [...settings.uniqueAttributes, ...attributes.map((name) => [name, ...scope])];
  }
}

function optionsOf(given: Value): RHash {
  if (given instanceof RHash) return given;
  if (given === true) return new RHash();
  return symbolHash(Array.isArray(given) || given instanceof RRange ? { in: given } : { with: given });
}

const longForm = (kind: string) => {
  const name = kind === "associated" ? "validates_associated" : `validates_${kind}_of`;
  const body = method<RModule>(name, 1, Number.POSITIVE_INFINITY, (rt, klass, args) => {
    const [attributes, options] = splitOptions(args);
    validateWith(rt, klass, kind, namesFrom(rt, attributes), options);
  });
  return [name, body] as const;
};

export const VALIDATION_MACROS: MethodTable = new Map([
  ...[...VALIDATORS.keys()].map(longForm),
  ...methods<RModule>({
    "validates 0..": (rt, klass, args) => {
      const [attributes, options] = splitOptions(args);
      const isShared = ([key]: [Value, Value]) => SHARED_OPTIONS.includes(toName(rt, key));
      const kinds = options.pairs().filter((pair) => !isShared(pair));
      if (attributes.length === 0) throw rt.error("ArgumentError", "You need to supply at least one attribute");
      if (kinds.length === 0) throw rt.error("ArgumentError", "You need to supply at least one validation");
      for (const [kind, given] of kinds.filter(([, value]) => truthy(value))) {
        const merged = new RHash([...options.pairs().filter(isShared), ...optionsOf(given)]);
        validateWith(rt, klass, toName(rt, kind), namesFrom(rt, attributes), merged);
      }
    },
    "validates_each 1..": (rt, klass, args, block) => {
      const [attributes, options] = splitOptions(args);
      addValidation(rt, klass, namesFrom(rt, attributes), options, ({ self, attribute, value }) =>
        block?.call(self, sym(attribute), value),
      );
    },
  }),
]);
