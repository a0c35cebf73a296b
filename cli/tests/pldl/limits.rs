//! Extreme input gets an answer or a refusal that names the limit, within 1 GB of address space.

use std::fs::File;
use std::process::Command;

use super::common::{Run, run, scratch};

fn capped(arguments: &[&str], stdin: &str) -> Run {
    capped_at(1024, arguments, stdin)
}

fn capped_at(megabytes: u32, arguments: &[&str], stdin: &str) -> Run {
    let script = format!(r#"ulimit -v {} 2>/dev/null; exec "$0" "$@" --json"#, megabytes << 10);
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_pldl")]);
    run(command.args(arguments), stdin.as_bytes())
}

#[track_caller]
fn assert_refused(run: &Run, limit: &str) {
    assert!(
        run.status == 2 && run.json()["error"]["message"].as_str().unwrap().contains(limit),
        "{}",
        run.stdout
    );
}

fn model(name: &str, text: &str) -> String {
    let path = scratch(name).join("model");
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn the_deepest_nesting_is_answered_and_one_more_is_refused() {
    let model = model("nesting", "s {a} -> s");
    for (opening, closing) in [("!(", ")"), ("X ", ""), ("<a>", ""), ("a & (", ")"), ("<(", ")?>a")] {
        let nested = |depth: usize| format!("{}a{}", opening.repeat(depth), closing.repeat(depth));
        let deepest = nested(if opening == "<(" { 500 } else { 1000 });
        for call in [
            &["parse", "-"][..],
            &["sat", "-"],
            &["eval", "-", "--word", "({a})^w"],
            &["check", "-", "--model", &model],
        ] {
            assert_eq!(capped(call, &deepest).status, 0, "{opening} {call:?}");
        }
        assert_refused(&capped(&["parse", "-"], &nested(1001)), "1,000");
    }
}

#[test]
fn a_chain_of_100_000_conjuncts_is_answered() {
    let chain = (0..100_000).map(|number| format!("!p{number}")).collect::<Vec<_>>().join("&");
    let model = model("chain", "s {} -> s");
    for call in [&["sat", "-"][..], &["eval", "-", "--word", "({})^w"], &["check", "-", "--model", &model]] {
        assert_eq!(capped(call, &chain).status, 0, "{call:?}");
    }
}

#[test]
fn the_largest_bound_is_answered_and_one_more_is_refused() {
    let (server, prompt) = ("fair b\ns {a} -> t\nt {} -> t, u\nu {b} -> s", "G (a -> F{<=x} b)");
    let check = |model: &str, value| capped(&["check", prompt, "--model", "-", "--set", value], model);
    assert_eq!(check(server, "x=1000000000").status, 1);
    assert_eq!(check(&server.replace("t, u", "u"), "x=1000000000").status, 0);
    assert_refused(&check(server, "x=1000000001"), "1,000,000,000");
    assert_refused(&check(server, "x=99999999999999999999999"), "1,000,000,000");
    assert_refused(
        &capped(&["check", prompt, "--model", "-", "--pump", "1000000001"], server),
        "1,000,000,000",
    );
    assert_refused(&capped(&["sat", "F{<=1000000001} a"], ""), "1,000,000,000");
}

#[test]
fn texts_above_their_size_are_refused() {
    assert_refused(&capped(&["parse", "-"], &"a & ".repeat(300_000)), "1 MB");
    let path = model("size", "");
    File::create(&path).unwrap().set_len(220 << 20).unwrap();
    assert_refused(&capped(&["check", "a", "--model", &path], ""), "200 MB");
}

#[test]
#[cfg(target_os = "linux")]
fn a_search_without_end_in_sight_gives_up_before_the_memory_does() {
    let counter = "MODULE main VAR n : 0..2000000000; ASSIGN init(n) := 0; next(n) := n + 1;";
    let calls: [&[&str]; 2] =
        [&["check", "G \"n >= 0\"", "--model", "-"], &["translate", "F{<=1000000000} a"]];
    for call in calls {
        let run = capped_at(64, call, counter);
        assert!(run.status == 3 && run.json()["exhausted"] == true, "{}", run.stdout);
    }
}
