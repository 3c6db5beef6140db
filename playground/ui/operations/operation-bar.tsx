import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Run } from "../worker/tasks.ts";
import { membersOf } from "./members.ts";
import { fromRuby, type Id, type Operation, takesRecords, toRuby, type Verb, verbsFor } from "./operation.ts";
import { RecordTicks } from "./record-ticks.tsx";
import { labelOf, recordsOf } from "./records.ts";
import "./operations.css";

const MOST_RECORDS_OF_A_MODEL = 25;
const VERB_LABELS: Partial<Record<Verb, string>> = { setIds: "setIds (ids =)", unset: "= nil" };

type Subject = Pick<Operation, "model" | "id" | "association">;

interface Props {
  /** The latest run that got as far as its starting rows. */
  run: Run;
  ruby: string;
  /** `replacesOwnCode` where the Ruby that goes was not written by this bar. */
  onWrite(ruby: string, replacesOwnCode: boolean): void;
}

/** Picks a record, an association, a verb and records, and writes that as Ruby. */
export function OperationBar({ run, ruby, onWrite }: Props) {
  const { models } = run.result;
  const records = useMemo(
    () =>
      models.flatMap((model) =>
        recordsOf(model, run.result)
          .slice(0, MOST_RECORDS_OF_A_MODEL)
          .map((record) => ({ model, ...record })),
      ),
    [run, models],
  );
  const written = useMemo(() => fromRuby(ruby, models), [ruby, models]);
  // Picked, but not written: there is no verb yet, or the collection's members are still being read.
  const [picked, setPicked] = useState<(Subject & { verb: Verb | null }) | null>(null);
  const latestPick = useRef(0);
  // At once, since an effect that waited for the paint could cancel a pick made after this change.
  useLayoutEffect(() => {
    latestPick.current++;
    setPicked(null);
  }, [ruby]);

  const [first] = records;
  const stillThere = picked && models.some(({ name }) => name === picked.model.name) ? picked : null;
  const current = stillThere ?? written ?? (first && { ...first, association: null, verb: null });
  if (!current) return null;

  const write = (operation: Operation) => onWrite(toRuby(operation, models), !written && ruby.trim() !== "");
  const pick = async (subject: Subject, wanted: Verb | null) => {
    const verb = wanted && (verbsFor(subject.association).includes(wanted) ? wanted : "destroy");
    const turn = ++latestPick.current;
    setPicked({ ...subject, verb });
    if (!verb) return;
    const members = takesRecords({ ...subject, verb }) ? await membersOf(subject, run) : [];
    if (turn !== latestPick.current) return;
    // Either way the first member leaves the collection, so that the verbs can be compared.
    write({ ...subject, verb, ids: verb === "setIds" ? members.slice(1, 21) : members.slice(0, 1) });
    setPicked(null);
  };
  const isCurrent = (record: { model: { name: string }; id: Id }) =>
    record.model.name === current.model.name && record.id === current.id;
  const choices = records.some(isCurrent) ? records : [{ ...current, values: {} }, ...records];
  const associationNamed = (model: Subject["model"], name: string | undefined) =>
    model.associations.find((association) => association.name === name) ?? null;

  return (
    <fieldset class="wgd-operation">
      <legend class="wgd-visually-hidden">Build an operation</legend>
      <select
        class="wgd-select"
        aria-label="Record"
        value={choices.findIndex(isCurrent)}
        onChange={({ currentTarget }) => {
          const { model, id } = choices[Number(currentTarget.value)] ?? current;
          void pick({ model, id, association: associationNamed(model, current.association?.name) }, current.verb);
        }}
      >
        {choices.map((choice, index) => (
          <option key={index} value={index}>{`${choice.model.name} ${labelOf(choice)}`}</option>
        ))}
      </select>
      <select
        class="wgd-select"
        aria-label="Association"
        value={current.association?.name ?? ""}
        onChange={({ currentTarget }) =>
          pick({ ...current, association: associationNamed(current.model, currentTarget.value) }, current.verb)
        }
      >
        <option value="">itself</option>
        {current.model.associations.map(({ name }) => (
          <option key={name} value={name}>{`.${name}`}</option>
        ))}
      </select>
      <select
        class="wgd-select"
        aria-label="Operation"
        value={current.verb ?? ""}
        onChange={({ currentTarget }) =>
          pick(current, verbsFor(current.association).find((verb) => verb === currentTarget.value) ?? null)
        }
      >
        {!current.verb && <option value="">do what?</option>}
        {verbsFor(current.association).map((verb) => (
          <option key={verb} value={verb}>
            {VERB_LABELS[verb] ?? verb}
          </option>
        ))}
      </select>
      {!stillThere && written && takesRecords(written) && (
        <RecordTicks operation={written} run={run} onTick={(ids) => write({ ...written, ids })} />
      )}
    </fieldset>
  );
}
