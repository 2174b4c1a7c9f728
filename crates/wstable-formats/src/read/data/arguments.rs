//! Weights, degrees and names, as they are given to an option.

use wstable_core::internal::{check_variable_count, exceeded};
use wstable_core::{Budget, Grading, Limit, Variables, Weights};
use wstable_ring::Multigrading;

use crate::read::algebra::{Rings, Settings};
use crate::read::error::{ReadError, quoted};
use crate::read::scope::{Scope, Speller};
use crate::read::syntax::{Expr, Kind, PLAIN, Parser, Tokens};

/// Reads weights written as `3,2,1`, `{3,2,1}`, `(3, 2, 1)` or `3 2 1`.
///
/// # Errors
/// If they are malformed, not positive, or increase.
pub fn read_weights(text: &str) -> Result<Weights, ReadError> {
    Ok(Weights::new(integers(text, "weight").map_err(|error| error.locate(text))?)?)
}

/// Reads the degrees of the variables, written like weights.
///
/// # Errors
/// If they are malformed or not positive.
pub fn read_grading(text: &str) -> Result<Grading, ReadError> {
    Ok(Grading::new(integers(text, "degree").map_err(|error| error.locate(text))?)?)
}

/// Reads degrees that are vectors, written as `(1,0),(1,0),(0,1)`, `{{1,0},{1,0},{0,1}}` or `{2:{1,0},{0,1}}`. `None` if
/// the text has no vector with several entries, as the degrees that [`read_grading`] reads have not.
///
/// # Errors
/// If they are malformed, or no combination of their coordinates is positive.
pub fn read_multigrading(text: &str) -> Result<Option<Multigrading>, ReadError> {
    let insides = text.split(['(', '[', '{']).skip(1).filter_map(|rest| Some(rest.split_once([')', ']', '}'])?.0));
    if text.matches(['(', '[', '{']).count() < 2 || !insides.into_iter().any(|inside| inside.contains(',')) {
        return Ok(None);
    }
    Ok(Some(Multigrading::new(vectors(text).map_err(|error| error.locate(text))?)?))
}

fn vectors(text: &str) -> Result<Vec<Vec<i64>>, ReadError> {
    let (mut tokens, mut list) = (Tokens::new(text, 0..text.len(), &PLAIN), Vec::new());
    let is_enclosed = matches!(tokens.next().kind, Kind::Open(_)) || tokens.next().next().kind == Kind::Symbol(':');
    let close =
        if let (Kind::Open(bracket), true) = (tokens.kind, is_enclosed) { Kind::Close(bracket) } else { Kind::End };
    if close != Kind::End {
        tokens.advance();
    }
    while tokens.kind != close {
        let mut times = 1;
        if tokens.kind == Kind::Number {
            times = usize::try_from(integer(&mut tokens, "count", list.len() + 1)?).unwrap_or(usize::MAX);
            tokens.require(Kind::Symbol(':'), "a vector for each variable, like (1,0)")?;
        }
        let Kind::Open(bracket) = tokens.kind else { return Err(tokens.error("expected a vector, like (1,0)")) };
        tokens.advance();
        let mut vector = Vec::new();
        while !tokens.eat(Kind::Close(bracket)) {
            let (is_negative, number) = (tokens.eat(Kind::Symbol('-')), tokens);
            tokens.require(Kind::Number, "a whole number")?;
            let too_large =
                |_| ReadError::from(exceeded(Limit::Weight, i64::MAX as u64, "this number")).at(number.start);
            vector.push(number.text.parse::<i64>().map_err(too_large)? * if is_negative { -1 } else { 1 });
            tokens.eat(Kind::Symbol(','));
        }
        check_variable_count(list.len().saturating_add(times).max(vector.len()))?;
        list.extend(std::iter::repeat_n(vector, times));
        tokens.eat(Kind::Symbol(','));
    }
    tokens.advance();
    tokens.require(Kind::End, "a comma or the end").map(|()| list)
}

/// Reads names and ranges of variables, such as `x,y,z`, `a..d` or `x_1..x_6`, perhaps in brackets.
///
/// # Errors
/// If they are malformed, repeat, or are too many.
pub fn read_variables(text: &str) -> Result<Variables, ReadError> {
    let mut parser = Parser::new(text, 0..text.len(), &PLAIN);
    let listed = match parser.tokens.kind {
        Kind::End => Ok(Variables::standard(0)?),
        _ => {
            parser.only_value().and_then(|list| variables(list.unwrapped().items()).map_err(|error| error.at(list.at)))
        }
    };
    listed.map_err(|error| error.locate(text))
}

/// The variables that `items` list.
pub(super) fn variables(items: &[Expr<'_>]) -> Result<Variables, ReadError> {
    let budget = Budget::default();
    let names =
        Speller::new(&mut Scope::new(&PLAIN), &Rings::new(Settings::plain(&budget), &PLAIN, None)).name_list(items);
    Ok(Variables::new(names.map_err(|unknown| unknown.reason)?)?)
}

/// Integers, where `3:1` is Macaulay2's way to repeat one.
fn integers(text: &str, noun: &str) -> Result<Vec<u64>, ReadError> {
    let mut tokens = Tokens::new(text, 0..text.len(), &PLAIN);
    if tokens.kind == Kind::Text && tokens.next().kind == Kind::End {
        tokens = Tokens::new(text, tokens.start + 1..tokens.end - 1, &PLAIN);
    }
    let close = if let Kind::Open(bracket) = tokens.kind { Some(Kind::Close(bracket)) } else { None };
    if close.is_some() {
        tokens.advance();
    }
    let mut list = Vec::new();
    while !close.map_or(!list.is_empty() && tokens.is_boundary(), |close| tokens.eat(close)) {
        let (mut value, mut times) = (integer(&mut tokens, noun, list.len() + 1)?, 1);
        if tokens.eat(Kind::Symbol(':')) {
            (times, value) =
                (usize::try_from(value).unwrap_or(usize::MAX), integer(&mut tokens, noun, list.len() + 1)?);
        }
        check_variable_count(list.len().saturating_add(times))?;
        list.extend(std::iter::repeat_n(value, times));
        tokens.eat(Kind::Symbol(','));
    }
    tokens.require(Kind::End, "a comma or the end").map(|()| list)
}

/// One integer, which may stand in braces as a degree of length 1.
fn integer(tokens: &mut Tokens<'_>, noun: &str, number: usize) -> Result<u64, ReadError> {
    let is_braced = tokens.eat(Kind::Open('{'));
    let (first, next) = (*tokens, tokens.next());
    if first.kind == Kind::Symbol('-') && next.kind == Kind::Number {
        let value = quoted(&format!("-{}", next.text));
        return Err(first.error(format!("{noun} {number} is {value}, but every {noun} must be positive")));
    }
    tokens.require(Kind::Number, &format!("{noun} {number}, a positive whole number"))?;
    if is_braced {
        tokens.require(Kind::Close('{'), "a single degree for each variable")?;
    }
    first.text.parse().map_err(|_| ReadError::from(exceeded(Limit::Weight, u64::MAX, "this number")).at(first.start))
}
