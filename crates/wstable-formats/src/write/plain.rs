//! The generators of an ideal as plain text and as JSON.

use std::fmt::{self, Display};

use wstable_core::{Exponent, Variables};

use super::blocks::{Spelling, write_generators};
use super::listing::{Listing, UNNAMED};
use super::notation::push_number;

impl Spelling for Variables {
    #[inline]
    fn push_power(&self, text: &mut String, position: usize, exponent: Exponent, is_first: bool) {
        if exponent > 0 {
            text.extend((!is_first).then_some('*'));
            text.push_str(self.names().get(position).map_or(UNNAMED, String::as_str));
        }
        if exponent > 1 {
            text.push('^');
            push_number(text, exponent);
        }
    }

    fn closing(&self, _: usize) -> &str {
        ""
    }
}

/// Exponent vectors. It holds that of the monomial 1, which ends as all the others do.
struct Vectors(String);

impl Spelling for Vectors {
    #[inline]
    fn push_power(&self, text: &mut String, position: usize, exponent: Exponent, _: bool) {
        text.push(if position == 0 { '[' } else { ',' });
        push_number(text, exponent);
    }

    fn closing(&self, end: usize) -> &str {
        &self.0[2 * end..]
    }
}

impl Listing<'_> {
    /// The generators as `x^2*y`, with `separator` between them; `0` if there are none.
    pub fn text(self, variables: &Variables, separator: &str) -> impl Display {
        fmt::from_fn(move |f| match self.as_constant() {
            Some(is_one) => f.write_str(if is_one { "1" } else { "0" }),
            None => write_generators(f, self, separator, variables),
        })
    }

    /// The generators as JSON: `[[2,1],[0,3]]`.
    pub fn exponent_vectors(self) -> impl Display {
        fmt::from_fn(move |f| {
            f.write_str("[")?;
            write_generators(f, self, ",", &Vectors(format!("[{}]", vec!["0"; self.variable_count()].join(","))))?;
            f.write_str("]")
        })
    }
}
