import { groupBy } from "../../explain/collections.ts";
import { FATE_STYLES, FATES, type RowReport, type TableReport } from "../../explain/explanation.ts";
import { counted, formatCount } from "../../explain/wording.ts";
import { clipped, Place, type Reveal, Sentence } from "./text.tsx";

const MOST_IDS = 3;
const MOST_REASONS = 6;

export function TableTitle({ table: { name, counts, rows } }: { table: TableReport }) {
  const tally = FATES.filter((fate) => counts[fate] > 0).map(
    (fate) => `${formatCount(counts[fate])} ${FATE_STYLES[fate].word}`,
  );
  return (
    <p class="wgd-table-title">
      <strong>{name}</strong> <span>{rows.length === 0 ? "no rows" : tally.join(" · ")}</span>
    </p>
  );
}

function rowNames(rows: RowReport[]): string {
  if (rows.length > MOST_IDS || rows.some(({ id }) => id === null)) return counted(rows.length, "row");
  return rows.map(({ id }) => `#${clipped(id ?? "", 12)}`).join(", ");
}

interface ReasonsProps {
  table: TableReport;
  chosen?: RowReport | null;
  onReveal?: Reveal;
}

/** Why the table's rows survived, each reason once. */
export function Reasons({ table, chosen, onReveal }: ReasonsProps) {
  const explained = table.rows.filter(({ reason }) => reason);
  const chosenText = chosen?.table === table.name ? chosen.reason?.text : undefined;
  const groups = [...groupBy(explained, ({ reason }) => reason?.text ?? "")];
  if (groups.length === 0) return null;
  return (
    <ul class="wgd-reasons">
      {groups
        .filter(([text], index) => index < MOST_REASONS || text === chosenText)
        .map(([text, rows]) => (
          <li key={text} class={text === chosenText ? "chosen" : undefined}>
            <strong>Why {rowNames(rows)} stayed</strong> <Sentence text={text} />{" "}
            <Place at={rows[0]?.reason?.at} onReveal={onReveal} />
          </li>
        ))}
    </ul>
  );
}
