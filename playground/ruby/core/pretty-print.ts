import { unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { RHost, RString, str, type Value } from "../values.ts";
import { Layout } from "./layout.ts";
import { guardCycle } from "./metering.ts";
import { ivarsOf } from "./object.ts";

/** One less than a terminal's 80 columns. */
const LINE_WIDTH = 79;

/** What `pp` hands to a value's `pretty_print`. A native `pretty_print` gets it with `printerOf`. */
export class PrettyPrinter extends Layout {
  readonly #rt: Runtime;
  readonly #handle: RHost<PrettyPrinter>;

  constructor(rt: Runtime) {
    super(LINE_WIDTH);
    this.#rt = rt;
    this.#handle = new RHost(rt.object, this);
  }

  pp(value: Value): void {
    const rt = this.#rt;
    rt.budget.charge(10);
    rt.budget.checkString(this.length);
    if (rt.findMethod(value, "pretty_print")?.site) throw unsupported("An own `pretty_print`");
    const cycle = () =>
      this.text(
        Array.isArray(value)
          ? "[...]"
          : value instanceof RHash
            ? "{...}"
            : `${rt.identities.label(value).slice(0, -1)} ...>`,
      );
    this.group(0, "", "", () =>
      guardCycle(rt, "pp", value, () => void rt.send(value, "pretty_print", [this.#handle]), cycle),
    );
  }

  /** Shows each item, with a comma and a place to break between them. */
  list<T>(items: Iterable<T>, show: (item: T) => void): void {
    let first = true;
    for (const item of items) {
      if (!first) {
        this.text(",");
        this.breakable();
      }
      first = false;
      show(item);
    }
  }

  /** `#<Name a=1, b=2>`, or with other signs a record's `#<Post:0x… id: 1>`. */
  fields(opening: string, fields: Iterable<readonly [string, Value]>, sign = "=", gap = ""): void {
    this.group(1, opening, ">", () => {
      for (const [at, [name, value]] of [...fields].entries()) {
        if (at > 0) this.text(",");
        this.breakable();
        this.text(name + sign);
        this.group(1, "", "", () => {
          this.breakable(gap);
          this.pp(value);
        });
      }
    });
  }
}

export function printerOf(handle: Value): PrettyPrinter {
  if (handle instanceof RHost && handle.host instanceof PrettyPrinter) return handle.host;
  throw unsupported("Calling `pretty_print`");
}

export function prettyInspect(rt: Runtime, value: Value): string {
  const printer = new PrettyPrinter(rt);
  printer.pp(value);
  return printer.finish();
}

function printHash(q: PrettyPrinter, hash: RHash): void {
  const pair = ([key, value]: readonly [Value, Value]) =>
    q.group(0, "", "", () => {
      q.pp(key);
      q.text("=>");
      q.group(1, "", "", () => {
        q.breakable("");
        q.pp(value);
      });
    });
  q.group(1, "{", "}", () => q.list(hash, pair));
}

function printLines(rt: Runtime, q: PrettyPrinter, text: string): void {
  for (const [at, line] of text.split(/(?<=\n)/).entries()) {
    if (at > 0) {
      q.text(" +");
      q.breakable();
    }
    q.text(rt.inspect(str(line)));
  }
}

export const PRETTY_PRINT = methods({
  "pretty_print 1": (rt, self, [handle]) => {
    const q = printerOf(handle);
    if (Array.isArray(self)) q.group(1, "[", "]", () => q.list(self, (element) => q.pp(element)));
    else if (self instanceof RHash) printHash(q, self);
    else if (self instanceof RString) printLines(rt, q, self.value);
    else if (rt.findMethod(self, "inspect") !== rt.kernel.ownMethod("inspect")) q.text(rt.inspect(self));
    else
      q.fields(
        rt.identities.label(self).slice(0, -1),
        [...ivarsOf(self)].sort(([a], [b]) => (a < b ? -1 : 1)),
      );
  },
});
