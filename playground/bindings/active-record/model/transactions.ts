/** `transaction`, and the object that stands for the current one. */
import type { Enrolment } from "../../../active-record/connection/enrolment.ts";
import { methods, needBlock, RHost, type Runtime, truthy } from "../../../ruby/index.ts";
import { bridgeOf } from "../bridge.ts";

/** Holds nothing outside a transaction. */
type RTransaction = RHost<Enrolment | undefined>;

const isOpen = ({ host }: RTransaction) => host !== undefined && !host.isFinished;

function register(rt: Runtime, { host }: RTransaction, outcome: "commit" | "rollback", run: () => unknown): void {
  if (host?.isFinished)
    throw rt.error("ActiveRecord::ActiveRecordError", "Cannot register callbacks on a finalized transaction");
  if (host) host.after(outcome, run);
  else if (outcome === "commit") run();
}

const TRANSACTION_METHODS = methods<RTransaction>({
  after_commit: (rt, self, _args, block) => register(rt, self, "commit", () => needBlock(rt, block).call()),
  after_rollback: (rt, self, _args, block) => register(rt, self, "rollback", () => needBlock(rt, block).call()),
  "open?": (_rt, self) => isOpen(self),
  "closed? blank?": (_rt, self) => !isOpen(self),
});

function currentTransaction(rt: Runtime): RTransaction {
  const klass = rt.defineClass("ActiveRecord::Transaction", {
    methods: TRANSACTION_METHODS,
    mayHave: (name) => name === "uuid",
  });
  return new RHost(klass, bridgeOf(rt).database.transactions.joinableEnrolment);
}

export const TRANSACTION_CLASS_METHODS = methods({
  "transaction requires_new: joinable: ...": (rt, _klass, _args, block, keywords) => {
    const options = { requiresNew: truthy(keywords.get("requires_new")), joinable: keywords.get("joinable") !== false };
    const body = needBlock(rt, block);
    return bridgeOf(rt).database.transaction(
      () => (body.arity === 0 ? body.call() : body.call(currentTransaction(rt))),
      options,
    );
  },
  current_transaction: currentTransaction,
});

export const AFTER_ALL_TRANSACTIONS = methods({
  after_all_transactions_commit: (rt, _self, _args, block) =>
    register(rt, currentTransaction(rt), "commit", () => needBlock(rt, block).call()),
});
