/** What happens to declarations and callbacks that the engine cannot run: never silence, and rarely a stop. */

import type { Model } from "../../active-record/model.ts";
import type { ModelRecord } from "../../active-record/record/record.ts";
import type { SkippedEntry } from "../../active-record/trace/events.ts";
import { skippedEntry } from "../../active-record/trace/skipped.ts";
import {
  methods,
  noMethodError,
  RHash,
  type RModule,
  RubyError,
  type Runtime,
  type Site,
  sym,
  toName,
  Unsupported,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { bridgeOf, modelOf } from "./bridge.ts";
import { addDefaultScope, relationIn } from "./model/scopes.ts";
import { classOf } from "./peers.ts";
import { modelHas } from "./rails-names.ts";
import { forwardToModel } from "./relation/delegation.ts";

const CHANGES_DELETION =
  /paranoi|discard|ancestry|counter_culture|_attached|rich_text|acts_as_(list|tree|nested_set|taggable|tenant)|closure_tree|paper_trail|audited|friendly_id|delegated_type|destroy|delete|soft_?del|_callbacks?$|^(include|extend|prepend) |^has_m|^has_o|^belong/i;
const CHANGES_QUERIES =
  /^(serialize|store|normalizes|encrypts|composed_of|query_constraints|strict_loading|connects_to|establish_connection)|=$/;

function skipDeclaration(rt: Runtime, name: string, at = rt.at): void {
  const consequence = CHANGES_DELETION.test(name)
    ? " It can change what is deleted, so your app may behave differently."
    : CHANGES_QUERIES.test(name)
      ? " It can change the SQL, so your app may behave differently."
      : "";
  bridgeOf(rt).remark(
    consequence ? "warning" : "note",
    `\`${name}\` is not known here and was skipped.${consequence}`,
    at,
  );
}

/** An error that only says that something of the reader's app, such as a gem or a mailer, is not here. */
const isAbsence = (thrown: unknown): thrown is Unsupported | RubyError =>
  thrown instanceof Unsupported || (thrown instanceof RubyError && thrown.isA("NameError"));

/** The name of what the statement declares, where that is what is missing: a gem's module, or a macro with its arguments. */
function unknownDeclaration(text: string, thrown: Unsupported | RubyError, module: RModule): string | null {
  const [, macro = "", constant = ""] = /^([a-z_]\w*[!?]?)[ (]+(?![ =])([A-Z][\w:]*)?/.exec(text) ?? [];
  if (/^(include|extend|prepend)$/.test(macro)) {
    const missing = /^uninitialized constant (?:.*::)?(\w+)$/.exec(thrown.message)?.[1] ?? "";
    return constant.split("::").includes(missing) ? `${macro} ${constant}` : null;
  }
  const isKeyword = /^(class|module|def|if|unless|case|while|until|for|begin|alias)$/.test(macro);
  const isModel = bridgeOf(module.runtime).modelFor(module) !== undefined;
  return macro && isModel && !isKeyword && !module.singleton.findMethod(macro) ? macro : null;
}

/** Runs one statement of a class or module body. */
export function aroundClassStatement(statement: Site, run: () => Value, module: RModule): Value {
  const rt = module.runtime;
  const bridge = bridgeOf(rt);
  bridge.classBodies++;
  try {
    return run();
  } catch (thrown) {
    if (!isAbsence(thrown)) throw thrown;
    const unknown = unknownDeclaration(statement.text, thrown, module);
    if (unknown) {
      skipDeclaration(rt, unknown, statement.range);
    } else if (bridge.skipsUnsupported) {
      const matters = /^(has_|belongs_to|default_scope|include|\w+_destroy)/.test(statement.text);
      bridge.isPartial ||= matters;
      bridge.remark(matters ? "warning" : "note", `This line was skipped: ${thrown.message}`, statement.range);
    } else throw thrown;
    return null;
  } finally {
    bridge.classBodies--;
  }
}

/** Gives undefined where the body could not run and the scenario asked to carry on. */
export function toleratingUnsupported<T>(
  rt: Runtime,
  { model }: ModelRecord,
  declared: Pick<SkippedEntry, "skipped" | "name" | "at">,
  body: () => T,
): T | undefined {
  const bridge = bridgeOf(rt);
  try {
    return body();
  } catch (thrown) {
    if (!bridge.skipsUnsupported || !isAbsence(thrown)) throw thrown;
    const { journal } = model.database;
    if (!journal.isRecording) return undefined;
    bridge.isPartial = true;
    journal.add(skippedEntry(model, declared, "unsupported"));
    const what = declared.name ? `${declared.skipped} :${declared.name}` : declared.skipped;
    bridge.remark("warning", `${model.name}'s \`${what}\` could not run here: ${thrown.message}`, declared.at);
    return undefined;
  }
}

/** `find_by_title_and_body!` names its columns. */
function dynamicFinder(model: Model, name: string): { columns: string[]; finder: string } | null {
  const [, list, bang = ""] = /^find_by_(\w+)(!?)$/.exec(name) ?? [];
  const columns = list?.split("_and_");
  return !model.abstract && columns?.every((column) => model.layout.columns.has(column))
    ? { columns, finder: `find_by${bang}` }
    : null;
}

export const MISSING_CLASS_METHODS = methods<RModule>({
  "private: method_missing 1..": (rt, klass, [given, ...args]) => {
    const name = toName(rt, given);
    const dynamic = dynamicFinder(modelOf(klass), name);
    if (dynamic)
      return rt.send(klass, dynamic.finder, [
        new RHash(dynamic.columns.map((column, index) => [sym(column), args[index] ?? null])),
      ]);
    const isSetting = name.endsWith("=") && modelHas(name);
    if (isSetting || bridgeOf(rt).classBodies > 0) return skipDeclaration(rt, name);
    throw modelHas(name) ? unsupported(`\`${klass.displayName}.${name}\``) : noMethodError(rt, klass, name);
  },
  "to_param 0..1": (rt, klass, args) => (args.length > 0 ? skipDeclaration(rt, "to_param") : klass.displayName),
  // Kernel has a private method of this name, which would answer in its place.
  suppress: () => {
    throw unsupported("`suppress` on a model");
  },
  "private: respond_to_missing? 2": (rt, klass, [given]) => {
    const name = toName(rt, given);
    return modelHas(name) || dynamicFinder(modelOf(klass), name) !== null;
  },
});

/** Methods that Rails calls on a model by itself, and that the engine does not look for an own version of. */
const UNHEEDED = {
  instance:
    /^(==|eql\?|hash|new_record\?|changed\?|initialize|reload|touch_later|increment!|destroy_row|destroy_associations|_delete_row|_update_row|_create_record|_update_record|create_or_update|association|errors|_?read_attribute|_?write_attribute|\[\]=?|update_columns|destroyed_by_association=|transaction|with_transaction_returning_status|freeze|id)$/,
  singleton:
    /^(all|unscoped|find_by|where|new|primary_key|polymorphic_name|polymorphic_class_for|sti_name|sti_class_for|find_sti_class|inheritance_column|update_counters|decrement_counter|transaction|_delete_record|human_attribute_name)$/,
};

/** Once the models are loaded: takes in the class methods that stand for declarations, and warns of unheeded overrides. */
export function reviewOwnMethods(rt: Runtime, model: Model): void {
  const klass = classOf(model);
  if (klass.singleton.ownMethod("table_name")?.site) model.tableName = () => rt.toS(rt.send(klass, "table_name"));
  if (klass.singleton.ownMethod("default_scope")?.site) {
    addDefaultScope(model, {
      apply: (relation) =>
        relation.model.scoping.within(relation, () => relationIn(rt.send(classOf(relation.model), "default_scope"))),
    });
  }
  for (const [name] of ownMethodsOf(klass.singleton)) forwardToModel(rt, name);
  for (const [pattern, holder] of [
    [UNHEEDED.instance, klass],
    [UNHEEDED.singleton, klass.singleton],
  ] as const) {
    for (const [name, { site }] of ownMethodsOf(holder)) {
      if (!site || !pattern.test(name)) continue;
      const message = `Rails calls \`${name}\` by itself too. Here your version runs only where your own code calls it.`;
      bridgeOf(rt).remark("warning", message, site.range);
    }
  }
}

/** What a class and the reader's modules in it define. */
export const ownMethodsOf = (holder: RModule) =>
  holder.ancestors
    .slice(0, holder.superclass ? holder.ancestors.indexOf(holder.superclass) : undefined)
    .flatMap((module) => module.addedMethods())
    .filter(([, { site }]) => site !== null);
