export type Question =
  | "parse" | "eval" | "check" | "sat" | "compare" | "translate" | "synth" | "play"
  | "model" | "edit" | "trace" | "run" | "pipeline" | "grade";

export type Format = "svg" | "tikz" | "dot" | "hoa" | "aiger" | "text";

/** A place in the truth table of a trace. */
export interface Cell {
  row: number;
  position: number;
}

/** A change to a model's text. The strings are states, but for the second of `toggle_proposition`. */
export type ModelEdit =
  | "add_state"
  | { remove_state: string }
  | { rename_state: [string, string] }
  | { toggle_edge: [string, string] }
  | { toggle_proposition: [string, string] }
  | { toggle_initial: string };

/** A question and the texts that it is about. Leave out what does not apply. */
export interface Request {
  question: Question;
  /** Without it, `check` checks the specifications in the model. */
  formula?: string;
  /** The other formula of `compare`; in the exercise `repair`, what must remain possible. */
  second?: string;
  /** Restricts `check` to the paths that satisfy it. */
  assumption?: string;
  /** In the playground's own format, HOA or SMV. */
  model?: string;
  /** A lasso such as `{req} ({resp})^w`. */
  word?: string;
  /** The parameters that have a value. The others are open. */
  set?: Record<string, number>;
  /** Also find every best valuation. */
  optimize?: boolean;
  /** Pump the counterexample until it refutes this value. */
  pump?: number;
  /** Also make pictures and explanations. */
  explain?: boolean;
  /** By default SVG, but HOA for a controller. */
  format?: Format;
  /** Make only the picture with this id. */
  picture?: string;
  /** The states whose neighbours are shown in a large graph. */
  expanded?: number[];
  /** What `translate` builds; by default all but `dpa`. */
  to?: "nfa" | "afa" | "nba" | "dpa";
  /** What is translated while parameters are open: c(φ), ¬rel(φ), or φ with them at 0. */
  subject?: "colored" | "negated" | "values";
  /** Builds the ε-NFAs only up to this many operators. */
  stage?: number;
  inputs?: string[];
  /** By default all propositions that are not inputs. */
  outputs?: string[];
  /** The controller moves first in each round. */
  moore?: boolean;
  verdict_only?: boolean;
  /** For each round of `play`, the propositions that the user made true. */
  moves?: string[][];
  /** The cell that `trace` explains. */
  cell?: Cell;
  /** A colour for each position of the word. */
  colors?: boolean[];
  /** Where `run` starts the ε-NFAs. */
  position?: number;
  /** The task that `grade` judges. Its solution is `formula`. */
  exercise?: "formula" | "satisfy" | "violate" | "bound" | "repair";
  /** The student's answer. */
  attempt?: string;
  edit?: ModelEdit;
  /** How many states of about 50 bytes the search may store; by default 20 million. */
  budget?: number;
}
