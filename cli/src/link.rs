//! The address at which the playground opens on what the command line was given.

use pldl::api::Request;
use pldl::link::{Codec, Key, Link, Mode};

use crate::arguments;

/// The texts are not checked: a broken one may be the lesson.
pub fn address(arguments: &arguments::Link, state: &Request) -> String {
    let fitting = [
        (&arguments.word, Mode::Trace),
        (&arguments.second, Mode::Compare),
        (&arguments.inputs, Mode::Synth),
    ];
    let fitting = fitting.iter().find(|(given, _)| given.is_some()).map_or(Mode::Check, |&(_, mode)| mode);

    let texts = [
        (Key::Mode, arguments.mode.as_deref().unwrap_or(fitting.name())),
        (Key::Formula, state.formula.trim()),
        (Key::Second, &state.second),
        (Key::Assumption, &state.assumption),
        (Key::Word, &state.word),
        (Key::Inputs, arguments.inputs.as_deref().unwrap_or_default()),
        (Key::Model, &state.model),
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
