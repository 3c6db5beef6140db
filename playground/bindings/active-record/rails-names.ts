/** The method names that Rails 8.0.2 has, so that one missing here is `Unsupported` and only the rest `NoMethodError`. */
import recorded from "./rails-names.json" with { type: "json" };

function listed(names: string): (name: string) => boolean {
  let set: Set<string> | undefined;
  return (name) => {
    set ??= new Set(names.split(" "));
    return set.has(name);
  };
}

export const recordHas = listed(recorded.record);
export const modelHas = listed(recorded.model);
export const relationHas = listed(recorded.relation);
export const proxyHas = listed(recorded.proxy);

/** The relation methods that a model class passes on to `all`. */
export const QUERYING_METHODS = recorded.querying.split(" ");
