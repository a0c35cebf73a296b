use super::{ask, holds, listing, read, refusal};

fn hoa(header: &str, body: &str) -> String {
    format!(
        "/* by /* hand */ */ HOA: v1 tool: \"none\" \"1\" AP: 2 \"a\" \"b\" {header} --BODY-- {body} --END--"
    )
}

#[test]
fn a_kripke_structure_keeps_its_states() {
    let model =
        read(&hoa("Start: 1 Acceptance: 0 t", "State: [0&!1] 0 \"on\" 0 1 State: [!0 /* ] */ & 1] 1 0"));
    assert_eq!(listing(&model), "on {a} -> on 1; >1 {b} -> on");
    assert!(holds(&model, "b & G (a xor b)") && !holds(&model, "G F b"));
    assert!(ask(&model, "c").unwrap_err().contains("`c`"));
}

#[test]
fn the_verdict_of_a_synthesis_tool_is_passed_over() {
    assert!(holds(
        &read(&format!("REALIZABLE\n{}", hoa("Start: 0 Acceptance: 0 t", "State: 0 [0] 0"))),
        "G a"
    ));
}

#[test]
fn edges_become_states() {
    let model =
        read(&hoa("Start: 0 Acceptance: 0 t", "State: 1 [t] 1 State: 0 [0] 0 [!0|1] 1 [0] 2 State: 2"));
    assert_eq!(listing(&model), "1 tt -> 1; >0 a -> 0 0 2; >0 ¬a ∨ b -> 1; 2 tt -> ");
    assert!(model.notes[0].message.contains("State 2 has no edges"));
    assert!(holds(&model, "a W (a -> b)"));
    assert!(!holds(&model, "F a") && !holds(&model, "F b") && !holds(&model, "F !b"));
}

#[test]
fn all_ways_to_write_acceptance_agree() {
    let header = "Start: 0 Alias: @a 0 Alias: @both @a & 1 Acceptance: 2 (Inf(0) & Inf(!1))";
    for body in [
        "State: 0 0 {1} 0 {0 1} 0 0 {0}",
        "State: 0 [!@a & !1] 0 {1} [@a & !@both] 0 {1 0} [!(0 | !1)] 0 [@both] 0 {0} [f] 0 {0}",
        "State: [t] 0 {1} 0 1 2 State: [0] 1 {0 1} 0 1 2 State: [1] 2 0 1 2",
    ] {
        let model = read(&hoa(header, body));
        assert!(holds(&model, "G F a & G F b"), "{body}");
        assert!(!holds(&model, "F (a & b)") && !holds(&model, "F !a"), "{body}");
    }
}

#[test]
fn labels_drop_only_what_is_free() {
    let model =
        read(&hoa("Start: 0 Acceptance: 0 t", "State: 0 [0&1] 0 [0&!1] 0 [!0&1&!1] 0 [!0&(1|0)&!1] 0"));
    assert!(holds(&model, "G a"));
    assert_eq!(ask(&model, "a").unwrap().0, 3);
}

#[test]
fn refusals_name_their_cause() {
    for (header, body, words) in [
        ("acc-name: Rabin 1 Acceptance: 2 Fin(0) & Inf(1)", "", "acceptance condition `Fin(0) & Inf(1)`"),
        ("Acceptance: 2 Inf(0) | Inf(1)", "", "`Inf(0) | Inf(1)`"),
        ("Acceptance: 2 (Inf(0) | Inf(1)", "", "`)`"),
        (&format!("Acceptance: 0 {}t", "(".repeat(100_000)), "", "nested"),
        ("Acceptance: 1 Fin(0)", "State: 0 [t] 0&1", "alternating"),
        ("Start: 0&1", "", "alternating"),
        ("", "", "`Acceptance:`"),
        ("Acceptance: 0 t Extra: 1", "", "`Extra:`"),
        ("Acceptance: 0 t States: 1", "State: 0 [t] 1", "from 0 to 0"),
        ("Acceptance: 0 t States: 4000000000", "State: 3999999999", "a state"),
        ("Acceptance: 0 t", "State: 0 [2] 0", "a proposition"),
        ("Acceptance: 0 t", "State: 0 [@x] 0", "`@x`"),
        ("Acceptance: 0 t", "State: 0 0 0", "2^2"),
        ("Acceptance: 0 t", "State: [0] 0 [0] 0", "labels"),
        ("Acceptance: 0 t", "State: 0 State: 0", "twice"),
        ("Acceptance: 0 t", "State: 0 [0] 0 [!0] 1 State: 2 [t] 2", "state 1, which is never listed"),
        ("Acceptance: 0 t Start: 3", "State: 0 [t] 0", "state 3, which is never listed"),
        ("Acceptance: 0 t", "State: 0 {0}", "acceptance set"),
        ("Acceptance: 0 t", "--ABORT--", "gave up"),
        ("Acceptance: 0 t", &format!("State: [{}0] 0", "(".repeat(100_000)), "nested"),
    ] {
        let error = refusal(&hoa(header, body));
        assert!(error.message.contains(words), "{header} {body}: {error}");
    }
}
