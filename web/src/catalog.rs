//! The examples and lessons that ship with the page. They are data, in `web/examples/`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use pldl::link::{Key, Link};
use serde::Deserialize;
use serde::de::DeserializeOwned;

const MODELS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/models.rs"));

pub static GALLERY: LazyLock<Vec<Section>> = LazyLock::new(|| read(include_str!("../examples/gallery.json")));
pub static SYNTAX: LazyLock<Vec<Section>> = LazyLock::new(|| read(include_str!("../examples/syntax.json")));
pub static TOUR: LazyLock<Vec<Example>> = LazyLock::new(|| read(include_str!("../examples/tour.json")));

#[derive(Deserialize)]
pub struct Section {
    pub title: String,
    pub examples: Vec<Example>,
}

/// A state of the page, and what there is to learn from it.
#[derive(Deserialize)]
pub struct Example {
    pub title: String,
    pub lesson: String,
    /// The keys of a link.
    state: BTreeMap<String, String>,
    /// The name of a file in `models/`.
    model: Option<String>,
    #[serde(rename = "try")]
    pub experiment: Option<Experiment>,
}

/// The one thing to try in a lesson.
#[derive(Deserialize)]
pub struct Experiment {
    pub text: String,
    /// The keys of the link that differ afterwards.
    pub change: BTreeMap<String, String>,
}

impl Example {
    pub fn link(&self) -> Link {
        let mut link = Link::default();
        for (key, value) in &self.state {
            link.set(key, value);
        }
        if let Some((_, text)) = MODELS.iter().find(|(name, _)| Some(*name) == self.model.as_deref()) {
            link.set(Key::Model.name(), *text);
        }
        link
    }
}

/// The browser's own JSON parser costs no download.
fn read<T: DeserializeOwned>(json: &str) -> T {
    let value = js_sys::JSON::parse(json).expect("the examples are JSON");
    serde_wasm_bindgen::from_value(value).expect("the examples have the fields of `Example`")
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn every_named_model_exists() {
        let sections = GALLERY.iter().chain(&*SYNTAX).flat_map(|section| &section.examples);
        for example in sections.chain(&*TOUR).filter(|example| example.model.is_some()) {
            assert!(example.link().get(Key::Model.name()).is_some(), "{}", example.title);
        }
    }
}
