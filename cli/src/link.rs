//! The address at which the playground opens on what the command line was given.

use pldl::api::{Request, Writing};
use pldl::link::{Codec, Key, Link, Mode};

use crate::arguments;

/// The texts are not checked: a broken one may be the lesson.
pub fn address(arguments: &arguments::Link, state: &Request) -> String {
    let fitting = [
        (&arguments.word, Mode::Trace),
        (&arguments.second, Mode::Compare),
        (&arguments.inputs, Mode::Synth),
    ];
    // Only a formula without an alphabet can be checked on a model.
    let is_plain = state.alphabet.is_empty() && Writing::of(&state.formula, "") == Writing::Formula;
    let default = if is_plain { Mode::Check } else { Mode::Compare };
    let fitting = fitting.iter().find(|(given, _)| given.is_some()).map_or(default, |&(_, mode)| mode);

    let texts = [
        (Key::Mode, arguments.mode.as_deref().unwrap_or(fitting.name())),
        (Key::Formula, if is_plain { state.formula.trim() } else { &state.formula }),
        (Key::Second, &state.second),
        (Key::Assumption, &state.assumption),
        (Key::Word, &state.word),
        (Key::Inputs, arguments.inputs.as_deref().unwrap_or_default()),
        (Key::Model, &state.model),
        (Key::Alphabet, &state.alphabet),
        (Key::Set, &state.set.to_text()),
    ];
    let mut link = Link::default();
    for (key, text) in texts {
        // An empty formula beside a model asks for the model's own specifications. An absent one would be the
        // page's default.
        if !text.is_empty() || key == Key::Formula && !state.model.is_empty() {
            link.set(key.name(), text);
        }
    }
    let page = arguments.base.split('#').next().unwrap_or_default();
    format!("{page}{}", link.encode_for_sharing())
}
