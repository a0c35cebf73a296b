//! Which functions are loaded after the first screen.
//!
//! A worker that calls one too early traps, and the page asks again once all is there. So the list below decides
//! only how soon an answer comes. The main thread must never trap, so whatever it might call stays.

use anyhow::{Result, ensure};

use crate::functions::{Function, Functions};

/// Every request goes through here, and nothing on the main thread does.
const ADAPTERS: &str = "pldl::api::adapters";

/// The modules that it does not take to check a formula on a model in the playground's own format.
const LATER: &[&str] = &[
    "pldl::api::adapters::automata",
    "pldl::api::adapters::grade",
    "pldl::api::adapters::model::edit",
    "pldl::api::adapters::simulate",
    "pldl::api::adapters::specifications",
    "pldl::api::adapters::study",
    "pldl::api::adapters::synth",
    "pldl::api::adapters::words::compare",
    "pldl::api::adapters::words::eval",
    "pldl::api::adapters::words::sat",
    "pldl::api::adapters::words::trace",
    "pldl::automata::parity",
    "pldl::automata::symbolic",
    "pldl::bdd::large",
    "pldl::check::symbolic",
    "pldl::ctl",
    "pldl::model::hoa",
    "pldl::model::smv",
    "pldl::symbolic",
    "pldl::synth",
];

/// The compiler merges equal functions under one of their names, so the name of a small one says little.
const MIN_BYTES: usize = 200;

/// For each function, whether it comes later: those in [`LATER`], and those that only they call.
pub fn choose(functions: &Functions) -> Result<Vec<bool>> {
    let all = &functions.all;
    ensure!(all.iter().any(|it| is_in(it, ADAPTERS)), "The module's names are missing. Is it stripped?");
    // The core hands the page plain data, so of its code the page calls only `fmt` by address.
    let is_for_page = |it: &Function| it.is_entry && (!is_in(it, "pldl") || it.name.ends_with("::fmt"));
    let in_page = functions.reached(is_for_page, |index| is_in(&all[index], ADAPTERS));
    let is_listed = |it: &Function| it.size >= MIN_BYTES && LATER.iter().any(|path| is_in(it, path));
    let first = functions.reached(|it| it.is_entry, |index| !in_page[index] && is_listed(&all[index]));
    Ok((0..all.len()).map(|index| index >= functions.imported && !first[index]).collect())
}

fn is_in(function: &Function, path: &str) -> bool {
    let rest = function.name.trim_start_matches('<').strip_prefix(path);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_the_page_cannot_call_comes_later() {
        // The name, whether it is an entry, what it calls, and whether it should come later.
        let cases: [(&str, bool, &[usize], bool); 12] = [
            ("an import", false, &[], false),
            ("page::main", true, &[2, 3], false),
            ("pldl::model::smv::highlight", false, &[], false),
            ("pldl::api::adapters::answer", false, &[4, 5, 7], false),
            ("pldl::api::adapters::check::check", false, &[7], false),
            ("pldl::synth::solve", false, &[0, 6, 7], true),
            ("pldl::graph::only_for_games", false, &[], true),
            ("pldl::graph::for_all", false, &[], false),
            ("<pldl::synth::Game>::play::{closure#0}", true, &[6], true),
            ("<pldl::ctl::Delay as core::fmt::Display>::fmt", true, &[10], false),
            ("pldl::ctl::print", false, &[], false),
            ("pldl::synthetic::other", true, &[], false),
        ];
        let all = cases.map(|(name, is_entry, calls, _)| Function {
            name: name.into(),
            size: MIN_BYTES,
            calls: calls.into(),
            is_entry,
        });
        assert_eq!(choose(&Functions { all: all.into(), imported: 1 }).unwrap(), cases.map(|case| case.3));
    }

    #[test]
    fn a_stripped_module_is_refused() {
        assert!(choose(&Functions { all: vec![Function::default()], imported: 0 }).is_err());
    }
}
