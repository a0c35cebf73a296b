//! Which valuations of two parameters work, as a grid of buttons.

use pldl::api::Plot;
use yew::prelude::*;

use crate::engine::Reply;
use crate::widgets::{Export, Source, arrow_keys, button, setter};

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub reply: Reply,
    /// The chosen values of the parameters across and up.
    #[prop_or_default]
    pub chosen: Option<(u64, u64)>,
    pub onchoose: Callback<(u64, u64)>,
}

#[component]
pub fn ValuationPlot(PlotProps { reply, chosen, onchoose }: &PlotProps) -> Html {
    let exporting = use_state_eq(|| false);
    let Some(Plot { across, up, columns, rows, holds, best, .. }) = &reply.plot else { return html! {} };
    let entry = chosen.or(columns.first().copied().zip(rows.first().copied()));
    let point = |x: u64, y: u64, holds: bool| {
        let (symbol, class, word) = match (holds, best.contains(&[x, y])) {
            (true, true) => ("★", "yes optimal", "holds, and is best"),
            (true, false) => ("✓", "yes", "holds"),
            (false, _) => ("✗", "no", "fails"),
        };
        let name = format!("{across} = {x}, {up} = {y}: {word}");
        html! {
            <td>
                <button type="button" {class} aria-label={name.clone()} title={name}
                    data-column={x.to_string()} aria-pressed={(*chosen == Some((x, y))).to_string()}
                    tabindex={if entry == Some((x, y)) { "0" } else { "-1" }}
                    onclick={onchoose.reform(move |_| (x, y))}>
                    { symbol }
                </button>
            </td>
        }
    };
    html! {
        <div class="plot" data-testid="plot">
            <table aria-label={format!("Values of {across} and {up}")} onkeydown={arrow_keys(".plot")}>
                <tbody>
                    <tr><th scope="col"><var>{ up }</var></th></tr>
                    for (&y, holds) in rows.iter().zip(holds).rev() {
                        <tr>
                            <th scope="row">{ y }</th>
                            { for columns.iter().zip(holds).map(|(&x, &holds)| point(x, y, holds)) }
                        </tr>
                    }
                    <tr>
                        <td />for x in columns { <th scope="col">{ x }</th> }
                        <th scope="row"><var>{ across }</var></th>
                    </tr>
                </tbody>
            </table>
            <p class="muted">{ "★ best, ✓ holds, ✗ fails. Choose a point to see why." }</p>
            { button("Export", "plain", setter(&exporting).reform(|()| true)) }
            if *exporting {
                <Export source={Source::new(reply)} id="plot" marked={Vec::from_iter(chosen.map(|(x, y)| format!("{x},{y}")))}
                    onclose={setter(&exporting).reform(|()| false)} />
            }
        </div>
    }
}
