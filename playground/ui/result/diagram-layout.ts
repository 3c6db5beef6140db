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

/** From the side of one box that faces the other, through the library's waypoints, in curves that start and end upright. */
function route(from: Box, to: Box, points: Point[]): string {
  if (from === to) return `M${from.x + from.width / 2} ${from.y - 12}c24 -6 24 30 0 24`;
  const waypoints = points.slice(1, -1);
  const port = (box: Box, toward: Point = box) => ({
    x: box.x + Math.max(-1, Math.min(1, (toward.x - box.x) / (3 * box.width))) * (box.width / 2 - 10),
    y: box.y + (Math.sign(toward.y - box.y) * box.height) / 2,
  });
  const stops = [port(from, waypoints[0]), ...waypoints, port(to, waypoints.at(-1))];
  return stops
    .map(({ x, y }, index) => {
      const last = stops[index - 1];
      if (!last) return `M${x} ${y}`;
      const middle = (last.y + y) / 2;
      return `C${last.x} ${middle} ${x} ${middle} ${x} ${y}`;
    })
    .join("");
}

/** The label's own waypoint becomes two, so that the line runs straight behind it. */
const aroundLabel = (points: Point[], { x, y, height }: Box, downward: boolean) =>
  points.flatMap((point) => {
    if (point.x !== x || point.y !== y) return [point];
    const reach = downward ? height / 2 : -height / 2;
    return [
      { x, y: y - reach },
      { x, y: y + reach },
    ];
  });

/** Parents above their children. Boxes are given by their centres. */
export function layOut({ nodes, edges }: ModelGraph) {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 28, edgesep: 14, ranksep: 60, marginx: 4, marginy: 4 });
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
  const boxes = new Map(placedNodes.map((node) => [node.table.name, node]));
  const placedEdges = labels.flatMap(({ edge, label }): PlacedEdge[] => {
    const [from, to] = [boxes.get(edge.parent), boxes.get(edge.child)];
    return from && to ? [{ edge, label, path: route(from, to, aroundLabel(label.points, label, from.y < to.y)) }] : [];
  });
  const { width = 0, height = 0 } = graph.graph();
  return { nodes: placedNodes, edges: placedEdges, width, height };
}
