//! The page of the PLDL Playground.
//!
//! One [`state::State`] holds all that the user has entered, and is also the link. The [`views`] turn it into
//! requests, the [`engine`] answers them in workers, and the [`widgets`] show the answers. Nothing here
//! decides anything about a formula. Each module imports only from those listed before it.

mod catalog;

mod state;

mod browser;

mod engine;

mod widgets;

mod views;

mod shell;

#[cfg(test)]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// The page and its workers run one module, which saves downloading what they share twice.
fn main() {
    console_error_panic_hook::set_once();
    if web_sys::window().is_none() {
        return engine::serve();
    }
    browser::highlight::start();
    yew::Renderer::<shell::App>::new().render();
}
