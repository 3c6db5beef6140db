export interface Figure {
  what: string;
  /** Both sides, as they were measured. */
  measured: string;
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function elapsed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Takes turns between the sides, so that a change in the machine's load falls on all of them. */
export async function medians(rounds: number, ...sides: (() => number | Promise<number>)[]): Promise<number[]> {
  const samples = sides.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) samples[index].push(await side());
  }
  return samples.map(median);
}

const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString("en");

export const time = (milliseconds: number) =>
  milliseconds < 1000 ? `${rounded(milliseconds)} ms` : `${rounded(milliseconds / 1000)} s`;

export const speedUp = (what: string, instant: number, real: number, atLeast: number): Figure => ({
  what,
  measured: `${time(instant)}; real Rails ${time(real)}`,
  value: real / instant,
  unit: "× faster",
  atLeast,
});

export const passes = ({ value, atLeast = -Infinity, atMost = Infinity }: Figure) =>
  value >= atLeast && value <= atMost;

export const TABLE_HEAD = "| what | measured | result | target | |\n| --- | --- | --- | --- | --- |";

export function tableRow(figure: Figure): string {
  const { what, measured, value, unit, atLeast, atMost } = figure;
  const target = atLeast === undefined ? `at most ${rounded(atMost)}` : `at least ${rounded(atLeast)}`;
  return `| ${what} | ${measured} | ${rounded(value)}${unit} | ${target} | ${passes(figure) ? "pass" : "FAIL"} |`;
}
