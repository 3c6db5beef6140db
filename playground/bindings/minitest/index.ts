import {
  methods,
  type NativeBody,
  RModule,
  RObject,
  RProc,
  RubyError,
  type Runtime,
  type Site,
  str,
  sym,
  toName,
  type Value,
} from "../../ruby/index.ts";
import { now } from "../active-support/index.ts";
import { MINITEST_ASSERTIONS } from "./assertions.ts";
import { isJobHelper, JOB_HELPERS, TIME_HELPERS } from "./helpers.ts";
import { ACTIVE_SUPPORT_ASSERTIONS } from "./rails-assertions.ts";
import { type Assertion, type Hook, sessionOf, type TestHost } from "./session.ts";

export type { Assertion };

const TEST = methods<RObject>({
  "private: initialize 1": (_rt, self, [name]) => self.setIvar("@NAME", name),
  name: (_rt, self) => self.ivar("@NAME"),
  "setup teardown before_setup after_setup before_teardown after_teardown": () => null,
});

const TEST_CLASS = methods<RModule>({
  "inherited 1": (rt, _self, [suite]) => {
    if (suite instanceof RModule) sessionOf(rt).suites.push(suite);
  },
  "i_suck_and_my_tests_are_order_dependent!": () => null,
});

const hook =
  (phase: Hook["phase"]): NativeBody<RModule> =>
  (rt, klass, names, block) => {
    for (const action of block ? [...names, block] : names) sessionOf(rt).hooks.push({ klass, phase, action });
  };

const TEST_CASE_CLASS = methods<RModule>({
  "setup 0..": hook("setup"),
  "teardown 0..": hook("teardown"),
  "test 1": (rt, self, [title], block) => {
    const name = `test_${rt.toS(title).replace(/\s+/g, "_")}`;
    if (self.findMethod(name)) throw rt.error("RuntimeError", `${name} is already defined in ${self.displayName}`);
    return rt.send(self, "define_method", [sym(name)], block);
  },
  "test_order= 1": () => null,
});

export function installMinitest(rt: Runtime, host: TestHost = {}): void {
  sessionOf(rt).host = host;
  rt.autoload("ActiveJob::TestHelper", () =>
    rt.defineModule("ActiveJob::TestHelper", { methods: JOB_HELPERS, mayHave: isJobHelper }),
  );
  rt.autoload("ActiveJob::TestCase", () =>
    rt.defineClass("ActiveJob::TestCase", {
      superclass: "ActiveSupport::TestCase",
      include: [rt.classNamed("ActiveJob::TestHelper")],
    }),
  );
  rt.autoload("Minitest", () => {
    const minitest = rt.defineModule("Minitest");
    rt.defineErrors("Exception", { "Minitest::Assertion": { "Minitest::Skip": {} } });
    rt.defineClass("Minitest::Test", { classMethods: TEST_CLASS, allocate: (klass) => new RObject(klass) }).define(
      TEST,
      MINITEST_ASSERTIONS,
    );
    return minitest;
  });
  rt.autoload("ActiveSupport::TestCase", () =>
    rt
      .defineClass("ActiveSupport::TestCase", {
        superclass: "Minitest::Test",
        classMethods: TEST_CASE_CLASS,
      })
      .define(ACTIVE_SUPPORT_ASSERTIONS, TIME_HELPERS),
  );
}

export interface TestObserver {
  report(assertion: Assertion): void;
  /** Wraps each test, with its setup and teardown. `site` is its `def` or its block. */
  aroundTest?(name: string, site: Site, run: () => void): void;
}

function testsOf(suite: RModule): [name: string, site: Site][] {
  const names = new Set(suite.ancestors.flatMap((module) => module.addedMethods().map(([name]) => name)));
  const tests = [...names].flatMap((name): [string, Site][] => {
    const method = name.startsWith("test_") ? suite.findMethod(name) : null;
    return method?.site && method.visibility === "public" ? [[name, method.site]] : [];
  });
  return tests.sort(([, a], [, b]) => a.range.line - b.range.line);
}

function runTest(rt: Runtime, suite: RModule, name: string, test: string, observer: TestObserver): void {
  const session = sessionOf(rt);
  const instance = rt.send(suite, "new", [str(name)]);
  const perform = (action: Value) =>
    action instanceof RProc ? action.instanceExec(instance, [instance]) : rt.send(instance, toName(rt, action));
  const hooks = (phase: Hook["phase"]) =>
    session.hooks.filter((one) => one.phase === phase && suite.descendsFrom(one.klass)).map(({ action }) => action);
  const steps = (...names: string[]) => names.map(sym);
  const unexpected: RubyError[] = [];
  const started = now(rt).ms;

  function attempt(actions: Value[]): void {
    try {
      for (const action of actions) perform(action);
    } catch (error) {
      if (!(error instanceof RubyError)) throw error;
      if (!error.isA("Minitest::Assertion")) unexpected.push(error);
      else if (!error.isA("Minitest::Skip"))
        observer.report({ test, passed: false, message: error.message, at: error.at });
    }
  }

  session.passed = (message, at) => observer.report({ test, passed: true, message, at });
  attempt([...steps("before_setup"), ...hooks("setup"), ...steps("setup", "after_setup", name)]);
  for (const step of steps("before_teardown", "teardown")) attempt([step]);
  attempt([...hooks("teardown").reverse(), ...steps("after_teardown")]);
  session.host.setClock?.(started);
  if (unexpected[0]) throw unexpected[0];
}

/** Runs the tests defined so far, in the order in which they are written. Any exception but a failure ends them all. */
export function runTests(rt: Runtime, observer: TestObserver): void {
  for (const suite of [...sessionOf(rt).suites]) {
    for (const [name, site] of testsOf(suite)) {
      const test = `${suite.displayName}#${name}`;
      const run = () => runTest(rt, suite, name, test, observer);
      if (observer.aroundTest) observer.aroundTest(test, site, run);
      else run();
    }
  }
}
