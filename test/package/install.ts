/**
 * Installs the last commit as a user would, from `npm pack`'s tarball and from a git URL, and tries each install on
 * the machine's own Node. It needs the registry and takes minutes, so it is no part of `npm test`.
 */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { difference } from "../../playground/scenario/agreement.ts";

const root = mkdtempSync(join(tmpdir(), "install-test-"));
const clone = join(root, "clone");
const cases = globSync(resolve("test/conformance/cases/{questions,features,reports}/*.rb"));

// npm has put the project's own Node and tools in reach, which a user lacks.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|INIT_CWD)/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28, stdio: ["ignore", "pipe", "pipe"] });

async function step(name, work) {
  await work();
  console.log(`ok  ${name}`);
}

async function checkServer(bin, cwd) {
  const server = spawn(bin, ["--port", "0"], { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
    assert.match(await (await fetch(`${url}guides/dependent/`)).text(), /DELETE/);
    assert.equal((await fetch(`${url}playground/`)).status, 200);
    assert.equal((await fetch(`${url}nowhere/`)).status, 404);
  } finally {
    server.kill();
  }
}

function checkCases(lines, files) {
  assert.equal(lines.length, files.length);
  for (const [index, file] of files.entries()) {
    const recording = JSON.parse(readFileSync(file.replace(/rb$/, "8.0.json"), "utf8"));
    assert.equal(difference(recording, JSON.parse(lines[index])), null, file);
  }
}

async function checkInstall(name, source) {
  const project = join(root, name);
  const bin = join(project, "node_modules/.bin/what-gets-deleted");
  const command = (...args) => run(project, bin, ...args).trimEnd();
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  cpSync("test/package/fixtures", project, { recursive: true });

  await step(`${name}: installs`, () => run(project, "npm", "install", source));
  await step(`${name}: tells its version`, () => assert.equal(command("--version"), manifest.version));
  await step(`${name}: serves the site`, () => checkServer(bin, project));
  await step(`${name}: agrees on ${cases.length} cases`, () =>
    checkCases(command("run", "--json", ...cases).split("\n"), cases),
  );
  await step(`${name}: runs real Rails`, () => checkCases([command("run", "--json", "--real", cases[0])], [cases[0]]));
  await step(`${name}: explains a paste`, () => assert.match(command("run", "app/models/tree.rb"), /Inferred schema/));
  await step(`${name}: checks an app`, () =>
    assert.throws(() => command("check", "."), { status: 1, stdout: /apples/ }),
  );
  await step(`${name}: is imported, with types`, () => {
    const options = ["--strict", "--module", "nodenext", "--target", "es2022"];
    run(project, process.execPath, resolve("node_modules/typescript/bin/tsc"), ...options, "uses-engine.ts");
    assert.equal(run(project, "node", "uses-engine.js"), readFileSync(join(project, "uses-engine.txt"), "utf8"));
  });
}

try {
  console.log(`Node ${run(root, "node", "--version").trim()}`);
  run(".", "git", "clone", "--quiet", ".", clone);
  await checkInstall("tarball", join(clone, run(clone, "npm", "pack", "--silent").trim()));
  await checkInstall("git", `git+${pathToFileURL(clone)}`);
  await step("git: installs globally, runs and serves", () => {
    run(root, "npm", "install", "--global", "--prefix", join(root, "global"), `git+${pathToFileURL(clone)}`);
    const bin = join(root, "global/bin/what-gets-deleted");
    checkCases([run(root, bin, "run", "--json", "--real", cases[0])], [cases[0]]);
    return checkServer(bin, root);
  });
} finally {
  rmSync(root, { recursive: true, force: true });
}
