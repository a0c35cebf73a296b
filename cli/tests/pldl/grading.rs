//! `grade` and `hand-out`.

use std::fs;

use serde_json::json;

use super::common::{pldl, repository, scratch};

fn sample(name: &str) -> String {
    repository().join("core/tests/frozen").join(name).display().to_string()
}

fn hand_in() -> String {
    fs::read_to_string(sample("hand-in-1.txt")).unwrap()
}

#[test]
fn a_file_that_cannot_be_read_is_a_row_and_shows_in_the_status() {
    let (sheet, good, folder) = (sample("sheet-1.txt"), sample("hand-in-1.txt"), scratch("grading"));
    let [document, missing] =
        ["essay.pdf", "missing.txt"].map(|name| folder.join(name).display().to_string());
    fs::write(&document, "%PDF-1.7").unwrap();
    let run = pldl(&["grade", &sheet, &document, &missing, &good, "--json"], "");
    let rows = run.json()["rows"].clone();
    assert!(rows[0]["error"].as_str().unwrap().contains("PDF") && rows[1]["error"].is_string());
    assert_eq!((run.status, &rows[2]["total"]), (2, &json!(5)));
    assert_eq!(pldl(&["grade", &sheet, &good], "").status, 0);
}

#[test]
fn each_answer_has_the_limits_to_itself() {
    let endless = hand_in().replace("req -> F{<=x} ack", "X[9000000] req & G (req -> X !req)");
    for limit in [["--budget", "20000"], ["--timeout", "0"]] {
        let run = pldl(&[&["grade", &sample("sheet-1.txt"), "-", "--json"], &limit[..]].concat(), &endless);
        let row = run.json()["rows"][0].clone();
        assert_eq!((run.status, row.get("total")), (3, None));
        assert_eq!(
            json!([row["marks"][0]["outcome"], row["marks"][3]["outcome"]]),
            json!(["unknown", "right"])
        );
    }
}

#[test]
fn a_name_is_text_in_csv_and_on_the_terminal() {
    let sheet = sample("sheet-1.txt");
    let csv = pldl(&["grade", &sheet, "-", "--csv"], hand_in().replace("Student Ä", "=1+1")).stdout;
    assert!(csv.ends_with("\r\n\"'=1+1\",\"'-\",0,1,0,1,3,5,\"\"\r\n"), "{csv}");
    let link = "#v=1&answers=pldl%20hand-in%201%0Asheet:logic-3%0Aname:A%1B%5B2J%0Aend";
    assert!(pldl(&["grade", &sheet, "-"], link).stdout.contains("\nA [2J  -"));
}

#[test]
fn the_students_copy_has_no_solution_and_grades_nobody() {
    let copy = pldl(&["hand-out", &sample("sheet-1.txt")], "").stdout;
    assert!(copy.contains("[reply]") && !copy.contains("solution"));
    let link = pldl(&["hand-out", &sample("sheet-1.txt"), "--link"], "").stdout;
    assert_eq!(pldl::link::Link::decode(&link).unwrap().get("sheet"), Some(&*copy));
    let run = pldl(&["grade", "-", &sample("hand-in-1.txt")], &copy);
    assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains("students' copy"));
}

#[test]
fn an_error_in_the_sheet_has_its_line() {
    let run = pldl(&["grade", "-", "--json"], "pldl sheet 1\n[a]\npoints: many");
    assert_eq!((run.status, &run.json()["error"]["line"]), (2, &json!(3)));
}
