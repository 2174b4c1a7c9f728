//! One monomial, with any sign and coefficient: `-3*x^2*y`, `x_1^{2} x_2`, `x₁²x₂`, `x2y`.

use num_integer::Integer;
use wstable_core::Exponent;
use wstable_core::internal::to_exponent;

use super::ReadError;
use super::document::{Atoms, List, check_list_size};
use super::name::{has_subscript, name, plain_digits, subscripted};
use super::token::{Gap, Kind, RAISED_DIGITS, Tokens};

/// Few enough to stay in the cache.
const MOST_KNOWN_FACTORS: usize = 1 << 14;

/// What decides whether a coefficient is 0, or a unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Coefficients {
    #[default]
    CharacteristicZero,
    /// A finite field with this many elements.
    Finite(u64),
    Integers,
}

/// What a space between two variables means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Multiplies,
    Separates,
}

/// What a term turned out to be.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Term {
    pub(crate) has_variable: bool,
    /// Where a space alone joined two factors.
    pub(crate) spaced: Option<usize>,
}

/// Reads a term that is not part of a sum.
pub(crate) fn term(
    tokens: &mut Tokens<'_>,
    atoms: &mut Atoms,
    list: &mut List,
    coefficients: Coefficients,
    space: Space,
) -> Result<Term, ReadError> {
    let term = summand(tokens, atoms, list, coefficients, space)?;
    // After a gap that separates, a minus sign that touches what follows it begins the next entry.
    let separating = if space == Space::Separates { Gap::Space } else { Gap::Line };
    let is_sign = |tokens: &Tokens<'_>| tokens.gap >= separating && tokens.next().gap == Gap::None;
    match tokens.kind {
        Kind::Symbol('-') if is_sign(tokens) => Ok(term),
        Kind::Symbol('+' | '-') => {
            Err(tokens.error("a sum of terms is not a monomial; give the generators of a monomial ideal"))
        }
        _ => Ok(term),
    }
}

/// Reads a term and appends it to `list`, unless its coefficient is 0.
pub(crate) fn summand(
    tokens: &mut Tokens<'_>,
    atoms: &mut Atoms,
    list: &mut List,
    coefficients: Coefficients,
    space: Space,
) -> Result<Term, ReadError> {
    let (first_factor, mut term, mut is_zero) = (list.factors.len(), Term::default(), false);
    let _ = tokens.eat(Kind::Symbol('-')) || tokens.eat(Kind::Symbol('+'));
    loop {
        if tokens.kind == Kind::Word {
            if term.spaced.is_none() {
                known_factors(tokens, atoms, list)?;
            }
            let (offset, factor) = (tokens.start, factor(tokens, atoms)?);
            if tokens.kind == Kind::Times
                && atoms.factors.len() < MOST_KNOWN_FACTORS
                && let Some((spelling, _)) = tokens.short_factor(offset).filter(|short| short.1 == tokens.start + 1)
            {
                atoms.factors.insert(spelling, factor);
            }
            if term.spaced.is_some() && is_repeated(&list.factors[first_factor..], factor.0) {
                return Err(
                    ReadError::invalid("this variable occurs twice in one product; is a comma missing?").at(offset)
                );
            }
            list.factors.push(factor);
            check_list_size(0, list.factors.len())?;
            term.has_variable = true;
        } else {
            is_zero |= coefficient(tokens, coefficients)?;
        }
        while tokens.kind == Kind::Symbol('/') {
            tokens.advance();
            divisor(tokens, coefficients)?;
        }
        match (tokens.kind, tokens.gap, space) {
            (Kind::Times, ..) => {
                atoms.has_products = true;
                tokens.advance();
            }
            (Kind::Word, Gap::None, _) => {}
            (Kind::Word, Gap::Space, Space::Multiplies) => {
                term.spaced = term.spaced.or(term.has_variable.then_some(tokens.start));
            }
            _ => break,
        }
    }
    if is_zero {
        list.factors.truncate(first_factor);
    } else {
        list.end_product()?;
    }
    Ok(term)
}

/// Moves past factors such as `x_3^2*` that were spelled the same before. Most of a long list is these.
#[inline]
fn known_factors(tokens: &mut Tokens<'_>, atoms: &Atoms, list: &mut List) -> Result<(), ReadError> {
    let mut offset = tokens.start;
    while let Some((spelling, next)) = tokens.short_factor(offset)
        && let Some(&factor) = atoms.factors.get(&spelling)
    {
        list.factors.push(factor);
        check_list_size(0, list.factors.len())?;
        offset = next;
    }
    if offset > tokens.start {
        tokens.jump(offset);
    }
    Ok(())
}

/// Looks back only so far that a very long product cannot make it quadratic.
fn is_repeated(earlier: &[(u32, Exponent)], atom: u32) -> bool {
    earlier.iter().rev().take(32).any(|factor| factor.0 == atom)
}

#[inline]
fn factor(tokens: &mut Tokens<'_>, atoms: &mut Atoms) -> Result<(u32, Exponent), ReadError> {
    let offset = tokens.start;
    let mut name = name(tokens)?;
    let power = match tokens.kind {
        Kind::Power | Kind::Raised => Some(power(tokens)?),
        _ => None,
    };
    // LaTeX allows `x^2_1`.
    if tokens.kind == Kind::Symbol('_') && has_subscript(tokens) {
        name = subscripted(&name, tokens)?.into();
    }
    Ok((atoms.intern(&name, offset, power.is_some())?, power.unwrap_or(1)))
}

#[inline]
fn power(tokens: &mut Tokens<'_>) -> Result<Exponent, ReadError> {
    let (text, start) = (tokens.text, tokens.start);
    if tokens.eat(Kind::Raised) {
        return narrow(plain_digits(text, RAISED_DIGITS).parse().ok(), start);
    }
    tokens.advance();
    let Kind::Open(bracket @ ('{' | '(')) = tokens.kind else { return exponent(tokens) };
    tokens.advance();
    let power = exponent(tokens)?;
    tokens.require(Kind::Close(bracket), "the end of the exponent").map(|()| power)
}

#[inline]
pub(crate) fn exponent(tokens: &mut Tokens<'_>) -> Result<Exponent, ReadError> {
    let start = tokens.start;
    narrow(tokens.number("an exponent, which is a whole number from 0 up")?, start)
}

#[inline]
fn narrow(value: Option<u64>, offset: usize) -> Result<Exponent, ReadError> {
    to_exponent(value.unwrap_or(u64::MAX), "this exponent").map_err(|error| ReadError::from(error).at(offset))
}

/// Whether the bracket at the cursor holds a coefficient that multiplies something, as in `(1/2)*x`.
pub(crate) fn is_bracketed_coefficient(mut ahead: Tokens<'_>) -> bool {
    let opens = ahead.eat(Kind::Open('('));
    ahead.eat(Kind::Symbol('-'));
    let is_number = ahead.eat(Kind::Number) && (!ahead.eat(Kind::Symbol('/')) || ahead.eat(Kind::Number));
    let closes = opens && is_number && ahead.eat(Kind::Close('('));
    closes && (ahead.kind == Kind::Times || (ahead.kind == Kind::Word && ahead.gap == Gap::None))
}

/// Reads a coefficient, and says whether it is 0.
fn coefficient(tokens: &mut Tokens<'_>, coefficients: Coefficients) -> Result<bool, ReadError> {
    if !is_bracketed_coefficient(*tokens) {
        let is_zero = integer(tokens, coefficients)?;
        // Macaulay2 writes the constants of the ring R as `0_R` and `1_R`.
        if tokens.kind == Kind::Symbol('_') && tokens.next().kind == Kind::Word {
            *tokens = tokens.next().next();
        }
        return Ok(is_zero);
    }
    tokens.advance();
    tokens.eat(Kind::Symbol('-'));
    let is_zero = integer(tokens, coefficients)?;
    if tokens.eat(Kind::Symbol('/')) {
        divisor(tokens, coefficients)?;
    }
    tokens.advance();
    Ok(is_zero)
}

fn divisor(tokens: &mut Tokens<'_>, coefficients: Coefficients) -> Result<(), ReadError> {
    let start = *tokens;
    if start.kind != Kind::Number || integer(tokens, coefficients)? {
        return Err(start.error("a monomial can be divided only by a nonzero number"));
    }
    Ok(())
}

/// Reads an integer, and says whether it is 0 among the coefficients.
fn integer(tokens: &mut Tokens<'_>, coefficients: Coefficients) -> Result<bool, ReadError> {
    let start = *tokens;
    let value = tokens.number("a monomial")?;
    match coefficients {
        Coefficients::Integers if !matches!(value, Some(0 | 1)) => {
            Err(start.error("this coefficient is no unit of ZZ, so the term does not generate a monomial ideal"))
        }
        Coefficients::Finite(order) => {
            let order = u128::from(order);
            let residue =
                start.text.bytes().fold(0, |residue, digit| (residue * 10 + u128::from(digit - b'0')) % order);
            Ok(residue.gcd(&order) > 1)
        }
        _ => Ok(value == Some(0)),
    }
}
