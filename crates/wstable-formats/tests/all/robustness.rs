//! No text may panic the readers of settings and of gfan's output. That of ideals is held to more in `wstable-commands`.

use wstable_formats::{decode, read_gfan, read_variables, read_weights};

#[test]
fn settings_that_are_read_show_as_themselves() {
    const PIECES: [&str; 18] =
        ["x", "y", "x_1", "α", "0", "1", "23", "4294967296", "_", ",", "..", "(", ")", "{", "}", " ", "Q[", "]"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let text = String::from_iter((0..random.usize(..8)).map(|_| random.choice(PIECES).unwrap()));
        let bytes = Vec::from_iter((0..random.usize(..8)).map(|_| random.u8(..)));
        for text in [&*text, &decode(&bytes).unwrap_or_default()] {
            drop(read_gfan(text));
            if let Ok(variables) = read_variables(text) {
                assert_eq!(read_variables(&variables.to_string()).unwrap(), variables, "{text:?}");
            }
            if let Ok(weights) = read_weights(text) {
                assert_eq!(read_weights(&weights.to_string()).unwrap(), weights, "{text:?}");
            }
        }
    }
}
