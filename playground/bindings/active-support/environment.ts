/** What a model may take for granted around it. */
import {
  methods,
  RHash,
  RHost,
  type RModule,
  RObject,
  type Runtime,
  str,
  sym,
  toName,
  toText,
  unsupported,
} from "../../ruby/index.ts";

/** An app's log is no part of a result, so writing to it does nothing. */
const SILENT_LOGGER = methods({
  "private: initialize 1..": (rt, _self, [device]) => {
    if (device !== null) throw unsupported(`A Logger that writes to ${rt.classOf(device).displayName}`);
  },
  "debug info warn error fatal unknown 0..1": () => true,
  "level= 1": () => null,
});

const RAILS = methods<RModule>({
  logger: (rt, self) => self.ivar("@logger") ?? self.setIvar("@logger", new RObject(rt.classNamed("Logger"))),
});

/** There is one thread, of which only the variables are covered. */
const THREAD = methods<RHost<RHash>>({
  "[] 1": (rt, self, [key]) => self.host.get(sym(toName(rt, key))),
  "[]= 2": (rt, self, [key, value]) => rt.send(self.host, "[]=", [sym(toName(rt, key)), value]),
});

const THREAD_CLASS = methods<RModule>({
  "current main": (_rt, self) => self.ivar("@current") ?? self.setIvar("@current", new RHost(self, new RHash())),
});

/** It starts empty, as it does for real Rails in the browser. */
const ENV = methods<RHost<RHash>>(
  Object.fromEntries(
    ["[] 1", "[]= 2", "fetch 1..2", "key? 1", "delete 1"].map((signature) => [
      signature,
      (rt, self, [name, ...rest], block) =>
        rt.send(self.host, signature.split(" ")[0] ?? "", [str(toText(rt, name)), ...rest], block),
    ]),
  ),
);

function newEnvironment(rt: Runtime): RObject {
  const environment = new RHost(rt.object, new RHash());
  rt.singletonOf(environment).define(ENV).mayHave = (name) => rt.classNamed("Hash").findMethod(name) !== null;
  return environment;
}

const LOAD_HOOKS = methods({
  "on_load 1": (rt, _self, [name], block) => {
    if (name !== sym("active_record")) throw unsupported(`\`on_load(${rt.inspect(name)})\``);
    const base = rt.classNamed("ActiveRecord::Base");
    block?.classExec(base, [base]);
  },
});

export function installEnvironment(rt: Runtime): void {
  rt.defineModule("ActiveSupport", { classMethods: LOAD_HOOKS });
  rt.autoload("Logger", () =>
    rt.defineClass("Logger", { methods: SILENT_LOGGER, allocate: (klass) => new RObject(klass) }),
  );
  rt.autoload("Rails", () =>
    rt.defineModule("Rails", { classMethods: RAILS, classMayHave: (name) => !name.startsWith("to_") }),
  );
  rt.autoload("ENV", () => newEnvironment(rt));
  rt.autoload("Thread", () => rt.defineClass("Thread", { methods: THREAD, classMethods: THREAD_CLASS }));
}
