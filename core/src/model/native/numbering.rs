//! Numbers for the names of states, in the order of their first mention.

use alloc::borrow::Cow;

use hashbrown::HashMap;

use super::statement::Name;
use crate::prelude::*;

const UNSEEN: u32 = u32::MAX;

/// Large models are generated and call their states `s0`, `s1`, …. An array by that suffix stays in the cache,
/// where a hash table of a million names does not.
pub(in crate::model) struct Numbering<'a> {
    stem: Option<&'a str>,
    by_suffix: Vec<u32>,
    /// Keeps a stray `s999999999` from costing memory.
    suffix_limit: usize,
    by_name: HashMap<Cow<'a, str>, u32>,
    pub first_mentions: Vec<Name<'a>>,
}

impl<'a> Numbering<'a> {
    pub fn for_text(text: &str) -> Self {
        let (by_suffix, by_name, first_mentions) = Default::default();
        Self { stem: None, by_suffix, suffix_limit: text.len() / 4, by_name, first_mentions }
    }

    #[inline]
    pub fn number(&mut self, name: &Name<'a>) -> u32 {
        if self.first_mentions.is_empty()
            && let Cow::Borrowed(first) = name.text
        {
            self.stem = Some(first.trim_end_matches(|c: char| c.is_ascii_digit()));
        }
        let slot = match self.suffix(&name.text) {
            Some(suffix) => {
                if suffix >= self.by_suffix.len() {
                    self.by_suffix.resize(suffix + 1, UNSEEN);
                }
                &mut self.by_suffix[suffix]
            }
            None => self.by_name.entry(name.text.clone()).or_insert(UNSEEN),
        };
        if *slot == UNSEEN {
            *slot = self.first_mentions.len() as u32;
            self.first_mentions.push(name.clone());
        }
        *slot
    }

    #[inline]
    fn suffix(&self, name: &str) -> Option<usize> {
        let stem = self.stem?;
        let digits = name
            .as_bytes()
            .get(stem.len()..)
            .filter(|_| stem.bytes().zip(name.bytes()).all(|(a, b)| a == b))?;
        if digits.len() > 9 || !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) {
            return None;
        }
        let append = |sum, &digit: &u8| digit.is_ascii_digit().then(|| sum * 10 + usize::from(digit - b'0'));
        digits.iter().try_fold(0, append).filter(|&suffix| suffix < self.suffix_limit)
    }
}
