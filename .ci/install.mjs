// Installs the locked dependencies, unless they are there already.
// Plain JavaScript, because it runs on the machine's own Node, before the project's has been installed.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  // The flags overrule what an outer npm command passes down, such as `install --global` or `pack --dry-run`.
  const command = "npm ci --include=dev --global=false --dry-run=false --no-audit --no-fund --loglevel=error";
  process.exitCode = spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1;
}
