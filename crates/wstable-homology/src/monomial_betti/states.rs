//! The Betti table of one part by the recursion of `moves`, in which equal states are found once.
//!
//! The recursion has a stack of its own. So it can be as deep as there are vertices, and can pause while listing has its turn.

use std::collections::BTreeSet;
use std::rc::Rc;

use hashbrown::HashMap;
use num_bigint::BigUint;
use wstable_core::internal::{Bits, Meter, cost, hold, spend, with_same_tables};
use wstable_core::{Budget, Characteristic, Error, Limit};

use super::TASK;
use super::cells;
use super::counts::{Count, Counts, Place, place};
use super::homology::Homology;
use super::moves::{Move, Product, Rule, State};
use super::polarised::Polarised;
use crate::betti::BettiTable;
use crate::cut::Cut;

/// The values that are remembered take no more than this, or than a table may. Then they are forgotten.
const MOST_BYTES: usize = 1 << 30;

/// A recursion in one characteristic.
pub(super) trait Recursion {
    /// Goes on for about `allowed` more steps. At the end it gives the table, and the primes at which a matrix had torsion.
    /// In any other prime, the recursion over the rationals is right too.
    fn advance(&mut self, allowed: u64, budget: &Budget) -> Result<Option<(BettiTable, BTreeSet<u64>)>, Error>;
}

/// The recursion for `ideal`, whose vertices and degrees have room in a [`Place`].
pub(super) fn recursion(
    ideal: &Polarised,
    field: Characteristic,
    cut: Cut,
    budget: &Budget,
) -> Result<Box<dyn Recursion>, Error> {
    match ideal.degrees.len() {
        ..=40 => States::<[u64; 1], u64>::boxed(ideal, field, cut, budget),
        41..=64 => States::<[u64; 1], u128>::boxed(ideal, field, cut, budget),
        65..=128 => States::<[u64; 2], BigUint>::boxed(ideal, field, cut, budget),
        _ => States::<Box<[u64]>, BigUint>::boxed(ideal, field, cut, budget),
    }
}

/// A state whose value is being found, or else the whole.
struct Frame<B, C> {
    state: Option<State<B>>,
    next: Move<B>,
    /// For each side, the product of the values of the states that have been taken from it.
    values: [Option<Rc<Counts<C>>>; 2],
}

struct States<B, C> {
    field: Characteristic,
    cut: Cut,
    stack: Vec<Frame<B, C>>,
    known: HashMap<State<B>, Rc<Counts<C>>>,
    bytes: usize,
    primes: BTreeSet<u64>,
}

impl<B: Bits + 'static, C: Count + 'static> States<B, C> {
    fn boxed(ideal: &Polarised, field: Characteristic, cut: Cut, budget: &Budget) -> Result<Box<dyn Recursion>, Error> {
        let degrees = ideal.degrees.iter().map(|&degree| degree.try_into().unwrap_or(u64::MAX)).collect();
        let whole = State::whole(&ideal.generators, degrees, &mut Meter::new(budget, 0, TASK))?;
        let next = Move { rule: Rule::Sum, sides: [Some(whole), None] };
        let stack = vec![Frame::<B, C> { state: None, next, values: [None, None] }];
        Ok(Box::new(Self { field, cut, stack, known: HashMap::new(), bytes: 0, primes: BTreeSet::new() }))
    }

    /// The value of a side, all of whose states have gone into `value`, without its shift.
    fn finished(
        &self,
        side: Option<&Product<B>>,
        value: Option<&Rc<Counts<C>>>,
        meter: &mut Meter<'_>,
    ) -> Result<(Rc<Counts<C>>, Place), Error> {
        let Some(side) = side else { return Ok((Counts::new(Vec::new()).into(), 0)) };
        let mut value = value.cloned().unwrap_or_else(|| Counts::new(vec![(0, 1.into())]).into());
        for &term in &side.binomials {
            value = Counts::sum([(&value, 0), (&value, term)], self.cut, meter)?.into();
        }
        Ok((value, side.shift))
    }

    /// The value of the top frame, whose states are all known. `None` if it takes a matrix.
    fn combined(
        &self,
        Frame { next, values, .. }: &Frame<B, C>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Counts<C>>, Error> {
        let side = |k: usize, meter: &mut Meter<'_>| self.finished(next.sides[k].as_ref(), values[k].as_ref(), meter);
        let ((mut first, mut to_first), (second, mut to_second)) = (side(0, meter)?, side(1, meter)?);
        if let Rule::Split { degree, is_forced, is_certain } = next.rule {
            let moved = |value: &Counts<C>, shift: Place, meter: &mut Meter<'_>| {
                Counts::sum([(value, shift), (&Counts::new(Vec::new()), 0)], self.cut, meter)
            };
            if !is_certain && moved(&first, to_first, meter)?.meets(&moved(&second, to_second, meter)?) {
                return Ok(None);
            }
            to_second += place(0, degree);
            if is_forced {
                to_first += place(1, degree);
            } else {
                first = Counts::sum([(&first, 0), (&first, place(1, degree))], self.cut, meter)?.into();
            }
        }
        Counts::sum([(&first, to_first), (&second, to_second)], self.cut, meter).map(Some)
    }

    /// The value of a state with all vertices forced, unless that takes more than `allowed` steps.
    fn by_matrix(&mut self, state: &State<B>, allowed: u64, budget: &Budget) -> Result<Option<Counts<C>>, Error> {
        let (share, mut homology) = (with_same_tables(budget, allowed), Homology::default());
        let mut meter = Meter::new(&share, 0, TASK);
        let outcome = cells::homology((&state.generators, &state.vertices, 0), &mut homology, &mut meter)
            .and_then(|()| meter.settle());
        spend(budget, share.spent(), 1, TASK)?;
        match outcome {
            Err(Error::Limit(exceeded)) if exceeded.limit() == Limit::Work => return Ok(None),
            outcome => outcome?,
        }
        self.primes.extend(homology.torsion().iter().map(|&(prime, _)| prime));
        let torsion = homology.torsion().iter().filter(|&&(prime, _)| Some(prime) == self.field.prime());
        let ranks = homology.free().iter().copied().chain(torsion.map(|&(_, i)| (i, 1)));
        Ok(Some(Counts::new(ranks.map(|(i, rank)| (place(i, state.total_degree()), rank.into())).collect())))
    }

    fn remember(&mut self, state: State<B>, value: Rc<Counts<C>>, budget: &Budget) {
        // An entry takes its share of the empty places in the table too.
        self.bytes += size_of::<State<B>>() + state.bytes() + cost::ALLOCATE + value.bytes();
        if self.bytes > MOST_BYTES || hold(budget, self.bytes, 1, TASK).is_err() {
            (self.known, self.bytes) = (HashMap::new(), 0);
        }
        self.known.insert(state, value);
    }

    /// Takes the next state from the top frame, and multiplies its value in.
    fn deliver(&mut self, value: Rc<Counts<C>>, meter: &mut Meter<'_>) -> Result<(), Error> {
        let Frame { next, values, .. } = self.stack.last_mut().expect("the whole waits for it");
        let k = usize::from(next.sides[0].as_ref().is_none_or(|side| side.states.is_empty()));
        next.sides[k].as_mut().and_then(|side| side.states.pop());
        if value.is_zero() {
            next.sides[k] = None;
        }
        values[k] = Some(match &values[k] {
            Some(earlier) => earlier.times(&value, self.cut, meter)?.into(),
            None => value,
        });
        Ok(())
    }
}

impl<B: Bits + 'static, C: Count + 'static> Recursion for States<B, C> {
    fn advance(&mut self, allowed: u64, budget: &Budget) -> Result<Option<(BettiTable, BTreeSet<u64>)>, Error> {
        let (end, mut meter) = (budget.spent().saturating_add(allowed), Meter::new(budget, 0, TASK));
        while let Some(frame) = self.stack.last().filter(|_| budget.spent() < end) {
            if let Some(state) = frame.next.sides.iter().flatten().find_map(|side| side.states.last()) {
                meter.charge(cost::ALLOCATE + state.generators.len() * cost::TEST * state.forced.steps())?;
                match self.known.get(state) {
                    Some(value) => self.deliver(value.clone(), &mut meter)?,
                    None => {
                        meter.hold(self.stack.len(), 3 * state.bytes())?;
                        let (next, state) = (state.next_move(&mut meter)?, Some(state.clone()));
                        self.stack.push(Frame { state, next, values: [None, None] });
                    }
                }
                continue;
            }
            let value = match (self.combined(frame, &mut meter)?, frame.state.clone()) {
                (None, Some(state)) => self.by_matrix(&state, end.saturating_sub(budget.spent()), budget)?,
                (value, _) => value,
            };
            let Some(value) = value.map(Rc::new) else { break };
            let Some(state) = self.stack.pop().and_then(|frame| frame.state) else {
                return meter.settle().map(|()| Some((value.to_table(), std::mem::take(&mut self.primes))));
            };
            meter.count(2 * cost::STORE);
            self.remember(state, value.clone(), budget);
            self.deliver(value, &mut meter)?;
        }
        meter.settle().map(|()| None)
    }
}
