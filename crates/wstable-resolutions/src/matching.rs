//! Which terms of the Koszul complex cancel, and which are cells.
//!
//! Let `j` be the last variable in `s` or `m`. If it is not in `s`, then `(s, m)` is in the boundary of
//! `(s + j, m / x_j)`, and the two cancel. If it is, and `x_j m` is standard, the term is the upper one of such a pair.
//! Otherwise `x_j m = g u` for the first generator `g` that divides it, and the same is asked of `(s - j, u)` in the
//! colon ideal of `g`. A term that comes down to nothing is a cell.
//!
//! A colon ideal with a monomial `u` is a state of an automaton, which reads `s` from its last variable.

use std::sync::Arc;

use hashbrown::HashMap;
use wstable_bases::internal::Numbered;
use wstable_core::internal::{Bits, Meter, cost};
use wstable_core::{Error, Exponent, Exponents, Monomial};
use wstable_linear::internal::Matrix;

use crate::frame::Frame;

const UNKNOWN: u32 = u32::MAX;
const UPPER: u32 = u32::MAX - 1;

pub(crate) enum Fate {
    Cell,
    /// It cancels with a term of its own boundary, and counts as 0.
    Upper,
    /// It cancels with the term that has this variable in its set too.
    Lower(usize),
}

#[derive(Clone, Copy)]
struct State {
    node: u32,
    monomial: u32,
    /// One past the last variable of the monomial.
    end: u32,
}

pub(crate) struct Matching {
    frame: Arc<Frame>,
    count: usize,
    monomials: Numbered,
    states: Vec<State>,
    numbers: HashMap<(u32, u32), u32>,
    /// For each state and variable, the next state.
    moves: Vec<u32>,
}

impl Matching {
    pub(crate) fn new(frame: Arc<Frame>, count: usize) -> Result<Self, Error> {
        let (states, numbers, moves) = Default::default();
        Ok(Self { frame, count, monomials: Numbered::new(count)?, states, numbers, moves })
    }

    pub(crate) fn bytes(&self) -> u128 {
        2 * (size_of_val(&*self.moves) as u128 + self.monomials.bytes() as u128)
    }

    /// The state in which the terms of a standard monomial begin.
    pub(crate) fn start(&mut self, standard: &[Exponent]) -> Result<u32, Error> {
        self.state(self.frame.root(), standard)
    }

    fn state(&mut self, node: u32, u: &[Exponent]) -> Result<u32, Error> {
        let (monomial, fresh) = (self.monomials.number(u)?, Matrix::narrow(self.states.len())?);
        let number = *self.numbers.entry((node, monomial)).or_insert(fresh);
        if number == fresh {
            self.states.push(State {
                node,
                monomial,
                end: Matrix::narrow(u.last_variable().map_or(0, |last| last + 1))?,
            });
            self.moves.resize(self.moves.len() + self.count, UNKNOWN);
        }
        Ok(number)
    }

    #[inline]
    pub(crate) fn fate<const WORDS: usize>(
        &mut self,
        set: [u64; WORDS],
        mut state: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Fate, Error> {
        for variable in set.descending() {
            if self.states[state as usize].end as usize > variable + 1 {
                break;
            }
            state = match self.moves[state as usize * self.count + variable] {
                UNKNOWN => self.find_move(state, variable, meter)?,
                known => known,
            };
            if state == UPPER {
                return Ok(Fate::Upper);
            }
        }
        Ok((self.states[state as usize].end as usize).checked_sub(1).map_or(Fate::Cell, Fate::Lower))
    }

    #[cold]
    fn find_move(&mut self, state: u32, variable: usize, meter: &mut Meter<'_>) -> Result<u32, Error> {
        let State { node, monomial, .. } = self.states[state as usize];
        let (generators, mut product) = (self.frame.generators(node), Monomial::from(self.monomials.get(monomial)));
        // No generator has an exponent past the limit, so a product that would is as good as this.
        product[variable] = product[variable].saturating_add(1);
        // The monomial itself has no divisor, so one of the product has all of this variable.
        let wanted = (variable, product[variable]);
        let from = &generators[generators.partition_point(|g| (g.last, g.monomial[g.last]) < wanted)..];
        let mut candidates =
            from.iter().take_while(|g| (g.last, g.monomial[g.last]) == wanted).inspect(|_| meter.count(cost::TEST));
        let next = match candidates.find(|generator| generator.monomial.divides(&product)) {
            Some(divisor) => {
                product.iter_mut().zip(divisor.monomial.iter()).for_each(|(exponent, taken)| *exponent -= taken);
                let colon = divisor.colon;
                self.state(colon, &product)?
            }
            None => UPPER,
        };
        meter.count(cost::STORE + self.count);
        self.moves[state as usize * self.count + variable] = next;
        Ok(next)
    }
}
