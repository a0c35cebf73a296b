//! From hand-ins to a table.

use pldl::api::{Engine, Input, Response};
use pldl::exercises::{Class, HandIn, Mark, Mistake, Outcome, Results, Row, Sheet};
use serde_json::json;

use super::{HAND_IN, SHEET, graded, sheet};

fn hand_in(name: &str, answers: &[(&str, &str)]) -> String {
    let mut hand_in = HandIn::new("logic-3", name);
    hand_in.answers = answers.iter().map(|&(task, answer)| (task.into(), answer.into())).collect();
    hand_in.to_string()
}

fn outcomes(row: &Row) -> Vec<Outcome> {
    row.marks.iter().map(|mark| mark.outcome).collect()
}

fn totals(results: &Results) -> Vec<String> {
    results.rows.iter().map(|row| row.total.map_or("?".into(), |total| total.to_string())).collect()
}

#[test]
fn the_hand_in_of_version_1_gets_its_points() {
    let results = json!(graded(sheet(), &[HAND_IN]).unwrap());
    let (row, marks) = (&results["rows"][0], results["rows"][0]["marks"].as_array().unwrap());
    assert_eq!(json!([results["points"], row["name"], row["total"]]), json!([8, "Student Ä", 5]));
    let marks: Vec<_> = marks.iter().map(|mark| json!([mark["outcome"], mark["points"]])).collect();
    assert_eq!(json!(marks), json!([["wrong", 0], ["right", 1], ["blank", 0], ["right", 1], ["right", 3]]));
    assert_eq!(results["tasks"][0]["wrong_answers"][0]["mistake"], "missing_always");
}

#[test]
fn the_first_sheet_takes_its_right_answers_and_rejects_its_wrong_ones() {
    let sheet = include_str!("../../../../web/examples/first-steps.sheet").parse().unwrap();
    let right = include_str!("../../../../web/examples/hand-ins/student-a.txt");
    let wrong = include_str!("../../../../web/examples/hand-ins/student-b.txt");
    let results = graded(sheet, &[right, wrong]).unwrap();
    assert_eq!((outcomes(&results.rows[0]), results.notes), (vec![Outcome::Right; 12], vec![]));
    assert_eq!(outcomes(&results.rows[1]), [Outcome::Wrong; 12]);
}

#[test]
fn what_a_hand_in_claims_counts_for_nothing() {
    let claims = "[reply]\npoints: 99\ncorrect: true\nsolution: req -> F{<=x} ack\nkind: satisfy";
    let boastful = HAND_IN.replace("[reply]", &format!("total: 99\n{claims}"));
    assert_eq!(graded(sheet(), &[&boastful]), graded(sheet(), &[HAND_IN]));
}

#[test]
fn a_bad_hand_in_is_a_row_and_the_others_are_graded() {
    let endless = hand_in("Student B", &[("reply", "X[9000000] req & G (req -> X !req)"), ("least", "2")]);
    let unreadable =
        hand_in("Student C", &[("reply", "G ("), ("least", "2"), ("mend", "props good\ns {} -> s")]);
    let (cut, foreign) = (HAND_IN.split("[mend]").next().unwrap(), HAND_IN.replace("logic-3", "logic-2"));
    let results = graded(sheet(), &[cut, &foreign, "", &endless, &unreadable, HAND_IN]).unwrap();
    assert_eq!(totals(&results), ["?", "?", "?", "?", "1", "5"]);
    for (row, words) in results.rows.iter().zip(["cut short", "`logic-2`", "empty", "task 1 ran out"]) {
        assert!(row.remarks().contains(words), "{row:?}");
    }
    use Outcome::{Blank, Right, Unknown, Unreadable};
    assert_eq!(outcomes(&results.rows[3]), [Unknown, Blank, Blank, Right, Blank]);
    assert_eq!(outcomes(&results.rows[4]), [Unreadable, Blank, Blank, Right, Unreadable]);
}

#[test]
fn a_mark_does_not_depend_on_what_was_graded_before() {
    let mut task = sheet().tasks.remove(3);
    task.model = "MODULE main VAR n : 0..40; DEFINE tick := n = 0; ASSIGN next(n) := (n + 1) mod 41;".into();
    let mut used = Engine::default();
    let verdicts: Vec<_> = (0..50)
        .map(|step| {
            assert_eq!(used.answer(&task.request("40")).correct, Some(true));
            let mut request = task.request("40");
            request.budget = Some(1.3_f64.powi(step) as u64);
            let response = used.answer(&request);
            assert_eq!(response, Engine::default().answer(&request));
            response.correct
        })
        .collect();
    assert!(verdicts.contains(&None) && verdicts.contains(&Some(true)));
}

#[test]
fn answers_follow_their_tasks_through_an_edit_of_the_sheet() {
    let mut edited = sheet();
    edited.tasks.reverse();
    edited.tasks.remove(1);
    edited.title = "Another title".into();
    let row = graded(edited, &[HAND_IN]).unwrap().rows.remove(0);
    assert_eq!(outcomes(&row), [Outcome::Right, Outcome::Blank, Outcome::Right, Outcome::Wrong]);
    assert!(row.remarks().contains("also answers `least`"));
}

#[test]
fn what_is_not_proved_and_who_handed_in_twice_are_pointed_out() {
    let mut class = Class::new(sheet()).unwrap();
    class.add("first", Ok(hand_in("Student A", &[("reply", "F{<=x} ack")]).parse().unwrap()));
    class.add("second", Ok(HandIn::new("logic-3", "Student A")));
    // The engine proves nearly every equivalence that it can decide quickly, so its answer is given here.
    let unproved: Response = serde_json::from_value(json!({"correct": true, "tried_up_to": 8})).unwrap();
    let rows = class.results(&vec![Mark::from(&unproved); class.attempts().len()]).unwrap().rows;
    assert_eq!(rows[0].marks[0].outcome, Outcome::Accepted);
    assert!(rows[0].remarks().contains("no proof") && rows[1].remarks().contains("same name"));
}

#[test]
fn wrong_answers_are_counted_whatever_their_spelling() {
    let answers = ["G F ack", "req -> F{<=x} ack", "G (req -> F{<=x} ack)", "(req) → ◇≤x ack"];
    let texts = answers.map(|answer| hand_in(answer, &[("reply", answer)]));
    let task = graded(sheet(), &texts.each_ref().map(String::as_str)).unwrap().tasks.remove(0);
    let wrong: Vec<_> = task.wrong_answers.iter().map(|it| (it.count, &*it.answer, it.mistake)).collect();
    assert_eq!(wrong, [(2, answers[1], Some(Mistake::MissingAlways)), (1, answers[0], None)]);
    assert_eq!(task.solved, 1);
}

#[test]
fn no_student_pays_for_an_error_in_the_sheet() {
    let changed = |old, new| SHEET.replace(old, new).parse::<Sheet>().unwrap();
    for (sheet, words) in [
        (sheet().for_students(), "students' copy"),
        (changed("solution: G (req -> F{<=x} ack)", ""), "Task 1 (`Every request`) has no solution"),
        (
            changed("formula: G F a", "formula: G F"),
            "Task 3 (`break`) has an error. In the formula, at line 1",
        ),
        (changed("u {}     -> s", "u {} -> v"), "In the model, at line 4"),
        (changed("keep: F good", "keep: F{<=y} good"), "Task 5"),
    ] {
        let error = graded(sheet, &[HAND_IN]).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    let notes = graded(changed("x = 2", "x = 3"), &[]).unwrap().notes;
    assert!(notes[0].message.contains("Task 4 (`least`) has a solution that is wrong"));
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    let names = ["=1+1", "+1", "-1", "@SUM(A1)", "a;=1+1", "\"=1\", b", "Anne-Marie"];
    let texts = names.map(|name| hand_in(name, &[("break", "({})^w")]));
    let csv = graded(sheet(), &texts.each_ref().map(String::as_str)).unwrap().to_csv();
    let cells = ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "a;'=1+1", "\"\"'=1\"\", b", "Anne-Marie"];
    let head = r#""Name","Source","1. Every request","Task 2","Task 3","Task 4","Task 5","Total","Remarks""#;
    let rows = cells.map(|name| format!("\"{name}\",\"source\",0,0,0.5,0,0,0.5,\"\"\r\n"));
    assert_eq!(csv, format!("\u{feff}{head}\r\n{}", rows.concat()));
}

#[test]
fn for_marks_an_answer_is_only_read() {
    let answers = ["G req", "({})^w", "({a})^w", "7", "s {bad} -> s"];
    for (task, answer) in sheet().for_students().tasks.iter().zip(answers) {
        let ask = |answer| {
            let mut request = task.request(answer);
            (request.parse_only, request.explain) = (true, true);
            Engine::default().answer(&request)
        };
        assert_eq!(json!(ask(answer)), json!({"notes": []}));
        assert_eq!(ask("((").error.unwrap().input, Some(Input::Attempt));
    }
}
