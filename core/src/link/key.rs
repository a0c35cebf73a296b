//! The keys of a link, and the views that `mode` names. Links outlive releases, so a name here never changes.

/// Defines an enum whose variants each have a name in a link.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $type {
            /// Each one with its name, in the order of their declaration.
            pub const NAMES: &[(Self, &str)] = &[$((Self::$variant, $name)),*];

            /// Its name in a link.
            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize].1
            }
        }
    };
}

named! {
    /// A part of the page's state.
    Key {
        /// The open view: a [`Mode`].
        Mode = "mode",
        /// The formula.
        Formula = "f",
        /// The second formula of a comparison or of a repair exercise.
        Second = "g",
        /// The assumption of a check.
        Assumption = "assume",
        /// The text of the model.
        Model = "model",
        /// The values of the parameters.
        Set = "set",
        /// The word.
        Word = "word",
        /// Values of parameters that override [`Key::Set`] in the Trace view alone.
        At = "at",
        /// A colour for each position of the word.
        Colors = "colors",
        /// The selected cell of the truth table.
        Cell = "cell",
        /// The propositions that the environment sets.
        Inputs = "inputs",
        /// Whether the controller moves first.
        Moore = "moore",
        /// The bound that the counterexample is pumped to refute.
        Pump = "pump",
        /// Whether a coloured lasso is shown without its colours.
        Uncolored = "uncolored",
        /// What the Automata view translates while parameters are open.
        Subject = "subject",
        /// Whether the alternating automaton is shown as the paper builds it.
        Printed = "printed",
        /// Whether the Automata view shows the Büchi automaton as the breakpoint construction builds it.
        Unreduced = "unreduced",
        /// Whether the Automata view runs the word.
        Run = "run",
        /// The position at which the ε-NFAs start on the word.
        From = "from",
        /// The step of the pipeline, from 1.
        Step = "step",
        /// How many states a search may store.
        Budget = "budget",
        /// The lesson of the tour, from 1.
        Lesson = "lesson",
        /// The kind of exercise.
        Kind = "kind",
        /// The exercise in words.
        Task = "task",
        /// The student's answer.
        Answer = "answer",
        /// The text of an exercise sheet.
        Sheet = "sheet",
        /// The id of the sheet's open task.
        Open = "open",
        /// What is shown of a sheet in place of a task.
        Part = "part",
        /// The text of a hand-in.
        Answers = "answers",
        /// The number that a drill is made from.
        Seed = "seed",
        /// How hard a drill is, from 1.
        Level = "level",
        /// The variables that the picture of an SMV model is projected on.
        Project = "project",
        /// Whether the Check view steps through the model.
        Simulate = "simulate",
        /// The moves that have been chosen there.
        Path = "path",
        /// How many of them are taken, if the user has gone back.
        Taken = "taken",
        /// The position at which the loop of that path starts.
        Loop = "loop",
        /// Whether the page is on a desk, on a projector or in an iframe.
        Layout = "layout",
        /// How often `v` is repeated in the families of words that a study shows.
        N = "n",
        /// The letters of the alphabet, if there is one.
        Alphabet = "alphabet",
        /// Whether the Automata view shows the way back to LDL.
        Ldl = "ldl",
    }
}

named! {
    /// A view of the page.
    Mode {
        /// Model checking.
        Check = "check",
        /// The automata of the formula.
        Automata = "automata",
        /// The truth of the formula on a word.
        Trace = "trace",
        /// Satisfiability, and the comparison of two formulas.
        Compare = "compare",
        /// Synthesis.
        Synth = "synth",
        /// The constructions from the formula to the verdict.
        Pipeline = "pipeline",
        /// An exercise, as a student sees it.
        Exercise = "exercise",
        /// An exercise, as its author sees it.
        Author = "author",
        /// A student's answers to a sheet.
        HandIn = "hand-in",
        /// A drill.
        Practice = "practice",
    }
}
