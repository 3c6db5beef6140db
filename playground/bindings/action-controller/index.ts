import { detailReaders, RHash, type Runtime, str, unsupported, type Value } from "../../ruby/index.ts";
import { FormError, type FormFields, type FormValue, formBodyOf, parseNestedQuery } from "./nested-query.ts";
import { EXPECT, PARAMETERS, PARAMETERS_ITERATORS } from "./parameters.ts";
import { RParameters } from "./parameters-value.ts";

export { RParameters };

const CLASS_NAME = "ActionController::Parameters";

export interface ParametersOptions {
  /** False before Rails 8.0. */
  expect: boolean;
}

/** Needs Active Support. */
export function installParameters(rt: Runtime, { expect }: ParametersOptions): void {
  rt.autoload(CLASS_NAME, () => {
    const klass = rt.defineClass(CLASS_NAME, { allocate: (actual) => new RParameters(actual) });
    klass.define(PARAMETERS, PARAMETERS_ITERATORS);
    return expect ? klass.define(EXPECT) : klass.undefineMethod("expect").undefineMethod("expect!");
  });
  rt.autoload("ActionController::ParameterMissing", () =>
    rt.defineClass("ActionController::ParameterMissing", { superclass: "KeyError", methods: MISSING_DETAILS }),
  );
  rt.defineErrors("ActionController::ParameterMissing", { "ActionController::ExpectedParameterMissing": {} });
  rt.defineErrors("ArgumentError", {
    "ActionController::UnfilteredParameters": {},
    "ActionController::InvalidParameterKey": {},
  });
}

const MISSING_DETAILS = detailReaders("param", "keys");

const RACK_SUPERCLASSES = {
  ParameterTypeError: "TypeError",
  InvalidParameterError: "ArgumentError",
  ParamsTooDeepError: "RangeError",
};

const hashOf = (fields: FormFields) => new RHash(Array.from(fields, ([key, value]) => [str(key), rubyValue(value)]));

function rubyValue(value: FormValue): Value {
  if (value === null || typeof value === "string") return value === null ? null : str(value);
  return Array.isArray(value) ? value.map(rubyValue) : hashOf(value);
}

/** The `params` of a scenario, from its section's text. Raises Rack's errors. */
export function parseParams(rt: Runtime, section: string): RParameters {
  try {
    return new RParameters(rt.classNamed(CLASS_NAME), hashOf(parseNestedQuery(formBodyOf(section))));
  } catch (error) {
    if (!(error instanceof FormError)) throw error;
    if (error.kind === "NotUtf8") throw unsupported(error.message);
    throw rt.error(
      rt.defineClass(`Rack::QueryParser::${error.kind}`, { superclass: RACK_SUPERCLASSES[error.kind] }),
      error.message,
    );
  }
}
