//! Quicker ways to the winner of [`theorem`](super::theorem), and to a smaller machine.

pub(super) mod large_bounds;
pub(super) mod minimise;
pub(super) mod on_the_fly;
pub(super) mod redirect;
pub(super) mod reduce;

/// The shortcuts that are taken. None of them changes a verdict or a best valuation.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shortcuts {
    /// Fix the propositions that occur with one sign only.
    pub monotone: bool,
    /// Play conjuncts without a common output as separate games.
    pub independent_parts: bool,
    /// Solve the game while it is explored, beside a harder one for each player.
    pub on_the_fly: bool,
    /// Move each large bound against a player, and see whether that player still wins.
    pub large_bounds: bool,
    /// Merge the states of a machine that can agree on what to write.
    pub minimise: bool,
    /// Drop the states of a machine that model checking can do without.
    pub redirect: bool,
}

impl Shortcuts {
    pub const ALL: Self = Self {
        monotone: true,
        independent_parts: true,
        on_the_fly: true,
        large_bounds: true,
        minimise: true,
        redirect: true,
    };
}
