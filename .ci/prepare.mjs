// npm runs `prepare` to pack the project and to install it from git, which need a build,
// and also after installing the project's own dependencies, which does not.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";

const { npm_command, npm_config_local_prefix = "." } = process.env;
const installsOwnDependencies =
  !["pack", "publish", "link"].includes(npm_command) && realpathSync(npm_config_local_prefix) === realpathSync(".");

if (!installsOwnDependencies) {
  // npm's own standard output is the tarball's name, so the build's goes to standard error.
  const command = "node .ci/install.mjs && npm run -s build && npm run -s build:package";
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
