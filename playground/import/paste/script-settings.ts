/** What a bug report's boilerplate says about the Rails that it ran on. */
import { NEW_APP_SETTINGS } from "../../scenario/export/scaffolding.ts";
import { CURRENT_VERSIONS, type RailsVersion } from "../../scenario/scenario.ts";
import type { Notes } from "./lines.ts";
import { joinStatements, type Statement } from "./statements.ts";

const PINNED = /^[ \t]*gem[ (]+["'](?:rails|activerecord)["'],[ \t]*["'](?:~>|=)?[ \t]*(\d+\.\d+)/m;
const OTHER_DATABASE = /^[^#\n]*(?:adapter["']?[ \t]*(?::|=>)[ \t]*["':]|["'])(postg|mysql|trilogy)/m;
const OPTIONAL_PARENTS = "ActiveRecord::Base.belongs_to_required_by_default = false";

export function pinnedVersion(boilerplate: Statement[], notes: Notes): RailsVersion | undefined {
  const pinned = PINNED.exec(joinStatements(boilerplate))?.[1];
  const offered = CURRENT_VERSIONS.find((version) => version === pinned);
  if (pinned && !offered)
    notes.add(`The script is for Rails ${pinned}, which is not offered here, so the result may differ`);
  return offered;
}

/** The lines to put above the models, so that they behave as they did in the script. */
export function settingLines(boilerplate: Statement[], settings: Statement[], models: string, notes: Notes): string {
  const script = joinStatements(boilerplate);
  const connection = boilerplate.filter(({ code }) => /establish_connection|DATABASE_URL/.test(code));
  if (OTHER_DATABASE.test(joinStatements(connection)))
    notes.add("The script uses another database, and runs on SQLite here");

  const own = settings.filter(({ code }) => !NEW_APP_SETTINGS.includes(code));
  const loadsDefaults = own.length < settings.length || /^[^#\n]*load_defaults/m.test(script);
  if (!/establish_connection|Rails::Application/.test(script) || loadsDefaults) return joinStatements(own);

  notes.add("The script loads no app's defaults, so `belongs_to` is optional. Its other settings are a new app's here");
  const needsLine = /\bbelongs_to\b/.test(models) && !own.some(({ code }) => code.includes("belongs_to_required_by"));
  return (needsLine ? `${OPTIONAL_PARENTS}\n` : "") + joinStatements(own);
}
