//! The texts of sheets and hand-ins.

use pldl::api::{Exercise, Link, decode};
use pldl::exercises::{HandIn, Points, Sheet, Task};
use proptest::prelude::*;

use super::{HAND_IN, SHEET, sheet};

#[test]
fn the_sheet_of_version_1_is_read_whole() {
    let sheet = sheet();
    assert_eq!(
        (&*sheet.title, sheet.identity(), sheet.is_for_marks),
        ("Übung 3: „Fristen“", "logic-3", true)
    );
    assert_eq!(sheet.text, "Hand in by Friday.\n\nWork alone.");
    let tasks: Vec<_> =
        sheet.tasks.iter().map(|task| format!("{} {:?} {}", task.id, task.kind, task.points)).collect();
    assert_eq!(
        tasks,
        ["reply Formula 2.5", "witness Satisfy 1", "break Violate 0.5", "least Bound 1", "mend Repair 3"]
    );
    assert_eq!(sheet.tasks[0].hints, ["Think of every position.", "A bound can follow `F`."]);
    assert_eq!(sheet.tasks[1].set["n"], 2);
    assert_eq!(sheet.tasks[3].model, "# Three states.\ns {tick} -> t\nt {}     -> u\nu {}     -> s");
    assert_eq!(sheet.tasks[4].keep, "F good");
}

#[test]
fn writing_keeps_the_comments_and_changes_nothing_the_second_time() {
    let written = sheet().to_string();
    assert!(
        written.contains("# Last year's") && written.contains("# Most wrote this without the G.\n[reply]")
    );
    assert_eq!(written.parse(), Ok(sheet()));
    assert_eq!(HAND_IN.parse::<HandIn>().unwrap().to_string(), HAND_IN);
    let shipped = include_str!("../../../../web/examples/first-steps.sheet");
    assert_eq!(shipped.parse::<Sheet>().unwrap().to_string(), shipped);
}

#[test]
fn a_sheet_for_marks_is_given_out_without_any_solution() {
    let mut sheet = sheet();
    // What is left in a task from when it was of another kind.
    (sheet.tasks[0].model, sheet.tasks[0].keep) = ("leftover {} -> leftover".into(), "F leftover".into());
    let link = Link::decode(&sheet.link_for_students().encode_for_sharing()).unwrap();
    let linked: String = link.pairs().map(|(_, value)| value).collect();
    for given in [sheet.for_students().to_string(), linked] {
        for secret in ["solution", "F{<=x} ack", "secret", "x = 2", "calm", "without the G", "leftover"] {
            assert!(!given.contains(secret), "{secret} is in {given}");
        }
    }
    let copy: Sheet = link.get("sheet").unwrap().parse().unwrap();
    assert_eq!(copy.tasks[0].names(), ["ack", "req", "x"]);
    assert!(copy.withholds_solutions() && !sheet.withholds_solutions());
    assert_eq!(copy.for_students(), copy);

    sheet.is_for_marks = false;
    let solutions: Vec<_> = sheet.for_students().tasks.into_iter().map(|task| task.solution).collect();
    assert_eq!(solutions, ["G (req -> F{<=x} ack)", "", "", "", ""]);
}

/// A text as other systems and editors save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let legacy = |c| {
        if c == '„' {
            0x84
        } else if c == '“' {
            0x93
        } else {
            c as u8
        }
    };
    let texts = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replacen('\n', "\r\n", 5),
        text.replace('\n', " \n"),
        text.replace("\n  ", "\n\t"),
        text.replace("\n  ", "\n\u{a0}\u{a0}\u{a0}"),
        text.replace("\n\n", "\n   \n"),
        text.trim_end().into(),
        format!("\n{text}\n\n \n"),
        marked.clone(),
    ];
    let encoded = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(legacy).collect(),
    ];
    texts.map(String::into_bytes).into_iter().chain(encoded).collect()
}

#[test]
fn files_survive_other_systems() {
    for bytes in variants(SHEET) {
        assert_eq!(decode(bytes).unwrap().parse(), Ok(sheet()));
    }
    for bytes in variants(HAND_IN) {
        assert_eq!(HandIn::all_in(&decode(bytes).unwrap()), [HAND_IN.parse()]);
    }
}

#[test]
fn an_error_in_a_sheet_names_its_line() {
    for (text, line, words) in [
        ("title: A", 1, "begins with"),
        ("pldl sheet 2", 1, "version `2`"),
        (HAND_IN, 1, "this is a hand-in"),
        ("pldl sheet 1\nfor: mark", 2, "`marks`"),
        ("pldl sheet 1\n  title: A", 2, "indented"),
        ("pldl sheet 1\n[a]\nsoluton: a", 3, "Did you mean `solution`?"),
        ("pldl sheet 1\n[a]\n[b]\n[a]", 4, "twice"),
        ("pldl sheet 1\n[a]\nsolution: a\nsolution: b", 4, "twice"),
        ("pldl sheet 1\n[a]\npoints: -1", 3, "number"),
        ("pldl sheet 1\n[a]\nkind: essay", 3, "`satisfy`"),
        ("pldl sheet 1\n[a]\nset: x=1, x=2", 3, "one number"),
        ("pldl sheet 1\n[a]\nformula: G a", 3, "`solution`"),
        ("pldl sheet 1\n[a]\nmodel:\ns {} -> s", 4, "indent it"),
        (
            &(0..1001).fold(String::from("pldl sheet 1"), |text, task| format!("{text}\n[{task}]")),
            1002,
            "limit",
        ),
    ] {
        let Err(pldl::Error::Invalid(error)) = text.parse::<Sheet>() else { panic!("{text} was read") };
        assert!(error.line == line && error.message.contains(words), "{text}: {error}");
    }
}

#[test]
fn points_are_exact() {
    let points = |text| Points::read(text).map(|points| points.to_string());
    assert_eq!(["10", "0", "1,50", "0.05"].map(|text| points(text).unwrap()), ["10", "0", "1.5", "0.05"]);
    assert_eq!(["", ".", "+1", "1.005", "1e3", "10000", "1.-5"].map(points), [const { None }; 7]);
    assert_eq!(Some(["0.1", "0.2"].iter().flat_map(|text| Points::read(text)).sum()), Points::read("0.3"));
}

#[test]
fn no_part_of_a_hand_in_passes_for_the_whole() {
    let link = HAND_IN.parse::<HandIn>().unwrap().link().encode_for_sharing();
    for text in [HAND_IN.trim_end(), &link] {
        for (end, _) in text.char_indices() {
            assert!(matches!(HandIn::all_in(&text[..end])[..], [Err(_)]), "{}", &text[..end]);
        }
    }
}

#[test]
fn hand_ins_are_found_in_a_mail() {
    let hand_in: HandIn = HAND_IN.parse().unwrap();
    let link = format!("https://example.org/pldl/{}", hand_in.link().encode_for_sharing());
    let (start, rest) = link.split_at(70);
    let mail =
        format!("Hello,\n{HAND_IN}Bye\n{HAND_IN}See <{link}> and {link}.\nThanks\n\n{start}\n{rest}\n{link}");
    assert_eq!(HandIn::all_in(&mail), vec![Ok(hand_in); 6]);
}

#[test]
fn links_cannot_expand_without_end() {
    let mut hand_in = HandIn::new("sheet", "Student A");
    hand_in.answers.push(("one".into(), "a".repeat(1_000_000)));
    let all = HandIn::all_in(&format!("{}\n", hand_in.link().encode()).repeat(100));
    assert_eq!((all.len(), all.iter().flatten().count()), (100, 21));
}

/// Texts that look like the format's own lines.
fn awkward() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(vec![
        "\n",
        "\n",
        "\n ",
        "a",
        "#",
        "[b]",
        "end",
        "name: c",
        "pldl hand-in 1",
        "é",
    ]);
    prop::collection::vec(piece, 0..8)
        .prop_map(|pieces| pieces.concat().trim().lines().map(str::trim_end).collect::<Vec<_>>().join("\n"))
}

proptest! {
    #[test]
    fn whatever_is_typed_comes_back(first in awkward(), second in awkward()) {
        let mut hand_in = HandIn::new("sheet", &first);
        hand_in.answers = vec![("one".into(), first.clone()), ("two".into(), second.clone())];
        prop_assert_eq!(HandIn::all_in(&hand_in.to_string()), [Ok(hand_in)]);

        let (mut sheet, mut task) = (Sheet::default(), Task::new("one"));
        (task.kind, task.text, task.model, sheet.text) = (Exercise::Repair, first.clone(), second, first);
        sheet.tasks.push(task);
        prop_assert_eq!(sheet.to_string().parse(), Ok(sheet));
    }
}
