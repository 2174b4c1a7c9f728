//! The ring that undeclared names imply. Where two readings remain, it says so and does not choose.

use std::collections::BTreeSet;

use wstable_core::Variables;
use wstable_core::internal::check_variable_count;

use super::ReadError;
use super::alphabet::{common_alphabet, greek_letter};
use super::document::{Atom, Atoms};
use super::error::quoted;
use super::name::{expand, split_indices};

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

/// The ring of the atoms, with `count` variables if that is known.
pub(crate) fn infer_ring(documents: &[&Atoms], count: Option<usize>) -> Result<Variables, ReadError> {
    let plain = || documents.iter().flat_map(|atoms| &atoms.all).filter(|atom| !atom.text.contains('_'));
    let digits_are_indices = digits_are_indices(documents, plain)?;
    let has_products = documents.iter().any(|atoms| atoms.has_products);
    let alone: BTreeSet<&str> =
        plain().map(|atom| atom.text.as_str()).filter(|text| text.chars().count() == 1).collect();

    let mut names: BTreeSet<&str> = BTreeSet::new();
    for atom in documents.iter().flat_map(|atoms| &atoms.all) {
        let word = atom.text.as_str();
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
                return Err(ReadError::invalid(format!(
                    "{} could be one variable or a product of letters; name the variables with --vars",
                    quoted(word)
                )));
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
fn digits_are_indices<'a, I: Iterator<Item = &'a Atom>>(
    documents: &[&Atoms],
    plain: impl Fn() -> I,
) -> Result<bool, ReadError> {
    let numbered = || plain().filter(|atom| atom.text.contains(|c: char| c.is_ascii_digit()));
    let Some(example) = numbered().next() else { return Ok(false) };
    let stems: BTreeSet<&str> = numbered().flat_map(|atom| runs(&atom.text)).map(|run| run.0).collect();
    // The short notation never writes the powers 0 and 1, repeats a letter, or adds an exponent of its own.
    let says_index = numbered().any(|atom| {
        let repeats = runs(&atom.text).zip(runs(&atom.text).skip(1)).any(|(a, b)| a.0 == b.0);
        let is_powered = atom.powered && atom.text.ends_with(|c: char| c.is_ascii_digit());
        repeats || is_powered || runs(&atom.text).any(|run| matches!(run.1, "0" | "1"))
    });
    let lacks_digits = plain().any(|atom| runs(&atom.text).any(|run| run.1.is_empty()));
    let is_long = documents.iter().any(|atoms| atoms.has_products || atoms.has_powers);
    let says_power = documents.iter().any(|atoms| atoms.declared_short)
        || (!is_long
            && (lacks_digits
                || (!says_index && (stems.len() > 1 || stems.iter().any(|stem| stem.chars().count() > 1)))));
    let is_product_of_one_stem = stems.len() == 1 && !lacks_digits && documents.iter().any(|atoms| atoms.has_products);
    match (says_index || is_product_of_one_stem, says_power) {
        (true, false) => Ok(true),
        (false, true) => Ok(false),
        _ => Err(ReadError::invalid(format!(
            "the digits in {} could be a power or part of a name; settle it with --vars, as in --vars x,y or --vars x1..x3",
            quoted(&example.text)
        ))),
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

fn unknown_order(names: &[&str]) -> ReadError {
    let mut names = names.to_vec();
    names.sort_by_key(|&name| split_indices(name).unwrap_or((name, Vec::new())));
    let shown = quoted(&names.join(","));
    ReadError::invalid(format!(
        "the names {shown} do not say which variable is largest; list them in order with --vars"
    ))
}
