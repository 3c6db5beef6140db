import { runCommand } from "./run-command.ts";
import { runAsProcess } from "./usage.ts";

await runAsProcess(runCommand);
