//! The coefficients of a ring.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use wstable_core::Characteristic;
use wstable_ring::internal::Coefficients;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// The rationals, for want of a declaration, or for a letter like `K` that names no field in particular.
    Unsaid,
    /// The prime field of this characteristic.
    Of(Characteristic),
    /// A field that is larger than its prime field.
    Larger(Coefficients),
    /// The integers modulo a number that is 0 or not prime.
    Integers(u64),
    /// A field whose characteristic the input does not tell.
    Unsure,
}

impl Field {
    pub(crate) const RATIONALS: Self = Self::Of(Characteristic::ZERO);
    pub(crate) const REALS: Self = Self::Larger(Coefficients::Reals);
    pub(crate) const COMPLEXES: Self = Self::Larger(Coefficients::Complexes);

    /// What a ring keeps of it. `None` if the input has not said.
    pub(crate) fn coefficients(self) -> Option<Coefficients> {
        Some(match self {
            Self::Unsaid => return None,
            Self::Of(characteristic) => Coefficients::Prime(characteristic),
            Self::Larger(field) => field,
            Self::Integers(0) => Coefficients::Integers,
            Self::Integers(_) | Self::Unsure => Coefficients::Unknown,
        })
    }

    /// The characteristic, if it is known to be a field.
    pub(crate) fn characteristic(self) -> Option<Characteristic> {
        self.coefficients().unwrap_or(Coefficients::RATIONALS).characteristic()
    }

    /// Whether integers behave alike in both, so that they may be two descriptions of one field.
    pub(crate) fn is_like(self, other: Self) -> bool {
        self.characteristic().map_or(self == other, |own| Some(own) == other.characteristic())
    }

    /// A field that has no name of its own, and is larger than this one.
    pub(crate) fn extended(self) -> Self {
        self.characteristic().map_or(Self::Unsure, |prime| Self::Larger(Coefficients::Extension(prime)))
    }

    /// The field that our own answers call `name`, beside the characteristic of this one.
    pub(crate) fn reported(self, name: &str) -> Self {
        match name {
            "unknown" => Self::Unsure,
            "extension" => self.extended(),
            _ => Self::named(name).unwrap_or_else(|| Self::described(name)),
        }
    }

    /// The number that coefficients are reduced by.
    pub(crate) fn modulus(self) -> Option<u64> {
        match self {
            Self::Integers(modulus) => Some(modulus).filter(|&modulus| modulus > 0),
            _ => self.characteristic()?.prime(),
        }
    }

    /// Whether `number` is sure to have an inverse.
    pub(crate) fn inverts(self, number: &BigInt) -> bool {
        let modulus = match self.characteristic() {
            Some(Characteristic::ZERO) => return !number.is_zero(),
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
        let Ok(prime) = u64::try_from(&root) else { return Some(Self::Unsure) };
        let characteristic = Characteristic::new(prime).ok()?;
        Some(match u64::try_from(size) {
            Ok(size) if size == prime => Self::Of(characteristic),
            Ok(size) => Self::Larger(Coefficients::Finite(characteristic, size)),
            Err(_) => Self::Of(characteristic).extended(),
        })
    }

    /// The field with `base^degree` elements, if `base` is the power of a prime.
    pub(crate) fn finite_of_degree(base: &BigInt, degree: &BigInt) -> Option<Self> {
        let (field, degree) = (Self::finite(base)?, u32::try_from(degree).unwrap_or(u32::MAX));
        match u64::try_from(base).ok().and_then(|base| base.checked_pow(degree)) {
            Some(size) => Self::finite(&size.into()),
            None => Some(field.extended()),
        }
    }

    /// The field that a name always stands for, unless the input assigns it.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "QQ" | "RingQQ" => Some(Self::RATIONALS),
            "RR" | "RDF" => Some(Self::REALS),
            "CC" | "CDF" => Some(Self::COMPLEXES),
            "QQbar" | "AA" => Some(Self::RATIONALS.extended()),
            "ZZ" => Some(Self::Integers(0)),
            _ => None,
        }
    }

    /// The field that a name stands for on paper: `Q`, `C`, `Z`, `F2` or `Fq`. `K` or any other says nothing.
    pub(crate) fn guessed(name: &str) -> Self {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        match (stem, name[stem.len()..].parse::<u64>()) {
            ("Q", _) if stem == name => Self::RATIONALS,
            ("R", _) if stem == name => Self::REALS,
            ("C", _) if stem == name => Self::COMPLEXES,
            ("Z", Err(_)) if stem == name => Self::Integers(0),
            ("Z" | "ZZ", Ok(modulus)) => Self::residues(&modulus.into()),
            ("F" | "FF" | "GF", Ok(size)) => Self::finite(&size.into()).unwrap_or(Self::Unsure),
            ("Fp" | "Fq" | "Zp" | "GFp" | "GFq", _) => Self::Unsure,
            _ => Self::Unsaid,
        }
    }

    /// The field that a system prints so: `Rational Field`, `Finite Field in a of size 3^2`, `ZZ/101`, `QQ(a)`.
    pub(crate) fn described(words: &str) -> Self {
        let words = &*Vec::from_iter(words.split_whitespace()).join(" ");
        let begins = |starts: &[&str]| starts.iter().any(|start| words.to_lowercase().starts_with(start));
        let after = |marks: [&str; 2]| marks.iter().find_map(|mark| leading_number(words.split_once(mark)?.1));
        // `QQ(a)` and `ZZ/7[a]/(a2+1)` go on after their prime field.
        let with = |prime: Self, rest: &str| if rest.starts_with(['(', '[', ',']) { prime.extended() } else { prime };
        let finite = |(size, rest): (BigInt, &str)| {
            let degree = rest.strip_prefix(['^', ',']).and_then(leading_number);
            Self::finite_of_degree(&size, &degree.map_or(1.into(), |degree| degree.0)).unwrap_or(Self::Unsure)
        };
        match (after(["size", "GF("]), after(["modulo", "ZZ/"])) {
            _ if ["olynomial Ring", "olynomial ring", "-adic", "Series"].iter().any(|mark| words.contains(mark)) => {
                Self::Unsure
            }
            (Some(size), _) => finite(size),
            (_, Some((modulus, rest))) => with(Self::residues(&modulus), rest),
            _ if words == "ZZ" || begins(&["integer ring"]) => Self::Integers(0),
            _ if begins(&["rational field", "qq", "0"]) => with(Self::RATIONALS, words.trim_start_matches(['Q', '0'])),
            // Singular prints the complex numbers as `real[i](complex:6 digits, ...)`.
            _ if begins(&["complex", "real["]) => Self::COMPLEXES,
            _ if begins(&["real", "float"]) => Self::REALS,
            _ if begins(&["number field", "algebraic", "cyclotomic"]) => Self::RATIONALS.extended(),
            _ => leading_number(words).map_or(Self::Unsure, |(size, rest)| with(finite((size, "")), rest)),
        }
    }
}

/// The number that `text` begins with, and what follows it.
fn leading_number(text: &str) -> Option<(BigInt, &str)> {
    let text = text.trim_start();
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()).min(40));
    Some((digits.parse().ok()?, rest))
}
