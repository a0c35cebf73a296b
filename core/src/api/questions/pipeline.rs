//! Model checking as in the paper, step by step. The checker itself takes shortcuts to the same verdict.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::wording::count;
use crate::api::{Input, PictureKind, Stage, Verdict};
use crate::automata::thompson::Nfa;
use crate::check::{ColoredProduct, System};
use crate::logic::{Bound, Formula, FormulaId, PropId, Style, rewrite};

const NORMAL_FORM: &str = "Each shorthand becomes the modality that it stands for, and each parameter that is set \
    becomes its number. Negations move inwards until they stand before propositions: on the way, a diamond turns \
    into a box and `∧` into `∨`. All later steps need to know only this small grammar.";
const BOXES: &str = "A box asks for less the smaller its bound is, so if any value works, 0 does. With the bound 0 only \
    matches of no letters count, and a single test says when there is one. That test takes the expression's place, \
    and the box parameter is gone.";
const NO_BOXES: &str = "An open box parameter would be fixed at 0 here, the value at which its box asks for least. \
    This formula has none, so it stays as it is.";
const REL: &str = "No automaton can count to a number that nobody has chosen yet. So each position gets one of two \
    colours, and “within x steps” becomes “before the colour has changed twice”, written `cp`. Long blocks of one colour \
    now play the part of a large bound. We look for a path that goes wrong, so we go on with the negation.";
const NO_REL: &str = "An open diamond parameter would be traded for colours here. This formula has none, so `rel` \
    changes nothing. We look for a path that goes wrong, so we go on with the negation.";
const NFAS: &str = "Each regular expression becomes an automaton for finite stretches, one small gadget for each \
    operator, joined by ε-edges. A test reads nothing: it marks a state that may be passed only where the test is \
    true. Under `cp`, each state also remembers the last colour and whether it has changed.";
const ALTERNATING: &str = "A state is a formula that the rest of the word still owes. A diamond picks one way through \
    its ε-NFA, a box must follow all of them, and each test on the way starts a branch of its own. Only the states of \
    boxes accept, so no diamond can be put off for ever.";
const BUCHI: &str = "The branches that run side by side are gathered into one state: the set of all that is owed. A \
    state accepts when each diamond that was waiting has been paid. This step can be exponential, which is why the \
    checker builds only the states that the model reaches.";
const PRODUCT: &str = "A vertex joins a state of the model, a state of the automaton for the negation and the model's \
    fairness, and a colour, which each step may choose freely. An accepting path through this graph is thus a fair path \
    of the model with a colouring that violates `rel(φ)`. Vertices on a cycle of their own colour are marked.";
const PUMPABLE: &str = "This accepting path has a cycle, the pump, in each of its blocks. Going round the pumps more \
    often keeps it a path of the model and keeps it accepting, but makes the blocks as long as we like. So for each \
    bound, some member of this family refutes it.";
const NOT_PUMPABLE: &str = "No accepting path has a cycle in each of its blocks. A block longer than the product has \
    vertices would hold one, so every path satisfies `rel(φ)` once it is coloured in such long blocks. A match spans two \
    blocks at most, and so twice that length is a bound that works.";
const ACCEPTING: &str = "No bound is left to defeat here, so the colours play no part. Any accepting path of the product \
    will do: a way to a cycle, and the cycle. Its model states are the counterexample.";
const NOT_ACCEPTING: &str = "No bound is left to defeat, so the colours play no part. The product has no accepting \
    cycle within reach, and so no path of the model violates the formula.";

impl Inquiry<'_> {
    pub fn pipeline(&mut self) -> Outcome {
        let typed = self.sole_formula()?;
        let has_diamonds = !typed.open.diamonds.is_empty();
        self.formula_stage("Negation normal form", NORMAL_FORM, typed.formula);

        let diamonds_only = self.rewritten(typed.formula, rewrite::eliminate_boxes);
        self.formula_stage(
            "Box elimination",
            if typed.open.boxes.is_empty() { NO_BOXES } else { BOXES },
            diamonds_only,
        );

        let color = self.color();
        let negation = !self.rewritten(diamonds_only, |formulas, id| rewrite::rel(formulas, id, color));
        self.formula_stage("Colours for bounds: ¬rel(φ)", if has_diamonds { REL } else { NO_REL }, negation);

        self.show_nfas(negation, color);
        self.picture_stage("ε-NFAs", NFAS, PictureKind::Nfa);
        if self.wants("afa") {
            let shown = self.show_alternating(negation, "¬rel(φ)");
            self.unless_too_large("The alternating automaton", shown)?;
        }
        self.picture_stage("Alternating automaton", ALTERNATING, PictureKind::Afa);
        if self.wants("nba") {
            let shown = self.show_buchi(negation, "¬rel(φ)");
            self.unless_too_large("The Büchi automaton", shown)?;
        }
        self.picture_stage("Büchi automaton", BUCHI, PictureKind::Nba);
        if self.has(Input::Model) { self.model_stages(&typed, color) } else { Ok(()) }
    }

    fn show_nfas(&mut self, negation: FormulaId, color: PropId) {
        let counts_changes = |inquiry: &Self, nfa: &Nfa| {
            inquiry.formulas.subformulas(negation).any(|id| match inquiry.formulas[id] {
                Formula::Modal(modal) => {
                    modal.regex == nfa.whole().regex && modal.bound == Bound::changepoint(color)
                }
                _ => false,
            })
        };
        for (id, nfa) in self.nfas(negation) {
            let counting = format!("{id}-cp");
            if self.wants(&id) {
                self.show_nfa(&id, &nfa);
            }
            if self.wants(&counting) && counts_changes(self, &nfa) {
                self.show_counting_nfa(&counting, &nfa, color);
            }
        }
    }

    fn model_stages(&mut self, typed: &Typed, color: PropId) -> Outcome {
        let (model, labelling) = self.labelled_model(Input::Model, &[typed])?;
        self.shows_model = false;
        self.check_on(&model, &labelling, typed, None)?;
        if self.wants("product") {
            let system = System { transitions: &model.transitions, labelling: &labelling };
            let product = self.within_sight(|formulas, budget| {
                ColoredProduct::new(formulas, system, typed.formula, color, budget)
            });
            if let Some(product) = self.unless_too_large("The coloured product", product)? {
                self.show_product(&product, &model);
            }
        }
        self.picture_stage("Coloured product", PRODUCT, PictureKind::Product);

        let found = self.response.counterexample.as_ref();
        let (title, explanation) = match (self.response.verdict, found) {
            (_, Some(lasso)) if !lasso.blocks.is_empty() => ("Pumpable path", PUMPABLE),
            (Some(Verdict::Fails), _) => ("Accepting path", ACCEPTING),
            _ if typed.open.diamonds.is_empty() => ("No accepting path", NOT_ACCEPTING),
            _ => ("No pumpable path", NOT_PUMPABLE),
        };
        let size = found.map_or("the formula holds".into(), |lasso| count(lasso.steps().count(), "position"));
        let pictures = found.and_then(|lasso| lasso.picture.clone()).into_iter().collect();
        self.stage(title, explanation, size, None, pictures);
        Ok(())
    }

    fn formula_stage(&mut self, title: &str, explanation: &str, formula: FormulaId) {
        let (size, text) = (self.formulas.size(formula), Style::PAPER.formula(&self.formulas, formula));
        self.stage(title, explanation, format!("size {size}"), Some(text), Vec::new());
    }

    fn picture_stage(&mut self, title: &str, explanation: &str, kind: PictureKind) {
        let pictures = || self.response.pictures.iter().filter(|picture| picture.kind == kind);
        let (states, edges) =
            pictures().fold((0, 0), |(states, edges), it| (states + it.states, edges + it.edges));
        let size = if states == 0 {
            "nothing to show".into()
        } else {
            format!("{}, {}", count(states, "state"), count(edges, "edge"))
        };
        self.stage(title, explanation, size, None, pictures().map(|picture| picture.id.clone()).collect());
    }

    fn stage(
        &mut self,
        title: &str,
        explanation: &str,
        size: String,
        formula: Option<String>,
        pictures: Vec<String>,
    ) {
        self.response.stages.push(Stage {
            title: title.into(),
            explanation: explanation.into(),
            size,
            formula,
            pictures,
        });
    }
}
