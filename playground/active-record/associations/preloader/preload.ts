/** `includes` and `preload`: a tree of associations, loaded level by level. */
import type { Model } from "../../model.ts";
import type { ModelRecord } from "../../record/record.ts";
import type { Branch } from "../../relation/values.ts";
import { DirectLoader } from "./direct-loader.ts";
import { groupBy, type Loader, modelsOnTheWay } from "./loader.ts";
import { loadersFor } from "./through-loader.ts";

interface Step {
  branch: Branch;
  loaders: Loader[];
  /** The records come from a polymorphic association, so not all of them need have the next one. */
  polymorphic: boolean;
}

function stepFor(records: ModelRecord[], branch: Branch, mixed: boolean): Step {
  const owners = mixed ? records.filter(({ model }) => model.reflections.has(branch.name)) : records;
  const polymorphic = owners.some(({ model }) => model.reflections.get(branch.name)?.isPolymorphic);
  return { branch, loaders: loadersFor(owners, branch.name, null), polymorphic };
}

function likelyModels(parents: Model[], branches: readonly Branch[]): Model[] {
  return branches.flatMap(({ name, children }) => {
    const reflections = parents
      .flatMap((model) => model.reflections.get(name) ?? [])
      .filter((one) => !one.isPolymorphic);
    return [
      ...reflections.flatMap(modelsOnTheWay),
      ...likelyModels(
        reflections.map(({ klass }) => klass),
        children,
      ),
    ];
  });
}

const runnable = ({ loaders }: Step) => loaders.flatMap((loader) => loader.runnable()).filter(({ hasRun }) => !hasRun);

/** Tables that a later level will query too: waiting for it may save a query. */
function tablesWantedLater(step: Step): string[] {
  const now = runnable(step).map(({ klass }) => klass);
  const own = step.loaders.flatMap((loader) => loader.futureModels());
  const below = likelyModels(
    step.loaders.map(({ klass }) => klass),
    step.branch.children,
  );
  return [...own, ...below].filter((model) => !now.includes(model)).map(({ tableName }) => tableName);
}

export function preload(records: ModelRecord[], branches: readonly Branch[]): void {
  let steps = records.length ? branches.map((branch) => stepFor(records, branch, false)) : [];
  while (steps.length > 0) {
    const ready = steps.flatMap(runnable);
    const later = steps.flatMap(tablesWantedLater);
    const unshared = ready.filter(({ klass }) => !later.includes(klass.tableName));
    const loaders = unshared.length ? unshared : ready;
    const direct = loaders.filter((loader) => loader instanceof DirectLoader);
    for (const similar of groupBy(direct, ({ queryKey }) => queryKey).values()) {
      DirectLoader.loadTogether(similar);
      for (const loader of similar) loader.run();
    }
    for (const loader of loaders) loader.run();
    const done = steps.filter((step) => step.loaders.every(({ hasRun }) => hasRun));
    const next = done.flatMap(({ branch, loaders: own, polymorphic }) =>
      branch.children.map((child) =>
        stepFor(
          own.flatMap((loader) => loader.loadedRecords()),
          child,
          polymorphic,
        ),
      ),
    );
    steps = [...steps.filter((step) => !done.includes(step)), ...next];
  }
}
