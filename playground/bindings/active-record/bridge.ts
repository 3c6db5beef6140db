import type { SqlJsStatic } from "sql.js";
import { Database } from "../../active-record/database.ts";
import { RailsError } from "../../active-record/errors.ts";
import type { Host, OwnMethod } from "../../active-record/host.ts";
import { deconstantize } from "../../active-record/inflector.ts";
import type { Model } from "../../active-record/model.ts";
import type { ModelRecord } from "../../active-record/record/record.ts";
import type { RailsVersion } from "../../active-record/versions.ts";
import {
  Jump,
  type Method,
  RModule,
  RubyError,
  type Runtime,
  type SourceRange,
  sym,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { fromRuby, toRuby } from "./convert.ts";
import { wrapRecord } from "./peers.ts";

export interface Remark {
  level: "note" | "warning";
  message: string;
  at?: SourceRange;
}

const ABORT = sym("abort");
const bridges = new WeakMap<Runtime, Bridge>();

/** One run's link between the Ruby runtime and Active Record, which sees it as its host language. */
export class Bridge implements Host {
  readonly rt: Runtime;
  readonly database: Database;
  readonly remarks: Remark[] = [];
  /** Callbacks that cannot run are passed over, and the result is marked as partial. */
  skipsUnsupported = false;
  isPartial = false;
  /** A value is being shown to the reader, which must not run SQL. */
  isPeeking = false;
  /** How many class and module bodies are running. */
  classBodies = 0;
  /** Creates the tables that the schema has only defined so far. */
  finishSchema: () => void = () => {};
  /** Writers that Active Record calls directly, so that values need not go through Ruby and back. */
  readonly generatedWriters = new WeakSet<Method>();
  private readonly models = new Map<RModule, Model>();
  private readonly remarked = new Set<string>();

  constructor(rt: Runtime, sql: SqlJsStatic, rails: RailsVersion) {
    this.rt = rt;
    this.database = new Database(sql, { rails, host: this });
    this.database.onNote = (message) => this.remark("note", message);
    this.database.onWarning = (message) => this.remark("warning", message);
    const { modelledNote } = this.database.traits;
    if (modelledNote) this.remarks.push({ level: "note", message: modelledNote });
    bridges.set(rt, this);
  }

  remark(level: Remark["level"], message: string, at = this.rt.at): void {
    const key = `${at?.section}:${at?.line} ${message}`;
    if (this.remarked.size < this.remarked.add(key).size) this.remarks.push({ level, message, at });
  }

  link(klass: RModule, model: Model): void {
    model.peer = klass;
    this.models.set(klass, model);
  }

  modelFor(klass: Value): Model | undefined {
    return klass instanceof RModule ? this.models.get(klass) : undefined;
  }

  ownMethod(record: ModelRecord, name: string): OwnMethod | undefined {
    const { rt } = this;
    const holder = record.peer ?? record.model.peer;
    if (!holder) return undefined;
    const method = holder instanceof RModule ? holder.findMethod(name) : rt.findMethod(holder as Value, name);
    if (!method || !this.isOwn(method, name)) return undefined;
    return (...args) =>
      fromRuby(
        rt,
        method.invoke(
          rt,
          wrapRecord(record),
          args.map((arg) => toRuby(rt, arg)),
          null,
        ),
      );
  }

  send(record: ModelRecord, name: string): unknown {
    return fromRuby(this.rt, this.rt.send(wrapRecord(record), name));
  }

  readonly catchAbort = (body: () => void): boolean => !this.rt.catch(ABORT, body).thrown;

  throwAbort(): never {
    return this.rt.throw(ABORT);
  }

  isJump(thrown: unknown): boolean {
    return thrown instanceof Jump;
  }

  isError(thrown: unknown, rubyClass: string): boolean {
    return thrown instanceof RubyError
      ? thrown.isA(rubyClass)
      : thrown instanceof RailsError && thrown.rubyClass === rubyClass;
  }

  inspect(value: unknown): string {
    return this.rt.inspect(toRuby(this.rt, value));
  }

  className(value: unknown): string {
    return this.rt.classOf(toRuby(this.rt, value)).displayName;
  }

  toJson(value: unknown): string {
    return this.rt.toS(this.rt.send(toRuby(this.rt, value), "to_json"));
  }

  tablePrefix(model: Model): string | undefined {
    const { rt } = this;
    for (let name = deconstantize(model.name); name; name = deconstantize(name)) {
      const container = rt.constant(name) ?? null;
      if (rt.findMethod(container, "table_name_prefix")) return rt.toS(rt.send(container, "table_name_prefix"));
    }
    return undefined;
  }

  /** The reader's `def`, or a writer such as `attr_accessor` makes. */
  private isOwn(method: Method, name: string): boolean {
    if (!name.endsWith("=")) return method.site !== null;
    return method.visibility === "public" && method.reach !== "absent" && !this.generatedWriters.has(method);
  }
}

export function bridgeOf(rt: Runtime): Bridge {
  const bridge = bridges.get(rt);
  if (!bridge) throw new Error("Active Record is not installed in this runtime");
  return bridge;
}

export function modelOf(klass: RModule): Model {
  const model = bridgeOf(klass.runtime).modelFor(klass.kind === "singleton" ? klass.realClass : klass);
  if (model) return model;
  throw klass.runtime.translate(unsupported("A model class without a name of its own"));
}
