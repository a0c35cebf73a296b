//! Answers as text for people.

use std::io::{self, IsTerminal, Write};

use pldl::api::{
    Failure, Format, Kind, Lasso, Picture, Question, Reading, Request, Response, StateVerdict, Step,
    Valuation, Writing,
};

/// Of a longer lasso only the two ends are shown.
const MAX_STEPS: usize = 120;
/// A longer formula is not shown on a terminal.
const MAX_FORMULA: usize = 4_000;

pub fn write_answer(out: &mut impl Write, request: &Request, response: &Response) -> io::Result<()> {
    let mut results: Vec<_> = response.results.iter().chain(&response.ctl_results).flatten().collect();
    results.sort_by_key(|result| result.line);
    for result in results {
        writeln!(out, "{}", result.formula.as_deref().unwrap_or_default())?;
        match &result.error {
            Some(error) => writeln!(out, "not checked: {error}")?,
            None => write_answer(out, request, result)?,
        }
        writeln!(out)?;
    }
    if let Some(reading) = &response.reading {
        return write_reading(out, response, reading);
    }
    if let Some(language) = &response.language {
        response.formula.iter().try_for_each(|expression| writeln!(out, "{expression}"))?;
        return writeln!(out, "{}.", language.description);
    }
    if let (Question::Translate, Some(formula)) = (request.question, &response.formula) {
        return write_formula(out, response, formula);
    }
    let machine = response.controller.as_ref().or(response.counter_strategy.as_ref());
    let is_piped = request.format.is_some_and(|format| format != Format::Text);
    if is_piped {
        write_verdict(&mut io::stderr(), response)?;
    } else {
        write_verdict(out, response)?;
    }
    if let Some(study) = &response.study {
        return crate::study::write(out, study);
    }
    if let Some(machine) = machine {
        writeln!(out, "{}{}", if is_piped { "" } else { "\n" }, machine.trim_end())?;
    }
    if request.format == Some(Format::Svg) && response.pictures.len() > 1 {
        return write_stacked(out, &response.pictures);
    }
    for picture in &response.pictures {
        writeln!(out, "{}", picture.content.trim_end())?;
    }
    response.states.iter().try_for_each(|states| write_states(out, states))?;
    write_lassos(out, request, response)
}

/// The formula of Theorem 1 stands alone on standard output, so that it can be piped on.
fn write_formula(out: &mut impl Write, response: &Response, formula: &str) -> io::Result<()> {
    write_verdict(&mut io::stderr(), response)?;
    if formula.len() > MAX_FORMULA && io::stdout().is_terminal() {
        return writeln!(out, "That is too long to read here. Add `> formula.ldl` to get it as a file.");
    }
    writeln!(out, "{formula}")
}

fn write_states(out: &mut impl Write, states: &[StateVerdict]) -> io::Result<()> {
    let width = states.iter().map(|state| state.name.chars().count()).max().unwrap_or(0).min(100);
    writeln!(out, "\nFrom each state:")?;
    states.iter().try_for_each(|state| writeln!(out, "  {:width$}  {state}", state.name))
}

/// A file can hold only one SVG, so several go one below the other inside it.
fn write_stacked(out: &mut impl Write, pictures: &[Picture]) -> io::Result<()> {
    let sizes = pictures.iter().map(|picture| picture.size.unwrap_or_default());
    let width = sizes.clone().map(|[width, _]| width).max().unwrap_or(0);
    let height: u32 = sizes.clone().map(|[_, height]| height).sum();
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">"#)?;
    let mut top = 0;
    for (picture, [_, height]) in pictures.iter().zip(sizes) {
        writeln!(out, r#"<g transform="translate(0 {top})">{}</g>"#, picture.content)?;
        top += height;
    }
    writeln!(out, "</svg>")
}

fn write_reading(out: &mut impl Write, response: &Response, reading: &Reading) -> io::Result<()> {
    writeln!(out, "{}", response.formula.as_deref().unwrap_or_default())?;
    writeln!(out, "  reads as   {}", reading.unicode)?;
    reading.english.iter().try_for_each(|sentence| writeln!(out, "  in words   {sentence}"))?;
    writeln!(out, "  in LaTeX   {}", reading.latex)?;
    writeln!(out, "  logic      {}", reading.logic.name())?;
    writeln!(out, "  fragment   {}", reading.fragment)?;
    writeln!(out, "  size       {}", reading.size)?;
    for (name, kind) in response.parameters.iter().flatten() {
        let kind = match kind {
            Kind::Diamond => "diamond: larger is easier to satisfy",
            Kind::Box => "box: smaller is easier to satisfy",
            _ => "mixed: it needs a value",
        };
        writeln!(out, "  parameter  {name}, {kind}")?;
    }
    Ok(())
}

fn write_verdict(out: &mut impl Write, response: &Response) -> io::Result<()> {
    if let Some(verdict) = response.verdict {
        writeln!(out, "{}: {}", verdict.name(), response.sentence.as_deref().unwrap_or_default())?;
    }
    if let (None, Some(sentence)) = (response.verdict, &response.sentence) {
        writeln!(out, "{sentence}")?;
    }
    response.best.iter().try_for_each(|best| writeln!(out, "{best}"))?;
    response.stats.iter().try_for_each(|stats| writeln!(out, "{stats}"))
}

fn write_lassos(out: &mut impl Write, request: &Request, response: &Response) -> io::Result<()> {
    let is_formula = |text: &String| Writing::of(text, &request.alphabet) == Writing::Formula;
    let has_language = ![&request.formula, &request.second].into_iter().all(is_formula);
    let (satisfying, violating) = match request.question {
        Question::Compare if has_language => ("Only the first has the word", "Only the second has the word"),
        Question::Compare => ("Only the first formula holds on", "Only the second formula holds on"),
        _ => ("Witness", "Counterexample"),
    };
    // Where one plain path says it all, its coloured form would only distract.
    let is_outdone =
        response.failure == Some(Failure::Never) && !response.examples.is_empty() && request.pump.is_none();
    for (heading, lasso) in [(satisfying, &response.witness), (violating, &response.counterexample)] {
        if let Some(lasso) = lasso.as_ref().filter(|_| !is_outdone) {
            writeln!(out, "\n{heading}{}:", at(&lasso.valuation))?;
            write_lasso(out, lasso)?;
            let mut fault = lasso.fault.iter().filter(|fault| has_language && !fault.sentence.is_empty());
            fault.try_for_each(|fault| writeln!(out, "{}", fault.sentence))?;
        }
    }
    for example in &response.examples {
        writeln!(out, "\n{}", example.sentence)?;
        write_lasso(out, &example.lasso)?;
    }
    Ok(())
}

fn at(valuation: &Valuation) -> String {
    let values: Vec<_> = valuation.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    if values.is_empty() { String::new() } else { format!(" (at {})", values.join(", ")) }
}

/// A line for each step, with the cycle bracketed on the left and the blocks on the right. Letters fit on one line.
fn write_lasso(out: &mut impl Write, lasso: &Lasso) -> io::Result<()> {
    if lasso.has_alphabet && lasso.blocks.is_empty() && lasso.steps().count() <= MAX_STEPS {
        return writeln!(out, "  {}", lasso.word);
    }
    let (start, length) = (lasso.prefix.len(), lasso.prefix.len() + lasso.cycle.len());
    let is_shown = |position: usize| position < MAX_STEPS / 2 || position + MAX_STEPS / 2 >= length;
    let shown = lasso.steps().enumerate().filter(|&(position, _)| is_shown(position) || position == start);
    let lines: Vec<_> = shown
        .map(|(position, step)| (position, describe(step, position == 0 || position == start)))
        .collect();
    let width = |column: usize| lines.iter().map(|(_, line)| line[column].chars().count()).max().unwrap_or(0);
    let (states, letters, digits) = (width(0), width(1).min(60), length.to_string().len());
    let mut next = 0;
    for (position, [state, letter]) in &lines {
        if *position != next {
            writeln!(out, "      ⋮ {} more steps", position - next)?;
        }
        next = position + 1;
        let bracket = match (*position == start, next == length) {
            _ if lasso.cycle.is_empty() => "      ",
            (true, true) => "loop ⊂",
            (true, false) => "loop ╭",
            (false, true) => "     ╰",
            (false, false) if *position > start => "     │",
            (false, false) => "      ",
        };
        let remark = remark(lasso, *position);
        let line = format!("{bracket} {position:digits$}  {state:states$}{letter:letters$}  {remark}");
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// The state and the letter, or for an SMV model the variables: all of them, or those that have changed.
fn describe(step: &Step, is_whole: bool) -> [String; 2] {
    if step.variables.is_empty() {
        let state = step.state.as_ref().map(|state| format!("{state}  ")).unwrap_or_default();
        return [state, format!("{{{}}}", step.props.join(", "))];
    }
    let changed = step.variables.iter().filter(|variable| is_whole || variable.changed);
    let changes: Vec<_> = changed.map(|variable| format!("{} = {}", variable.name, variable.value)).collect();
    [String::new(), if changes.is_empty() { "(no change)".into() } else { changes.join(", ") }]
}

fn remark(lasso: &Lasso, position: usize) -> String {
    let index = lasso.blocks.partition_point(|block| block.end <= position);
    let Some(block) = lasso.blocks.get(index) else { return String::new() };
    let is_pumped = block.pump.is_some_and(|pump| (pump.start..pump.end).contains(&position));
    let name = if block.start == position { format!("block {}", index + 1) } else { String::new() };
    format!("{} {name:8} {}", if block.color { '█' } else { '░' }, if is_pumped { "↺ pump" } else { "" })
}
