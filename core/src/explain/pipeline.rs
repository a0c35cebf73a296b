//! Model checking as in the paper, step by step. The checker itself takes shortcuts to the same verdict.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::output::{Lasso, PictureKind, Stage};
use super::pictures::{Illustrator, Pictures};
use super::view::Context;
use super::wording::count;
use crate::check::{ColoredProduct, System};
use crate::library::{Model, Result};
use crate::logic::{Bound, Formula, FormulaId, Formulas, Kind, Modal, PropId, Style, rewrite, simplify};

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

/// The stages from the formula to its Büchi automaton, with the ε-NFAs built up to `stage`.
pub(crate) fn automata(context: Context, stage: Option<u32>) -> Result<(Vec<Stage>, Pictures)> {
    let ((mut illustrator, instance), view) = (Illustrator::new(context)?, context.view);
    let diamonds_only = illustrator.rewritten(instance.formula, rewrite::eliminate_boxes);
    let color = illustrator.formulas.color();
    let negation = !illustrator.rewritten(diamonds_only, |formulas, id| rewrite::rel(formulas, id, color));

    let mut pictures = nfas(&mut illustrator, negation, color, stage);
    if view.wants("afa") {
        pictures.add(view, "The alternating automaton", illustrator.alternating(negation, "¬rel(φ)"))?;
    }
    if view.wants("nba") {
        pictures.add(view, "The Büchi automaton", illustrator.buchi(negation, "¬rel(φ)"))?;
    }
    let (formulas, open) = (&illustrator.formulas, &instance.open);
    let stages = [
        of_formula("Negation normal form", NORMAL_FORM, formulas, instance.formula),
        of_formula(
            "Box elimination",
            if open.boxes.is_empty() { NO_BOXES } else { BOXES },
            formulas,
            diamonds_only,
        ),
        of_formula(
            "Colours for bounds: ¬rel(φ)",
            if open.diamonds.is_empty() { NO_REL } else { REL },
            formulas,
            negation,
        ),
        of_pictures("ε-NFAs", NFAS, &pictures, PictureKind::Nfa),
        of_pictures("Alternating automaton", ALTERNATING, &pictures, PictureKind::Afa),
        of_pictures("Büchi automaton", BUCHI, &pictures, PictureKind::Nba),
    ];
    Ok((stages.into(), pictures))
}

/// The product with a model, and the search in it that has ended with this counterexample or with none.
pub(crate) fn search(
    context: Context,
    model: &Model,
    found: Option<&Lasso>,
) -> Result<(Vec<Stage>, Pictures)> {
    let mut pictures = Pictures::default();
    if context.view.wants("product") {
        let (mut illustrator, instance) = Illustrator::new(context)?;
        let diamonds_only = illustrator.rewritten(instance.formula, rewrite::eliminate_boxes);
        let color = illustrator.formulas.color();
        let rel = illustrator.rewritten(diamonds_only, |formulas, id| rewrite::rel(formulas, id, color));
        // The product is built on the simplified formula, so the highlight keys have to get that far.
        illustrator.rewritten(rel, simplify);
        let labelling = model.labelling(&mut illustrator.formulas, &[context.formula], context.solver)?;
        let system = System { transitions: &model.system.transitions, labelling: &labelling };
        let product = illustrator.within_sight(|formulas, budget| {
            ColoredProduct::new(formulas, system, diamonds_only, color, budget)
        });
        pictures.add(
            context.view,
            "The coloured product",
            product.map(|it| illustrator.product(&it, &model.system)),
        )?;
    }
    let (title, explanation) = match found {
        Some(lasso) if !lasso.blocks.is_empty() => ("Pumpable path", PUMPABLE),
        Some(_) => ("Accepting path", ACCEPTING),
        None if context.parameters().has(Kind::Diamond) => ("No pumpable path", NOT_PUMPABLE),
        None => ("No accepting path", NOT_ACCEPTING),
    };
    let size = found.map_or("the formula holds".into(), |lasso| count(lasso.steps().count(), "position"));
    let timeline = found.and_then(|lasso| lasso.picture.clone()).into_iter().collect();
    let outcome = Stage { pictures: timeline, ..stage(title, explanation, size) };
    Ok((
        [of_pictures("Coloured product", PRODUCT, &pictures, PictureKind::Product), outcome].into(),
        pictures,
    ))
}

/// Each ε-NFA, followed by its product with `A_cp` if it stands under a changepoint bound.
fn nfas(illustrator: &mut Illustrator, negation: FormulaId, color: PropId, stage: Option<u32>) -> Pictures {
    let (view, mut pictures) = (illustrator.view, Pictures::default());
    for (id, nfa) in illustrator.nfas(negation) {
        let counts_changes = illustrator.formulas.subformulas(negation).any(|id| {
            matches!(illustrator.formulas[id], Formula::Modal(Modal { regex, bound, .. })
                if regex == nfa.whole().regex && bound == Bound::changepoint(color))
        });
        let counting = format!("{id}-cp");
        pictures.shown.extend(view.wants(&id).then(|| illustrator.nfa(&id, &nfa, stage)));
        if view.wants(&counting) && counts_changes {
            pictures.shown.push(illustrator.counting_nfa(&counting, &nfa, color));
        }
    }
    pictures
}

fn of_formula(title: &str, explanation: &str, formulas: &Formulas, formula: FormulaId) -> Stage {
    let size = format!("size {}", formulas.size(formula));
    Stage { formula: Some(Style::PAPER.formula(formulas, formula)), ..stage(title, explanation, size) }
}

fn of_pictures(title: &str, explanation: &str, pictures: &Pictures, kind: PictureKind) -> Stage {
    let pictures = || pictures.shown.iter().filter(|picture| picture.kind == kind);
    let size = match pictures().fold((0, 0), |(states, edges), it| (states + it.states, edges + it.edges)) {
        (0, _) => "nothing to show".into(),
        (states, edges) => format!("{}, {}", count(states, "state"), count(edges, "edge")),
    };
    Stage {
        pictures: pictures().map(|picture| picture.id.clone()).collect(),
        ..stage(title, explanation, size)
    }
}

fn stage(title: &str, explanation: &str, size: String) -> Stage {
    Stage { title: title.into(), explanation: explanation.into(), size, ..Stage::default() }
}
