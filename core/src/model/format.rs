//! The formats in which a model can be written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Native,
    /// An automaton in the playground's format.
    Automaton,
    Hoa,
    Smv,
}

impl Format {
    /// Whether the labels are on edges, and may leave propositions open.
    pub fn is_automaton(self) -> bool {
        matches!(self, Self::Automaton | Self::Hoa)
    }
}
