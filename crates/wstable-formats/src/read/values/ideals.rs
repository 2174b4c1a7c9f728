//! Ideals from generators, their sums, products and powers, and the long lists that generators come in.

use std::borrow::Cow;
use std::rc::Rc;

use hashbrown::HashSet;
use num_traits::One;
use wstable_core::Exponent;
use wstable_core::internal::check_cancelled;

use super::cost::{FACTOR_STEPS, PRODUCT_STEPS, SHARE_STEPS, VISIT_STEPS};
use super::evaluate::all_known;
use super::machine::Machine;
use super::polynomial::{Polynomial, foresee_power};
use super::ring::RingId;
use super::value::{Batch, Ideal, Known, Part, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::limits::{check_list_size, check_nesting};
use crate::read::syntax::{LongList, PLAIN, Parser, System};

pub(crate) fn ambiguous_numbers(at: usize) -> ReadError {
    let message = "these numbers could be constants or exponents";
    ReadError::invalid(message).advise("write ideal(...) for constants, or [[...]] for exponents").at(at)
}

impl<'a> Machine<'a> {
    /// The items that a long list stands for: one batch if every factor is a term of one ring, and else each product.
    pub(super) fn long_list(&mut self, list: &Rc<LongList>, at: usize) -> Known<Vec<Value>> {
        self.step().notation.has_products |= list.has_products;
        let budget = self.settings.budget;
        let spelled = |range: &std::ops::Range<usize>| {
            let mut parser = Parser::new(self.source, range.clone(), self.dialect);
            let expr = parser.only_value()?;
            self.evaluate(&expr)
        };
        let values: Vec<Value> = all_known(list.spellings.iter().map(spelled), budget)?;
        if let Some(ring) = values.iter().find_map(|value| self.ring_of(value)) {
            let is_unit_term = |factor: &Polynomial| matches!(&factor.terms[..], [(_, c)] if c.is_one() || self.field(ring).inverts(c));
            let term = |value: &Value| self.polynomial(value.clone(), ring, at).ok().filter(is_unit_term);
            if let Some(factors) = values.iter().map(term).collect() {
                return Ok(vec![Value::Monomials(Rc::new(Batch { ring, list: Rc::clone(list), factors }))]);
            }
        }
        let mut items = Vec::new();
        for product in list.products() {
            check_cancelled(self.settings.budget)?;
            let (first, mut rest) = (values[product[0] as usize].clone(), product[1..].iter());
            items.push(
                rest.try_fold(first, |product, &factor| self.multiply(product, values[factor as usize].clone(), at))?,
            );
            check_list_size(items.len(), 0)?;
        }
        Ok(items)
    }

    fn batch_polynomials(&self, batch: &Batch) -> Known<Vec<Rc<Polynomial>>> {
        let (mut polynomials, factors) = (Vec::new(), &batch.factors);
        for block in &batch.list.blocks {
            self.charge(block.factors.len(), FACTOR_STEPS)?;
            for product in block.products() {
                let (first, mut rest) = (factors[product[0] as usize].clone(), product[1..].iter());
                polynomials.push(Rc::new(rest.try_fold(first, |product, &factor| {
                    product.times(&factors[factor as usize], self.arithmetic(batch.ring))
                })?));
            }
        }
        Ok(polynomials)
    }

    /// `items` with the products of each batch in its place.
    pub(super) fn spread<'v>(&self, items: &'v [Value]) -> Known<Cow<'v, [Value]>> {
        self.charge(items.len(), 1)?;
        if !items.iter().any(|item| matches!(item, Value::Monomials(_) | Value::Rows(_))) {
            return Ok(items.into());
        }
        let mut spread = Vec::new();
        for item in items {
            match item {
                Value::Monomials(batch) => {
                    spread.extend(self.batch_polynomials(batch)?.into_iter().map(Value::Polynomial));
                }
                Value::Rows(_) => {
                    return Err(ReadError::invalid("the entries of so long a table are not followed").into());
                }
                _ => spread.push(item.clone()),
            }
        }
        Ok(spread.into())
    }

    /// The polynomials and batches of an ideal. Those of a summand come once, however often it was added.
    pub(crate) fn parts(&self, ideal: usize) -> Vec<&Part> {
        let (mut parts, mut seen, mut waiting) = (Vec::new(), HashSet::new(), vec![self.ideals[ideal].parts.iter()]);
        while let Some(innermost) = waiting.last_mut() {
            match innermost.next() {
                Some(Part::Ideal(inner)) => {
                    waiting.extend(seen.insert(*inner).then(|| self.ideals[*inner].parts.iter()));
                }
                Some(part) => parts.push(part),
                None => drop(waiting.pop()),
            }
        }
        parts
    }

    pub(super) fn generators(&self, ideal: usize) -> Known<Vec<Rc<Polynomial>>> {
        let mut generators = Vec::new();
        for part in self.parts(ideal) {
            match part {
                Part::Polynomial(polynomial) => generators.push(Rc::clone(polynomial)),
                Part::Monomials(batch) => generators.extend(self.batch_polynomials(batch)?),
                Part::Ideal(_) => {}
            }
        }
        self.charge(generators.len(), SHARE_STEPS).map(|()| generators)
    }

    pub(super) fn new_ideal(&mut self, ring: RingId, parts: Vec<Part>, is_numbered: bool) -> usize {
        self.ideals.push(Ideal { ring, parts, is_numbered });
        self.ideals.len() - 1
    }

    /// Appends all that is in `values` and in their lists and strings.
    fn flatten(&mut self, values: &[Value], depth: usize, flat: &mut Vec<Value>) -> Known<()> {
        check_nesting(depth / 2)?;
        self.charge(values.len(), VISIT_STEPS)?;
        for value in values {
            match value {
                Value::List(list) => {
                    let is_row = list.items.len() > 1 && list.items.iter().all(|item| item.as_natural().is_some());
                    if is_row && depth > 0 && list.items.iter().any(|item| item.as_natural() > Some(1)) {
                        return Err(ambiguous_numbers(list.at).into());
                    }
                    self.flatten(&list.items, depth + 1, flat)?;
                }
                Value::Text(text, at) => {
                    let inside = at + 1..at + 1 + text.len();
                    if self.source.get(inside.clone()) != Some(text) {
                        return Err(Unknown::expected(*at, "a polynomial"));
                    }
                    self.charge(text.len(), VISIT_STEPS)?;
                    let list = Parser::new(self.source, inside, &PLAIN).watching(self.settings.budget).only_value()?;
                    let value = self.evaluate(&list)?;
                    self.flatten(value.items(), depth + 2, flat)?;
                }
                _ => flat.push(value.clone()),
            }
            check_list_size(flat.len(), 0)?;
        }
        Ok(())
    }

    pub(super) fn ideal_of(&mut self, ring: Option<RingId>, values: &[Value], at: usize) -> Known {
        self.generated_by(ring, values, at).map(Value::Ideal)
    }

    /// The position of the ideal that all in `values` generate, in `ring` if that is named.
    pub(crate) fn generated_by(&mut self, ring: Option<RingId>, values: &[Value], at: usize) -> Known<usize> {
        let mut flat = Vec::with_capacity(values.len());
        self.flatten(values, 0, &mut flat).map_err(|unknown| unknown.of_sort(Sort::Ideal))?;
        let ring = ring.or_else(|| flat.iter().find_map(|value| self.ring_of(value))).unwrap_or(self.current);
        let is_numbered = flat.iter().all(|value| !matches!(value, Value::Ideal(_) | Value::Generators(_)));
        let part = |value: Value| match (self.ring_of(&value), value) {
            // Sage finds the variables of the same names.
            (Some(other), Value::Polynomial(polynomial))
                if other != ring
                    && self.system() == System::Sage
                    && self.field(other) == self.field(ring)
                    && self.ring(other).known_variables().is_some() =>
            {
                Ok(Part::Polynomial(Rc::new(Polynomial { ring, ..Rc::unwrap_or_clone(polynomial) })))
            }
            (Some(other), _) if other != ring => Err(self
                .ring(other)
                .variables
                .clone()
                .err()
                .map_or_else(|| Unknown::new(at, "this mixes the variables of two rings"), Unknown::from)),
            (_, Value::Polynomial(polynomial)) => Ok(Part::Polynomial(polynomial)),
            (_, Value::Monomials(batch)) => Ok(Part::Monomials(batch)),
            (_, Value::Ideal(ideal) | Value::Generators(ideal)) => Ok(Part::Ideal(ideal)),
            (_, Value::Rows(_)) => Err(ambiguous_numbers(at).into()),
            (_, value) => Ok(Part::Polynomial(Rc::new(self.polynomial(value, ring, at)?))),
        };
        let parts =
            flat.into_iter().map(part).collect::<Known<Vec<Part>>>().map_err(|unknown| unknown.of_sort(Sort::Ideal))?;
        self.store(size_of_val(&parts[..]))?;
        Ok(self.new_ideal(ring, parts, is_numbered))
    }

    pub(super) fn ideal_sum(&mut self, summands: [Value; 2], at: usize) -> Known {
        let sum = self.ideal_of(None, &summands, at)?;
        self.ideals.last_mut().into_iter().for_each(|ideal| ideal.is_numbered = false);
        Ok(sum)
    }

    /// All different products.
    fn products(&self, left: &[Rc<Polynomial>], right: &[Rc<Polynomial>], ring: RingId) -> Known<Vec<Rc<Polynomial>>> {
        self.charge(left.len().saturating_mul(right.len()), PRODUCT_STEPS)?;
        let (mut seen, mut products, mut bytes) = (HashSet::new(), Vec::new(), 0);
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            check_cancelled(self.settings.budget)?;
            let product = a.times(b, self.arithmetic(ring))?;
            if !product.terms.is_empty() && seen.insert(product.terms.clone()) {
                // Once in each collection, and once more as they grow.
                bytes = product.bytes().saturating_mul(3).saturating_add(bytes);
                self.check_room(bytes)?;
                check_list_size(products.len(), 0)?;
                products.push(Rc::new(product));
            }
        }
        Ok(products)
    }

    fn computed_ideal(&mut self, ring: RingId, generators: Vec<Rc<Polynomial>>) -> Known {
        self.store(generators.iter().map(|generator| generator.bytes()).fold(0, usize::saturating_add))?;
        Ok(Value::Ideal(self.new_ideal(ring, generators.into_iter().map(Part::Polynomial).collect(), false)))
    }

    pub(super) fn ideal_product(&mut self, [left, right]: [Value; 2], at: usize) -> Known {
        let ring = [&left, &right]
            .into_iter()
            .flat_map(Value::items)
            .find_map(|value| self.ring_of(value))
            .unwrap_or(self.current);
        let (left, right) = (self.generated_by(Some(ring), &[left], at)?, self.generated_by(Some(ring), &[right], at)?);
        let products = self.generators(left).and_then(|left| self.products(&left, &self.generators(right)?, ring));
        products
            .and_then(|products| self.computed_ideal(ring, products))
            .map_err(|unknown| unknown.of_sort(Sort::Ideal))
    }

    pub(super) fn ideal_power(&mut self, base: Value, exponent: Exponent, at: usize) -> Known {
        let base = self.generated_by(None, &[base], at)?;
        let ring = self.ideals[base].ring;
        let mut power = vec![Rc::new(self.polynomial(Value::integer(1), ring, at)?)];
        let generators = self.products(&power, &self.generators(base)?, ring)?;
        if generators.len() < 2 && exponent > 0 {
            let raise =
                |only: Rc<Polynomial>| Ok(Rc::new(Rc::unwrap_or_clone(only).power(exponent, self.arithmetic(ring))?));
            power = generators.into_iter().map(raise).collect::<Known<_>>()?;
        } else {
            foresee_power(generators.iter().map(|generator| &generator.terms[0].0), exponent, 0, self.settings.budget)?;
            for _ in 0..exponent {
                power = self.products(&power, &generators, ring)?;
            }
        }
        self.computed_ideal(ring, power)
    }
}
