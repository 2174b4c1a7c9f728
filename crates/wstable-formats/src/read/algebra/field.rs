//! The coefficients of a ring.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use wstable_groebner::Characteristic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// Any field of this characteristic.
    Of(Characteristic),
    /// The integers modulo a number that is 0 or not prime.
    Integers(u64),
    /// A field whose characteristic the input does not tell.
    Unsure,
}

impl Field {
    pub(crate) const RATIONALS: Self = Self::Of(Characteristic::ZERO);

    /// The number that coefficients are reduced by.
    pub(crate) fn modulus(self) -> Option<u64> {
        match self {
            Self::Of(characteristic) => characteristic.prime(),
            Self::Integers(modulus) => Some(modulus).filter(|&modulus| modulus > 0),
            Self::Unsure => None,
        }
    }

    /// Whether `number` is sure to have an inverse.
    pub(crate) fn inverts(self, number: &BigInt) -> bool {
        let modulus = match self {
            Self::Of(Characteristic::ZERO) => return !number.is_zero(),
            _ => self.modulus().unwrap_or(0),
        };
        // The gcd of big integers is quadratic in the larger, even if the other is small.
        let reduced = if modulus == 0 { number.abs() } else { number.abs() % modulus };
        num_integer::gcd(reduced, modulus.into()) == 1.into()
    }

    /// The integers modulo `modulus`.
    pub(crate) fn residues(modulus: &BigInt) -> Self {
        match u64::try_from(modulus.magnitude()) {
            Ok(modulus @ 1..) => Characteristic::new(modulus).map_or(Self::Integers(modulus), Self::Of),
            Ok(0) => Self::Integers(0),
            Err(_) => Self::Unsure,
        }
    }

    /// The field with `size` elements, if that is the power of a prime.
    pub(crate) fn finite(size: &BigInt) -> Option<Self> {
        let bits = u32::try_from(size.bits()).ok().filter(|bits| (2..=1024).contains(bits) && size.is_positive())?;
        let exact_root = |degree: u32| Some(size.nth_root(degree)).filter(|root| root.pow(degree) == *size);
        let root = (1..bits).rev().find_map(exact_root)?;
        u64::try_from(root).map_or(Some(Self::Unsure), |prime| Characteristic::new(prime).ok().map(Self::Of))
    }

    /// The field that a name always stands for, unless the input assigns it.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "QQ" | "RR" | "CC" | "QQbar" | "AA" | "RDF" | "CDF" | "RingQQ" => Some(Self::RATIONALS),
            "ZZ" => Some(Self::Integers(0)),
            _ => None,
        }
    }

    /// The field that a name stands for on paper: `Z`, `F2`, `Fq`, and characteristic 0 for `K` or any other.
    pub(crate) fn guessed(name: &str) -> Self {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        match (stem, name[stem.len()..].parse::<u64>()) {
            ("Z", Err(_)) if stem == name => Self::Integers(0),
            ("Z" | "ZZ", Ok(modulus)) => Self::residues(&modulus.into()),
            ("F" | "FF" | "GF", Ok(size)) => Self::finite(&size.into()).unwrap_or(Self::Unsure),
            ("Fp" | "Fq" | "Zp" | "GFp" | "GFq", _) => Self::Unsure,
            _ => Self::RATIONALS,
        }
    }

    /// The field that a system prints so: `Rational Field`, `Finite Field in a of size 3^2`, `ZZ/101`, `QQ(a)`.
    pub(crate) fn described(words: &str) -> Self {
        let words = &*Vec::from_iter(words.split_whitespace()).join(" ");
        let number_after = |mark: &str| {
            let digits = words.split_once(mark)?.1.trim_start();
            digits[..digits.find(|c: char| !c.is_ascii_digit()).unwrap_or(digits.len()).min(40)].parse::<BigInt>().ok()
        };
        let begins = |starts: &[&str]| starts.iter().any(|start| words.to_lowercase().starts_with(start));
        match (
            number_after("size").or_else(|| number_after("GF(")),
            number_after("modulo").or_else(|| number_after("ZZ/")),
        ) {
            _ if words.contains("olynomial Ring") || words.contains("olynomial ring") => Self::Unsure,
            (Some(size), _) => Self::finite(&size).unwrap_or(Self::Unsure),
            (_, Some(modulus)) => Self::residues(&modulus),
            _ if words == "ZZ" || begins(&["integer ring"]) => Self::Integers(0),
            _ if begins(&[
                "rational field",
                "qq",
                "0",
                "real",
                "complex",
                "number field",
                "algebraic",
                "cyclotomic",
                "float",
            ]) =>
            {
                Self::RATIONALS
            }
            _ => number_after("").and_then(|size| Self::finite(&size)).unwrap_or(Self::Unsure),
        }
    }
}
