/** The form has no state of its own: it is read from `params` and `run`, and written back to them. */
import { formBodyOf } from "../../bindings/action-controller/nested-query.ts";
import type { Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { type Collection, linkedIds } from "./collections.ts";

export type Pair = [name: string, value: string];

/** How the controller lets the ids through. */
export const PERMITS = ["array", "expect", "default", "scalar", "none"] as const;
export type Permit = (typeof PERMITS)[number];

export interface FormState {
  collection: Collection;
  ownerId: string;
  ticked: string[];
  hiddenField: boolean;
  /** The form has a field besides the boxes. */
  otherFields: Pair[];
  /** Null where `run` does it in a way of its own. */
  permit: Permit | null;
  /** `run` is a controller for this collection. Until then the form shows the starting links. */
  submitted: boolean;
}

export const idsField = ({ paramKey, idsName }: Collection) => `${paramKey}[${idsName}][]`;

const pairsOf = (params: string): Pair[] => [...new URLSearchParams(formBodyOf(params))];

/** As a browser sends it, but with the brackets left readable. */
export const encodePair = (pair: Pair) =>
  new URLSearchParams([pair]).toString().replace(/%5B/g, "[").replace(/%5D/g, "]");

export function textField({ paramKey, textColumn, owners }: Collection, ownerId: string): Pair[] {
  return textColumn ? [[`${paramKey}[${textColumn}]`, owners.find(({ id }) => id === ownerId)?.label ?? ""]] : [];
}

/** The form as its page would first show it. */
export function freshState(
  result: Result,
  collection: Collection,
  ownerId = collection.owners[0]?.id ?? "",
): FormState {
  const ticked = linkedIds(result, collection, ownerId);
  const otherFields = textField(collection, ownerId);
  return { collection, ownerId, ticked, hiddenField: false, otherFields, permit: "array", submitted: false };
}

function permitIn(run: string, { idsName, paramKey }: Collection): Permit | null {
  const code = run.replace(/\s+/g, "");
  if (code.includes(`[:${idsName}]||=[]`)) return "default";
  if (code.includes(`${idsName}:[]`) || code.includes(`:${idsName}=>[]`))
    return code.includes(".expect(") ? "expect" : "array";
  if (/\.permit\(([^)]*)\)/.exec(code)?.[1]?.split(",").includes(`:${idsName}`)) return "scalar";
  return code.includes(`(params[:${paramKey}])`) ? "none" : null;
}

export function readState({ params, run }: Scenario, result: Result, collections: Collection[]): FormState | undefined {
  const pairs = pairsOf(params);
  const words = new Set(run.match(/[\p{L}\d_]+/gu));
  const named = words.has("params") ? collections.filter(({ paramKey }) => words.has(paramKey)) : [];
  const collection =
    named.find((each) => pairs.some(([name]) => name === idsField(each))) ??
    named.find(({ idsName }) => words.has(idsName)) ??
    named.find((each) => permitIn(run, each));
  if (!collection) return collections[0] && freshState(result, collections[0]);

  const ids = pairs.filter(([name]) => name === idsField(collection)).map(([, value]) => value);
  const found = pairs.find(([name]) => name === "id")?.[1] ?? /\.find\((\d+)\)/.exec(run)?.[1];
  const { owners, paramKey } = collection;
  return {
    collection,
    ownerId: (owners.find(({ id }) => id === found) ?? owners[0])?.id ?? "",
    ticked: ids.filter((id) => id !== ""),
    hiddenField: ids.includes(""),
    otherFields: pairs.filter(([name]) => name.startsWith(`${paramKey}[`) && name !== idsField(collection)),
    permit: permitIn(run, collection),
    submitted: true,
  };
}

/** What the browser sends, in the order of the page. */
export function bodyPairs({ collection, ticked, hiddenField, otherFields }: FormState): Pair[] {
  const order = new Map(collection.boxes.map(({ id }, index) => [id, index]));
  const ids = ticked.toSorted((a, b) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size));
  return [...otherFields, ...[...(hiddenField ? [""] : []), ...ids].map((id): Pair => [idsField(collection), id])];
}

/** The expression that gives `update!` its attributes. */
export function permitCode({ paramKey, idsName, textColumn }: Collection, permit: Permit): string {
  const text = textColumn && /^\w+$/.test(textColumn) ? `:${textColumn}, ` : "";
  if (permit === "none") return `params[:${paramKey}]`;
  if (permit === "expect") return `params.expect(${paramKey}: [${text}${idsName}: []])`;
  return `params.require(:${paramKey}).permit(${text}${permit === "scalar" ? `:${idsName}` : `${idsName}: []`})`;
}

function controllerCode(collection: Collection, permit: Permit): string {
  const { model, paramKey, idsName } = collection;
  return [
    `@${paramKey} = ${model.name}.find(params[:id])`,
    ...(permit === "default" ? [`params[:${paramKey}][:${idsName}] ||= []`] : []),
    `@${paramKey}.update!(${permitCode(collection, permit)})`,
    `@${paramKey}.${idsName}`,
    "",
  ].join("\n");
}

/** Ticking a box leaves `run` as the reader wrote it; another record, collection or controller rewrites it. */
export function writeState(scenario: Scenario, from: FormState, to: FormState): Scenario {
  const keepsRun =
    from.submitted && from.collection === to.collection && from.ownerId === to.ownerId && from.permit === to.permit;
  const topLevel = keepsRun
    ? pairsOf(scenario.params).filter(([name]) => !name.startsWith(`${to.collection.paramKey}[`))
    : [["id", to.ownerId] satisfies Pair];
  return {
    ...scenario,
    params: [...topLevel, ...bodyPairs(to)].map((pair) => `# ${encodePair(pair)}\n`).join(""),
    run: keepsRun ? scenario.run : controllerCode(to.collection, to.permit ?? "array"),
  };
}
