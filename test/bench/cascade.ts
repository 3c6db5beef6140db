import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import initSqlJs from "sql.js";
import { formatScenario } from "../../playground/scenario/file.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { readScenario } from "../conformance/cases.ts";
import { warmEngines } from "./engines.ts";
import { elapsed, type Figure, medians, speedUp, time } from "./measure.ts";

const CASCADE_FILE = join(import.meta.dirname, "cascade.rb");
const COMMAND = join(import.meta.dirname, "../../playground/cli/scenario.ts");
const CASCADE = readScenario(CASCADE_FILE);
const TENFOLD = { ...CASCADE, data: CASCADE.data.replace("100.times", "1000.times") };

/** The schema of cascade.rb as Rails creates it. */
const TABLES = `
  PRAGMA foreign_keys = ON;
  CREATE TABLE libraries (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, name varchar);
  CREATE TABLE shelves (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, library_id integer REFERENCES libraries (id));
  CREATE INDEX index_shelves_on_library_id ON shelves (library_id);
  CREATE TABLE books (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, shelf_id integer REFERENCES shelves (id), title varchar);
  CREATE INDEX index_books_on_shelf_id ON books (shelf_id);`;

export async function cascade(): Promise<Figure[]> {
  const { engine, rails } = await warmEngines([CASCADE]);
  const [instant, real] = await medians(
    3,
    () => elapsed(() => engine.run(CASCADE)),
    () => elapsed(() => rails.run(CASCADE)),
  );
  rails.close();
  return [speedUp("The cascade, warm", instant, real, 20)];
}

export async function commandLine(): Promise<Figure[]> {
  const side =
    (...flags) =>
    () =>
      elapsed(() => runCommand([...flags, CASCADE_FILE]));
  const [instant, real] = await medians(3, side(), side("--real"));
  return [speedUp("The cascade, as a whole process", instant, real, 10)];
}

export async function replay(): Promise<Figure[]> {
  const [engine, sqlite] = await Promise.all([loadEngine(), initSqlJs()]);
  const { log, startRows } = engine.run(CASCADE);
  const statements = log.flatMap((entry) => entry.sql ?? []);

  function runPhase(): number {
    const starts = new Map();
    engine.run(CASCADE, { onPhase: (phase) => starts.set(phase, performance.now()) });
    return starts.get("done") - starts.get("run");
  }

  async function bareReplay(): Promise<number> {
    const database = new sqlite.Database().run(`${TABLES} BEGIN`);
    for (const table of ["libraries", "shelves", "books"]) {
      for (const { values } of startRows[table]) {
        database.run(`INSERT INTO ${table} VALUES (${Object.keys(values).map(() => "?")})`, Object.values(values));
      }
    }
    database.run("COMMIT");
    const taken = await elapsed(() => {
      for (const sql of statements) database.exec(sql);
    });
    database.close();
    return taken;
  }

  const [own, bare] = await medians(11, runPhase, bareReplay);
  const what = `Its \`run\` phase against a bare replay of its ${statements.length.toLocaleString("en")} statements`;
  return [{ what, measured: `${time(own)}; replay ${time(bare)}`, value: own / bare, unit: "×", atMost: 4 }];
}

export async function scaling(): Promise<Figure[]> {
  const engine = await loadEngine();
  const side = (scenario) => () => elapsed(() => assertFinished(engine.run(scenario)));
  await side(CASCADE)();
  const [once, tenfold] = await medians(5, side(CASCADE), side(TENFOLD));

  const folder = mkdtempSync(join(tmpdir(), "bench-"));
  writeFileSync(join(folder, "tenfold.rb"), formatScenario(TENFOLD));
  const [small, large] = [CASCADE_FILE, join(folder, "tenfold.rb")].map(peakMegabytes);
  rmSync(folder, { recursive: true });

  const memory = `${large} MB; once ${small} MB`;
  return [
    {
      what: "Ten times the cascade: time",
      measured: `${time(tenfold)}; once ${time(once)}`,
      value: tenfold / once,
      unit: "×",
      atMost: 12,
    },
    { what: "Ten times the cascade: memory", measured: memory, value: large / small, unit: "×", atMost: 12 },
    { what: "Ten times the cascade: peak memory", measured: memory, value: large, unit: " MB", atMost: 1000 },
  ];
}

function assertFinished({ error, tables }): void {
  if (error || tables.books.length > 0) throw new Error(`The cascade did not finish: ${error?.message}`);
}

/** Gives the lines that the command printed, the first of which is its result. */
function runCommand(args: string[], nodeFlags: string[] = []): string[] {
  const output = execFileSync(process.execPath, [...nodeFlags, COMMAND, "--json", ...args], { maxBuffer: 2 ** 30 });
  const lines = output.toString().trim().split("\n");
  if (!lines[0].includes('"error":null')) assertFinished(JSON.parse(lines[0]));
  return lines;
}

function peakMegabytes(file: string): number {
  const report = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const kibibytes = runCommand([file], ["--import", `data:text/javascript,${encodeURIComponent(report)}`]).at(-1);
  return Math.round((Number(kibibytes) * 1024) / 1e6);
}
