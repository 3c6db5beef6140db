/** What `post.tags` does differently from a plain relation. */
import type { CollectionProxy } from "../../../active-record/associations/collection-proxy.ts";
import { methods, type NativeBody, type RHost, type Runtime } from "../../../ruby/index.ts";
import { allFromRuby, attributesFrom, fromRuby, toRuby } from "../convert.ts";
import { configuring, forEachHash } from "../model/construction.ts";
import { wrapRecord, wrapRecords, wrapRelation } from "../peers.ts";
import { wrapAssociation } from "../reflection.ts";
import { recordsOf } from "./delegation.ts";
import { calculated, plucked } from "./reading.ts";

type RProxy = RHost<CollectionProxy>;

const creating =
  (raises: boolean): NativeBody<RProxy> =>
  (rt, { host: { association } }, [given], block) =>
    forEachHash(given, (attributes) =>
      wrapRecord(
        association.operation("create", () =>
          association.create(attributesFrom(rt, attributes), raises, configuring(block)),
        ),
      ),
    );

/** An unsaved owner's counts come from its scope, which knows that it is empty. */
const counted = (proxy: CollectionProxy) => (proxy.association.isNullScope ? proxy.scope : proxy);

const calculating =
  (operation: "count" | "sum" | "minimum" | "maximum" | "average"): NativeBody<RProxy> =>
  (rt: Runtime, { host }, args, block) =>
    block ? rt.send(recordsOf(host), operation, args, block) : calculated(rt, counted(host), operation, args[0]);

export const PROXY_METHODS = methods<RProxy>({
  "delete 0..": (rt, { host }, records) => wrapRecords(host.delete(...allFromRuby(rt, records))),
  "destroy 0..": (rt, { host }, records) => wrapRecords(host.destroy(...allFromRuby(rt, records))),
  "delete_all 0..1": (rt, { host }, [strategy = null]) => {
    if (strategy !== null && typeof fromRuby(rt, strategy) === "string") {
      throw rt.error("ArgumentError", "Valid values are :nullify or :delete_all");
    }
    return host.deleteAll(fromRuby(rt, strategy === false ? null : strategy));
  },
  clear: (_rt, self) => {
    self.host.clear();
    return self;
  },
  "replace 1": (rt, { host }, [records]) => wrapRecords(host.replace(fromRuby(rt, records))),
  "<< push append concat 0..": (rt, self, records) => (self.host.add(...allFromRuby(rt, records)) ? self : null),
  "prepend 0..": (rt) => {
    throw rt.error("NoMethodError", "prepend on association is not defined. Please use <<, push or append");
  },
  "build new 0..1": (rt, { host }, [given], block) =>
    forEachHash(given, (attributes) => toRuby(rt, host.build(attributesFrom(rt, attributes), configuring(block)))),
  "create 0..1": creating(false),
  "create! 0..1": creating(true),

  "find 0..": (rt, { host }, args, block) =>
    block ? rt.send(recordsOf(host), "find", [], block) : toRuby(rt, host.association.find(allFromRuby(rt, args))),
  "include? 1": (rt, { host }, [record]) => host.association.includes(fromRuby(rt, record)),
  size: (_rt, { host }) => host.size(),
  "count 0..1": calculating("count"),
  "sum 0..1": calculating("sum"),
  "minimum 1": calculating("minimum"),
  "maximum 1": calculating("maximum"),
  "average 1": calculating("average"),
  "pluck 0..": (rt, { host }, fields) => plucked(rt, counted(host), fields),
  "== 1": (rt, { host }, [other]) => rt.equal(recordsOf(host), other),

  "loaded? loaded": (_rt, { host }) => host.isLoaded,
  target: (_rt, { host }) => wrapRecords(host.association.target),
  load_target: (_rt, { host }) => recordsOf(host),
  scope: (_rt, { host }) => wrapRelation(host.scope),
  reload: (_rt, self) => {
    self.host.association.reload();
    self.host.resetScope();
    return self;
  },
});

export const ASSOCIATION_RELATION_METHODS = methods<RProxy>({
  proxy_association: (rt, { host }) => wrapAssociation(rt, host.association),
});
