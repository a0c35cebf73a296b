//! A link is refused, or survives being written and read again.

#![no_main]

use pldl::link::Link;

libfuzzer_sys::fuzz_target!(|address: &str| {
    if let Ok(link) = Link::decode(address) {
        assert_eq!(Link::decode(&link.encode()).as_ref(), Ok(&link));
        assert_eq!(Link::decode(&link.encode_for_sharing()), Ok(link));
    }
});
