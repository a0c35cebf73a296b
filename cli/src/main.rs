//! The `pldl` command: arguments in, one request, text or JSON out.

mod arguments;
mod grade;
mod link;
mod memory;
mod messages;
mod progress;
mod request;
mod results;
mod study;
mod text;

use std::io::{self, BufWriter, Write};
use std::process::{self, ExitCode};
use std::sync::Once;
use std::thread;
use std::time::Duration;

use clap::{CommandFactory, FromArgMatches};
use pldl::api::{Engine, Message, Request, Response, Verdict};

use crate::arguments::{Arguments, Command};
use crate::messages::Texts;
use crate::progress::Progress;
use crate::request::Files;

const BAD_INPUT: u8 = 2;
const NO_VERDICT: u8 = 3;

/// How long after the time-out the engine may take to notice it.
const GRACE: Duration = Duration::from_millis(500);

/// Whoever comes first writes the answer: the engine or the watchdog.
static ANSWER: Once = Once::new();

fn main() -> ExitCode {
    let matches = Arguments::command().try_get_matches();
    let parsed = matches.and_then(|matches| Ok((Arguments::from_arg_matches(&matches)?, matches)));
    let (arguments, matches) = parsed.unwrap_or_else(|error| refuse_arguments(&error));
    let json = arguments.common.json;
    // These ask many questions, each with the limits to itself.
    let status = match &arguments.command {
        Command::Grade(grade) => Some(grade::grade(grade, &arguments.common)),
        Command::HandOut(hand_out) => Some(grade::hand_out(hand_out, &arguments.common)),
        _ => None,
    };
    if let Some(status) = status {
        return status.unwrap_or_else(|error| finish_without_request(&(*error).into(), json)).into();
    }
    let progress = Progress::start(arguments.common.timeout);
    if let Some(timeout) = arguments.common.timeout {
        thread::spawn(move || watchdog(timeout, json));
    }

    let mut files = Files::default();
    let request =
        request::request(&arguments, &matches, &mut files).unwrap_or_else(|error| refuse(error, json));
    let output = match &arguments.command {
        Command::Link(link) if json => {
            format!("{}\n", serde_json::json!({ "link": link::address(link, &request) }))
        }
        Command::Link(link) => format!("{}\n", link::address(link, &request)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "pldl", &mut script);
            String::from_utf8_lossy(&script).into_owned()
        }
        _ => {
            let mut engine = Engine::default();
            let response = engine.answer_while(&request, &|states| progress.proceed(states));
            drop(progress);
            finish(&response, &Texts { request: &request, files: &files }, json)
        }
    };
    ExitCode::from(unless_unwritten(io::stdout().write_all(output.as_bytes()), 0))
}

/// Prints the answer and exits at once, which spares the time to free a large model.
fn finish(response: &Response, texts: &Texts, json: bool) -> ! {
    ANSWER.call_once(|| {
        let mut out = BufWriter::new(io::stdout().lock());
        let written = if json {
            serde_json::to_writer(&mut out, response).map_err(io::Error::from).and_then(|()| writeln!(out))
        } else {
            texts.report(response);
            text::write_answer(&mut out, texts.request, response)
        };
        process::exit(unless_unwritten(written.and_then(|()| out.flush()), status(response)).into())
    });
    unreachable!("the first answer ends the process")
}

/// Of several specifications, one that fails outweighs one that is faulty, and that one without a verdict.
fn status(response: &Response) -> u8 {
    let is_faulty = |response: &Response| response.error.is_some();
    match response.verdict.map(Verdict::is_yes) {
        Some(Some(false)) => 1,
        _ if is_faulty(response)
            || response.results.iter().chain(&response.ctl_results).flatten().any(is_faulty) =>
        {
            BAD_INPUT
        }
        Some(None) => NO_VERDICT,
        Some(Some(true)) | None => 0,
    }
}

/// A reader that has seen enough, as `head` does, is no failure.
fn unless_unwritten(written: io::Result<()>, status: u8) -> u8 {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write the answer: {error}");
            BAD_INPUT
        }
        _ => status,
    }
}

fn finish_without_request(response: &Response, json: bool) -> ! {
    finish(response, &Texts { request: &Request::default(), files: &Files::default() }, json)
}

fn refuse(message: String, json: bool) -> ! {
    finish_without_request(&Message::new(message).into(), json)
}

fn refuse_arguments(error: &clap::Error) -> ! {
    if !error.use_stderr() || !std::env::args_os().any(|argument| argument == "--json") {
        error.exit()
    }
    let text = error.to_string();
    let reason = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    refuse(reason.split_whitespace().collect::<Vec<_>>().join(" "), true)
}

/// Keeps the time-out where the engine cannot, as while standard input stays silent.
fn watchdog(timeout: Duration, json: bool) {
    thread::sleep(timeout.saturating_add(GRACE));
    let mut response = Response::default();
    response.verdict = Some(Verdict::Unknown);
    response.sentence = Some("No answer: the time ran out.".into());
    finish_without_request(&response, json)
}
