import { type AppFile, isAppFile } from "./app.ts";

export interface AppFiles {
  /** Sorted by path, which starts at the app's root. */
  models: AppFile[];
  schema: AppFile | undefined;
  hasStructureSql: boolean;
}

const rootOf = (path: string) => path.replace(/(?:app\/models\/.+|db\/[^/]+)$/, "");

/** The files of the outermost app among them. An engine or a test's dummy app further down is left out. */
export function sortFiles(given: AppFile[]): AppFiles {
  const files = given
    .map(({ path, text }) => ({
      path: path.replaceAll("\\", "/"),
      text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"),
    }))
    .filter(({ path }) => isAppFile(path));
  const depth = (root: string) => root.split("/").length;
  const [root = ""] = files
    .filter(({ path }) => path.includes("app/models/"))
    .map(({ path }) => rootOf(path))
    .sort((a, b) => depth(a) - depth(b));
  const own = files
    .filter(({ path }) => rootOf(path) === root)
    .map(({ path, text }) => ({ path: path.slice(root.length), text }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  return {
    models: own.filter(({ path }) => path.startsWith("app/")),
    schema: own.find(({ path }) => path === "db/schema.rb"),
    hasStructureSql: own.some(({ path }) => path === "db/structure.sql"),
  };
}
