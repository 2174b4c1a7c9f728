//! The state of a run: the names, rings and ideals so far, and what each statement gave and was built from.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use num_bigint::BigInt;
use num_traits::One;
use wstable_core::internal::{foresee, hold, spend};
use wstable_core::{Budget, Exponent, MAX_VARIABLES, Variables};
use wstable_groebner::Characteristic;

use super::cost::{NAME_STEPS, VALUE_STEPS};
use super::field::Field;
use super::polynomial::{Arithmetic, Polynomial, Powers, TASK};
use super::ring::{Declaration, RingId};
use super::value::{Ideal, Known, Sort, Unknown, Value, sort_of};
use super::words::{Notation, Words};
use crate::read::syntax::{Dialect, System};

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

/// A statement, or an output.
#[derive(Default)]
pub(crate) struct Step {
    /// The earlier steps whose values it took.
    pub uses: Vec<usize>,
    /// The words in it that no ring has declared.
    pub words: Vec<u32>,
    pub notation: Notation,
    /// Whether its value was read from an output, and owes no word to the steps that it uses.
    pub is_shown: bool,
}

/// How strongly a value claims to be the ideal that is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    /// Numbers that have a name, or a list that a session shows.
    Faint,
    /// A polynomial or a list that has a name.
    Named,
    /// A list that is written out and that nothing else explains.
    List,
    Ideal,
    Shown,
}

/// What a list of monomials stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    #[default]
    Generators,
    /// Their closure under the weights of the input.
    Borel,
    ClassicalBorel,
}

/// A value that may be the ideal.
#[derive(Clone)]
pub(crate) struct Entry {
    pub step: usize,
    pub at: usize,
    pub name: Option<String>,
    pub value: Known,
    pub claim: Claim,
    pub role: Role,
    /// The ring that was in use, in which any numbers lie.
    pub ring: RingId,
}

#[derive(Clone)]
pub(crate) struct Binding {
    pub value: Known,
    pub step: usize,
    pub at: usize,
    /// Whether a ring gave the name to one of its variables.
    pub is_variable: bool,
    /// The type that Singular declared for it.
    pub(super) declared: Option<Sort>,
}

pub(crate) struct Machine<'a> {
    pub source: &'a str,
    pub dialect: &'static Dialect,
    pub settings: Settings<'a>,
    pub words: Words,
    pub rings: Vec<Declaration>,
    pub ideals: Vec<Ideal>,
    pub steps: Vec<Step>,
    pub entries: Vec<Entry>,
    pub names: HashMap<String, Binding>,
    /// The weights that Borel generators refer to.
    pub weights: Option<Known<Vec<u64>>>,
    /// The ring of the words that have no value.
    pub current: RingId,
    /// In Macaulay2, a ring that is not understood may have taken over every variable that was named before this step.
    pub(super) takeover: Option<(usize, RingId)>,
    /// The names that some function of the input assigns, whenever it is called.
    pub(super) volatile: HashSet<&'a str>,
    /// Whether an output is being read, in which a word is a variable whatever has been assigned to it.
    pub(super) is_output: bool,
    /// The grading of a report, which counts once its line on the order shows that it is of an initial ideal.
    pub(super) reported_grading: Option<(Vec<u64>, usize)>,
    /// Where a space alone last joined two variables.
    pub(super) spaced: Option<usize>,
    /// The calls that are waiting for their arguments.
    pub(super) depth: usize,
    /// The bytes that names and ideals hold.
    stored: usize,
}

impl<'a> Machine<'a> {
    /// A run in which what stands before any declaration lies in `ambient`.
    pub(crate) fn new(
        source: &'a str,
        dialect: &'static Dialect,
        settings: Settings<'a>,
        ambient: Option<Declaration>,
    ) -> Self {
        Self {
            source,
            dialect,
            settings,
            words: Words::default(),
            rings: vec![ambient.unwrap_or_else(|| Declaration::new(None, Field::RATIONALS))],
            ideals: Vec::new(),
            steps: vec![Step::default()],
            entries: Vec::new(),
            names: HashMap::new(),
            weights: None,
            current: RingId::UNDECLARED,
            takeover: None,
            volatile: HashSet::new(),
            is_output: false,
            reported_grading: None,
            spaced: None,
            depth: 0,
            stored: 0,
        }
    }

    pub(super) fn system(&self) -> System {
        self.dialect.system
    }

    pub(crate) fn ring(&self, ring: RingId) -> &Declaration {
        &self.rings[ring.0]
    }

    /// The field in which arithmetic is done.
    pub(crate) fn field(&self, ring: RingId) -> Field {
        self.settings.characteristic.map_or(self.ring(ring).field, Field::Of)
    }

    pub(super) fn arithmetic(&self, ring: RingId) -> Arithmetic<'a> {
        Arithmetic { modulus: self.field(ring).modulus(), budget: self.settings.budget }
    }

    pub(super) fn charge(&self, count: usize, steps_each: usize) -> Known<()> {
        Ok(spend(self.settings.budget, count, steps_each, TASK)?)
    }

    pub(super) fn check_room(&self, bytes: usize) -> Known<usize> {
        Ok(hold(self.settings.budget, self.stored.saturating_add(bytes), 1, TASK)?)
    }

    /// The names that a short range stands for. A run goes on after a refusal, so that must come before the work.
    pub(super) fn expanded(&self, expand: impl FnOnce() -> Known<Vec<String>>) -> Known<Vec<String>> {
        foresee(self.settings.budget, MAX_VARIABLES, NAME_STEPS, TASK)?;
        let names = expand()?;
        self.charge(names.len(), NAME_STEPS).map(|()| names)
    }

    /// Counts `bytes` that were computed, and that stay until the run ends.
    pub(super) fn store(&mut self, bytes: usize) -> Known<()> {
        self.stored = self.check_room(bytes)?;
        Ok(())
    }

    pub(super) fn step_number(&self) -> usize {
        self.steps.len() - 1
    }

    pub(super) fn step(&mut self) -> &mut Step {
        self.steps.last_mut().expect("a run begins with a step")
    }

    pub(super) fn bind(&mut self, name: String, value: Known, at: usize, is_variable: bool) {
        let declared = self.names.get(&name).and_then(|binding| binding.declared);
        self.names.insert(name, Binding { value, step: self.step_number(), at, is_variable, declared });
    }

    /// What has been assigned to `name`, unless that is only a variable.
    pub(super) fn assigned(&self, name: &str) -> Option<&Binding> {
        self.names.get(name).filter(|binding| !binding.is_variable && !self.is_output)
    }

    /// The value of `name`, which this step now depends on.
    pub(super) fn look_up(&mut self, name: &str) -> Option<Known> {
        let Binding { value, step, is_variable, .. } = self.names.get(name).filter(|_| !self.is_output)?.clone();
        if !is_variable && self.step().uses.last() != Some(&step) {
            self.step().uses.push(step);
        }
        Some(match (value, self.takeover) {
            (Ok(Value::Polynomial(variable)), Some((since, ring))) if is_variable && step <= since => {
                Ok(Value::Polynomial(Rc::new(Polynomial { ring, ..Rc::unwrap_or_clone(variable) })))
            }
            // In Singular, each ring has names of its own.
            (Ok(value), _)
                if self.system() == System::Singular
                    && self.ring_of(&value).is_some_and(|ring| ring != self.current) =>
            {
                let reason = Unknown::new(self.names[name].at, "this was declared in another ring than the one in use");
                return Some(Err(reason.of_sort(sort_of(&Ok(value))))).filter(|_| !is_variable);
            }
            (value, _) => value,
        })
    }

    pub(crate) fn ring_of(&self, value: &Value) -> Option<RingId> {
        match value {
            Value::Polynomial(polynomial) => Some(polynomial.ring),
            Value::Ideal(ideal) | Value::Generators(ideal) => Some(self.ideals[*ideal].ring),
            Value::Monomials(batch) => Some(batch.ring),
            _ => None,
        }
    }

    /// The variable `name` of `ring`, or the word with an exponent on its last variable.
    pub(super) fn variable(
        &mut self,
        ring: RingId,
        name: &str,
        power: Option<Exponent>,
        at: usize,
    ) -> Known<(u32, Value)> {
        let word = self.words.intern(name, power, at)?;
        let polynomial = Polynomial::term(ring, Powers::from_slice(&[(word, 1)]), BigInt::one(), at);
        Ok((word, Value::Polynomial(Rc::new(polynomial))))
    }

    /// The variables of `ring` as they were listed.
    pub(super) fn variables(&mut self, ring: RingId, at: usize) -> Known<Vec<Value>> {
        self.charge(self.ring(ring).count(), VALUE_STEPS)?;
        let Some(names) = self.ring(ring).listed_names() else {
            let reason = self.ring(ring).variables.clone().err();
            return Err(reason.map_or_else(|| Unknown::new(at, "no ring is declared before this"), Unknown::from));
        };
        names.iter().map(|name| Ok(self.variable(ring, name, None, at)?.1)).collect()
    }

    /// The variables that words are tied to, if those of the ring in use are known.
    pub(super) fn known_variables(&self) -> Option<&Variables> {
        self.settings.variables.or(self.ring(self.current).known_variables())
    }

    /// Gives each variable of `ring` its name.
    pub(super) fn name_variables(&mut self, ring: RingId, at: usize) {
        match self.variables(ring, at) {
            Ok(values) => {
                let names = self.ring(ring).listed_names().unwrap_or_default();
                names.into_iter().zip(values).for_each(|(name, value)| self.bind(name, Ok(value), at, true));
            }
            _ => self.takeover = Some((self.step_number(), ring)),
        }
    }

    /// Makes `ring` the one in use. In some systems that names its variables.
    pub(super) fn enter(&mut self, ring: RingId, at: usize) {
        self.current = ring;
        if !matches!(self.system(), System::Sage | System::Oscar | System::Magma) {
            self.name_variables(ring, at);
        }
    }
}
