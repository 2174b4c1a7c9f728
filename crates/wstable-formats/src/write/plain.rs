//! Plain text for long sorted lists, where each monomial begins much as the one before.

use std::fmt::{self, Display};

use wstable_core::internal::push_factor;
use wstable_core::{Exponents, Variables};

use super::listing::Listing;
use super::stream::write_each;

/// The minimal generators as `x^2*y`, with `separator` between them; `0` if there are none.
///
/// In a stable ideal, a generator differs from the one before only in its last two variables, so the text up to there is kept.
pub fn generators(variables: &Variables, ideal: Listing<'_>, separator: &str) -> impl Display {
    fmt::from_fn(move |f| {
        if let Some(is_one) = ideal.as_constant() {
            return f.write_str(if is_one { "1" } else { "0" });
        }
        // The latest generator, and where the factor of each variable begins in it.
        let (mut latest, mut starts) = (String::new(), vec![0; variables.count()]);
        write_each(f, ideal, separator, |text, u| {
            let last = u.last_variable().unwrap_or(0);
            let first = if matches!(ideal, Listing::Stable(_)) { last.saturating_sub(1) } else { 0 };
            latest.truncate(starts[first]);
            for position in first..=last {
                starts[position] = latest.len();
                push_factor(&mut latest, &variables.names()[position], u[position]);
            }
            text.push_str(&latest);
        })
    })
}
