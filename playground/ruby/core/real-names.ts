import type { RModule } from "../module.ts";
import type { Visibility } from "../native.ts";
import recorded from "./real-names.json" with { type: "json" };

/** Space-separated names that real Ruby, with Rails loaded, has on one module. */
interface Recorded {
  public?: string;
  private?: string;
  constants?: string;
}

type Description = Pick<RModule, "declares" | "mayHaveConstant">;

const RECORDED = new Map<string, Recorded>(Object.entries(recorded));
const descriptions = new Map<string, Description>();

function listed(names = ""): (name: string) => boolean {
  let set: Set<string> | undefined;
  return (name) => {
    set ??= new Set(names.split(" "));
    return name !== "" && set.has(name);
  };
}

function describe(names: Recorded): Description {
  const [isPublic, isPrivate] = [listed(names.public), listed(names.private)];
  return {
    declares: (name): Visibility | undefined => (isPublic(name) ? "public" : isPrivate(name) ? "private" : undefined),
    mayHaveConstant: names.constants === undefined ? null : listed(names.constants),
  };
}

/** Lets a native module tell a name that Ruby lacks from one that is only missing here. */
export function describeRealModule(module: RModule): void {
  const name = module.displayName;
  const names = RECORDED.get(name);
  if (!names) return;
  const description = descriptions.get(name) ?? describe(names);
  descriptions.set(name, description);
  module.declares = description.declares;
  module.mayHaveConstant = description.mayHaveConstant;
}
