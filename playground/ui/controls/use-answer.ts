import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../error-message.ts";

/** The answer to an asynchronous question, asked again when its inputs change. Both fields are absent meanwhile. */
export function useAnswer<Value>(
  ask: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
): { value?: Value; problem?: string } {
  const [answer, setAnswer] = useState<{ inputs: unknown[]; value?: Value; problem?: string } | null>(null);
  useEffect(() => {
    const stale = new AbortController();
    ask(stale.signal).then(
      (value) => stale.signal.aborted || setAnswer({ inputs, value }),
      (error: unknown) => stale.signal.aborted || setAnswer({ inputs, problem: messageOf(error) }),
    );
    return () => stale.abort();
  }, inputs);
  return answer?.inputs.every((input, index) => input === inputs[index]) ? answer : {};
}
