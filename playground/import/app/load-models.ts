import type { Engine } from "../../scenario/engine-api.ts";
import { type Member, placeOf, rangeOf, wordsOf } from "../../scenario/infer/source/bodies.ts";
import { isMixin, type Outline } from "../../scenario/infer/source/outline.ts";
import { constantsIn, descendants, isCall, isDeferred } from "../../scenario/infer/source/syntax.ts";
import type { ModelInfo, Note, SourceRange } from "../../scenario/result.ts";
import { Listing } from "./listing.ts";
import { ancestorsOf, eagerConstants, eventsOf, isAssociation, isForeignMacro, isModel } from "./roles.ts";
import { Selection } from "./selection.ts";

const MOST_REPAIRS = 200;
const RUBY_CONSTANT =
  /^(?:ActiveRecord|ActiveSupport|Arel|Array|BigDecimal|Class|Date|Float|Hash|Integer|Object|Proc|Range|Regexp|Set|\w+Error|String|Struct|Symbol|Time)$/;

export interface LoadedModels {
  described: ModelInfo[];
  /** The first lines of the statements that were left out. */
  failed: Set<number>;
  /** Positions count through the app's sources. */
  notes: Note[];
}

/** Declares every model, with no tables. A statement that stops the loading is left out, and loading starts again. */
export function loadModels(outline: Outline, engine: Engine, tableNames: ReadonlyMap<string, string>): LoadedModels {
  const bodies = outline.pieces.flatMap((piece) => piece.bodies);
  const names = new Set(bodies.map((body) => body.name).filter((name) => isModel(outline, name)));
  const failed = new Set<number>();
  const notes: Note[] = [];
  const leaveOut = (member: Member, reason: string) => {
    failed.add(placeOf(member).line);
    if (member.name !== "validates")
      notes.push({ level: "warning", message: `This statement is left out: ${reason}`, at: placeOf(member) });
  };
  // Found beforehand, since within a concern such a statement would take the rest of the concern with it.
  const defined = new Set(
    bodies.flatMap((body) => [
      ...body.name.split("::"),
      ...outline.membersOf(body.name).flatMap(({ kind, name }) => (kind === "constant" ? name : [])),
    ]),
  );
  for (const member of selectDeclarations(outline, names, failed).members) {
    if (isMixin(member) || isForeignMacro(outline, member)) continue;
    const absent = eagerConstants(member).find((constant) => {
      const [first = ""] = constant.replace(/^::/, "").split("::");
      return !defined.has(first) && !RUBY_CONSTANT.test(first);
    });
    if (absent) leaveOut(member, `${absent} is not under app/models.`);
  }

  for (;;) {
    const listing = new Listing(selectDeclarations(outline, names, failed), tableNames);
    const { models, error, notes: remarks } = engine.describe({ schema: "", models: listing.text });
    const culprit = listing.memberAt(error?.at);
    const reason = error?.message.split("\n")[0] ?? "";
    if (culprit && failed.size < MOST_REPAIRS && !failed.has(placeOf(culprit).line)) {
      leaveOut(culprit, reason);
      continue;
    }
    const broken = error && !culprit ? listing.classAt(error.at) : undefined;
    if (broken && names.delete(broken.name)) {
      for (const name of names) if (ancestorsOf(outline, name).includes(broken.name)) names.delete(name);
      notes.push({
        level: "warning",
        message: `${broken.name} is left out: ${reason}`,
        at: rangeOf(broken.node, broken.piece),
      });
      continue;
    }
    if (error) notes.push({ level: "warning", message: `The models could not all be loaded: ${reason}` });
    for (const remark of remarks) {
      const member = listing.memberAt(remark.at);
      if (member?.name === "validates" || (member && failed.has(placeOf(member).line))) continue;
      notes.push({ ...remark, at: member && placeOf(member) });
    }
    return { described: models.map((model) => withOriginalPlaces(model, outline, listing)), failed, notes };
  }
}

/** Only what runs as the classes load is followed: a callback's own code needs nothing yet. */
function selectDeclarations(outline: Outline, names: Set<string>, failed: Set<number>): Selection {
  const selection = new Selection(outline, failed, (member, owner) => {
    if (member.kind === "method" || isForeignMacro(outline, member)) return;
    const now = (node: Member["node"]) => member.kind !== "macro" || !isDeferred(node);
    for (const constant of constantsIn(member.node, now)) selection.wantConstant(constant, member);
    for (const call of descendants(member.node, now).filter(isCall)) {
      const [constant] = call.receiver ? constantsIn(call.receiver) : [];
      selection.want(call.name, (constant && outline.resolve(constant, member.body)) ?? owner);
    }
  });
  for (const name of names) {
    selection.addClass(name);
    for (const member of outline.membersOf(name)) {
      const unique =
        member.name === "validates" && wordsOf(member).has("uniqueness") && eagerConstants(member).length === 0;
      if (unique || isAssociation(member) || eventsOf(member).length > 0) selection.keep(member);
    }
  }
  return selection.settle();
}

function withOriginalPlaces(model: ModelInfo, outline: Outline, listing: Listing): ModelInfo {
  const moved = <Item extends { at?: SourceRange }>(item: Item) => ({ ...item, at: listing.original(item.at) });
  const body = outline.bodiesOf(model.name).find((each) => each.superclass);
  return {
    ...model,
    associations: model.associations.map(moved),
    callbacks: model.callbacks.map(moved),
    methods: model.methods.map(moved),
    at: body && rangeOf(body.node.constantPath, body.piece),
  };
}
