//! The ε-NFAs of a formula's regular expressions.

use super::frame::label;
use super::illustrator::Illustrator;
use crate::automata::theorem2::seen_name;
use crate::automata::thompson::{ChangepointProduct, Nfa, Stage};
use crate::automata::translate;
use crate::draw::{self, Graph, State, Thompson};
use crate::explain::highlights::merge;
use crate::explain::output::{Format, Picture, PictureKind};
use crate::formats::Hoa;
use crate::interner::Interner;
use crate::library::{Message, Valuation};
use crate::logic::{Bound, Changepoints, Formula, FormulaId, Modal, PropId, Regex, RegexId, Style};
use crate::prelude::*;

/// With `explain`, the most ε-NFAs and the most states of one.
const MAX_NFAS: usize = 12;
const MAX_STATES: usize = 600;

impl Illustrator<'_> {
    /// An ε-NFA for each distinct expression, with the id of its picture. Those of `X`, `F` and `G` come last.
    pub fn nfas(&mut self, formula: FormulaId) -> Vec<(String, Nfa)> {
        let regex = |id| if let Formula::Modal(modal) = self.formulas[id] { Some(modal.regex) } else { None };
        let mut regexes: Vec<_> = self.formulas.subformulas(formula).filter_map(regex).collect();
        regexes.sort_by_key(|&regex| (regex == RegexId::ANY, regex == RegexId::ANY_STAR, regex));
        regexes.dedup();
        let (all, is_capped) = (regexes.len(), self.view.explain);
        let nfas = regexes.into_iter().map(|regex| Nfa::new(&mut self.formulas, regex));
        let nfas = nfas
            .take(if is_capped { MAX_NFAS } else { all })
            .filter(|nfa| !is_capped || nfa.states.len() <= MAX_STATES);
        let nfas: Vec<_> = nfas.enumerate().map(|(index, nfa)| (format!("nfa-{index}"), nfa)).collect();
        if nfas.len() < all {
            self.solver.note(Message::new(format!(
                "Of the {all} ε-NFAs, {} are shown; the others are too many or too large.",
                nfas.len()
            )));
        }
        nfas
    }

    /// With a `stage`, only so many operators have been built.
    pub fn nfa(&mut self, id: &str, nfa: &Nfa, stage: Option<u32>) -> Picture {
        let title = format!("ε-NFA for {}", Style::BRIEF.regex(&self.formulas, nfa.whole().regex));
        let steps = stage.map(|stage| stage as usize).filter(|&stage| stage < nfa.fragments.len());
        let built = nfa.stage(steps.unwrap_or(usize::MAX));
        let edges = built.states.iter().map(|&state| built.edges(state).len()).sum();
        let mut picture = self.nfa_picture(id, title.clone(), nfa).sized(built.states.len(), edges);
        picture.stages = Some(nfa.fragments.len() as u32);
        picture.legend.extend(steps.map(|steps| format!("Step {steps} of {}.", nfa.fragments.len())));
        if let Some(newest) = steps.and_then(|steps| steps.checked_sub(1)) {
            picture.caption = self.construction(nfa.fragments[newest].regex);
        }
        let state = |key: &str| key.parse().ok().filter(|state| built.states.contains(state));
        let edge = |key: &String| key.split_once('→').and_then(|(from, to)| Some([state(from)?, state(to)?]));
        let active: &Vec<_> = &self.view.marked.iter().filter_map(|key| state(key)).collect();
        let taken: &Vec<_> = &self.view.marked.iter().filter_map(edge).collect();
        let describe = |regex| (Style::BRIEF.regex(&self.formulas, regex), self.regex_keys(regex));
        let title = if steps.is_some() { title + ", unfinished" } else { title };
        let thompson = Thompson { title, nfa, describe: &describe, steps, active, taken };
        let mut picture = picture.also_as(&[Format::Dot, Format::Hoa]).drawn(self.view, || thompson.draw());
        match self.view.format {
            Format::Dot => picture.content = thompson.dot(&picture.notes()),
            Format::Hoa => {
                // HOA has no colours.
                let lit: Vec<_> = active.iter().map(ToString::to_string).collect();
                picture.legend.extend((!lit.is_empty()).then(|| format!("Lit: {}.", lit.join(", "))));
                picture.content = self.nfa_hoa(&built, &picture.name());
            }
            _ => {}
        }
        picture
    }

    /// An ε-NFA depends on values only through the bounds in its tests.
    fn nfa_picture(&self, id: &str, title: String, nfa: &Nfa) -> Picture {
        let has_number =
            |id| matches!(self.formulas[id], Formula::Modal(Modal { bound: Bound::Constant(_), .. }));
        let mut tests = nfa.states.iter().filter_map(|state| state.test);
        let depends = tests.any(|test| self.formulas.subformulas(test).any(has_number));
        Picture::titled(id, PictureKind::Nfa, title).at(if depends {
            self.values.clone()
        } else {
            Valuation::new()
        })
    }

    /// A guard or a test lights up with its formula too.
    fn regex_keys(&self, regex: RegexId) -> String {
        let mut keys = String::from(self.highlights.regex(regex));
        if let Regex::Guard(formula) | Regex::Test(formula) = self.formulas[regex] {
            merge(&mut keys, self.highlights.formula(formula).split(' ').next().unwrap_or_default());
        }
        keys
    }

    /// What one step of Thompson's construction does.
    fn construction(&self, regex: RegexId) -> String {
        let what = match self.formulas[regex] {
            Regex::Guard(_) => "one edge reads a letter that satisfies it",
            Regex::Test(_) => "a state is marked with the test, and an ε-edge leaves it without reading",
            Regex::Sequence(..) => "ε-edges chain the parts, the end of each to the start of the next",
            Regex::Choice(_) => "ε-edges fork to the options and join again after them",
            Regex::Star(_) => "ε-edges enter the body, repeat it, or skip it altogether",
        };
        format!("{}: {what}", Style::BRIEF.regex(&self.formulas, regex))
    }

    fn nfa_hoa(&mut self, stage: &Stage, name: &str) -> String {
        let (mut props, epsilon) =
            (self.formulas.props_to_read(FormulaId::TRUE), self.formulas.fresh_prop_among(&["ε"]));
        props.push(epsilon);
        let automaton = translate::without_epsilon(&mut self.formulas, stage, epsilon);
        let initial: Vec<_> = stage.pieces.iter().map(|piece| stage.index(piece.entry)).collect();
        Hoa { name, props: &props, controllable_from: None }.write_from(&self.formulas, &automaton, &initial)
    }

    /// `A_cp` of Figure 1(c). `None` is its sink.
    pub fn changepoints(&mut self, color: PropId) -> Picture {
        let (mut states, mut graph) = (Interner::default(), Graph::default());
        states.intern(Some(Changepoints::Start));
        while let Some(&seen) = states.get(graph.states.len()) {
            let from = graph.states.len();
            let letters = seen.map_or([(FormulaId::TRUE, None)].into(), |seen| {
                Vec::from([true, false].map(|value| (self.formulas.literal(color, value), seen.read(value))))
            });
            for (letter, next) in letters {
                let to = [states.intern(next) as usize].into();
                graph.edges.push(draw::Edge { from, to, label: self.brief(letter), ..Default::default() });
            }
            graph.states.push(State {
                key: format!("cp-{from}"),
                name: seen.map_or("sink".into(), |seen| seen_name(&self.formulas, color, seen)),
                initial: from == 0,
                accepting: seen.is_some(),
                ..State::default()
            });
        }
        Picture::titled("cp", PictureKind::Nfa, "A_cp: the colour changes at most once")
            .sized(graph.states.len(), graph.edges.len())
            .of_graph(self.view, graph)
    }

    /// The product with `A_cp` of each of these ε-NFAs that stands under a changepoint bound in the formula.
    pub fn counting_nfas(
        &mut self,
        formula: FormulaId,
        nfas: &[(String, Nfa)],
        color: PropId,
    ) -> Vec<Picture> {
        let mut pictures = Vec::new();
        for (id, nfa) in nfas {
            let is_bounded = self.formulas.subformulas(formula).any(|id| {
                matches!(self.formulas[id], Formula::Modal(Modal { regex, bound, .. })
                    if regex == nfa.whole().regex && bound == Bound::changepoint(color))
            });
            let id = format!("{id}-cp");
            if is_bounded && self.view.wants(&id) {
                pictures.push(Picture { has_changepoint_bound: true, ..self.counting_nfa(&id, nfa, color) });
            }
        }
        pictures
    }

    fn counting_nfa(&mut self, id: &str, nfa: &Nfa, color: PropId) -> Picture {
        let (product, mut graph) = (ChangepointProduct::new(nfa), Graph::default());
        let colors = [false, true].map(|value| self.formulas.literal(color, value));
        for (index, &(state, seen)) in product.states.iter().enumerate() {
            let detail = seen_name(&self.formulas, color, seen);
            let name = nfa.states[state]
                .test
                .map_or(state.to_string(), |test| format!("{state}: {}?", self.brief(test)));
            let (key, accepting) = (format!("{id}-{index}"), state == nfa.whole().exit);
            graph.states.push(State {
                key,
                name,
                detail,
                initial: index == 0,
                accepting,
                ..State::default()
            });
        }
        for edge in &product.edges {
            let label = edge.letter.map_or("ε".into(), |(guard, color)| {
                let both =
                    [guard, colors[usize::from(color)]].into_iter().filter(|&it| it != FormulaId::TRUE);
                let both = self.formulas.and(both);
                label(&self.formulas, both)
            });
            let light = edge.letter.is_none();
            graph.edges.push(draw::Edge {
                from: edge.from,
                to: [edge.to].into(),
                label,
                light,
                ..Default::default()
            });
        }
        let title = format!(
            "ε-NFA for {} with at most one changepoint",
            Style::BRIEF.regex(&self.formulas, nfa.whole().regex)
        );
        self.nfa_picture(id, title, nfa)
            .sized(graph.states.len(), graph.edges.len())
            .of_graph(self.view, graph)
    }
}
