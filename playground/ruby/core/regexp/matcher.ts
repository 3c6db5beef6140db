/** A backtracking matcher that is charged for its steps. JavaScript's own cannot be stopped once it has begun. */
import type { Budget } from "../../budget.ts";
import type { Pattern } from "./syntax.ts";

type Instruction =
  | { kind: "atom"; test: RegExp }
  /** Goes on at `first`, and at `second` if that fails. */
  | { kind: "split"; first: number; second: number }
  | { kind: "save"; slot: number }
  /** Loops back, unless this turn matched nothing. */
  | { kind: "loop"; slot: number; to: number }
  | { kind: "jump"; to: number }
  | { kind: "atomic" | "ahead" | "behind"; negated: boolean; program: Program }
  | { kind: "backreference"; group: number };

export type Program = Instruction[];

/** Group n starts at slot 2n and ends at slot 2n + 1. Loops keep their place in later slots. */
export type Slots = readonly (number | undefined)[];

export function compileRegexp(budget: Budget, pattern: Pattern, groupCount: number): Program {
  let freeSlot = groupCount * 2 + 2;

  function emitRepeat(program: Program, { min, max, lazy, body }: Extract<Pattern, { kind: "repeat" }>): void {
    for (let turn = 0; turn < min; turn++) emit(program, body);
    const endless = max === Number.POSITIVE_INFINITY;
    const splits: number[] = [];
    for (let turn = min; turn < (endless ? min + 1 : max); turn++) {
      const [start, slot] = [program.push({ kind: "jump", to: 0 }) - 1, freeSlot++];
      splits.push(start);
      if (endless) program.push({ kind: "save", slot });
      emit(program, body);
      if (endless) program.push({ kind: "loop", slot, to: start });
    }
    for (const at of splits) {
      const [first, second] = lazy ? [program.length, at + 1] : [at + 1, program.length];
      program[at] = { kind: "split", first, second };
    }
  }

  function emitChoice(program: Program, options: Pattern[][]): void {
    const exits = options.map((sequence, index) => {
      const split = { kind: "split" as const, first: program.length + 1, second: 0 };
      const exit = { kind: "jump" as const, to: 0 };
      const isLast = index === options.length - 1;
      if (!isLast) program.push(split);
      for (const part of sequence) emit(program, part);
      if (!isLast) split.second = program.push(exit);
      return exit;
    });
    for (const exit of exits) exit.to = program.length;
  }

  function emit(program: Program, part: Pattern): Program {
    budget.charge(4);
    if (part.kind === "atom" || part.kind === "backreference") program.push(part);
    else if (part.kind === "choice") emitChoice(program, part.options);
    else if (part.kind === "repeat") emitRepeat(program, part);
    else if (part.kind === "capture") {
      program.push({ kind: "save", slot: part.group * 2 });
      emit(program, part.body).push({ kind: "save", slot: part.group * 2 + 1 });
    } else program.push({ kind: part.kind, negated: part.negated, program: emit([], part.body) });
    return program;
  }

  return emit([], { kind: "capture", group: 0, body: pattern });
}

interface State {
  step: number;
  at: number;
  slots: Slots;
}

/** Ruby's look-behind has a bounded length, so only the last few places need be tried. */
function lookBehind(budget: Budget, program: Program, text: string, { at, slots }: State): State | null {
  for (let start = at; start >= Math.max(0, at - program.length * 2); start--) {
    const found = run(budget, program, text, { step: 0, at: start, slots }, at);
    if (found) return found;
  }
  return null;
}

/** Carries out one instruction. False where it fails. */
function advance(budget: Budget, instruction: Instruction, text: string, state: State, untried: State[]): boolean {
  state.step++;
  switch (instruction.kind) {
    case "atom": {
      instruction.test.lastIndex = state.at;
      const matches = instruction.test.test(text);
      state.at = instruction.test.lastIndex;
      return matches;
    }
    case "split":
      budget.charge();
      untried.push({ ...state, step: instruction.second });
      state.step = instruction.first;
      return true;
    case "save":
      budget.charge(1 + (state.slots.length >> 2));
      state.slots = Object.assign([...state.slots], { [instruction.slot]: state.at });
      return true;
    case "loop":
    case "jump":
      if (instruction.kind === "jump" || state.slots[instruction.slot] !== state.at) state.step = instruction.to;
      return true;
    case "backreference": {
      const [start, end] = state.slots.slice(instruction.group * 2);
      if (start === undefined || end === undefined || !text.startsWith(text.slice(start, end), state.at)) return false;
      budget.charge((end - start) >> 4);
      state.at += end - start;
      return true;
    }
    default: {
      const { kind, program, negated } = instruction;
      const found =
        kind === "behind"
          ? lookBehind(budget, program, text, state)
          : run(budget, program, text, { ...state, step: 0 });
      if (found) Object.assign(state, { slots: found.slots, at: kind === "atomic" ? found.at : state.at });
      return (found === null) === negated;
    }
  }
}

function run(budget: Budget, program: Program, text: string, start: State, mustEndAt?: number): State | null {
  const untried: State[] = [];
  for (let state: State | undefined = start; state; ) {
    const instruction = program[state.step];
    budget.charge();
    if (!instruction && (mustEndAt === undefined || state.at === mustEndAt)) return state;
    if (!instruction || !advance(budget, instruction, text, state, untried)) state = untried.pop();
  }
  return null;
}

/** The slots of the first match at or after a UTF-16 index. */
export function searchRegexp(budget: Budget, program: Program, text: string, from: number): Slots | null {
  for (let at = from; at <= text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
    const found = run(budget, program, text, { step: 1, at, slots: [at] });
    if (found) return found.slots;
  }
  return null;
}
