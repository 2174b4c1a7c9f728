//! A part of the irreducible components of an ideal, after Roune's slice algorithm.
//!
//! The ideal `(x_i^a_i : i in P)` is a component of `I` when
//! - it contains `I`: each generator `g` is *covered* by some `i` in `P`, that is, `g_i >= a_i`; and
//! - no `a_i` can be raised: each `i` in `P` has a *label*, a generator with `g_i = a_i` that no other variable covers.
//!
//! A slice stands for the components that obey some bounds. To ask for `a_i > p` is to set to 0 each exponent of `x_i`
//! up to `p`, as those cover nothing. To ask for `a_i <= p` is to drop the generators with a higher one, as they are
//! covered and are no labels, and to note that `x_i` is *bounded*: it must be in `P`.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, Packing, keep};

/// The frequency of the variables is judged by so many generators, which is what `COUNT_BITS` bits can count.
const SAMPLE: usize = 255;
const COUNT_BITS: usize = 8;

/// So many divisors are tried between two branches.
const AT_ONCE: usize = 8;

/// The visits to a generator that it takes to survey it, to split at it and to sort it.
const SURVEY_VISITS: usize = 12;
const SPLIT_VISITS: usize = 12;
const SORT_VISITS: usize = 12;
const SLICE_VISITS: usize = 40;

/// Sets of variables are those of the [`Packing`].
pub(super) struct Slice<B> {
    /// Minimal, and none is 1.
    generators: Vec<B>,
    bounded: B,
    /// The `a_i` that are known. Their variables occur in no generator, and no longer count as bounded.
    settled: B,
}

/// What is left of a slice when its bounds have been drawn as tight as they will go.
pub(super) enum Outcome<B> {
    Empty,
    Component(B),
    /// It must be split. This is the lcm of its generators.
    Open(B),
}

/// The buffers of one search, and its count of steps.
pub(super) struct Workshop<'a, B> {
    packing: Packing,
    meter: Meter<'a>,
    steps: usize,
    steps_for_visit: usize,
    /// For each generator, the bounded variables that it may be a label of.
    labelled: Vec<B>,
    changed: Vec<B>,
    exponents: Vec<u32>,
    spare: Vec<Vec<B>>,
}

impl<B: Bits> Slice<B> {
    /// The components that have the `bounded` variables, of the ideal with these minimal generators, of which none is 1.
    pub(super) fn new(generators: Vec<B>, bounded: B) -> Self {
        Self { generators, settled: bounded.cleared(), bounded }
    }

    pub(super) fn len(&self) -> usize {
        self.generators.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.generators.capacity() * self.settled.bytes()
    }

    /// The variables that all its components have, and the others that some may have.
    pub(super) fn supports(&self, lcm: &B, packing: &Packing) -> (B, B) {
        (packing.support(&self.settled).union(&self.bounded), packing.support(lcm).minus(&self.bounded))
    }
}

impl<'a, B: Bits> Workshop<'a, B> {
    pub(super) fn new(packing: Packing, meter: Meter<'a>) -> Self {
        let (labelled, changed, exponents, spare) = Default::default();
        let steps_for_visit = B::empty(packing.words()).steps();
        Self { packing, meter, steps: 0, steps_for_visit, labelled, changed, exponents, spare }
    }

    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    #[inline]
    pub(super) fn visit(&mut self, visits: usize) -> Result<(), Error> {
        let steps = visits.saturating_mul(self.steps_for_visit);
        self.steps = self.steps.saturating_add(steps);
        self.meter.charge(steps)
    }

    pub(super) fn recycle(&mut self, slice: Slice<B>) {
        self.spare.push(slice.generators);
    }

    /// Draws the consequences of the labels that the bounded variables need, until there are no more.
    pub(super) fn tighten(&mut self, slice: &mut Slice<B>) -> Result<Outcome<B>, Error> {
        let packing = self.packing;
        loop {
            self.visit(SLICE_VISITS + SURVEY_VISITS * slice.len())?;
            let none = slice.settled.cleared();
            let (mut lcm, mut once, mut twice, mut pure) = (none.clone(), none.clone(), none.clone(), none.clone());
            for generator in &slice.generators {
                let support = packing.support(generator);
                let if_pure = u64::from(support.has_at_most_one()).wrapping_neg();
                pure = pure.combine(&support, |pure, support| pure | support & if_pure);
                twice = twice.union(&once.intersection(&support));
                (lcm, once) = (packing.lcm(&lcm, generator), once.union(&support));
            }
            if !slice.bounded.is_subset_of(&once) {
                return Ok(Outcome::Empty);
            }
            // Only its own variable covers a pure power, which is its label if no other generator has that variable.
            let alone = pure.minus(&twice);
            slice.settled = slice.settled.union(&packing.restricted(&lcm, &alone));
            slice.bounded = slice.bounded.union(&pure).minus(&alone);
            if alone == once {
                return Ok(Outcome::Component(slice.settled.clone()));
            }
            let lcm = packing.restricted(&lcm, &once.minus(&alone));
            let expected = slice.len() - alone.size();
            self.drop_covered(slice, &lcm, &alone);
            let Some(floor) = self.floor(slice, &lcm)? else { return Ok(Outcome::Empty) };
            match self.raise(&mut slice.generators, &floor)? {
                Raised::ToUnit => return Ok(Outcome::Empty),
                Raised::Nothing if slice.len() == expected => return Ok(Outcome::Open(lcm)),
                _ => {}
            }
        }
    }

    /// Drops the powers of the variables that are `alone`, and the generators that two variables are sure to cover.
    #[inline]
    fn drop_covered(&mut self, slice: &mut Slice<B>, lcm: &B, alone: &B) {
        let (packing, generators, mut kept) = (self.packing, &mut slice.generators[..], 0);
        self.labelled.resize(generators.len().max(self.labelled.len()), lcm.clone());
        for index in 0..generators.len() {
            let generator = generators[index].clone();
            let support = packing.support(&generator);
            let covering = packing.reaching(&generator, lcm).intersection(&slice.bounded);
            let if_uncovered = u64::from(covering.is_empty()).wrapping_neg();
            self.labelled[kept] = covering.combine(&support, |covering, support| covering | support & if_uncovered);
            generators[kept] = generator;
            kept += usize::from(covering.has_at_most_one() & !support.meets(alone));
        }
        slice.generators.truncate(kept);
    }

    /// A monomial that every component exceeds, from what all the possible labels of a variable have in common.
    /// `None` if a variable has no label.
    #[inline]
    fn floor(&mut self, slice: &Slice<B>, lcm: &B) -> Result<Option<B>, Error> {
        let (packing, mut floor, mut visits) = (self.packing, lcm.cleared(), 0);
        'variables: for variable in slice.bounded.singletons() {
            let labels = slice.generators.iter().zip(&self.labelled);
            let mut labels = labels.inspect(|_| visits += 2).filter(|(_, labelled)| labelled.meets(&variable));
            let Some((first, _)) = labels.next() else { return Ok(None) };
            let mut common = first.clone();
            for (label, _) in labels {
                common = packing.gcd(&common, label);
                if packing.support(&common) == variable {
                    continue 'variables;
                }
            }
            floor = packing.lcm(&floor, &packing.lowered(&common, &variable));
        }
        self.visit(visits).map(|()| Some(floor))
    }

    /// Sets to 0 each exponent that does not exceed `floor`, and keeps the generators minimal.
    fn raise(&mut self, generators: &mut Vec<B>, floor: &B) -> Result<Raised, Error> {
        if floor.is_empty() {
            return Ok(Raised::Nothing);
        }
        let (packing, mut changed, mut counts) = (self.packing, std::mem::take(&mut self.changed), [0, 0]);
        changed.resize(generators.len().max(changed.len()), floor.clone());
        for index in 0..generators.len() {
            let raised = packing.restricted(&generators[index], &packing.exceeding(&generators[index], floor));
            let is_changed = raised != generators[index];
            (generators[counts[0]], changed[counts[1]]) = (raised.clone(), raised);
            counts[0] += usize::from(!is_changed);
            counts[1] += usize::from(is_changed);
        }
        generators.truncate(counts[0]);
        let raised = self.merge(generators, &mut changed[..counts[1]]);
        self.changed = changed;
        raised
    }

    /// Only a generator that has changed can have come to divide another.
    #[inline]
    fn merge(&mut self, generators: &mut Vec<B>, changed: &mut [B]) -> Result<Raised, Error> {
        // A divisor comes before its multiples.
        changed.sort_unstable();
        self.visit(SORT_VISITS * changed.len())?;
        match changed.first() {
            None => return Ok(Raised::Nothing),
            Some(least) if least.is_empty() => return Ok(Raised::ToUnit),
            Some(_) => {}
        }
        let mut minimal = 1;
        for index in 1..changed.len() {
            let is_minimal = !self.has_divisor(&changed[..minimal], &changed[index])?;
            changed[minimal] = changed[index].clone();
            minimal += usize::from(is_minimal);
        }
        let mut kept = 0;
        for index in 0..generators.len() {
            let is_minimal = !self.has_divisor(&changed[..minimal], &generators[index])?;
            generators[kept] = generators[index].clone();
            kept += usize::from(is_minimal);
        }
        generators.truncate(kept);
        generators.extend_from_slice(&changed[..minimal]);
        Ok(Raised::Some)
    }

    #[inline]
    fn has_divisor(&mut self, divisors: &[B], u: &B) -> Result<bool, Error> {
        let packing = self.packing;
        let divides = |run: &[B]| run.iter().fold(false, |any, divisor| any | packing.divides(divisor, u));
        if divisors.len() <= AT_ONCE {
            return Ok(divides(divisors));
        }
        let found = divisors.chunks(AT_ONCE).position(divides);
        self.visit(found.map_or(divisors.len(), |runs| AT_ONCE * (runs + 1)) / 2).map(|()| found.is_some())
    }

    /// Narrows an open slice to `a_i <= p`, and returns that with `a_i > p` unless it is seen to be empty.
    ///
    /// The pivot `p` is the median exponent of the most frequent variable.
    pub(super) fn split(&mut self, slice: &mut Slice<B>, lcm: &B) -> Result<Option<Slice<B>>, Error> {
        self.visit(SLICE_VISITS + SPLIT_VISITS * slice.len())?;
        let packing = self.packing;
        let below_top = |all: B, u: &B| all.union(&packing.support(u).intersection(&packing.exceeding(lcm, u)));
        let undecided = slice.generators.iter().fold(packing.support(lcm).minus(&slice.bounded), below_top);
        let variable = self.most_frequent(&slice.generators, undecided);

        let position = packing.variables(variable.as_ref()).next().expect("it is one variable");
        let exponent = packing.exponent_of(position);

        // A bounded variable already has `a_i` at most its top exponent.
        let pivots = 1..=exponent(lcm) - u32::from(slice.bounded.meets(&variable));
        let exponents = slice.generators.iter().map(&exponent).filter(|exponent| pivots.contains(exponent));
        self.exponents.clear();
        self.exponents.extend(exponents);
        let middle = (self.exponents.len() - 1) / 2;
        let median = *self.exponents.select_nth_unstable(middle).1;

        let mut generators = self.spare.pop().unwrap_or_default();
        generators.clone_from(&slice.generators);
        let mut above = Slice { generators, bounded: slice.bounded.clone(), settled: slice.settled.clone() };
        keep(&mut slice.generators, |u| exponent(u) <= median);
        slice.bounded = slice.bounded.union(&variable);
        if self.raise(&mut above.generators, &packing.power(position, median))? == Raised::ToUnit {
            self.recycle(above);
            return Ok(None);
        }
        Ok(Some(above))
    }

    #[inline]
    fn most_frequent(&self, generators: &[B], mut variables: B) -> B {
        // Entry `k` holds the variables whose count has bit `k`.
        let mut counts: [B; COUNT_BITS] = std::array::from_fn(|_| variables.cleared());
        let counts = &mut counts[..=generators.len().min(SAMPLE).ilog2() as usize];
        for generator in generators.iter().step_by(generators.len().div_ceil(SAMPLE)) {
            let mut carry = self.packing.support(generator);
            for bit in &mut *counts {
                (*bit, carry) = (bit.combine(&carry, |a, b| a ^ b), bit.intersection(&carry));
            }
        }
        for bit in counts.iter().rev() {
            if variables.meets(bit) {
                variables = variables.intersection(bit);
            }
        }
        variables.first().expect("with one exponent for each variable, all bounded, only pure powers are left")
    }
}

#[derive(PartialEq, Eq)]
enum Raised {
    Nothing,
    Some,
    ToUnit,
}
