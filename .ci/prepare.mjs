// npm runs `prepare` to pack the project and to install it from git or a folder, which need a build,
// and also after installing the project's own dependencies, which does not.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_command, npm_config_global, npm_config_global_prefix, npm_config_local_prefix, npm_package_name } =
  process.env;
const isHere = (path) => path !== undefined && existsSync(path) && realpathSync(path) === realpathSync(".");
const isGlobal = npm_config_global === "true";
const inNpmsClone = basename(process.cwd()).startsWith("git-clone");

/**
 * To install from git globally, npm replaces the package's folder with a link to its temporary clone, by mistake.
 * That loses the dependencies that it has unpacked there, and the package would be unpacked over the clone.
 */
function restoreGlobalFolder() {
  const places = ["lib/node_modules", "node_modules"].map((path) =>
    join(npm_config_global_prefix, path, npm_package_name),
  );
  const folder = places.find(isHere);
  if (!folder) return;
  unlinkSync(folder);
  for (const [path, { dev, devOptional }] of Object.entries(
    JSON.parse(readFileSync("package-lock.json", "utf8")).packages,
  )) {
    if (path !== "" && !dev && !devOptional && existsSync(path)) cpSync(path, join(folder, path), { recursive: true });
  }
}

const wantsPackage = ["pack", "publish", "link"].includes(npm_command) || (isGlobal && !inNpmsClone);

if (wantsPackage || !isHere(npm_config_local_prefix)) {
  // npm's own standard output is the tarball's name, so the build's goes to standard error.
  const command = "node .ci/install.mjs && npm run -s build && npm run -s build:package";
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
  if (isGlobal && inNpmsClone) restoreGlobalFolder();
}
