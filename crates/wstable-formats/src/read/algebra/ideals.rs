//! The ideals of an input: from generators, and by sums, products and powers.

use std::ops::Index;
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use wstable_core::Exponent;
use wstable_core::internal::check_cancelled;

use super::cost::{PRODUCT_STEPS, SHARE_STEPS, VISIT_STEPS};
use super::declaration::RingId;
use super::elements;
use super::matrix::Matrix;
use super::polynomial::{Polynomial, foresee_power};
use super::rings::Rings;
use super::value::{Ideal, Known, Part, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::limits::{check_list_size, check_nesting};
use crate::read::syntax::{EntryOrder, Numbering, System};

pub(crate) fn ambiguous_numbers(at: usize) -> ReadError {
    let message = "these numbers could be constants or exponents";
    ReadError::invalid(message).advise("write ideal(...) for constants, or [[...]] for exponents").at(at)
}

/// An ideal is known by its position here.
#[derive(Default)]
pub(crate) struct Ideals {
    all: Vec<Ideal>,
    /// For each quotient ring, the ideal that it is the quotient by.
    pub relations: HashMap<RingId, Known<usize>>,
}

impl Index<usize> for Ideals {
    type Output = Ideal;

    fn index(&self, ideal: usize) -> &Ideal {
        &self.all[ideal]
    }
}

/// All that is in some values and in their lists.
struct Flat {
    values: Vec<Value>,
    /// Whether the system takes them in this order.
    is_in_order: bool,
}

impl Flat {
    fn extend(&mut self, rings: &Rings<'_>, values: &[Value], depth: usize) -> Known<()> {
        check_nesting(depth / 2)?;
        rings.account.charge(values.len(), VISIT_STEPS)?;
        for value in values {
            let Value::List(list) = value else {
                self.is_in_order &= !matches!(value, Value::Ideal(_) | Value::Generators(_));
                self.values.push(value.clone());
                check_list_size(self.values.len(), 0)?;
                continue;
            };
            let is_row = list.items.len() > 1 && list.items.iter().all(|item| item.as_natural().is_some());
            if is_row && depth > 0 && list.items.iter().any(|item| item.as_natural() > Some(1)) {
                return Err(ambiguous_numbers(list.at).into());
            }
            if !value.is_matrix() || list.depth == 1 || (list.depth == 2 && list.items.len() == 1) {
                self.extend(rings, &list.items, depth + 1)?;
                continue;
            }
            let start = self.values.len();
            self.extend(rings, &list.items, depth + 1)?;
            match (rings.dialect.entry_order, Matrix::of(rings, value)) {
                (Some(EntryOrder::Rows), Ok(Some(_))) => {}
                (Some(EntryOrder::Columns), Ok(Some(matrix))) => {
                    drop(self.values.splice(start.., matrix.transposed().entries));
                }
                _ => self.is_in_order = false,
            }
        }
        Ok(())
    }
}

impl Ideals {
    fn add(&mut self, ring: RingId, parts: Vec<Part>, is_numbered: bool) -> usize {
        self.all.push(Ideal { ring, parts, is_numbered });
        self.all.len() - 1
    }

    /// The same ideal, with generators that are not numbered as before.
    pub(crate) fn renumbered(&mut self, ideal: usize) -> usize {
        self.add(self[ideal].ring, vec![Part::Ideal(ideal)], false)
    }

    /// What tells `known` from other values, and is the same for all names and bases of one ideal.
    pub(crate) fn identity(&self, known: &Known) -> Option<(Sort, usize)> {
        Some(match known {
            &Ok(Value::Ideal(mut ideal) | Value::Generators(mut ideal)) => {
                while let [Part::Ideal(earlier)] = self[ideal].parts[..] {
                    ideal = earlier;
                }
                (Sort::Ideal, ideal)
            }
            Ok(Value::List(list)) => (Sort::Element, Rc::as_ptr(list).addr()),
            Ok(_) => return None,
            Err(unknown) => (Sort::Any, unknown.reason.offset()?),
        })
    }

    pub(crate) fn ring_of(&self, value: &Value) -> Option<RingId> {
        match value {
            Value::Polynomial(polynomial) => Some(polynomial.ring),
            Value::Ideal(ideal) | Value::Generators(ideal) | Value::Cokernel(ideal) => Some(self[*ideal].ring),
            Value::Monomials(batch) => Some(batch.ring),
            _ => None,
        }
    }

    /// The ideal that `known` is, or is the quotient by.
    pub(crate) fn subject(&self, known: &Known) -> Option<Known<usize>> {
        match known {
            Ok(Value::Ideal(ideal) | Value::Generators(ideal) | Value::Cokernel(ideal)) => Some(Ok(*ideal)),
            Ok(Value::Ring(ring)) => self.relations.get(ring).cloned(),
            Err(unknown) if matches!(unknown.sort, Sort::Ideal | Sort::Generators) => Some(Err(unknown.clone())),
            _ => None,
        }
    }

    /// The polynomials and batches of an ideal. Those of a summand come once, however often it was added.
    pub(crate) fn parts(&self, ideal: usize) -> Vec<&Part> {
        let (mut parts, mut seen, mut waiting) = (Vec::new(), HashSet::new(), vec![self[ideal].parts.iter()]);
        while let Some(innermost) = waiting.last_mut() {
            match innermost.next() {
                Some(Part::Ideal(inner)) => waiting.extend(seen.insert(*inner).then(|| self[*inner].parts.iter())),
                Some(part) => parts.push(part),
                None => drop(waiting.pop()),
            }
        }
        parts
    }

    pub(crate) fn generators(&self, rings: &Rings<'_>, ideal: usize) -> Known<Vec<Rc<Polynomial>>> {
        let mut generators = Vec::new();
        for part in self.parts(ideal) {
            match part {
                Part::Polynomial(polynomial) => generators.push(Rc::clone(polynomial)),
                Part::Monomials(batch) => generators.extend(elements::products(rings, batch)?),
                Part::Ideal(_) => {}
            }
        }
        rings.account.charge(generators.len(), SHARE_STEPS)?;
        Ok(generators)
    }

    /// The ideal that all in `values` generate, in `ring` if that is named.
    pub(crate) fn generated_by(
        &mut self,
        rings: &Rings<'_>,
        ring: Option<RingId>,
        values: &[Value],
        at: usize,
    ) -> Known<usize> {
        let mut flat = Flat { values: Vec::with_capacity(values.len()), is_in_order: true };
        flat.extend(rings, values, 0).map_err(|unknown| unknown.of_sort(Sort::Ideal))?;
        let ring = ring.or_else(|| flat.values.iter().find_map(|value| self.ring_of(value))).unwrap_or(rings.current);
        let parts: Known<Vec<Part>> = flat.values.into_iter().map(|value| self.part(rings, ring, value, at)).collect();
        let parts = parts.map_err(|unknown| unknown.of_sort(Sort::Ideal))?;
        rings.account.store(size_of_val(&parts[..]))?;
        let is_numbered = match rings.dialect.numbering {
            // In one variable, a system may keep only the gcd.
            Numbering::AsWritten => rings.dialect.system != System::Sage || rings[ring].count() > 1 || parts.len() < 2,
            Numbering::UnlessZero => !parts.iter().any(|part| is_zero(rings, part)),
            Numbering::Unknown => false,
        };
        Ok(self.add(ring, parts, flat.is_in_order && is_numbered))
    }

    fn part(&self, rings: &Rings<'_>, ring: RingId, value: Value, at: usize) -> Known<Part> {
        match (self.ring_of(&value), value) {
            // Sage finds the variables of the same names.
            (Some(other), Value::Polynomial(polynomial))
                if other != ring
                    && rings.dialect.system == System::Sage
                    && rings.field(other).is_like(rings.field(ring))
                    && rings[other].known_variables().is_some() =>
            {
                Ok(Part::Polynomial(Rc::new(Polynomial { ring, ..Rc::unwrap_or_clone(polynomial) })))
            }
            (Some(other), _) if other != ring => Err(match &rings[other].variables {
                Err(reason) => reason.clone().into(),
                Ok(_) => Unknown::new(at, "this mixes the variables of two rings"),
            }),
            (_, Value::Polynomial(polynomial)) => Ok(Part::Polynomial(polynomial)),
            (_, Value::Monomials(batch)) => Ok(Part::Monomials(batch)),
            (_, Value::Ideal(ideal) | Value::Generators(ideal)) => Ok(Part::Ideal(ideal)),
            (_, Value::Rows(_)) => Err(ambiguous_numbers(at).into()),
            (_, value) => Ok(Part::Polynomial(Rc::new(elements::polynomial(rings, value, ring, at)?))),
        }
    }

    /// The ideal of generators that were computed, in no order that the system shares.
    pub(crate) fn computed(
        &mut self,
        rings: &Rings<'_>,
        ring: RingId,
        generators: Vec<Rc<Polynomial>>,
    ) -> Known<usize> {
        rings.account.store(generators.iter().map(|generator| generator.bytes()).fold(0, usize::saturating_add))?;
        Ok(self.add(ring, generators.into_iter().map(Part::Polynomial).collect(), false))
    }

    pub(super) fn sum(&mut self, rings: &Rings<'_>, summands: &[Value; 2], at: usize) -> Known<usize> {
        let sum = self.generated_by(rings, None, summands, at)?;
        self.all[sum].is_numbered = false;
        Ok(sum)
    }

    pub(super) fn product(&mut self, rings: &Rings<'_>, [left, right]: [Value; 2], at: usize) -> Known<usize> {
        let ring =
            left.items().iter().chain(right.items()).find_map(|value| self.ring_of(value)).unwrap_or(rings.current);
        let left = self.generated_by(rings, Some(ring), &[left], at)?;
        let right = self.generated_by(rings, Some(ring), &[right], at)?;
        let products = products(rings, &self.generators(rings, left)?, &self.generators(rings, right)?, ring)?;
        self.computed(rings, ring, products)
    }

    pub(super) fn power(&mut self, rings: &Rings<'_>, base: Value, exponent: Exponent, at: usize) -> Known<usize> {
        let base = self.generated_by(rings, None, &[base], at)?;
        let ring = self[base].ring;
        let mut power = vec![Rc::new(elements::polynomial(rings, Value::integer(1), ring, at)?)];
        let generators = products(rings, &power, &self.generators(rings, base)?, ring)?;
        if generators.len() < 2 && exponent > 0 {
            let raise =
                |only| Ok(Rc::new(Polynomial::power(Rc::unwrap_or_clone(only), exponent, rings.arithmetic(ring))?));
            power = generators.into_iter().map(raise).collect::<Known<_>>()?;
        } else {
            foresee_power(generators.iter().map(|generator| &generator.terms[0].0), exponent, 0, rings.account.budget)?;
            for _ in 0..exponent {
                power = products(rings, &power, &generators, ring)?;
            }
        }
        self.computed(rings, ring, power)
    }
}

fn is_zero(rings: &Rings<'_>, part: &Part) -> bool {
    let Part::Polynomial(generator) = part else { return false };
    generator.terms.len() != 1
        && Polynomial::clone(generator).merged(rings.field(generator.ring).modulus()).terms.is_empty()
}

/// All different products.
fn products(
    rings: &Rings<'_>,
    left: &[Rc<Polynomial>],
    right: &[Rc<Polynomial>],
    ring: RingId,
) -> Known<Vec<Rc<Polynomial>>> {
    rings.account.charge(left.len().saturating_mul(right.len()), PRODUCT_STEPS)?;
    let (mut seen, mut products, mut bytes) = (HashSet::new(), Vec::new(), 0);
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        check_cancelled(rings.account.budget)?;
        let product = a.times(b, rings.arithmetic(ring))?;
        if !product.terms.is_empty() && seen.insert(product.terms.clone()) {
            // Once in each collection, and once more as they grow.
            bytes = product.bytes().saturating_mul(3).saturating_add(bytes);
            rings.account.check_room(bytes)?;
            check_list_size(products.len(), 0)?;
            products.push(Rc::new(product));
        }
    }
    Ok(products)
}
