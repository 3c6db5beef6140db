import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { EngineFailure } from "../../../playground/ui/worker/protocol.ts";
import { TaskQueue } from "../../../playground/ui/worker/task-queue.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Each task's input says how long it takes, and whether it breaks the worker. */
function queueOfTimedWorkers({ firstFailsToLoad = false } = {}) {
  const [sent, workers] = [[], []];
  const queue = new TaskQueue(() => {
    const unloaded = firstFailsToLoad && workers.length === 0;
    const worker = {
      closed: false,
      ready: unloaded ? Promise.reject(new EngineFailure("unloaded", "No wasm.")) : Promise.resolve(),
      send: ({ input: { label, takes = 1, breaks } }) =>
        new Promise((resolve, reject) => {
          sent.push(label);
          if (Number.isFinite(takes)) setTimeout(() => (breaks ? reject(new Error(breaks)) : resolve(label)), takes);
        }),
      close() {
        worker.closed = true;
      },
    };
    workers.push(worker);
    return worker;
  });
  const call = (input, options) => queue.call("run", input, options).catch((error) => error);
  return { call, sent, closed: () => workers.map(({ closed }) => closed) };
}

async function settled(...calls) {
  await vi.runAllTimersAsync();
  return Promise.all(calls);
}

test("background tasks wait behind later urgent ones, on one worker", async () => {
  const { call, sent, closed } = queueOfTimedWorkers();
  await settled(call({ label: "first" }), call({ label: "findings" }, { background: true }), call({ label: "second" }));
  expect(sent).toEqual(["first", "second", "findings"]);
  expect(closed()).toEqual([false]);
});

test("the watchdog ends an endless task within ten seconds, and the next gets a new worker", async () => {
  const { call, closed } = queueOfTimedWorkers();
  const calls = [call({ takes: Infinity }), call({ label: "next" })];
  await vi.advanceTimersByTimeAsync(9999);
  expect(closed()).toEqual([true, false]);
  expect(await Promise.all(calls)).toMatchObject([{ reason: "timeout" }, "next"]);
});

test.each([
  ["finishes soon keeps its worker", 100, [false]],
  ["goes on costs its worker", Infinity, [true, false]],
])("a cancelled task that %s", async (_, takes, expected) => {
  const { call, closed } = queueOfTimedWorkers();
  const cancel = new AbortController();
  const calls = [call({ takes }, { signal: cancel.signal }), call({ label: "next" })];
  await vi.advanceTimersByTimeAsync(10);
  cancel.abort();
  await vi.advanceTimersByTimeAsync(1000);
  expect(await Promise.all(calls)).toMatchObject([{ name: "AbortError" }, "next"]);
  expect(closed()).toEqual(expected);
});

test("a task that is cancelled while it waits is never sent", async () => {
  const { call, sent } = queueOfTimedWorkers();
  const cancel = new AbortController();
  const calls = [call({ label: "first" }), call({ label: "stale" }, { signal: cancel.signal })];
  cancel.abort();
  await settled(...calls);
  expect(sent).toEqual(["first"]);
});

test("a worker that breaks or fails to load is named as the cause, and replaced", async () => {
  const { call, closed } = queueOfTimedWorkers({ firstFailsToLoad: true });
  expect(await settled(call({}), call({ breaks: "out of memory" }), call({ label: "next" }))).toMatchObject([
    { reason: "unloaded", message: "No wasm." },
    { reason: "crashed", message: "The engine broke down: out of memory" },
    "next",
  ]);
  expect(closed()).toEqual([true, true, false]);
});
