//! JSON values that are formatted as they are written, so that a list of any length takes constant memory, and an
//! integer of any size stays exact.

use std::fmt::{self, Display};

use wstable::{BettiTable, MonomialList, Polynomial, Witness};

use super::joined;
use super::text::or_else;

/// An object without its braces: `keys!("rows": 2, "columns": 3)`.
macro_rules! keys {
    ($first:literal: $value:expr $(, $key:literal: $more:expr)* $(,)?) => {
        format_args!(concat!("\"", $first, "\":{}" $(, ",\"", $key, "\":{}")*), $value $(, $more)*)
    };
}

/// The text of a small object with these keys.
macro_rules! object {
    ($($keys:tt)*) => { format!("{{{}}}", $crate::output::json::keys!($($keys)*)) };
}

pub(crate) use {keys, object};

pub(crate) fn array<I: IntoIterator<Item: Display>>(items: impl Fn() -> I) -> impl Display {
    let items = joined(",", items);
    fmt::from_fn(move |f| write!(f, "[{items}]"))
}

pub(crate) fn string(value: impl Display) -> impl Display {
    fmt::from_fn(move |f| serde_json::Value::String(value.to_string()).fmt(f))
}

pub(crate) fn nullable<T: Display>(value: Option<T>) -> impl Display {
    or_else(value, "null")
}

pub(crate) fn numbers<T: Display>(values: &[T]) -> impl Display {
    array(move || values)
}

/// Names, or numbers of any size.
pub(crate) fn strings<T: Display>(values: &[T]) -> impl Display {
    array(move || values.iter().map(string))
}

/// Appends an array of numbers, several times sooner than a formatter does.
pub(crate) fn push_numbers<T: itoa::Integer + TryInto<u32>>(text: &mut String, values: impl IntoIterator<Item = T>) {
    let mut before = '[';
    values.into_iter().for_each(|value| {
        text.push(std::mem::replace(&mut before, ','));
        match value.try_into().ok().and_then(|value| char::from_digit(value, 10)) {
            Some(digit) => text.push(digit),
            None => text.push_str(itoa::Buffer::new().format(value)),
        }
    });
    text.push_str(if before == '[' { "[]" } else { "]" });
}

pub(crate) fn monomials(list: &MonomialList) -> impl Display {
    array(|| list.iter().map(numbers))
}

pub(crate) fn witness(witness: Option<&Witness>) -> impl Display {
    nullable(witness.map(|found| object!("member": numbers(found.member()), "missing": numbers(found.missing()))))
}

pub(crate) fn polynomial(polynomial: &Polynomial) -> impl Display {
    array(|| polynomial.terms().iter().map(|(degree, coefficient)| format!("[{degree},\"{coefficient}\"]")))
}

/// `[index, degree, "count"]` for each.
pub(crate) fn triples<I: IntoIterator<Item = (usize, u128, T)>, T: Display>(entries: impl Fn() -> I) -> impl Display {
    array(move || entries().into_iter().map(|(index, degree, count)| format!("[{index},{degree},\"{count}\"]")))
}

pub(crate) fn betti(table: &BettiTable) -> impl Display {
    triples(|| table.entries())
}

pub(crate) fn totals(table: &BettiTable) -> impl Display {
    array(|| table.totals().into_iter().map(string))
}
