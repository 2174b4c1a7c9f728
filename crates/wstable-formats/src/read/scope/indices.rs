//! Names with indices, and ranges of names.
//!
//! `x_1`, `x_{1}`, `x(1)`, `x[1]` and `x₁` are all spelled `x_1`, and two indices are spelled `x_(1,2)`.

use wstable_core::MAX_VARIABLES;
use wstable_core::internal::check_variable_count;

use crate::read::algebra::Known;
use crate::read::algebra::cost::{Account, NAME_STEPS};
use crate::read::error::ReadError;
use crate::read::syntax::common_alphabet;

/// `stem` with these indices.
pub(crate) fn indexed(stem: &str, indices: &[u64]) -> String {
    match indices {
        [only] => format!("{stem}_{only}"),
        _ => format!("{stem}_({})", indices.iter().map(u64::to_string).collect::<Vec<String>>().join(",")),
    }
}

/// `prefix` with every tuple of indices in `ranges`, in lex order.
pub(crate) fn expand(prefix: &str, ranges: &[(u64, u64)]) -> Result<Vec<String>, ReadError> {
    let mut tuples = vec![String::new()];
    for &(first, last) in ranges {
        let length = last.checked_sub(first).ok_or_else(|| ReadError::invalid("a range of variables must ascend"))?;
        let length = usize::try_from(length).unwrap_or(usize::MAX).saturating_add(1);
        check_variable_count(tuples.len().saturating_mul(length).max(ranges.len()))?;
        tuples = tuples.iter().flat_map(|tuple| (first..=last).map(move |index| format!("{tuple},{index}"))).collect();
    }
    let (open, close) = if ranges.len() > 1 { ("(", ")") } else { ("", "") };
    Ok(tuples.iter().map(|tuple| format!("{prefix}{open}{}{close}", tuple.trim_start_matches(','))).collect())
}

/// `x_(1,2)` as `x_` and its indices, and `x3` as `x` and 3. `None` for a name without an index.
pub(crate) fn split_indices(name: &str) -> Option<(&str, Vec<u64>)> {
    let prefix = match name.find("_(") {
        Some(underscore) => &name[..=underscore],
        None => name.trim_end_matches(|c: char| c.is_ascii_digit()),
    };
    let indices = name[prefix.len()..].trim_matches(['(', ')']).split(',');
    let plain = |index: &str| index.parse().ok().filter(|_| index == "0" || !index.starts_with('0'));
    Some((prefix, indices.map(plain).collect::<Option<_>>()?))
}

/// The names from `first` to `last`.
pub(super) fn range(first: &str, last: &str) -> Result<Vec<String>, ReadError> {
    if let (Some((prefix, from)), Some((other, to))) = (split_indices(first), split_indices(last))
        && prefix == other
        && from.len() == to.len()
    {
        return expand(prefix, &from.into_iter().zip(to).collect::<Vec<_>>());
    }
    let letters =
        common_alphabet(&[first, last]).and_then(|(alphabet, ends)| Some(alphabet.get(ends[0]..=ends[1])?.to_vec()));
    letters
        .filter(|letters| !letters.is_empty())
        .ok_or_else(|| ReadError::invalid("these names do not make a range").advise("write one like a..d or x_1..x_6"))
}

/// The names that a short range stands for, which are charged for.
pub(crate) fn expanded(account: &Account<'_>, expand: impl FnOnce() -> Known<Vec<String>>) -> Known<Vec<String>> {
    account.foresee(MAX_VARIABLES, NAME_STEPS)?;
    let names = expand()?;
    account.charge(names.len(), NAME_STEPS)?;
    Ok(names)
}
