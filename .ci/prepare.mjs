// npm runs `prepare` to pack the project and to install it from git or a folder, which need a build,
// and also after installing the project's own dependencies, which does not.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_command, npm_config_global, npm_config_global_prefix, npm_config_local_prefix, npm_package_name } =
  process.env;
const isHere = (path) => path !== undefined && existsSync(path) && realpathSync(path) === realpathSync(".");
const isGlobal = npm_config_global === "true";
const inNpmsClone = basename(process.cwd()).startsWith("git-clone");

// To install from git globally, npm links its temporary clone into place, and would then unpack the package over it.
if (isGlobal && inNpmsClone && !isHere(npm_config_local_prefix)) {
  const places = ["lib/node_modules", "node_modules"].map((folder) =>
    join(npm_config_global_prefix, folder, npm_package_name),
  );
  for (const link of places.filter(isHere)) {
    unlinkSync(link);
    mkdirSync(link);
  }
}

const wantsPackage = ["pack", "publish", "link"].includes(npm_command) || (isGlobal && !inNpmsClone);

if (wantsPackage || !isHere(npm_config_local_prefix)) {
  // npm's own standard output is the tarball's name, so the build's goes to standard error.
  const command = "node .ci/install.mjs && npm run -s build && npm run -s build:package";
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
