//! Links round-trip, survive mail and chat, and say when they are damaged.

use std::collections::BTreeMap;
use std::fmt::Debug;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use pldl::api::{Link, LinkError};
use pldl::link::Codec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn link(pairs: &[(&str, &str)]) -> Link {
    let mut link = Link::default();
    pairs.iter().for_each(|&(key, value)| link.set(key, value));
    link
}

fn short() -> Link {
    link(&[("mode", "check"), ("f", "[tt*](req → <a + b>{<=x} 100%)"), ("set", "x:3,y:0")])
}

fn long() -> Link {
    let model: String = (0..200).map(|n| format!("s{n} {{a}} -> s{}\n", n * 7 % 200)).collect();
    link(&[("f", "G a"), ("model", &model)])
}

#[test]
fn only_a_long_state_is_compressed() {
    assert!(short().encode().starts_with("#v=1&mode=check&f=%5Btt%2A%5D"));
    assert!(short().encode().ends_with("&set=x:3,y:0"));
    assert!(long().encode().starts_with("#v=1&z="));
}

#[test]
fn a_script_may_leave_characters_unescaped() {
    assert_eq!(Link::decode("#v=1&f=<a+b*>c&x"), Ok(link(&[("f", "<a+b*>c"), ("x", "")])));
}

#[test]
fn an_address_without_a_fragment_has_no_keys() {
    for address in ["", "#", "https://example.org/pldl/"] {
        assert_eq!(Link::decode(address), Ok(Link::default()));
    }
}

#[test]
fn links_survive_mail_and_chat() {
    let escape = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    let forms =
        [(short(), short().encode()), (short(), short().encode_for_sharing()), (long(), long().encode())];
    for (link, sent) in forms {
        let received = [
            sent.replace('&', "&amp;"),
            sent.replace('&', "&amp;amp;"),
            sent.replace('%', "%25"),
            format!("#{}", escape(&sent[1..])),
            format!("#{}", escape(&escape(&sent[1..]))),
            format!("https://example.org/{}", escape(&sent)),
            format!("<https://example.org/{sent}>"),
            format!("{}\r\n{}", &sent[..30], &sent[30..]),
            sent.replace("%20", " ").replace("%5B", "[").replace("%E2%86%92", "→"),
        ];
        for text in received {
            assert_eq!(Link::decode(&text).as_ref(), Ok(&link), "{text}");
        }
    }
    for link in [short(), long()] {
        assert_eq!(Link::decode(&format!("{}).", link.encode_for_sharing())), Ok(link));
    }
}

#[test]
fn a_shared_link_that_is_cut_anywhere_says_so() {
    for whole in [short().encode_for_sharing(), long().encode_for_sharing()] {
        let escaped = format!("#{}", utf8_percent_encode(&whole[1..], NON_ALPHANUMERIC));
        for sent in [whole.replace('&', "&amp;"), whole.replace('%', "%25"), escaped, whole] {
            for cut in (2..sent.len()).map(|end| &sent[..end]) {
                match Link::decode(cut) {
                    Err(error) => assert!(error.to_string().contains("cut short"), "{cut}"),
                    // The version alone is a link to the defaults.
                    Ok(_) => assert!(["#v=1", "#v%3D1"].contains(&cut), "{cut}"),
                }
            }
        }
    }
}

#[test]
fn a_shared_link_may_be_edited_by_hand() {
    let sent = link(&[("f", "G end"), ("set", "x:3")]).encode_for_sharing();
    let edits = [
        (sent.replace("x:3", "x:12"), link(&[("f", "G end"), ("set", "x:12")])),
        (sent.replace("&set=x:3", ""), link(&[("f", "G end")])),
        (sent.replace("&begin", "").replace("&end", ""), link(&[("f", "G end"), ("set", "x:3")])),
        (format!("{sent}&pump=2"), link(&[("f", "G end"), ("set", "x:3"), ("pump", "2")])),
    ];
    for (edited, meant) in edits {
        assert_eq!(Link::decode(&edited), Ok(meant), "{edited}");
    }
}

#[test]
fn values_survive_their_texts() {
    fn survives<T: Codec + PartialEq + Debug>(value: T, text: &str) {
        assert_eq!(value.to_text(), text);
        assert_eq!(T::from_text(text), value);
    }
    survives(true, "1");
    survives(false, "");
    survives(vec![false, true, true], "011");
    survives(vec!["a,b".to_owned(), "c".to_owned()], "a%2Cb,c");
    survives(BTreeMap::from([("x".to_owned(), 3), ("y".to_owned(), 0)]), "x:3,y:0");
    survives(Some((2, 7)), "2,7");
    survives(None, "");
    assert_eq!(BTreeMap::from_text("x: 3,y,z:-1"), BTreeMap::from([("x".to_owned(), 3)]));
}

#[test]
fn a_compressed_link_that_is_cut_or_altered_is_damaged() {
    let sent = long().encode();
    for end in "#v=1&z=".len()..sent.len() {
        assert_eq!(Link::decode(&sent[..end]), Err(LinkError::Damaged), "cut at {end}");
    }
    let other = if &sent[100..101] == "A" { "B" } else { "A" };
    assert_eq!(Link::decode(&[&sent[..100], other, &sent[101..]].concat()), Err(LinkError::Damaged));
}

#[test]
fn a_broken_escape_or_a_missing_version_is_damage() {
    for text in ["#v=1&f=a%2", "#v=1&f=%E2%86", "#f=a", "#v=one"] {
        assert_eq!(Link::decode(text), Err(LinkError::Damaged), "{text}");
    }
    assert_eq!(Link::decode("#v=2&f=a"), Err(LinkError::Version(2)));
}

#[test]
fn a_link_that_expands_enormously_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'a'; 65 << 20], 1);
    assert_eq!(Link::decode(&format!("#v=1&z={}", URL_SAFE_NO_PAD.encode(packed))), Err(LinkError::TooLarge));
}

#[test]
fn endless_keys_and_endless_encodings_are_damage() {
    for text in [format!("#v=1{}", "&a".repeat(1 << 20)), format!("#v%{}3D1", "25".repeat(1 << 20))] {
        assert_eq!(Link::decode(&text), Err(LinkError::Damaged));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn links_round_trip(f in "(%[0-9]{2}|[a#&=+])*", g in "(?s).{0,400}") {
        let link = link(&[("f", &f), ("g", &g)]);
        prop_assert_eq!(Link::decode(&link.encode()), Ok(link.clone()));
        prop_assert_eq!(Link::decode(&link.encode_for_sharing()), Ok(link));
    }
}
