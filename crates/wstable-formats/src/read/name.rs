//! Names of variables, and lists and ranges of them.
//!
//! `x_1`, `x_{1}`, `x(1)`, `x[1]` and `x₁` are all spelled `x_1`, and two indices are spelled `x_(1,2)`.

use std::borrow::Cow;

use wstable_core::MAX_VARIABLES;
use wstable_core::internal::check_variable_count;

use super::ReadError;
use super::alphabet::common_alphabet;
use super::token::{Gap, Kind, LOWERED_DIGITS, Tokens};

/// The digits that stand at the same places in `"0123456789"` as those of `text` do in `digits`.
pub(crate) fn plain_digits(text: &str, digits: &str) -> String {
    text.chars().filter_map(|c| digits.chars().zip('0'..='9').find(|pair| pair.0 == c)).map(|pair| pair.1).collect()
}

/// A word with any subscript.
#[inline]
pub(crate) fn name<'a>(tokens: &mut Tokens<'a>) -> Result<Cow<'a, str>, ReadError> {
    let word = tokens.text;
    tokens.require(Kind::Word, "a variable")?;
    if !has_subscript(tokens) {
        return Ok(word.into());
    }
    subscripted(word, tokens).map(Cow::Owned)
}

#[inline]
pub(crate) fn has_subscript(tokens: &Tokens<'_>) -> bool {
    match tokens.kind {
        Kind::Symbol('_') | Kind::Lowered => tokens.gap == Gap::None,
        Kind::Open('(' | '[') => tokens.gap == Gap::None && tokens.next().kind == Kind::Number,
        _ => false,
    }
}

/// `stem` with the subscript at the cursor.
pub(crate) fn subscripted(stem: &str, tokens: &mut Tokens<'_>) -> Result<String, ReadError> {
    let start = *tokens;
    match &mut subscript_ranges(stem, tokens)?[..] {
        [only] => Ok(std::mem::take(only)),
        _ => Err(start.error("a range of variables cannot stand in a monomial")),
    }
}

/// The names that `stem` and the subscript at the cursor stand for: several if it has a range, as in `x(1..3)`.
fn subscript_ranges(stem: &str, tokens: &mut Tokens<'_>) -> Result<Vec<String>, ReadError> {
    let start = *tokens;
    if stem.contains('_') {
        return Err(start.error("a variable can have only one subscript; write two indices as x_(1,2)"));
    }
    let mut ranges = Vec::new();
    if tokens.kind == Kind::Lowered {
        let index = plain_digits(tokens.text, LOWERED_DIGITS).parse().map_err(|_| index_too_large(tokens))?;
        ranges.push((index, index));
        tokens.advance();
    } else if tokens.eat(Kind::Symbol('_')) && !matches!(tokens.kind, Kind::Open(_)) {
        let word = tokens.text;
        if tokens.eat(Kind::Word) {
            return Ok(vec![format!("{stem}_{word}")]);
        }
        let index = index(tokens)?;
        ranges.push((index, index));
    } else {
        while let Kind::Open(bracket) = tokens.kind
            && (ranges.is_empty() || has_subscript(tokens))
        {
            loop {
                tokens.advance();
                let first = index(tokens)?;
                ranges.push((first, if tokens.eat(Kind::Dots) { index(tokens)? } else { first }));
                if tokens.kind != Kind::Symbol(',') {
                    break;
                }
            }
            tokens.require(Kind::Close(bracket), "the end of the subscript")?;
        }
    }
    expand(&format!("{stem}_"), &ranges).map_err(|error| error.at(start.start))
}

fn index(tokens: &mut Tokens<'_>) -> Result<u64, ReadError> {
    let start = *tokens;
    tokens.number("an index")?.ok_or_else(|| index_too_large(&start))
}

fn index_too_large(tokens: &Tokens<'_>) -> ReadError {
    tokens.error(format!("this index is too large: a ring has at most {MAX_VARIABLES} variables"))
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
fn range(first: &str, last: &str) -> Result<Vec<String>, ReadError> {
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
        .ok_or_else(|| ReadError::invalid("these names do not make a range; write one like a..d or x_1..x_6"))
}

/// Names and ranges, separated by commas or spaces. It stops before anything else, and before an option `Name =>`.
pub(crate) fn name_list(tokens: &mut Tokens<'_>) -> Result<Vec<String>, ReadError> {
    let skip_quotes =
        |tokens: &mut Tokens<'_>| while tokens.eat(Kind::Symbol('"')) || tokens.eat(Kind::Symbol('\'')) {};
    let mut names: Vec<String> = Vec::new();
    loop {
        skip_quotes(tokens);
        let start = *tokens;
        if !names.is_empty() && tokens.eat(Kind::Dots) {
            tokens.eat(Kind::Symbol(','));
            let (first, last) = (names.pop().unwrap_or_default(), name(tokens)?);
            names.extend(range(&first, &last).map_err(|error| error.at(start.start))?);
        } else if tokens.kind == Kind::Word && tokens.next().kind != Kind::Arrow && !tokens.is_word("over") {
            tokens.advance();
            names.extend(if has_subscript(tokens) {
                subscript_ranges(start.text, tokens)?
            } else {
                vec![start.text.into()]
            });
        } else {
            return Ok(names);
        }
        check_variable_count(names.len()).map_err(|error| ReadError::from(error).at(start.start))?;
        skip_quotes(tokens);
        if tokens.gap == Gap::Line && tokens.kind == Kind::Word {
            return Ok(names);
        }
        tokens.eat(Kind::Symbol(','));
    }
}
