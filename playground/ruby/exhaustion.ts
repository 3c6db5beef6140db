import { type Halt, LimitExceeded, type RubyError } from "./errors.ts";
import type { Runtime } from "./runtime.ts";

/** JavaScript's own limits. Firefox reports a full stack as an InternalError. */
export function exhaustion(rt: Runtime, error: unknown): RubyError | Halt | undefined {
  if (!(error instanceof Error)) return undefined;
  const { message } = error;
  if (["call stack size", "too much recursion"].some((words) => message.includes(words))) {
    return rt.error("SystemStackError", "stack level too deep");
  }
  const tooLarge = ["Invalid string length", "Invalid array length", "BigInt size", "too large", "size overflow"];
  return tooLarge.some((words) => message.includes(words)) ? new LimitExceeded("A value grew too large.") : undefined;
}
