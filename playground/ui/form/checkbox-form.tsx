import "./form.css";
import { useMemo, useRef } from "preact/hooks";
import { formatCount } from "../../explain/wording.ts";
import { clipped, Sentence } from "../result/text.tsx";
import { adviceFor } from "./advice.ts";
import { type Choice, type Collection, collectionsOf } from "./collections.ts";
import type { CheckboxFormProps } from "./props.ts";
import { Request } from "./request.tsx";
import {
  type FormState,
  freshState,
  idsField,
  PERMITS,
  type Permit,
  readState,
  textField,
  writeState,
} from "./state.ts";

const MOST_CHOICES = 40;

function permitName({ idsName }: Collection, permit: Permit): string {
  return {
    array: `permit(${idsName}: [])`,
    expect: `expect(… ${idsName}: [])`,
    default: `${idsName} ||= [], then permit`,
    scalar: `permit(:${idsName})`,
    none: "no permit at all",
  }[permit];
}

/** The first few, and any beyond them that are chosen. */
const someOf = (all: Choice[], chosen: string[]) => {
  const ids = new Set(chosen.slice(0, MOST_CHOICES));
  return all.filter(({ id }, index) => index < MOST_CHOICES || ids.has(id));
};

interface SelectProps {
  label: string;
  value: string;
  options: [value: string, text: string][];
  onPick(value: string): void;
}

function Select({ label, value, options, onPick }: SelectProps) {
  return (
    <select
      class="wgd-select"
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onPick(currentTarget.value)}
    >
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

/**
 * An edit page's checkboxes for any collection, with the request that they make. Every change submits it.
 * It goes with a result view, whose text styles it shares.
 */
export function CheckboxForm({ scenario, result, onChange }: CheckboxFormProps) {
  const collections = useMemo(() => collectionsOf(result), [result]);
  const state = readState(scenario, result, collections);
  const hiddenSwitch = useRef<HTMLInputElement>(null);
  if (!state) {
    return (
      <div class="wgd-form wgd-result not-content">
        <p class="wgd-notice">
          <Sentence text="A form needs a `has_many` or `has_and_belongs_to_many`, with starting rows on both sides." />
        </p>
      </div>
    );
  }
  const { collection, ownerId, ticked, hiddenField, otherFields, permit, submitted } = state;
  const { model, association, owners, boxes, textColumn } = collection;
  const change = (changes: Partial<FormState>) => onChange(writeState(scenario, state, { ...state, ...changes }));
  const open = (next = collection, id?: string) => change({ ...freshState(result, next, id), hiddenField, permit });
  const toggle = (id: string) =>
    change({ ticked: ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked, id] });
  const shownBoxes = someOf(boxes, ticked);
  const advice = submitted ? adviceFor(state) : undefined;

  return (
    <div class="wgd-form wgd-result not-content">
      <div class="wgd-form-columns">
        <div class="wgd-form-page">
          <div class="wgd-form-title">
            Edit
            <Select
              label="Record to edit"
              value={ownerId}
              options={someOf(owners, [ownerId]).map(({ id, label }) => [
                id,
                `${model.name} #${id} ${clipped(label, 20)}`,
              ])}
              onPick={(id) => open(collection, id)}
            />
            {collections.length > 1 && (
              <Select
                label="Collection to edit"
                value={String(collections.indexOf(collection))}
                options={collections.map((each, index) => [
                  String(index),
                  `${each.model.name} ${each.association.name}`,
                ])}
                onPick={(index) => open(collections[Number(index)])}
              />
            )}
          </div>
          <fieldset>
            <legend class="wgd-label">{association.name.replaceAll("_", " ")}</legend>
            {shownBoxes.map(({ id, label }) => (
              <label key={id} class="wgd-check">
                <input
                  type="checkbox"
                  name={idsField(collection)}
                  value={id}
                  checked={ticked.includes(id)}
                  onChange={() => toggle(id)}
                />
                {clipped(label, 40) || association.className} <span class="wgd-more">#{id}</span>
              </label>
            ))}
            {shownBoxes.length < boxes.length && (
              <p class="wgd-more">and {formatCount(boxes.length - shownBoxes.length)} more</p>
            )}
          </fieldset>
        </div>
        <div class="wgd-form-switches">
          <label class="wgd-check">
            <input
              ref={hiddenSwitch}
              type="checkbox"
              checked={hiddenField}
              onChange={() => change({ hiddenField: !hiddenField })}
            />
            Hidden blank field
          </label>
          {(textColumn || otherFields.length > 0) && (
            <label class="wgd-check">
              <input
                type="checkbox"
                checked={otherFields.length > 0}
                onChange={() => change({ otherFields: otherFields.length > 0 ? [] : textField(collection, ownerId) })}
              />
              Another field, such as {textColumn ?? "a name"}
            </label>
          )}
          <Select
            label="How the controller permits the ids"
            value={permit ?? ""}
            options={[
              ...(permit ? [] : [["", "as written in Run"] satisfies [string, string]]),
              ...PERMITS.map((each): [string, string] => [each, permitName(collection, each)]),
            ]}
            onPick={(picked) => change({ permit: PERMITS.find((each) => each === picked) ?? permit })}
          />
        </div>
      </div>
      {submitted ? (
        <Request state={state} params={scenario.params} />
      ) : (
        <p class="wgd-form-advice wgd-notice">
          <span>Any change submits the form, and replaces the Run code with a controller's.</span>
          <button type="button" class="wgd-button small" onClick={() => change({})}>
            Submit as it is
          </button>
        </p>
      )}
      <div aria-live="polite">
        {advice && (
          <p class={`wgd-form-advice wgd-notice ${advice.level}`}>
            <span>
              <Sentence text={advice.text} />
            </span>
            {advice.fix && (
              <button
                type="button"
                class="wgd-button small"
                onClick={() => {
                  // The button goes with the fault, and must not take the focus with it.
                  hiddenSwitch.current?.focus();
                  change(advice.fix?.change ?? {});
                }}
              >
                {advice.fix.label}
              </button>
            )}
          </p>
        )}
      </div>
    </div>
  );
}
