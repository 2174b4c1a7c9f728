//! Reads an arithmetic expression in one variable as a polynomial with rational coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use wstable_core::internal::{cost, exceeded, spend};
use wstable_core::{Budget, Error, Limit};

use crate::binomial::words;

pub(super) const READING: &str = "reading the polynomial";

const MAX_DEGREE: usize = 64;
const MAX_BITS: u64 = 4096;
const MAX_NESTING: usize = 64;

/// The coefficients of `1, t, t^2, ...`. The last is not 0.
type Coefficients = Vec<BigRational>;

pub(crate) fn parse_polynomial(text: &str, budget: &Budget) -> Result<Coefficients, Error> {
    let mut parser = Parser { rest: text, variable: None, depth: 0, budget };
    let polynomial = parser.sum()?;
    match parser.peek() {
        None => Ok(polynomial),
        Some(_) => Err(parser.expected("an operator")),
    }
}

struct Parser<'a> {
    rest: &'a str,
    variable: Option<&'a str>,
    depth: usize,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, symbol: &str) -> Result<(), Error> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) = text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn expected(&self, what: &str) -> Error {
        let place = match self.rest.trim().chars().take(12).collect::<String>() {
            ahead if ahead.is_empty() => "at its end".to_owned(),
            ahead => format!("before {ahead:?}"),
        };
        Error::Invalid(format!("the polynomial needs {what} {place}; write it like 3*t+1"))
    }

    fn sum(&mut self) -> Result<Coefficients, Error> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(exceeded(Limit::Size, MAX_NESTING as u64, "the nesting of the polynomial"));
        }
        let mut sum = Coefficients::new();
        let mut negative = self.eat("-") || (self.eat("+") && self.eat("-"));
        loop {
            let term = self.product()?;
            let size = words(sum.iter().chain(&term).map(bits).max().unwrap_or(0));
            spend(self.budget, term.len(), 20 * cost::BIG_DIVISION * size * size, READING)?;
            sum.resize(sum.len().max(term.len()), BigRational::zero());
            for (total, added) in sum.iter_mut().zip(term) {
                *total += if negative { -added } else { added };
            }
            sum = checked(sum)?;
            negative = self.eat("-");
            if !negative && !self.eat("+") {
                self.depth -= 1;
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Coefficients, Error> {
        let mut product = self.power()?;
        loop {
            let factor = if self.eat("/") {
                let [divisor] = &self.power()?[..] else {
                    return Err(self.expected("a nonzero number as the divisor"));
                };
                vec![divisor.recip()]
            } else if self.eat("*") || self.peek().is_some_and(|c| c == '(' || c.is_alphabetic()) {
                self.power()?
            } else {
                return Ok(product);
            };
            product = self.multiply(&product, &factor)?;
        }
    }

    fn power(&mut self) -> Result<Coefficients, Error> {
        let base = self.atom()?;
        if !self.eat("^") && !self.eat("**") {
            return Ok(base);
        }
        (0..self.count()?).try_fold(vec![BigRational::one()], |power, _| self.multiply(&power, &base))
    }

    /// A number of factors. More than `MAX_BITS` of them would pass a limit anyway, unless they are trivial.
    fn count(&mut self) -> Result<u64, Error> {
        let count = self.integer()?.to_u64().filter(|&count| count <= MAX_BITS);
        count.ok_or_else(|| exceeded(Limit::Size, MAX_BITS, "an exponent in the polynomial"))
    }

    fn integer(&mut self) -> Result<BigInt, Error> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.len() as u64 > MAX_BITS {
            return Err(too_many_bits());
        }
        digits.parse().map_err(|_| self.expected("a number"))
    }

    fn atom(&mut self) -> Result<Coefficients, Error> {
        if self.eat("(") {
            let inner = self.sum()?;
            return self.require(")").map(|()| inner);
        }
        match self.take_while(char::is_alphabetic) {
            "" => checked(vec![self.integer()?.into()]),
            "binomial" => self.binomial(),
            name if *self.variable.get_or_insert(name) == name => Ok(vec![BigRational::zero(), BigRational::one()]),
            name => Err(Error::Invalid(format!(
                "the polynomial has a second variable, {name}; write it in one, like 3*t+1"
            ))),
        }
    }

    fn binomial(&mut self) -> Result<Coefficients, Error> {
        self.require("(")?;
        let mut top = self.sum()?;
        self.require(",")?;
        top.resize(top.len().max(1), BigRational::zero());
        let mut value = vec![BigRational::one()];
        for k in 1..=self.count()? {
            let factor: Coefficients = top.iter().map(|c| c / BigInt::from(k)).collect();
            value = self.multiply(&value, &factor)?;
            top[0] -= BigInt::one();
        }
        self.require(")").map(|()| value)
    }

    fn multiply(&self, a: &[BigRational], b: &[BigRational]) -> Result<Coefficients, Error> {
        let size = words(a.iter().chain(b).map(bits).max().unwrap_or(0));
        spend(self.budget, 1 + a.len() * b.len(), 20 * cost::BIG_DIVISION * size * size, READING)?;
        let mut product = vec![BigRational::zero(); a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            b.iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
        }
        checked(product)
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn too_many_bits() -> Error {
    exceeded(Limit::Size, MAX_BITS, "the number of bits in a coefficient of the polynomial")
}

/// Drops leading zeros and applies the limits.
fn checked(mut polynomial: Coefficients) -> Result<Coefficients, Error> {
    while polynomial.pop_if(|last| last.is_zero()).is_some() {}
    if polynomial.len() > MAX_DEGREE + 1 {
        return Err(exceeded(Limit::Size, MAX_DEGREE as u64, "the degree of the polynomial"));
    }
    if polynomial.iter().any(|coefficient| bits(coefficient) > MAX_BITS) {
        return Err(too_many_bits());
    }
    Ok(polynomial)
}
