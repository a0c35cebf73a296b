//! From arguments and the files that they name to a request.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::ArgMatches;
use pldl::api::{self, Input, Question, Request};

use crate::arguments::{
    self, Alphabet, Arguments, Automaton, Command, Format, Formula, Language, Strategy, Subject,
};
use crate::memory;

/// The limit of a model, and so of any file.
const MAX_FILE: u64 = 200_000_000;

/// Reads files, and remembers where each text came from.
#[derive(Default)]
pub struct Files {
    names: Vec<(Input, String)>,
    has_read_stdin: bool,
}

impl Files {
    /// The file that a text came from.
    pub fn name(&self, input: Input) -> Option<&str> {
        self.names.iter().find(|(known, _)| *known == input).map(|(_, name)| name.as_str())
    }

    fn read(&mut self, input: Input, path: &Path) -> Result<String, String> {
        self.names.push((input, shown_name(path)));
        self.text(path)
    }

    /// The text of a file, or for `-` of standard input.
    pub fn text(&mut self, path: &Path) -> Result<String, String> {
        let is_stdin = path == Path::new("-");
        if is_stdin && std::mem::replace(&mut self.has_read_stdin, true) {
            return Err("only one text can come from standard input".into());
        }
        let name = shown_name(path);
        let bytes = if is_stdin { read_limited(io::stdin(), 0) } else { read_file(path) };
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        api::decode(bytes).map_err(|error| format!("cannot read {name}: {error}"))
    }

    fn argument(&mut self, input: Input, text: &str) -> Result<String, String> {
        if text == "-" { self.read(input, Path::new(text)) } else { Ok(text.into()) }
    }

    fn optional(&mut self, input: Input, text: Option<&str>) -> Result<String, String> {
        self.argument(input, text.unwrap_or_default())
    }

    fn formula(&mut self, source: &Formula) -> Result<String, String> {
        self.file_or_argument(source.file.as_deref(), source.formula.as_deref())
    }

    fn language(&mut self, question: Question, source: &Language) -> Result<Request, String> {
        let text = self.file_or_argument(source.file.as_deref(), source.formula.as_deref())?;
        over(&source.alphabet, Request::new(question, text))
    }

    fn file_or_argument(&mut self, file: Option<&Path>, text: Option<&str>) -> Result<String, String> {
        match file {
            Some(path) => self.read(Input::Formula, path),
            None => self.optional(Input::Formula, text),
        }
    }
}

/// An empty shell variable must not turn into a question about other words.
fn over(Alphabet { alphabet }: &Alphabet, mut request: Request) -> Result<Request, String> {
    if alphabet.as_ref().is_some_and(|letters| letters.trim().is_empty()) {
        return Err("the alphabet is empty; give its letters, as in --alphabet a,b,c".into());
    }
    request.alphabet = alphabet.clone().unwrap_or_default();
    Ok(request)
}

fn shown_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_limited(file, size)
}

fn read_limited(source: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other("it is larger than the limit of 200 MB");
    if expected > MAX_FILE {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected as usize);
    let size = source.take(MAX_FILE + 1).read_to_end(&mut bytes)?;
    if size as u64 > MAX_FILE { Err(too_large()) } else { Ok(bytes) }
}

/// The request that the arguments describe. For `link` it is the state to be linked.
pub fn request(arguments: &Arguments, matches: &ArgMatches, files: &mut Files) -> Result<Request, String> {
    let mut request = match &arguments.command {
        Command::Parse(language) => files.language(Question::Parse, language)?,
        Command::Sat(language) => files.language(Question::Sat, language)?,
        Command::Study(language) => files.language(Question::Study, language)?,
        Command::Eval(eval) => {
            let mut request = files.language(Question::Eval, &eval.language)?;
            request.word = files.argument(Input::Word, &eval.word)?;
            request
        }
        Command::Check(arguments) => check(arguments, files)?,
        Command::Compare(arguments) => compare(arguments, matches, files)?,
        Command::Translate(arguments) => translate(arguments, files)?,
        Command::Synth(synthesis) => synth(synthesis, arguments.common.json, files)?,
        Command::Link(arguments) => linked(arguments, files)?,
        Command::Grade(_) | Command::HandOut(_) | Command::Completions { .. } => Request::default(),
    };
    request.set = settings(&arguments.common.set)?;
    request.budget = arguments.common.budget.or_else(memory::budget);
    (request.strategy, request.stats) = (arguments.common.strategy.into(), arguments.common.stats);
    Ok(request)
}

fn settings(given: &[(String, u64)]) -> Result<BTreeMap<String, u64>, String> {
    let mut set = BTreeMap::new();
    for (name, value) in given {
        if let Some(earlier) = set.insert(name.clone(), *value).filter(|earlier| earlier != value) {
            return Err(format!("`{name}` is set twice, to {earlier} and to {value}"));
        }
    }
    Ok(set)
}

fn check(arguments: &arguments::Check, files: &mut Files) -> Result<Request, String> {
    let mut request = Request::new(Question::Check, files.formula(&arguments.formula)?);
    let is_given = arguments.formula.formula.is_some() || arguments.formula.file.is_some();
    // An empty shell variable must not turn into a check of something else.
    if is_given && request.formula.trim().is_empty() {
        return Err("the formula is empty; leave it out to check the specifications in the model".into());
    }
    request.model = files.read(Input::Model, &arguments.model)?;
    request.assumption = files.optional(Input::Assumption, arguments.assume.as_deref())?;
    request.optimize = arguments.optimize;
    request.pump = arguments.pump;
    request.states = arguments.states;
    Ok(request)
}

fn compare(
    arguments: &arguments::Compare,
    matches: &ArgMatches,
    files: &mut Files,
) -> Result<Request, String> {
    let index = |id| matches.subcommand().and_then(|(_, matches)| matches.index_of(id));
    let (first, second) = match (&arguments.formulas[..], &arguments.files[..]) {
        ([f, g], []) => (files.argument(Input::Formula, f)?, files.argument(Input::Second, g)?),
        ([], [f, g]) => (files.read(Input::Formula, f)?, files.read(Input::Second, g)?),
        ([f], [g]) if index("formulas") < index("files") => {
            (files.argument(Input::Formula, f)?, files.read(Input::Second, g)?)
        }
        ([g], [f]) => (files.read(Input::Formula, f)?, files.argument(Input::Second, g)?),
        _ => return Err("compare takes two formulas, as in: pldl compare 'a U b' 'F b'".into()),
    };
    let mut request = Request::new(Question::Compare, first);
    request.second = second;
    over(&arguments.alphabet, request)
}

fn translate(arguments: &arguments::Translate, files: &mut Files) -> Result<Request, String> {
    let mut request = files.language(Question::Translate, &arguments.language)?;
    request.format = Some(arguments.format.into());
    request.to = Some(match arguments.to {
        Automaton::Nfa => api::Automaton::Nfa,
        Automaton::Afa => api::Automaton::Afa,
        Automaton::Nba => api::Automaton::Nba,
        Automaton::Dpa => api::Automaton::Dpa,
        Automaton::Ldl => api::Automaton::Ldl,
    });
    request.as_printed = arguments.as_printed;
    request.subject = match arguments.subject {
        Subject::Colored => api::Subject::Colored,
        Subject::Negated => api::Subject::Negated,
        Subject::Values => api::Subject::Values,
    };
    Ok(request)
}

fn synth(arguments: &arguments::Synth, json: bool, files: &mut Files) -> Result<Request, String> {
    let mut request = Request::new(Question::Synth, files.formula(&arguments.formula)?);
    request.inputs.clone_from(&arguments.inputs);
    request.outputs.clone_from(&arguments.outputs);
    request.moore = arguments.moore;
    request.optimize = arguments.optimize;
    request.verdict_only = arguments.verdict_only;
    request.format = arguments.format.or((!json).then_some(Format::Text)).map(Into::into);
    Ok(request)
}

fn linked(arguments: &arguments::Link, files: &mut Files) -> Result<Request, String> {
    let mut request = Request::new(Question::Parse, files.formula(&arguments.formula)?);
    if let Some(path) = &arguments.model {
        request.model = files.read(Input::Model, path)?;
    }
    request.assumption = files.optional(Input::Assumption, arguments.assume.as_deref())?;
    request.word = files.optional(Input::Word, arguments.word.as_deref())?;
    request.second = files.optional(Input::Second, arguments.second.as_deref())?;
    over(&arguments.alphabet, request)
}

impl From<Strategy> for api::Strategy {
    fn from(strategy: Strategy) -> Self {
        match strategy {
            Strategy::Auto => Self::Auto,
            Strategy::Paper => Self::Paper,
        }
    }
}

impl From<Format> for api::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Hoa => Self::Hoa,
            Format::Dot => Self::Dot,
            Format::Svg => Self::Svg,
            Format::Tikz => Self::Tikz,
            Format::Text => Self::Text,
            Format::Aiger => Self::Aiger,
        }
    }
}
