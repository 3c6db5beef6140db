import type { RubyParser } from "../../ruby/parser.ts";
import { EMPTY_SCENARIO, type RailsVersion, type Scenario } from "../../scenario/scenario.ts";
import { definedName, type Kind, kindOf } from "./kinds.ts";
import type { Notes } from "./lines.ts";
import { modelsSection, refuseBareDeclaration } from "./models.ts";
import { runsMigration, schemaSection } from "./schema.ts";
import { pinnedVersion, settingLines } from "./script-settings.ts";
import { dataAndRun } from "./starting-rows.ts";
import type { Statement } from "./statements.ts";

export function sortIntoSections(
  statements: Statement[],
  parser: RubyParser,
  notes: Notes,
): { scenario: Scenario; rails: RailsVersion | undefined } {
  const migrations = statements.filter((statement) => kindOf(statement) === "migration");
  const kinds = statements.map((statement) => (runsMigration(statement, migrations) ? "schema" : kindOf(statement)));
  const ofKind = (...wanted: Kind[]) => statements.filter((_, index) => wanted.some((kind) => kind === kinds[index]));
  const setAside = (what: string, kind: Kind) => {
    for (const { lines } of ofKind(kind)) notes.setAside(what, lines);
  };

  const [bare] = ofKind("declaration");
  if (bare && ofKind("model").length === 0) refuseBareDeclaration(bare);
  setAside("declarations that stand outside any class", "declaration");
  setAside("the script's boilerplate", "boilerplate");
  setAside("a controller: copy what its action does into Run", "controller");

  const models = modelsSection(ofKind("model"), notes);
  const settings = settingLines(ofKind("boilerplate"), ofKind("setting"), models, notes);
  const modelNames = new Set(ofKind("model").flatMap((statement) => definedName(statement) ?? []));
  // Minitest runs its classes when the rest of the script has.
  const code = [...ofKind("code"), ...ofKind("test")];
  return {
    rails: pinnedVersion(ofKind("boilerplate"), notes),
    scenario: {
      ...EMPTY_SCENARIO,
      schema: schemaSection(ofKind("schema", "migration"), statements, parser, notes),
      models: settings && models ? `${settings}\n${models}` : settings + models,
      ...dataAndRun(code, modelNames, parser, notes),
    },
  };
}
