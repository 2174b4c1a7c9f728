//! The ring that undeclared names imply. Where two readings remain, it says so and does not choose.

use std::collections::BTreeSet;

use wstable_core::internal::check_variable_count;
use wstable_core::{Remedy, Variables};

use super::document::{Content, Document};
use crate::read::algebra::{Notation, Word};
use crate::read::error::{ReadError, quoted};
use crate::read::scope::{expand, split_indices};
use crate::read::syntax::{common_alphabet, greek_letter};
use crate::read::text::Places;

/// Letters from this place in an alphabet on are not taken to continue from its first.
const EARLY_LETTERS: usize = 8;

/// Each run of letters with the digits after it: `x2yz3` has `x`, `2` and `yz`, `3`.
fn runs(mut word: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (letters, rest) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
        let (digits, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        word = rest;
        (!letters.is_empty()).then_some((letters, digits))
    })
}

/// The ring that the documents declare, or else that they imply, with `count` variables if that is known.
pub(crate) fn common_ring(documents: &[(Document, Places<'_>)], count: Option<usize>) -> Result<Variables, ReadError> {
    let mut declared: Option<&Variables> = None;
    for (document, places) in documents {
        let refusal = |error: &ReadError| {
            places.locate(
                error.clone().and(", so the ideal lies in no known polynomial ring").remedy(Remedy::NameVariables),
            )
        };
        let variables = document.ring.variables.as_ref().map_err(refusal)?;
        if variables.as_ref().is_some_and(|variables| *declared.get_or_insert(variables) != variables) {
            return Err(unsettled("the ideals declare different rings"));
        }
    }
    if let Some(declared) = declared {
        return Ok(declared.clone());
    }
    let all = || documents.iter().map(|(document, _)| document);
    let width = all().flat_map(|document| &document.readings).find_map(|reading| match &reading.content {
        Content::Rows(rows) if rows.count > 0 || rows.width > 0 => Some(rows.width),
        _ => None,
    });
    let words: Vec<&Word> =
        all().flat_map(|document| document.free.iter().map(|&word| &document.words[word as usize])).collect();
    implied_ring(
        &words,
        all().map(|document| document.notation).fold(Notation::default(), Notation::and),
        width.or(count),
    )
}

fn implied_ring(words: &[&Word], notation: Notation, count: Option<usize>) -> Result<Variables, ReadError> {
    let plain = || words.iter().copied().filter(|word| !word.text.contains('_'));
    let (digits_are_indices, has_products) = (digits_are_indices(notation, plain)?, notation.has_products);
    let alone: BTreeSet<&str> = plain().map(|word| &*word.text).filter(|text| text.chars().count() == 1).collect();

    let mut names: BTreeSet<&str> = BTreeSet::new();
    for word in words.iter().map(|word| &*word.text) {
        if word.contains('_') || greek_letter(word).is_some() {
            names.insert(word);
        } else if digits_are_indices {
            let mut rest = word;
            for (letters, digits) in runs(word) {
                let (name, after) = rest.split_at(letters.len() + digits.len());
                names.insert(name);
                rest = after;
            }
        } else {
            let letters = || word.split_inclusive(|_| true).filter(|letter| letter.starts_with(char::is_alphabetic));
            let are_known = letters().all(|letter| alone.contains(letter) || "xyz".contains(letter));
            if !are_known && (has_products && letters().nth(1).is_some() || !letters().is_sorted_by(|a, b| a < b)) {
                return Err(unsettled(format!("{} could be one variable or a product of letters", quoted(word))));
            }
            names.extend(letters());
        }
        check_variable_count(names.len())?;
    }
    let names: Vec<&str> = names.into_iter().collect();
    if names.is_empty() {
        return Ok(Variables::standard(count.unwrap_or(0))?);
    }
    let ring = match lettered_ring(&names, count) {
        Some(ring) => Some(ring),
        None => indexed_ring(&names, count)?,
    };
    Ok(Variables::new(ring.ok_or_else(|| unknown_order(&names))?)?)
}

/// Whether `x2` is a variable, and not the square of `x`.
fn digits_are_indices<'a, I: Iterator<Item = &'a Word>>(
    notation: Notation,
    plain: impl Fn() -> I,
) -> Result<bool, ReadError> {
    let numbered = || plain().filter(|word| word.text.contains(|c: char| c.is_ascii_digit()));
    let Some(example) = numbered().next() else { return Ok(false) };
    let stems: BTreeSet<&str> = numbered().flat_map(|word| runs(&word.text)).map(|run| run.0).collect();
    // The short notation never writes the powers 0 and 1, repeats a letter, or adds an exponent of its own.
    let says_index = numbered().any(|word| {
        let repeats = runs(&word.text).zip(runs(&word.text).skip(1)).any(|(a, b)| a.0 == b.0);
        let is_powered = word.power.is_some() && word.text.ends_with(|c: char| c.is_ascii_digit());
        repeats || is_powered || runs(&word.text).any(|run| matches!(run.1, "0" | "1"))
    });
    let lacks_digits = plain().any(|word| runs(&word.text).any(|run| run.1.is_empty()));
    let is_long = notation.has_products || notation.has_powers;
    let says_power = notation.is_short
        || (!is_long
            && (lacks_digits
                || (!says_index && (stems.len() > 1 || stems.iter().any(|stem| stem.chars().count() > 1)))));
    let is_product_of_one_stem = stems.len() == 1 && !lacks_digits && notation.has_products;
    match (says_index || is_product_of_one_stem, says_power) {
        (true, false) => Ok(true),
        (false, true) => Ok(false),
        _ => Err(unsettled(format!("the digits in {} could be a power or part of a name", quoted(&example.text)))),
    }
}

/// Letters of one alphabet: from `x`, from its first letter, or a run without gaps.
fn lettered_ring(names: &[&str], count: Option<usize>) -> Option<Vec<String>> {
    let (alphabet, places) = common_alphabet(names)?;
    let (first, last) = (*places.iter().min()?, *places.iter().max()?);
    let x = alphabet.iter().position(|letter| letter.eq_ignore_ascii_case("x")).unwrap_or(usize::MAX);
    let has_gaps = last - first + 1 > names.len();
    let (start, can_extend) = match first {
        _ if first >= x => (x, true),
        _ if last < EARLY_LETTERS || (first == 0 && (!has_gaps || last < 2 * EARLY_LETTERS)) => (0, true),
        // Customs differ on whether `w` and `t` come before `x` or after `z`.
        _ if last >= x || has_gaps => return None,
        _ => (first, false),
    };
    let needed = &alphabet[start..=last];
    let extended =
        count.filter(|&count| can_extend && count > needed.len()).and_then(|count| alphabet[start..].get(..count));
    Some(extended.unwrap_or(needed).to_vec())
}

/// One stem with indices: all from 0 or 1 up, or just those that occur if they are tuples.
fn indexed_ring(names: &[&str], count: Option<usize>) -> Result<Option<Vec<String>>, ReadError> {
    let Some(mut split) = names.iter().map(|name| Some((split_indices(name)?, *name))).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    split.sort();
    let (((prefix, first), _), ((_, last), _)) = (&split[0], &split[split.len() - 1]);
    if split.iter().any(|((other, indices), _)| other != prefix || indices.len() != first.len()) {
        return Ok(None);
    }
    if first.len() > 1 {
        return Ok(Some(split.iter().map(|(_, name)| (*name).to_owned()).collect()));
    }
    let start = first[0].min(1);
    let by_count = (count.unwrap_or(0) as u64).saturating_add(start).saturating_sub(1);
    expand(prefix, &[(start, last[0].max(by_count))]).map(Some)
}

fn unsettled(message: impl Into<String>) -> ReadError {
    ReadError::invalid(message).remedy(Remedy::NameVariables)
}

fn unknown_order(names: &[&str]) -> ReadError {
    let mut names = names.to_vec();
    names.sort_by_key(|&name| split_indices(name).unwrap_or((name, Vec::new())));
    let shown = quoted(&names.join(","));
    unsettled(format!("the names {shown} do not say which variable is largest"))
}
