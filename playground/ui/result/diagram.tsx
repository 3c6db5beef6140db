import "./diagram.css";
import { useId, useMemo } from "preact/hooks";
import { FATE_STYLES, type Fate } from "../../explain/explanation.ts";
import { modelGraph } from "../../explain/graph.ts";
import { counted } from "../../explain/wording.ts";
import type { Result } from "../../scenario/result.ts";
import { LINE_HEIGHT, layOut, type PlacedEdge, type PlacedNode } from "./diagram-layout.ts";
import { FATE_MARKS, FateLabel } from "./fate-label.tsx";
import { Place, type Reveal } from "./text.tsx";

const SMALLEST_SCALE = 0.8;
const toneOf = (fate: Fate | undefined) => (fate ? FATE_STYLES[fate].tone : "plain");

function Node({ node: { x, y, width, height, title, tally } }: { node: PlacedNode }) {
  return (
    <g class="wgd-node" data-tone={toneOf(tally[0]?.fate)} transform={`translate(${x - width / 2} ${y - height / 2})`}>
      <rect width={width} height={height} rx={7} />
      <text class="title" x={12} y={21}>
        {title}
      </text>
      {tally.map(({ fate, text }, index) => (
        <g key={fate} data-tone={toneOf(fate)} transform={`translate(12 ${29 + index * 17})`}>
          <path d={FATE_MARKS[fate]} />
          <text x={17} y={10}>
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}

function Edge({ placed: { edge, label, path }, id }: { placed: PlacedEdge; id: string }) {
  const fate = edge.down ?? edge.up;
  const arrow = (along: Fate | undefined) => (along && along !== "orphaned" ? `url(#${id})` : undefined);
  const lines = edge.labels.flatMap(({ text, options, fate }) => [
    { text, fate, indent: 0 },
    ...options.map((option) => ({ text: option, fate, indent: 13 })),
  ]);
  return (
    <g class="wgd-edge" data-tone={toneOf(fate)} data-fate={fate}>
      <marker
        id={id}
        viewBox="0 0 8 8"
        refX={7}
        refY={4}
        markerWidth={4.5}
        markerHeight={4.5}
        orient="auto-start-reverse"
      >
        <path d="M0 0l8 4-8 4z" />
      </marker>
      <path d={path} marker-end={arrow(edge.down)} marker-start={arrow(edge.up)} />
      {lines.length > 0 && (
        <g transform={`translate(${label.x - label.width / 2} ${label.y - label.height / 2})`}>
          <rect width={label.width} height={label.height} rx={4} />
          {lines.map(({ text, fate, indent }, index) => (
            <text key={index} data-tone={toneOf(fate)} x={6 + indent} y={14 + index * LINE_HEIGHT}>
              {text}
            </text>
          ))}
        </g>
      )}
    </g>
  );
}

/** The models and their associations, with the path that the deletion took: drawn, and in words. */
export function Diagram({ result, onReveal }: { result: Result; onReveal?: Reveal }) {
  const prefix = useId();
  const graph = useMemo(() => modelGraph(result), [result]);
  const drawing = useMemo(() => (graph.nodes.length > 0 ? layOut(graph) : undefined), [graph]);
  if (!drawing) return <p class="wgd-empty">There are no models to draw.</p>;
  const { nodes, edges, width, height } = drawing;
  const description = `Diagram of ${nodes.map(({ title }) => title).join(", ")} and their associations`;

  return (
    <div class="wgd-diagram">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide diagram must scroll by keyboard. */}
      <div class="wgd-drawing" tabIndex={0} style={{ flexBasis: width }}>
        <svg
          role="img"
          aria-label={description}
          viewBox={`0 0 ${width} ${height}`}
          style={{ maxWidth: width, minWidth: width * SMALLEST_SCALE }}
        >
          {edges.map((placed, index) => (
            <Edge key={index} placed={placed} id={`${prefix}-${index}`} />
          ))}
          {nodes.map((node) => (
            <Node key={node.table.name} node={node} />
          ))}
        </svg>
      </div>
      <div class="wgd-path">
        <p class="wgd-label">The path</p>
        {graph.path.length === 0 && <p class="wgd-empty">The run removed no row.</p>}
        <ol>
          {graph.path.map(({ by, at, rows, fate }, index) => (
            <li key={index}>
              <code>{by}</code> <Place at={at} onReveal={onReveal} />
              <br />
              <FateLabel fate={fate} text={`${rows} ${FATE_STYLES[fate].word}`} />
            </li>
          ))}
        </ol>
        {graph.omitted > 0 && <p class="wgd-more">Not drawn: {counted(graph.omitted, "table")} away from the path.</p>}
      </div>
    </div>
  );
}
