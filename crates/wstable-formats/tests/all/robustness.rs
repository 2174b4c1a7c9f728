//! No text may panic a reader, and whatever is read must print and read back as itself.

use wstable_formats::{Reader, decode, read_gfan, read_variables, read_weights};

use crate::samples;

const PIECES: [&str; 56] = [
    "x",
    "y",
    "x_1",
    "x2",
    "α",
    "é",
    "0",
    "1",
    "23",
    "4294967296",
    "^",
    "**",
    "*",
    "_",
    ",",
    ";",
    ":",
    "=",
    "=>",
    "..",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "|",
    "\"",
    " ",
    "  ",
    "\n",
    "\n     -----\n",
    "\r",
    "\t",
    "-",
    "+",
    "/",
    "/*",
    "--",
    "\\",
    "\\texttt{",
    "²",
    "₁",
    "ideal",
    "ring",
    "QQ",
    "Degrees",
    "o1 = ",
    "i1 : ",
    "map",
    "in",
    "generators",
    "use",
    "GF",
];

fn survives(text: &str) {
    match Reader::new().read(text) {
        Ok(input) => {
            let printed = format!(
                "ring: K[{}]\ngenerators: {}",
                input.variables(),
                input.variables().display_list(input.monomials())
            );
            let again =
                Reader::new().read(&printed).unwrap_or_else(|error| panic!("{text:?} printed as {printed:?}: {error}"));
            assert_eq!((again.variables(), again.monomials()), (input.variables(), input.monomials()), "{text:?}");
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    let _ = (read_gfan(text), read_variables(text), read_weights(text));
}

#[test]
fn arbitrary_text_never_panics() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60_000 {
        survives(&(0..random.usize(..12)).map(|_| random.choice(PIECES).unwrap()).collect::<String>());
        let bytes: Vec<u8> = (0..random.usize(..8)).map(|_| random.u8(..)).collect();
        decode(&bytes).iter().for_each(|text| survives(text));
    }
}

#[test]
fn mutated_samples_never_panic() {
    let mut random = fastrand::Rng::with_seed(2);
    for (_, sample) in samples().iter().cycle().take(30_000) {
        let mut text = sample.clone();
        for _ in 0..random.usize(1..4) {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..4));
            text.replace_range(start..end, if random.bool() { random.choice(PIECES).unwrap() } else { "" });
        }
        survives(&text);
    }
}
