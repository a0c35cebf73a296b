//! The errors for lines that are written as another book or tool would, each with the line that was meant.

use crate::model::native::statement::{Name, rest_of_line, skip_spaces, state};
use crate::prelude::*;
use crate::syntax::{Diagnostic, Scanner, Span, closest, excerpt};

const SYNONYMS: [(&str, &[&str]); 4] = [
    ("init", &["init", "initial", "start", "starting", "i", "q_0"]),
    ("accept", &["accept", "accepting", "accepts", "acc", "final", "finals", "f", "buchi", "büchi"]),
    ("alphabet", &["alphabet", "letters", "sigma", "σ"]),
    ("states", &["states", "state", "q"]),
];

/// A line that starts with `subject`, which is no keyword and has no arrow after it.
pub(super) fn not_a_line(subject: &Name, mut scanner: Scanner) -> Diagnostic {
    let (text, rest) = (scanner.text, rest_of_line(&mut scanner));
    let (source, line) = (subject.span.of(text), subject.span.to(rest));
    let (shown, word) = (excerpt(&subject.text), subject.text.to_lowercase());
    if let Some((guard, target)) = labelled_arrow(rest.of(text)) {
        return other_edge(line, source, target, guard);
    }
    let known = closest(&word, SYNONYMS.iter().flat_map(|it| it.1).copied());
    // `q a q` is an edge, and `Q = {q}` a list.
    let known = known.filter(|it| it.chars().count() > 1 || rest.of(text).starts_with([':', '=']));
    if let Some((keyword, _)) = SYNONYMS.iter().find(|it| known.is_some_and(|known| it.1.contains(&known))) {
        let mut after = Scanner::new(text, rest.start);
        let end = if matches!(after.name(), "state" | "states") { after.at } else { subject.span.end };
        let message = format!("`{shown}` is not a keyword. Did you mean `{keyword}`?");
        return Diagnostic::new(Span::new(line.start, end), message).replacing(*keyword);
    }
    let parts: Vec<_> = rest.of(text).split([' ', '\t', ',']).filter(|it| !it.is_empty()).take(4).collect();
    let message = match parts[..] {
        _ if word == "automaton" => {
            "A text has one automaton, and `automaton` only on its first line.".into()
        }
        _ if matches!(&*word, "props" | "fair") || rest.of(text).starts_with('{') => {
            "This is a line of a model. An automaton has its letters on the edges, as in `q0 -> q1 on a`."
                .into()
        }
        [] => {
            let message = format!(
                "Expected an edge, as in `{shown} -> {shown} on a`. A state alone is `states {shown}`."
            );
            return Diagnostic::new(subject.span, message).with_fix(Span::at(line.start), "states ");
        }
        [guard, target] | [guard, "->" | "→", target] | ["on", guard, "->" | "→", target]
            if is_state(target) && guard.starts_with(|c: char| c.is_alphanumeric() || "!¬\"".contains(c)) =>
        {
            return other_edge(line, source, target, guard);
        }
        _ => format!("Expected `->` after `{shown}`, as in `q0 -> q1 on a`."),
    };
    Diagnostic::new(subject.span, message)
}

/// A line such as `(q0, a, q1)` or `δ(q0, a) = q1`.
pub(super) fn triple(mut scanner: Scanner) -> Option<Diagnostic> {
    let start = scanner.at;
    let rest = scanner.eat_any(&["(", "δ(", "Δ(", "delta("]).then(|| rest_of_line(&mut scanner))?;
    let mut parts =
        rest.of(scanner.text).split([',', ')', '=', '{', '}']).map(str::trim).filter(|it| !it.is_empty());
    let (source, guard, targets) = (parts.next()?, parts.next()?, parts.collect::<Vec<_>>().join(", "));
    (!targets.is_empty()).then(|| other_edge(Span::new(start, rest.end), source, &targets, guard))
}

fn is_state(text: &str) -> bool {
    state(&mut Scanner::new(text, 0)).is_ok_and(|name| name.span.end == text.len())
}

/// The guard and the target of `-a-> q1`, `--a--> q1` or `-[a]-> q1`.
fn labelled_arrow(text: &str) -> Option<(&str, &str)> {
    let dashes = ['-', '–', '—', '−', '='];
    let (guard, target) = text.strip_prefix(dashes)?.rsplit_once(['>', '→'])?;
    let guard = without_brackets(guard.trim_matches(dashes).trim());
    (!guard.is_empty() && !target.is_empty()).then_some((guard, target.trim()))
}

fn without_brackets(guard: &str) -> &str {
    guard.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).unwrap_or(guard).trim()
}

fn other_edge(line: Span, source: &str, target: &str, guard: &str) -> Diagnostic {
    let meant = format!("{source} -> {target} on {guard}");
    let message = format!("An edge has its guard at the end, after `on`: `{}`.", excerpt(&meant));
    Diagnostic::new(line, message).replacing(meant)
}

/// An edge without `on`. The scanner stands after its targets.
pub(super) fn missing_on(source: &Name, target: &Name, mut scanner: Scanner) -> Diagnostic {
    let (text, end) = (scanner.text, scanner.at);
    let targets = &text[target.span.start..end];
    if targets == "on" && !matches!(skip_spaces(&mut scanner).peek(), None | Some('\n' | '\r' | ':')) {
        return Diagnostic::new(target.span, "Expected the state that this edge leads to, before `on`.");
    }
    scanner.at = end;
    scanner.attempt(|ahead| skip_spaces(ahead).eat_any(&[":", "/", ","]).then_some(()));
    scanner.attempt(|ahead| {
        let word = skip_spaces(ahead).name().to_lowercase();
        matches!(&*word, "on" | "if" | "when" | "with" | "by" | "via" | "reading").then_some(())
    });
    let rest = rest_of_line(&mut scanner);
    // A name may have hyphens, so in `q0-a->q1` the guard has become part of it.
    let glued = source.span.of(text).split_once('-').filter(|_| text[source.span.end..].starts_with('-'));
    match (without_brackets(rest.of(text)), glued) {
        ("", Some((from, guard))) => other_edge(Span::new(source.span.start, end), from, targets, guard),
        ("", None) => {
            let message =
                "Expected `on` and what this edge reads, as in `q0 -> q1 on a`. Any letter is `tt`.";
            Diagnostic::new(Span::new(source.span.start, end), message)
                .with_fix(Span::new(end, rest.end), " on tt")
        }
        (guard, _) if guard.starts_with("->") => {
            Diagnostic::new(rest, "Each edge has a line of its own, as in `q0 -> q1 on a`.")
        }
        (guard, _) => other_edge(source.span.to(rest), source.span.of(text), targets, guard),
    }
}

/// `accept {q1, q2}` or `accept ∅`. The scanner stands after the keyword.
pub(super) fn list_in_braces(mut scanner: Scanner) -> Option<Diagnostic> {
    let list = matches!(scanner.peek(), Some('{' | '∅')).then(|| rest_of_line(&mut scanner))?;
    let states = list.of(scanner.text).trim_matches(['{', '}', '∅', ' ']);
    Some(
        Diagnostic::new(list, "States are listed without braces, and no state by nothing.").replacing(states),
    )
}
