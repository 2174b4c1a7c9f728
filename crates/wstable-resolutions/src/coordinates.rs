//! An ideal in one set of coordinates.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use wstable_bases::internal::{Basis, Lifted, Polynomial, Quotient, Scalars};
use wstable_core::internal::{Meter, cost, ideal_within, spend};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponent, Exponents, Grading, Monomial, MonomialList};
use wstable_homology::BettiTable;
use wstable_homology::internal::Cut;
use wstable_linear::internal::{Field, Rationals};
use wstable_ring::internal::Term;

use crate::TASK;
use crate::block::{Lateness, Worker};
use crate::chain::Chain;
use crate::fine::{Fine, FineGrading};
use crate::frame::Frame;
use crate::lattice::Lattice;
use crate::maps::Schreyer;
use crate::matching::Matching;
use crate::question::HomologicalDegrees;
use crate::store::Shelf;

/// Chains with their fine degrees.
pub(crate) type Chains = Vec<(Fine, Chain)>;

/// A Gröbner basis in revlex, and its cells.
pub(crate) struct Coordinates {
    members: Arc<[Polynomial]>,
    /// The leads that are variables. Their members are left out, and so is their Koszul complex.
    pub(crate) linear: Vec<Monomial>,
    /// The variables that are not set to 0, their degrees, and their number.
    pub(crate) kept: Vec<usize>,
    pub(crate) grading: Grading,
    pub(crate) count: usize,
    pub(crate) field: Field,
    scalars: Scalars,
    lateness: Lateness,
    pub(crate) frame: Arc<Frame>,
    /// The last homological degree that has a cell.
    pub(crate) length: usize,
    pub(crate) workers: Cell<Vec<Worker>>,
    /// For each degree, which numbers have been found here, and the chains with doubtful maps.
    pub(crate) doubts: RefCell<BTreeMap<Degree, (HomologicalDegrees, Chains)>>,
    /// The multidegrees that blocks are gathered by, and where they are kept.
    pub(crate) lattice: Option<Lattice>,
    pub(crate) shelf: Option<Arc<Shelf>>,
}

impl Coordinates {
    /// The variables of `basis` have the degrees `grading`, in which the ideal is homogeneous.
    ///
    /// A variable that is in no leading monomial is regular, and so is set to 0.
    pub(crate) fn new(
        basis: &Basis,
        grading: &Grading,
        cut_at: Cut,
        lattice: Option<Lattice>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let linear = Vec::from_iter(basis.members.iter().map(|member| &member.lead).filter(|u| is_linear(u)).cloned());
        // In the reduced basis, the lead of such a member is in no other.
        let reduced = (!linear.is_empty()).then(|| basis.clone().reduced(budget)).transpose()?;
        let others = || reduced.as_ref().unwrap_or(basis).members.iter().filter(|member| !is_linear(&member.lead));
        let is_leading = |variable: usize| others().any(|member| member.lead[variable] > 0);
        let kept = Vec::from_iter((0..grading.variable_count()).filter(|&k| is_leading(k)));
        let members = others().map(|member| cut(member.terms(), &kept, budget));
        let members: Vec<Polynomial> = members.collect::<Result<_, _>>()?;
        let grading = Grading::new(kept.iter().map(|&k| grading.as_slice()[k]).collect::<Vec<u64>>())?;
        let codes = lattice.iter().flat_map(|lattice| kept.iter().map(|&k| lattice.codes[k])).collect();
        let fine = FineGrading::of(&members, kept.len(), budget)?.with_codes(codes);
        let leads = members.iter().map(|member| member.lead.clone()).collect();
        let frame = Frame::new((leads, basis.is_complete), (&grading, &fine), cut_at, budget)?;
        let top = frame.counts().last().map_or(0, |count| count.0);
        let lightest = grading.as_slice().iter().copied().min().unwrap_or(1);
        let lateness = Lateness::new(kept.len(), top / Degree::from(lightest));
        let length = frame.counts().iter().map(|count| count.1).max().unwrap_or(0);
        let (members, frame, (workers, doubts)) = (members.into(), frame.into(), Default::default());
        let (count, field) = (kept.len(), basis.field());
        let scalars = Scalars::Residues(field.characteristic());
        Ok(Self {
            members,
            linear,
            kept,
            grading,
            count,
            field,
            scalars,
            lateness,
            frame,
            length,
            workers,
            doubts,
            lattice,
            shelf: None,
        })
    }

    pub(crate) fn kept_on(self, shelf: Option<Arc<Shelf>>) -> Self {
        Self { shelf, ..self }
    }

    /// The same cells with their maps over the rationals, where modulo the prime `lifted` is the reduced basis.
    pub(crate) fn exact(&self, lifted: &Lifted, budget: &Budget) -> Result<Self, Error> {
        let (mut table, mut members) = (Rationals::default(), Vec::new());
        for terms in lifted.members().filter(|terms| terms.clone().next().is_some_and(|(_, u)| !is_linear(u))) {
            let (lead, _) = terms.clone().next().expect("no member is 0");
            let size = usize::try_from(lead.bits() / 64 + 1).unwrap_or(usize::MAX);
            spend(budget, terms.clone().count() * size, cost::BIG_DIVISION * (size + 4), TASK)?;
            let words = terms.map(|(value, u)| (table.word(&BigRational::new(value.clone(), lead.clone())), u));
            members.push(cut(words, &self.kept, budget)?);
        }
        let (kept, frame, (workers, doubts)) = (self.kept.clone(), self.frame.clone(), Default::default());
        let (linear, grading, scalars) = (self.linear.clone(), self.grading.clone(), Scalars::Rationals(table));
        Ok(Self {
            members: members.into(),
            linear,
            kept,
            grading,
            scalars,
            frame,
            workers,
            doubts,
            lattice: None,
            shelf: None,
            ..*self
        })
    }

    /// The members over the rationals, where modulo the prime `lifted` is the reduced basis.
    pub(crate) fn integral(&self, lifted: &Lifted) -> Vec<Vec<Term>> {
        let short = |(value, u): (&BigInt, &[Exponent])| Some((value.clone(), shortened(u, &self.kept)?));
        let others = lifted.members().filter(|terms| terms.clone().next().is_some_and(|(_, u)| !is_linear(u)));
        others.map(|terms| terms.filter_map(short).collect()).collect()
    }

    /// Schreyer's resolution, which has the same cells. No row may be cut off.
    pub(crate) fn schreyer(&self) -> Schreyer<'_> {
        Schreyer::new(&self.members, &self.frame, &self.grading, self.field)
    }

    /// The projective dimension of the initial ideal, which bounds that of the ideal.
    pub(crate) fn initial_length(&self, budget: &Budget) -> Result<usize, Error> {
        let leads = MonomialList::from_rows(self.count, self.members.iter().map(|member| &member.lead))?;
        let (grading, characteristic) =
            (Grading::standard(self.count)?, Characteristic::new(self.field.characteristic())?);
        let table = BettiTable::of_monomial_ideal(&ideal_within(&leads, budget)?, &grading, characteristic, budget)?;
        Ok(table.projective_dimension().unwrap_or(0))
    }

    /// The number of cells of this degree.
    pub(crate) fn cell_count(&self, degree: Degree) -> u128 {
        self.frame.counts_of(degree).map(|(_, count)| u128::from(count)).sum()
    }

    pub(crate) fn new_worker(&self) -> Result<Worker, Error> {
        let quotient = Quotient::new(self.members.clone(), self.count, self.scalars.clone())?;
        Ok(Worker::new(quotient, Matching::new(self.frame.clone(), self.count)?, self.lateness))
    }
}

fn is_linear(u: &[Exponent]) -> bool {
    u.total_degree() == 1
}

/// `u` in the variables that are `kept`, unless it has another.
fn shortened(u: &[Exponent], kept: &[usize]) -> Option<Monomial> {
    Some(kept.iter().map(|&k| u[k]).collect::<Monomial>()).filter(|short| short.total_degree() == u.total_degree())
}

/// The polynomial with these terms, when the variables that are not `kept` are 0. Its lead has none of those.
fn cut<'a>(
    terms: impl Iterator<Item = (u64, &'a [Exponent])>,
    kept: &[usize],
    budget: &Budget,
) -> Result<Polynomial, Error> {
    let (mut coefficients, mut monomials) = (Vec::new(), MonomialList::new(kept.len())?);
    let mut meter = Meter::new(budget, 0, TASK);
    for (value, u) in terms {
        meter.charge(cost::COPY_MONOMIAL.of(u.len()))?;
        if let Some(short) = shortened(u, kept) {
            coefficients.push(value);
            monomials.push(&short)?;
        }
    }
    meter.settle()?;
    let (lead, tail) = (monomials.get(0).unwrap_or_default(), monomials.iter().skip(1));
    Ok(Polynomial { lead: lead.into(), tail: MonomialList::from_rows(kept.len(), tail)?.into(), coefficients })
}
