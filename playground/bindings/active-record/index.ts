/** Shows Active Record to Ruby under Rails' own names. */

import { describeModel } from "../../active-record/trace/describe-models.ts";
import type { ModelInfo } from "../../active-record/trace/descriptions.ts";
import { methods, RObject, str, unsupported, type Value } from "../../ruby/index.ts";
import type { Bridge } from "./bridge.ts";
import { CONNECTION_ACCESS } from "./connection.ts";
import { installExceptions } from "./exceptions.ts";
import { installJobs } from "./jobs.ts";
import { ASSOCIATION_MACROS } from "./model/associations.ts";
import { CALLBACK_MACROS } from "./model/callbacks.ts";
import { CONSTRUCTION_METHODS } from "./model/construction.ts";
import { DELEGATED_TYPE_MACRO } from "./model/delegated-type.ts";
import { SCOPE_MACROS } from "./model/scopes.ts";
import { SETTING_METHODS } from "./model/settings.ts";
import { AFTER_ALL_TRANSACTIONS, TRANSACTION_CLASS_METHODS } from "./model/transactions.ts";
import { VALIDATION_MACROS } from "./model/validations.ts";
import { classOf } from "./peers.ts";
import { proxyHas, recordHas, relationHas } from "./rails-names.ts";
import { ATTRIBUTE_METHODS, NAMED_DIRTY_METHODS } from "./record/attributes.ts";
import { installErrorList } from "./record/errors.ts";
import { PERSISTENCE_METHODS } from "./record/persistence.ts";
import { mayHaveAny } from "./reflection.ts";
import { AREL_METHODS, AREL_TABLE } from "./relation/arel.ts";
import { ASSOCIATION_RELATION_METHODS, PROXY_METHODS } from "./relation/collection-proxy.ts";
import { DELEGATED_METHODS } from "./relation/delegation.ts";
import { QUERY_METHODS } from "./relation/query-methods.ts";
import { READING_METHODS } from "./relation/reading.ts";
import { WRITING_METHODS } from "./relation/writing.ts";
import { MISSING_CLASS_METHODS, ownMethodsOf } from "./tolerance.ts";

/** Enumerable has these too, but a relation's own versions query, and are not covered. */
const QUERYING_ENUMERABLES = ["in_order_of", "with"];

export function installActiveRecord(bridge: Bridge): void {
  const { rt, database } = bridge;
  installExceptions(rt);
  installErrorList(rt);
  installJobs(rt);
  rt.defineModule("Arel", { classMethods: AREL_METHODS, classMayHave: mayHaveAny }).mayHaveConstant = () => true;
  rt.autoload("ActiveRecord::VERSION::STRING", () => str(database.traits.release));

  rt.defineModule("ActiveRecord", { classMethods: AFTER_ALL_TRANSACTIONS });

  const relation = rt.defineClass("ActiveRecord::Relation", {
    include: [rt.classNamed("Enumerable")],
    mayHave: relationHas,
  });
  relation.define(DELEGATED_METHODS, QUERY_METHODS, READING_METHODS, WRITING_METHODS);
  relation.declares = (name) => (QUERYING_ENUMERABLES.includes(name) ? "public" : undefined);
  rt.defineClass("ActiveRecord::AssociationRelation", { superclass: relation, methods: ASSOCIATION_RELATION_METHODS });
  rt.defineClass("ActiveRecord::Associations::CollectionProxy", { superclass: relation, mayHave: proxyHas }).define(
    ASSOCIATION_RELATION_METHODS,
    PROXY_METHODS,
  );

  const base = rt.defineClass("ActiveRecord::Base", { mayHave: recordHas });
  base.define(NAMED_DIRTY_METHODS, ATTRIBUTE_METHODS, PERSISTENCE_METHODS);
  base.singleton.define(
    CONSTRUCTION_METHODS,
    SETTING_METHODS,
    ASSOCIATION_MACROS,
    CALLBACK_MACROS,
    VALIDATION_MACROS,
    SCOPE_MACROS,
    DELEGATED_TYPE_MACRO,
    TRANSACTION_CLASS_METHODS,
    AREL_TABLE,
    CONNECTION_ACCESS,
    MISSING_CLASS_METHODS,
  );
  bridge.link(base, database.base);
  const applicationRecord = rt.defineClass("ApplicationRecord", { superclass: base });
  rt.send(base, "inherited", [applicationRecord]);
  rt.send(applicationRecord, "primary_abstract_class");
}

/** The `self` of the `data` and `run` sections. */
export function newConsole({ rt, database }: Bridge, params: () => Value): Value {
  const self = new RObject(rt.object);
  rt.singletonOf(self).define(
    methods({
      params,
      perform_enqueued_jobs: (_rt, _self, _args, block) => {
        if (block) throw unsupported("`perform_enqueued_jobs` with a block");
        database.jobs.performAll();
      },
    }),
  );
  return self;
}

export const describeModels = ({ database }: Bridge): ModelInfo[] =>
  database.models
    .filter(({ name }) => name !== "ApplicationRecord")
    .map((model) =>
      describeModel(
        model,
        ownMethodsOf(classOf(model)).map(([name, { site }]) => ({ name, at: site?.range })),
      ),
    );
