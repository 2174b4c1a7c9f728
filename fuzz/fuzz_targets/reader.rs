//! No bytes may panic a reader, and whatever is read must show and read back as itself.
#![no_main]

#[path = "../../crates/wstable-commands/tests/robustness/survives.rs"]
mod survives;

use wstable::{HilbertFunction, HilbertPolynomial};
use wstable_formats::{decode, read_gfan, read_variables, read_weights};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    survives::survives(&text);
    survives::survives_as_objects(&text);
    let _ = text.parse::<HilbertFunction>();
    let _ = (read_gfan(&text), read_variables(&text), read_weights(&text), text.parse::<HilbertPolynomial>());
});
