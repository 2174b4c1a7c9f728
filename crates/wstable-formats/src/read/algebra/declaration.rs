//! The declarations of rings, as far as they are understood.

use std::rc::Rc;

use wstable_core::{Remedy, Variables};
use wstable_ring::Multigrading;

use super::field::Field;
use super::order::{Block, Blocks, Ordering, Ties};
use crate::read::error::ReadError;

/// The position of a ring among those of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RingId(pub usize);

impl RingId {
    /// The ring of what stands before any declaration.
    pub(crate) const UNDECLARED: Self = Self(0);
}

/// What the input says of a ring, any part of which may be missing or not understood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    /// `None` if the input declares none. An error if it declares a ring that is not understood.
    pub variables: Result<Option<Variables>, ReadError>,
    pub field: Field,
    pub degrees: Option<Vec<u64>>,
    /// If it has one, `degrees` are those of its positive combination.
    pub multigrading: Option<Rc<Multigrading>>,
    /// `None` if the input declares none. An error if it declares one that we do not have.
    pub order: Result<Option<Ordering>, ReadError>,
    /// For a ring that is not understood: the variables that its degrees and order refer to, if those are known.
    beneath: Option<Box<Variables>>,
    /// And whether it may have degrees that are not known.
    pub hides_degrees: bool,
    /// The sizes of each array in which OSCAR returns the variables.
    pub(crate) arrays: Box<[Vec<usize>]>,
    /// Whether `variables` has them in reverse of how they were listed.
    is_reversed: bool,
}

pub(crate) fn foreign_order(at: impl Into<Option<usize>>) -> ReadError {
    let error = ReadError::invalid("this term order is neither revlex nor lex").remedy(Remedy::ChooseOrder);
    if let Some(at) = at.into() { error.at(at) } else { error }
}

impl Declaration {
    pub(crate) fn new(variables: Option<Variables>, field: Field) -> Self {
        let (degrees, multigrading, beneath, hides_degrees, arrays, is_reversed) = Default::default();
        Self {
            variables: Ok(variables),
            field,
            degrees,
            multigrading,
            order: Ok(None),
            beneath,
            hides_degrees,
            arrays,
            is_reversed,
        }
    }

    /// A ring that is not understood, for this reason.
    pub(crate) fn unknown(reason: ReadError, field: Field) -> Self {
        Self { variables: Err(reason), ..Self::new(None, field) }
    }

    /// A ring with the same field, degrees and order, that is no polynomial ring for this reason.
    pub(crate) fn obscured(self, reason: ReadError) -> Self {
        Self { beneath: self.columns().cloned().map(Box::new), variables: Err(reason), ..self }
    }

    /// The variables that its degrees and its order refer to.
    pub(crate) fn columns(&self) -> Option<&Variables> {
        self.known_variables().or(self.beneath.as_deref())
    }

    pub(crate) fn named(names: Vec<String>, field: Field, at: usize) -> Result<Self, ReadError> {
        Ok(Self::new(Some(Variables::new(names).map_err(|error| ReadError::from(error).at(at))?), field))
    }

    pub(crate) fn known_variables(&self) -> Option<&Variables> {
        self.variables.as_ref().ok()?.as_ref()
    }

    /// The names in the order of the declaration.
    pub(crate) fn listed_names(&self) -> Option<Vec<String>> {
        let mut names = self.known_variables()?.names().to_vec();
        if self.is_reversed {
            names.reverse();
        }
        Some(names)
    }

    /// The name of the variable that was listed at `position`.
    pub(crate) fn listed_name(&self, position: usize) -> Option<&str> {
        let position = if self.is_reversed { self.count().checked_sub(position.checked_add(1)?)? } else { position };
        self.known_variables()?.names().get(position).map(String::as_str)
    }

    pub(crate) fn count(&self) -> usize {
        self.known_variables().map_or(0, Variables::count)
    }

    /// The same ring, whose variables come in these arrays.
    pub(crate) fn in_arrays(self, arrays: Vec<Vec<usize>>) -> Self {
        Self { arrays: arrays.into(), ..self }
    }

    pub(crate) fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// The same ring, with an order that is declared at `at` and that we do not have.
    pub(crate) fn with_foreign_order(self, at: usize) -> Self {
        Self { order: Err(foreign_order(at)), ..self }
    }

    pub(crate) fn with_degrees(self, degrees: Vec<u64>, at: usize) -> Result<Self, ReadError> {
        let problem = match degrees.iter().position(|&degree| degree == 0) {
            _ if degrees.len() != self.count() => {
                format!("there are {} degrees for {} variables", degrees.len(), self.count())
            }
            Some(index) => format!("degree {} is 0, but every degree must be positive", index + 1),
            None if self.degrees.as_ref() == Some(&degrees) => return Ok(self),
            None => return Ok(Self { degrees: Some(degrees), multigrading: None, ..self }),
        };
        Err(ReadError::invalid(problem).at(at))
    }

    pub(crate) fn with_multidegrees(self, degrees: Vec<Vec<i64>>, at: usize) -> Result<Self, ReadError> {
        let multigrading = Multigrading::new(degrees).map_err(|error| ReadError::from(error).at(at))?;
        let graded = self.with_degrees(multigrading.grading().as_slice().into(), at)?;
        Ok(Self { multigrading: Some(multigrading.into()), ..graded })
    }

    /// The same ring and order, with other degrees for its variables as they were listed.
    pub(crate) fn regraded(mut self, mut degrees: Vec<u64>, at: usize) -> Result<Self, ReadError> {
        if self.is_reversed {
            degrees.reverse();
        }
        let ties = Ties::Revlex(self.degrees.clone().unwrap_or_else(|| vec![1; self.count()]));
        self.order = self.order.map(|declared| declared.or(Some(Ordering { weights: Vec::new(), ties })));
        self.with_degrees(degrees, at)
    }

    /// The ring with this order. If `grades`, the weights of the order are the degrees of the variables.
    pub(crate) fn with_order(mut self, blocks: Vec<Block>, grades: bool, at: usize) -> Result<Self, ReadError> {
        let unfit = |problem: &str| ReadError::invalid(format!("this term order {problem}")).at(at);
        let blocks =
            Blocks::new(blocks, self.count()).ok_or_else(|| unfit("is not one on the variables of the ring"))?;
        if blocks.is_reversed().ok_or_else(|| unfit("takes some variables in reverse"))? {
            let names = self.listed_names().unwrap_or_default().into_iter().rev();
            (self.variables, self.is_reversed) = (Ok(Some(Variables::new(names)?)), true);
        }
        self.order = blocks.ordering().map(Some).ok_or_else(|| foreign_order(at));
        match blocks.degrees().filter(|_| grades) {
            Some(degrees) => self.with_degrees(degrees, at),
            None => Ok(self),
        }
    }
}
