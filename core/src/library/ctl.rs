//! The specifications of an SMV model that are not about its infinite paths alone: CTL, COMPUTE, and invariants.

use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, Deserializer, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use super::message::{Message, Result};
use super::model::Model;
use super::solver::Solver;
use crate::ctl::Delay;
use crate::model::{CtlAnswer, Snapshot, Specification};

impl Solver<'_> {
    /// Answers the model's CTL specification with this index. The model remembers what that has explored.
    pub(crate) fn answer_ctl(&self, model: &mut Model, index: usize) -> Result<CtlAnswer> {
        let answer = model.system.answer(index, &self.budget).map_err(|error| model.place(error, &[]))?;
        if let CtlAnswer::Verdict { refuted_in, is_vacuous, ignores_a_start, ignores_compassion, path } =
            &answer
        {
            if *is_vacuous {
                self.note(Message::new(
                    "No fair infinite path starts in an initial state, so every formula holds.",
                ));
            } else if *ignores_a_start && refuted_in.is_none() {
                self.note(Message::new(
                    "Some initial states do not count, since no fair infinite path starts in them.",
                ));
            }
            if *ignores_compassion {
                self.note(Message::new("CTL ignores COMPASSION, as in NuSMV. An LTLSPEC does not."));
            }
            path.iter().flatten().for_each(|path| self.note_left_out(&path.left_out));
        }
        Ok(answer)
    }

    /// A shortest path to a violation of an INVARSPEC, which the model must be observing. It may end in a deadlock.
    pub(crate) fn violation(
        &self,
        model: &Model,
        invariant: &Specification,
    ) -> Result<Option<Vec<Snapshot>>> {
        let path =
            model.system.violation(invariant, &self.budget).map_err(|error| model.place(error, &[]))?;
        Ok(path.inspect(|_| self.note_left_out(&model.system.left_out())))
    }
}

impl Serialize for Delay {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        match *self {
            Self::Steps(steps) => serializer.serialize_u64(steps.into()),
            Self::Infinite => serializer.serialize_str("inf"),
            Self::Undefined => serializer.serialize_str("undefined"),
        }
    }
}

impl<'de> Deserialize<'de> for Delay {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> core::result::Result<Self, D::Error> {
        deserializer.deserialize_any(DelayVisitor)
    }
}

struct DelayVisitor;

impl Visitor<'_> for DelayVisitor {
    type Value = Delay;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a natural number, \"inf\" or \"undefined\"")
    }

    fn visit_u64<E: de::Error>(self, steps: u64) -> core::result::Result<Delay, E> {
        steps.try_into().map(Delay::Steps).map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, steps: i64) -> core::result::Result<Delay, E> {
        steps.try_into().map(Delay::Steps).map_err(E::custom)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> core::result::Result<Delay, E> {
        match text {
            "inf" => Ok(Delay::Infinite),
            "undefined" => Ok(Delay::Undefined),
            _ => Err(E::custom("the only values in quotes are \"inf\" and \"undefined\"")),
        }
    }
}
