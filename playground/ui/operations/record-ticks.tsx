import { useMemo } from "preact/hooks";
import { useAnswer } from "../controls/use-answer.ts";
import type { Run } from "../worker/tasks.ts";
import { membersOf } from "./members.ts";
import type { Id, Operation } from "./operation.ts";
import { labelOf, recordsOf } from "./records.ts";

const MOST_TICKS = 24;

/** A checkbox for each record that the operation could take. */
export function RecordTicks({ operation, run, onTick }: { operation: Operation; run: Run; onTick(ids: Id[]): void }) {
  const { model, id, association, ids, verb } = operation;
  const { schema, models, data } = run.scenario;
  const { value: members } = useAnswer(
    (signal) => membersOf(operation, run, signal),
    [model.name, id, association?.name, schema, models, data],
  );

  const target = run.result.models.find(({ name }) => name === association?.className);
  const all = useMemo(() => (target ? recordsOf(target, run.result) : []), [target, run]);
  const linked = new Set(members);
  const nearest =
    all.length <= MOST_TICKS ? all : all.toSorted((left, right) => +linked.has(right.id) - +linked.has(left.id));
  const shown = nearest.filter((record, index) => index < MOST_TICKS || ids.includes(record.id));
  const toggle = (toggled: Id) =>
    shown.map((record) => record.id).filter((each) => ids.includes(each) !== (each === toggled));

  return (
    <fieldset class="wgd-ticks">
      <legend class="wgd-visually-hidden">{verb === "setIds" ? "Records to end up with" : "Records to remove"}</legend>
      <span class="wgd-label" aria-hidden="true">
        {verb === "setIds" ? "End up with" : "Remove"}
      </span>
      {shown.map((record) => (
        <label key={record.id} class="wgd-check">
          <input type="checkbox" checked={ids.includes(record.id)} onChange={() => onTick(toggle(record.id))} />
          <span>
            {labelOf(record)}
            {members && !linked.has(record.id) && <small> not linked</small>}
          </span>
        </label>
      ))}
      {all.length > shown.length && <small>and {(all.length - shown.length).toLocaleString("en")} more</small>}
    </fieldset>
  );
}
