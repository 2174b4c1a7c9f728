//! Random scripts from the pieces of a system's language.

use fastrand::Rng;

/// The pieces that scripts are made of. Standing alone in them, `P` stands for a polynomial, `M` for a monomial and `V` for a variable.
pub(super) struct Grammar {
    /// How three variables are declared, and their names.
    pub(super) variables: &'static [(&'static str, [&'static str; 3])],
    /// With `NAMES` for that declaration.
    pub(super) rings: &'static [&'static str],
    pub(super) fields: &'static [&'static str],
    /// Each defines `f` and then `I`.
    pub(super) starts: &'static [&'static str],
    pub(super) steps: &'static [&'static str],
    /// Steps that we may not know.
    pub(super) rare: &'static [&'static str],
}

pub(super) struct Script {
    pub(super) text: String,
    pub(super) pieces: Vec<&'static str>,
}

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

impl Grammar {
    /// The pieces that the reader claims to know.
    pub(super) fn claimed(&self) -> impl Iterator<Item = &'static str> {
        [self.rings, self.starts, self.steps].into_iter().flatten().copied()
    }

    pub(super) fn script(&self, seed: u64) -> Script {
        let random = &mut Rng::with_seed(seed);
        let (declared, names) = pick(random, self.variables);
        let mut pieces = vec![pick(random, self.rings), pick(random, self.starts)];
        for _ in 0..random.usize(..3) {
            let steps = if random.u8(..6) == 0 { self.rare } else { self.steps };
            pieces.push(pick(random, steps));
        }
        let text = expand(&(pieces.join("\n") + "\n"), &names, random);
        Script { text: text.replace("NAMES", declared).replace("FIELD", pick(random, self.fields)), pieces }
    }
}

fn expand(text: &str, names: &[&str; 3], random: &mut Rng) -> String {
    const MONOMIALS: [&str; 5] = ["V^2", "V*V", "V^2*V", "V*V*V", "(V*V)^2"];
    const POLYNOMIALS: [&str; 8] =
        ["M", "M - M", "M + 2*M", "(V + V)^2", "3*M - V*(V - V)", "-M + M", "M - V", "(V - V)*(V + V) + M"];
    let piece = |word: &[char]| match word {
        ['V'] => pick(random, names).into(),
        ['M'] => expand(pick(random, &MONOMIALS), names, random),
        ['P'] => expand(pick(random, &POLYNOMIALS), names, random),
        _ => String::from_iter(word),
    };
    Vec::from_iter(text.chars()).chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic()).map(piece).collect()
}
