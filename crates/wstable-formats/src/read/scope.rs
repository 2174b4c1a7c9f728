//! What the statements so far have declared.

use std::rc::Rc;

use hashbrown::HashMap;

use super::ReadError;
use super::document::Ring;
use super::term::Coefficients;

/// A ring, or why its declaration could not be read.
pub(crate) type Declaration = Result<Rc<Ring>, ReadError>;

#[derive(Default)]
pub(crate) struct Scope<'a> {
    /// The ring in which a monomial would lie now.
    pub(crate) ring: Option<Declaration>,
    /// What a name such as `K` stands for in `K[x,y]`.
    pub(crate) field: Coefficients,
    /// Every name assigned so far. Those of lists of integers have them.
    pub(crate) names: HashMap<&'a str, Vec<u64>>,
    pub(crate) rings: HashMap<&'a str, Declaration>,
}

impl<'a> Scope<'a> {
    /// Gives the current ring a name.
    pub(crate) fn name_ring(&mut self, name: &'a str) {
        self.rings.extend(self.ring.clone().map(|ring| (name, ring)));
    }

    /// Returns to a ring by its name. Of one that was declared before the input begins, we know nothing.
    pub(crate) fn use_ring(&mut self, name: &str) {
        self.ring = self.rings.get(name).cloned();
    }

    pub(crate) fn readable_ring(&self) -> Option<&Rc<Ring>> {
        self.ring.as_ref()?.as_ref().ok()
    }

    pub(crate) fn coefficients(&self) -> Coefficients {
        self.readable_ring().map_or(self.field, |ring| ring.coefficients)
    }
}
