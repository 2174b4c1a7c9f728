//! Sums, products and powers of numbers, polynomials and ideals.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use wstable_combinatorics::internal::words;
use wstable_core::internal::{check_cancelled, to_exponent};
use wstable_core::{Exponent, Remedy};

use super::cost::{COPY_STEPS, GCD_STEPS};
use super::evaluate::all_known;
use super::field::Field;
use super::machine::Machine;
use super::polynomial::{Arithmetic, Polynomial, Powers, integer_power};
use super::ring::RingId;
use super::value::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::{ReadError, quoted};
use crate::read::syntax::{Bracket, Expr, Join, Node, System};

fn not_computed(what: &str, at: usize, operands: [&Value; 2]) -> Unknown {
    let sort = operands.map(|value| sort_of(&Ok(value.clone()))).into_iter().fold(Sort::Element, Sort::max);
    Unknown::new(at, format!("this {what} is not computed")).of_sort(sort)
}

/// Whether `expr` is one thing in round brackets, or a power of that.
fn is_bracketed(expr: &Expr<'_>) -> bool {
    match &expr.node {
        Node::Group(group) => group.bracket == Bracket::Round,
        Node::Infix(_, pair) => is_bracketed(&pair[0]),
        _ => false,
    }
}

impl<'a> Machine<'a> {
    /// A number or a polynomial, as a polynomial of `ring`.
    pub(super) fn polynomial(&self, value: Value, ring: RingId, at: usize) -> Known<Polynomial> {
        match value {
            Value::Polynomial(polynomial) if polynomial.ring == ring => {
                // A value that has a name is copied.
                self.charge(
                    if Rc::strong_count(&polynomial) > 1 { polynomial.terms.len().saturating_sub(1) } else { 0 },
                    COPY_STEPS,
                )?;
                Ok(Rc::unwrap_or_clone(polynomial))
            }
            Value::Polynomial(_) => Err(Unknown::new(at, "this mixes the variables of two rings")),
            Value::Number(number) => {
                let mut constant = Polynomial::term(ring, Powers::new(), number.numer().clone(), at);
                self.divide_by(&mut constant, number.denom(), at)?;
                Ok(constant.merged(self.field(ring).modulus()))
            }
            _ => Err(Unknown::expected(at, "a polynomial")),
        }
    }

    pub(super) fn in_ring(&self, value: Value, ring: RingId, at: usize) -> Known {
        Ok(Value::Polynomial(Rc::new(self.polynomial(value, ring, at)?)))
    }

    fn divide_by(&self, polynomial: &mut Polynomial, divisor: &BigInt, at: usize) -> Known<()> {
        let reason = match self.field(polynomial.ring) {
            _ if divisor.is_one() => return Ok(()),
            field if field.inverts(divisor) => {
                return Ok(polynomial.scale(&BigInt::one(), divisor, self.settings.budget)?);
            }
            _ if divisor.is_zero() => {
                ReadError::invalid("this is divided by zero").advise("divide only by a nonzero number")
            }
            Field::Of(prime) => {
                ReadError::invalid(format!("this is divided by a multiple of the characteristic {prime}"))
                    .advise("clear the denominator")
                    .remedy(Remedy::ChooseCharacteristic)
            }
            _ => ReadError::invalid("this is divided by a number that may have no inverse here")
                .remedy(Remedy::ChooseCharacteristic),
        };
        Err(reason.at(at).into())
    }

    /// The result of arithmetic on plain numbers, which some systems do in machine words.
    fn checked(&self, number: BigRational, at: usize) -> Known {
        if self.dialect.integer_bits.is_some_and(|bits| number.is_integer() && number.numer().bits() > bits) {
            return Err(
                Unknown::new(at, "this overflows the plain integers of the system").advise("write the number out")
            );
        }
        Ok(Value::Number(Rc::new(number)))
    }

    /// Charges for arithmetic on two numbers. Fractions need a gcd, which is quadratic.
    fn charge_numbers(&self, a: &BigRational, b: &BigRational) -> Known<()> {
        let size = [a.numer(), a.denom(), b.numer(), b.denom()].iter().map(|part| words(part.bits())).sum::<usize>();
        self.charge(size.saturating_sub(4), size.saturating_mul(GCD_STEPS))
    }

    /// The sum of `summands`, and of `start` if there is one.
    pub(super) fn sum(&mut self, summands: &[(bool, usize, Expr<'a>)], start: Option<Value>) -> Known {
        let budget = self.settings.budget;
        let values = all_known(summands.iter().map(|summand| self.evaluate(&summand.2)), budget)?;
        let is_term = |value: &Value| matches!(value, Value::Polynomial(polynomial) if polynomial.terms.len() == 1);
        if let [_, (_, sign, _), ..] = summands
            && self.system() == System::Plain
            && summands
                .iter()
                .zip(&values)
                .all(|((is_negative, _, expr), value)| !is_negative && is_bracketed(expr) && is_term(value))
        {
            return Err(Unknown::new(*sign, "this could be a sum of polynomials or of ideals")
                .advise("leave out the brackets, or list the generators with commas"));
        }
        if let Some(&(_, at, _)) = summands.iter().find(|summand| summand.0)
            && let Some(ideal) = values.iter().find(|value| self.acts_as_ideal(value))
        {
            return Err(not_computed("difference", at, [ideal, ideal]).of_sort(Sort::Ideal));
        }
        let mut total = start;
        for (&(is_negative, at, _), value) in summands.iter().zip(values) {
            check_cancelled(self.settings.budget)?;
            let value = if is_negative { self.negate(value, at)? } else { value };
            total = Some(match total {
                Some(total) => self.add(total, value, at)?,
                None => value,
            });
        }
        Ok(total.unwrap_or_else(|| Value::integer(0)))
    }

    fn negate(&mut self, value: Value, at: usize) -> Known {
        match value {
            Value::Number(number) => Ok(Value::Number(Rc::new(-&*number))),
            Value::Polynomial(ref polynomial) => {
                let ring = polynomial.ring;
                let mut polynomial = self.polynomial(value, ring, at)?;
                polynomial.terms.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
                Ok(Value::Polynomial(Rc::new(polynomial)))
            }
            _ => Err(not_computed("difference", at, [&value, &value])),
        }
    }

    /// Whether `value` is an ideal, or stands for one in arithmetic as `(x, y)` does on paper.
    fn acts_as_ideal(&self, value: &Value) -> bool {
        match value {
            Value::List(list) => {
                list.bracket == Bracket::Angle
                    || (list.bracket == Bracket::Round && matches!(self.system(), System::Plain | System::Macaulay2))
            }
            _ => matches!(value, Value::Ideal(_)),
        }
    }

    /// Whether one of the two is an ideal, and the other an ideal or a polynomial.
    fn is_ideal_arithmetic(&self, operands: [&Value; 2]) -> bool {
        let fits =
            |value: &&Value| self.acts_as_ideal(value) || matches!(value, Value::Number(_) | Value::Polynomial(_));
        operands.iter().all(fits) && operands.iter().any(|value| self.acts_as_ideal(value))
    }

    pub(super) fn add(&mut self, left: Value, right: Value, at: usize) -> Known {
        match (&left, &right, self.ring_of(&left).or(self.ring_of(&right))) {
            (Value::Number(a), Value::Number(b), _) => {
                self.charge_numbers(a, b).and_then(|()| self.checked(&**a + &**b, at))
            }
            (Value::Number(_) | Value::Polynomial(_), Value::Number(_) | Value::Polynomial(_), Some(ring)) => {
                let (mut sum, other) = (self.polynomial(left, ring, at)?, self.polynomial(right, ring, at)?);
                if sum.terms.len() < 2 {
                    sum.at = at;
                }
                sum.add(other, self.settings.budget)?;
                Ok(Value::Polynomial(Rc::new(sum)))
            }
            (Value::Order(a), Value::Order(b), _) if a.len() + b.len() < 64 => {
                Ok(Value::Order([&a[..], b].concat().into()))
            }
            (Value::List(a), Value::List(b), _) if self.system() == System::Sage => {
                self.store(size_of_val(&a.items[..]) + size_of_val(&b.items[..]))?;
                Ok(Value::list(a.bracket, [&a.items[..], &b.items].concat(), a.at))
            }
            _ if self.is_ideal_arithmetic([&left, &right]) => self.ideal_sum([left, right], at),
            _ => Err(not_computed("sum", at, [&left, &right])),
        }
    }

    pub(super) fn multiply(&mut self, left: Value, right: Value, at: usize) -> Known {
        match (&left, &right, self.ring_of(&left).or(self.ring_of(&right))) {
            (Value::Number(a), Value::Number(b), _) => {
                self.charge_numbers(a, b).and_then(|()| self.checked(&**a * &**b, at))
            }
            (Value::Polynomial(a), Value::Polynomial(b), Some(ring)) if a.ring == b.ring => {
                Ok(Value::Polynomial(Rc::new(a.times(b, self.arithmetic(ring))?)))
            }
            (Value::Number(_) | Value::Polynomial(_), Value::Number(_) | Value::Polynomial(_), Some(ring)) => {
                let (a, b) = (self.polynomial(left, ring, at)?, self.polynomial(right, ring, at)?);
                Ok(Value::Polynomial(Rc::new(a.times(&b, self.arithmetic(ring))?)))
            }
            (Value::Ring(ring), other @ (Value::List(_) | Value::Polynomial(_) | Value::Generators(_)), _)
            | (other @ (Value::List(_) | Value::Polynomial(_) | Value::Generators(_)), Value::Ring(ring), _) => {
                self.ideal_of(Some(*ring), std::slice::from_ref(other), at)
            }
            _ if self.is_ideal_arithmetic([&left, &right]) => self.ideal_product([left, right], at),
            _ => Err(not_computed("product", at, [&left, &right])),
        }
    }

    fn divide(&mut self, left: Value, right: Value, join: Join, at: usize) -> Known {
        let (numerator, denominator) = match (&left, &right) {
            (Value::Field(Field::Integers(0)), _) if let Some(modulus) = right.as_integer() => {
                return Ok(Value::Field(Field::residues(modulus)));
            }
            (Value::Ring(_), _) => {
                return Err(Unknown::new(
                    at.saturating_sub(1),
                    "found `/`, which makes a quotient, and not a polynomial ring",
                )
                .of_sort(Sort::Ring));
            }
            (Value::Number(_) | Value::Polynomial(_), Value::Number(number)) => {
                (number.numer().clone(), number.denom().clone())
            }
            (Value::Number(_) | Value::Polynomial(_), Value::Polynomial(divisor)) => match divisor.constant() {
                Some(constant) => (constant, divisor.denominator.clone()),
                None => return Err(Unknown::new(at, "a polynomial can be divided only by a nonzero number")),
            },
            _ => return Err(not_computed("quotient", at, [&left, &left])),
        };
        match (&left, self.ring_of(&left).or(self.ring_of(&right))) {
            (Value::Number(number), None) if !numerator.is_zero() => {
                let divisor = BigRational::new_raw(numerator, denominator);
                self.charge_numbers(number, &divisor)?;
                // The quotient is in lowest terms, so this is the last chance to see the characteristic in the divisor.
                if self.field(self.current).modulus().is_some() && !(&**number / &divisor).is_integer() {
                    self.polynomial(Value::Number(Rc::new(divisor.recip())), self.current, at)?;
                }
                let quotient = &**number / &divisor;
                if self.system() == System::Singular
                    && join == Join::Divide
                    && number.is_integer()
                    && divisor.is_integer()
                    && !quotient.is_integer()
                {
                    return Err(Unknown::new(at, "Singular drops the remainder here")
                        .advise("write a fraction without spaces or brackets, like 1/2"));
                }
                Ok(Value::Number(Rc::new(quotient)))
            }
            (_, ring) => {
                let mut quotient = self.polynomial(left, ring.unwrap_or(self.current), at)?;
                self.divide_by(&mut quotient, &numerator, at)?;
                quotient.scale(&denominator, &BigInt::one(), self.settings.budget)?;
                Ok(Value::Polynomial(Rc::new(quotient)))
            }
        }
    }

    /// A product. In `ideal vars R * x`, a function takes all that follows it up to the next operator.
    pub(super) fn product(&mut self, factors: &[(Join, Expr<'a>)]) -> Known {
        let (mut joins, mut values) = (Vec::with_capacity(factors.len()), Vec::with_capacity(factors.len()));
        let mut rest = factors;
        while let Some(((join, expr), after)) = rest.split_first() {
            check_cancelled(self.settings.budget)?;
            let is_juxtaposed = |factor: &&(Join, Expr<'a>)| matches!(factor.0, Join::Touch | Join::Space);
            let is_call = after.first().is_some_and(|next| is_juxtaposed(&next))
                && expr.name().is_some_and(|name| !self.is_factor(name));
            let (argument, after) =
                after.split_at(if is_call { after.iter().take_while(is_juxtaposed).count() } else { 0 });
            self.step().notation.has_products |= *join == Join::Times
                && !joins.is_empty()
                && self.source[..expr.at].trim_end().ends_with(|c: char| !c.is_ascii_digit());
            joins.push((*join, expr.at));
            values.push(if is_call { self.call_on(expr, argument) } else { self.evaluate(expr) });
            rest = after;
        }
        // A quotient is of the sort of what is divided.
        let sorts = joins.iter().zip(&values).filter(|(join, _)| !matches!(join.0, Join::Divide | Join::Other));
        let sort = sorts.map(|(_, value)| sort_of(value)).max().unwrap_or(Sort::Element);
        let sort = if sort == Sort::Ring && joins.iter().all(|join| join.0 == Join::Times) && joins.len() > 1 {
            Sort::Ideal
        } else {
            sort
        };
        let mut values = all_known(values, self.settings.budget).map_err(|unknown| unknown.of_sort(sort))?.into_iter();
        let (mut product, mut is_spaced) = (values.next().unwrap_or_else(|| Value::integer(1)), false);
        for ((join, at), value) in joins.into_iter().skip(1).zip(values) {
            check_cancelled(self.settings.budget)?;
            if let (Value::Polynomial(before), Value::Polynomial(factor)) = (&product, &value)
                && let ([(before, _)], [(factor, _)]) = (&before.terms[..], &factor.terms[..])
            {
                if join == Join::Space && !before.is_empty() && !factor.is_empty() {
                    (is_spaced, self.spaced) = (true, self.spaced.or(Some(at)));
                }
                if is_spaced
                    && factor.iter().any(|power| before.binary_search_by_key(&power.0, |power| power.0).is_ok())
                {
                    return Err(
                        Unknown::new(at, "this variable occurs twice in one product").advise("is a comma missing?")
                    );
                }
            }
            product = match join {
                Join::Divide | Join::Fraction => self.divide(product, value, join, at),
                Join::Other => Err(not_computed("remainder or quotient", at, [&product, &product])),
                _ => self.multiply(product, value, at),
            }?;
        }
        Ok(product)
    }

    fn exponent(&mut self, expr: &Expr<'a>) -> Known<Exponent> {
        if self.source[expr.at..].trim_start_matches(['{', '(', ' ']).starts_with('[') {
            return Err(Unknown::new(expr.at, "a Frobenius power is not computed"));
        }
        let value = self.evaluate(expr)?;
        match value.items() {
            [only] if let Some(natural) = only.as_integer().and_then(BigInt::to_biguint) => {
                Ok(to_exponent(natural, "this exponent").map_err(|error| Unknown::from(error).at(expr.at))?)
            }
            _ => Err(Unknown::expected(expr.at, "an exponent, which is a whole number from 0 up")),
        }
    }

    pub(super) fn power(&mut self, base: &Expr<'a>, exponent: &Expr<'a>) -> Known {
        self.step().notation.has_powers = true;
        let (at, power) = (base.at, self.exponent(exponent));
        // On paper `I^{(2)}` is a symbolic power.
        if self.system() == System::Plain && self.source[exponent.at..].starts_with("{(") {
            return Err(Unknown::new(exponent.at, "a symbolic power is not computed").of_sort(Sort::Ideal));
        }
        // In `xy^2` the exponent belongs to `y` alone.
        let word = self.free_word(base).filter(|word| {
            !self.is_variable(word) && word.split('_').next().is_some_and(|stem| stem.chars().count() > 1)
        });
        if let Some(word) = word {
            if self.dialect.powers_bind_to_terms
                && self.ring(self.current).known_variables().is_some()
                && word.matches(char::is_alphabetic).count() > 1
            {
                return Err(Unknown::new(
                    at,
                    format!("in Singular an exponent after {} applies to all of it", quoted(&word)),
                )
                .advise("write * between the variables"));
            }
            return self.word(&word, Some(power?), at);
        }
        // In `x(y + z)^2` it belongs to the bracket.
        let (factor, value) = match &base.node {
            Node::Apply(factor, group) if self.is_product(base, factor, group) => {
                (Some(self.evaluate(factor)), self.group(group, at))
            }
            _ => (None, self.evaluate(base)),
        };
        let sort = match (sort_of(&value), self.source[..exponent.at].trim_end().ends_with('*')) {
            // `R^2` is a module, and `R ** S` a ring.
            (Sort::Ring, false) => Sort::Other,
            (sort, _) => sort,
        };
        let raised = value.and_then(|value| self.raise(value, power?, at)).map_err(|unknown| unknown.of_sort(sort))?;
        factor.map_or(Ok(raised.clone()), |factor| self.multiply(factor?, raised, at))
    }

    pub(super) fn raise(&mut self, value: Value, exponent: Exponent, at: usize) -> Known {
        match (&value, self.ring_of(&value)) {
            (Value::Number(number), _) => {
                let exact = Arithmetic { modulus: None, budget: self.settings.budget };
                self.checked(
                    BigRational::new_raw(
                        integer_power(number.numer(), exponent, exact)?,
                        integer_power(number.denom(), exponent, exact)?,
                    ),
                    at,
                )
            }
            (Value::Polynomial(_), Some(ring)) => Ok(Value::Polynomial(Rc::new(
                self.polynomial(value, ring, at)?.power(exponent, self.arithmetic(ring))?,
            ))),
            _ if self.acts_as_ideal(&value) => self.ideal_power(value, exponent, at),
            _ => Err(not_computed("power", at, [&value, &value])),
        }
    }
}
