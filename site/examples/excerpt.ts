const CLASS = /^(?:class|module) (\w+).*\n(?:.*\n)*?end$/gm;

/** Nothing but its `class` line and `belongs_to` lines without options, which a reader can guess. */
const isPlain = (code: string) => /^class .*\n(?: {2}belongs_to :\w+\n)*end$/.test(code);

/**
 * The classes that an example shows: those named, or else all that are not plain.
 *
 * @example shownModels(scenario.models, "Post Tagging")
 */
export function shownModels(models: string, names?: string): string {
  const classes = [...models.matchAll(CLASS)].map(([code, name]) => ({ code, name }));
  const wanted = names?.split(" ").filter((name) => name !== "");
  const missing = wanted?.find((name) => !classes.some((each) => each.name === name));
  if (missing) throw new Error(`There is no class ${missing} to show.`);
  return classes
    .filter(({ code, name }) => (wanted ? wanted.some((each) => each === name) : !isPlain(code)))
    .map(({ code }) => code)
    .join("\n\n");
}

/** The `params` section as the browser sent it, without the file's comment marks. */
export const requestBody = (params: string): string => params.replace(/^# ?/gm, "");
