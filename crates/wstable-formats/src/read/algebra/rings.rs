//! The rings of an input, the one in use, and the words that stand for their variables.

use std::ops::Index;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;
use wstable_core::{Budget, Characteristic, Exponent, Variables};

use super::cost::{Account, RING_BYTES, VALUE_STEPS, VARIABLE_BYTES};
use super::declaration::{Declaration, RingId};
use super::field::Field;
use super::polynomial::{Arithmetic, Polynomial, Powers};
use super::value::{Known, Unknown, Value};
use super::words::Words;
use crate::read::syntax::Dialect;

/// What the caller says, whatever the input declares.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub variables: Option<&'a Variables>,
    pub characteristic: Option<Characteristic>,
    pub budget: &'a Budget,
    /// Whether long lists may take their fast paths. Only a test says no.
    pub is_fast: bool,
}

impl<'a> Settings<'a> {
    pub(crate) fn plain(budget: &'a Budget) -> Self {
        Self { variables: None, characteristic: None, budget, is_fast: true }
    }
}

pub(crate) struct Rings<'a> {
    pub settings: Settings<'a>,
    pub dialect: &'static Dialect,
    pub account: Account<'a>,
    pub words: Words,
    /// The ring of the words that have no value.
    pub current: RingId,
    declared: Vec<Declaration>,
}

impl Index<RingId> for Rings<'_> {
    type Output = Declaration;

    fn index(&self, ring: RingId) -> &Declaration {
        &self.declared[ring.0]
    }
}

impl<'a> Rings<'a> {
    /// What stands before any declaration lies in `ambient`.
    pub(crate) fn new(settings: Settings<'a>, dialect: &'static Dialect, ambient: Option<Declaration>) -> Self {
        let (account, words) = (Account::new(settings.budget), Words::default());
        let declared = vec![ambient.unwrap_or_else(|| Declaration::new(None, Field::Unsaid))];
        Self { settings, dialect, account, words, current: RingId::UNDECLARED, declared }
    }

    /// Those that the input has declared so far.
    pub(crate) fn declared(&self) -> impl ExactSizeIterator<Item = RingId> + use<> {
        (1..self.declared.len()).map(RingId)
    }

    /// `ring`, or else one that is not understood, with the reason and with `field`.
    pub(crate) fn declaration(&self, ring: Known<Declaration>, field: Field, at: usize) -> Declaration {
        let stored = |ring: Declaration| {
            Ok(self
                .account
                .store(VARIABLE_BYTES * ring.columns().map_or(0, Variables::count) + RING_BYTES)
                .map(|()| ring)?)
        };
        ring.and_then(stored).unwrap_or_else(|unknown| Declaration::unknown(unknown.reason.at(at), field))
    }

    pub(crate) fn add(&mut self, ring: Declaration) -> RingId {
        self.declared.push(ring);
        RingId(self.declared.len() - 1)
    }

    /// The field in which arithmetic is done.
    pub(crate) fn field(&self, ring: RingId) -> Field {
        self.settings.characteristic.map_or(self[ring].field, Field::Of)
    }

    pub(crate) fn arithmetic(&self, ring: RingId) -> Arithmetic<'a> {
        Arithmetic { modulus: self.field(ring).modulus(), budget: self.settings.budget }
    }

    /// The variables that the words of `ring` will be tied to, if they are known.
    pub(crate) fn known_variables(&self, ring: RingId) -> Option<&Variables> {
        self.settings.variables.or(self[ring].known_variables())
    }

    /// Whether `name` is a variable of the ring in use, or of the one that the caller gave.
    pub(crate) fn is_variable(&self, name: &str) -> bool {
        let rings = [self.settings.variables, self[self.current].known_variables()];
        rings.into_iter().flatten().any(|variables| variables.position(name).is_some())
    }

    /// The word `name` of `ring`, with any exponent on its last variable, and its position.
    pub(crate) fn word(&mut self, ring: RingId, name: &str, power: Option<Exponent>, at: usize) -> Known<(u32, Value)> {
        let word = self.words.intern(name, power, at)?;
        let polynomial = Polynomial::term(ring, Powers::from([(word, 1)]), BigInt::one(), at);
        Ok((word, Value::Polynomial(Rc::new(polynomial))))
    }

    pub(crate) fn variable(&mut self, ring: RingId, name: &str, at: usize) -> Known {
        Ok(self.word(ring, name, None, at)?.1)
    }

    /// The variables of `ring` as they were listed.
    pub(crate) fn variables(&mut self, ring: RingId, at: usize) -> Known<Vec<Value>> {
        self.account.charge(self[ring].count(), VALUE_STEPS)?;
        let Some(names) = self[ring].listed_names() else {
            let reason = self[ring].variables.clone().err();
            return Err(reason.map_or_else(|| Unknown::new(at, "no ring is declared before this"), Unknown::from));
        };
        names.iter().map(|name| self.variable(ring, name, at)).collect()
    }

    /// The name of the variable that `value` is.
    pub(crate) fn name_of(&self, value: &Value) -> Option<&str> {
        let Value::Polynomial(polynomial) = value else { return None };
        Some(&self.words.all[polynomial.word()? as usize].text)
    }
}
