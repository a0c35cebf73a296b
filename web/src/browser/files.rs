//! Text and pictures into and out of the page: files and the clipboard.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, File, ObjectUrl, callbacks};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    CanvasRenderingContext2d, DataTransfer, DragEvent, FileList, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement,
};
use yew::Callback;

use super::set_class;

const MAX_FILE_BYTES: u64 = 20 << 20;
/// Sharp on a projector.
const PNG_SCALE: f64 = 3.0;
/// Browsers refuse a larger canvas.
const MAX_PNG_SIDE: f64 = 8192.0;

/// Reads a text file in any of the usual encodings. Dropping the reader abandons it.
pub fn read(
    file: web_sys::File,
    done: impl FnOnce(Result<String, String>) + 'static,
) -> Option<callbacks::FileReader> {
    let file = File::from(file);
    let name = file.name();
    if file.size() > MAX_FILE_BYTES {
        done(Err(format!(
            "{name} is larger than 20 MB, the limit in the page. The command line takes 200 MB."
        )));
        return None;
    }
    Some(callbacks::read_as_bytes(&file, move |bytes| {
        let bytes = bytes.map_err(|error| error.to_string());
        let text = bytes.and_then(|bytes| pldl::api::decode(&bytes).map_err(|error| error.message));
        done(text.map_err(|reason| format!("{name} cannot be opened: {reason}")));
    }))
}

/// The whole page takes dropped files, as a near miss would make the browser leave the page to show them.
pub fn listen_for_drops(open: Callback<FileList>) -> [EventListener; 3] {
    ["dragover", "dragleave", "drop"].map(|name| {
        let (open, options) = (open.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&document(), name, options, move |event| {
            let Some(data) = event.dyn_ref().and_then(dragged) else { return };
            event.prevent_default();
            set_class(&document_element(), "dropping", name == "dragover");
            data.files().filter(|_| name == "drop").into_iter().for_each(|list| open.emit(list));
        })
    })
}

/// What is being dragged, if it is files.
pub fn dragged(event: &DragEvent) -> Option<DataTransfer> {
    event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))
}

pub fn download_text(name: &str, text: &str) -> Result<(), JsValue> {
    let url = ObjectUrl::from(Blob::new_with_options(text, Some("application/octet-stream")));
    download(name, &url)?;
    // The browser reads the blob some time after the click.
    Timeout::new(60_000, || drop(url)).forget();
    Ok(())
}

/// Paints an SVG picture on white and saves it.
pub async fn download_png(name: &str, svg: &str) -> Result<(), JsValue> {
    let url = ObjectUrl::from(Blob::new_with_options(svg, Some("image/svg+xml")));
    let image = HtmlImageElement::new()?;
    image.set_src(&url);
    JsFuture::from(image.decode()).await?;

    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = PNG_SCALE.min(MAX_PNG_SIDE / width.max(height));
    let (width, height) = ((width * scale).ceil(), (height * scale).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, width, height);
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    download(name, &canvas.to_data_url()?)
}

fn download(name: &str, url: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

/// Whether the text reached the clipboard. Over plain HTTP there is none.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
