/** All that bindings need. docs/ruby.md describes it. */
export { Budget, DEFAULT_LIMITS, type Limits } from "./budget.ts";
export type { StatementHook } from "./compile/section.ts";
export { constantAt } from "./constants.ts";
export * from "./convert.ts";
export { noMethodError, publicSend } from "./dispatch.ts";
export { Halt, Jump, LimitExceeded, RException, RubyError, Unsupported, unsupported } from "./errors.ts";
export { asKeywords, type Pair, RHash, symbolHash } from "./hash.ts";
export { RModule } from "./module.ts";
export * from "./native.ts";
export { createParser, type ParsedRuby, type RubyParser } from "./parser.ts";
export { nativeProc, RProc } from "./proc.ts";
export { type ClassDefinition, type ErrorTree, Runtime, type RuntimeOptions } from "./runtime.ts";
export type { Site, SourceRange } from "./source.ts";
export * from "./values.ts";
