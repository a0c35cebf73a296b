//! What a painted colouring does: its blocks, and the colour lemma.

use pldl::api::Coloring;
use yew::prelude::*;

use crate::widgets::{explained, formula};

pub fn lemma(coloring: &Coloring) -> Html {
    let changepoints: Vec<_> = coloring.changepoints.iter().take(50).map(usize::to_string).collect();
    let blocks = match coloring.bounded.zip(coloring.spaced) {
        Some((bounded, spaced)) => format!("{bounded}-bounded and {spaced}-spaced"),
        None => "neither bounded nor spaced, as the colour stops changing".into(),
    };
    html! {
        <section class="lemma" aria-label="The colour lemma" data-testid="lemma">
            <h2>{ explained("The colour lemma") }</h2>
            <dl>
                <dt>{ explained("Changepoints") }</dt><dd>{ changepoints.join(", ") }</dd>
                <dt>{ "Colouring" }</dt><dd>{ blocks }</dd>
                <dt>{ explained("rel(φ)") }</dt>
                <dd>{ formula(&coloring.formula) }{ if coloring.holds { " holds" } else { " fails" } }</dd>
            </dl>
            for sentence in &coloring.sentences {
                <p>{ explained(sentence) }</p>
            }
        </section>
    }
}
