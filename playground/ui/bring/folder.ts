import { messageOf } from "../../error-message.ts";
import { type AppFile, isAppFile } from "../../import/app/app.ts";
import { textOf } from "./bring-text.ts";

/** A file of a folder, which has been listed but not opened. */
export interface Listed {
  path: string;
  open(): Promise<File>;
}

/** Never the home of an app's models, and slow to list. */
const PASSED_OVER = /^(\..*|node_modules|vendor|tmp|log|storage|public)$/;
/** Deep enough for an app in a repository's subfolder, and for its engines. */
const DEEPEST_SEARCH = 5;

export function listChosen(files: FileList): Listed[] {
  return [...files].map((file) => ({ path: file.webkitRelativePath, open: async () => file }));
}

export async function listDropped(entries: FileSystemEntry[], depth = 0): Promise<Listed[]> {
  const lists = entries.map(async (entry): Promise<Listed[]> => {
    const path = entry.fullPath.replace(/^\//, "");
    if (isFile(entry)) return [{ path, open: () => new Promise((resolve, reject) => entry.file(resolve, reject)) }];
    const wanted =
      path.includes("app/models") || depth === 0 || (depth < DEEPEST_SEARCH && !PASSED_OVER.test(entry.name));
    return wanted && isFolder(entry) ? listDropped(await childrenOf(entry), depth + 1) : [];
  });
  return (await Promise.all(lists)).flat();
}

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;
const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives at most a hundred entries a call.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

/** Reads the schema and the models, and no other file. One that cannot be read is left out and reported. */
export async function readAppFiles(listed: Listed[]): Promise<{ files: AppFile[]; unread: string[] }> {
  const files: AppFile[] = [];
  const unread: string[] = [];
  const reads = listed
    .filter(({ path }) => isAppFile(path))
    .map(async ({ path, open }) => {
      try {
        files.push({ path, text: path.endsWith(".sql") ? "" : await textOf(await open()) });
      } catch (error) {
        unread.push(`${path} was left out. ${messageOf(error)}`);
      }
    });
  await Promise.all(reads);
  return { files: files.sort((left, right) => (left.path < right.path ? -1 : 1)), unread };
}
