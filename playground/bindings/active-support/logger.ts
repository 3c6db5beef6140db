import { methods, type RModule, RObject, type Runtime, unsupported } from "../../ruby/index.ts";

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

export function installLogger(rt: Runtime): void {
  rt.autoload("Logger", () =>
    rt.defineClass("Logger", { methods: SILENT_LOGGER, allocate: (klass) => new RObject(klass) }),
  );
  rt.autoload("Rails", () =>
    rt.defineModule("Rails", { classMethods: RAILS, classMayHave: (name) => !name.startsWith("to_") }),
  );
}
