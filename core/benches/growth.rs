//! How time and peak memory grow with the model. Each size runs in a process of its own, for a peak of its own.

#[expect(dead_code, reason = "the other benchmark uses the rest")]
mod inputs;

use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use inputs::{BELT_FORMULAS, answer, belt, check};
use pldl::api::Verdict;

fn main() {
    let numbers: Vec<usize> = env::args().filter_map(|argument| argument.parse().ok()).collect();
    if let [formula, states] = numbers[..] {
        return measure(formula, states);
    }
    for formula in 0..BELT_FORMULAS.len() {
        for states in [10_000, 100_000, 1_000_000] {
            let status = Command::new(env::current_exe().unwrap())
                .args([formula, states].map(|n| n.to_string()))
                .status();
            assert!(status.unwrap().success());
        }
    }
}

fn measure(formula: usize, states: usize) {
    let (name, formula) = BELT_FORMULAS[formula];
    let request = check(formula, belt(states, 10), false);
    let time = |_| {
        let start = Instant::now();
        answer(&request, Verdict::Holds);
        start.elapsed()
    };
    let best = (0..3).map(time).min().unwrap();
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("not known here", str::trim);
    println!("{name:10} {states:9} states  {:8.3} s  peak {peak}", best.as_secs_f64());
}
