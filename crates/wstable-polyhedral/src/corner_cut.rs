//! Corner cuts: Artinian ideals whose standard monomials are exactly those below some weighted degree.

use wstable_core::internal::{Cost, Meter, contains_metered, cost, hold, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, MonomialIdeal, MonomialList};

use crate::integer::least_integer_point;
use crate::proposal::{Interior, find_interior};
use crate::system::{Base, Reading, System};

const TASK: &str = "finding the largest standard monomials";

const CORNER_BYTES: Cost = Cost::new(48, 12);

/// A hyperplane that cuts off the standard monomials of an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CornerCut {
    weights: Grading,
    threshold: Degree,
}

impl CornerCut {
    /// Positive weights for the variables. For a strongly stable ideal they never increase.
    pub fn weights(&self) -> &Grading {
        &self.weights
    }

    /// A monomial is in the ideal exactly when its weighted degree is at least this.
    pub fn threshold(&self) -> Degree {
        self.threshold
    }
}

/// Small weights that cut off the standard monomials of an Artinian ideal, or `None` if no hyperplane does.
///
/// The ideal need not be stable. The unit ideal is cut off at degree 0.
///
/// # Errors
/// [`Error::Undefined`] if the ideal is not Artinian; or if the budget runs out.
///
/// # Examples
/// ```
/// use wstable_polyhedral::{Budget, Variables, corner_cut};
///
/// let cut = |text| corner_cut(&Variables::standard(2)?.parse_ideal(text)?, &Budget::default());
/// assert_eq!(cut("x^3, y")?.unwrap().weights().as_slice(), [1, 3]);
/// assert_eq!(cut("x^2, y^2")?, None);
/// # Ok::<(), wstable_polyhedral::Error>(())
/// ```
pub fn corner_cut(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<CornerCut>, Error> {
    let (count, generators) = (ideal.variable_count(), ideal.generators());
    if ideal.contains(&vec![0; count]) {
        return Ok(Some(CornerCut { weights: Grading::standard(count)?, threshold: 0 }));
    }
    let mut has_power = vec![false; count];
    let powers = generators.iter().filter_map(|u| u.first_variable().filter(|&k| u.last_variable() == Some(k)));
    powers.for_each(|variable| has_power[variable] = true);
    if let Some(variable) = has_power.iter().position(|has| !has) {
        return Err(Error::Undefined(format!(
            "the ideal is not Artinian: it contains no power of variable {} of {count}",
            variable + 1
        )));
    }

    // The unknowns are the weights and the threshold. Lowering the threshold a little makes every row strict.
    let mut system = System::new(Base::Orthant, count + 1, budget)?;
    generators.iter().for_each(|u| system.push(u.iter().map(|&e| i64::from(e)).chain([-1]), false));
    socle(ideal, budget)?.iter().for_each(|u| system.push(u.iter().map(|&e| -i64::from(e)).chain([1]), true));
    let Interior::Point(inside) = find_interior(&system, budget)? else { return Ok(None) };
    let mut weights = least_integer_point(&system, Reading::Marked, inside, budget)?.point.to_weights(count)?;
    // If an earlier variable is lighter, the ideal is closed under moves both ways, so the two can swap.
    if ideal.is_strongly_stable() {
        weights.sort_unstable_by(|a, b| b.cmp(a));
    }
    let weights = Grading::new(weights)?;
    let threshold = generators.iter().filter_map(|u| weights.degree(u).ok()).min().unwrap_or(1);
    Ok(Some(CornerCut { weights, threshold }))
}

/// The standard monomials of an Artinian ideal that divide no other.
fn socle(ideal: &MonomialIdeal, budget: &Budget) -> Result<Vec<Vec<Exponent>>, Error> {
    let Some(rest) = ideal.variable_count().checked_sub(1) else {
        return Ok(if ideal.generators().is_empty() { vec![Vec::new()] } else { Vec::new() });
    };
    if ideal.is_stable() {
        let lowered = |u: &[Exponent]| Some([&u[..rest], &[u[rest].checked_sub(1)?]].concat());
        return Ok(ideal.generators().iter().filter_map(lowered).collect());
    }
    // As the first exponent rises, the ideal in the other variables grows. What it swallows was a corner just before.
    let ascending: Vec<&[Exponent]> = ideal.generators().iter().rev().collect();
    let (mut slice, mut corners, mut found) = (MonomialList::new(rest)?, Vec::<Vec<Exponent>>::new(), Vec::new());
    for layer in ascending.chunk_by(|a, b| a[0] == b[0]) {
        layer.iter().try_for_each(|u| slice.push(&u[1..]))?;
        spend(budget, slice.len() + corners.len(), cost::SIFT_MONOMIAL.of(rest), TASK)?;
        hold(budget, found.len(), CORNER_BYTES.of(rest), TASK)?;
        let grown = ideal_within(&slice, budget)?;
        let mut meter = Meter::new(budget, corners.len().saturating_mul(cost::SIFT_MONOMIAL.of(rest)), TASK);
        for corner in &corners {
            if contains_metered(&grown, corner, &mut meter)? {
                found.push([&[layer[0][0] - 1], &corner[..]].concat());
            }
        }
        corners = socle(&grown, budget)?;
        slice = grown.generators().clone();
    }
    Ok(found)
}
