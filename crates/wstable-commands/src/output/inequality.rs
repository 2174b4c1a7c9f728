//! Conditions on the weights.

use std::fmt::Display;

use wstable::Inequality;

use super::kinds::{Rows, rows};
use super::{joined, json};

/// Its keys in an object of JSON.
pub(crate) fn inequality_keys(inequality: &Inequality) -> String {
    json::keys!("normal": json::numbers(inequality.normal()), "strict": inequality.is_strict()).to_string()
}

/// A contradiction. Each step is a multiplier, an inequality, and the reason why that must hold.
pub(crate) fn proof<'a, I: Iterator<Item = (M, &'a Inequality, String)> + 'a, M: Display>(
    caption: String,
    steps: impl Fn() -> I + 'a,
) -> Rows<'a> {
    let cells = |(multiplier, inequality, reason): I::Item| {
        vec![format!("{multiplier} *"), format!("[ {} ]", condition(inequality)), reason]
    };
    Rows { caption: Some(caption), ..rows(move || steps().map(cells)) }
}

/// `2*w_2 > w_1 + w_3`. Weights are positive, so a side is never equal to 0.
pub(crate) fn condition(inequality: &Inequality) -> String {
    let side = |sign: i64| {
        let terms = || (1..).zip(inequality.normal()).filter(move |(_, entry)| entry.signum() == sign);
        let term = |(k, entry): (usize, &i64)| {
            if entry.abs() == 1 { format!("w_{k}") } else { format!("{}*w_{k}", entry.abs()) }
        };
        joined(" + ", || terms().map(term)).to_string()
    };
    match side(-1) {
        smaller if smaller.is_empty() => format!("{} > 0", side(1)),
        smaller => format!("{} {} {smaller}", side(1), if inequality.is_strict() { ">" } else { ">=" }),
    }
}
