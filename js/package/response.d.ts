import type { Cell, Format } from "./request.js";

export type Verdict =
  | "holds" | "fails" | "sat" | "unsat" | "equivalent" | "stronger" | "weaker" | "incomparable"
  | "realizable" | "unrealizable" | "unknown";

/** `"inf"` says that every value of a box parameter works. */
export type Valuation = Record<string, number | "inf">;

/** A half-open range: of UTF-8 bytes in a text, or of positions in a word. */
export interface Span {
  start: number;
  end: number;
}

/** Fields that do not apply are left out. In prose, names and formulas stand in backticks. */
export interface Response {
  verdict?: Verdict;
  sentence?: string;
  /** A larger `budget` might supply what is missing. */
  exhausted?: boolean;
  /** Whether a formula for which no bound works fails even without its bounds. */
  failure?: "never" | "not_promptly";
  /** The formula in ASCII, equal for all spellings of one syntax tree. */
  formula?: string;
  parameters?: Record<string, "diamond" | "box" | "mixed">;
  reading?: { unicode: string; latex: string; fragment: string; size: number; propositions: string[]; pieces?: Piece[] };
  /** Values of the open parameters that work. */
  valuation?: Valuation;
  /** Every best valuation. */
  optimum?: Valuation[];
  /** The optimum in words. */
  best?: string;
  plot?: { across: string; up: string; columns: number[]; rows: number[]; holds: boolean[][]; best: [number, number][] };
  /** Violates the formula. For `compare`: satisfies the second formula and not the first. */
  counterexample?: Lasso;
  /** Satisfies the formula. For `compare`: the first and not the second. */
  witness?: Lasso;
  /** The path that refutes every bound at once, or those that refute better values. */
  examples?: { sentence: string; lasso: Lasso }[];
  valid?: boolean;
  controller?: string;
  counter_strategy?: string;
  machine?: Machine;
  /** One for each specification in the model. */
  results?: Response[];
  model?: ModelSummary;
  edited?: string;
  trace?: Trace;
  walks?: { picture: string; frames: { position: number; states: string[]; matched: boolean; sentence: string }[] }[];
  stages?: { title: string; explanation: string; size: string; formula?: string; pictures: string[] }[];
  /** Whether the attempt solves the exercise. `sentence` gives the reason. */
  correct?: boolean;
  pictures?: Picture[];
  notes: Message[];
  error?: Message;
}

export interface Message {
  message: string;
  line: number;
  column: number;
  input?: "formula" | "second" | "assumption" | "model" | "word" | "attempt";
  span?: Span;
  related?: Span;
  fix?: { span: Span; replacement: string };
}

/** A prefix, then a cycle that repeats for ever. Positions count from 0 through both. */
export interface Lasso {
  prefix: Step[];
  cycle: Step[];
  propositions: string[];
  /** The lasso in the syntax of words. */
  word: string;
  blocks?: Block[];
  /** The values at which this very word shows what it is meant to show. */
  valuation?: Valuation;
  /** If the path is too long to write out: how often each pump has to be taken. */
  repeat?: number;
  /** Where an obligation runs out. */
  window?: Span & { sentence: string; caption: string };
  /** The id of its timeline. */
  picture?: string;
}

export interface Step {
  props: string[];
  state?: string;
  color?: boolean;
  variables?: { name: string; value: string; changed: boolean }[];
}

export interface Block extends Span {
  color: boolean;
  pump?: Span;
}

export interface Machine {
  states: number;
  reads: string[];
  writes: string[];
  /** Who moves first, in words. */
  order: string;
  /** For a counter-strategy: values at which it beats every controller. */
  beats?: Valuation;
  /** The text of a model whose paths are its plays. */
  model?: string;
  rounds?: Step[];
  current?: string;
  /** If it moves first: what it makes true in the next round. */
  opening?: string[];
}

export interface ModelSummary {
  format: "plain" | "hoa" | "smv";
  states: number;
  edges: number;
  propositions: string[];
  specifications: string[];
  listed: { name: string; key: string; initial: boolean; props: string[]; successors: string[] }[];
}

export interface Trace {
  word: Lasso;
  rows: { formula: string; keys: string; depth: number; values: boolean[]; relativized?: boolean[] }[];
  reason?: { sentence: string; stretch: number[]; window: number[]; decisive?: number; tests: Cell[]; causes: Cell[] };
  coloring?: {
    blocks: Block[];
    changepoints: number[];
    bounded: number | null;
    spaced: number | null;
    formula: string;
    holds: boolean;
    sentences: string[];
  };
}

/** A bit of text with the link keys of all that it belongs to, separated by spaces. */
export interface Piece {
  text: string;
  keys: string;
}

export interface Picture {
  id: string;
  kind: "lasso" | "nfa" | "afa" | "nba" | "dpa" | "model" | "product" | "run" | "game" | "machine" | "plot";
  title: string;
  caption: string;
  /** The picture in the format of the request. */
  content: string;
  /** What it shows, for a screen reader. */
  text: string;
  formats: Format[];
  states: number;
  edges: number;
  stages?: number;
  table?: { columns: string[]; rows: Piece[][] };
}
