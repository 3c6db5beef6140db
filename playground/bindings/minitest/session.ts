import type { RModule, RProc, Runtime, SourceRange, Value } from "../../ruby/index.ts";

export interface Assertion {
  /** `BugTest#test_destroy`. */
  test: string;
  passed: boolean;
  /** Why it failed, or the assertion's own code where it passed. */
  message: string;
  at?: SourceRange;
}

/** A method's name or a block. */
export type Hook = { klass: RModule; phase: "setup" | "teardown"; action: Value | RProc };

/** What tests may ask of the engine. A helper that needs something missing is `Unsupported`. */
export interface TestHost {
  /** Milliseconds since the epoch. */
  setClock?: (now: number) => void;
  performJobs?: () => void;
  clearJobs?: () => void;
  /** Runs `body`, during which a job is performed as soon as it is enqueued. */
  performingJobsAtOnce?: (body: () => Value) => Value;
}

/** What one runtime has declared, and where its assertions go. */
export interface Session {
  host: TestHost;
  suites: RModule[];
  hooks: Hook[];
  passed: (message: string, at: SourceRange | undefined) => void;
}

const sessions = new WeakMap<Runtime, Session>();

export function sessionOf(rt: Runtime): Session {
  const session = sessions.get(rt) ?? { host: {}, suites: [], hooks: [], passed: () => {} };
  sessions.set(rt, session);
  return session;
}
