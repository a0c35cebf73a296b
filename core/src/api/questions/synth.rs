//! Realizability: the verdict, the winner's machine, and the game behind it.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::optimum::border;
use crate::api::export::{machine_hoa, plays_text};
use crate::api::inquiry::{Inquiry, Outcome, Typed, refuse};
use crate::api::wording::{self, code, count};
use crate::api::{self, Failure, Format, Input, Question, Request, Verdict};
use crate::automata::parity::ParityGraph;
use crate::budget::{Exhausted, Limited};
use crate::logic::{Formulas, PropId, Valuation, rewrite};
use crate::syntax::{self, Diagnostic};
use crate::synth::{GameGraph, Interface, Machine, Player, Synthesis, Synthesizer};

/// The budget for the parity automaton and for the game, which are shown only where they are small.
const GLIMPSE: u64 = 30_000;

/// A finished synthesis, kept for the rounds of play that follow.
pub(in crate::api) struct Solved {
    request: Request,
    formulas: Formulas,
    synthesis: Synthesis,
    best: Option<Vec<Valuation>>,
}

impl Inquiry<'_> {
    pub fn synth(&mut self) -> Outcome {
        let typed = self.sole_formula()?;
        let interface = self.interface(&typed)?;
        if self.request.verdict_only && self.request.question == Question::Synth {
            return Ok(self.decide(&typed, &interface).map(drop)?);
        }
        let solved = self.solve(&typed, &interface)?;
        let (machine, player) = self.report_synthesis(&typed, &solved.synthesis);
        if let Some(best) = &solved.best {
            self.report_optimum(&typed.open, best);
        }
        let title = if player == Player::System { "Controller" } else { "Counter-strategy" };
        self.response.machine = Some(api::Machine {
            states: machine.states.len(),
            reads: self.names(&machine.reads),
            writes: self.names(&machine.writes),
            order: order(interface.first).into(),
            beats: match &solved.synthesis {
                Synthesis::Realizable { .. } => None,
                Synthesis::Unrealizable { .. } => Some(self.finite(&typed.open, &Valuation::new())),
                Synthesis::NoBound { valuation, .. } => Some(self.finite(&typed.open, valuation)),
            },
            ..api::Machine::default()
        });
        if self.request.question == Question::Play {
            return self.play(machine, title, player == interface.first);
        }
        self.write_machine(machine, title, player, player == interface.first)?;
        if let (true, Some(best)) = (self.request.explain, &solved.best) {
            let mut synthesizer =
                Synthesizer { formulas: &mut self.formulas, interface: &interface, budget: self.budget };
            let border = border(&typed.open, best, |column| {
                let formula = rewrite::set(synthesizer.formulas, typed.formula, column);
                synthesizer.optimum(formula)
            })?;
            self.show_plot(&typed.open, best, &border);
        }
        Ok(self.show_construction(&typed, &interface)?)
    }

    fn interface(&mut self, typed: &Typed) -> Outcome<Interface> {
        let (inputs, outputs) = (&self.request.inputs, self.request.outputs.as_deref());
        if let Some(both) = inputs.iter().find(|name| outputs.is_some_and(|outputs| outputs.contains(name))) {
            return refuse(format!(
                "{} is both an input and an output. Only one player can set it.",
                code(both)
            ));
        }
        let used = typed.tree.propositions();
        let mut rest = used.iter().filter(|(name, _)| inputs.iter().all(|input| input != name));
        let outputs = match outputs {
            None => rest.map(|&(name, _)| name.into()).collect(),
            Some(outputs) => match rest.find(|(name, _)| outputs.iter().all(|output| output != name)) {
                None => outputs.to_vec(),
                Some(&(name, span)) => {
                    let error =
                        Diagnostic::new(span, format!("{} is neither an input nor an output.", code(name)));
                    return Err(self.place(Input::Formula, &error).into());
                }
            },
        };
        // A slip in an input's name would hand that input to the controller.
        for unused in inputs.iter().filter(|input| used.iter().all(|(name, _)| name != input)).take(3) {
            let meant = syntax::closest(unused, outputs.iter().map(String::as_str))
                .filter(|_| self.request.outputs.is_none());
            let hint = meant.map(|meant| format!(" Did you mean {}?", code(meant))).unwrap_or_default();
            self.note(format!("The input {} does not occur in the formula.{hint}", code(unused)));
        }
        let first = if self.request.moore { Player::System } else { Player::Environment };
        Ok(Interface { inputs: self.props(inputs), outputs: self.props(&outputs), first })
    }

    fn props(&mut self, names: &[String]) -> Vec<PropId> {
        let mut seen = hashbrown::HashSet::new();
        names.iter().map(|name| self.formulas.prop(name)).filter(|&prop| seen.insert(prop)).collect()
    }

    /// The verdict, and the best valuations if they are wanted, without a machine.
    fn decide(&mut self, typed: &Typed, interface: &Interface) -> Limited<Option<Vec<Valuation>>> {
        let (at, budget) = (wording::at(&self.set_values(typed)), self.budget);
        let is_realizable =
            Synthesizer { formulas: &mut self.formulas, interface, budget }.is_realizable(typed.formula)?;
        let open = self.open_names(&typed.open);
        let values = |quantifier| {
            if open.is_empty() { String::new() } else { format!(", for {quantifier} value of {open}") }
        };
        if is_realizable {
            self.conclude(
                Verdict::Realizable,
                format!("A controller can satisfy the formula{at} whatever its inputs do{}.", values("some")),
            );
        } else {
            self.conclude(
                Verdict::Unrealizable,
                format!("No controller can satisfy the formula{at}{}.", values("any")),
            );
        }
        let best = match (self.request.optimize, is_realizable) {
            (false, _) => return Ok(None),
            (true, false) => Vec::new(),
            (true, true) if typed.open.is_empty() => [Valuation::new()].into(),
            (true, true) => {
                Synthesizer { formulas: &mut self.formulas, interface, budget }.optimum(typed.formula)?
            }
        };
        self.report_optimum(&typed.open, &best);
        Ok(Some(best))
    }

    fn solve(&mut self, typed: &Typed, interface: &Interface) -> Limited<Rc<Solved>> {
        let asked = self.request;
        let request = Request {
            set: asked.set.clone(),
            inputs: asked.inputs.clone(),
            outputs: asked.outputs.clone(),
            moore: asked.moore,
            optimize: asked.optimize,
            explain: asked.explain,
            ..Request::new(Question::Synth, &asked.formula)
        };
        let solved = match self.memory.solved.take().filter(|solved| solved.request == request) {
            Some(solved) => solved,
            None => {
                let best = if asked.optimize { self.decide(typed, interface)? } else { None };
                let mut synthesizer =
                    Synthesizer { formulas: &mut self.formulas, interface, budget: self.budget };
                let synthesis = match best.iter().flatten().next() {
                    Some(first) => {
                        let (controller, valuation) = synthesizer.controller_for(typed.formula, first)?;
                        Synthesis::Realizable { controller, valuation }
                    }
                    None => synthesizer.synthesize(typed.formula)?,
                };
                Rc::new(Solved { request, formulas: core::mem::take(&mut self.formulas), synthesis, best })
            }
        };
        // The same request stores the same formulas first, so the ids that are in use stay valid.
        self.formulas = solved.formulas.clone();
        self.memory.solved.set(Some(Rc::clone(&solved)));
        Ok(solved)
    }

    fn report_synthesis<'s>(&mut self, typed: &Typed, synthesis: &'s Synthesis) -> (&'s Machine, Player) {
        let (at, open) = (wording::at(&self.set_values(typed)), self.open_names(&typed.open));
        let (machine, sentence) = match synthesis {
            Synthesis::Realizable { controller, valuation } => {
                let (values, size) =
                    (self.named(&typed.open, valuation), count(controller.states.len(), "state"));
                let with = if values.is_empty() {
                    String::new()
                } else {
                    format!(" with {}", wording::values(&values))
                };
                self.conclude(
                    Verdict::Realizable,
                    format!(
                        "A controller of {size} satisfies the formula{at}{with}, whatever its inputs do."
                    ),
                );
                self.response.valuation = Some(values);
                return (controller, Player::System);
            }
            Synthesis::Unrealizable { counter_strategy } => {
                self.response.failure = (!typed.open.diamonds.is_empty()).then_some(Failure::Never);
                let even = match (typed.open.diamonds.is_empty(), typed.open.is_empty()) {
                    (false, _) => format!(", not even without {}", self.dropped_bounds(&typed.open)),
                    (true, false) => format!(", not even with {open} at 0"),
                    (true, true) => String::new(),
                };
                (
                    counter_strategy,
                    format!(
                        "No controller can satisfy the formula{at}{even}: the environment has a strategy that beats them all."
                    ),
                )
            }
            Synthesis::NoBound { counter_strategy, valuation } => {
                self.response.failure = Some(Failure::NotPromptly);
                let dropped = self.dropped_bounds(&typed.open);
                let beaten = wording::values(&self.named(&typed.open, valuation));
                let sentence = format!(
                    "The formula is realizable without {dropped}, but for no value of {open}{at}: the environment can outlast \
                     each one. Its strategy here beats {beaten}."
                );
                (counter_strategy, sentence)
            }
        };
        self.conclude(Verdict::Unrealizable, sentence);
        (machine, Player::Environment)
    }

    fn write_machine(
        &mut self,
        machine: &Machine,
        title: &str,
        player: Player,
        moves_first: bool,
    ) -> Limited<()> {
        let is_wanted = self.wants("machine");
        let is_drawn = is_wanted || (self.request.format.is_some() && self.request.picture.is_none());
        let picture = is_drawn.then(|| self.machine_picture(machine, title, moves_first, None));
        let text = match &picture {
            Some(picture) if self.request.format.is_some() => picture.content.clone(),
            _ => machine_hoa(&mut self.formulas, machine, title),
        };
        *(if player == Player::System {
            &mut self.response.controller
        } else {
            &mut self.response.counter_strategy
        }) = Some(text);
        self.response.pictures.extend(picture.filter(|_| is_wanted));
        if self.request.explain {
            let model = plays_text(&self.formulas, machine, self.budget)?;
            let model = model.unwrap_or_else(|| machine_hoa(&mut self.formulas, machine, title));
            self.response.machine.get_or_insert_default().model = Some(model);
        }
        Ok(())
    }

    fn show_construction(&mut self, typed: &Typed, interface: &Interface) -> Limited<()> {
        let small = |result| if matches!(result, Err(Exhausted::Stopped)) { result } else { Ok(()) };
        let color = self.formulas.fresh_prop(&self.unused_name(&["color"]));
        if self.wants("dpa") && self.format() != Format::Aiger {
            let (mut formula, mut name) = (rewrite::eliminate_boxes(&mut self.formulas, typed.formula), "φ");
            if !typed.open.diamonds.is_empty() {
                (formula, name) = (rewrite::c(&mut self.formulas, formula, color), "c(φ)");
            }
            let automaton = self
                .budget
                .scoped(GLIMPSE, |budget| ParityGraph::new(&mut self.formulas, formula, true, budget));
            small(automaton.map(|automaton| self.show_parity(&automaton, formula, name)))?;
        }
        if self.wants("game") {
            let game = self.budget.scoped(GLIMPSE, |budget| {
                GameGraph::new(&mut self.formulas, typed.formula, interface, color, budget)
            });
            small(game.map(|game| self.show_game(&game)))?;
        }
        Ok(())
    }
}

fn order(first: Player) -> &'static str {
    match first {
        Player::Environment => {
            "In each round the environment moves first, and the controller sees its inputs before it answers (Mealy)."
        }
        Player::System => {
            "In each round the controller moves first, before it sees the inputs of that round (Moore)."
        }
    }
}
