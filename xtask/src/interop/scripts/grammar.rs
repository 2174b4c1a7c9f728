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
    /// Defines `J`, a second ideal to ask about.
    pub(super) second: &'static str,
    /// With `X` for the subject.
    pub(super) questions: &'static [&'static str],
    pub(super) subjects: &'static [&'static str],
    /// Subjects that we may not know.
    pub(super) derived: &'static [&'static str],
    /// Lines that change neither the ring nor the subject.
    pub(super) idle: &'static [&'static str],
}

pub(super) struct Script {
    pub(super) text: String,
    /// The text for the real program, after which `I` is the ideal that is meant.
    pub(super) checked: String,
    pub(super) pieces: Vec<&'static str>,
}

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

impl Grammar {
    /// The pieces that the reader claims to know.
    pub(super) fn claimed(&self) -> impl Iterator<Item = &'static str> {
        [self.rings, self.starts, self.steps, self.questions, self.subjects, self.idle].into_iter().flatten().copied()
    }

    /// A script that defines `I`, and then puts so many `questions`.
    pub(super) fn script(&self, seed: u64, questions: u64) -> Script {
        let random = &mut Rng::with_seed(seed);
        let (declared, names) = pick(random, self.variables);
        let mut pieces = vec![pick(random, self.rings), pick(random, self.starts)];
        for _ in 0..random.usize(..if questions == 0 { 3 } else { 2 }) {
            let steps = if random.u8(..6) == 0 { self.rare } else { self.steps };
            pieces.push(pick(random, steps));
        }
        let text = expand(&(pieces.join("\n") + "\n"), &names, random);
        let mut text = text.replace("NAMES", declared).replace("FIELD", pick(random, self.fields));
        let mut checked = text.clone();
        for number in 0..questions {
            let subjects = if random.u8(..4) == 0 { self.derived } else { self.subjects };
            let (question, subject) = (pick(random, self.questions), pick(random, subjects));
            let idle = Vec::from_iter((0..random.usize(..3)).map(|_| pick(random, self.idle)));
            pieces.extend([question, subject].iter().chain(&idle));
            let (second, subject) = (if number == 0 { self.second } else { "" }, expand(subject, &names, random));
            text += &expand(&format!("{second}\n{question}\n"), &names, random).replace('X', &subject);
            let after = expand(&(idle.join("\n") + "\n"), &names, random);
            checked = format!("{text}I = {subject};\n{after}");
            text += &after;
        }
        Script { text, checked, pieces }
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
