//! No bytes may panic a reader, and whatever is read must print and read back as itself.
#![no_main]

use wstable_combinatorics::{Budget, HilbertFunction, HilbertPolynomial, MonomialIdeal};
use wstable_formats::{Reader, decode, read_gfan, read_variables, read_weights};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    match Reader::new().read(&text) {
        Ok(input) => {
            let (ring, monomials) = (input.variables(), input.monomials());
            let printed = format!("ring: K[{ring}]\ngenerators: {}", ring.display_list(monomials));
            let again = Reader::new().read(&printed).unwrap();
            assert_eq!((again.variables(), again.monomials()), (ring, monomials));
            MonomialIdeal::new(input.into_monomials());
        }
        Err(error) => drop(error.to_string()),
    }
    let _ = Reader::new().with_ideal_name("I").read_any([&text], &Budget::new(10_000_000)).map_err(|error| error.to_string());
    let _ = text.parse::<HilbertFunction>();
    let _ = (read_gfan(&text), read_variables(&text), read_weights(&text), text.parse::<HilbertPolynomial>());
});
