import { factsOf } from "../../explain/facts.ts";
import { isLoop, type LogLine } from "../../explain/log/lines.ts";
import { closesTransaction, opensTransaction, sqlShape, sqlTokens } from "../../explain/log/sql.ts";
import { generalLabel, type LogNode } from "../../explain/log/tree.ts";
import { associationName, callbackName, counted, declaration, formatCount, recordName } from "../../explain/wording.ts";
import type { LogEntry, Result, SkippedEntry, SourceRange, SqlEntry } from "../../scenario/result.ts";
import { FATE_MARKS, Mark } from "./fate-label.tsx";
import { clipped, placeName } from "./text.tsx";

const CALLBACK_MARK = "M7 1L2.5 6.8H6L5 11l4.5-5.8H6z";
const SKIPPED_MARK = "M6 1.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9M2.8 2.8l6.4 6.4";
const DEEPEST_INDENT = 10;

const VERB_TONES = new Map([
  ["DELETE", "gone"],
  ["UPDATE", "changed"],
  ["INSERT", "added"],
  ["ROLLBACK", "pending"],
]);

const SKIP_REASONS: Record<SkippedEntry["reason"], string> = {
  no_callbacks: "skipped",
  database: "skipped by the database's cascade",
  condition: "skipped by its condition",
  halted: "skipped after the abort",
  unsupported: "not run: the instant engine does not cover it",
};

export function Sql({ sql }: { sql: string }) {
  return (
    <code class="wgd-sql">
      {sqlTokens(sql).map(({ text, kind }, index) =>
        kind === "other" || kind === "name" ? (
          text
        ) : (
          <span key={index} class={kind} data-tone={kind === "verb" ? VERB_TONES.get(text) : undefined}>
            {text}
          </span>
        ),
      )}
    </code>
  );
}

/** What the statements did, in a word or two. */
function effect(entries: SqlEntry[]): { text: string; tone?: string } | undefined {
  const [first] = entries;
  if (first?.failed) return { text: "refused", tone: "gone" };
  if (first?.undoneBy !== undefined) return { text: "rolled back", tone: "pending" };
  if (!first || !/^(DELETE|UPDATE)/.test(first.sql)) return undefined;
  let [own, cascaded] = [0, 0];
  for (const { changes = [] } of entries) for (const { byDatabase } of changes) byDatabase ? cascaded++ : own++;
  if (cascaded > 0) return { text: `${counted(own, "row")} + ${formatCount(cascaded)} by cascade` };
  return (entries.length > 1 || first.destroys) && own === entries.length ? undefined : { text: counted(own, "row") };
}

function skippedName(result: Result, { skipped, name = "", model }: SkippedEntry): string {
  const isOption = skipped === "dependent" || skipped === "counter_cache" || skipped === "touch";
  const association = isOption ? factsOf(result).catalog.association({ model, name }) : undefined;
  if (!association) return callbackName({ callback: skipped, name });
  return skipped === "dependent" ? declaration(association) : `${associationName(association)}, ${skipped}`;
}

function kindOf(entry: LogEntry | undefined): string {
  if (!entry) return "cause";
  if ("sql" in entry)
    return opensTransaction(entry.sql) || closesTransaction(entry.sql)
      ? "transaction"
      : entry.sql.startsWith("SELECT")
        ? "read"
        : "write";
  return ["out", "job", "callback"].find((kind) => kind in entry) ?? "skipped";
}

const entryOf = ({ log }: Result, node: LogNode | undefined) =>
  node?.entry === undefined ? undefined : log[node.entry];
const causeOf = ({ causes }: Result, node: LogNode | undefined) =>
  node?.cause === undefined ? undefined : causes[node.cause];

/** The code that the line itself stands for. */
export function placeOf(result: Result, [node]: LogNode[]): SourceRange | undefined {
  const entry = entryOf(result, node);
  const cause = causeOf(result, node);
  if (!entry) return cause?.at;
  if ("at" in entry) return entry.at;
  // A line's own call on an association has no heading, so its writes name the declaration.
  const isDirect = cause?.association && result.causes[cause.parent ?? -1]?.kind === "line";
  return isDirect && "sql" in entry && /^(DELETE|UPDATE)/.test(entry.sql) ? cause.at : undefined;
}

function Content({ result, nodes, most }: { result: Result; nodes: LogNode[]; most: number }) {
  const entry = entryOf(result, nodes[0]);
  const many = nodes.length > 1;
  if (!entry) {
    const cause = causeOf(result, nodes[0]);
    const label = cause && (many ? generalLabel(cause) : cause.label);
    return <code class={`wgd-cause ${cause?.kind}`}>{clipped(label ?? "", 200)}</code>;
  }
  if ("sql" in entry) return <Sql sql={clipped(many ? sqlShape(entry.sql) : entry.sql, most)} />;
  if ("out" in entry) return <samp>{clipped(entry.out.replace(/\n$/, ""), most) + (many ? " …" : "")}</samp>;
  if ("job" in entry) {
    return (
      <span data-tone="pending">
        <Mark path={FATE_MARKS.waiting} />
        <code>{entry.job}</code> enqueued
      </span>
    );
  }
  if ("callback" in entry) {
    return (
      <span data-tone={entry.halted && "alarm"}>
        <Mark path={CALLBACK_MARK} />
        <code>{callbackName(entry)}</code> {entry.halted ? "threw :abort" : "ran"} on{" "}
        {many ? entry.record.model : recordName(entry.record)}
      </span>
    );
  }
  const rows = nodes.reduce((sum, node) => {
    const each = entryOf(result, node);
    return sum + (each && "count" in each ? each.count : 0);
  }, 0);
  return (
    <span data-tone={entry.reason === "condition" || entry.reason === "halted" ? "plain" : "alarm"}>
      <Mark path={SKIPPED_MARK} />
      {entry.model} <code>{skippedName(result, entry)}</code> {SKIP_REASONS[entry.reason]}
      {rows > 1 && ` for ${formatCount(rows)} rows`}
    </span>
  );
}

interface LogLineProps {
  result: Result;
  line: LogLine;
  /** Of a folded line's nodes, the one to spell out. */
  instance?: LogNode;
  /** Shows far more of a very long statement. */
  whole?: boolean;
  /** Offers to show each of a fold's repeats. */
  unfolds?: boolean;
}

export const lineAttributes = (result: Result, line: LogLine) => ({
  class: "wgd-line",
  "data-kind": isLoop(line) ? "cause" : kindOf(entryOf(result, line.nodes[0])),
  style: { "--depth": Math.min(line.depth, DEEPEST_INDENT) },
});

/** The inside of one line of the log. */
export function LogLineContent({ result, line, instance, whole, unfolds }: LogLineProps) {
  const nodes = instance ? [instance] : line.nodes;
  const times = line.times ?? line.nodes.length;
  const at = isLoop(line) ? undefined : placeOf(result, nodes);
  const statements = isLoop(line)
    ? []
    : nodes.flatMap((node) => entryOf(result, node) ?? []).filter((entry) => "sql" in entry);
  const outcome = effect(statements);
  return (
    <>
      <span class="wgd-line-text">
        {isLoop(line) ? "Repeated" : <Content result={result} nodes={nodes} most={whole ? 20_000 : 400} />}
        {times > 1 && (
          <span class="wgd-times">
            {instance ? " · one of " : " × "}
            {formatCount(times)}
          </span>
        )}
        {unfolds && line.times && (
          <span class="wgd-unfold" aria-hidden="true">
            {line.open ? "fold" : "show each"}
          </span>
        )}
      </span>
      {outcome && (
        <span class="wgd-effect" data-tone={outcome.tone}>
          {outcome.text}
        </span>
      )}
      {at && <span class="wgd-place">{placeName(at)}</span>}
    </>
  );
}
