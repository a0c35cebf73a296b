//! Satisfiability, validity and comparison.

use alloc::format;
use alloc::string::String;

use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::{Input, Lasso, Verdict, wording};
use crate::budget::Limited;
use crate::check::{self, Implication, System, Witness};
use crate::logic::{FormulaId, Open, rewrite};

impl Inquiry<'_> {
    pub fn sat(&mut self) -> Outcome {
        let typed = self.sole_formula()?;
        let at = wording::at(&self.set_values(&typed));
        let open = self.open_names(&typed.open);
        let Some(witness) = check::satisfy(&mut self.formulas, typed.formula, self.budget)? else {
            let ever =
                if typed.open.is_empty() { String::new() } else { format!(", for any value of {open}") };
            self.conclude(Verdict::Unsat, format!("No word satisfies the formula{at}{ever}."));
            self.response.valid = self.request.explain.then_some(false);
            return if self.request.explain { self.validity(&typed, false) } else { Ok(()) };
        };
        let lasso =
            self.witness(&witness, &typed.open, None, "witness", "A word that satisfies the formula")?;
        let with = if typed.open.is_empty() {
            String::new()
        } else {
            format!(" with {}", wording::values(&lasso.valuation))
        };
        self.conclude(Verdict::Sat, format!("Some word satisfies the formula{at}{with}."));
        self.response.valuation = Some(lasso.valuation.clone());
        self.response.witness = Some(lasso);
        if self.request.explain { self.validity(&typed, true) } else { Ok(()) }
    }

    /// Validity is model checking on the model that has every word.
    fn validity(&mut self, typed: &Typed, is_satisfiable: bool) -> Outcome {
        let (transitions, labelling) = check::all_words();
        let system = System { transitions: &transitions, labelling: &labelling };
        let outcome = check::Checker::new(&mut self.formulas, system, self.budget).check(typed.formula)?;
        self.response.valid = Some(matches!(outcome, check::Outcome::Holds(_)));
        let verdict = match outcome {
            check::Outcome::Holds(valuation) => {
                let values = self.named(&typed.open, &valuation.unwrap_or_default());
                format!(" It is even valid: every word does{}.", wording::at(&values))
            }
            check::Outcome::Fails(counterexample) => {
                let mut found = self.refutation(typed, &counterexample, None)?;
                self.show_lasso(
                    &mut found.lasso,
                    "counterexample",
                    "A word that violates the formula",
                    found.rounds,
                );
                self.response.counterexample = Some(found.lasso);
                match (is_satisfiable, typed.open.diamonds.is_empty()) {
                    (false, _) => String::new(),
                    (true, true) => " It is not valid: another word violates it.".into(),
                    (true, false) => " It is not valid: whatever the bound, some word violates it.".into(),
                }
            }
        };
        self.response.sentence.get_or_insert_default().push_str(&verdict);
        Ok(())
    }

    pub fn compare(&mut self) -> Outcome {
        let (first, second) = (self.formula(Input::Formula)?, self.formula(Input::Second)?);
        self.refuse_stray_values(&[&first, &second])?;
        self.link(&first);
        let (verdict, sentence) = self.relation(&first, &second, ["the first formula", "the second"])?;
        self.conclude(verdict, sentence);
        Ok(())
    }

    /// How two formulas relate. `witness` satisfies only the first, and `counterexample` only the second.
    pub fn relation(
        &mut self,
        first: &Typed,
        second: &Typed,
        [one, other]: [&str; 2],
    ) -> Limited<(Verdict, String)> {
        let comparison = check::compare(&mut self.formulas, first.formula, second.formula, self.budget)?;
        let both = self.formulas.and([first.formula, second.formula]);
        let open = Open::of(&self.formulas, both);
        if let Implication::Fails(witness) = &comparison.forward {
            let title = format!("A word that satisfies {one} and not {other}");
            self.response.witness =
                Some(self.witness(witness, &open, Some(second.formula), "witness", &title)?);
        }
        if let Implication::Fails(witness) = &comparison.backward {
            let title = format!("A word that satisfies {other} and not {one}");
            self.response.counterexample =
                Some(self.witness(witness, &open, Some(first.formula), "counterexample", &title)?);
        }
        let difference = self.response.witness.as_ref().or(self.response.counterexample.as_ref());
        self.response.valuation =
            difference.map(|lasso| lasso.valuation.clone()).filter(|values| !values.is_empty());

        let names = self.open_names(&open);
        let always = if open.is_empty() { String::new() } else { format!(" at every value of {names}") };
        let tried = format!("for {names} up to {}; larger values were not tried", comparison.tried_up_to);
        let implies = |a: &str, b: &str| format!("every word that satisfies {a} satisfies {b}{always}");
        let undecided = |a: &str, b: &str| format!("No word satisfies {a} and not {b} {tried}.");
        let differ = |a: &str, b: &str| {
            format!("They differ: some word satisfies {a} and not {b}. {}", undecided(b, a))
        };
        Ok(match (comparison.forward, comparison.backward) {
            (Implication::Holds, Implication::Holds) => {
                (Verdict::Equivalent, format!("The same words satisfy both formulas{always}."))
            }
            (Implication::Holds, Implication::Fails(_)) => (
                Verdict::Stronger,
                format!(
                    "The first formula is stronger: {}, but not the other way round.",
                    implies("it", other)
                ),
            ),
            (Implication::Fails(_), Implication::Holds) => (
                Verdict::Weaker,
                format!(
                    "The first formula is weaker: {}, but not the other way round.",
                    implies(other, "it")
                ),
            ),
            (Implication::Fails(_), Implication::Fails(_)) => (
                Verdict::Incomparable,
                "Neither formula implies the other: each has a word of its own.".into(),
            ),
            (Implication::Fails(_), Implication::Unrefuted) => (Verdict::Unknown, differ(one, other)),
            (Implication::Unrefuted, Implication::Fails(_)) => (Verdict::Unknown, differ(other, one)),
            _ => (Verdict::Unknown, format!("No difference was found {tried}.")),
        })
    }

    /// The word, with the window in which it violates the other formula.
    fn witness(
        &mut self,
        found: &Witness,
        open: &Open,
        violated: Option<FormulaId>,
        id: &str,
        title: &str,
    ) -> Limited<Lasso> {
        let mut lasso = self.word_lasso(&found.word);
        lasso.valuation = self.named(open, &found.valuation);
        if let Some(violated) = violated {
            let violated = rewrite::set(&mut self.formulas, violated, &found.valuation);
            lasso.window = self.diagnose(violated, &found.word)?.and_then(|diagnosis| diagnosis.window);
        }
        self.show_lasso(&mut lasso, id, title, 1);
        Ok(lasso)
    }
}
