import { DEFAULT_VERSION, isRailsVersion, RAILS_VERSIONS, type RailsVersion } from "../scenario/scenario.ts";
import { EXPORT_FORMATS, type Job } from "./job.ts";
import { parseCommand, UsageError } from "./usage.ts";

export const RUN_HELP = `Runs each file and shows the SQL, the rows and what became of them.
A file is a scenario, a Rails bug report, or models and console lines as people paste them. - is standard input.

Usage: what-gets-deleted run [options] FILE...
       npm run -s scenario -- [options] FILE...

  --rails VERSION   ${RAILS_VERSIONS.join(", ")} (default: the file's own, else ${DEFAULT_VERSION})
  --real            run on real Rails ${DEFAULT_VERSION}, in WebAssembly, instead of the instant engine
  --json            print one result a line, and exit with 0 even where a scenario raised
  --link            print the share link, as a path
  --export FORMAT   print as ${EXPORT_FORMATS.join(", ")}

Exit status: 0, or 1 if a scenario raised or an assertion failed, or 2 if an option or a file cannot be used.`;

export interface RunOptions {
  files: string[];
  output: Exclude<Job["output"], "completed">;
  rails: RailsVersion | undefined;
  real: boolean;
}

function readOutput(flags: { json?: boolean; link?: boolean; export?: string }): RunOptions["output"] {
  if ([flags.json, flags.link, flags.export].filter((flag) => flag !== undefined).length > 1) {
    throw new UsageError("Choose one of --json, --link and --export.");
  }
  if (flags.export === undefined) return flags.json ? "json" : flags.link ? "link" : "text";
  const format = EXPORT_FORMATS.find((known) => known === flags.export);
  if (!format) throw new UsageError(`--export takes ${EXPORT_FORMATS.join(", ")}, not '${flags.export}'.`);
  return format;
}

function readVersion(text: string | undefined): RailsVersion | undefined {
  // A release such as 8.0.2 stands for its series.
  const version = text?.replace(/^(\d+\.\d+)(\.\d+)+$/, "$1");
  if (version === undefined || isRailsVersion(version)) return version;
  throw new UsageError(`--rails takes ${RAILS_VERSIONS.join(", ")}, not '${text}'.`);
}

/** Null where help is asked for. */
export function readRunOptions(args: string[]): RunOptions | null {
  const { values, positionals: files } = parseCommand(args, {
    rails: { type: "string" },
    real: { type: "boolean" },
    json: { type: "boolean" },
    link: { type: "boolean" },
    export: { type: "string" },
  });
  if (values.help) return null;
  const output = readOutput(values);
  const rails = readVersion(values.rails);
  const { real = false } = values;
  if (files.length === 0) throw new UsageError("Name a file to run.");
  if (real && rails && rails !== DEFAULT_VERSION) throw new UsageError(`--real runs only Rails ${DEFAULT_VERSION}.`);
  if (real && (values.link || values.export)) throw new UsageError("--real does not go with --link or --export.");
  return { files, output, rails: real ? DEFAULT_VERSION : rails, real };
}
