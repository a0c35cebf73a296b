//! All that the user has entered or chosen. It is kept as the texts of a link, so that it always is one.

mod key;
mod language;
mod session;
pub mod sheet;
mod sight;
pub mod storage;
mod store;
mod tab;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::str::FromStr;

pub use key::{Layout, Named, TYPED, Translated};
use key::{WORK, default_text};
pub use language::{is_automaton, noun};
use pldl::api::{Cell, Question, Request, is_smv};
use pldl::link::{Codec, Link};
pub use pldl::link::{Key, Mode};
pub use session::{Action, Origin, Session};
pub use sight::{Seen, Sight};
pub use store::{Opening, Store, use_store};
pub use tab::Tab;
use yew::AttrValue;

use crate::catalog::{GALLERY, TOUR};

/// The budget of states. The default is about 500 MB, which a laptop's browser can spare.
const DEFAULT_BUDGET: u64 = 10_000_000;
/// About as much as fits into wasm's 4 GB.
pub const MAX_BUDGET: u64 = 40_000_000;
/// Browsers refuse addresses beyond 2 MB, and compressing much more than this would stall the page.
pub const MAX_LINK_BYTES: usize = 1 << 20;
/// A larger state is saved once the typing pauses.
pub const SMALL_BYTES: usize = 20_000;
/// Larger numbers do not survive the way to the worker. They are far beyond the engine's limit anyway.
pub const MAX_NUMBER: u64 = (1 << 53) - 1;

/// The values of the parameters that are set.
pub type Values = BTreeMap<String, u64>;

/// The text of each key and each sight that differs from its default.
#[derive(Clone, Debug, PartialEq)]
pub struct State {
    keys: Rc<[Option<AttrValue>; Key::NAMES.len()]>,
    sights: Rc<BTreeMap<String, String>>,
}

impl Default for State {
    fn default() -> Self {
        Self { keys: Rc::new([const { None }; Key::NAMES.len()]), sights: Rc::default() }
    }
}

impl State {
    /// The first screen.
    pub fn welcome() -> Self {
        Self::default().with(Key::Inputs, "req")
    }

    pub fn text(&self, key: Key) -> AttrValue {
        self.keys[key as usize].clone().unwrap_or(AttrValue::Static(default_text(key)))
    }

    pub fn with(mut self, key: Key, text: impl Into<AttrValue>) -> Self {
        let mut text: AttrValue = text.into();
        // Text areas know only `\n`, and spans must fit what they show.
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        }
        Rc::make_mut(&mut self.keys)[key as usize] = (text != default_text(key)).then_some(text);
        self
    }

    /// The state after the user has brought a model of their own. If that is in SMV, a formula that the page has brought
    /// along goes, so that the model's specifications are checked.
    pub fn with_own_model(self, model: AttrValue) -> Self {
        let formula = self.text(Key::Formula);
        let is_sample = || {
            let mut examples = GALLERY.iter().flat_map(|section| &section.examples).chain(&*TOUR);
            formula == default_text(Key::Formula)
                || examples.any(|it| it.link().get(Key::Formula.name()) == Some(&formula))
        };
        let gives_way = self.mode() == Mode::Check && is_smv(&model) && is_sample();
        let state = self.with(Key::Model, model);
        if gives_way { state.with(Key::Formula, "") } else { state }
    }

    /// Takes over the pairs whose keys it knows.
    pub fn with_pairs<'a>(self, pairs: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        pairs.fold(self, |mut state, (name, text)| match Key::named(name) {
            Some(key) => state.with(key, text.to_owned()),
            None => {
                let is_known = Sight::of_key(name).is_some() && !text.is_empty();
                Rc::make_mut(&mut state.sights).extend(is_known.then(|| (name.into(), text.into())));
                state
            }
        })
    }

    pub fn from_link(link: &Link) -> Self {
        Self::default().with_pairs(link.pairs())
    }

    pub fn link(&self) -> Link {
        let mut link = Link::default();
        for &(key, name) in Key::NAMES {
            if let Some(text) = &self.keys[key as usize] {
                link.set(name, text.as_str());
            }
        }
        self.sights.iter().for_each(|(name, text)| link.set(name, text));
        link
    }

    /// Whether the two differ at most in how they are looked at.
    pub fn is_same_work(&self, other: &Self) -> bool {
        WORK.iter().all(|&key| self.keys[key as usize] == other.keys[key as usize])
    }

    pub fn bytes(&self) -> usize {
        self.keys.iter().flatten().map(|text| text.len()).chain(self.sights.values().map(String::len)).sum()
    }

    /// `thing` tells apart the pictures or parts that have this sight. It is empty if there is only one.
    pub fn seen<T: Seen>(&self, sight: Sight, thing: &str) -> T {
        T::read(self.sights.get(&sight.key(thing)).map_or("", String::as_str))
    }

    pub fn with_seen(mut self, sight: Sight, thing: &str, value: &impl Seen) -> Self {
        let sights = Rc::make_mut(&mut self.sights);
        match value.written() {
            text if text.is_empty() => sights.remove(&sight.key(thing)),
            text => sights.insert(sight.key(thing), text),
        };
        self
    }

    pub fn without_sights(mut self, is_dropped: impl Fn(Sight) -> bool) -> Self {
        Rc::make_mut(&mut self.sights).retain(|name, _| !Sight::of_key(name).is_some_and(&is_dropped));
        self
    }

    /// The same work, with the zoom, the open parts and the other lasting sights of another state.
    pub fn seen_as(self, other: &Self) -> Self {
        Self { sights: other.sights.clone(), ..self }.without_sights(Sight::is_passing)
    }

    pub fn is_blank(&self, key: Key) -> bool {
        self.text(key).trim().is_empty()
    }

    pub fn get<T: Codec>(&self, key: Key) -> T {
        T::from_text(&self.text(key))
    }

    pub fn put(self, key: Key, value: &impl Codec) -> Self {
        self.with(key, value.to_text())
    }

    pub fn number<N: FromStr>(&self, key: Key) -> Option<N> {
        self.text(key).parse().ok()
    }

    pub fn choice<T: Named>(&self, key: Key) -> T {
        T::named(&self.text(key)).unwrap_or(T::NAMES[0].0)
    }

    pub fn mode(&self) -> Mode {
        self.choice(Key::Mode)
    }

    /// The state after a click on a tab. A link that names no subject shows `¬rel(φ)`, as it always has, but the tab
    /// starts from the user's own formula.
    pub fn in_mode(self, mode: Mode) -> Self {
        let is_first_visit = mode == Mode::Automata && self.is_blank(Key::Subject);
        let state = self.with(Key::Mode, mode.name());
        if is_first_visit { state.with(Key::Subject, Translated::Small.name()) } else { state }
    }

    pub fn layout(&self) -> Layout {
        self.choice(Key::Layout)
    }

    pub fn budget(&self) -> u64 {
        self.number(Key::Budget).unwrap_or(DEFAULT_BUDGET).min(MAX_BUDGET)
    }

    /// The values of the parameters in the open view.
    pub fn values(&self) -> Values {
        let mut values: Values = self.get(Key::Set);
        if self.mode() == Mode::Trace {
            values.extend(self.get::<Values>(Key::At));
        }
        values.values_mut().for_each(|value| *value = MAX_NUMBER.min(*value));
        values
    }

    /// Sets a parameter, or leaves it open.
    pub fn with_value(self, name: &str, value: Option<u64>) -> Self {
        let (mut set, mut at): (Values, Values) = (self.get(Key::Set), self.get(Key::At));
        at.remove(name);
        set.remove(name);
        set.extend(value.map(|value| (name.to_owned(), value)));
        self.put(Key::Set, &set).put(Key::At, &at)
    }

    pub fn colors(&self) -> Option<Vec<bool>> {
        (!self.text(Key::Colors).is_empty()).then(|| self.get(Key::Colors))
    }

    pub fn cell(&self) -> Option<Cell> {
        self.get::<Option<_>>(Key::Cell).map(|(row, position)| Cell { row, position })
    }

    /// A question about the formula at its values, to which each view adds what it needs.
    pub fn request(&self, question: Question) -> Request {
        let mut request = Request::new(question, self.text(Key::Formula).as_str());
        request.set = self.values();
        if self.declared_letters().is_none() {
            request.alphabet = self.letters();
        }
        request.explain = true;
        request.budget = Some(self.budget());
        request
    }
}
