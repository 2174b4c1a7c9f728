//! Stable ideals, listed or not: all that the formulas of Eliahou and Kervaire need.

use std::sync::Arc;

use num_bigint::BigUint;
use wstable_core::internal::{
    Meter, borel_generator_count, borel_generators, contains_metered, cost, foresee, hold, stability_witness,
    unless_failed, unlimited,
};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, MonomialIdeal, MonomialList, Weights};

use crate::walk::{
    Bounds, COUNTING, Generators, MASK_ROWS, MergedNode, Nodes, collect, merge, merge_listed, minimal_rows,
    take_search_steps,
};

/// A monomial ideal that is stable in the sense of Eliahou and Kervaire.
///
/// Make one from a listed ideal with [`new`](Self::new). A [`WStableIdeal`](crate::WStableIdeal) dereferences to
/// one that is not listed. Cloning takes constant time.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{StableIdeal, Variables};
///
/// // Stable, but not strongly stable: x*z is missing.
/// let ideal = StableIdeal::new(Variables::standard(3)?.parse_ideal("x^2, x*y, y^2, y*z")?)?;
/// assert_eq!((ideal.dimension(), ideal.depth()), (Some(1), Some(0)));
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StableIdeal(Arc<Form>);

#[derive(Debug)]
pub(crate) enum Form {
    Listed(MonomialIdeal),
    Closure(Bounds),
}

const LISTING: &str = "the list of generators";

/// An ideal with no more generators than this is listed without being counted first.
const FEW_GENERATORS: usize = 1 << 12;

/// What counting the generators may take when it only serves to refuse early.
const FORESIGHT_ALLOWANCE: u64 = 300_000_000;

impl StableIdeal {
    /// Takes `ideal` as it is.
    ///
    /// # Errors
    /// [`Error::NotStable`], with a witness, if it is not stable.
    pub fn new(ideal: MonomialIdeal) -> Result<Self, Error> {
        match stability_witness(&ideal, &unlimited())? {
            Some(witness) => Err(Error::NotStable(witness.into())),
            None => Ok(Self(Arc::new(Form::Listed(ideal)))),
        }
    }

    pub(crate) fn from_bounds(bounds: Bounds) -> Self {
        Self(Arc::new(Form::Closure(bounds)))
    }

    pub(crate) fn form(&self) -> &Form {
        &self.0
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        match self.form() {
            Form::Listed(ideal) => ideal.variable_count(),
            Form::Closure(bounds) => bounds.weights().variable_count(),
        }
    }

    /// Whether this is the zero ideal.
    pub fn is_zero(&self) -> bool {
        self.generators().advance().is_none()
    }

    /// Whether this is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.generators().advance().is_some_and(|first| first.last_variable().is_none())
    }

    /// Whether `u` lies in the ideal. False if it has another number of variables.
    ///
    /// Takes `O(n)` for a listed ideal, and otherwise at most `O(n)` per Borel generator, whatever the weights.
    pub fn contains(&self, u: &[Exponent]) -> bool {
        match self.form() {
            Form::Listed(ideal) => ideal.contains(u),
            Form::Closure(bounds) => bounds.contains(u),
        }
    }

    /// The minimal generators as a lazy stream, in descending lex order.
    pub fn generators(&self) -> Generators<'_> {
        match self.form() {
            Form::Listed(ideal) => Generators::listed(ideal.generators()),
            Form::Closure(bounds) => Generators::walk(bounds),
        }
    }

    /// Calls `visit` on each generator, paying `steps_each` for it unless the ideal is listed already.
    pub(crate) fn visit_generators(
        &self,
        budget: &Budget,
        steps_each: usize,
        mut visit: impl FnMut(&[Exponent]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let allowance = if let Form::Listed(_) = self.form() { usize::MAX } else { 0 };
        let (mut generators, mut meter) = (self.generators(), Meter::new(budget, allowance, LISTING));
        while let Some(generator) = generators.advance() {
            visit(generator)?;
            meter.charge(steps_each + cost::NODE + take_search_steps(&mut generators))?;
        }
        Ok(())
    }

    /// The minimal generators as a list, in descending lex order.
    ///
    /// # Errors
    /// If there are more than the budget allows.
    pub fn collect_generators(&self, budget: &Budget) -> Result<MonomialList, Error> {
        match self.form() {
            Form::Listed(ideal) => Ok(ideal.generators().clone()),
            Form::Closure(bounds) => {
                let bytes = size_of::<Exponent>() * self.variable_count();
                collect(bounds, budget, || foresee_generators(self, 2 * self.variable_count(), bytes, budget, LISTING))
            }
        }
    }

    /// The number of minimal generators, found without listing them.
    ///
    /// # Errors
    /// If their prefixes have more different degrees than the budget allows.
    pub fn generator_count(&self, budget: &Budget) -> Result<BigUint, Error> {
        if let Form::Listed(ideal) = self.form() {
            return Ok(ideal.generators().len().into());
        }
        let mut count = BigUint::from(self.is_unit());
        // A node on the last level is one generator, so those are counted by their parents.
        let (last, levels) = (self.variable_count().saturating_sub(1), self.variable_count().saturating_sub(1).max(1));
        visit_merged_nodes(self, &vec![0; levels], budget, |node| match node.level + 1 {
            next if next == last => count += node.count * (1 + node.top - node.low),
            next if next <= levels => count += node.count,
            _ => {}
        })?;
        Ok(count)
    }

    /// The largest number that `measure` gives for a generator, counting `None` as 0 and `Some(k)` as `k + 1`.
    ///
    /// A row of bounds rises first and last at the first and last variable of its Borel generator, and no
    /// generator above that one starts or ends later.
    fn extent(
        &self,
        of_monomial: impl Fn(&[Exponent]) -> Option<usize>,
        of_row: impl Fn(&[Degree]) -> usize,
    ) -> Option<usize> {
        let last = match self.form() {
            _ if self.is_unit() => return None,
            Form::Listed(ideal) => ideal.generators().iter().filter_map(of_monomial).max(),
            Form::Closure(bounds) => bounds.rows().map(of_row).max(),
        };
        Some(last.map_or(0, |position| position + 1))
    }

    /// The height `c` of the ideal, whose radical is `(x_1, ..., x_c)`. `None` for the unit ideal.
    pub fn codimension(&self) -> Option<usize> {
        self.extent(Exponents::first_variable, |row| row.partition_point(|&bound| bound == 0))
    }

    /// The Krull dimension of the quotient. `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        Some(self.variable_count() - self.codimension()?)
    }

    /// The projective dimension of the quotient: the number of variables up to the last that a generator uses.
    /// `None` for the unit ideal.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.extent(Exponents::last_variable, |row| row.partition_point(|b| Some(b) < row.last()))
    }

    /// The depth of the quotient. `None` for the unit ideal.
    pub fn depth(&self) -> Option<usize> {
        Some(self.variable_count() - self.projective_dimension()?)
    }

    /// Whether the quotient is Cohen–Macaulay. The zero ring counts as such.
    pub fn is_cohen_macaulay(&self) -> bool {
        self.codimension() == self.projective_dimension()
    }
}

/// Refuses `task` now if it cannot have these steps and bytes for each generator. It takes no steps.
pub fn foresee_generators(
    ideal: &StableIdeal,
    steps_each: usize,
    bytes_each: usize,
    budget: &Budget,
    task: &'static str,
) -> Result<(), Error> {
    let trial = budget.derive(FORESIGHT_ALLOWANCE.min(budget.limit()));
    if matches!(ideal.form(), Form::Listed(_)) || has_at_most(ideal, FEW_GENERATORS, &trial)? {
        return Ok(());
    }
    let Some(count) = unless_failed(ideal.generator_count(&trial))? else { return Ok(()) };
    foresee(budget, &count, steps_each, task)?;
    if bytes_each > 0 { hold(budget, &count, bytes_each, task).map(drop) } else { Ok(()) }
}

/// A meter with an allowance in proportion to the monomials by which `ideal` is held.
pub fn meter_for<'a>(ideal: &StableIdeal, budget: &'a Budget, task: &'static str) -> Meter<'a> {
    let len = match ideal.form() {
        Form::Listed(ideal) => ideal.generators().len(),
        Form::Closure(bounds) => bounds.len(),
    };
    Meter::for_list(budget, len, ideal.variable_count(), task)
}

/// As [`StableIdeal::contains`], for `u` of the same ring. The charge covers making `u`.
pub fn has_member(ideal: &StableIdeal, u: &[Exponent], meter: &mut Meter<'_>) -> Result<bool, Error> {
    match ideal.form() {
        Form::Listed(ideal) => contains_metered(ideal, u, meter),
        Form::Closure(bounds) => {
            let (found, steps) = bounds.contains_counting(u);
            meter.charge(steps).map(|()| found)
        }
    }
}

/// The list that `ideal` was made from, if it was.
pub fn listed_ideal(ideal: &StableIdeal) -> Option<&MonomialIdeal> {
    if let Form::Listed(ideal) = ideal.form() { Some(ideal) } else { None }
}

/// A number that no exponent of a minimal generator exceeds.
pub fn exponent_bound(ideal: &StableIdeal) -> Exponent {
    match ideal.form() {
        Form::Listed(ideal) => ideal.generators().as_flat().iter().copied().max().unwrap_or(0),
        Form::Closure(bounds) => bounds.exponent_bound,
    }
}

/// Reports every node of `ideal` once, in groups. `grading` may have entries 0. If it is short, the nodes on
/// the levels past it may be left out.
pub fn visit_merged_nodes(
    ideal: &StableIdeal,
    grading: &[u64],
    budget: &Budget,
    visit: impl FnMut(MergedNode<'_>),
) -> Result<(), Error> {
    if let Form::Closure(bounds) = ideal.form()
        && !ideal.is_unit()
        && !is_quicker_to_list(ideal, bounds, budget)?
    {
        return merge(bounds, grading, budget, visit);
    }
    if let Some(bounds) = listed_ideal(ideal).map(|listed| few_bounds(listed, budget)).transpose()?.flatten() {
        // There are no more states than generators, so the work is in proportion to the list.
        return merge(&bounds, grading, &budget.derive(u64::MAX), visit);
    }
    merge_listed(Nodes::new(ideal.generators()), grading, &mut meter_for(ideal, budget, COUNTING), visit)
}

/// The bounds of a long list that has few Borel generators.
fn few_bounds(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Bounds>, Error> {
    let is_few = |count: usize| (1..=MASK_ROWS).contains(&count) && count * FEW_GENERATORS <= ideal.generators().len();
    let Some(list) = borel_generator_count(ideal).is_some_and(is_few).then(|| borel_generators(ideal)).flatten() else {
        return Ok(None);
    };
    let (ones, free) = (Weights::ones(ideal.variable_count())?, &budget.derive(u64::MAX));
    let rows = minimal_rows(list.iter().map(|u| ones.partial_degrees(u)).collect::<Result<_, _>>()?, free)?;
    unless_failed(Bounds::new(&ones, &rows, free))
}

/// Forming classes is quadratic in the rows, which does not pay when there are many rows and few generators.
fn is_quicker_to_list(ideal: &StableIdeal, bounds: &Bounds, budget: &Budget) -> Result<bool, Error> {
    let rows = bounds.len();
    let worth_listing = rows.saturating_mul(rows).min((1 << 20) + 16 * rows);
    Ok(rows == 0 || (rows > MASK_ROWS && has_at_most(ideal, worth_listing, &budget.derive(budget.limit() / 2))?))
}

/// Whether the walk ends within `count` generators. False too if `budget` runs out first.
fn has_at_most(ideal: &StableIdeal, count: usize, budget: &Budget) -> Result<bool, Error> {
    let (mut generators, mut meter) = (ideal.generators(), meter_for(ideal, budget, LISTING));
    for _ in 0..=count {
        if generators.advance().is_none() {
            return Ok(true);
        }
        if unless_failed(meter.charge(cost::NODE + take_search_steps(&mut generators)))?.is_none() {
            break;
        }
    }
    Ok(false)
}
