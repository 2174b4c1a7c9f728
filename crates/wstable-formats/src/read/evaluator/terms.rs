//! Sums, products and powers.

use num_bigint::BigInt;
use wstable_core::Exponent;
use wstable_core::internal::{check_cancelled, to_exponent};

use super::expressions::Evaluator;
use crate::read::algebra::{Field, Known, Sort, Unknown, Value, all_known, elements, not_computed, sort_of};
use crate::read::error::quoted;
use crate::read::functions::Call;
use crate::read::scope::Function;
use crate::read::syntax::{Bracket, Expr, Join, Node, Operator, System};

/// Whether `expr` is one thing in round brackets, or a power of that.
fn is_bracketed(expr: &Expr<'_>) -> bool {
    match &expr.node {
        Node::Group(group) => group.bracket == Bracket::Round,
        Node::Infix(_, pair) => is_bracketed(&pair[0]),
        _ => false,
    }
}

/// The sort of a product whose factors have these sorts. A quotient is of the sort of what is divided.
fn sort_of_product(joins: &[(Join, usize)], values: &[Known]) -> Sort {
    let factors =
        joins.iter().zip(values).filter(|(join, _)| !matches!(join.0, Join::Divide | Join::Other | Join::Stars));
    match factors.map(|(_, value)| sort_of(value)).max() {
        // What is unknown may be a function.
        Some(sort) if values[0].is_err() && joins.get(1).is_some_and(|join| join.0 == Join::Space) => {
            sort.max(Sort::Any)
        }
        Some(Sort::Answer) if joins.iter().any(|join| join.0 == Join::Stars) => Sort::Module,
        Some(Sort::Module) if matches!(values, [Ok(_), Err(_)]) && joins[1].0 == Join::Divide => Sort::Ideal,
        Some(Sort::Ring) if joins.len() > 1 && joins.iter().all(|join| join.0 == Join::Times) => Sort::Ideal,
        sort => sort.unwrap_or(Sort::Element),
    }
}

impl<'a> Evaluator<'_, 'a> {
    /// The sum of `summands`, and of `start` if there is one.
    pub(crate) fn sum(&mut self, summands: &[(bool, usize, Expr<'a>)], start: Option<Value>) -> Known {
        let budget = self.budget();
        let values = all_known(summands.iter().map(|summand| self.evaluate(&summand.2)), budget)?;
        let is_bracketed_term = |((is_negative, _, expr), value): (&(bool, usize, Expr<'a>), &Value)| {
            !is_negative
                && is_bracketed(expr)
                && matches!(value, Value::Polynomial(polynomial) if polynomial.terms.len() == 1)
        };
        if let [_, (_, sign, _), ..] = summands
            && self.state.system() == System::Plain
            && summands.iter().zip(&values).all(is_bracketed_term)
        {
            return Err(Unknown::new(*sign, "this could be a sum of polynomials or of ideals")
                .advise("leave out the brackets, or list the generators with commas"));
        }
        let algebra = &mut self.state.algebra;
        if let Some(&(_, at, _)) = summands.iter().find(|summand| summand.0)
            && let Some(other) = values.iter().find(|value| !value.is_element())
        {
            let unknown = not_computed("difference", at, [other, other]);
            return Err(if algebra.acts_as_ideal(other) { unknown.of_sort(Sort::Ideal) } else { unknown });
        }
        let mut total = start;
        for (&(is_negative, at, _), value) in summands.iter().zip(values) {
            check_cancelled(budget)?;
            let value = if is_negative { elements::negate(&algebra.rings, value, at)? } else { value };
            total = Some(match total {
                Some(total) => algebra.add(total, value, at)?,
                None => value,
            });
        }
        Ok(total.unwrap_or_else(|| Value::integer(0)))
    }

    /// The first factor of `factors`, and those after it. In `ideal vars R * x`, a function takes all that follows it
    /// up to the next operator.
    fn first_factor<'f>(&mut self, factors: &'f [(Join, Expr<'a>)]) -> (Known, &'f [(Join, Expr<'a>)]) {
        let (expr, rest) = (&factors[0].1, &factors[1..]);
        let is_call = rest.first().is_some_and(|next| next.0.is_juxtaposition())
            && expr.name().is_some_and(|name| !self.state.scope.is_factor(name, self.state.rings()));
        if !is_call {
            return (self.evaluate(expr), rest);
        }
        let length = rest.iter().take_while(|factor| factor.0.is_juxtaposition()).count();
        // Whoever writes `dim R/I` means the quotient.
        let last = &rest[length - 1].1;
        let last = if let Node::Infix(Operator::Power, pair) = &last.node { &pair[0] } else { last };
        let is_quotient = rest.get(length).is_some_and(|next| next.0 == Join::Divide)
            && matches!(expr.name().and_then(|name| self.state.function(name)), Some(Function::Asks(_)))
            && last
                .name()
                .and_then(|name| self.state.scope.assigned(name))
                .is_some_and(|binding| sort_of(&binding.value) == Sort::Ring);
        let (argument, rest) = rest.split_at(if is_quotient { rest.len() } else { length });
        (self.call_on(expr, argument), rest)
    }

    pub(super) fn product(&mut self, factors: &[(Join, Expr<'a>)]) -> Known {
        if let Some(quotient) = self.quotient_on_paper(factors) {
            return quotient;
        }
        let (mut joins, mut values) = (Vec::with_capacity(factors.len()), Vec::with_capacity(factors.len()));
        let mut rest = factors;
        while let [(join, expr), ..] = rest {
            check_cancelled(self.budget())?;
            self.state.scope.history.step().notation.has_products |= *join == Join::Times
                && !joins.is_empty()
                && self.state.source[..expr.at].trim_end().ends_with(|c: char| !c.is_ascii_digit());
            joins.push((*join, expr.at));
            let (value, after) = self.first_factor(rest);
            values.push(value);
            rest = after;
        }
        if let ([_, (Join::Divide | Join::Fraction, at), more @ ..], [Ok(Value::Ring(ring)), first, rest @ ..]) =
            (&joins[..], &values[..])
        {
            let mut divisor = first.clone();
            for (&(join, at), factor) in more.iter().zip(rest) {
                divisor = match join.is_juxtaposition() {
                    true => divisor.and_then(|divisor| self.joined(divisor, join, factor.clone()?, at)),
                    false => Err(Unknown::new(at, "this could be a part of the ideal or follow the quotient")
                        .advise("put the whole ideal in brackets")),
                };
            }
            let divisor = divisor.map(|divisor| vec![divisor]);
            return Ok(Value::Ring(self.state.algebra.quotient(*ring, divisor, "/", at.saturating_sub(1))));
        }
        // Macaulay2's `QQ{x, y}`, `QQ v` and `R{t}`.
        if let ([(_, at), (join, _), ..], [Ok(base), ..]) = (&joins[..], &values[..])
            && join.is_juxtaposition()
            && (matches!(base, Value::Field(_))
                || (base.sort() == Sort::Ring && self.state.system() == System::Macaulay2))
        {
            let field = if let Value::Field(field) = base { *field } else { Field::Unsure };
            return Ok(Value::Ring(self.state.declare(
                Err(Unknown::new(*at, "this ring is not understood")),
                field,
                *at,
            )));
        }
        let sort = sort_of_product(&joins, &values);
        let mut values = all_known(values, self.budget()).map_err(|unknown| unknown.of_sort(sort))?.into_iter();
        let (mut product, mut is_spaced) = (values.next().unwrap_or_else(|| Value::integer(1)), false);
        for ((join, at), value) in joins.into_iter().skip(1).zip(values) {
            check_cancelled(self.budget())?;
            if join == Join::Space && self.state.source[..at].trim_end_matches(' ').ends_with('\t') {
                return Err(
                    Unknown::new(at, "the tab before this could multiply or separate").advise("write * or a comma")
                );
            }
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
            product = self.joined(product, join, value, at)?;
        }
        Ok(product)
    }

    fn joined(&mut self, left: Value, join: Join, right: Value, at: usize) -> Known {
        match (join, &left) {
            (Join::Divide | Join::Fraction, _) => self.state.algebra.divide(left, right, join == Join::Fraction, at),
            (Join::Stars, _) if left.is_element() => {
                Err(Unknown::new(at.saturating_sub(2), "`**` is no power in this system").advise("write ^"))
            }
            (Join::Stars, _) => Err(not_computed("tensor product", at, [&left, &left])),
            (Join::Other, _) => Err(not_computed("remainder or quotient", at, [&left, &left])),
            (_, Value::Ring(_)) => self.unquoted(right).and_then(|right| self.state.algebra.multiply(left, right, at)),
            _ => self.state.algebra.multiply(left, right, at),
        }
    }

    /// `R/(x^2, y)` where no `R` is declared, and `K[x, y]/I` where `I` is explained afterwards.
    fn quotient_on_paper(&mut self, factors: &[(Join, Expr<'a>)]) -> Option<Known> {
        let [(_, first), (Join::Divide, second), rest @ ..] = factors else { return None };
        let is_free = |name: &&str| !self.state.scope.has(name) && !self.state.rings().is_variable(name);
        let ring_name = first.name().filter(|name| matches!(*name, "R" | "S" | "P")).filter(is_free);
        let ideal_name = second.name().filter(|name| matches!(*name, "I" | "J") && rest.is_empty()).filter(is_free);
        let is_ring = ring_name.is_some() || first.applied_to(Bracket::Square).is_some() || first.name().is_some();
        if ring_name.or(ideal_name).is_none()
            || !is_ring
            || self.state.scope.is_numeric(second)
            || !rest.iter().all(|factor| factor.0.is_juxtaposition())
        {
            return None;
        }
        let whole =
            if ring_name.is_some() { Ok(Value::Ring(self.state.rings().current)) } else { self.evaluate(first) };
        let ring = match whole {
            Ok(Value::Ring(ring)) => ring,
            Ok(other) => return Some(Err(not_computed("quotient", second.at, [&other, &other]))),
            unknown => return Some(unknown),
        };
        let divisor = match ideal_name {
            Some(name) => {
                self.state.unexplained = Some((name, ring));
                Err(Unknown::new(second.at, format!("{} has no value", quoted(name))))
            }
            None => self.product(&factors[1..]).map(|divisor| vec![divisor]),
        };
        Some(Ok(Value::Ring(self.state.algebra.quotient(ring, divisor, "/", second.at.saturating_sub(1)))))
    }

    fn exponent(&mut self, expr: &Expr<'a>) -> Known<Exponent> {
        if self.state.source[expr.at..].trim_start_matches(['{', '(', ' ']).starts_with('[') {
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
        self.state.scope.history.step().notation.has_powers = true;
        let (at, power) = (base.at, self.exponent(exponent));
        // On paper `I^{(2)}` is a symbolic power.
        if self.state.system() == System::Plain && self.state.source[exponent.at..].starts_with("{(") {
            return Err(Unknown::new(exponent.at, "a symbolic power is not computed").of_sort(Sort::Ideal));
        }
        // In `xy^2` the exponent belongs to `y` alone.
        let (word, rings) = (self.state.speller().free_word(base), self.state.rings());
        let is_long = |word: &String| word.split('_').next().is_some_and(|stem| stem.chars().count() > 1);
        if let Some(word) = word.filter(|word| is_long(word) && !rings.is_variable(word)) {
            if rings.dialect.powers_bind_to_terms
                && rings[rings.current].known_variables().is_some()
                && word.matches(char::is_alphabetic).count() > 1
            {
                let problem = format!("in Singular an exponent after {} applies to all of it", quoted(&word));
                return Err(Unknown::new(at, problem).advise("write * between the variables"));
            }
            return self.word(&word, Some(power?), at);
        }
        let (factor, value) = match &base.node {
            // In `x(y + z)^2` it belongs to the bracket.
            Node::Apply(factor, group) if self.state.speller().is_product(base, factor, group) => {
                (Some(self.evaluate(factor)), self.group(group, at))
            }
            _ => (None, self.raised_call(base).unwrap_or_else(|| self.evaluate(base))),
        };
        // A power of a ring is a module.
        let sort = Some(sort_of(&value)).filter(|&sort| sort != Sort::Ring).unwrap_or(Sort::Module);
        let raised = value
            .and_then(|value| self.state.algebra.raise(value, power?, at))
            .map_err(|unknown| unknown.of_sort(sort))?;
        match factor {
            Some(factor) => self.state.algebra.multiply(factor?, raised, at),
            None => Ok(raised),
        }
    }

    /// The value of `f(a)` in Macaulay2's `f(a)^2`, which is `f(a^2)`. It is known only if that comes to the same.
    fn raised_call(&mut self, base: &Expr<'a>) -> Option<Known> {
        let (callee, [argument]) =
            base.applied_to(Bracket::Round).filter(|_| self.state.system() == System::Macaulay2)?
        else {
            return None;
        };
        let (name, at) = (callee.name()?, base.at);
        let call = Call { function: self.state.function(name)?, name, is_method: false, at };
        let argument = self.evaluate(argument);
        let has_rows = matches!(&argument, Ok(Value::List(list)) if list.bracket == Bracket::Bars && list.depth > 1);
        Some(match call.function {
            Function::Ideal | Function::MonomialIdeal | Function::SameIdeal if !has_rows => {
                self.call(call, vec![argument])
            }
            Function::Determinant | Function::Sum | Function::Product => self.call(call, vec![argument]),
            _ => {
                let unknown =
                    Unknown::new(at, format!("Macaulay2 raises the argument before it calls {}", quoted(name)));
                let unknown = unknown.advise("put the call in brackets");
                if self.state.algebra.ideals.subject(&argument).is_some() {
                    self.state.scope.history.ask_unknown(unknown.clone(), at);
                }
                Err(unknown.of_sort(call.sort(&[argument])))
            }
        })
    }
}
