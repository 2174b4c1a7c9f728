//! What an option of a command is, and how its text is read.

use std::time::Duration;

use wstable::{Budget, Error, Refusal};

use crate::values::Options;

/// An option of a command.
#[derive(Debug)]
pub struct Parameter {
    /// Its name in Python and in the links of the page.
    pub name: &'static str,
    /// What the page calls it.
    pub label: &'static str,
    /// One line about it.
    pub help: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// A sample of its value, or a letter for it.
    pub placeholder: &'static str,
    /// The program's flag of one letter.
    pub short: Option<char>,
    /// What holds without it, if that is a value of its own.
    pub default: Option<&'static str>,
    /// The options that cannot stand beside it. [`INPUT`] is the ideal.
    pub excludes: &'static [&'static str],
    pub(crate) set: Set,
}

/// Reads the text of a value into the options.
type Set = fn(&mut Options, &str, &Budget) -> Result<(), Refusal>;

/// Stands for the ideal of a command, among the names of options.
pub const INPUT: &str = "input";

/// What an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing: it is on if it is there.
    Switch,
    /// A whole number.
    Whole,
    /// Whole numbers, with commas between them.
    Wholes,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A time.
    Seconds,
    /// The number of a part, and how many there are.
    Part,
    /// Names or degrees, in any notation that we read.
    Text,
    /// A Hilbert polynomial or function.
    Formula,
    /// The text of a file.
    File,
    /// The path of a directory. A browser has none.
    Directory,
}

/// An option whose value is refused.
#[derive(Debug)]
pub struct BadOption {
    /// Its name.
    pub name: &'static str,
    /// The reason.
    pub refusal: Refusal,
}

impl Parameter {
    pub(crate) const fn new(name: &'static str, label: &'static str, kind: Kind, placeholder: &'static str) -> Self {
        Self {
            name,
            label,
            help: "",
            kind,
            placeholder,
            short: None,
            default: None,
            excludes: &[],
            set: |_, _, _| Ok(()),
        }
    }

    pub(crate) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(crate) const fn sets(self, set: Set) -> Self {
        Self { set, ..self }
    }

    pub(crate) const fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    pub(crate) const fn by_default(self, value: &'static str) -> Self {
        Self { default: Some(value), ..self }
    }

    pub(crate) const fn excluding(self, excludes: &'static [&'static str]) -> Self {
        Self { excludes, ..self }
    }

    /// The program's flag for it.
    pub fn flag(&self) -> String {
        match self.name {
            letter @ ("n" | "k") => format!("-{letter}"),
            "variables" => "--vars".into(),
            name => format!("--{}", name.replace('_', "-")),
        }
    }

    /// Reads its value into `options`.
    pub fn read(&self, text: &str, options: &mut Options, budget: &Budget) -> Result<(), BadOption> {
        (self.set)(options, text, budget).map_err(|refusal| BadOption { name: self.name, refusal })
    }
}

pub(crate) fn expected(what: &str) -> Error {
    Error::Invalid(format!("expected {what}"))
}

/// A decimal such as `12`, `1.5` or `1.3e+07`, as a numerator and a denominator. No floating point is used.
pub fn fraction(text: &str) -> Option<(u128, u128)> {
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits: u128 = format!("{whole}{decimals}").parse().ok()?;
    let power = power.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
    let scale = 10_u128.checked_pow(power.unsigned_abs())?;
    Some(if power < 0 { (digits, scale) } else { (digits.checked_mul(scale)?, 1) })
}

/// `5000`, `5e9` or `1.3e7`. A number that is not whole is refused, and not rounded.
pub fn whole<T: TryFrom<u128>>(text: &str) -> Result<T, Error> {
    let whole = fraction(text.trim()).filter(|(above, below)| above % below == 0);
    whole
        .and_then(|(above, below)| T::try_from(above / below).ok())
        .ok_or_else(|| expected(&format!("a whole number from 0 to 2^{} - 1", 8 * size_of::<T>())))
}

pub(crate) fn wholes<T: TryFrom<u128>>(text: &str) -> Result<Vec<T>, Error> {
    text.split_terminator(',').map(whole).collect()
}

pub(crate) fn seconds(text: &str) -> Result<Duration, Error> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| expected("seconds, like 10 or 0.5"))
}

pub(crate) fn part(text: &str) -> Result<(u64, u64), Error> {
    let numbers = text.split_once(['/', ',']).and_then(|(number, count)| whole(number).ok().zip(whole(count).ok()));
    numbers.ok_or_else(|| expected("the number of a part and how many there are, like 3/64"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_number_may_have_decimals_and_a_power_of_ten() {
        for text in ["13000000", "+13000000", "13e6", "1.3e7", "1.3E+07", ".13e8", "13000000.0", "130000000e-1"] {
            assert_eq!(whole::<u64>(text), Ok(13_000_000), "{text}");
        }
        // Neither of these is a double.
        assert_eq!(whole::<u64>("9.007199254740993e15"), Ok((1 << 53) + 1));
        assert_eq!(whole::<u64>("1.8446744073709551615e19"), Ok(u64::MAX));
    }

    #[test]
    fn what_is_no_whole_number_is_refused() {
        let huge = ["1.8446744073709551616e19", "1e39", "1e2147483647", "1.0e-2147483648"];
        for text in ["", ".", "e7", "1e", "1.5", "1.25e1", "-1", ".+5e1", "1.2.3", "1e1.5", "inf"].iter().chain(&huge) {
            assert!(whole::<u64>(text).is_err(), "{text}");
        }
    }
}
