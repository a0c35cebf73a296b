//! The results of a class as text for people.

use std::io::{self, Write};

use pldl::exercises::{Mark, Outcome, Points, Results, Row};

/// A longer name or answer is cut.
const MAX_CHARS: usize = 60;

pub fn write(out: &mut impl Write, results: &Results) -> io::Result<()> {
    writeln!(out, "{} (out of {})\n", plain(&results.title), results.points)?;
    if !results.rows.is_empty() {
        write_table(out, results)?;
    }
    let graded = results.rows.iter().filter(|row| row.error.is_none()).count();
    for task in &results.tasks {
        writeln!(out, "{}: solved by {} of {graded}", plain(&task.heading), task.solved)?;
        for wrong in &task.wrong_answers {
            let mistake = wrong.mistake.map(|mistake| format!("    {}", mistake.wording().0));
            writeln!(out, "{:>5} × {}{}", wrong.count, brief(&wrong.answer), mistake.unwrap_or_default())?;
        }
    }
    Ok(())
}

fn write_table(out: &mut impl Write, results: &Results) -> io::Result<()> {
    let numbers = (1..=results.tasks.len()).map(|number| number.to_string());
    let mut lines =
        vec![[String::from("name")].into_iter().chain(numbers).chain(["total".into()]).collect::<Vec<_>>()];
    for row in &results.rows {
        let marks = (0..results.tasks.len()).map(|index| row.marks.get(index).map(cell).unwrap_or_default());
        lines.push([brief(label(row))].into_iter().chain(marks).chain([number(row.total)]).collect());
    }
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..lines[0].len()).map(width).collect();
    for line in &lines {
        write!(out, "{:1$}", line[0], widths[0])?;
        line.iter().zip(&widths).skip(1).try_for_each(|(cell, width)| write!(out, "  {cell:>width$}"))?;
        writeln!(out)?;
    }
    let remarked: Vec<_> = results.rows.iter().filter(|row| !row.remarks().is_empty()).collect();
    write!(out, "{}", if remarked.is_empty() { "" } else { "\n" })?;
    for row in remarked {
        let name = if row.name.is_empty() { String::new() } else { format!(" ({})", brief(&row.name)) };
        writeln!(out, "{}{name}: {}", plain(&row.source), plain(&row.remarks()))?;
    }
    writeln!(out)
}

fn label(row: &Row) -> &str {
    if row.name.is_empty() { &row.source } else { &row.name }
}

fn cell(mark: &Mark) -> String {
    if mark.outcome == Outcome::Blank { "-".into() } else { number(mark.points) }
}

fn number(points: Option<Points>) -> String {
    points.map_or("?".into(), |points| points.to_string())
}

/// What a student wrote must not steer the terminal, or start a line of its own.
fn plain(text: &str) -> String {
    let words = text.split(|it: char| it.is_whitespace() || it.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn brief(text: &str) -> String {
    let text = plain(text);
    text.char_indices().nth(MAX_CHARS).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
