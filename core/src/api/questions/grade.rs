//! Judging a student's answer, with a reason that does not give the solution away.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::parameters::bound;
use crate::api::wording::{self, code};
use crate::api::{Exercise, Input, Verdict};
use crate::check::{self, Checker, System};
use crate::logic::{FormulaId, Modality, Valuation, rewrite};
use crate::model::{Labelling, Model};
use crate::syntax::{Diagnostic, Span};

/// Whether the answer is right, unless that cannot be told, and why.
type Mark = (Option<bool>, String);

impl Inquiry<'_> {
    pub fn grade(&mut self) -> Outcome {
        let task = self.formula(Input::Formula)?;
        self.response.notes.clear();
        let mark = match self.request.exercise {
            Exercise::Formula => self.grade_formula(&task),
            Exercise::Satisfy => self.grade_word(&task, true),
            Exercise::Violate => self.grade_word(&task, false),
            Exercise::Bound => self.grade_bound(&task),
            Exercise::Repair => self.grade_repair(&task),
        };
        // A verdict on the way is about some formula, not about the answer.
        (self.response.verdict, self.response.optimum, self.response.best, self.response.valuation) =
            Default::default();
        let (correct, sentence) = mark?;
        (self.response.correct, self.response.sentence) = (correct, Some(sentence.trim_end().into()));
        Ok(())
    }

    fn grade_formula(&mut self, task: &Typed) -> Outcome<Mark> {
        let known: Vec<_> = self.formulas.props().collect();
        let attempt = self.formula(Input::Attempt)?;
        let is_foreign =
            |it: &&crate::logic::Parameter| task.lowered.parameters.iter().all(|known| known.id != it.id);
        if let Some(foreign) = attempt.lowered.parameters.iter().find(is_foreign) {
            let names = wording::list(task.lowered.parameters.iter().map(|known| code(&known.name)));
            let hint = if names.is_empty() {
                "It has no parameters".into()
            } else {
                format!("It speaks of {names}")
            };
            return Ok((
                Some(false),
                format!("The requirement has no parameter {}. {hint}.", code(&foreign.name)),
            ));
        }
        let foreign = self.formulas.props().nth(known.len()).map(|prop| code(self.formulas.prop_name(prop)));
        let hint =
            foreign.map(|name| format!("The requirement does not speak of {name}.")).unwrap_or_default();
        let (verdict, _) = self.relation(&attempt, task, ["your formula", "the requirement"])?;
        let at = self.response.valuation.as_ref().map(wording::at).unwrap_or_default();
        let weak = format!("this word satisfies your formula and not the requirement{at}");
        let strong = "this word satisfies the requirement and not your formula";
        Ok(match (self.response.witness.is_some(), self.response.counterexample.is_some()) {
            (true, true) => (Some(false), format!("Both too weak and too strong: each of the two holds on a word on which the other fails. {hint}")),
            (true, false) => (Some(false), format!("Too weak: {weak}. {hint}")),
            (false, true) => (Some(false), format!("Too strong: {strong}{at}. {hint}")),
            _ if verdict == Verdict::Equivalent => (Some(true), "Correct: your formula is equivalent to the requirement.".into()),
            _ => (Some(true), "Accepted: your formula agrees with the requirement at all the small values of the parameters that were tried.".into()),
        })
    }

    /// With open parameters, a word satisfies the formula if it does for some values.
    fn grade_word(&mut self, task: &Typed, should_hold: bool) -> Outcome<Mark> {
        self.refuse_mixed(task)?;
        let word = self.word(Input::Attempt)?;
        self.note_slips(task, Input::Attempt);
        let easiest = rewrite::eliminate_boxes(&mut self.formulas, task.formula);
        let easiest = rewrite::unbound(&mut self.formulas, easiest, Modality::Diamond);
        let holds = self.holds(easiest, &word, &Valuation::new())?;
        let mut lasso = self.word_lasso(&word);
        let diagnosis = self.diagnose(easiest, &word)?;
        let fault = diagnosis.as_ref().map(|diagnosis| diagnosis.sentence(lasso.steps())).unwrap_or_default();
        lasso.window = diagnosis.and_then(|diagnosis| diagnosis.window);
        self.show_lasso(&mut lasso, if holds { "witness" } else { "counterexample" }, "Your word", 1);
        *(if holds { &mut self.response.witness } else { &mut self.response.counterexample }) = Some(lasso);

        let (names, does) = (self.open_names(&task.open), if holds { "satisfies" } else { "violates" });
        let values = if names.is_empty() {
            names
        } else {
            format!(" for {} value of {names}", if holds { "some" } else { "every" })
        };
        let opening = if holds == should_hold { "Correct" } else { "Not yet" };
        Ok((Some(holds == should_hold), format!("{opening}: your word {does} the formula{values}. {fault}")))
    }

    fn grade_bound(&mut self, task: &Typed) -> Outcome<Mark> {
        self.refuse_mixed(task)?;
        let claimed = self.claimed_values(task)?;
        let (model, labelling) = self.labelled_model(Input::Model, &[task])?;
        let system = System { transitions: &model.transitions, labelling: &labelling };
        let mut checker = Checker::new(&mut self.formulas, system, self.budget);
        let best = checker.optimum(task.formula)?;
        let Some(claimed) = claimed else {
            let sentence =
                if best.is_empty() { "Correct: no value works." } else { "Not yet: some value does work." };
            return Ok((Some(best.is_empty()), sentence.into()));
        };
        let formula = rewrite::set(checker.formulas(), task.formula, &claimed);
        let formula = rewrite::unbound(checker.formulas(), formula, Modality::Box);
        let outcome = checker.check(formula)?;
        let values = wording::values(&self.named(&task.open, &claimed));
        Ok(match outcome {
            check::Outcome::Fails(counterexample) => {
                let mut found = self.refutation_at(task, &counterexample, &claimed, Some(&model))?;
                self.show_lasso(&mut found.lasso, "counterexample", "Counterexample", found.rounds);
                self.response.counterexample = Some(found.lasso);
                (Some(false), format!("Not yet: this path refutes {values}. {}", found.fault))
            }
            _ if best.contains(&claimed) => {
                (Some(true), format!("Correct: the formula holds for {values}, and for nothing better."))
            }
            _ => (
                Some(false),
                format!("Not yet: the formula holds for {values}, but it also holds for something better."),
            ),
        })
    }

    /// Reads `3`, `x = 3, y = inf` or `none`. A box parameter that may have every value is left out.
    fn claimed_values(&self, task: &Typed) -> Outcome<Option<Valuation>> {
        let text = self.request.attempt.trim();
        if text.eq_ignore_ascii_case("none") {
            return Ok(None);
        }
        let params: Vec<_> = task.open.diamonds.iter().chain(&task.open.boxes).copied().collect();
        let unreadable = || {
            let example: Vec<_> =
                params.iter().map(|&param| format!("{} = 3", self.formulas.param_name(param))).collect();
            let message = format!(
                "Give each parameter a number, as in `{}`. Write `inf` where every value of a box parameter works, \
                 and only `none` if no value works.",
                example.join(", ")
            );
            self.place(Input::Attempt, &Diagnostic::new(Span::new(0, self.request.attempt.len()), message))
        };
        let (mut valuation, mut missing) = (Valuation::new(), params.clone());
        for item in text.split([',', ';']) {
            let (name, value) =
                item.split_once(['=', ':']).map_or((None, item), |(name, value)| (Some(name.trim()), value));
            let is_meant =
                |&param: &_| name.map_or(params.len() == 1, |name| name == self.formulas.param_name(param));
            let param = missing.remove(missing.iter().position(is_meant).ok_or_else(unreadable)?);
            if !(matches!(value.trim(), "inf" | "∞") && task.open.boxes.contains(&param)) {
                valuation
                    .insert(param, bound(value.trim().parse().map_err(|_| unreadable())?, "Your value")?);
            }
        }
        if missing.is_empty() { Ok(Some(valuation)) } else { Err(unreadable().into()) }
    }

    /// A model that does nothing satisfies most formulas, so a repair must keep what the formula lets it keep.
    fn grade_repair(&mut self, task: &Typed) -> Outcome<Mark> {
        self.refuse_mixed(task)?;
        let wish = self.has(Input::Second).then(|| self.formula(Input::Second)).transpose()?;
        let mut wishes = Vec::from([(FormulaId::TRUE, "it has no fair path at all".into())]);
        if let Some(wish) = &wish {
            self.refuse_open(wish)?;
            wishes.push((
                wish.formula,
                format!("none of its paths satisfies {}", code(&self.brief(wish.formula))),
            ));
        }
        let formulas: Vec<_> = [Some(task), wish.as_ref()].into_iter().flatten().collect();
        let original = self.labelled_model(Input::Model, &formulas)?;
        for prop in self.formulas.props_of(task.formula) {
            let shown = self.formulas.literal(prop, true);
            let sometime = self.formulas.eventually(shown);
            let both = self.formulas.and([task.formula, sometime]);
            if self.can(&original, sometime)?
                && check::satisfy(&mut self.formulas, both, self.budget)?.is_some()
            {
                wishes.push((sometime, format!("{} can no longer happen in it", code(&self.brief(shown)))));
            }
        }
        self.response.notes.clear();

        let repaired = self.labelled_model(Input::Attempt, &formulas)?;
        self.check_on(&repaired.0, &repaired.1, task, None)?;
        let sentence = self.response.sentence.take().unwrap_or_default();
        if self.response.verdict == Some(Verdict::Fails) {
            return Ok((Some(false), format!("Not yet. {sentence}")));
        }
        for (wish, lack) in wishes {
            if !self.can(&repaired, wish)? {
                return Ok((Some(false), format!("Not yet: your model satisfies the formula, but {lack}.")));
            }
        }
        Ok((Some(true), format!("Correct. {sentence}")))
    }

    /// Whether some fair path satisfies the formula.
    fn can(&mut self, (model, labelling): &(Rc<Model>, Labelling), wish: FormulaId) -> Outcome<bool> {
        let system = System { transitions: &model.transitions, labelling };
        Ok(Checker::new(&mut self.formulas, system, self.budget).assuming(wish).has_paths()?)
    }
}
