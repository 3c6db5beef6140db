import type { Runtime } from "../../ruby/index.ts";
import { CLASS_ATTRIBUTES, MODULE_ATTRIBUTES } from "./class-attributes.ts";
import { CONCERNING, defineConcern } from "./concern.ts";
import { defineCurrentAttributes } from "./current-attributes.ts";
import { DECIMAL_FUNCTION, defineDecimal, TO_DECIMAL } from "./decimal.ts";
import { DELEGATION } from "./delegation.ts";
import {
  ARRAY_EXTENSIONS,
  ARRAY_POSITIONS,
  ARRAY_WRAP,
  ENUMERABLE_EXTENSIONS,
  ENUMERABLE_ITERATORS,
} from "./enumerable.ts";
import { installEnvironment } from "./environment.ts";
import { HASH_EXTENSIONS } from "./hash.ts";
import { defineIndifferentHash } from "./indifferent-hash.ts";
import { defineJson, JSON_ENCODING } from "./json.ts";
import { defineOptionMerger, OBJECT_EXTENSIONS } from "./object.ts";
import { installRandomness } from "./randomness.ts";
import {
  BYTES,
  INTEGER_EXTENSIONS,
  PREFIX_ALIASES,
  STRING_EDITS,
  STRING_EXTENSIONS,
  STRING_INQUIRER,
} from "./string.ts";
import { installTime } from "./time/classes.ts";
import { INTEGER_DURATIONS, NUMERIC_DURATIONS } from "./time/duration.ts";
import { STRING_TIMES } from "./time/parsing.ts";
import { setClock } from "./time/values.ts";

export { RDecimal } from "./decimal-value.ts";
export { wrap } from "./enumerable.ts";
export { indifferentHash } from "./indifferent-hash.ts";
export { parseJson, toJson } from "./json.ts";
export { isBlank } from "./object.ts";
export { RDuration } from "./time/duration.ts";
export { now, RDate, RTime } from "./time/values.ts";

export interface ActiveSupportOptions {
  /** The clock, in milliseconds since the epoch. The zone is UTC. */
  now: () => number;
  /** Tells the reader that a value was made up. */
  note?: (message: string) => void;
  /** Before Rails 8.0, `inspect` of a time began `Wed, 01 Jan 2025`. */
  inspectsWeekday?: boolean;
}

function extendCoreClasses(rt: Runtime): void {
  const core = (name: string) => rt.classNamed(name);
  rt.object.define(OBJECT_EXTENSIONS, JSON_ENCODING, DECIMAL_FUNCTION);
  core("Module").define(DELEGATION, MODULE_ATTRIBUTES, CONCERNING);
  core("Class").define(CLASS_ATTRIBUTES);
  core("NilClass").define(TO_DECIMAL);
  core("Numeric").define(NUMERIC_DURATIONS, BYTES);
  core("Integer").define(INTEGER_DURATIONS, INTEGER_EXTENSIONS, TO_DECIMAL);
  core("Float").define(TO_DECIMAL);
  core("String").define(STRING_EXTENSIONS, STRING_EDITS, STRING_TIMES, PREFIX_ALIASES, TO_DECIMAL);
  core("Symbol").define(PREFIX_ALIASES);
  core("Enumerable").define(ENUMERABLE_EXTENSIONS, ENUMERABLE_ITERATORS);
  core("Array").define(ENUMERABLE_EXTENSIONS, ARRAY_EXTENSIONS, ARRAY_POSITIONS).singleton.define(ARRAY_WRAP);
  core("Hash").define(HASH_EXTENSIONS);
}

export function installActiveSupport(
  rt: Runtime,
  { now: clock, note, inspectsWeekday = false }: ActiveSupportOptions,
): void {
  setClock(rt, clock);
  extendCoreClasses(rt);
  installTime(rt, inspectsWeekday);
  installEnvironment(rt);
  installRandomness(rt, note);
  rt.autoload("ActiveSupport::CurrentAttributes", () => defineCurrentAttributes(rt));
  rt.autoload("BigDecimal", () => defineDecimal(rt));
  rt.autoload("JSON", () => defineJson(rt));
  rt.autoload("ActiveSupport::Concern", () => defineConcern(rt));
  rt.autoload("ActiveSupport::OptionMerger", () => defineOptionMerger(rt));
  rt.autoload("ActiveSupport::HashWithIndifferentAccess", () => defineIndifferentHash(rt));
  rt.autoload("HashWithIndifferentAccess", () => rt.classNamed("ActiveSupport::HashWithIndifferentAccess"));
  rt.autoload("ActiveSupport::StringInquirer", () =>
    rt.defineClass("ActiveSupport::StringInquirer", { superclass: "String", methods: STRING_INQUIRER }),
  );
  rt.defineErrors("NoMethodError", { "ActiveSupport::DelegationError": {} });
  rt.defineErrors("StandardError", { "Enumerable::SoleItemExpectedError": {} });
}
