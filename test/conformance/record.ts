// npm run -s record -- FILE...   Writes what real Rails does with NAME.rb to NAME.8.0.json.
import { existsSync, writeFileSync } from "node:fs";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { formatRecording, readScenario, recordingPath } from "./cases.ts";
import { scenarioFiles } from "./scenario-files.ts";

const files = scenarioFiles(process.argv.slice(2), "npm run -s record -- FILE_OR_FOLDER...");
const rails = await startRealRails();
for (const file of files.filter((each) => !existsSync(recordingPath(each)))) {
  const outcome = await rails.run(readScenario(file));
  const { error } = outcome;
  const ending = error ? `${error.class} in ${error.phase}: ${error.message.split("\n", 1)[0]}` : "no error";
  if (error?.class === "LimitExceeded" || error?.class === "Crashed") {
    console.error(`not recorded: ${file} (${ending})`);
    process.exitCode = 1;
    continue;
  }
  writeFileSync(recordingPath(file), formatRecording(outcome), { flag: "wx" });
  console.log(`${recordingPath(file)} (${ending})`);
}
rails.close();
