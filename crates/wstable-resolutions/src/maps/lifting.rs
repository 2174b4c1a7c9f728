//! The resolution of a Gröbner basis with integer coefficients: modulo its prime, or over the rationals with a proof.
//!
//! Over the rationals, scale the basis of each module so that the columns are integers with no common factor, and guess
//! those from their residues modulo some primes. The product of two guessed maps is 0 modulo each prime. If the sizes of
//! their entries keep it below the product of the primes, it is 0. For the same reason the first map has members of the
//! basis. And a complex over the integers that is a minimal resolution modulo a prime is one over the rationals.

use hashbrown::HashMap;
use num_bigint::{BigInt, BigUint};
use polycore::modp;
use wstable_bases::internal::Polynomial;
use wstable_core::internal::{Meter, cost, hold, spend};
use wstable_core::{Budget, Characteristic, Error, Grading, MonomialList};
use wstable_homology::internal::Cut;
use wstable_linear::internal::{Field, Matrix, Modulus, more_primes, words};
use wstable_ring::internal::{Complex, Term, least_in_size, residue};

use super::TASK;
use super::minimal::Residual;
use super::schreyer::Schreyer;
use super::tensor::check_size;
use crate::fine::FineGrading;
use crate::frame::Frame;

/// The primes descend from here. Eight products of their residues fit in one vector.
const LARGEST_PRIME: u64 = (1 << 31) - 1;

/// A column whose residues are all below this, up to sign, is taken for those integers.
const SMALL: u64 = 1 << 12;

/// The first `length` maps for a minimal Gröbner basis, each of whose members begins with its leading term. Over the
/// rationals, `first_primes` are tried before any other.
pub(crate) fn resolve_basis(
    members: &[Vec<Term>],
    grading: &Grading,
    (characteristic, first_primes): (Characteristic, &[u64]),
    length: usize,
    budget: &Budget,
) -> Result<Complex, Error> {
    let shape = |terms: &Vec<Term>| {
        let tail = MonomialList::from_rows(grading.variable_count(), terms[1..].iter().map(|term| &term.1))?.into();
        Ok(Polynomial { lead: terms[0].1.clone(), tail, coefficients: Vec::new() })
    };
    let mut modular: Vec<Polynomial> = members.iter().map(shape).collect::<Result<_, Error>>()?;
    let fine = FineGrading::of(&modular, grading.variable_count(), budget)?;
    let leads = modular.iter().map(|member| member.lead.clone()).collect();
    let frame = Frame::small(leads, (grading, &fine), Cut::new(None, Some(length)), budget)?;
    check_size(frame.counts().iter().map(|&(_, i, count)| (i, count.into())))?;
    let mut modulo = |prime: u64| {
        for (member, terms) in modular.iter_mut().zip(members) {
            let sizes = terms.iter().map(|term| cost::BIG_INTEGER.of(words(term.0.magnitude())));
            spend(budget, sizes.sum::<usize>(), 1, TASK)?;
            let inverse = modp::inv(residue(&terms[0].0, prime), prime);
            member.coefficients = terms.iter().map(|term| modp::mul(residue(&term.0, prime), inverse, prime)).collect();
        }
        Schreyer::new(&modular, &frame, grading, Field::prime(prime)).minimal(length, budget)
    };
    if let Some(prime) = characteristic.prime() {
        let (found, mut table) = (modulo(prime)?, Table::default());
        let mut numbers = |residues: &Vec<u64>| residues.iter().map(|&value| table.residue(value, prime)).collect();
        let numbers = found.residues.iter().map(&mut numbers).collect::<Result<_, Error>>()?;
        return Ok(table.complex(found, numbers));
    }
    let others = (0..=LARGEST_PRIME).rev().filter(|p| !first_primes.contains(p) && Characteristic::new(*p).is_ok());
    let is_fit = |prime: &u64| members.iter().all(|terms| residue(&terms[0].0, *prime) != 0);
    let largest = members.iter().flatten().map(|term| term.0.magnitude()).max().cloned().unwrap_or_default();
    let (mut images, mut wanted): (Option<Images>, usize) = (None, 1);
    for prime in first_primes.iter().copied().chain(others).filter(is_fit) {
        let found = modulo(prime)?;
        // An unlucky prime gives other terms than most. Nothing tells which is the unlucky one, so the later is believed.
        let mut known = match images.take() {
            Some(known) if (&known.first.maps, &known.first.monomials) == (&found.maps, &found.monomials) => known,
            _ => {
                wanted = 1;
                Images { first: Residual { residues: Vec::new(), ..found }, primes: Vec::new(), residues: Vec::new() }
            }
        };
        known.primes.push(prime);
        known.residues.push(found.residues);
        let terms: usize = known.residues[0].iter().map(Vec::len).sum();
        hold(budget, terms, 2 * known.primes.len() * cost::WORD_BYTES, TASK)?;
        if known.primes.len() == wanted {
            wanted = more_primes(wanted);
            let mut table = Table::default();
            if let Some(numbers) = known.lifted(largest.clone(), &mut table, budget)? {
                return Ok(table.complex(known.first, numbers));
            }
        }
        images = Some(known);
    }
    Err(Error::Inconclusive)
}

/// The coefficients of a complex. Those of one word are listed once.
#[derive(Default)]
struct Table {
    values: Vec<BigInt>,
    numbers: HashMap<u64, u32>,
}

impl Table {
    fn push(&mut self, value: BigInt) -> Result<u32, Error> {
        self.values.push(value);
        Matrix::narrow(self.values.len() - 1)
    }

    /// The number of the integer of least size with this residue. The prime is always the same.
    #[inline]
    fn residue(&mut self, residue: u64, prime: u64) -> Result<u32, Error> {
        if let Some(&known) = self.numbers.get(&residue) {
            return Ok(known);
        }
        let number = self.push(least_in_size(residue, prime))?;
        self.numbers.insert(residue, number);
        Ok(number)
    }

    fn complex(self, Residual { mut maps, monomials, .. }: Residual, numbers: Vec<Vec<u32>>) -> Complex {
        maps.iter_mut().zip(numbers).for_each(|(map, numbers)| map.coefficients = numbers);
        Complex { is_zero: false, maps, monomials, coefficients: self.values }
    }
}

/// Resolutions modulo some primes, which have the same terms.
struct Images {
    first: Residual,
    primes: Vec<u64>,
    /// By prime, map and term.
    residues: Vec<Vec<Vec<u64>>>,
}

impl Images {
    /// The numbers in `table` of the coefficients of each map, if those are proved. No member has one above `largest`.
    fn lifted(&self, mut largest: BigUint, table: &mut Table, budget: &Budget) -> Result<Option<Vec<Vec<u32>>>, Error> {
        let (modulus, primes) = (Modulus::new(&self.primes, budget)?, &self.primes);
        let (mut all, mut meter) = (Vec::new(), Meter::new(budget, 0, TASK));
        // For each prime, what the entries of each row are multiplied by.
        let (mut scales, mut column) = (vec![vec![1]; primes.len()], vec![Vec::new(); primes.len()]);
        for (i, map) in self.first.maps.iter().enumerate() {
            let (mut numbers, mut next_scales) = (Vec::with_capacity(map.places.len()), vec![Vec::new(); primes.len()]);
            let (room, mut next_largest) = (modulus.product() / largest.max(1_u8.into()), BigUint::ZERO);
            for span in (0..map.ends.len()).map(|column| map.column(column)) {
                meter.charge_each(primes.len(), cost::SET_UP + cost::NODE * span.len())?;
                for (k, &prime) in primes.iter().enumerate() {
                    let scaled = |at: usize| self.residues[k][i][at] * scales[k][map.places[at].0 as usize] % prime;
                    let inverse = modp::inv(scaled(span.start), prime);
                    column[k].clear();
                    column[k].extend(span.clone().map(|at| scaled(at) * inverse % prime));
                    next_scales[k].push(scaled(span.start));
                }
                let signed = |k: usize, at: usize| least_size(column[k][at], primes[k]);
                let is_small =
                    |at| signed(0, at).0 < SMALL && (1..primes.len()).all(|k| signed(k, at) == signed(0, at));
                let (most, total): (BigUint, BigUint) = if (0..span.len()).all(is_small) {
                    for &value in &column[0] {
                        numbers.push(table.residue(value, primes[0])?);
                    }
                    let sizes = (0..span.len()).map(|at| signed(0, at).0);
                    (sizes.clone().max().unwrap_or(0).into(), sizes.sum::<u64>().into())
                } else {
                    let Some((factor, values)) = modulus.fractions(span.len(), |at, k| column[k][at], budget)? else {
                        return Ok(None);
                    };
                    for (scales, &prime) in next_scales.iter_mut().zip(primes) {
                        let (scale, factor) = (scales.pop().unwrap_or(1), residue(&factor, prime));
                        if factor == 0 {
                            return Ok(None);
                        }
                        scales.push(scale * modp::inv(factor, prime) % prime);
                    }
                    let sizes = values.iter().map(BigInt::magnitude);
                    let sizes = (sizes.clone().max().cloned().unwrap_or_default(), sizes.sum());
                    for value in values {
                        numbers.push(table.push(value)?);
                    }
                    sizes
                };
                if total >= room {
                    return Ok(None);
                }
                next_largest = next_largest.max(most);
            }
            (scales, largest) = (next_scales, next_largest);
            all.push(numbers);
        }
        meter.settle().map(|()| Some(all))
    }
}

/// The size of the least integer with this residue, and whether it is negative.
fn least_size(residue: u64, prime: u64) -> (u64, bool) {
    if residue > prime / 2 { (prime - residue, true) } else { (residue, false) }
}
