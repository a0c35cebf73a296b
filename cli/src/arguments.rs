//! The command line, as clap reads it.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  pldl eval 'G (req -> F{<=2} resp)' --word '({req} {} {resp})^w'
  pldl check 'G (req -> F{<=x} resp)' --model server.txt --optimize
  pldl compare 'a U b' 'F b'
  pldl compare 'F G b' '(a + b)* b^ω' --alphabet a,b
  pldl translate '<(a;b)*> c' --to afa --format svg > afa.svg
  pldl synth 'G (req -> F{<=x} grant)' --inputs req --optimize

Exit status:
  0  yes (holds, sat, equivalent, realizable), or plain success
  1  no
  2  bad input
  3  no verdict, as a limit was reached";

/// Model checking, best bounds and synthesis for Parametric Linear Dynamic Logic
#[derive(Parser)]
#[command(name = "pldl", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Common {
    /// Give a parameter a value; the others stay open
    #[arg(long, global = true, value_name = "x=3", value_delimiter = ',', value_parser = setting)]
    pub set: Vec<(String, u64)>,
    /// Print the answer as one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Answer `unknown` after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Answer `unknown` after storing this many states, of about 50 bytes each [default: 20000000, or what fits]
    #[arg(long, global = true, value_name = "STATES")]
    pub budget: Option<u64>,
    /// The algorithms that check, sat, compare and synth may use
    #[arg(long, global = true, default_value = "auto")]
    pub strategy: Strategy,
    /// Say which engine answered eval, check, sat, compare or synth, and the sizes that it met
    #[arg(long, global = true)]
    pub stats: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Strategy {
    /// Every shortcut, and whichever engine answers first
    Auto,
    /// Only the paper's: Theorem 3 on the explicit product, Theorem 5 on the whole parity game
    Paper,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show how a formula reads, its parameters, fragment and size
    Parse(Language),
    /// Decide whether a word satisfies a formula
    Eval(Eval),
    /// Decide whether all paths of a model satisfy a formula, for some values of its open parameters
    ///
    /// Without a formula, check each specification that stands in the model's file.
    Check(Check),
    /// Decide whether any word satisfies a formula, and show one
    Sat(Language),
    /// Decide whether either formula implies the other, with a word for each direction that fails
    Compare(Compare),
    /// Tell what kind of property a formula states, and whether LTL can say it
    Study(Language),
    /// Print an automaton for a formula, or a formula for an automaton
    Translate(Translate),
    /// Build a controller that satisfies a formula whatever its inputs do
    Synth(Synth),
    /// Grade students' hand-ins by an exercise sheet, and print a table of points
    ///
    /// --budget and --timeout apply to each answer on its own, and are 1000000 states and 30 seconds by default.
    /// The exit status is 2 if a hand-in cannot be graded, or else 3 if an answer reached a limit.
    Grade(Grade),
    /// Check an exercise sheet, and print the copy that students get
    HandOut(HandOut),
    /// Print the link that opens a formula and a model in the playground
    Link(Link),
    /// Print the script that lets a shell complete pldl's arguments
    Completions { shell: Shell },
}

#[derive(Args)]
pub struct Formula {
    /// A formula such as 'G (req -> F{<=x} resp)', or - for standard input
    pub formula: Option<String>,
    /// Read the formula from a file, or from standard input with -
    #[arg(short = 'F', long, conflicts_with = "formula", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Language {
    /// A formula, an automaton, or an ω-regular expression such as '(a + b)*; b^ω'; - is standard input
    pub formula: Option<String>,
    /// Read it from a file, or from standard input with -
    #[arg(short = 'F', long, conflicts_with = "formula", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub alphabet: Alphabet,
}

#[derive(Args)]
pub struct Alphabet {
    /// Speak only of words in which exactly one of these letters holds at each position
    #[arg(long, value_name = "a,b,c")]
    pub alphabet: Option<String>,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    pub language: Language,
    /// A prefix and a loop, such as '{req} ({} {resp})^w', or - for standard input
    #[arg(long)]
    pub word: String,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub formula: Formula,
    /// The model, in the playground's format, HOA or SMV; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub model: PathBuf,
    /// Find every best valuation, and the paths that refute the next better ones
    #[arg(long)]
    pub optimize: bool,
    /// Count only the paths that satisfy this formula, for every value of its own open parameters
    #[arg(long, value_name = "FORMULA")]
    pub assume: Option<String>,
    /// Show the counterexample that refutes K for every open diamond parameter
    #[arg(long, value_name = "K")]
    pub pump: Option<u64>,
    /// Also answer for each state, as if it were the only initial one
    #[arg(long)]
    pub states: bool,
}

#[derive(Args)]
pub struct Compare {
    /// Two formulas, automata or ω-regular expressions; - is standard input
    #[arg(value_name = "FORMULA")]
    pub formulas: Vec<String>,
    /// Read one of them from a file; they count in the order in which they are given
    #[arg(short = 'F', long = "file", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub alphabet: Alphabet,
}

#[derive(Args)]
pub struct Translate {
    #[command(flatten)]
    pub language: Language,
    /// The kind of automaton, or ldl for a formula
    #[arg(long, default_value = "nba")]
    pub to: Automaton,
    /// The language to write it in
    #[arg(long, default_value = "hoa")]
    pub format: Format,
    /// What to translate if the formula has open parameters
    #[arg(long, default_value = "colored")]
    pub subject: Subject,
    /// Build it as a lecture does: afa as in the proof of Theorem 2, nba by the breakpoint construction, dpa unreduced
    #[arg(long)]
    pub as_printed: bool,
}

#[derive(Args)]
pub struct Synth {
    #[command(flatten)]
    pub formula: Formula,
    /// The propositions that the environment sets; `r` stands for `r[0]`, `r[1]` and so on, and '' for none
    #[arg(long, value_name = "a,b", required = true)]
    pub inputs: Vec<String>,
    /// The propositions that the controller sets [default: all others]
    #[arg(long, value_name = "c,d")]
    pub outputs: Option<Vec<String>>,
    /// Let the controller move first in each round, before it sees the inputs
    #[arg(long)]
    pub moore: bool,
    /// Find every best valuation, and a controller for the first
    #[arg(long)]
    pub optimize: bool,
    /// Build no controller and no counter-strategy
    #[arg(long)]
    pub verdict_only: bool,
    /// Print only the machine, in this language; the verdict goes to standard error
    #[arg(long)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub formula: Formula,
    /// The view to open [default: the one that fits the other options]
    #[arg(long, value_parser = ["check", "automata", "trace", "compare", "synth"])]
    pub mode: Option<String>,
    /// The model, for the Check view
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub model: Option<PathBuf>,
    /// The assumption, for the Check view
    #[arg(long, value_name = "FORMULA")]
    pub assume: Option<String>,
    /// The word, for the Trace view
    #[arg(long)]
    pub word: Option<String>,
    /// The second formula, for the Compare view
    #[arg(long, value_name = "FORMULA")]
    pub second: Option<String>,
    /// The environment's propositions, for the Synthesize view
    #[arg(long, value_name = "a,b")]
    pub inputs: Option<String>,
    #[command(flatten)]
    pub alphabet: Alphabet,
    /// Where the playground is served
    #[arg(long, value_name = "URL", env = "PLDL_PLAYGROUND", default_value = "http://127.0.0.1:8080/")]
    pub base: String,
}

#[derive(Args)]
pub struct Grade {
    /// Your own sheet, with its solutions
    #[arg(value_hint = ValueHint::FilePath)]
    pub sheet: PathBuf,
    /// Files that each hold hand-ins or their links; - is standard input. Without any, only the sheet is checked
    #[arg(value_name = "HAND-IN", value_hint = ValueHint::FilePath)]
    pub hand_ins: Vec<PathBuf>,
    /// Print the table as CSV
    #[arg(long)]
    pub csv: bool,
}

#[derive(Args)]
pub struct HandOut {
    /// Your own sheet
    #[arg(value_hint = ValueHint::FilePath)]
    pub sheet: PathBuf,
    /// Print the link in place of the file
    #[arg(long)]
    pub link: bool,
    /// Where the playground is served
    #[arg(long, value_name = "URL", env = "PLDL_PLAYGROUND", default_value = "http://127.0.0.1:8080/")]
    pub base: String,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Automaton {
    /// Thompson's ε-NFA of each regular expression
    Nfa,
    /// The alternating Büchi automaton
    Afa,
    /// The nondeterministic Büchi automaton
    Nba,
    /// The deterministic parity automaton
    Dpa,
    /// A formula of LDL with the same words, by Theorem 1
    Ldl,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The Hanoi Omega-Automata format
    Hoa,
    /// Graphviz
    Dot,
    /// A picture
    Svg,
    /// A picture for LaTeX
    Tikz,
    /// States and edges in words
    Text,
    /// An ASCII AIGER circuit, for synth only
    Aiger,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Subject {
    /// c(φ), which synthesis uses
    Colored,
    /// ¬rel(φ), which model checking uses
    Negated,
    /// φ with its open parameters at 0
    Values,
}

fn setting(text: &str) -> Result<(String, u64), String> {
    let (name, value) = text.split_once('=').ok_or("write a parameter, = and a number, as in x=3")?;
    let value = value.trim();
    if value.is_empty() || !value.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("a bound is a natural number, as in x=3".into());
    }
    // The engine refuses a value that is too large, and names the limit.
    Ok((name.trim().into(), value.parse().unwrap_or(u64::MAX)))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 10 or 0.5")
}
