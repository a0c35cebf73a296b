//! Sentences with their formulas. `$a`, `$b` and `$c` stand for names, `$n` for a number and `$m` for the one before.
//!
//! A seed in a link picks from these lists by position, so they must keep their order and their length.

pub(super) struct Pattern {
    pub sentence: &'static str,
    /// The formula that says the sentence, and then three that learners take for it.
    pub formulas: [&'static str; 4],
}

const fn pattern(sentence: &'static str, formulas: [&'static str; 4]) -> Pattern {
    Pattern { sentence, formulas }
}

pub(super) const NAMES: [[&str; 3]; 6] = [
    ["req", "ack", "done"],
    ["press", "ring", "open"],
    ["send", "recv", "idle"],
    ["fault", "alarm", "reset"],
    ["coin", "brew", "pour"],
    ["p", "q", "r"],
];

/// Plain LTL; then nesting and bounds; then regular expressions and parameters.
#[rustfmt::skip]
pub(super) const LEVELS: [[Pattern; 8]; 3] = [
    [
        pattern("Whenever `$a` holds, `$b` holds then or later.",
            ["G ($a -> F $b)", "$a -> F $b", "G $a -> F $b", "G ($a -> $b)"]),
        pattern("Whenever `$a` holds, `$b` holds at the next position.",
            ["G ($a -> X $b)", "$a -> X $b", "G ($a -> F $b)", "G ($a & X $b)"]),
        pattern("`$a` holds infinitely often.",
            ["G F $a", "F G $a", "F $a", "G $a"]),
        pattern("From some position on, `$a` always holds.",
            ["F G $a", "G F $a", "G $a", "F $a"]),
        pattern("`$b` holds now or later, and `$a` holds at all positions before the first `$b`.",
            ["$a U $b", "$a W $b", "$a U (!$a & $b)", "G $a U $b"]),
        pattern("`$a` and `$b` never hold together.",
            ["G !($a & $b)", "!($a & $b)", "!G ($a & $b)", "G !$a | G !$b"]),
        pattern("At some position, `$a` and `$b` hold together.",
            ["F ($a & $b)", "F $a & F $b", "$a & $b", "G ($a & $b)"]),
        pattern("Whenever `$a` holds, `$b` holds then and for ever after.",
            ["G ($a -> G $b)", "G ($a -> $b)", "$a -> G $b", "G ($a -> X G $b)"]),
    ],
    [
        pattern("Whenever `$a` holds, `$b` holds then or at most $n steps later.",
            ["G ($a -> F{<=$n} $b)", "G ($a -> F{<=$m} $b)", "G{<=$n} ($a -> F $b)", "G ($a -> G{<=$n} $b)"]),
        pattern("Whenever `$a` holds, `$b` holds then and at each of the next $n positions.",
            ["G ($a -> G{<=$n} $b)", "G ($a -> G{<=$m} $b)", "G ($a -> F{<=$n} $b)", "G{<=$n} ($a -> G $b)"]),
        pattern("`$b` does not hold before the first `$a`. Perhaps `$a` never comes, and then neither does `$b`.",
            ["!$b W $a", "!$b U $a", "G (!$b W $a)", "F !$b W $a"]),
        pattern("Whenever `$a` holds, `$c` holds then or later, and `$b` holds from the `$a` until just before that.",
            ["G ($a -> $b U $c)", "G ($a -> $b W $c)", "$a -> $b U $c", "G ($a -> X ($b U $c))"]),
        pattern("If `$a` holds infinitely often, then so does `$b`.",
            ["G F $a -> G F $b", "F G $a -> G F $b", "G F $b -> G F $a", "G F $a -> F $b"]),
        pattern("`$a` holds at one position at most.",
            ["G ($a -> X G !$a)", "G ($a -> X !$a)", "$a -> X G !$a", "G ($a -> X F !$a)"]),
        pattern("`$a` is never false more than $n times in a row.",
            ["G F{<=$n} $a", "G F{<=$m} $a", "G{<=$n} F $a", "F{<=$n} $a"]),
        pattern("Whenever `$a` holds, `$b` holds at some strictly later position.",
            ["G ($a -> X F $b)", "G ($a -> F $b)", "G ($a -> X $b)", "G $a -> X F $b"]),
    ],
    [
        pattern("`$a` holds at positions 0, 2, 4 and so on. Nothing is asked of the others.",
            ["[(tt;tt)*] $a", "<(tt;tt)*> $a", "[tt; (tt;tt)*] $a", "[(tt;tt;tt)*] $a"]),
        pattern("Whenever `$a` holds, `$b` holds an even number of steps later, which may be 0.",
            ["[tt*]($a -> <(tt;tt)*> $b)", "[tt*]($a -> [(tt;tt)*] $b)", "[tt*; $a] <(tt;tt)*> $b",
             "$a -> <(tt;tt)*> $b"]),
        pattern("Whenever `$a` is directly followed by `$b`, `$c` holds one step after that `$b`.",
            ["[tt*; $a; $b] $c", "[tt*; $a; $b?] $c", "<tt*; $a; $b> $c", "[$a; $b] $c"]),
        pattern("Whenever `$a` is directly followed by `$b`, `$c` holds together with that `$b`.",
            ["[tt*; $a; $b?] $c", "[tt*; $a; $b] $c", "[tt*; $a?; $b?] $c", "<tt*; $a; $b?> $c"]),
        pattern("Whenever `$a` holds, `$b` holds then or at most `x` steps later.",
            ["[tt*]($a -> <tt*>{<=x} $b)", "[tt*]{<=x}($a -> <tt*> $b)", "[tt*]($a -> [tt*]{<=x} $b)",
             "$a -> <tt*>{<=x} $b"]),
        pattern("At the first position at which `$a` is false, if there is one, `$b` holds.",
            ["[$a*; !$a?] $b", "<$a*; !$a?> $b", "[$a*; !$a] $b", "[tt*; !$a?] $b"]),
        pattern("The word starts with some rounds of `$a` and then `$b`, perhaps none, after which `$c` holds.",
            ["<($a; $b)*> $c", "[($a; $b)*] $c", "<($a?; $b)*> $c", "<($a; $b)*> X $c"]),
        pattern("Whenever `$a` holds, `$b` holds an odd number of steps later, and at most `x`.",
            ["G ($a -> <tt; (tt;tt)*>{<=x} $b)", "G ($a -> <(tt;tt)*>{<=x} $b)", "G ($a -> <tt; (tt;tt)*> $b)",
             "G ($a -> [tt; (tt;tt)*]{<=x} $b)"]),
    ],
];

/// For each level, a formula whose least bound is sought, and the labels that its models pass in a round.
pub(super) const BOUNDS: [(&str, &[&str]); 3] = [
    ("G F{<=x} $a", &["$a", "$a"]),
    ("G ($a -> F{<=x} $b)", &["$a", "$b"]),
    ("G ($a -> <tt*; $b; tt*>{<=x} $c)", &["$a", "$b", "$c"]),
];
