import { Graph, layout, type Point } from "@dagrejs/dagre";
import { FATE_STYLES, FATES, type Fate, type TableReport } from "../../explain/explanation.ts";
import type { GraphEdge, ModelGraph } from "../../explain/graph.ts";
import { formatCount } from "../../explain/wording.ts";

export const LINE_HEIGHT = 15;
/** The advance of the 11 px mono, and a generous one for the 13 px sans. */
const MONO_WIDTH = 6.6;
const SANS_WIDTH = 7.6;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlacedNode extends Box {
  table: TableReport;
  title: string;
  tally: { fate: Fate; text: string }[];
}

export interface PlacedEdge {
  edge: GraphEdge;
  label: Box;
  path: string;
}

function sizedNode(table: TableReport): PlacedNode {
  const title = table.model ?? table.name;
  const tally = FATES.filter((fate) => table.counts[fate] > 0).map((fate) => ({
    fate,
    text: `${formatCount(table.counts[fate])} ${FATE_STYLES[fate].word}`,
  }));
  const longest = Math.max(title.length, ...tally.map(({ text }) => text.length + 1));
  return {
    table,
    title,
    tally,
    x: 0,
    y: 0,
    width: Math.max(104, longest * SANS_WIDTH + 26),
    height: 34 + tally.length * 17,
  };
}

function labelBox({ labels }: GraphEdge): Box {
  const lines = labels.flatMap(({ text, options }) => [text, ...options.map((option) => `  ${option}`)]);
  const longest = Math.max(0, ...lines.map((line) => line.length));
  return { x: 0, y: 0, width: longest * MONO_WIDTH + 12, height: lines.length * LINE_HEIGHT + 6 };
}

/** A line through the points, with its corners rounded. */
function smooth(points: Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0 || !next) return `${index === 0 ? "M" : "L"}${x} ${y}`;
      return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
    })
    .join("");
}

/** Parents above their children. Boxes are given by their centres. */
export function layOut({ nodes, edges }: ModelGraph) {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 28, edgesep: 14, ranksep: 44, marginx: 4, marginy: 4 });
  // The library keys plain objects by node name, so a reader's names stay out of it.
  const ids = new Map(nodes.map(({ name }, index) => [name, `n${index}`]));
  const placedNodes = nodes.map(sizedNode);
  for (const node of placedNodes) graph.setNode(ids.get(node.table.name) ?? "", node);
  const labels = edges.map((edge, index) => {
    const label = { ...labelBox(edge), labelpos: "c", points: [] as Point[] };
    graph.setEdge(ids.get(edge.parent) ?? "", ids.get(edge.child) ?? "", label, `e${index}`);
    return { edge, label };
  });
  layout(graph);
  const placedEdges = labels.map(({ edge, label }): PlacedEdge => ({ edge, label, path: smooth(label.points) }));
  const { width = 0, height = 0 } = graph.graph();
  return { nodes: placedNodes, edges: placedEdges, width, height };
}
