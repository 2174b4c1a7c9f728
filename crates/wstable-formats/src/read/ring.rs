//! Declarations of rings, and lists of weights or degrees.

use wstable_core::internal::{check_variable_count, exceeded};
use wstable_core::{Limit, Variables};

use super::ReadError;
use super::document::Ring;
use super::error::quoted;
use super::list::is_ideal_word;
use super::name::name_list;
use super::scope::Scope;
use super::term::Coefficients;
use super::token::{Gap, Kind, Tokens};

/// Options of Macaulay2 that make a ring something else than commutative polynomials.
const OTHER_ALGEBRAS: [&str; 3] = ["SkewCommutative", "WeylAlgebra", "Inverses"];

/// Positive integers, bare or in brackets, separated by commas or spaces. Macaulay2's `3:1` is three ones.
pub(crate) fn integer_list(tokens: &mut Tokens<'_>, noun: &str) -> Result<Vec<u64>, ReadError> {
    let close = match tokens.kind {
        Kind::Open(bracket) => Some(Kind::Close(bracket)),
        Kind::Symbol('"') => Some(tokens.kind),
        _ => None,
    };
    if close.is_some() {
        tokens.advance();
    }
    let mut list = Vec::new();
    while !close.map_or(!list.is_empty() && tokens.is_boundary(), |close| tokens.eat(close)) {
        let (mut value, mut times) = (entry(tokens, noun, list.len())?, 1);
        if tokens.eat(Kind::Symbol(':')) {
            (times, value) = (usize::try_from(value).unwrap_or(usize::MAX), entry(tokens, noun, list.len())?);
        }
        check_variable_count(list.len().saturating_add(times))?;
        list.extend(std::iter::repeat_n(value, times));
        tokens.eat(Kind::Symbol(','));
    }
    Ok(list)
}

/// One integer, which may stand in braces as a degree of length 1.
fn entry(tokens: &mut Tokens<'_>, noun: &str, before: usize) -> Result<u64, ReadError> {
    let braced = tokens.eat(Kind::Open('{'));
    let (start, next) = (*tokens, tokens.next());
    if start.kind == Kind::Symbol('-') && next.kind == Kind::Number {
        let value = quoted(&format!("-{}", next.text));
        return Err(start.error(format!("{noun} {} is {value}, but every {noun} must be positive", before + 1)));
    }
    let too_large = || ReadError::from(exceeded(Limit::Weight, u64::MAX, "this number")).at(start.start);
    let value = tokens.number(&format!("{noun} {}, a positive whole number", before + 1))?.ok_or_else(too_large)?;
    if braced {
        tokens.require(Kind::Close('{'), "a single degree for each variable")?;
    }
    Ok(value)
}

fn variables(tokens: &mut Tokens<'_>) -> Result<Variables, ReadError> {
    let start = tokens.start;
    // In Macaulay2, `vars(0..3)` is `a..d`.
    let lettered = |name: String| {
        let letter = name.strip_prefix("vars_").and_then(|index| ('a'..='z').chain('A'..='Z').nth(index.parse().ok()?));
        letter.map_or(name, String::from)
    };
    Variables::new(name_list(tokens)?.into_iter().map(lettered)).map_err(|error| ReadError::from(error).at(start))
}

/// Names with no more said about them: `x, y, z`.
pub(crate) fn plain_ring(tokens: &mut Tokens<'_>) -> Result<Ring, ReadError> {
    variables(tokens).map(Ring::new)
}

pub(crate) fn finite_field(order: Option<u64>) -> Coefficients {
    order.filter(|&order| order > 1).map_or(Coefficients::CharacteristicZero, Coefficients::Finite)
}

/// Reads `QQ`, `ZZ`, `ZZ/101`, `Z/101Z` or `GF(9)`, if one starts here.
pub(crate) fn field(tokens: &mut Tokens<'_>) -> Option<Coefficients> {
    let (name, mut ahead) = (tokens.text, tokens.next());
    let coefficients = match name {
        "ZZ" | "Z" | "GF" if ahead.eat(Kind::Symbol('/')) || name == "GF" => {
            let bracketed = ahead.eat(Kind::Open('('));
            let order = ahead.number("the characteristic").ok()?;
            while bracketed && !ahead.eat(Kind::Close('(')) {
                ahead.eat(Kind::Symbol(',')).then(|| ahead.skip_argument())?;
            }
            ahead.eat_word("Z");
            finite_field(order)
        }
        "ZZ" => Coefficients::Integers,
        "QQ" | "RR" | "CC" => Coefficients::CharacteristicZero,
        _ => return None,
    };
    *tokens = ahead;
    Some(coefficients)
}

/// Moves past the bracket that opens the variables, if a ring starts here. Any other name stands for `named_field`.
fn open_ring(tokens: &mut Tokens<'_>, named_field: Coefficients) -> Option<Coefficients> {
    let mut ahead = *tokens;
    let bracketed = ahead.eat(Kind::Open('('));
    let coefficients = field(&mut ahead).or_else(|| ahead.eat(Kind::Word).then_some(named_field))?;
    if is_ideal_word(*tokens) || (bracketed && !ahead.eat(Kind::Close('('))) {
        return None;
    }
    if ahead.kind == Kind::Open('(') && ahead.next().is_word("monoid") {
        ahead = ahead.next().next();
    }
    let opens = ahead.gap != Gap::Line && ahead.eat(Kind::Open('[')) && ahead.kind != Kind::Number;
    opens.then(|| *tokens = ahead).map(|()| coefficients)
}

/// A ring like `QQ[x,y,z, Degrees => {3,2,1}]`, if one starts here.
pub(crate) fn bracket_ring(tokens: &mut Tokens<'_>, scope: &Scope<'_>) -> Result<Option<Ring>, ReadError> {
    let Some(coefficients) = open_ring(tokens, scope.field) else { return Ok(None) };
    let mut ring = Ring { coefficients, ..plain_ring(tokens)? };
    while tokens.kind == Kind::Word && tokens.next().kind == Kind::Arrow {
        let option = *tokens;
        *tokens = tokens.next().next();
        let is_off = tokens.is_word("false") || tokens.next().kind == Kind::Close('{');
        if option.is_word("Variables") {
            return Err(option.error("list the variables by name, as in QQ[p_0..p_3]"));
        } else if OTHER_ALGEBRAS.contains(&option.text) && !is_off {
            return Err(option.error("with this option the ring is not one of commutative polynomials"));
        } else if option.is_word("Degrees") {
            let start = *tokens;
            let degrees = match scope.names.get(tokens.text) {
                Some(degrees) if tokens.eat(Kind::Word) => degrees.clone(),
                _ if matches!(tokens.kind, Kind::Open(_)) => integer_list(tokens, "degree")?,
                _ => return Err(tokens.expected("a list of degrees, like {3,2,1}")),
            };
            ring.degrees = Some(one_each(degrees, &ring, &start)?);
        } else {
            tokens.skip_argument();
        }
        tokens.eat(Kind::Symbol(','));
    }
    tokens.require(Kind::Close('['), "a variable or the end of the ring")?;
    tokens.eat(Kind::Close('('));
    Ok(Some(ring))
}

pub(crate) fn one_each(degrees: Vec<u64>, ring: &Ring, start: &Tokens<'_>) -> Result<Vec<u64>, ReadError> {
    if degrees.len() != ring.variables.count() {
        return Err(start.error(format!(
            "there are {} degrees for {} variables",
            degrees.len(),
            ring.variables.count()
        )));
    }
    Ok(degrees)
}
