//! The words behind a finding. A family of them has a slider for `n`.

use pldl::api::{self, WordFamily};
use yew::prelude::*;

use crate::state::{Key, use_store};
use crate::widgets::{Evidence, Slider, Source, formula, shortened};

const SLIDER_END: u64 = 12;

#[derive(PartialEq, Properties)]
pub struct WordsProps {
    pub source: Source,
    pub evidence: api::Evidence,
}

#[component]
pub fn Words(WordsProps { source, evidence }: &WordsProps) -> Html {
    let store = use_store();
    let family = evidence.family.as_ref().map(|family| {
        let n = store.number::<u8>(Key::N).map_or(family.n, u64::from);
        html! {
            <div class="family">
                <p>
                    { formula(&family.shape) }{ " with" }
                    for (name, part) in ["u", "v", "w"].iter().zip(&family.parts) {
                        { " " }{ formula(&format!("{name} = {}", shortened(part, 120))) }
                    }
                </p>
                <div class="repetitions">
                    <var>{ "n" }</var>
                    <Slider name="Repetitions n" range={0..=SLIDER_END.max(n)} value={n}
                        onslide={store.look(Key::N)} />
                    { verdicts(family, n) }
                </div>
            </div>
        }
    });
    html! {
        <>
            <div>{ family }</div>
            <div class="stack">
                for sample in &evidence.samples {
                    <Evidence source={source.clone()} lasso={sample.lasso.clone()}
                        sentence={sample.sentence.clone()} />
                }
            </div>
        </>
    }
}

/// The verdict under each stop of the slider. The sentence of the word says the same for the chosen one.
fn verdicts(family: &WordFamily, chosen: u64) -> Option<Html> {
    let stop = |(n, &holds): (u64, &bool)| {
        html! {
            <span class={classes!(if holds { "yes" } else { "no" }, (n == chosen).then_some("chosen"))}>
                <small>{ n }</small>{ if holds { "✓" } else { "✗" } }
            </span>
        }
    };
    let stops = (0..=SLIDER_END).zip(family.verdicts.iter().cycle()).map(stop);
    (chosen <= SLIDER_END).then(|| html! { <div class="stops" aria-hidden="true">{ for stops }</div> })
}
