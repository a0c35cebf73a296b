//! What kind of property a formula states: a sentence for each finding, its words, and the hierarchy.

use core::iter::repeat_n;

use super::languages::over;
use super::output::{self, Evidence, Lasso, Picture, PictureKind, Sample};
use super::view::Context;
use super::{pictures, wording};
use crate::check::LONGEST_PATH;
use crate::draw::{self, Cell, Hierarchy};
use crate::library::{Formula, Language, Study, Word, WordFamily, code};
use crate::prelude::*;
use crate::study::{Finding, Logic, Rest};

/// How a property is called, and what is said if the language has it and if it does not. `{it}` stands for
/// "formula", or for "property" if the language was written in another way.
struct Property {
    field: &'static str,
    title: &'static str,
    yes: &'static str,
    no: &'static str,
}

const SAFETY: Property = Property {
    field: "safety",
    title: "Safety",
    yes: "Every violation shows in finite time: a word that violates the {it} has a prefix that nothing can repair.",
    no: "`u v^ω` violates the {it}, but no prefix of it shows that: `u vⁿ w` satisfies it for every `n`.",
};
const GUARANTEE: Property = Property {
    field: "guarantee",
    title: "Guarantee",
    yes: "Success shows in finite time: a word that satisfies the {it} has a prefix after which nothing can go wrong.",
    no: "`u v^ω` satisfies the {it}, but no prefix of it shows that: `u vⁿ w` violates it for every `n`.",
};
const RECURRENCE: Property = Property {
    field: "recurrence",
    title: "Recurrence",
    yes: "It can be put as “again and again, the word so far is good”. So a deterministic Büchi automaton can check it.",
    no: "After `u`, let `v` and `w` come in any order. The {it} holds if `w` stops coming, and fails if `w` keeps \
         coming, however rarely. A recurrence property cannot ask that something stops.",
};
const PERSISTENCE: Property = Property {
    field: "persistence",
    title: "Persistence",
    yes: "It can be put as “from some point on, the word so far is always good”.",
    no: "After `u`, let `v` and `w` come in any order. The {it} holds if `w` keeps coming, however rarely, and fails \
         if `w` stops. A persistence property cannot ask that something keeps coming.",
};
const LIVENESS: Property = Property {
    field: "liveness",
    title: "Liveness",
    yes: "It is never too late: every finite word can be continued so that it satisfies the {it}.",
    no: "No word satisfies the {it}, so it is too late from the start.",
};
const STUTTER_INVARIANCE: Property = Property {
    field: "stutter_invariant",
    title: "Stutter invariance",
    yes: "Repeating a letter, or leaving out a repetition, never changes the verdict.",
    no: "These two words differ only in how often a letter is repeated, and the {it} tells them apart.",
};
const LTL: Property = Property {
    field: "ltl_definable",
    title: "Can LTL say this?",
    yes: "Repeat any stretch of any word often enough, and one more repetition no longer changes the verdict. For every \
          such language there is an LTL formula.",
    no: "The verdict on these words never stops changing as `n` grows. An LTL formula can only count up to some number, \
         and gives the same verdict from there on.",
};

/// The sentence for a formula with open parameters, of which only the logic can be told.
pub(crate) fn unset(context: Context) -> (String, output::Study) {
    let (logic, open) = (context.formula.logic(), wording::open(&context.parameters()));
    let sentence =
        format!("The formula is in {}. Set {open} to see what kind of property it states.", logic.name());
    (sentence, output::Study { logic, ..output::Study::default() })
}

/// The sentence, the findings and the pictures. Each family is shown with `n` repetitions.
pub(crate) fn findings(
    context: Context,
    language: &Language,
    study: &Study,
    n: u64,
) -> (String, output::Study, Vec<Picture>) {
    let subject = if language.formula().is_some() { "formula" } else { "property" };
    let mut shown =
        Shown { context, subject, propositions: language.propositions(), n, pictures: Vec::new() };
    let smallest = if study.ltl_definable.holds() == Some(true) { Logic::Ltl } else { Logic::Ldl };
    let logic = language.formula().map_or(smallest, Formula::logic);
    let yes = match logic {
        _ if language.formula().is_none() => LTL.yes,
        Logic::Ltl => "The formula is written in LTL.",
        Logic::PromptLtl | Logic::Pltl => "A bound that has a value only abbreviates a chain of `X`.",
        _ => LTL.yes,
    };
    let evidence = vec![
        shown.family(&SAFETY, &study.safety),
        shown.family(&GUARANTEE, &study.guarantee),
        shown.family(&RECURRENCE, &study.recurrence),
        shown.family(&PERSISTENCE, &study.persistence),
        shown.bad_prefix(&study.liveness),
        shown.stutter(&study.stutter_invariant),
        shown.family(&Property { yes, ..LTL }, &study.ltl_definable),
    ];
    let [safety, guarantee, recurrence, persistence, liveness, stutter_invariant, ltl_definable] =
        core::array::from_fn(|index| evidence[index].holds);
    let hierarchy = Hierarchy { safety, guarantee, recurrence, persistence };
    if context.view.wants("hierarchy") {
        let picture = Picture::titled("hierarchy", PictureKind::Hierarchy, Hierarchy::TITLE);
        shown.pictures.push(picture.at(context.parameters().set).drawn(context.view, || hierarchy.draw()));
    }

    let mut sentence = match language.formula() {
        Some(_) => format!("The formula is in {}.", logic.name()),
        None => {
            format!("Like every ω-regular language, that of the {} can be written in LDL.", language.noun())
        }
    };
    let class = match hierarchy.smallest()[..] {
        [] => None,
        ["obligation"] => Some("an obligation".into()),
        [only] => Some(format!("a {only}")),
        [one, .., other] => Some(format!("both a {one} and a {other}")),
    };
    if let Some(class) = class {
        let (over, at) = (over(context), wording::at(&context.parameters().set));
        let verb = if language.formula().is_some() { "states" } else { "is" };
        sentence += &format!(" It {verb} {class} property{over}{at}.");
    }
    sentence += match (logic, ltl_definable) {
        (_, Some(true)) if language.formula().is_none() => " LTL can say the same.",
        (Logic::Ldl | Logic::Pldl, Some(true)) => " LTL can say the same.",
        (_, Some(false)) => " LTL cannot say it.",
        _ => "",
    };
    if evidence.iter().any(|evidence| evidence.holds.is_none()) {
        sentence += " A limit was reached, so some findings are unknown.";
    }
    let study = output::Study {
        logic,
        safety,
        guarantee,
        recurrence,
        persistence,
        liveness,
        stutter_invariant,
        ltl_definable,
        evidence,
    };
    (sentence, study, shown.pictures)
}

impl Property {
    fn told<E>(&self, finding: &Finding<E>, subject: &str) -> Evidence {
        let sentence = match finding {
            Finding::Yes => self.yes.replace("{it}", subject),
            Finding::No(_) => self.no.replace("{it}", subject),
            Finding::Unknown(reason) => format!("No answer: {reason}."),
        };
        let (property, title) = (self.field.into(), self.title.into());
        Evidence { property, title, holds: finding.holds(), sentence, ..Evidence::default() }
    }
}

/// Collects the timelines of the samples.
struct Shown<'a> {
    context: Context<'a>,
    subject: &'static str,
    propositions: Vec<&'a str>,
    n: u64,
    pictures: Vec<Picture>,
}

impl Shown<'_> {
    fn family(&mut self, property: &Property, finding: &Finding<WordFamily>) -> Evidence {
        let mut evidence = property.told(finding, self.subject);
        let Some(family) = finding.evidence() else { return evidence };
        let crate::study::WordFamily { u, v, w, verdicts } = &family.letters;
        let n = self.n.min(LONGEST_PATH / v.len() as u64) as usize;
        let letters = |word: &[Vec<String>]| self.letters(word);
        let (shape, w) = match w {
            Rest::Finite(w) => ("u (vⁿ w)^ω", letters(w)),
            Rest::Infinite(w) if w.prefix.is_empty() => ("u vⁿ w", format!("({})^ω", letters(&w.cycle))),
            Rest::Infinite(w) => ("u vⁿ w", format!("{} ({})^ω", letters(&w.prefix), letters(&w.cycle))),
        };
        let texts = [letters(u), letters(v), w];
        let parts = |copies: usize| {
            let repeated =
                (1..=copies).map(|copy| (if copies == 1 { "v".into() } else { format!("v{copy}") }, v.len()));
            [("u".into(), u.len())].into_iter().chain(repeated).collect::<Vec<_>>()
        };
        let name = format!("With `n` = {n}, `{shape}`");
        self.add(&mut evidence, &name, family.holds(n), &family.word(n), &parts(n));
        if verdicts.len() == 1 {
            self.add(&mut evidence, "`u v^ω`", !verdicts[0], &family.limit(), &parts(1));
        }
        let (parts, verdicts) = (texts.into(), verdicts.clone());
        Evidence {
            family: Some(output::WordFamily { shape: shape.into(), parts, verdicts, n: n as u64 }),
            ..evidence
        }
    }

    fn bad_prefix(&mut self, finding: &Finding<Vec<Vec<String>>>) -> Evidence {
        let mut evidence = LIVENESS.told(finding, self.subject);
        let alphabet = self.context.solver.alphabet.as_ref();
        let any = alphabet.map_or(Vec::new(), |alphabet| alphabet.letters()[..1].into());
        if let Some(prefix) = finding.evidence().filter(|prefix| !prefix.is_empty())
            && let Ok(word) = Word::new(prefix.clone(), [any].into())
        {
            let word = word.in_letters(alphabet);
            evidence.sentence = format!(
                "After `u` = {} it is too late: whatever comes next, the word violates the {}.",
                code(&self.letters(prefix)),
                self.subject
            );
            self.add(&mut evidence, "`u w`, with any `w`,", false, &word, &[("u".into(), prefix.len())]);
        }
        evidence
    }

    fn stutter(&mut self, finding: &Finding<[Word; 2]>) -> Evidence {
        let mut evidence = STUTTER_INVARIANCE.told(finding, self.subject);
        if let Some([satisfying, violating]) = finding.evidence() {
            self.add(&mut evidence, "This word", true, satisfying, &[]);
            self.add(&mut evidence, "This word", false, violating, &[]);
        }
        evidence
    }

    /// Adds a sample. `parts` name its first factors and give their lengths; what is left is `w`.
    fn add(
        &mut self,
        evidence: &mut Evidence,
        name: &str,
        holds: bool,
        word: &Word,
        parts: &[(String, usize)],
    ) {
        let (context, id) = (self.context, format!("{}-{}", evidence.property, evidence.samples.len()));
        let title = &format!("{name} {} the {}", if holds { "satisfies" } else { "violates" }, self.subject);
        let mut lasso = Lasso::of_word(word, &self.propositions);
        if context.view.wants(&id) {
            let mut timeline = pictures::lasso::timeline(context, &lasso, &title.replace('`', ""));
            if !parts.is_empty() {
                let names = parts.iter().flat_map(|(name, length)| repeat_n(name.to_string(), *length));
                let mut cells: Vec<_> = names.map(Cell::Value).collect();
                cells.resize(timeline.columns.len(), Cell::Value("w".into()));
                timeline.rows.push(draw::Row { name: "part".into(), cells, ..draw::Row::default() });
            }
            let picture = Picture {
                states: timeline.columns.len(),
                ..Picture::titled(&*id, PictureKind::Lasso, title)
            };
            self.pictures.push(picture.at(context.parameters().set).drawn(context.view, || timeline.draw()));
            lasso.picture = Some(id);
        }
        evidence.samples.push(Sample { holds, sentence: format!("{title}."), lasso });
    }

    /// A finite word.
    fn letters(&self, word: &[Vec<String>]) -> String {
        let letters: Vec<_> = word.iter().map(|letter| self.context.letter(letter)).collect();
        if letters.is_empty() { "ε".into() } else { letters.join(" ") }
    }
}
