//! The fragment of a link to the playground: `#v=1&mode=check&f=…`, or `#v=1&z=…` if that is long.
//!
//! `z` is the rest of the long form, compressed by zlib and written in URL-safe Base64. zlib's checksum is what
//! tells a damaged link from a sound one.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Brackets, stars and full stops are escaped too, as chat programs end a link at them.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b':').remove(b',');
/// A fragment longer than this is compressed.
const LONG: usize = 1500;
/// Room for the largest model that the page takes, at three bytes for each of its own.
const MAX_EXPANDED: usize = 64 << 20;
/// No state has this many keys, and each costs far more memory than its text.
const MAX_KEYS: usize = 1000;
/// How many programs in a row may have encoded a link again.
const MAX_ENCODINGS: usize = 8;

/// The state of the page, as keys with values in a fixed order.
///
/// ```
/// use pldl::api::Link;
///
/// let mut link = Link::default();
/// link.set("mode", "trace");
/// link.set("f", "a U b");
/// assert_eq!(link.encode(), "#v=1&mode=trace&f=a%20U%20b");
/// assert_eq!(Link::decode("https://example.org/#v=1&mode=trace&f=a%20U%20b"), Ok(link));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pairs: Vec<(String, String)>,
}

/// Why a link does not open.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// It was cut short or altered.
    #[error("This link is damaged: it may have been cut short when it was copied.")]
    Damaged,
    /// It has a version that this release does not know.
    #[error("This link is of version {0}, and this playground reads only version 1.")]
    Version(u32),
    /// It expands beyond the limit.
    #[error("This link expands to more than 64 MB, which is the limit.")]
    TooLarge,
}

impl Link {
    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.pairs().find(|&(name, _)| name == key).map(|(_, value)| value)
    }

    /// Gives a key its value. A new key goes last.
    pub fn set(&mut self, key: &str, value: impl Into<String>) {
        match self.pairs.iter_mut().find(|(name, _)| name == key) {
            Some(pair) => pair.1 = value.into(),
            None => self.pairs.push((key.into(), value.into())),
        }
    }

    /// The values of parameters as the key `set` holds them: `x:3,y:0`.
    pub fn values<'a>(values: impl IntoIterator<Item = (&'a String, &'a u64)>) -> String {
        values.into_iter().map(|(name, value)| format!("{name}:{value}")).collect::<Vec<_>>().join(",")
    }

    /// All keys but the version, with their values.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.pairs.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The fragment, with its `#`.
    pub fn encode(&self) -> String {
        let escaped = |text| utf8_percent_encode(text, ESCAPED);
        let plain: String =
            self.pairs().map(|(key, value)| format!("&{}={}", escaped(key), escaped(value))).collect();
        if plain.len() <= LONG && !is_encoded_again(&plain) {
            return format!("#v=1{plain}");
        }
        format!("#v=1&z={}", BASE64.encode(compress_to_vec_zlib(&plain.as_bytes()[1..], 6)))
    }

    /// Reads a fragment or a whole address. An empty fragment gives a link without keys.
    pub fn decode(address: &str) -> Result<Self, LinkError> {
        let fragment = as_first_written(address);
        if fragment.is_empty() {
            return Ok(Self::default());
        }
        let mut link = Self::from_pairs(&fragment)?;
        match link.take("v").and_then(|version| version.parse().ok()) {
            Some(1) => {}
            Some(version) => return Err(LinkError::Version(version)),
            None => return Err(LinkError::Damaged),
        }
        let Some(packed) = link.take("z") else { return Ok(link) };
        link.pairs.append(&mut Self::from_pairs(&expanded(&packed)?)?.pairs);
        Ok(link)
    }

    fn take(&mut self, key: &str) -> Option<String> {
        let index = self.pairs.iter().position(|(name, _)| name == key)?;
        Some(self.pairs.remove(index).1)
    }

    fn from_pairs(text: &str) -> Result<Self, LinkError> {
        if text.split('&').nth(MAX_KEYS).is_some() {
            return Err(LinkError::Damaged);
        }
        let pair = |text: &str| {
            let (key, value) = text.split_once('=').unwrap_or((text, ""));
            // A mail program that takes the link for HTML writes `&amp;`, and the next one `&amp;amp;`.
            Ok((unescaped(key)?.trim_start_matches("amp;").into(), unescaped(value)?))
        };
        let pairs = text.split('&').filter(|text| !text.is_empty()).map(pair).collect::<Result<_, _>>()?;
        Ok(Self { pairs })
    }
}

/// The fragment without what mail and chat programs do to it: wrapping, and percent-encoding it again.
fn as_first_written(address: &str) -> String {
    let address = address.trim().trim_start_matches('<').trim_end_matches('>');
    let fragment = match address.split_once('#').or_else(|| address.split_once("%23")) {
        Some((_, fragment)) => fragment,
        None if address.contains("://") => "",
        None => address,
    };
    let mut fragment: String = fragment.chars().filter(|c| !matches!(c, '\r' | '\n')).collect();
    for _ in 0..MAX_ENCODINGS {
        match percent_decode_str(&fragment).decode_utf8() {
            Ok(Cow::Owned(once)) if is_encoded_again(&fragment) => fragment = once,
            _ => break,
        }
    }
    fragment
}

/// Whether the `=` after `v` has been escaped, or else every `%` has.
fn is_encoded_again(fragment: &str) -> bool {
    let mut escapes = fragment.split('%').skip(1).peekable();
    let hides_an_escape = |rest: &str| rest.strip_prefix("25").is_some_and(starts_with_byte);
    fragment.starts_with("v%") || (escapes.peek().is_some() && escapes.all(hides_an_escape))
}

fn starts_with_byte(text: &str) -> bool {
    text.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
}

fn unescaped(text: &str) -> Result<String, LinkError> {
    if !text.split('%').skip(1).all(starts_with_byte) {
        return Err(LinkError::Damaged);
    }
    percent_decode_str(text).decode_utf8().map(Cow::into_owned).map_err(|_| LinkError::Damaged)
}

fn expanded(packed: &str) -> Result<String, LinkError> {
    // What is not Base64 is a line break, or the punctuation of the sentence that the link stood in.
    let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    let digits: Vec<u8> = packed.bytes().filter(is_digit).collect();
    let bytes = BASE64.decode(digits).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&bytes, MAX_EXPANDED) {
        Ok(text) => String::from_utf8(text).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}
