//! What a value stands for that the input does not call an ideal: generators, or rows of exponents.

use wstable_core::internal::to_exponent;
use wstable_core::{Exponent, Remedy};

use super::document::{Content, second_ideal};
use crate::read::algebra::{Algebra, Known, List, RingId, Value, ambiguous_numbers};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::scope::Entry;
use crate::read::syntax::{Bracket, Rows};

fn is_number(value: &Value) -> bool {
    matches!(value, Value::Number(_))
}

fn is_constant(value: &Value) -> bool {
    matches!(value.as_natural(), Some(0 | 1))
}

fn is_row(value: &Value) -> bool {
    matches!(value, Value::Rows(_)) || matches!(value, Value::List(list) if list.items.iter().all(is_number))
}

fn exponents(row: &List) -> Result<Vec<Exponent>, ReadError> {
    let exponent = |value: &Value| match value.as_integer().and_then(|integer| integer.to_biguint()) {
        Some(natural) => Ok(to_exponent(natural, "this exponent")?),
        None => Err(ReadError::expected("a row of exponents, which are whole numbers from 0 up")),
    };
    row.items.iter().map(exponent).collect()
}

fn rows(items: &[Value], at: usize) -> Result<Rows, ReadError> {
    let width = |first: &Value| if let Value::Rows(rows) = first { rows.width } else { first.items().len() };
    let mut all = Rows::of_width(items.first().map_or(0, width));
    for item in items {
        match item {
            Value::Rows(rows) => {
                rows.entries.chunks(rows.width).try_for_each(|row| all.push(row)).map_err(|error| error.at(at))?;
            }
            Value::List(row) if is_row(item) => {
                exponents(row).and_then(|exponents| all.push(&exponents)).map_err(|error| error.at(row.at))?;
            }
            _ => return Err(ReadError::invalid("this list mixes monomials with rows of exponents").at(at)),
        }
    }
    Ok(all)
}

/// The rows that `value` is, if it is rows. Several lists of generators are refused.
fn as_rows(value: &Value, at: usize, is_outermost: bool) -> Result<Option<Rows>, ReadError> {
    let Value::List(list) = value else {
        return if is_number(value) && !is_constant(value) { Err(ambiguous_numbers(at)) } else { Ok(None) };
    };
    let is_several = |item: &Value| matches!(item, Value::List(_) | Value::Ideal(_) | Value::Generators(_));
    match &list.items[..] {
        [] => Ok(None),
        items if items.iter().any(is_row) => rows(items, list.at).map(Some),
        [only] => as_rows(only, list.at, false),
        items if items.iter().all(is_number) => {
            let is_bracketed = is_outermost && !matches!(list.bracket, Bracket::Bare | Bracket::Bars);
            match is_bracketed && !items.iter().all(is_constant) {
                true => rows(std::slice::from_ref(value), at).map(Some),
                false => Err(ambiguous_numbers(list.at)),
            }
        }
        items if items.iter().any(is_several) => {
            Err(second_ideal(&[]).at(if let Value::List(second) = &items[1] { second.at } else { list.at }))
        }
        _ => Ok(None),
    }
}

/// The generators that `entry` gives, and their ring.
pub(super) fn content(state: &mut State<'_>, entry: &Entry) -> Known<(Content, RingId)> {
    let value = entry.value.clone()?;
    if let Some(rows) = as_rows(&value, entry.at, true)? {
        return Ok((Content::Rows(rows), entry.ring));
    }
    state.algebra.rings.current = entry.ring;
    let (value, Algebra { rings, ideals }) = (Evaluator::new(state).unquoted(value)?, &mut state.algebra);
    let ideal = match value {
        Value::Ideal(ideal) | Value::Generators(ideal) => ideal,
        Value::Field(_) | Value::Ring(_) | Value::Order(_) | Value::Option(_) => {
            return Err(ReadError::invalid("this is no ideal")
                .remedy(Remedy::ChooseIdeal(Vec::new()))
                .at(entry.at)
                .into());
        }
        _ => ideals.generated_by(rings, None, value.items(), entry.at)?,
    };
    Ok((Content::Parts(ideals.parts(ideal).into_iter().cloned().collect()), ideals[ideal].ring))
}
