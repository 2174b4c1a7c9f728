//! What an expression stands for.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use wstable_core::internal::{check_cancelled, check_variable_count};
use wstable_core::{Budget, Error};

use super::declaration::RingId;
use super::field::Field;
use super::order::Block;
use super::polynomial::Polynomial;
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
    /// The ring modulo that ideal, as a module.
    Cokernel(usize),
    Field(Field),
    Ring(RingId),
    Order(Rc<[Block]>),
    Option(Rc<(String, Known)>),
    /// These two stand for many items of the list that they are in.
    Monomials(Rc<Batch>),
    Rows(Rc<Rows>),
}

/// A list of any kind. Between bars it is a matrix: a list of rows, or the entries of its one row.
pub(crate) struct List {
    pub bracket: Bracket,
    pub items: Vec<Value>,
    pub at: usize,
    /// The number of lists, one in another, that it has.
    pub depth: usize,
    /// Whether a string is in one of those.
    pub has_text: bool,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sort {
    Other,
    /// A list of ideals, such as a decomposition.
    Ideals,
    /// A number, a polynomial or a list.
    Element,
    /// What a known question gives, such as a resolution or a dimension.
    Answer,
    /// Nothing says what it is.
    Any,
    Generators,
    Ideal,
    Module,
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

    /// Why an entry of this is unknown.
    pub(crate) fn entry(self) -> Self {
        let sort = match self.sort {
            Sort::Ideals => Sort::Ideal,
            sort @ (Sort::Answer | Sort::Any) => sort,
            sort => sort.min(Sort::Element),
        };
        self.of_sort(sort)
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

pub(crate) fn sort_of(known: &Known) -> Sort {
    known.as_ref().map_or_else(|unknown| unknown.sort, Value::sort)
}

/// The first of `parts` that is unknown, of the sort that something computed from them all might have.
pub(crate) fn all_known(parts: impl IntoIterator<Item = Known>, budget: &Budget) -> Known<Vec<Value>> {
    let parts = parts.into_iter();
    let (mut values, mut sort, mut first) = (Vec::with_capacity(parts.size_hint().0), Sort::Other, None);
    for part in parts {
        check_cancelled(budget)?;
        sort = sort.max(sort_of(&part));
        match part {
            Ok(value) => values.push(value),
            Err(unknown) => first = first.or(Some(unknown)),
        }
    }
    first.map_or(Ok(values), |unknown| Err(unknown.of_sort(sort)))
}

impl Value {
    pub(crate) fn integer(integer: impl Into<BigInt>) -> Self {
        Self::Number(Rc::new(BigRational::from_integer(integer.into())))
    }

    pub(crate) fn list(bracket: Bracket, items: Vec<Self>, at: usize) -> Self {
        let depth = items.iter().map(|item| if let Self::List(list) = item { list.depth } else { 0 }).max();
        let has_text = items.iter().any(Self::has_text);
        Self::List(Rc::new(List { bracket, items, at, depth: 1 + depth.unwrap_or(0), has_text }))
    }

    pub(crate) fn has_text(&self) -> bool {
        matches!(self, Self::Text(..)) || matches!(self, Self::List(list) if list.has_text)
    }

    /// Whether it is a number or a polynomial.
    pub(crate) fn is_element(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Polynomial(_))
    }

    pub(crate) fn is_matrix(&self) -> bool {
        matches!(self, Self::List(list) if list.bracket == Bracket::Bars)
    }

    pub(crate) fn as_size(&self) -> Option<usize> {
        self.as_integer()?.try_into().ok()
    }

    pub(crate) fn sort(&self) -> Sort {
        match self {
            Self::Ideal(_) => Sort::Ideal,
            Self::Generators(_) => Sort::Generators,
            Self::Ring(_) => Sort::Ring,
            Self::Cokernel(_) => Sort::Module,
            Self::Field(_) | Self::Order(_) | Self::Option(_) => Sort::Other,
            _ => Sort::Element,
        }
    }

    /// The sort of any of its entries.
    pub(crate) fn entry_sort(&self) -> Sort {
        let is_list = matches!(self, Self::List(_));
        self.items().first().filter(|_| is_list).map_or(Sort::Element, Self::sort)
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
    pub(crate) fn naturals(&self, noun: &str, at: usize) -> Known<Vec<u64>> {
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
