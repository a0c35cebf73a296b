// Generated from the Rust types by core/src/api/typescript.rs.

/** A question and the texts that it is about. Leave out what does not apply. */
export interface Request extends Partial<RequestFields> { question: Question }

/** A value for each of some parameters. */
export type Valuation = Record<string, Value>;

/**
 * The kinds of automaton.
 */
export type Automaton = "nfa" | "afa" | "nba" | "dpa" | "ldl";

/**
 * All edges from one state to another.
 */
export interface AutomatonEdge {
/**
 * The name of the state that they lead to.
 */
to: string,
/**
 * Text that reads as their guard, after `on`.
 */
guard: string,
/**
 * With an alphabet: the letters that they read.
 */
letters: Array<string>, }

/**
 * A state of an automaton.
 */
export interface AutomatonState {
/**
 * What the automaton calls it.
 */
name: string,
/**
 * Its highlight key.
 */
key: string,
/**
 * Whether runs start here.
 */
initial: boolean,
/**
 * Whether it is accepting.
 */
accepting: boolean,
/**
 * One edge for each state that it leads to.
 */
edges: Array<AutomatonEdge>, }

/**
 * The positions from one changepoint up to the next, which all have one colour.
 */
export interface Block {
/**
 * Its first position, a changepoint.
 */
start: number,
/**
 * The position after its last.
 */
end: number,
/**
 * Its colour.
 */
color: boolean,
/**
 * The positions inside it that can be repeated at will.
 */
pump?: Span, }

/**
 * A place in the truth table of a [`Trace`].
 */
export interface Cell {
/**
 * The index of the row.
 */
row: number,
/**
 * The position in the word.
 */
position: number, }

/**
 * A proposition at some neighbouring positions.
 *
 * Past the lasso's end the positions go round the cycle. The last round that any cells lie in stands for all later ones.
 */
export interface Cells {
/**
 * The proposition.
 */
proposition: string,
/**
 * The first position.
 */
start: number,
/**
 * The position after the last.
 */
end: number, }

/**
 * A variable or an input, and the values that it can take.
 */
export interface Choice {
/**
 * Its full name.
 */
name: string,
/**
 * Of a large type, only the first few.
 */
values: Array<string>, }

/**
 * A statement, evaluated by itself.
 */
export interface Claim {
/**
 * What is the case: "`φ` fails with `x` = 2".
 */
sentence: string,
/**
 * Whether that is as the lemma has it.
 */
holds: boolean, }

/**
 * A colouring of a word, and Lemma 4 on it.
 */
export interface Coloring {
/**
 * The blocks, as they stand in the table.
 */
blocks: Array<Block>,
/**
 * The positions whose colour differs from the one before, and 0.
 */
changepoints: Array<number>,
/**
 * The least k for which it is k-bounded. There is none if the colour stops changing.
 */
bounded: number | null,
/**
 * The greatest k for which it is k-spaced. There is none if the colour stops changing.
 */
spaced: number | null,
/**
 * `rel(φ)`.
 */
formula: string,
/**
 * Whether the coloured word satisfies `rel(φ)`.
 */
holds: boolean,
/**
 * What each direction of the lemma says here.
 */
sentences: Array<string>,
/**
 * `φ`, in the notation of `formula`.
 */
original: string,
/**
 * `c(φ)`.
 */
colored: string,
/**
 * The two directions. There are none without a diamond parameter, or if the colour stops changing.
 */
directions?: Array<Direction>,
/**
 * With `block_length`: the coloured word, unrolled until letters and colours repeat together, unless that is long.
 */
word?: Lasso, }

/**
 * A reachable state without a successor.
 */
export interface Deadlock {
/**
 * The note about it, which points at the constraint that blocks. It is among the `notes` too.
 */
note: Message,
/**
 * The message of the note up to its path.
 */
sentence: string,
/**
 * The rest of that message: a line for each step, with the values that change.
 */
lines: Array<string>,
/**
 * A shortest path to it, which has no cycle.
 */
path: Lasso, }

/**
 * The answer to a `COMPUTE`: in JSON a number, `"inf"` or `"undefined"`.
 */
export type Delay = number | "inf" | "undefined";

/**
 * δ of one state, as a positive Boolean formula over states. A proposition in it speaks of the letter that is read.
 */
export interface Delta {
/**
 * The state, as `data-state` has it in the picture.
 */
state: string,
/**
 * Its name: `5₃` is state 5 of the automaton for the third subformula.
 */
name: string,
/**
 * The [`id`](super::Picture::id) by which to ask for the ε-NFA that the state comes from.
 */
nfa?: string,
/**
 * Whether `∧` joins the terms, and not `∨`.
 */
is_conjunction: boolean,
/**
 * For a state of an ε-NFA, one for each ε-path.
 */
terms: Array<Term>,
/**
 * Whether there are too many terms to list them all.
 */
has_more: boolean, }

/**
 * One direction of Lemma 4 on a coloured word.
 */
export interface Direction {
/**
 * What it assumes of a formula.
 */
premise: Claim,
/**
 * What it assumes of the blocks.
 */
blocks: Claim,
/**
 * What it promises if both hold.
 */
conclusion: Claim, }

/**
 * What has answered a question.
 */
export type EngineKind = "explicit" | "symbolic" | "sat" | "evaluator";

/**
 * Why a language has a property or lacks it.
 */
export interface Evidence {
/**
 * The field of the [`Study`] that this is about.
 */
property: string,
/**
 * Its name for people.
 */
title: string,
/**
 * The value of that field.
 */
holds?: boolean,
/**
 * What that means for this formula.
 */
sentence: string,
/**
 * The words that the sentence calls `u`, `v` and `w`.
 */
family?: WordFamily,
/**
 * The words that show it. Of a family: the one with `n` repetitions, and then `u v^ω` if that matters.
 */
samples?: Array<Sample>, }

/**
 * A lasso with what it shows.
 */
export interface Example {
/**
 * What it shows: "This path needs all 3: it refutes `x` = 2."
 */
sentence: string,
/**
 * The path.
 */
lasso: Lasso, }

/**
 * The kinds of task. In a request, the solution is in `formula` and the student's text in `attempt`.
 */
export type Exercise = "formula" | "satisfy" | "violate" | "bound" | "repair";

/**
 * The two lessons of a formula for which no bound works.
 */
export type Failure = "never" | "not_promptly";

/**
 * What is to blame on a lasso that violates a formula.
 */
export interface Fault {
/**
 * What goes wrong, or nothing.
 */
sentence: string,
/**
 * With `explain`: cells that make the formula false, whatever the others are.
 */
cells?: Array<Cells>,
/**
 * The indices of the blocks whose pumps outlast every bound, even if the other pumps are taken only once.
 */
blocks?: Array<number>, }

/**
 * An edit that mends a text.
 */
export interface Fix {
/**
 * The bytes to replace.
 */
span: Span,
/**
 * What to put there.
 */
replacement: string, }

/**
 * The languages in which pictures and machines are written.
 */
export type Format = "svg" | "tikz" | "dot" | "hoa" | "aiger" | "text";

/**
 * An automaton after some letters.
 */
export interface Frame {
/**
 * The position of the next letter, folded into the cycle.
 */
position: number,
/**
 * The states that it can be in, as `data-state` has them in the picture.
 */
states: Array<string>,
/**
 * In a written automaton: the edges that the last letter has taken, each as `from→to`.
 */
edges?: Array<string>,
/**
 * In a written automaton: the states that had no edge for the last letter, so that the runs in them have died.
 */
dead?: Array<string>,
/**
 * Whether the letters so far match. In a written automaton: whether this is the last frame of an accepted word.
 */
matched: boolean,
/**
 * What has just happened.
 */
sentence: string, }

/**
 * The texts of a question, named after the fields of a [`Request`](crate::api::Request).
 */
export type Input = "formula" | "second" | "assumption" | "model" | "word" | "attempt" | "alphabet";

/**
 * Which way a parameter makes its formula easier to satisfy.
 */
export type Kind = "diamond" | "box" | "mixed";

/**
 * The matches of one part of a regular expression.
 */
export interface Lane {
/**
 * The part.
 */
regex: string,
/**
 * Its highlight keys, separated by spaces.
 */
keys: string,
/**
 * How many parts it lies within.
 */
depth: number,
/**
 * Each match within the stretch, and from each of its positions the shortest match that ends beyond it.
 */
pairs: Array<[number, number]>, }

/**
 * An automaton or an ω-regular expression, as it was read.
 */
export interface LanguageSummary {
/**
 * What it is, in words: "A deterministic Büchi automaton with 2 states, over `a`, `b`".
 */
description: string,
/**
 * The letters, if the request or the automaton has an alphabet.
 */
alphabet: Array<string>,
/**
 * The propositions that it declares or reads.
 */
propositions: Array<string>,
/**
 * For an automaton in the playground's format: its first states, in the order of their names.
 */
states: Array<AutomatonState>, }

/**
 * A word or a path: a prefix, then a cycle that repeats for ever. Positions count from 0 through both.
 */
export interface Lasso {
/**
 * The steps that happen once.
 */
prefix: Array<Step>,
/**
 * The steps that repeat.
 */
cycle: Array<Step>,
/**
 * The propositions that matter, true somewhere or not.
 */
propositions: Array<string>,
/**
 * The lasso in the syntax of words.
 */
word: string,
/**
 * Whether the `propositions` are the letters of an alphabet, of which each step has exactly one.
 */
has_alphabet?: boolean,
/**
 * Whether it is certain that no word with fewer steps shows the same.
 */
is_shortest?: boolean,
/**
 * The blocks of a coloured lasso, each with its pump.
 */
blocks?: Array<Block>,
/**
 * The values of the open parameters at which this very word shows what it is meant to show.
 */
valuation?: { [key in string]: Value },
/**
 * If the path is too long to write out: how often each pump has to be taken.
 */
repeat?: number,
/**
 * Where an obligation runs out.
 */
window?: Window,
/**
 * Why it violates the formula.
 */
fault?: Fault,
/**
 * With `explain`: the [`id`](super::Picture::id) of its timeline.
 */
picture?: string,
/**
 * With `explain`, for a coloured lasso: the id of its timeline without the colours.
 */
uncolored?: string, }

/**
 * An operator of a formula, explained.
 */
export interface Line {
/**
 * The operator with its operands, in the paper's symbols.
 */
part: string,
/**
 * What it says of them.
 */
meaning: string,
/**
 * How many operators stand around it.
 */
depth: number,
/**
 * Its highlight keys.
 */
keys: string, }

/**
 * PLDL and the logics within it. All of them have numeric bounds, which only abbreviate.
 */
export type Logic = "LTL" | "Prompt-LTL" | "PLTL" | "LDL" | "PLDL";

/**
 * A controller or a counter-strategy.
 */
export type Machine = {
/**
 * The number of states.
 */
states: number,
/**
 * The propositions that the machine reads, and so those that a user sets who plays against it.
 */
reads: Array<string>,
/**
 * The propositions that the machine sets.
 */
writes: Array<string>,
/**
 * Who moves first, in words.
 */
order: string,
/**
 * For a counter-strategy: values of the open parameters at which it beats every controller.
 */
beats?: { [key in string]: Value },
/**
 * With `explain`: the machine as the text of a model whose paths are its plays.
 */
model?: string,
/**
 * In play: the rounds so far, with the moves of both sides.
 */
rounds?: Array<Step>,
/**
 * In play: the highlight key of the state that the machine is in.
 */
current?: string,
/**
 * In play, if the machine moves first: what it makes true in the next round.
 */
opening?: Array<string>,
/**
 * In a [game](crate::api::Question::Game): the edges that the last round has taken, each as `from→to`.
 */
last_round?: Array<string>, };

/**
 * The match relation of a row's regular expression on a stretch of the word. Positions count on through the loop.
 */
export interface Matches {
/**
 * The index of the row.
 */
row: number,
/**
 * The first position of the stretch.
 */
start: number,
/**
 * The position after its last.
 */
end: number,
/**
 * The whole expression, and then its parts, each before its own.
 */
lanes: Array<Lane>,
/**
 * The pairs of the first lane that are too long for the bound.
 */
cut: Array<[number, number]>,
/**
 * The shortest match that fulfils the diamond or breaks the box, from the row's selected cell or else from 0.
 */
decisive?: [number, number],
/**
 * With `explain`: the [`id`](super::Picture::id) of its picture.
 */
picture?: string, }

/**
 * An error or a note, with its place if it has one.
 */
export interface Message {
/**
 * What is the matter.
 */
message: string,
/**
 * The line in `input`, from 1. It is 1 if there is no `span`.
 */
line: number,
/**
 * The column in characters, from 1. It is 1 if there is no `span`.
 */
column: number,
/**
 * The text that the message is about.
 */
input?: Input,
/**
 * The part of `input` to underline.
 */
span?: Span,
/**
 * A second part of `input` that is involved, such as the other occurrence of a mixed parameter.
 */
related?: Span,
/**
 * An edit that mends `input`.
 */
fix?: Fix, }

/**
 * A typical mistake. If several explain an answer, the one that fits its spelling best is named, and then the
 * first in this list.
 */
export type Mistake = "weak_for_strong" | "strong_for_weak" | "exclusive_until" | "bound_off_by_one" | "missing_bound" | "missing_always" | "missing_eventually" | "swapped_always_eventually" | "test_for_letter" | "letter_for_test" | "box_for_diamond" | "diamond_for_box" | "step_too_early" | "step_too_late" | "next_for_eventually" | "eventually_for_next" | "reversed_implication" | "and_for_implication" | "misplaced_bound" | "misplaced_always" | "misplaced_eventually" | "extra_always" | "extra_eventually";

/**
 * A change to a model or an automaton that keeps the comments and the layout of its text.
 */
export type ModelEdit = "add_state" | { "remove_state": string } | { "rename_state": [string, string] } | { "toggle_edge": [string, string] } | { "toggle_proposition": [string, string] } | { "toggle_initial": string } | { "add_propositions": [string, string] } | { "toggle_accepting": string } | { "set_guard": [string, string, string] };

/**
 * The names in a model.
 */
export interface ModelNames {
/**
 * The variables and inputs of an SMV model, or the propositions of another.
 */
variables: Array<string>,
/**
 * The defines, the parameters of instances, and `running` of each process.
 */
defines: Array<string>,
/**
 * The values of enumerations.
 */
values: Array<string>, }

/**
 * A state of a model.
 */
export interface ModelState {
/**
 * What the model calls it.
 */
name: string,
/**
 * Its highlight key.
 */
key: string,
/**
 * Whether paths start here.
 */
initial: boolean,
/**
 * The propositions that are true in it.
 */
props: Array<string>,
/**
 * The names of its successors.
 */
successors: Array<string>, }

/**
 * A model that has been read.
 */
export interface ModelSummary {
/**
 * `plain`, `automaton`, `hoa` or `smv`. Only the first two can be edited.
 */
format: "plain" | "automaton" | "hoa" | "smv",
/**
 * The number of states.
 */
states: number,
/**
 * The number of edges.
 */
edges: number,
/**
 * The model's propositions.
 */
propositions: Array<string>,
/**
 * The specifications that stand in the model's text.
 */
specifications: Array<string>,
/**
 * Those in CTL, and the `COMPUTE`s.
 */
ctl_specifications?: Array<string>,
/**
 * The names that a formula may use.
 */
names: ModelNames,
/**
 * The first few hundred states, for an editor that works without a pointer.
 */
listed: Array<ModelState>, }

/**
 * A step to a state.
 */
export interface Move {
/**
 * What stands for it in the `path` of a request.
 */
key: string,
/**
 * Equal for the moves that lead to one state.
 */
target: string,
/**
 * Its inputs.
 */
inputs: Array<Variable>,
/**
 * The state. On the path, its propositions include the true atoms of the formula.
 */
step: Step, }

/**
 * An automaton, a graph or a timeline.
 */
export interface Picture {
/**
 * A name that is unique within its answer.
 */
id: string,
/**
 * What it is a picture of.
 */
kind: PictureKind,
/**
 * A heading.
 */
title: string,
/**
 * Its size in words, and what has been left out.
 */
caption: string,
/**
 * The values of the parameters that it depends on. The title names them.
 */
valuation?: { [key in string]: Value },
/**
 * What it takes to read it away from the page, a sentence each: its step, its short names.
 */
legend?: Array<string>,
/**
 * The picture in the format of the request. It is empty if that is not among `formats`.
 */
content: string,
/**
 * For an SVG: the width and the height of `content`, rounded up to whole pixels.
 */
size?: [number, number],
/**
 * With `explain`, for a large SVG or TikZ: the same picture wrapped, turned or with short names, to fit other places.
 */
alternatives?: Array<string>,
/**
 * With `explain`: what it shows, for a screen reader.
 */
text: string,
/**
 * The formats in which it can be had.
 */
formats: Array<Format>,
/**
 * The number of its states or positions.
 */
states: number,
/**
 * The number of its edges.
 */
edges: number,
/**
 * Whether the formula of an alternating automaton has the bound `cp`, or an ε-NFA is paired with `A_cp`.
 */
has_changepoint_bound?: boolean,
/**
 * For an ε-NFA, an alternating automaton as printed or an elimination of states, the `stage` at which it is complete.
 */
stages?: number,
/**
 * For an SMV model, the variables that it is projected on.
 */
projection?: Array<string>,
/**
 * With `explain`: δ for an alternating automaton, the edges for a graph too large to show whole.
 */
table?: Table,
/**
 * With `explain`: δ of each state of an alternating automaton as printed.
 */
deltas?: Array<Delta>, }

/**
 * What a picture can show.
 */
export type PictureKind = "lasso" | "nfa" | "afa" | "nba" | "dpa" | "model" | "product" | "run" | "game" | "machine" | "plot" | "hierarchy" | "matches" | "automaton" | "elimination";

/**
 * A bit of text with the highlight keys of all that it belongs to.
 *
 * A key names a subformula, a part of a regular expression, a state or a position. An element lists its own key first;
 * in SVG the keys stand in `data-link`. Pointing at an element lights every element that lists its first key. Keys are
 * equal across the answers about one formula text.
 */
export interface Piece {
/**
 * The text.
 */
text: string,
/**
 * The keys, separated by spaces.
 */
keys: string, }

/**
 * Which valuations of two parameters work.
 */
export interface Plot {
/**
 * The parameter that runs across.
 */
across: string,
/**
 * The parameter that runs up.
 */
up: string,
/**
 * The values of `across`, ascending. Long runs of values in which nothing changes are skipped.
 */
columns: Array<number>,
/**
 * The same for `up`.
 */
rows: Array<number>,
/**
 * `holds[row][column]`.
 */
holds: Array<Array<boolean>>,
/**
 * The best valuations among the points, each as its values across and up. A diamond parameter is made least first.
 */
best: Array<[number, number]>, }

/**
 * The kinds of request.
 */
export type Question = "parse" | "eval" | "check" | "sat" | "compare" | "translate" | "synth" | "play" | "model" | "edit" | "trace" | "run" | "pipeline" | "grade" | "simulate" | "study" | "game";

/**
 * A parsed formula.
 */
export interface Reading {
/**
 * The formula in the paper's symbols.
 */
unicode: string,
/**
 * The formula for LaTeX's maths mode.
 */
latex: string,
/**
 * `LDL`, `PLDL◇`, `PLDL□`, `PLDL`, or `PLDL, not well-formed`.
 */
fragment: string,
/**
 * The smallest logic whose syntax has the formula.
 */
logic: Logic,
/**
 * The size `|φ|` of Section 2.
 */
size: number,
/**
 * The propositions, in the order in which they first occur.
 */
propositions: Array<string>,
/**
 * With `explain`: `unicode`, cut where a subformula or a part of a regular expression starts or ends.
 */
pieces?: Array<Piece>,
/**
 * The formula as a sentence, unless it is too long for one.
 */
english?: string,
/**
 * With `explain`: a line for each operator, in the order of the text.
 */
outline?: Array<Line>, }

/**
 * Why a cell is true or false. All its positions are columns of the table, folded into the cycle.
 */
export interface Reason {
/**
 * The reason in words.
 */
sentence: string,
/**
 * The positions whose letters the regular expression reads, in order.
 */
stretch: Array<number>,
/**
 * The positions that the bound allows.
 */
window: Array<number>,
/**
 * The position that fulfils or breaks the formula.
 */
decisive?: number,
/**
 * The tests that are passed by the match.
 */
tests: Array<Cell>,
/**
 * The cells of subformulas from which the value follows.
 */
causes: Array<Cell>, }

/**
 * A question and the texts that it is about. Each question reads the fields that it needs.
 *
 * ```
 * use pldl::api::{Question, Request};
 *
 * let mut request = Request::new(Question::Eval, "F{<=x} a");
 * request.word = "{} ({a})^w".into();
 * request.set.insert("x".into(), 1);
 * ```
 */
export interface RequestFields {
/**
 * What is asked.
 */
question: Question,
/**
 * The formula. If it is blank, [`Question::Check`] checks the specifications in the model. The questions without a
 * model, but for synthesis, take any language: also an automaton or an ω-regular expression.
 */
formula: string,
/**
 * The other language of [`Question::Compare`]; in [`Exercise::Repair`], what must remain possible.
 */
second: string,
/**
 * Restricts [`Question::Check`] to the paths that satisfy this formula.
 */
assumption: string,
/**
 * A model in the playground's own format, HOA or SMV.
 */
model: string,
/**
 * A lasso such as `{req} ({resp})^w`.
 */
word: string,
/**
 * The parameters that have a value. The others are open. An unknown name is an error, unless `explain` is on.
 */
set: { [key in string]: number },
/**
 * Also find every best valuation.
 */
optimize: boolean,
/**
 * Repeat the pumps of the counterexample until it refutes this value.
 */
pump?: number,
/**
 * Also make the pictures and explanations that a person would look at.
 */
explain: boolean,
/**
 * How pictures, automata and controllers are written. Without it: SVG, but HOA for a controller. With it,
 * or without `explain`, a picture's values and legend are written into it.
 */
format?: Format,
/**
 * Make only the picture with this [`id`](super::Picture::id), as for an export.
 */
picture?: string,
/**
 * The states whose neighbours are shown in a graph that is too large to show whole.
 */
expanded: Array<number>,
/**
 * What [`Question::Translate`] builds. Without it: ε-NFAs, alternating and Büchi automaton.
 */
to?: Automaton,
/**
 * What is translated while parameters are open.
 */
subject: Subject,
/**
 * Build the automata as a lecture does: the alternating one as in the proof of Theorem 2, the others unreduced.
 */
as_printed: boolean,
/**
 * Builds the ε-NFAs only up to this many operators, and the automaton of `as_printed` up to this many subformulas,
 * innermost first. In Theorem 1, eliminates only this many states.
 */
stage?: number,
/**
 * The propositions that the environment sets.
 */
inputs: Array<string>,
/**
 * The propositions that the controller sets. Without it: all that are not inputs.
 */
outputs?: Array<string>,
/**
 * The controller moves first in each round.
 */
moore: boolean,
/**
 * Decide realizability without building a machine.
 */
verdict_only: boolean,
/**
 * For each round of [`Question::Play`] or [`Question::Game`], the propositions that the user made true.
 */
moves: Array<Array<string>>,
/**
 * The cell of the truth table that [`Question::Trace`] explains.
 */
cell?: Cell,
/**
 * A colour for each position of the word; positions past its end get `false`.
 */
colors?: Array<boolean>,
/**
 * The position at which [`Question::Run`] starts the ε-NFAs.
 */
position: number,
/**
 * The task that [`Question::Grade`] judges.
 */
exercise: Exercise,
/**
 * The student's answer to the task.
 */
attempt: string,
/**
 * The change that [`Question::Edit`] makes.
 */
edit?: ModelEdit,
/**
 * How many states the search may store; one stands for about 50 bytes.
 * Without it: [`Request::DEFAULT_BUDGET`].
 */
budget?: number,
/**
 * How often [`Question::Study`] repeats `v` in the words that it shows. Without it: twice.
 */
repetitions?: number,
/**
 * [`Question::Grade`] only reads `attempt`, and needs no solution for that.
 */
parse_only: boolean,
/**
 * The variables that the picture of an SMV model is projected on. Without them: those of the formula.
 */
projection: Array<string>,
/**
 * The keys of the moves that [`Question::Simulate`] follows.
 */
path: Array<string>,
/**
 * A lasso from an answer about the same model, to follow in place of `path`.
 */
replay?: Lasso,
/**
 * After how many moves of the path the next ones are wanted. Without it: after all.
 */
taken?: number,
/**
 * The values that those next moves give to some variables and inputs.
 */
fixed: { [key in string]: string },
/**
 * What to light in the pictures: a state by its `data-state`, an edge as `from→to`, and a point of a
 * plot as `x,y`.
 */
marked: Array<string>,
/**
 * Leave out the picture of the model, as for a second question about a model that is already on the screen.
 */
omit_model: boolean,
/**
 * The algorithms that decide.
 */
strategy: Strategy,
/**
 * Also say what has answered, and the sizes that it met.
 */
stats: boolean,
/**
 * [`Question::Check`] also answers for each state, as if it were the only initial one.
 */
states: boolean,
/**
 * The rows of [`Question::Trace`] whose regular expressions are shown with their matches.
 */
opened: Array<number>,
/**
 * [`Question::Trace`] colours the word into blocks of this length, in place of `colors`.
 */
block_length?: number,
/**
 * [`Question::Pipeline`] takes the reduced Büchi automaton, and not that of the breakpoint construction.
 */
reduced: boolean,
/**
 * [`Question::Pipeline`] stops before the product. The model then only says what a comparison such as `n = 0` means.
 */
before_product: boolean,
/**
 * Letters such as `a, b, c`, of which exactly one holds at each position. It is for the questions that take a language.
 */
alphabet: string, }

/**
 * The answer to a [`Request`](super::Request). Fields that do not apply are empty, and left out of the JSON.
 */
export type Response = {
/**
 * The answer in a word.
 */
verdict?: Verdict,
/**
 * The answer in a sentence or two. Here and in all other prose, names and formulas stand in `backticks`.
 */
sentence?: string,
/**
 * Whether something is missing that a larger `budget` might supply.
 */
exhausted?: boolean,
/**
 * Why a formula fails or is unrealizable, if it has open diamond parameters.
 */
failure?: Failure,
/**
 * The formula or expression in ASCII, equal for all spellings of one syntax tree. For a translation to LDL, the
 * formula of Theorem 1.
 */
formula?: string,
/**
 * The kind of each parameter.
 */
parameters?: { [key in string]: Kind },
/**
 * What else there is to say about a parsed formula.
 */
reading?: Reading,
/**
 * What there is to say about a parsed automaton or ω-regular expression, in place of `reading`.
 */
language?: LanguageSummary,
/**
 * Values of the open parameters that work; for a comparison, those at which the formulas differ.
 */
valuation?: { [key in string]: Value },
/**
 * Every best valuation.
 */
optimum?: Array<{ [key in string]: Value }>,
/**
 * The optimum in words: "The least `x` is 3."
 */
best?: string,
/**
 * With `states`: the answer for each state, in the model's order.
 */
states?: Array<StateVerdict>,
/**
 * With `explain`: the formula that was checked and then its subformulas, as texts to ask about in its place.
 */
subformulas?: Array<string>,
/**
 * If what was checked is in CTL: text that reads as that formula.
 */
ctl?: string,
/**
 * With `explain`, beside the optimum on a model without an assumption: the value of Corollary 1.
 */
upper_bound?: UpperBound,
/**
 * Which values of two open parameters work.
 */
plot?: Plot,
/**
 * A path or word that violates the formula. For a comparison: the second formula and not the first.
 */
counterexample?: Lasso,
/**
 * A word that satisfies the formula. For a comparison: the first formula and not the second.
 */
witness?: Lasso,
/**
 * Further paths: the one that refutes even the unbounded formula, those that refute better values.
 */
examples?: Array<Example>,
/**
 * Whether every word satisfies the formula, for one valuation.
 */
valid?: boolean,
/**
 * What kind of property the formula states.
 */
study?: Study,
/**
 * A Mealy machine that wins for `valuation`.
 */
controller?: string,
/**
 * The machine with which the environment wins.
 */
counter_strategy?: string,
/**
 * Who sets what in the controller or counter-strategy, and the state of play.
 */
machine?: Machine,
/**
 * One answer for each specification in the model.
 */
results?: Array<Response>,
/**
 * The same for its specifications in CTL and its `COMPUTE`s, if it has any.
 */
ctl_results?: Array<Response>,
/**
 * The line of a specification in the model.
 */
line?: number,
/**
 * Whether a specification asks more than its `formula` would alone. An invariant does where a state may lie on no
 * fair infinite path.
 */
stricter_than_formula?: boolean,
/**
 * The answer to a `COMPUTE`.
 */
steps?: Delay,
/**
 * For a liveness specification, the formula that asks how promptly it holds.
 */
promptly?: string,
/**
 * The nearest state of an SMV model that has no successor.
 */
deadlock?: Deadlock,
/**
 * What is in the model.
 */
model?: ModelSummary,
/**
 * A path that is taken by hand.
 */
simulation?: Simulation,
/**
 * The model after an edit.
 */
edited?: string,
/**
 * The name of the state that the edit has added.
 */
added?: string,
/**
 * The truth of each subformula on the word.
 */
trace?: Trace,
/**
 * The word stepped through each ε-NFA, or through the automaton that was asked about.
 */
walks?: Array<Walk>,
/**
 * The steps of the pipeline, of the game or of Theorem 1.
 */
stages?: Array<Stage>,
/**
 * Whether the attempt solves the exercise; `sentence` gives the reason.
 */
correct?: boolean,
/**
 * The typical mistake that turns the solution into a formula equivalent to the attempt.
 */
mistake?: Mistake,
/**
 * If the attempt counts as `correct` without a proof: all values of its parameters up to this one were tried.
 */
tried_up_to?: number,
/**
 * Automata, graphs and timelines.
 */
pictures?: Array<Picture>,
/**
 * With `stats`: what has given the verdict. Each of the `results` has its own.
 */
stats?: Stats,
/**
 * Warnings.
 */
notes: Array<Message>,
/**
 * Why there is no answer. The question `model` still gives the summary and the picture of an unfinished plain model.
 */
error?: Message, };

/**
 * One rule applied to a formula.
 */
export interface Rewriting {
/**
 * Where the rule comes from: "Lemma 1".
 */
source: string,
/**
 * What it says.
 */
rule: string,
/**
 * The formula that it is applied to, cut in three. The part that changes is in the middle.
 */
before: [string, string, string],
/**
 * The result, cut in the same way.
 */
after: [string, string, string], }

/**
 * The truth values of one subformula.
 */
export interface Row {
/**
 * The subformula.
 */
formula: string,
/**
 * Its highlight keys, separated by spaces.
 */
keys: string,
/**
 * How many subformulas it lies within.
 */
depth: number,
/**
 * Its truth at each position.
 */
values: Array<boolean>,
/**
 * With painted colours, if the subformula has a diamond parameter: the truth of its `rel` at each position.
 */
relativized?: Array<boolean>,
/**
 * Whether its operator has a regular expression, so that the row can be `opened`.
 */
has_regex?: boolean, }

/**
 * A word with its verdict.
 */
export interface Sample {
/**
 * Whether it satisfies the formula.
 */
holds: boolean,
/**
 * The same in words.
 */
sentence: string,
/**
 * The word.
 */
lasso: Lasso, }

/**
 * A path through a model, and the ways on from one of its positions.
 */
export interface Simulation {
/**
 * The path, as far as the model has it.
 */
path: Array<Move>,
/**
 * For a replayed lasso: the position that the last one repeats.
 */
loop_start?: number,
/**
 * How many moves of the path come before `next`.
 */
taken: number,
/**
 * The first few moves that can come next. Before the first move, they lead to the initial states.
 */
next: Array<Move>,
/**
 * Whether there are more of them.
 */
has_more: boolean,
/**
 * The variables and inputs that tell the next moves apart, also those that are not listed.
 */
choices: Array<Choice>,
/**
 * Why the next moves are unknown: a value out of range, say.
 */
fault?: Message, }

/**
 * A half-open range: of UTF-8 bytes in a text, or of positions in a word.
 */
export interface Span {
/**
 * The first one inside.
 */
start: number,
/**
 * The first one after.
 */
end: number, }

/**
 * A step of the pipeline.
 */
export interface Stage {
/**
 * A heading.
 */
title: string,
/**
 * What happened, and why.
 */
explanation: string,
/**
 * The size of the result, in words.
 */
size: string,
/**
 * The result, if it is a formula.
 */
formula?: string,
/**
 * The [`id`](super::Picture::id)s of its pictures.
 */
pictures: Array<string>,
/**
 * How the formula of the step before becomes `formula`, rule by rule. A large formula has none.
 */
rewritings?: Array<Rewriting>, }

/**
 * The answer that a model would get if this state were its only initial one. It prints as `holds with x = 3`.
 */
export interface StateVerdict {
/**
 * What the model calls it. In SMV, that is the values of all variables.
 */
name: string,
/**
 * Its highlight key.
 */
key: string,
/**
 * `holds`, `fails` or `unknown`.
 */
verdict: Verdict,
/**
 * With `optimize`, where it holds: every best valuation.
 */
optimum?: Array<{ [key in string]: Value }>, }

/**
 * The engine that has answered a question, and the sizes that it met. A size that does not apply is `None`.
 */
export interface Stats {
/**
 * Where a question takes several searches, this is the engine of the last one.
 */
engine: EngineKind,
/**
 * The states of the model that were explored. A BDD can hold more than fit an integer.
 */
model_states?: number,
/**
 * The states of the Büchi automaton that were built.
 */
automaton_states?: number,
/**
 * The vertices of a product or a game that were visited, summed over all searches.
 */
vertices?: number,
/**
 * The BDD nodes that were in use in the end.
 */
bdd_nodes?: number, }

/**
 * A position of a lasso.
 */
export interface Step {
/**
 * The propositions that are true.
 */
props: Array<string>,
/**
 * The state of the model or the machine.
 */
state?: string,
/**
 * The colour, in a coloured lasso.
 */
color?: boolean,
/**
 * The variables of an SMV model.
 */
variables?: Array<Variable>, }

/**
 * The algorithms that a question may use. Their verdicts and best valuations never differ.
 */
export type Strategy = "auto" | "paper";

/**
 * The logic of a formula and the properties of its language. One that is unknown is left out, as are all while a
 * parameter is open.
 */
export interface Study {
/**
 * The smallest logic whose syntax has the formula.
 */
logic: Logic,
/**
 * Whether every violation shows in a prefix.
 */
safety?: boolean,
/**
 * Whether the negation is a safety property.
 */
guarantee?: boolean,
/**
 * Whether a deterministic Büchi automaton accepts the language.
 */
recurrence?: boolean,
/**
 * Whether the negation is a recurrence property.
 */
persistence?: boolean,
/**
 * Whether every finite word has a continuation that satisfies the formula.
 */
liveness?: boolean,
/**
 * Whether repeating letters never changes the verdict.
 */
stutter_invariant?: boolean,
/**
 * Whether some LTL formula is equivalent.
 */
ltl_definable?: boolean,
/**
 * One entry for each of these seven, in their order.
 */
evidence: Array<Evidence>, }

/**
 * The parameter-free formulas that stand for a formula φ with open parameters.
 */
export type Subject = "colored" | "negated" | "values";

/**
 * A table whose cells light up with a picture.
 */
export interface Table {
/**
 * The heads of the columns.
 */
columns: Array<string>,
/**
 * The cells, row by row. The keys of the first cell are those of its row.
 */
rows: Array<Array<Piece>>, }

/**
 * A term of a [`Delta`].
 */
export interface Term {
/**
 * Its text.
 */
pieces: Array<Piece>,
/**
 * The path that it comes from, as `data-state` has it in the picture of the ε-NFA.
 */
path: Array<string>,
/**
 * The state that it leads to, and the initial states of its tests and body, in the picture of the alternating automaton.
 */
states: Array<string>,
/**
 * Where it comes from, in words.
 */
sentence: string, }

/**
 * A formula on a word, subformula by subformula.
 */
export interface Trace {
/**
 * The word. Its `valuation` has the values that the rows use for the open parameters.
 */
word: Lasso,
/**
 * The subformulas as they were typed, each before its own parts.
 */
rows: Array<Row>,
/**
 * Why the selected cell has its value.
 */
reason?: Reason,
/**
 * What the painted colours do, or the blocks of `block_length`.
 */
coloring?: Coloring,
/**
 * For each `opened` row that has a regular expression, its matches.
 */
matches?: Array<Matches>, }

/**
 * The value of Corollary 1: if any value of the diamond parameters works on the model, this one does.
 */
export interface UpperBound {
/**
 * `2(|Q|·|S| + 1)`, unless it is too large. `Q` is that of the unreduced Büchi automaton for `¬rel(φ)`, and `S` has
 * the states of the model that the formula tells apart.
 */
value?: number,
/**
 * The same in words.
 */
sentence: string, }

/**
 * The value of a parameter: in JSON a number or `"inf"`.
 */
export type Value = number | "inf";

/**
 * A variable of an SMV model at one step.
 */
export interface Variable {
/**
 * Its full name.
 */
name: string,
/**
 * Its value.
 */
value: string,
/**
 * Whether it had another value at the step before.
 */
changed: boolean, }

/**
 * The answer in a word.
 */
export type Verdict = "holds" | "fails" | "sat" | "unsat" | "equivalent" | "stronger" | "weaker" | "incomparable" | "realizable" | "unrealizable" | "unknown";

/**
 * A word stepped through an ε-NFA, or through an automaton that was written.
 */
export interface Walk {
/**
 * The [`id`](super::Picture::id) of the automaton.
 */
picture: string,
/**
 * One frame for each number of letters read, until no state is left or the frames repeat.
 */
frames: Array<Frame>, }

/**
 * The positions within which something had to happen. Past the lasso's end they go round the cycle.
 */
export interface Window {
/**
 * The position at which the obligation arises.
 */
start: number,
/**
 * The position after the last one at which it could be met.
 */
end: number,
/**
 * What goes wrong there.
 */
sentence: string,
/**
 * The same in a few words: "no resp within 3".
 */
caption: string, }

/**
 * Words that differ only in how often `v` is repeated.
 */
export interface WordFamily {
/**
 * `u vⁿ w` or `u (vⁿ w)^ω`.
 */
shape: string,
/**
 * `u`, `v` and `w`. The empty word is `ε`.
 */
parts: Array<string>,
/**
 * Whether the formula holds for n = 0, 1, 2, … This list repeats for ever.
 */
verdicts: Array<boolean>,
/**
 * The number of repetitions in the first sample.
 */
n: number, }
