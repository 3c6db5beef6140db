import * as fc from "fast-check";

const LEAVES = [
  "1",
  "2",
  "nil",
  "false",
  ":s",
  '"t"',
  "a",
  "b",
  "@v",
  "[1, 2]",
  "{ k: 1 }",
  'raise("x")',
  "throw(:t, 3)",
];

/** `A`, `B` and `C` stand for smaller programs. Those in `<…>` are the body of a block or a loop. */
const FORMS = [
  "(A; B)",
  "(p(A); B)",
  "(a = A)",
  "(a, b = A)",
  "(@v ||= A)",
  "(A && B)",
  "(A || B)",
  "(if A then B else C end)",
  "(B unless A)",
  "(case A when 1, nil then B else C end)",
  "(case A; in [x, *] then B; in { k: } then k; else C; end)",
  "[A, *B]",
  '"#{A}"',
  "(return A if B; C)",
  "(return A unless B; C)",
  "(begin; A; rescue => e; p e.class; B; end)",
  "(begin; A; rescue; B; else; C; end)",
  "(begin; A; ensure; p :ensure; B; end)",
  "(n = 0; begin; A; rescue; (n += 1) < 2 ? retry : B; end)",
  "catch(:t) { <A> }",
  "[1, 2].map { |a| <A> }",
  "[[1, 2]].each { |c, b| <A> }",
  "-> { <A> }.call",
  "lambda { |b = 2| <A> }.call",
  "proc { <A> }.call",
  "twice(A) { |a| <B> }",
  "instance_exec(A) { |b| <B> }",
  "(for c in 1..2 do <A> end)",
  "(list = [1, 2]; while list.pop do <A> end)",
];

const EXITS = ["X", "X", "next X if a; 4", "break X unless b; 5", "(next if X); 6", "a && (break 7); X"];

/** Loops share their counters with those inside them unless each has its own. */
function program(depth) {
  const leaf = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaf;
  const inner = program(depth - 1);
  const compound = fc.tuple(fc.constantFrom(...FORMS), fc.constantFrom(...EXITS), inner, inner, inner);
  const filled = compound.map(([form, exit, A, B, C]) =>
    form
      .replace(/\b(n|list)\b/g, `$1${depth}`)
      .replace(/<([AB])>/, (_, name) => exit.replace("X", name))
      .replace(/\b[ABC]\b/g, (name) => ({ A, B, C })[name]),
  );
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: filled, weight: 5 });
}

/** A method of nested control flow, and a call of it. */
export const randomProgram = program(4).map(
  (body) => `def twice(v); [yield(v), yield(v)]; ensure; p :left; end; def go(a, b) = ${body}; [go(1, nil), @v]`,
);
