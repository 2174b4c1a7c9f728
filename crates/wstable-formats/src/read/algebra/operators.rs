//! The operators, on values of every kind.

use std::rc::Rc;

use num_traits::One;
use wstable_core::Exponent;
use wstable_core::internal::check_cancelled;

use super::cost::{COPY_STEPS, ITEM_BYTES};
use super::declaration::RingId;
use super::elements;
use super::field::Field;
use super::ideals::Ideals;
use super::matrix::Matrix;
use super::polynomial::Polynomial;
use super::rings::Rings;
use super::value::{Batch, Known, Sort, Unknown, Value};
use crate::read::limits::check_list_size;
use crate::read::syntax::{Bracket, LongList, Operator, System};

/// A range or a repetition may be no longer.
const LONGEST_RANGE: u64 = 1 << 16;

pub(crate) struct Algebra<'a> {
    pub rings: Rings<'a>,
    pub ideals: Ideals,
}

pub(crate) fn not_computed(what: &str, at: usize, operands: [&Value; 2]) -> Unknown {
    let sort = operands.map(Value::sort).into_iter().fold(Sort::Element, Sort::max);
    Unknown::new(at, format!("this {what} is not computed")).of_sort(sort)
}

/// The kind of list that is made of `left` and `right`.
fn joined_bracket(left: &Value, right: &Value) -> Bracket {
    match (left, right) {
        (_, Value::List(list)) if list.bracket == Bracket::Unnumbered => list.bracket,
        (Value::List(list), _) => list.bracket,
        _ => Bracket::Round,
    }
}

fn ideal(position: Known<usize>) -> Known {
    position.map(Value::Ideal).map_err(|unknown| unknown.of_sort(Sort::Ideal))
}

impl<'a> Algebra<'a> {
    pub(crate) fn new(rings: Rings<'a>) -> Self {
        Self { rings, ideals: Ideals::default() }
    }

    fn system(&self) -> System {
        self.rings.dialect.system
    }

    /// The ideal that all in `values` generate, in `ring` if that is named.
    pub(crate) fn ideal(&mut self, ring: Option<RingId>, values: &[Value], at: usize) -> Known {
        ideal(self.ideals.generated_by(&self.rings, ring, values, at))
    }

    /// The ring `ring` modulo what `divisors` generate. It is no polynomial ring, but has an ideal of one to offer.
    pub(crate) fn quotient(&mut self, ring: RingId, divisors: Known<Vec<Value>>, sign: &str, at: usize) -> RingId {
        let beneath =
            self.rings[ring].clone().obscured(Unknown::new(at, format!("`{sign}` makes this ring a quotient")).reason);
        let relations = match self.ideals.relations.contains_key(&ring) {
            true => Err(Unknown::new(at, "a quotient of a quotient is not computed")),
            false => divisors.and_then(|values| self.ideals.generated_by(&self.rings, Some(ring), &values, at)),
        };
        let quotient = self.rings.add(self.rings.declaration(Ok(beneath), self.rings[ring].field, at));
        self.ideals.relations.insert(quotient, relations.map_err(|unknown| unknown.of_sort(Sort::Ideal)));
        quotient
    }

    /// Whether `value` is an ideal, or stands for one in arithmetic as `(x, y)` does on paper.
    pub(crate) fn acts_as_ideal(&self, value: &Value) -> bool {
        match value {
            Value::List(list) if list.bracket == Bracket::Round => {
                matches!(self.system(), System::Plain | System::Macaulay2)
            }
            Value::List(list) => list.bracket == Bracket::Angle,
            _ => matches!(value, Value::Ideal(_)),
        }
    }

    /// Whether each of the two is an ideal or a polynomial.
    fn is_ideal_arithmetic(&self, operands: [&Value; 2]) -> bool {
        operands.iter().all(|value| self.acts_as_ideal(value) || value.is_element())
    }

    pub(crate) fn add(&mut self, left: Value, right: Value, at: usize) -> Known {
        let is_list = |value: &Value| matches!(value, Value::List(_) | Value::Generators(_)) && !value.is_matrix();
        let joins_lists = self.system() == System::Sage && is_list(&left) && is_list(&right);
        match (&left, &right) {
            _ if left.is_element() && right.is_element() => elements::add(&self.rings, left, right, at),
            (Value::Order(a), Value::Order(b)) if a.len() + b.len() < 64 => {
                Ok(Value::Order([&a[..], b].concat().into()))
            }
            (Value::List(a), Value::List(b)) if joins_lists => {
                self.rings.account.store(size_of_val(&a.items[..]) + size_of_val(&b.items[..]))?;
                Ok(Value::list(joined_bracket(&left, &right), [&a.items[..], &b.items].concat(), a.at))
            }
            _ if joins_lists => Ok(Value::Generators(self.ideals.sum(&self.rings, &[left, right], at)?)),
            _ if self.is_ideal_arithmetic([&left, &right]) => ideal(self.ideals.sum(&self.rings, &[left, right], at)),
            _ => Err(not_computed("sum", at, [&left, &right])),
        }
    }

    pub(crate) fn multiply(&mut self, left: Value, right: Value, at: usize) -> Known {
        match (&left, &right) {
            _ if left.is_element() && right.is_element() => elements::multiply(&self.rings, left, right, at),
            (Value::Ring(ring), other @ (Value::List(_) | Value::Polynomial(_) | Value::Generators(_)))
            | (other @ (Value::List(_) | Value::Polynomial(_) | Value::Generators(_)), Value::Ring(ring)) => {
                self.ideal(Some(*ring), std::slice::from_ref(other), at)
            }
            _ if self.is_ideal_arithmetic([&left, &right]) => {
                ideal(self.ideals.product(&self.rings, [left, right], at))
            }
            _ => Err(not_computed("product", at, [&left, &right])),
        }
    }

    /// `is_exact` if the sign is one that never drops a remainder.
    pub(crate) fn divide(&mut self, left: Value, right: Value, is_exact: bool, at: usize) -> Known {
        match (&left, &right) {
            _ if left.is_element() && right.is_element() => {
                elements::divide(&self.rings, left, &right, !is_exact && self.system() == System::Singular, at)
            }
            (Value::Field(Field::Integers(0)), _) if let Some(modulus) = right.as_integer() => {
                Ok(Value::Field(Field::residues(modulus)))
            }
            (&Value::Cokernel(free), &Value::Ideal(ideal))
                if self.ideals[free].parts.is_empty() && self.ideals[free].ring == self.ideals[ideal].ring =>
            {
                Ok(Value::Cokernel(ideal))
            }
            (&Value::Cokernel(relations), _) if self.is_ideal_arithmetic([&right, &right]) => {
                Ok(Value::Cokernel(self.ideals.sum(&self.rings, &[Value::Ideal(relations), right], at)?))
            }
            _ => Err(not_computed("quotient", at, [&left, &left])),
        }
    }

    pub(crate) fn raise(&mut self, value: Value, exponent: Exponent, at: usize) -> Known {
        match value {
            _ if value.is_element() => elements::raise(&self.rings, value, exponent, at),
            _ if self.acts_as_ideal(&value) => ideal(self.ideals.power(&self.rings, value, exponent, at)),
            Value::Ring(ring) if exponent == 1 && self.system() == System::Macaulay2 => {
                Ok(Value::Cokernel(self.ideals.computed(&self.rings, ring, Vec::new())?))
            }
            // A power of a ring is a module.
            Value::Ring(_) => Err(not_computed("power", at, [&value, &value]).of_sort(Sort::Module)),
            _ => Err(not_computed("power", at, [&value, &value])),
        }
    }

    /// A range, a repetition, or two lists or matrices joined. `None` if the system has no such thing.
    pub(crate) fn sequence(&self, operator: Operator, left: &Value, right: &Value, at: usize) -> Known<Option<Value>> {
        let repeated = |times: &Value, value: &Value| {
            times
                .as_natural()
                .filter(|&times| times <= LONGEST_RANGE)
                .map(|times| (0..times).map(|_| value.clone()).collect())
        };
        let range = || {
            let (first, last) = (left.as_natural()?, right.as_natural()?);
            (last.checked_sub(first)? < LONGEST_RANGE).then(|| (first..=last).map(Value::integer).collect())
        };
        let items: Option<Vec<Value>> = match (operator, self.system(), left, right) {
            (Operator::Concatenate, System::Macaulay2, ..) if left.is_matrix() || right.is_matrix() => {
                let (Some(a), Some(b)) = (Matrix::of(&self.rings, left)?, Matrix::of(&self.rings, right)?) else {
                    return Ok(None);
                };
                return Ok(a.beside(&self.rings, &b)?.map(|both| both.into_value(at)));
            }
            (
                Operator::Concatenate,
                System::Macaulay2 | System::Plain | System::Magma,
                Value::List(a),
                Value::List(b),
            ) => Some([&a.items[..], &b.items].concat()),
            (Operator::Colon, System::Macaulay2 | System::Plain, _, Value::Number(_) | Value::List(_)) => {
                repeated(left, right)
            }
            (Operator::Colon, System::Singular, Value::Number(_), _) => repeated(right, left),
            (Operator::Range, ..) | (Operator::Colon, System::Oscar, ..) => range(),
            _ => None,
        };
        let Some(items) = items else { return Ok(None) };
        self.rings.account.charge(items.len(), COPY_STEPS)?;
        self.rings.account.store(items.len().saturating_mul(ITEM_BYTES))?;
        Ok(Some(Value::list(joined_bracket(left, right), items, at)))
    }

    /// The variable, generator, item or entry of `whole` that has these indices.
    pub(crate) fn entry(&mut self, whole: &Value, indices: &[Value], at: usize) -> Known {
        let (dialect, system) = (self.rings.dialect, self.system());
        let position = |index: &Value| index.as_size()?.checked_sub(dialect.first_index?);
        let positions: Option<Vec<usize>> = indices.iter().map(position).collect();
        let entry = match (whole, positions.as_deref().unwrap_or_default()) {
            (&Value::Ring(ring), &[position]) => {
                self.rings[ring].variables.as_ref().map_err(Clone::clone)?;
                let name = self.rings[ring].listed_name(position).map(String::from);
                name.map(|name| self.rings.variable(ring, &name, at)).transpose()?
            }
            (&(Value::Ideal(ideal) | Value::Generators(ideal)), &[position]) if self.ideals[ideal].is_numbered => {
                self.ideals.generators(&self.rings, ideal)?.get(position).cloned().map(Value::Polynomial)
            }
            (_, &[row, column]) if whole.is_matrix() && dialect.entry_order.is_some() => {
                Matrix::of(&self.rings, whole)?.and_then(|matrix| matrix.get(row, column).cloned())
            }
            (Value::List(list), _) if list.bracket == Bracket::Unnumbered => None,
            (Value::List(list), &[position]) if !whole.is_matrix() || system == System::Sage => {
                elements::spread(&self.rings, &list.items)?.get(position).cloned()
            }
            (Value::List(list), [_, _, ..])
                if indices.len() <= list.depth && matches!(system, System::Oscar | System::Magma | System::Cocoa) =>
            {
                let inner = self.entry(whole, &indices[..1], at)?;
                return self.entry(&inner, &indices[1..], at);
            }
            _ => None,
        };
        entry.ok_or_else(|| {
            Unknown::new(at, "this entry does not exist, or is not followed").of_sort(whole.entry_sort())
        })
    }

    /// The items of a long list whose spellings have these values: one batch if all are terms of one ring, and else
    /// each product.
    pub(crate) fn long_list(&mut self, list: &Rc<LongList>, values: &[Value], at: usize) -> Known<Vec<Value>> {
        if let Some(ring) = values.iter().find_map(|value| self.ideals.ring_of(value)) {
            let field = self.rings.field(ring);
            let is_unit_term =
                |factor: &Polynomial| matches!(&factor.terms[..], [(_, c)] if c.is_one() || field.inverts(c));
            let term =
                |value: &Value| elements::polynomial(&self.rings, value.clone(), ring, at).ok().filter(is_unit_term);
            if let Some(factors) = values.iter().map(term).collect() {
                return Ok(vec![Value::Monomials(Rc::new(Batch { ring, list: Rc::clone(list), factors }))]);
            }
        }
        let mut items = Vec::new();
        for product in list.products() {
            check_cancelled(self.rings.account.budget)?;
            let mut item = values[product[0] as usize].clone();
            for &factor in &product[1..] {
                item = self.multiply(item, values[factor as usize].clone(), at)?;
            }
            items.push(item);
            check_list_size(items.len(), 0)?;
        }
        Ok(items)
    }
}
