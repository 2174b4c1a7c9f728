//! From an ideal to its table, over a prime field or the rationals.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;
use wstable_bases::internal::{Basis, KeptBasis, Means, Sections, Study, has_coprime_leads, is_dense_and_regular};
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Degree, Error, Grading};
use wstable_homology::internal::Cut;
use wstable_homology::{BettiTable, HilbertSeries};
use wstable_ring::Multigrading;
use wstable_ring::internal::{Argument, Polynomials, Support, Term};

use crate::TASK;
use crate::coordinates::Coordinates;
use crate::groups::{check_homogeneous, groups};
use crate::high::race;
use crate::proof::prove;
use crate::question::Question;
use crate::routes::{Choice, Routes};
use crate::store::Sharing;
use crate::structure::{Arranged, Shortcuts, Subject};
use crate::table::{self, Found};
use crate::tally::{Degrees, Tally};

/// The primes that stand in for the rationals. They are small enough for the dense ranks to be taken in doubles.
const PRIMES: Range<u64> = 1 << 21..1 << 22;

/// What is asked of an ideal, and how it may be found.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    /// The degrees of the variables.
    pub grading: &'a Grading,
    /// Any multigrading to give the numbers by. The generators must be homogeneous in it.
    pub multigrading: Option<&'a Multigrading>,
    /// The part of the table.
    pub cut: Cut,
    /// The draws, and how far a proof may go.
    pub means: &'a Means,
    /// The route.
    pub choice: Choice,
    /// Those that it may take.
    pub shortcuts: Shortcuts,
    /// Where its blocks are kept. If it has a part, what is found is no table.
    pub sharing: Option<&'a Sharing>,
}

/// How numbers were found, for their proof.
struct Way {
    given: Coordinates,
    arranged: Option<Arranged>,
    found: Found,
}

impl<'a> Wanted<'a> {
    /// The whole table, by the cheapest route.
    pub fn whole(grading: &'a Grading, means: &'a Means) -> Self {
        Self {
            grading,
            multigrading: None,
            cut: Cut::WHOLE,
            means,
            choice: Choice::Cheaper,
            shortcuts: Shortcuts::USUAL,
            sharing: None,
        }
    }

    /// The table of the quotient, with the Gröbner basis taken from `kept` or left there.
    pub fn table(self, ideal: &Polynomials, kept: &KeptBasis, budget: &Budget) -> Result<(BettiTable, Support), Error> {
        self.tally(ideal, kept, budget).map(|(tally, support)| (tally.table(), support))
    }

    /// The same by multidegree.
    pub fn tally(self, ideal: &Polynomials, kept: &KeptBasis, budget: &Budget) -> Result<(Tally, Support), Error> {
        check_homogeneous(ideal, self.grading)?;
        let degrees = Degrees::new(self.grading, self.multigrading);
        if self.cut.rows == Degree::MAX {
            return self.of_groups(ideal, &degrees, kept, budget);
        }
        // The rows up to K need only the generators up to degree K + 1, and the basis for the cells of one more row.
        let is_early = |terms: &&[Term]| self.grading.degree(&terms[0].1).is_ok_and(|own| own <= self.cut.rows + 1);
        let generators = ideal.generators().filter(is_early).map(<[Term]>::to_vec);
        let early = Polynomials::new(ideal.variable_count(), ideal.characteristic(), generators)?;
        self.of_groups(&early, &degrees, &self.fresh_basis(), budget)
    }

    fn fresh_basis(self) -> KeptBasis {
        if self.cut.rows == Degree::MAX { KeptBasis::default() } else { KeptBasis::up_to(self.cut.rows + 2) }
    }

    fn of_groups(
        self,
        ideal: &Polynomials,
        degrees: &Degrees,
        kept: &KeptBasis,
        budget: &Budget,
    ) -> Result<(Tally, Support), Error> {
        let (order, is_free) = (ideal.cheapest_order(self.grading), self.choice == Choice::Cheaper);
        if (is_free || ideal.generators().len() == 0) && has_coprime_leads(ideal, &order) {
            return Ok((self.koszul(ideal, degrees, budget)?, Argument::CoprimeLeads.into()));
        } else if is_free && let groups @ [_, _, ..] = &groups(ideal)?[..] {
            return groups.iter().try_fold((Tally::one(degrees), Support::EXACT), |(product, support), group| {
                let (tally, own) = self.of_groups(group, degrees, &self.fresh_basis(), budget)?;
                Ok((product.times(&tally, self.cut, budget)?, support.and(own)))
            });
        } else if is_free && self.cut.rows == Degree::MAX && is_dense_and_regular(ideal, self.means, budget)? {
            return Ok((self.koszul(ideal, degrees, budget)?, Argument::RegularSequence.into()));
        }
        let study = Study { ideal, order: &order, means: self.means, kept };
        let read = |basis: &Basis, random, budget: &Budget| self.of_basis(ideal, basis, degrees, random, budget);
        study.answer(PRIMES, budget, TASK, read, |basis, _, found, budget| match found {
            _ if self.sharing.is_some_and(|sharing| sharing.part.is_some()) => Ok(Some(Support::EXACT)),
            Some(Way { given, arranged: None, found }) => prove(&study, basis, (&given, &found), budget),
            Some(Way { given, arranged: Some(Arranged { ideal, basis, .. }), found }) => {
                let (order, kept) = (&ideal.cheapest_order(basis.grading()), &KeptBasis::default());
                prove(&Study { ideal: &ideal, order, kept, ..study }, &basis, (&given, &found), budget)
            }
            None => Ok(Some(Argument::RegularSequence.into())),
        })
    }

    /// The numbers of generators that are a regular sequence, or have a unit among them.
    fn koszul(self, ideal: &Polynomials, degrees: &Degrees, budget: &Budget) -> Result<Tally, Error> {
        let forms = Vec::from_iter(ideal.generators().map(|terms| degrees.of(&terms[0].1)));
        let ring = if forms.iter().any(|degree| degree[0] == 0) { Tally::default() } else { Tally::one(degrees) };
        ring.times_koszul(forms, self.cut, budget)
    }

    /// The numbers over the field of `basis`, which is in the used variables. Nothing more was found if the generators are
    /// a regular sequence or have a unit among them.
    fn of_basis(
        self,
        ideal: &Polynomials,
        basis: &Basis,
        all: &Degrees,
        random: Rng,
        budget: &Budget,
    ) -> Result<(Tally, Option<Way>), Error> {
        let used = all.restricted(&ideal.used_variables())?;
        let (count, initial) = (used.grading.variable_count(), ideal_within(&basis.leads()?, budget)?);
        let series = HilbertSeries::of_monomial_ideal(&initial, basis.grading(), budget)?;
        let Some(codimension) = series.dimension().map(|dimension| count - dimension) else {
            return Ok((Tally::default(), None));
        };
        if codimension == ideal.generators().len() && self.choice == Choice::Cheaper {
            return Ok((self.koszul(ideal, all, budget)?, None));
        }
        // Linear forms are homogeneous only if the degrees are equal. And a stable ideal is as good as a gin.
        let is_level = used.grading.as_slice().iter().all_equal();
        let (grading, unit) =
            if is_level { (Grading::standard(count)?, used.grading.as_slice()[0]) } else { (used.grading.clone(), 1) };
        let has_use = is_level && basis.is_complete && (self.choice == Choice::Section || !initial.is_stable());
        let rows = if self.cut.rows == Degree::MAX { self.cut.rows } else { self.cut.rows / Degree::from(unit) };
        let plain = Coordinates::new(basis, &grading, Cut { rows, ..self.cut }, None, budget)?;
        let subject = Subject { ideal, basis, series: &series, grading: &grading };
        let (given, arranged) = subject.structured(plain, self.shortcuts, self.sharing, budget)?;
        let used = arranged.as_ref().map_or(Ok(used.clone()), |arranged| used.restricted(&arranged.order))?;
        let kept = used.restricted(&given.kept)?;
        let by_cells = |budget: &Budget| {
            let search = has_use.then(|| Sections::new(ideal, basis.field(), &series, random.clone(), budget));
            let routes = Routes::new(&given, search.transpose()?, self.choice, budget)?;
            let found = table::find(routes, codimension - given.linear.len(), self.shortcuts)?;
            Ok((labelled(&given, &found, (&kept, unit), budget)?, found))
        };
        let (core, found) = race(&given, (&kept, unit), self.choice, by_cells, budget)?;
        let linear = given.linear.iter().map(|u| used.of(u)).collect();
        let tally = Tally::one(all).times(&core, self.cut, budget)?.times_koszul(linear, self.cut, budget)?;
        Ok((tally, Some(Way { given, arranged, found })))
    }
}

/// The numbers that were `found`, by their vectors in `degrees`. A degree of `given` is `unit` of those.
fn labelled(
    given: &Coordinates,
    found: &Found,
    (degrees, unit): (&Degrees, u64),
    budget: &Budget,
) -> Result<Tally, Error> {
    if !degrees.is_multigraded() {
        let entry = |(&(degree, i), &count): (&(Degree, usize), &u64)| {
            (i, vec![degree.cast_signed() * i128::from(unit)], count)
        };
        return Ok(found.numbers.iter().map(entry).collect());
    }
    let mut entries = Vec::new();
    for (degree, keys) in &found.numbers.keys().chunk_by(|key| key.0) {
        let wanted = keys.map(|(_, i)| 1 << i).sum();
        entries.extend(given.by_multidegree(Question { degree, possible: wanted, wanted }, degrees, budget)?);
    }
    Ok(entries.into_iter().collect())
}
