// In Firefox and WebKit, someone types, clicks, shares and reloads in each view.

import { CROSSING, fragment, type State } from "../playground";
import { read } from "../repository";
import { inEachBrowser, part, test, type Visitor } from "./visitor";

interface View {
  name: string;
  start: State;
  /** The text that is typed, by the field's test id. */
  typed: Record<string, string>;
  clicked: string[];
  /** Checks what the typing and clicking lead to, which the start does not show. */
  outcome(visitor: Visitor): Promise<void>;
}

const VIEWS: View[] = [
  {
    name: "Check",
    start: {},
    typed: { formula: "G F{<=x} tick", model: "s {tick} -> t\nt {} -> s" },
    clicked: ["Edit in the picture", "Add a state"],
    outcome: async (visitor) => {
      await visitor.says("holds");
      await visitor.sees(`${part("graph")} [data-state] ~ [data-state] ~ [data-state]`);
    },
  },
  {
    name: "SMV",
    start: { model: CROSSING, f: "tt" },
    typed: { formula: "G gate.up" },
    clicked: ["Replay"],
    outcome: (visitor) => visitor.sees(`${part("simulator")} table`, "crossing"),
  },
  {
    name: "Automata",
    start: { mode: "automata" },
    typed: { formula: "<(a;b)*> done" },
    clicked: ["As in the paper"],
    outcome: async (visitor) => {
      await visitor.sees(part("delta"), "δ(0₂)");
      await visitor.sees(`${part("nba")} svg`, "done");
    },
  },
  {
    name: "Trace",
    start: { mode: "trace", f: "ff" },
    typed: { formula: "G F a", word: "{a} ({})^w" },
    clicked: ["a at 1"],
    outcome: (visitor) => visitor.says("holds"),
  },
  {
    name: "Compare",
    start: { mode: "compare" },
    typed: { formula: "F G p", second: "G F p" },
    clicked: ["⇅ Swap the two"],
    outcome: (visitor) => visitor.says("weaker"),
  },
  {
    name: "Synthesize",
    start: { mode: "synth", f: "G(in | out)", inputs: "in" },
    typed: { formula: "G(in <-> out)" },
    clicked: ["Controller (Moore)"],
    outcome: (visitor) => visitor.says("unrealizable"),
  },
  {
    name: "Pipeline",
    start: {},
    typed: { formula: "G F{<=x} work" },
    clicked: ["Pipeline", "Next step"],
    outcome: async (visitor) => {
      await visitor.sees(part("stage"), "Step 2 of");
      await visitor.sees(part("stage"), "work");
    },
  },
  {
    name: "Exercise",
    start: { mode: "exercise", sheet: read("web/examples/first-steps.sheet") },
    typed: { answer: "req -> F resp" },
    clicked: ["Open in Trace"],
    outcome: (visitor) => visitor.sees(part("grid"), "resp"),
  },
  {
    name: "Author",
    start: { mode: "author", f: "G a" },
    typed: { task: "At some point, calm.", formula: "F calm" },
    clicked: ["Try it as a student"],
    outcome: (visitor) => visitor.sees("main", "At some point, calm."),
  },
  {
    name: "Practice",
    start: { mode: "practice", seed: "2" },
    typed: { answer: "1" },
    clicked: ["Open in Trace"],
    outcome: (visitor) => visitor.sees(part("grid"), "coin"),
  },
  {
    name: "Tour",
    start: {},
    typed: { formula: "F work" },
    clicked: ["Tour", "Next lesson"],
    outcome: (visitor) => visitor.sees("main", "Lesson 2 of"),
  },
];

inEachBrowser(() => {
  for (const view of VIEWS) {
    test(`${view.name} takes keys and clicks, and keeps them in a reload and a link`, async ({ visit, site }) => {
      let link = "";
      await visit(async (visitor) => {
        await visitor.open(site.url + fragment(view.start));
        for (const [field, text] of Object.entries(view.typed)) await visitor.type(field, text);
        for (const button of view.clicked) {
          await visitor.settled();
          await visitor.click(button);
        }
        await view.outcome(visitor);
        await visitor.settled();
        await visitor.screenshot(view.name);
        link = await visitor.share();
        await visitor.reload();
        await view.outcome(visitor);
      });
      await visit(async (visitor) => {
        await visitor.open(link);
        await view.outcome(visitor);
      });
    });
  }
});
