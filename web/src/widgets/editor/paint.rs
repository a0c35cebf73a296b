//! The painted copy of a field's text: colours, underlines, and the pair of brackets at the caret.

use std::ops::Range;

use pldl::api::{Message, Span, highlight, highlight_model};
use yew::prelude::*;

/// Colouring more would make typing lag.
const MAX_COLOURED_BYTES: usize = 4000;
const BRACKETS: [(&str, &str); 5] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">"), ("⟨", "⟩")];

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Formula,
    Word,
    Model,
    Plain,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Self::Formula => "of-formula",
            Self::Word => "of-word",
            Self::Model => "of-model",
            Self::Plain => "of-text",
        }
    }
}

/// A stretch of the text and its class.
type Mark = (Range<usize>, &'static str);

pub fn painted(
    text: &str,
    language: Language,
    error: Option<&Message>,
    notes: &[Message],
    caret: Option<usize>,
) -> Html {
    let tokens = match language {
        _ if text.len() > MAX_COLOURED_BYTES => Vec::new(),
        Language::Formula => highlight(text),
        Language::Word | Language::Model => highlight_model(text),
        Language::Plain => Vec::new(),
    };
    let mut marks: Vec<Mark> =
        tokens.iter().map(|token| (token.span.start..token.span.end, token.class)).collect();
    let pair = caret.and_then(|caret| matching(text, &marks, caret));
    marks.extend(pair.into_iter().flatten().map(|range| (range, "paired")));

    // The space gives an error at the very end something to underline, and a last empty line its height.
    let text = format!("{text} ");
    let spans = |message: &Message| [message.span, message.related].into_iter().flatten();
    marks.extend(error.into_iter().flat_map(spans).filter_map(|span| Some((visible(&text, span)?, "wrong"))));
    marks.extend(notes.iter().flat_map(spans).filter_map(|span| Some((visible(&text, span)?, "noted"))));

    let mut is_cut = vec![false; text.len() + 1];
    marks
        .iter()
        .flat_map(|(range, _)| [range.start, range.end])
        .chain([0, text.len()])
        .for_each(|at| is_cut[at] = true);
    let cuts: Vec<_> = (0..=text.len()).filter(|&at| is_cut[at]).collect();
    let segment = |(&start, &end): (&usize, &usize)| {
        let class: Classes =
            marks.iter().filter(|(range, _)| range.contains(&start)).map(|(_, class)| *class).collect();
        html! { <span {class}>{ &text[start..end] }</span> }
    };
    cuts.iter().zip(cuts.iter().skip(1)).map(segment).collect()
}

/// A span with at least one character. One that was made for an earlier text may not fit.
fn visible(text: &str, Span { start, end }: Span) -> Option<Range<usize>> {
    let end = end.max(start + text.get(start..)?.chars().next()?.len_utf8());
    text.get(start..end).map(|_| start..end)
}

/// The bracket that touches the caret, and its partner. Going by tokens keeps the `>` of `->` out of it.
fn matching(text: &str, tokens: &[Mark], caret: usize) -> Option<[Range<usize>; 2]> {
    let (mut open, mut found) = (Vec::<&Range<usize>>::new(), None);
    for (range, _) in tokens {
        let token = &text[range.clone()];
        if BRACKETS.iter().any(|(opening, _)| *opening == token) {
            open.push(range);
        } else if let Some(start) = open.pop_if(|start| BRACKETS.contains(&(&text[(*start).clone()], token)))
        {
            let pair = [start.clone(), range.clone()];
            if pair.iter().any(|bracket| bracket.end == caret) {
                return Some(pair);
            }
            found = found.or(pair.iter().any(|bracket| bracket.start == caret).then_some(pair));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn an_arrow_closes_no_diamond() {
        let text = "<(a -> b)*> c";
        let tokens: Vec<_> =
            highlight(text).iter().map(|token| (token.span.start..token.span.end, token.class)).collect();
        assert_eq!(matching(text, &tokens, 0), Some([0..1, 10..11]));
        assert_eq!(matching(text, &tokens, 9), Some([1..2, 8..9]));
        assert_eq!(matching(text, &tokens, 5), None);
    }

    #[wasm_bindgen_test]
    fn a_span_for_another_text_is_not_drawn() {
        assert_eq!(visible("⟨a⟩ ", Span { start: 1, end: 2 }), None);
        assert_eq!(visible("a ", Span { start: 7, end: 9 }), None);
        assert_eq!(visible("a ", Span { start: 1, end: 1 }), Some(1..2));
    }
}
