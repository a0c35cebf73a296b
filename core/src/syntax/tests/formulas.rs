use crate::syntax::{
    Diagnostic, Notation, TokenClass, highlight, parse, parse_word, print, print_with_parts,
};

fn ascii(text: &str) -> String {
    print(&parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).formula, Notation::Ascii)
}

pub(super) fn mended(text: &str, diagnostic: &Diagnostic) -> Option<String> {
    let fix = diagnostic.fix.as_ref()?;
    Some(format!("{}{}{}", &text[..fix.span.start], fix.replacement, &text[fix.span.end..]))
}

/// The rows of a table whose columns are separated by `▸`, and in which `⏎` is a line break.
fn rows(table: &str) -> impl Iterator<Item = Vec<String>> {
    table.lines().map(|line| line.split('▸').map(|cell| cell.trim().replace('⏎', "\n")).collect())
}

/// Runs all rows, and reports all for which `judge` finds something else than it should.
pub(super) fn check(table: &str, judge: impl Fn(&[String]) -> Result<(), String>) {
    let faults: Vec<_> =
        rows(table).filter_map(|row| Some(format!("{}: {}", row[0], judge(&row).err()?))).collect();
    assert!(rows(table).count() > 20 && faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether the diagnostic has the words of the row's second cell, and its fix gives the formula of the third, if any.
fn judge(row: &[String], diagnostic: &Diagnostic) -> Result<(), String> {
    let fixed = mended(&row[0], diagnostic).as_deref().map(ascii);
    let is_right = diagnostic.message.contains(&row[1]) && fixed.as_ref() == row.get(2);
    if is_right { Ok(()) } else { Err(format!("{diagnostic} {fixed:?}")) }
}

#[test]
fn spellings() {
    check(include_str!("spellings.txt"), |row| {
        let printed = print(&parse(&row[0]).map_err(|error| error.message)?.formula, Notation::Ascii);
        if printed == row[1] { Ok(()) } else { Err(printed) }
    });
}

#[test]
fn mistakes_are_named_and_mended() {
    check(include_str!("mistakes.txt"), |row| judge(row, &parse(&row[0]).err().ok_or("accepted")?));
}

#[test]
fn doubtful_readings_get_one_note_and_others_none() {
    check(include_str!("notes.txt"), |row| match &parse(&row[0]).map_err(|error| error.message)?.notes[..] {
        [] if row.len() == 1 => Ok(()),
        [note] if row.len() > 1 => judge(row, note),
        notes => Err(format!("{notes:?}")),
    });
}

#[test]
fn spans_point_into_the_text_as_it_was_written() {
    let text = r"/* é */ $\mathbf{G}(𝑝̅ \to \F_{\le x}\,\mathit{cs}_1)$";
    let tokens: Vec<_> = highlight(text).into_iter().map(|(span, _)| span.of(text)).collect();
    assert_eq!(
        tokens,
        ["/* é */", r"\mathbf{G}", "(", "𝑝̅", r"\to", r"\F", r"_{\le x}", r"\mathit{cs}_1", ")"]
    );
    let broken = text.replace(r"\F", r"\wedge");
    assert_eq!(parse(&broken).unwrap_err().span.of(&broken), r"\wedge");
}

#[test]
fn the_three_notations() {
    let formula = parse("[tt*](req -> <tt*>{<=x} !\"a%b\")").unwrap().formula;
    assert_eq!(print(&formula, Notation::Unicode), "[tt*](req → ⟨tt*⟩≤x ¬\"a%b\")");
    assert_eq!(
        print(&formula, Notation::Latex),
        r"[\mathtt{tt}^*](\mathit{req} \rightarrow \langle \mathtt{tt}^* \rangle_{\le x}\, \neg \text{``a\%b''})"
    );
}

#[test]
fn parts_join_output_and_source() {
    let text = "<(a)*>((b&c))";
    let printed = print_with_parts(&parse(text).unwrap().formula, Notation::Unicode);
    let pairs: Vec<_> =
        printed.parts.iter().map(|it| (it.output.of(&printed.text), it.source.of(text))).collect();
    let same = |text| (text, text);
    let expected =
        [("⟨a*⟩(b ∧ c)", text), ("a*", "(a)*"), same("a"), same("a"), ("b ∧ c", "b&c"), same("b"), same("c")];
    assert_eq!(pairs, expected);
}

#[test]
fn broken_text_is_highlighted() {
    use TokenClass::{Boolean, Bound, Invalid, Open, Proposition, Regex, Temporal};
    let classes: Vec<_> = highlight("GF{<=x} (a & % * \"b").into_iter().map(|(_, class)| class).collect();
    assert_eq!(classes, [Temporal, Temporal, Bound, Open, Proposition, Boolean, Invalid, Regex, Invalid]);
}

#[test]
fn limits_fit_a_small_stack() {
    let nested = |levels: usize| {
        let around = |left: &str, right: &str| format!("{}a{}", left.repeat(levels), right.repeat(levels));
        let stars = format!("<a{}>a", "*".repeat(levels - 1));
        [
            around("(", ")"),
            around("!", ""),
            around("X(", ")"),
            around("a U ", ""),
            around("(a & ", ")"),
            stars,
        ]
    };
    let run = move || {
        for text in nested(1000) {
            assert_eq!(ascii(&ascii(&text)), ascii(&text));
        }
        for text in nested(1001).into_iter().chain(nested(20_000)) {
            assert!(parse(&text).unwrap_err().message.contains("1,000 levels"));
        }
        assert!(parse(&"F[0].".repeat(200_000)).is_err());
        let chain = format!("{}a", "Fa & ".repeat(100_000));
        assert_eq!(ascii(&chain), format!("{}a", "F a & ".repeat(100_000)));
        assert!(parse(&"a & ".repeat(300_000)).unwrap_err().message.contains("1 MB"));
    };
    std::thread::Builder::new().stack_size(400 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn parentheses_that_group_a_chain_to_the_left_are_no_nesting() {
    let grouped = |innermost: &str, link: &str| "(".repeat(5_000) + innermost + &link.repeat(5_000);
    for operator in ["&", "|", "xor"] {
        let flat = format!("a{}", format!(" {operator} b").repeat(5_000));
        assert_eq!(ascii(&grouped("a", &format!(" {operator} (b))"))), flat);
    }
    let deep = "(".repeat(1_000) + "a" + &")".repeat(1_000);
    let others = [" U b)", " -> b)", " & b | c)", " & b) | c)", " &", ""].map(|link| grouped("a", link));
    for text in others.into_iter().chain([grouped(&deep, " & b)")]) {
        assert!(parse(&text).unwrap_err().message.contains("1,000 levels"));
    }
}

/// Each of these could make a step of reading look through all the text that is left.
#[test]
fn long_runs_take_linear_time() {
    let pieces = [
        "R ",
        "not ",
        "not U ",
        "next[0].",
        "F_P ",
        "A(",
        "AG ",
        "/*",
        "``",
        "{",
        "\\bar{",
        "\\mathit{",
        "\\label{",
        "$ ",
        "a̅",
        "𝐆𝑝",
        "a{2}",
        "a\n",
        "ltl {",
        "'",
        "_{",
        "#",
        "always ",
        "[",
        ". ",
    ];
    let seconds = |text: &str| {
        let start = std::time::Instant::now();
        drop((parse(text), parse_word(text)));
        start.elapsed().as_secs_f64()
    };
    let usual = seconds(&"a & ".repeat(25_000));
    for piece in pieces {
        let taken = seconds(&(piece.repeat(100_000 / piece.len()) + "a"));
        assert!(taken < 40.0 * usual, "{piece}: {taken} s against {usual} s");
    }
}
