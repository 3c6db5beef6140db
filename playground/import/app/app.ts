import type { ModelInfo, TableInfo } from "../../scenario/result.ts";

export interface AppFile {
  /** With `/` between its parts. Any folders above the app's root are ignored. */
  path: string;
  text: string;
}

export interface AppNote {
  /** A warning says that answers may differ from the app's. */
  level: "note" | "warning";
  message: string;
  file?: string;
  line?: number;
}

export interface AppModel {
  name: string;
  table: string;
  file: string;
  line: number;
}

/** A piece of the app's code, and where it starts when all the pieces are joined. */
export interface AppSource extends AppFile {
  firstLine: number;
}

/** A loaded app, as plain data. */
export interface App {
  /** The models that can be tried, by name. Empty where the folder holds no app: `notes` then says why. */
  models: AppModel[];
  notes: AppNote[];
  tables: TableInfo[];
  /** There was no `db/schema.rb`, so `tables` is a guess from the models. */
  schemaInferred: boolean;
  /** Every Active Record class. Positions count lines through `sources`. */
  described: ModelInfo[];
  sources: AppSource[];
  /** The first lines of the statements that could not be loaded. */
  failedLines: number[];
  /** Tables whose spelling comes from inflections that were not read. */
  tableNames: [model: string, table: string][];
}

const MODEL_FILE = /(?:^|\/)app\/models\/.+\.rb$/;
const SCHEMA_FILE = /(?:^|\/)db\/(?:schema\.rb|structure\.sql)$/;
const FOREIGN_FOLDER = /(?:^|\/)(?:node_modules|vendor\/bundle|\.git)\//;

/** Whether `loadApp` wants a file. Of `db/structure.sql` it needs only the path: its text may be left empty. */
export function isAppFile(path: string): boolean {
  return (MODEL_FILE.test(path) || SCHEMA_FILE.test(path)) && !FOREIGN_FOLDER.test(path);
}
