import { resolve } from "node:path";

/** `npm run` moves to the package's root, but a relative path means the folder in which the command was typed. */
export function fromCaller(path: string): string {
  const { INIT_CWD, npm_package_name } = process.env;
  return resolve(INIT_CWD && npm_package_name === "what-gets-deleted" ? INIT_CWD : ".", path);
}
