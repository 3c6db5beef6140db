import { RHash } from "../hash.ts";
import { mapMethods, universal } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, frozen, RObject, str } from "../values.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { ARRAY, ARRAY_ACCESS, ARRAY_CONSTRUCTOR, ARRAY_ITERATORS } from "./array.ts";
import { ARRAY_MUTATING_ITERATORS, ARRAY_MUTATION } from "./array-mutation.ts";
import { COMPARABLE } from "./comparable.ts";
import { ENUMERABLE } from "./enumerable.ts";
import { ENUMERABLE_ITERATORS, ENUMERABLE_SLICING } from "./enumerable-iterators.ts";
import { ENUMERATOR, ENUMERATOR_CONSTRUCTOR, ENUMERATOR_ITERATORS, GENERATOR, YIELDER } from "./enumerator.ts";
import { installExceptions } from "./exception.ts";
import { HASH, HASH_ACCESS, HASH_CONSTRUCTOR, HASH_ITERATORS, HASH_MUTATION } from "./hash.ts";
import { KERNEL, MAIN } from "./kernel.ts";
import { defineLazy, TO_LAZY } from "./lazy.ts";
import { linear } from "./metering.ts";
import { CLASS, CLASS_CONSTRUCTOR, MODULE_CONSTRUCTOR, MODULE_DEFINITION } from "./module-definition.ts";
import { MODULE_REFLECTION } from "./module-reflection.ts";
import { LOGIC, NIL } from "./nil-and-booleans.ts";
import { FLOAT, INTEGER, INTEGER_ITERATORS, MATH, NUMERIC } from "./numbers.ts";
import { BASIC_OBJECT, COPYING, KEYED, OBJECT } from "./object.ts";
import { IO, PRINTING } from "./output.ts";
import { PRETTY_PRINT } from "./pretty-print.ts";
import { METHOD, METHOD_DESCRIPTION, PROC, PROC_CONSTRUCTOR, UNBOUND_METHOD } from "./proc.ts";
import { RANGE, RANGE_CONSTRUCTOR, RANGE_ITERATORS } from "./range.ts";
import { MATCH_DATA, REGEXP, REGEXP_CONSTRUCTOR } from "./regexp/methods.ts";
import { ROUNDING } from "./rounding.ts";
import { defineSet } from "./set.ts";
import { STRING, STRING_ACCESS, STRING_ITERATORS, SYMBOL } from "./string.ts";
import { STRING_APPEND, STRING_EDITS, STRING_MUTATION } from "./string-editing.ts";
import { STRING_SEARCH } from "./string-search.ts";
import { defineData, defineStruct } from "./struct.ts";

const ANY_PRETTY_PRINT = universal(PRETTY_PRINT);
const KERNEL_FUNCTIONS = [KERNEL, PRINTING].map((table) =>
  mapMethods(table, (method) => ({ ...method, visibility: "public" })),
);
const ENUMERATION = [ENUMERABLE, ENUMERABLE_ITERATORS, ENUMERABLE_SLICING].map(linear);

const FLOAT_CONSTANTS = Object.entries({
  INFINITY: Number.POSITIVE_INFINITY,
  NAN: Number.NaN,
  EPSILON: Number.EPSILON,
  MAX: Number.MAX_VALUE,
});

function installObjectModel(rt: Runtime): void {
  rt.classNamed("BasicObject").define(BASIC_OBJECT);
  rt.object.include(rt.kernel.define(OBJECT, COPYING, KERNEL, PRINTING, ANY_PRETTY_PRINT));
  const module = rt.defineClass("Module").define(MODULE_DEFINITION, MODULE_REFLECTION);
  const klass = rt.defineClass("Class", { superclass: module, methods: CLASS });
  for (const name of ["append_features", "prepend_features", "extend_object", "module_function"])
    klass.undefineMethod(name);
  module.singleton.define(MODULE_CONSTRUCTOR);
  klass.singleton.define(CLASS_CONSTRUCTOR);
  rt.kernel.singleton.define(...KERNEL_FUNCTIONS);
  rt.singletonOf(rt.main).define(MAIN);
  rt.defineClass("NilClass").define(LOGIC, NIL);
  rt.defineClass("TrueClass").define(LOGIC);
  rt.defineClass("FalseClass").define(LOGIC);
  rt.defineClass("Proc", { methods: PROC, classMethods: PROC_CONSTRUCTOR });
}

function installScalars(rt: Runtime): void {
  const include = [rt.defineModule("Comparable", { methods: COMPARABLE })];
  const superclass = rt.defineClass("Numeric", { include, methods: NUMERIC });
  rt.defineClass("Integer", { superclass }).define(KEYED, ARITHMETIC, ROUNDING, INTEGER, INTEGER_ITERATORS);
  const floatClass = rt.defineClass("Float", { superclass }).define(KEYED, ARITHMETIC, ROUNDING, FLOAT);
  for (const [name, value] of FLOAT_CONSTANTS) floatClass.constants.set(name, float(value));
  rt.defineClass("Symbol", { include, methods: SYMBOL });
  rt.defineClass("String", { include, allocate: (dispatch) => Object.assign(str(""), { dispatch }) })
    .define(KEYED, STRING, STRING_ACCESS, STRING_ITERATORS, STRING_SEARCH)
    .define(STRING_EDITS, STRING_APPEND, STRING_MUTATION);
}

function installCollections(rt: Runtime): void {
  const include = [rt.defineModule("Enumerable").define(...ENUMERATION, TO_LAZY)];
  rt.defineClass("Array", { include, classMethods: ARRAY_CONSTRUCTOR })
    .define(...ENUMERATION)
    .define(KEYED, ARRAY, ARRAY_ACCESS, ARRAY_ITERATORS, ARRAY_MUTATION, ARRAY_MUTATING_ITERATORS);
  rt.defineClass("Hash", {
    include,
    classMethods: HASH_CONSTRUCTOR,
    allocate: (dispatch) => Object.assign(new RHash(), { dispatch }),
  }).define(KEYED, HASH, HASH_ACCESS, HASH_ITERATORS, HASH_MUTATION);
  rt.defineClass("Range", { include, classMethods: RANGE_CONSTRUCTOR }).define(KEYED, RANGE, RANGE_ITERATORS);
  rt.autoload("Enumerator", () => {
    const enumerator = rt.defineClass("Enumerator", { include, classMethods: ENUMERATOR_CONSTRUCTOR });
    rt.autoload("Enumerator::Lazy", () => defineLazy(rt));
    rt.autoload("Enumerator::Generator", () => rt.defineClass("Enumerator::Generator", { methods: GENERATOR }));
    rt.autoload("Enumerator::Yielder", () => rt.defineClass("Enumerator::Yielder", { methods: YIELDER }));
    return enumerator.define(ENUMERATOR, ENUMERATOR_ITERATORS);
  });
  rt.autoload("Set", () => defineSet(rt));
  rt.autoload("Struct", () => defineStruct(rt));
  rt.autoload("Data", () => defineData(rt));
}

function installRarities(rt: Runtime): void {
  rt.autoload("Regexp", () => {
    const regexp = rt.defineClass("Regexp", { classMethods: REGEXP_CONSTRUCTOR }).define(KEYED, REGEXP);
    regexp.constants.set("IGNORECASE", 1).set("EXTENDED", 2).set("MULTILINE", 4);
    return regexp;
  });
  rt.autoload("MatchData", () => rt.defineClass("MatchData", { methods: MATCH_DATA }));
  rt.autoload("Method", () => rt.defineClass("Method").define(METHOD_DESCRIPTION, METHOD));
  rt.autoload("UnboundMethod", () => rt.defineClass("UnboundMethod").define(METHOD_DESCRIPTION, UNBOUND_METHOD));
  rt.autoload("Math", () => {
    const math = rt.defineModule("Math", { classMethods: MATH });
    math.constants.set("PI", float(Math.PI)).set("E", float(Math.E));
    return math;
  });
  rt.autoload("IO", () => rt.defineClass("IO", { methods: IO }));
  for (const stream of ["STDOUT", "STDERR"]) rt.autoload(stream, () => new RObject(rt.classNamed("IO")));
  rt.setConstant("RUBY_VERSION", frozen(str("3.3.8")));
}

export function installCore(rt: Runtime): void {
  installObjectModel(rt);
  installScalars(rt);
  installCollections(rt);
  installExceptions(rt);
  installRarities(rt);
}
