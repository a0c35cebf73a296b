//! Runs the commands in the README and in `docs/`.
//!
//! In a `console` block, the lines after `$ pldl …` are what it must print, and a line `…` stands for any lines.
//! Elsewhere, a line `pldl …` in a code block must not end as bad input, unless it has a placeholder in capitals.
//! An `ini` block is a sheet or a hand-in, whose first line only looks like a command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::common::{repository, run, scratch};

struct Example<'a> {
    command: &'a str,
    output: Option<Vec<&'a str>>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples = Vec::new();
    for block in page.split("```").skip(1).step_by(2).filter(|block| !block.starts_with("ini")) {
        let Some(session) = block.strip_prefix("console") else {
            let has_placeholder =
                |line: &str| ["FORMULA", "FILE", "…"].iter().any(|word| line.contains(word));
            let commands = block.lines().filter(|line| line.starts_with("pldl ") && !has_placeholder(line));
            examples.extend(commands.map(|command| Example { command, output: None }));
            continue;
        };
        for mut lines in session.split("\n$ ").skip(1).map(|exchange| exchange.trim_end().lines()) {
            let command =
                lines.next().filter(|command| command.starts_with("pldl ") || command.contains("| pldl "));
            examples.extend(command.map(|command| Example { command, output: Some(lines.collect()) }));
        }
    }
    examples
}

fn fits(wanted: &[&str], got: &[&str]) -> bool {
    match wanted.split_first() {
        None => got.is_empty(),
        Some((&"…", rest)) => (0..=got.len()).any(|skipped| fits(rest, &got[skipped..])),
        Some((line, rest)) => {
            got.first().is_some_and(|first| first.trim_end() == line.trim_end()) && fits(rest, &got[1..])
        }
    }
}

/// A folder that looks like the repository, and takes the files that the examples write.
fn stage() -> PathBuf {
    let folder = scratch("manual");
    for name in ["docs", "tests", "web"] {
        std::os::unix::fs::symlink(repository().join(name), folder.join(name)).unwrap();
    }
    folder
}

#[test]
fn the_examples_in_the_manual_do_what_it_says() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .chain([repository().join("README.md")])
        .filter(|page| page.extension().is_some_and(|it| it == "md"));
    let binaries = Path::new(env!("CARGO_BIN_EXE_pldl")).parent().unwrap().display();
    let (folder, path, mut count) = (stage(), format!("{binaries}:{}", std::env::var("PATH").unwrap()), 0);
    for page in pages.filter(|page| page.exists()) {
        for Example { command, output } in examples(&fs::read_to_string(&page).unwrap()) {
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(&folder)
                .env("PATH", &path)
                .env("HOME", &folder);
            let done = run(&mut shell, b"");
            let lines: Vec<_> = done.stdout.trim_end().lines().collect();
            let is_right = output.map_or(done.status < 2, |output| fits(&output, &lines));
            assert!(is_right, "{}: {command}\n{}", page.display(), done.stdout);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} examples were found");
}
