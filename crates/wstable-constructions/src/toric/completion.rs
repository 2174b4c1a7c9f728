//! Buchberger's algorithm for relations that generate a lattice ideal, in the coordinates that are kept.
//!
//! Beside his two criteria there is a third. If both tails have a variable of positive degree in some grading with no
//! negative degrees, then the S-binomial is a multiple of one of lower degree, and is not needed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Degree, Error};

use super::reducers::Reducers;
use super::{LARGEST_ENTRY, TASK, Vector, too_large};

/// A member whose lead no other divides.
struct Live {
    number: usize,
    degree: Degree,
    /// The support of its lead, folded into so many bits, and the first graded variables of its tail.
    lead: u128,
    tail: u128,
}

pub(super) struct Completion<'a> {
    /// One for each coordinate that is kept. They say which pair is next.
    weights: &'a [u64],
    graded: &'a [bool],
    members: Vec<Vector>,
    live: Vec<Live>,
    reducers: Reducers,
    pairs: BinaryHeap<Reverse<(Degree, usize, usize)>>,
    meter: Meter<'a>,
}

impl<'a> Completion<'a> {
    pub(super) fn new(weights: &'a [u64], graded: &'a [bool], budget: &'a Budget) -> Self {
        let ((members, live, reducers, pairs), meter) = (Default::default(), Meter::new(budget, 0, TASK));
        Self { weights, graded, members, live, reducers, pairs, meter }
    }

    /// A minimal Gröbner basis, in which no tail has less of the next coordinate than its lead.
    pub(super) fn groebner_basis(mut self, generators: Vec<Vector>) -> Result<Vec<Vector>, Error> {
        self.complete(generators, false)?;
        Ok(self.live.iter().map(|own| self.members[own.number].clone()).collect())
    }

    /// Minimal generators, once all coordinates are kept.
    pub(super) fn minimal_generators(mut self, generators: Vec<Vector>) -> Result<Vec<Vector>, Error> {
        self.complete(generators, true)
    }

    /// Gives what was new in the generators. If it `stops`, no pair is taken past the last of their degrees.
    fn complete(&mut self, mut generators: Vec<Vector>, stops: bool) -> Result<Vec<Vector>, Error> {
        generators.sort_by_cached_key(|u| Reverse(self.degree(u)));
        let top = generators.first().filter(|_| stops).map_or(Degree::MAX, |u| self.degree(u));
        let mut new = Vec::new();
        loop {
            let next = generators.last().map_or(Degree::MAX, |u| self.degree(u));
            if let Some(&Reverse((_, first, second))) = self.pairs.peek().filter(|pair| pair.0.0 <= next) {
                self.pairs.pop();
                if !self.is_spared(first, second)? {
                    self.add(self.members[first].iter().zip(&self.members[second]).map(|(a, b)| a - b).collect(), top)?;
                }
            } else if let Some(u) = generators.pop() {
                new.extend(self.add(u, top)?.then(|| self.members[self.members.len() - 1].clone()));
            } else {
                return self.meter.settle().map(|()| new);
            }
        }
    }

    /// Whether a later member has a lower lcm with each of the two.
    fn is_spared(&mut self, first: usize, second: usize) -> Result<bool, Error> {
        let (mut lcm, ends) = (vec![0; self.weights.len()], [first, second].map(|end| &self.members[end]));
        set_lcm(&mut lcm, ends[0], ends[1]);
        self.meter.charge(cost::MAKE_MONOMIAL.of(lcm.len()))?;
        let spares = |third: usize| third > first && ends.iter().all(|end| is_lower(end, &self.members[third], &lcm));
        Ok(self.reducers.find(&lcm, &spares, &mut self.meter).is_some())
    }

    /// That of the positive part.
    fn degree(&self, u: &[i64]) -> Degree {
        self.weights.iter().zip(u).map(|(&weight, &entry)| weighed(weight, entry)).sum()
    }

    /// Turns `u` so that its positive part leads: by the next coordinate, and then in revlex. False if it is 0.
    fn orient(&self, u: &mut [i64]) -> bool {
        let (kept, rest) = u.split_at(self.weights.len());
        let Some(last) = kept.iter().rfind(|&&entry| entry != 0) else { return false };
        let total = || Some(kept.iter().sum::<i64>()).filter(|&total| total != 0).unwrap_or(-last);
        if rest.first().filter(|&&next| next != 0).map_or_else(total, |next| -next) < 0 {
            u.iter_mut().for_each(|entry| *entry = -*entry);
        }
        true
    }

    /// Reduces the positive part of `u` once, as far as one member goes. False if none divides it.
    fn reduce(&mut self, u: &mut [i64]) -> Result<bool, Error> {
        self.meter.charge(cost::MAKE_MONOMIAL.of(u.len()))?;
        if u.iter().any(|entry| entry.abs() > LARGEST_ENTRY) {
            return Err(too_large());
        }
        let Some(number) = self.reducers.find(u, &|_| true, &mut self.meter) else { return Ok(false) };
        let member = &self.members[number];
        let lead = member[..self.weights.len()].iter().zip(&*u).filter(|(own, _)| **own > 0);
        let times = lead.map(|(own, entry)| entry / own).min().expect("no lead is 1");
        u.iter_mut().zip(member).for_each(|(entry, own)| *entry -= times * own);
        Ok(true)
    }

    /// Adds the normal form of `u` and its pairs up to the degree `top`, unless it is 0.
    fn add(&mut self, mut u: Vector, top: Degree) -> Result<bool, Error> {
        loop {
            if !self.orient(&mut u) {
                return Ok(false);
            } else if !self.reduce(&mut u)? {
                break;
            }
        }
        u.iter_mut().for_each(|entry| *entry = -*entry);
        while self.reduce(&mut u)? {}
        u.iter_mut().for_each(|entry| *entry = -*entry);

        self.insert(u, top).map(|()| true)
    }

    fn insert(&mut self, u: Vector, top: Degree) -> Result<(), Error> {
        let (kept, number) = (&u[..self.weights.len()], self.members.len());
        let support = Vec::from_iter((0..kept.len()).filter(|&k| kept[k] > 0));
        let lead = support.iter().fold(0, |bits, k| bits | 1 << (k % 128));
        let tail = (0..kept.len().min(128)).filter(|&k| kept[k] < 0 && self.graded[k]).map(|k| 1 << k).sum();
        let (mut lcm, mut last) = (kept.to_vec(), None);
        for own in self.live.iter().filter(|own| own.lead & lead != 0 && own.tail & tail == 0) {
            let (other, member) = (own.number, &self.members[own.number]);
            let gain = |&k: &usize| weighed(self.weights[k], kept[k] - member[k].max(0));
            let degree = own.degree + support.iter().map(gain).sum::<Degree>();
            self.meter.count(cost::TEST * support.len());
            if degree > top {
                continue;
            }
            self.meter.charge(cost::MAKE_MONOMIAL.of(kept.len()))?;
            set_lcm(&mut lcm, kept, member);
            // Of the pairs with one lcm, that with the latest member stays.
            let spares = |third: usize| third > other || (third < other && is_lower(kept, &self.members[third], &lcm));
            // What spared the last pair is likely to spare this one.
            if !last.is_some_and(|third: usize| divides(&self.members[third], &lcm) && spares(third)) {
                match self.reducers.find(&lcm, &spares, &mut self.meter) {
                    None => self.pairs.push(Reverse((degree, number, other))),
                    third => last = third,
                }
            }
        }
        self.meter.charge_each(self.live.len(), cost::TEST)?;
        self.meter.hold(number * (u.len() + 32) + 8 * self.pairs.len(), 2 * cost::WORD_BYTES)?;
        let is_multiple = |own: &mut Live| lead & !own.lead == 0 && divides(kept, &self.members[own.number]);
        for own in self.live.extract_if(.., is_multiple) {
            self.reducers.remove(own.number, &self.members[own.number][..kept.len()]);
        }
        self.reducers.insert(number, kept);
        self.live.push(Live { number, degree: self.degree(kept), lead, tail });
        self.members.push(u);
        Ok(())
    }
}

// These are about positive parts, and go as far as the shortest of their arguments.

fn weighed(weight: u64, entry: i64) -> Degree {
    Degree::from(weight) * Degree::from(entry.max(0).cast_unsigned())
}

fn set_lcm(lcm: &mut [i64], u: &[i64], v: &[i64]) {
    lcm.iter_mut().zip(u).zip(v).for_each(|((entry, &a), &b)| *entry = a.max(b).max(0));
}

fn divides(u: &[i64], v: &[i64]) -> bool {
    u.iter().zip(v).all(|(&a, &b)| a <= b.max(0))
}

/// Whether the lcm of the two, which divides `lcm`, is not that.
fn is_lower(u: &[i64], v: &[i64], lcm: &[i64]) -> bool {
    lcm.iter().zip(u).zip(v).any(|((&top, &a), &b)| a.max(b).max(0) < top)
}
