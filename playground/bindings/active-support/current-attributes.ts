import {
  method,
  methods,
  needBlock,
  publicSend,
  RHash,
  RHost,
  RModule,
  RProc,
  type Runtime,
  sym,
  toHash,
  toName,
  type Value,
} from "../../ruby/index.ts";

const CLASS_NAME = "ActiveSupport::CurrentAttributes";

/** What a class has declared. A subclass inherits it. */
interface Declarations {
  defaults: Map<Value, Value>;
  before: Value[];
  after: Value[];
  /** Included in the class, so that the reader's own writers can call `super`. */
  accessors: RModule;
}

const declared = new WeakMap<RModule, Declarations>();

function declarationsOf(klass: RModule): Declarations {
  const own = declared.get(klass) ?? {
    defaults: new Map(),
    before: [],
    after: [],
    accessors: new RModule(klass.runtime, "module"),
  };
  declared.set(klass, own);
  klass.include(own.accessors);
  return own;
}

const lineage = (klass: RModule) => klass.ancestors.flatMap((ancestor) => declared.get(ancestor) ?? []).reverse();

function defaultsOf(rt: Runtime, klass: RModule): RHash {
  const defaults = lineage(klass).flatMap(({ defaults }) => [...defaults]);
  return new RHash(
    defaults.map(([name, value]) => [name, value instanceof RProc ? value.call() : rt.send(value, "dup")]),
  );
}

const instanceOf = (rt: Runtime, klass: RModule) =>
  klass.ivar("@instance") ?? klass.setIvar("@instance", rt.send(klass, "new"));

const CURRENT = methods<RHost<RHash>>({
  attributes: (_rt, self) => self.host,
  "set 1": (rt, self, [given], block) => {
    const assign = (pairs: Iterable<readonly [Value, Value]>) => {
      for (const [name, value] of pairs) publicSend(rt, self, `${toName(rt, name)}=`, [value]);
    };
    const values = toHash(rt, given);
    const earlier = values.keys().map((name) => [name, publicSend(rt, self, toName(rt, name))] as const);
    try {
      assign(values);
      return needBlock(rt, block).call(self);
    } finally {
      assign(earlier);
    }
  },
  reset: (rt, self) => {
    const run = (action: Value) =>
      action instanceof RProc ? action.instanceExec(self, [self]) : rt.send(self, toName(rt, action));
    const classes = lineage(rt.classOf(self));
    classes.flatMap(({ before }) => before).forEach(run);
    self.host = defaultsOf(rt, rt.classOf(self));
    classes
      .flatMap(({ after }) => after)
      .reverse()
      .forEach(run);
    return self.host;
  },
});

const CURRENT_CLASS = methods<RModule>({
  instance: instanceOf,
  "attribute 0.. default:": (rt, klass, names, _block, keywords) => {
    const [{ accessors, defaults }, initial] = [declarationsOf(klass), keywords.get("default")];
    for (const name of names.map((given) => toName(rt, given))) {
      if (initial !== undefined) defaults.set(sym(name), initial);
      const reader = method<RHost<RHash>>(name, 0, 0, (_rt, self) => self.host.get(sym(name)));
      const writer = method<RHost<RHash>>(`${name}=`, 1, 1, (_rt, self, [value]) =>
        self.host.set(sym(name), value).get(sym(name)),
      );
      for (const accessor of [reader, writer]) {
        accessors.addMethod(accessor);
        klass.singleton.addMethod({
          ...accessor,
          invoke: (_rt, self, args) => rt.send(rt.send(self, "instance"), accessor.name, args),
        });
      }
    }
  },
  "before_reset 0..": (_rt, klass, names, block) =>
    void declarationsOf(klass).before.push(...(block ? [...names, block] : names)),
  "resets after_reset 0..": (_rt, klass, names, block) =>
    void declarationsOf(klass).after.push(...(block ? [...names, block] : names)),
  "private: respond_to_missing? 2": (rt, klass, [name]) => klass.findMethod(toName(rt, name))?.visibility === "public",
  "private: method_missing 1..": (rt, klass, [name, ...args], block) =>
    publicSend(rt, instanceOf(rt, klass), toName(rt, name), args, block),
});

export const defineCurrentAttributes = (rt: Runtime) =>
  rt.defineClass(CLASS_NAME, {
    methods: CURRENT,
    classMethods: CURRENT_CLASS,
    allocate: (klass) => new RHost(klass, defaultsOf(rt, klass)),
    mayHave: (name) => /^(?:attributes=|defaults\??|run_callbacks)$/.test(name),
    classMayHave: (name) => /^(?:reset_all|clear_all|defaults[=?]?|\w+_callbacks?)$/.test(name),
  });
