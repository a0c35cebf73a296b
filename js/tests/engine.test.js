// Runs in a folder outside the repository, in which the packed module has been installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { createEngine } from "pldl";

const [engine, other] = await Promise.all([createEngine(), createEngine()]);

/** @param {string} path */
const read = (path) => readFileSync(`${process.env.REPOSITORY}/${path}`, "utf8");

test("the requests of version 1 get their verdicts, and the answers fit the types", () => {
  let typed = 'import type { Request, Response } from "pldl";\n';
  for (const line of read("core/tests/frozen/answers-1.jsonl").trim().split("\n")) {
    /** @type {{ request: import("pldl").Request, answer: import("pldl").Response }} */
    const { request, answer } = JSON.parse(line);
    const [plain, explained] = [engine.answer(request), other.answer({ ...request, explain: true })];
    assert.deepEqual([plain.verdict, plain.optimum, plain.parameters], [answer.verdict, answer.optimum, answer.parameters]);
    typed += `(${JSON.stringify(request)}) satisfies Request;\n`;
    typed += `(${JSON.stringify([plain, explained])}) satisfies Response[];\n`;
  }
  writeFileSync("answers.ts", typed);
});

test("the callback sees progress, and stops the search by false or by an exception", () => {
  /** @type {import("pldl").Request} */
  const endless = { question: "sat", formula: "X[900000000] a & G (a -> X !a)" };
  let seen = 0;
  assert.equal(engine.answer(endless, (states) => (seen = states) < 50_000).verdict, "unknown");
  assert.ok(seen >= 50_000 && seen < 1_000_000);
  assert.throws(() => engine.answer(endless, () => assert.fail("enough")), /enough/);
  assert.equal(engine.answer({ question: "sat", formula: "a" }).verdict, "sat");
});

test("a request of the wrong shape throws, and leaves the engine sound", () => {
  // @ts-expect-error There is no such question.
  assert.throws(() => engine.answer({ question: "prove" }), /prove/);
  assert.throws(() => engine.answer({ question: "sat", formula: "F{<=x} a", set: { x: -1 } }));
  assert.equal(engine.answer({ question: "parse", formula: "a &" }).error?.input, "formula");
});

test("the deepest formula fits the stack", () => {
  const formula = `${"<(".repeat(500)}a${")?>a".repeat(500)}`;
  assert.equal(engine.answer({ question: "sat", formula, explain: true }).verdict, "sat");
});

test("the examples in the manual print what their comments say", () => {
  const examples = [...(read("docs/library.md") + read("js/package/README.md")).matchAll(/```js\n(.*?)```/gs)];
  assert.ok(examples.length >= 2);
  for (const [index, [, code]] of examples.entries()) {
    writeFileSync(`example-${index}.js`, code);
    const promised = [...code.matchAll(/console\.log.* \/\/ (.*\n)/g)].map(([, line]) => line).join("");
    assert.equal(execFileSync(process.execPath, [`example-${index}.js`], { encoding: "utf8" }), promised);
  }
});
