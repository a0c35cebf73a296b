//! Properties that the text of a formula proves. They need no automaton, so they are known however large it would be.
//!
//! The classes go by how the modalities that can look arbitrarily far are nested (Chang, Manna and Pnueli 1992).

use hashbrown::HashMap;

use crate::logic::{Bound, Formula, FormulaId, Formulas, Loops, Modal, Modality, Part};

/// `false` means only that the text does not tell.
#[derive(Clone, Copy, Default)]
pub(super) struct Evident {
    pub safety: bool,
    pub guarantee: bool,
    pub recurrence: bool,
    pub persistence: bool,
    pub stutter_invariant: bool,
    pub ltl_definable: bool,
}

impl Evident {
    const ALL: Self = Self {
        safety: true,
        guarantee: true,
        recurrence: true,
        persistence: true,
        stutter_invariant: true,
        ltl_definable: true,
    };

    pub fn of(formulas: &Formulas, formula: FormulaId) -> Self {
        let mut known = HashMap::<Part, Self>::new();
        for part in formulas.parts(formula) {
            let inner = formulas.children(part).iter().map(|child| known[child]).fold(Self::ALL, Self::both);
            let evident =
                if let Part::Formula(id) = part { inner.under(formulas, &formulas[id]) } else { inner };
            known.insert(part, evident);
        }
        known[&Part::Formula(formula)]
    }

    fn both(self, other: Self) -> Self {
        Self {
            safety: self.safety && other.safety,
            guarantee: self.guarantee && other.guarantee,
            recurrence: self.recurrence && other.recurrence,
            persistence: self.persistence && other.persistence,
            stutter_invariant: self.stutter_invariant && other.stutter_invariant,
            ltl_definable: self.ltl_definable && other.ltl_definable,
        }
    }

    /// What is left of the properties of all its operands in a formula.
    fn under(mut self, formulas: &Formulas, formula: &Formula) -> Self {
        match *formula {
            Formula::Modal(Modal { modality, regex, bound: Bound::Unbounded, .. })
                if formulas.loops(regex) != Loops::Never =>
            {
                // LTL without `X` cannot see a stutter (Lamport 1983), and a star that loops in place is an until.
                self.stutter_invariant &= formulas.left_of_until(regex).is_some();
                self.ltl_definable &= formulas.loops(regex) == Loops::InPlace;
                match modality {
                    Modality::Diamond => Self { safety: false, recurrence: self.guarantee, ..self },
                    Modality::Box => Self { guarantee: false, persistence: self.safety, ..self },
                }
            }
            // These look at finitely many positions, which LTL can list with `X`.
            Formula::Modal(_) | Formula::Delay(..) => Self { stutter_invariant: false, ..self },
            _ => self,
        }
    }
}
