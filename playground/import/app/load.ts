import { tableize } from "../../active-record/inflector.ts";
import type { Engine } from "../../scenario/engine-api.ts";
import { inferSchema } from "../../scenario/infer/schema.ts";
import { type Piece, rangeOf, readPiece } from "../../scenario/infer/source/bodies.ts";
import { Outline } from "../../scenario/infer/source/outline.ts";
import type { ModelInfo, Note, TableInfo } from "../../scenario/result.ts";
import type { App, AppFile, AppModel, AppNote, AppSource } from "./app.ts";
import { type AppFiles, sortFiles } from "./files.ts";
import { loadModels } from "./load-models.ts";
import { loadSchema } from "./load-schema.ts";
import { isLoadable } from "./roles.ts";
import { inFile, rememberOutline } from "./sources.ts";

/**
 * Reads an app's schema and models without booting it. Whatever cannot be loaded is left out with a note, and the
 * rest goes on.
 *
 * @example
 * const app = loadApp([{ path: "db/schema.rb", text }, { path: "app/models/user.rb", text: user }], engine);
 * engine.run(scenarioForModel(app, "User", engine));
 */
export function loadApp(given: AppFile[], engine: Engine): App {
  const files = sortFiles(given);
  const notes: AppNote[] = [];
  const { sources, outline } = readSources(files.models, engine, notes);
  const note = ({ level, message, at }: Note) => {
    const place = inFile(sources, at);
    notes.push({ level, message, file: place?.file, line: place?.at.line });
  };
  const loaded = files.schema ? loadSchema(files.schema, engine, notes) : null;
  const first = loadModels(outline, engine, new Map());
  const tableNames = respelledTables(first.described, loaded ?? []);
  const { described, failed, notes: remarks } = tableNames.size > 0 ? loadModels(outline, engine, tableNames) : first;
  remarks.toSorted((a, b) => (a.at?.line ?? 0) - (b.at?.line ?? 0)).forEach(note);
  const tables = loaded ?? inferTables(described, sources, engine);
  const names = new Set(tables.map((table) => table.name));

  const models: AppModel[] = [];
  for (const model of described) {
    const place = inFile(sources, model.at);
    if (model.table === null || !place) continue;
    if (names.has(model.table))
      models.push({ name: model.name, table: model.table, file: place.file, line: place.at.line });
    else
      note({
        level: "note",
        message: `${model.name} cannot be tried: the schema has no table ${model.table}.`,
        at: model.at,
      });
  }
  for (const body of outline.pieces.flatMap((piece) => piece.bodies)) {
    if (!body.superclass || isLoadable(outline, body.name) || !names.has(tableize(body.node.name))) continue;
    const message = `${body.name} is left out: it inherits from ${body.superclass}, which is not under app/models.`;
    note({ level: "note", message, at: rangeOf(body.node, body.piece) });
  }
  notes.unshift(...overallNotes(files, loaded, models));
  return {
    models: models.sort((a, b) => (a.name < b.name ? -1 : 1)),
    notes,
    tables,
    schemaInferred: loaded === null,
    described,
    sources,
    failedLines: [...failed],
    tableNames: [...tableNames],
  };
}

/** An acronym among the app's inflections, which are not read, makes `github_users` of `GitHubUser`. */
function respelledTables(models: ModelInfo[], tables: TableInfo[]): Map<string, string> {
  const letters = (name: string) => name.replaceAll("_", "");
  const names = new Set(tables.map(({ name }) => name));
  const spellings = new Map(tables.map(({ name }) => [letters(name), name]));
  return new Map(
    models.flatMap(({ name, table }) => {
      const actual = table === null || names.has(table) ? undefined : spellings.get(letters(table));
      return actual ? [[name, actual]] : [];
    }),
  );
}

function overallNotes(files: AppFiles, tables: TableInfo[] | null, models: AppModel[]): AppNote[] {
  const warning = (message: string): AppNote[] => [{ level: "warning", message }];
  if (files.models.length === 0) return warning("There is no Ruby file under app/models. Choose the app's top folder.");
  if (models.length === 0) return warning("No Active Record model with a table was found under app/models.");
  if (tables) return [];
  const why = files.schema
    ? "db/schema.rb did not load"
    : files.hasStructureSql
      ? "This app has db/structure.sql, which is not read"
      : "There is no db/schema.rb";
  const remedy = files.schema ? "" : " `SCHEMA_FORMAT=ruby bin/rails db:schema:dump` writes a db/schema.rb.";
  return warning(
    `${why}, so the schema is inferred from the models: it has no foreign keys, indexes or NOT NULL.${remedy}`,
  );
}

function readSources(files: AppFile[], { parser }: Engine, notes: AppNote[]) {
  const sources: AppSource[] = [];
  const pieces: Piece[] = [];
  let firstLine = 1;
  for (const { path, text } of files) {
    const piece = readPiece(parser, text, firstLine);
    if (piece.problem) {
      notes.push({
        level: "warning",
        message: `This file is left out: ${piece.problem.message}`,
        file: path,
        line: piece.problem.at.line,
      });
      continue;
    }
    sources.push({ path, text, firstLine });
    pieces.push(piece);
    firstLine += text.split("\n").length;
  }
  const outline = new Outline(pieces);
  rememberOutline(sources, outline);
  return { sources, outline };
}

function inferTables(models: ModelInfo[], sources: AppSource[], engine: Engine): TableInfo[] {
  const schema = inferSchema(models, { models: sources.map(({ text }) => text).join("\n") }, engine.parser);
  return engine.describe({ schema, models: "" }).schema;
}
