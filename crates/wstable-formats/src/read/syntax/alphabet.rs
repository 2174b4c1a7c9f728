//! The alphabets in which a letter has a place.

/// Each Greek letter with its name, as LaTeX spells it.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, &str); 24] = [
    ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("ε", "epsilon"), ("ζ", "zeta"),
    ("η", "eta"), ("θ", "theta"), ("ι", "iota"), ("κ", "kappa"), ("λ", "lambda"), ("μ", "mu"),
    ("ν", "nu"), ("ξ", "xi"), ("ο", "omicron"), ("π", "pi"), ("ρ", "rho"), ("σ", "sigma"),
    ("τ", "tau"), ("υ", "upsilon"), ("φ", "phi"), ("χ", "chi"), ("ψ", "psi"), ("ω", "omega"),
];

/// The Greek letter that `name` spells, with or without LaTeX's `var`.
pub(crate) fn greek_letter(name: &str) -> Option<&'static str> {
    let name = name.strip_prefix("var").unwrap_or(name);
    GREEK.iter().find(|(_, spelled)| *spelled == name).map(|(letter, _)| *letter)
}

/// The alphabet that has all of `names` as letters, and their places in it.
pub(crate) fn common_alphabet(names: &[&str]) -> Option<(Vec<String>, Vec<usize>)> {
    let alphabets: [Vec<String>; 4] = [
        ('a'..='z').map(String::from).collect(),
        ('A'..='Z').map(String::from).collect(),
        GREEK.iter().map(|(letter, _)| (*letter).into()).collect(),
        GREEK.iter().map(|(_, spelled)| (*spelled).into()).collect(),
    ];
    alphabets.into_iter().find_map(|alphabet| {
        let places =
            names.iter().map(|name| alphabet.iter().position(|letter| letter == name)).collect::<Option<_>>()?;
        Some((alphabet, places))
    })
}

pub(crate) const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(crate) const LOWERED_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The value of raised or lowered digits, or the largest value if they pass 64 bits.
pub(crate) fn small_digits(text: &str, digits: &str) -> u64 {
    let values = text.chars().filter_map(|c| digits.chars().zip(0..).find(|pair| pair.0 == c));
    values.fold(0, |value: u64, (_, digit)| value.saturating_mul(10).saturating_add(digit))
}
