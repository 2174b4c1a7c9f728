//! What an expression stands for.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use wstable_core::Error;
use wstable_core::internal::check_variable_count;

use super::field::Field;
use super::order::Block;
use super::polynomial::Polynomial;
use super::ring::RingId;
use crate::read::error::ReadError;
use crate::read::syntax::{Bracket, LongList, Rows};

#[derive(Clone)]
pub(crate) enum Value {
    /// A number that lies in no ring yet.
    Number(Rc<BigRational>),
    /// A string or a symbol, and where it begins.
    Text(Rc<str>, usize),
    Polynomial(Rc<Polynomial>),
    List(Rc<List>),
    /// The position of an ideal among those of the input.
    Ideal(usize),
    /// Some generators of that ideal, as a list or a matrix.
    Generators(usize),
    Field(Field),
    Ring(RingId),
    Order(Rc<[Block]>),
    Option(Rc<(String, Known)>),
    /// These two stand for many items of the list that they are in.
    Monomials(Rc<Batch>),
    Rows(Rc<Rows>),
}

pub(crate) struct List {
    pub bracket: Bracket,
    pub items: Vec<Value>,
    pub at: usize,
    /// The number of lists, one in another, that it has.
    pub depth: usize,
}

/// A long list of products, with the one term that each spelling stands for.
pub(crate) struct Batch {
    pub ring: RingId,
    pub list: Rc<LongList>,
    pub factors: Vec<Polynomial>,
}

pub(crate) struct Ideal {
    pub ring: RingId,
    pub parts: Vec<Part>,
    /// Whether the system numbers the generators as `parts` has them.
    pub is_numbered: bool,
}

/// Some generators of an ideal. A sum refers to its summands, so that it costs nothing.
#[derive(Clone)]
pub(crate) enum Part {
    Polynomial(Rc<Polynomial>),
    Monomials(Rc<Batch>),
    Ideal(usize),
}

/// What a value is, or might be, as far as that bears on which ideal is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    Other,
    /// A number, a polynomial or a list.
    Element,
    /// Nothing says what it is.
    Any,
    Generators,
    Ideal,
    Ring,
}

#[derive(Clone)]
pub(crate) struct Unknown {
    pub reason: ReadError,
    pub sort: Sort,
}

pub(crate) type Known<T = Value> = Result<T, Unknown>;

impl Unknown {
    pub(crate) fn new(at: usize, reason: impl Into<String>) -> Self {
        ReadError::invalid(reason).at(at).into()
    }

    pub(crate) fn expected(at: usize, what: impl std::fmt::Display) -> Self {
        ReadError::expected(what).at(at).into()
    }

    pub(crate) fn advise(self, phrase: &str) -> Self {
        Self { reason: self.reason.advise(phrase), ..self }
    }

    pub(crate) fn at(self, at: usize) -> Self {
        Self { reason: self.reason.at(at), ..self }
    }

    pub(crate) fn of_sort(self, sort: Sort) -> Self {
        Self { sort, ..self }
    }
}

impl From<ReadError> for Unknown {
    fn from(reason: ReadError) -> Self {
        Self { reason, sort: Sort::Element }
    }
}

impl From<Error> for Unknown {
    fn from(error: Error) -> Self {
        ReadError::from(error).into()
    }
}

pub(super) fn sort_of(known: &Known) -> Sort {
    match known {
        Err(unknown) => unknown.sort,
        Ok(Value::Ideal(_)) => Sort::Ideal,
        Ok(Value::Generators(_)) => Sort::Generators,
        Ok(Value::Ring(_)) => Sort::Ring,
        Ok(Value::Field(_) | Value::Order(_) | Value::Option(_)) => Sort::Other,
        Ok(_) => Sort::Element,
    }
}

impl Value {
    pub(super) fn integer(integer: impl Into<BigInt>) -> Self {
        Self::Number(Rc::new(BigRational::from_integer(integer.into())))
    }

    pub(super) fn list(bracket: Bracket, items: Vec<Self>, at: usize) -> Self {
        let depth = items.iter().map(|item| if let Self::List(list) = item { list.depth } else { 0 }).max();
        Self::List(Rc::new(List { bracket, items, at, depth: 1 + depth.unwrap_or(0) }))
    }

    pub(crate) fn as_integer(&self) -> Option<&BigInt> {
        if let Self::Number(number) = self { number.is_integer().then(|| number.numer()) } else { None }
    }

    pub(crate) fn as_natural(&self) -> Option<u64> {
        self.as_integer()?.try_into().ok()
    }

    /// The items of a list, or else this alone.
    pub(crate) fn items(&self) -> &[Self] {
        if let Self::List(list) = self { &list.items } else { std::slice::from_ref(self) }
    }

    /// The natural numbers in this and the lists in it, which are called `noun` and are at most one for each variable.
    pub(super) fn naturals(&self, noun: &str, at: usize) -> Known<Vec<u64>> {
        let (mut naturals, mut waiting, mut visits) = (Vec::new(), vec![self], 0_usize);
        while let Some(value) = waiting.pop() {
            visits += value.items().len();
            check_variable_count(visits / 8).and(check_variable_count(naturals.len()))?;
            match (value, value.as_natural()) {
                (Self::List(list), _) => waiting.extend(list.items.iter().rev()),
                (_, Some(natural)) => naturals.push(natural),
                _ => {
                    return Err(Unknown::expected(
                        at,
                        format!("{noun} {}, a positive whole number", naturals.len() + 1),
                    ));
                }
            }
        }
        Ok(naturals)
    }
}
