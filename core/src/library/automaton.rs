//! The automata of a formula, to be walked or written to a file.

use core::fmt;

use super::formula::Formula;
use super::language::{Language, Stored};
use super::message::Result;
use super::solver::Solver;
use super::word::Word;
use crate::automata::breakpoint::Breakpoint;
use crate::automata::theorem2::{Operands, Printed};
use crate::automata::{explicit, reduce, runs, translate};
use crate::formats::Hoa;
use crate::logic::{FormulaId, Formulas, Letter, PropId, Style, allows, alternating_color, rewrite};
use crate::prelude::*;
use crate::syntax::Notation;

/// The automata that [`Solver::translate`] builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AutomatonKind {
    /// The alternating Büchi automaton of Theorem 2, simplified.
    Alternating,
    /// A small nondeterministic Büchi automaton.
    Buchi,
    /// A deterministic parity automaton. A run accepts if the greatest priority that it sees again and again is even.
    Parity,
    /// The alternating Büchi automaton as the proof of Theorem 2 builds it, without unreachable states. The state named
    /// `5₃` is state 5 of the automaton for the third subformula, which for a modality is state 5 of its ε-NFA.
    AlternatingAsPrinted,
    /// The Büchi automaton that the breakpoint construction makes of the simplified alternating one. A state is named
    /// after its two sets.
    Breakpoint,
}

/// An automaton on infinite words. Its states are numbered from 0, and state 0 is initial.
///
/// A method that takes a state panics if there is no such state.
pub struct Automaton {
    formulas: Formulas,
    explicit: explicit::Automaton,
    props: Vec<PropId>,
    color: Option<PropId>,
    name: String,
}

/// An edge of an [`Automaton`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The letters that it reads.
    pub label: Label<'a>,
    /// The states that must all accept the rest of the word. Only an alternating automaton has none or several.
    pub targets: &'a [usize],
    /// Its priority, in a parity automaton.
    pub priority: Option<u32>,
}

/// A set of letters. It prints as a Boolean formula.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub(super) formulas: &'a Formulas,
    pub(super) props: &'a [PropId],
    pub(super) id: FormulaId,
}

impl Solver<'_> {
    /// An automaton for the words that satisfy a formula.
    ///
    /// Open box parameters count as 0. With open diamond parameters it is the automaton for `c(φ)`, which also reads
    /// a [colour](Automaton::color).
    ///
    /// ```
    /// use pldl::{AutomatonKind, Solver};
    ///
    /// let automaton = Solver::new().translate(&"F a".parse()?, AutomatonKind::Buchi)?;
    /// let accepted = automaton.edges(0).find(|edge| automaton.is_accepting(edge.targets[0])).unwrap();
    /// assert_eq!(accepted.label.to_string(), "a");
    /// assert!(!accepted.label.allows(&["b"]));
    /// assert!(automaton.hoa().contains("States: 2"));
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn translate(&self, formula: &Formula, kind: AutomatonKind) -> Result<Automaton> {
        self.translate_language(&formula.clone().into(), kind)
    }

    /// The same for any language. The alternating automata of an automaton or an expression are those of its
    /// [formula](Self::to_ldl). With an alphabet and no open parameter, the Büchi and the parity automaton accept only
    /// words over it.
    pub fn translate_language(&self, language: &Language, kind: AutomatonKind) -> Result<Automaton> {
        let is_small = matches!(kind, AutomatonKind::Buchi | AutomatonKind::Parity);
        if language.formula().is_none() && !is_small {
            return self.translate(&self.to_ldl(language)?, kind);
        }
        let noun = language.noun();
        self.on_language(language, |Stored { formulas, instance, sigma, language }, solver| {
            if is_small && instance.open.is_empty() && (noun != "formula" || solver.alphabet.is_some()) {
                let explicit =
                    language.small(kind == AutomatonKind::Parity, formulas, sigma)?.exact(formulas, sigma)?;
                let (props, name) = (formulas.props_to_read(FormulaId::TRUE), format!("the {noun}"));
                return Ok(Automaton {
                    formulas: core::mem::take(formulas),
                    explicit,
                    props,
                    color: None,
                    name,
                });
            }
            let color = (!instance.open.diamonds.is_empty()).then(|| formulas.color());
            let diamonds_only = rewrite::eliminate_boxes(formulas, instance.formula);
            let id =
                color.map_or(diamonds_only, |color| alternating_color::c(formulas, diamonds_only, color));
            let explicit = match kind {
                AutomatonKind::Alternating => translate::alternating(formulas, &[id], &solver.budget),
                AutomatonKind::Buchi => reduce::buchi(formulas, id, &solver.budget),
                AutomatonKind::Parity => reduce::parity(formulas, id, true, &solver.budget),
                AutomatonKind::AlternatingAsPrinted => {
                    let printed = Printed::new(formulas, id, &solver.budget)?;
                    Ok(printed
                        .automaton(formulas, &[printed.parts.len() - 1], Operands::Inlined, &solver.budget)?
                        .0)
                }
                AutomatonKind::Breakpoint => {
                    let alternating = translate::alternating(formulas, &[id], &solver.budget)?;
                    Ok(Breakpoint::new(formulas, &alternating, &solver.budget)?.automaton)
                }
            }?;
            let (props, name) = (formulas.props_to_read(id), Style::BRIEF.formula(formulas, id));
            Ok(Automaton { formulas: core::mem::take(formulas), explicit, props, color, name })
        })
    }
}

impl Automaton {
    /// The number of states.
    pub fn states(&self) -> usize {
        self.explicit.states.len()
    }

    /// Whether a state of a Büchi automaton, alternating or not, is accepting.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.explicit.states[state].accepting
    }

    /// What a state of a Büchi automaton stands for, in short: the formulas that the rest of the word owes.
    pub fn name(&self, state: usize) -> Option<&str> {
        self.explicit.states[state].name.as_deref()
    }

    /// The edges that leave a state.
    pub fn edges(&self, state: usize) -> impl Iterator<Item = Edge<'_>> {
        self.explicit.states[state].edges.iter().map(|edge| Edge {
            label: Label { formulas: &self.formulas, props: &self.props, id: edge.label },
            targets: &edge.targets,
            priority: edge.priority,
        })
    }

    /// The propositions that it reads.
    pub fn propositions(&self) -> Vec<&str> {
        self.props.iter().map(|&prop| self.formulas.prop_name(prop)).collect()
    }

    /// The proposition that is the colour, if the formula has open diamond parameters.
    pub fn color(&self) -> Option<&str> {
        self.color.map(|color| self.formulas.prop_name(color))
    }

    /// Whether it accepts a word. The word names [its propositions](Self::propositions), the colour among them.
    ///
    /// ```
    /// use pldl::{AutomatonKind, Solver};
    ///
    /// let automaton = Solver::new().translate(&"G F a".parse()?, AutomatonKind::Parity)?;
    /// assert!(automaton.accepts(&"({} {a})^w".parse()?)?);
    /// assert!(!automaton.accepts(&"{a} ({})^w".parse()?)?);
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn accepts(&self, word: &Word) -> Result<bool> {
        let word = word.letters.map(|names| letter_of(&self.formulas, &self.props, names));
        Ok(runs::accepts(&self.formulas, &self.explicit, &word, &Solver::new().budget)?)
    }

    /// The automaton in the Hanoi Omega-Automata format.
    pub fn hoa(&self) -> String {
        Hoa { name: &self.name, props: &self.props, controllable_from: None }
            .write(&self.formulas, &self.explicit)
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.hoa())
    }
}

impl Label<'_> {
    /// Whether the set has the letter in which just these propositions are true.
    pub fn allows(&self, letter: &[impl AsRef<str>]) -> bool {
        allows(self.formulas, self.id, &letter_of(self.formulas, self.props, letter))
    }
}

/// Those of the propositions that are named.
fn letter_of(formulas: &Formulas, props: &[PropId], names: &[impl AsRef<str>]) -> Letter {
    let is_named = |&prop: &PropId| names.iter().any(|name| name.as_ref() == formulas.prop_name(prop));
    props.iter().copied().filter(is_named).collect()
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Nested `<->` would be exponentially long in print.
        let style = Style { notation: Notation::Ascii, shorthands: true, length: 1 << 20 };
        f.write_str(&style.formula(self.formulas, self.id))
    }
}

impl fmt::Debug for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
