//! Quicker ways to the winner of [`theorem`](super::theorem), and to a smaller machine.

pub(super) mod finite_memory;
pub(super) mod large_bounds;
pub(super) mod lower_class;
pub(super) mod minimise;
pub(super) mod on_the_fly;
pub(super) mod projection;
pub(super) mod redirect;
pub(super) mod reduce;
pub(super) mod signal;
pub(super) mod solitaire;
pub(super) mod symbolic;

/// The shortcuts that are taken. None of them changes a verdict or a best valuation.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shortcuts {
    /// Fix the propositions that occur with one sign only.
    pub monotone: bool,
    /// Rewrite the formula into a lower class.
    pub lower_class: bool,
    /// Play conjuncts without a common output as separate games.
    pub independent_parts: bool,
    /// Solve the game while it is explored, beside a harder one for each player.
    pub on_the_fly: bool,
    /// Take turns with a game on sets of states.
    pub symbolic: bool,
    /// Move each large bound against a player, and see whether that player still wins.
    pub large_bounds: bool,
    /// Leave out the colour where each controller is prompt anyway.
    pub finite_memory: bool,
    /// Win `φ <-> G F out` by the class of `φ`.
    pub signal: bool,
    /// Look for a word if only one player has a choice.
    pub solitaire: bool,
    /// Merge the states of a machine that can agree on what to write.
    pub minimise: bool,
    /// Drop the states of a machine that model checking can do without.
    pub redirect: bool,
    /// Find the values that a controller meets on what each conjunct sees of it.
    pub projection: bool,
}

impl Shortcuts {
    pub const ALL: Self = Self {
        monotone: true,
        lower_class: true,
        independent_parts: true,
        on_the_fly: true,
        symbolic: true,
        large_bounds: true,
        finite_memory: true,
        signal: true,
        solitaire: true,
        minimise: true,
        redirect: true,
        projection: true,
    };
}
