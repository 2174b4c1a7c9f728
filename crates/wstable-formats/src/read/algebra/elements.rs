//! Arithmetic on numbers and polynomials.

use std::borrow::Cow;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use wstable_combinatorics::internal::words;
use wstable_core::{Exponent, Remedy};

use super::cost::{COPY_STEPS, FACTOR_STEPS, GCD_STEPS};
use super::declaration::RingId;
use super::field::Field;
use super::polynomial::{Arithmetic, Polynomial, Powers, integer_power};
use super::rings::Rings;
use super::value::{Batch, Known, Unknown, Value};
use crate::read::error::ReadError;

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        Self::Polynomial(Rc::new(polynomial))
    }
}

/// A number or a polynomial, as a polynomial of `ring`.
pub(crate) fn polynomial(rings: &Rings<'_>, value: Value, ring: RingId, at: usize) -> Known<Polynomial> {
    match value {
        Value::Polynomial(polynomial) if polynomial.ring == ring => {
            // A value that has a name is copied.
            let copied = if Rc::strong_count(&polynomial) > 1 { polynomial.terms.len().saturating_sub(1) } else { 0 };
            rings.account.charge(copied, COPY_STEPS)?;
            Ok(Rc::unwrap_or_clone(polynomial))
        }
        Value::Polynomial(_) => Err(Unknown::new(at, "this mixes the variables of two rings")),
        Value::Number(number) => {
            let mut constant = Polynomial::term(ring, Powers::new(), number.numer().clone(), at);
            divide_by(rings, &mut constant, number.denom(), at)?;
            Ok(constant.merged(rings.field(ring).modulus()))
        }
        _ => Err(Unknown::expected(at, "a polynomial")),
    }
}

pub(crate) fn in_ring(rings: &Rings<'_>, value: Value, ring: RingId, at: usize) -> Known {
    polynomial(rings, value, ring, at).map(Value::from)
}

/// The ring of the first polynomial among `values`, or else the one in use.
pub(crate) fn ring_of<'v>(rings: &Rings<'_>, values: impl IntoIterator<Item = &'v Value>) -> RingId {
    let ring = |value: &Value| if let Value::Polynomial(polynomial) = value { Some(polynomial.ring) } else { None };
    values.into_iter().find_map(ring).unwrap_or(rings.current)
}

fn divide_by(rings: &Rings<'_>, polynomial: &mut Polynomial, divisor: &BigInt, at: usize) -> Known<()> {
    let reason = match rings.field(polynomial.ring) {
        _ if divisor.is_one() => return Ok(()),
        field if field.inverts(divisor) => {
            return Ok(polynomial.scale(&BigInt::one(), divisor, rings.account.budget)?);
        }
        _ if divisor.is_zero() => {
            ReadError::invalid("this is divided by zero").advise("divide only by a nonzero number")
        }
        Field::Of(prime) => ReadError::invalid(format!("this is divided by a multiple of the characteristic {prime}"))
            .advise("clear the denominator")
            .remedy(Remedy::ChooseCharacteristic),
        _ => ReadError::invalid("this is divided by a number that may have no inverse here")
            .remedy(Remedy::ChooseCharacteristic),
    };
    Err(reason.at(at).into())
}

/// The result of arithmetic on plain numbers, which some systems do in machine words.
fn checked(rings: &Rings<'_>, number: BigRational, at: usize) -> Known {
    if rings.dialect.integer_bits.is_some_and(|bits| number.is_integer() && number.numer().bits() > bits) {
        return Err(Unknown::new(at, "this overflows the plain integers of the system").advise("write the number out"));
    }
    Ok(Value::Number(Rc::new(number)))
}

/// Charges for arithmetic on two numbers. Fractions need a gcd, which is quadratic.
fn charge_numbers(rings: &Rings<'_>, a: &BigRational, b: &BigRational) -> Known<()> {
    let size = [a.numer(), a.denom(), b.numer(), b.denom()].iter().map(|part| words(part.bits())).sum::<usize>();
    Ok(rings.account.charge(size.saturating_sub(4), size.saturating_mul(GCD_STEPS))?)
}

pub(crate) fn negate(rings: &Rings<'_>, value: Value, at: usize) -> Known {
    if let Value::Number(number) = &value {
        return Ok(Value::Number(Rc::new(-&**number)));
    }
    let ring = ring_of(rings, [&value]);
    Ok(polynomial(rings, value, ring, at)?.negated().into())
}

pub(super) fn add(rings: &Rings<'_>, left: Value, right: Value, at: usize) -> Known {
    if let (Value::Number(a), Value::Number(b)) = (&left, &right) {
        return charge_numbers(rings, a, b).and_then(|()| checked(rings, &**a + &**b, at));
    }
    let ring = ring_of(rings, [&left, &right]);
    let (mut sum, other) = (polynomial(rings, left, ring, at)?, polynomial(rings, right, ring, at)?);
    if sum.terms.len() < 2 {
        sum.at = at;
    }
    sum.add(other, rings.account.budget)?;
    Ok(sum.into())
}

pub(super) fn multiply(rings: &Rings<'_>, left: Value, right: Value, at: usize) -> Known {
    let ring = ring_of(rings, [&left, &right]);
    match (&left, &right) {
        (Value::Number(a), Value::Number(b)) => {
            charge_numbers(rings, a, b).and_then(|()| checked(rings, &**a * &**b, at))
        }
        (Value::Polynomial(a), Value::Polynomial(b)) if a.ring == b.ring => {
            Ok(a.times(b, rings.arithmetic(ring))?.into())
        }
        _ => {
            let (a, b) = (polynomial(rings, left, ring, at)?, polynomial(rings, right, ring, at)?);
            Ok(a.times(&b, rings.arithmetic(ring))?.into())
        }
    }
}

/// `drops_remainder` if the system divides integers so.
pub(super) fn divide(rings: &Rings<'_>, left: Value, right: &Value, drops_remainder: bool, at: usize) -> Known {
    let constant = match right {
        Value::Number(number) => Some((number.numer().clone(), number.denom().clone())),
        Value::Polynomial(divisor) => divisor.constant().map(|constant| (constant, divisor.denominator.clone())),
        _ => None,
    };
    let (numerator, denominator) =
        constant.ok_or_else(|| Unknown::new(at, "a polynomial can be divided only by a nonzero number"))?;
    if let (Value::Number(number), Value::Number(divisor), false) = (&left, right, numerator.is_zero()) {
        charge_numbers(rings, number, divisor)?;
        let quotient = &**number / &**divisor;
        // The quotient is in lowest terms, so this is the last chance to see the characteristic in the divisor.
        if rings.field(rings.current).modulus().is_some() && !quotient.is_integer() {
            polynomial(rings, Value::Number(Rc::new(divisor.recip())), rings.current, at)?;
        }
        if drops_remainder && number.is_integer() && divisor.is_integer() && !quotient.is_integer() {
            return Err(Unknown::new(at, "Singular drops the remainder here")
                .advise("write a fraction without spaces or brackets, like 1/2"));
        }
        return Ok(Value::Number(Rc::new(quotient)));
    }
    let ring = ring_of(rings, [&left, right]);
    let mut quotient = polynomial(rings, left, ring, at)?;
    divide_by(rings, &mut quotient, &numerator, at)?;
    quotient.scale(&denominator, &BigInt::one(), rings.account.budget)?;
    Ok(quotient.into())
}

pub(super) fn raise(rings: &Rings<'_>, value: Value, exponent: Exponent, at: usize) -> Known {
    if let Value::Number(number) = &value {
        let power = |part| integer_power(part, exponent, Arithmetic { modulus: None, budget: rings.account.budget });
        return checked(rings, BigRational::new_raw(power(number.numer())?, power(number.denom())?), at);
    }
    let ring = ring_of(rings, [&value]);
    Ok(polynomial(rings, value, ring, at)?.power(exponent, rings.arithmetic(ring))?.into())
}

/// The products of a long list, each as a polynomial of its own.
pub(super) fn products(rings: &Rings<'_>, batch: &Batch) -> Known<Vec<Rc<Polynomial>>> {
    let (mut polynomials, factors) = (Vec::new(), &batch.factors);
    for block in &batch.list.blocks {
        rings.account.charge(block.factors.len(), FACTOR_STEPS)?;
        for product in block.products() {
            let mut polynomial = factors[product[0] as usize].clone();
            for &factor in &product[1..] {
                polynomial = polynomial.times(&factors[factor as usize], rings.arithmetic(batch.ring))?;
            }
            polynomials.push(Rc::new(polynomial));
        }
    }
    Ok(polynomials)
}

/// `items` with the products of each long list in its place.
pub(crate) fn spread<'v>(rings: &Rings<'_>, items: &'v [Value]) -> Known<Cow<'v, [Value]>> {
    rings.account.charge(items.len(), 1)?;
    if !items.iter().any(|item| matches!(item, Value::Monomials(_) | Value::Rows(_))) {
        return Ok(items.into());
    }
    let mut spread = Vec::new();
    for item in items {
        match item {
            Value::Monomials(batch) => spread.extend(products(rings, batch)?.into_iter().map(Value::Polynomial)),
            Value::Rows(_) => return Err(ReadError::invalid("the entries of so long a table are not followed").into()),
            _ => spread.push(item.clone()),
        }
    }
    Ok(spread.into())
}
