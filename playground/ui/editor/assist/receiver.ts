import type { ModelInfo } from "../../../scenario/result.ts";
import { isCollection } from "../../operations/operation.ts";

/** What an expression stands for, as far as its text shows. */
export interface Receiver {
  model: ModelInfo;
  shape: "class" | "record" | "collection" | "relation";
}

const ONE_RECORD = /^(find|find_by!?|first!?|last!?|second|third|take|new|build|create!?)$/;
const MOST_ASSIGNMENTS_FOLLOWED = 8;

/** The receiver of the chain of calls in which `code` ends: `post = Post.first; post.tags` is a collection of Tag. */
export function receiverAtEnd(code: string, models: readonly ModelInfo[], depth = 0): Receiver | null {
  let line = code.slice(code.lastIndexOf("\n") + 1).slice(-500);
  while (/\([^()]*\)/.test(line)) line = line.replaceAll(/\([^()]*\)/g, "");
  const [head, ...calls] = /@?[\w:]+(?:&?\.\w+[!?]?)*$/.exec(line)?.[0].split(/&?\./) ?? [];
  if (!head) return null;
  return calls.reduce<Receiver | null>(
    (receiver, call) => receiver && afterCall(receiver, call, models),
    named(head, code, models, depth),
  );
}

function named(name: string, code: string, models: readonly ModelInfo[], depth: number): Receiver | null {
  const model = models.find((each) => each.name === name);
  if (model) return { model, shape: "class" };
  const earlier = code.slice(0, code.lastIndexOf("\n") + 1);
  const assignment = [...earlier.matchAll(new RegExp(`^ *${name} *= *.+$`, "gm"))].at(-1);
  if (assignment && depth < MOST_ASSIGNMENTS_FOLLOWED) {
    return receiverAtEnd(earlier.slice(0, assignment.index) + assignment[0].trimEnd(), models, depth + 1);
  }
  // A block's parameter is usually named after its model.
  const namesake = models.find((each) => each.name.toLowerCase() === name.replaceAll(/[@_]/g, ""));
  return namesake ? { model: namesake, shape: "record" } : null;
}

function afterCall({ model, shape }: Receiver, call: string, models: readonly ModelInfo[]): Receiver | null {
  if (call === "reload") return { model, shape };
  if (shape !== "record") return { model, shape: ONE_RECORD.test(call) ? "record" : "relation" };
  const association = model.associations.find(({ name }) => name === call);
  const target = models.find(({ name }) => name === association?.className);
  return association && target ? { model: target, shape: isCollection(association) ? "collection" : "record" } : null;
}
