import type { Totals } from "../../explain/explanation.ts";
import type { WhatIfRow } from "../../explain/what-if-question.ts";
import { formatCount } from "../../explain/wording.ts";
import { HISTORICAL_VERSIONS } from "../../scenario/scenario.ts";
import { HeadlineText, Sentence } from "./text.tsx";

const FIGURES: { total: keyof Totals; label: string; tone?: string }[] = [
  { total: "gone", label: "Rows gone", tone: "gone" },
  { total: "orphaned", label: "Orphans", tone: "alarm" },
  { total: "callbacks", label: "Callbacks" },
  { total: "statements", label: "Statements" },
];

const variantName = ({ dependent, rails }: WhatIfRow) =>
  dependent === undefined ? rails : dependent === null ? "none" : `:${dependent}`;

interface WhatIfTableProps {
  rows: WhatIfRow[];
  byVersion: boolean;
  /** The rows are of code that has since changed, so applying one would undo the change. */
  stale: boolean;
  onApply(row: WhatIfRow): void;
}

function Outcome({ row, current, byVersion }: { row: WhatIfRow; current?: WhatIfRow; byVersion: boolean }) {
  const { headline, error, sameAsCurrent } = row;
  const isModelled = byVersion && HISTORICAL_VERSIONS.some((version) => version === row.rails);
  const needsMessage = error && !sameAsCurrent && (byVersion || !headline.text.includes("was raised"));
  const remarks = [
    needsMessage && error.message.split("\n", 1)[0],
    !error && !sameAsCurrent && headline.text === current?.headline.text && "Its SQL or output differs.",
    isModelled && "Modelled, not recorded.",
    row.caveat,
  ];
  return (
    <td class="outcome" title={error?.message}>
      {sameAsCurrent && !row.current ? "The same SQL and rows as now." : <HeadlineText headline={headline} />}{" "}
      <Sentence text={remarks.filter(Boolean).join(" ")} />
    </td>
  );
}

export function WhatIfTable({ rows, byVersion, stale, onApply }: WhatIfTableProps) {
  return (
    <table aria-label={byVersion ? "The run on each Rails version" : "The run with each dependent value"}>
      <thead>
        <tr>
          <th scope="col">{byVersion ? "Rails" : "dependent:"}</th>
          <th scope="col" class="wgd-visually-hidden">
            Outcome
          </th>
          {FIGURES.map(({ label }) => (
            <th key={label} scope="col" class="figure">
              {label}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={variantName(row)} aria-current={row.current || undefined}>
            <th scope="row">
              <code>{variantName(row)}</code>
            </th>
            <Outcome row={row} current={rows.find(({ current }) => current)} byVersion={byVersion} />
            {FIGURES.map(({ total, label, tone }) => (
              <td key={total} class="figure" data-label={label} data-tone={row.totals[total] > 0 ? tone : "plain"}>
                {formatCount(row.totals[total])}
              </td>
            ))}
            <td class="action">
              {/* The same button either way, so that the focus stays on it once it is applied. */}
              <button
                type="button"
                class="wgd-button small"
                aria-disabled={row.current || stale}
                onClick={() => !row.current && !stale && onApply(row)}
              >
                {row.current ? "Current" : "Apply"}
                <span class="wgd-visually-hidden"> {variantName(row)}</span>
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
