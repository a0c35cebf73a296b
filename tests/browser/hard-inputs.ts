// Inputs that strain a worker.

/** A billion states, each of which takes some work. */
const ENDLESS = `MODULE main
VAR n : 0..1000000000;
ASSIGN init(n) := 0;
next(n) := (n + 1 + ${Array(100).fill("(n * 0) mod 7").join(" + ")}) mod 1000000000;`;
export const LONG_CHECK = { f: 'G F "n = 0"', model: ENDLESS, budget: "40000000" };

export const NESTED = {
  parentheses: `${"(".repeat(990)}a${")".repeat(990)}`,
  operators: `${"X ".repeat(990)}a`,
  alternation: `${"a & (a | (".repeat(240)}a${"))".repeat(240)}`,
  tests: `${"<(".repeat(300)}a${")?> a".repeat(300)}`,
};
