//! A link is refused, or survives being written and read again.

#![no_main]

use pldl::api::Link;

libfuzzer_sys::fuzz_target!(|address: &str| {
    if let Ok(link) = Link::decode(address) {
        assert_eq!(Link::decode(&link.encode()), Ok(link));
    }
});
