//! The w-Borel-minimal monomials whose partial degrees reach a row of bounds.
//!
//! When the row is that of a monomial, this is the monomial. Meets and truncations give rows that are not.

use num_integer::Integer;
use wstable_core::internal::{check_cancelled, cost, hold, sort_within, spend};
use wstable_core::{Budget, Degree, Error, Weights};

use crate::walk::{minimal_rows, power_to_reach};

const TASK: &str = "finding the Borel generators";

const PREFIX_ENTRY_BYTES: usize = 64;

/// The partial degrees of monomials that reach `bounds`, among them all the minimal ones.
pub(crate) fn rows_reaching(weights: &Weights, bounds: &[Degree], budget: &Budget) -> Result<Vec<Vec<Degree>>, Error> {
    let weights = weights.as_slice();
    let goal = bounds.last().copied().unwrap_or(0);
    let mut prefixes: Vec<Vec<Degree>> = vec![Vec::new()];
    for (level, (&weight, &bound)) in weights.iter().zip(bounds).enumerate() {
        let next_weight = weights.get(level + 1).copied().unwrap_or(1);
        // This many factors have the degree of a whole number of the next variable, which would be lower.
        let period = Degree::from(next_weight / weight.gcd(&next_weight));
        let mut longer = Vec::new();
        for prefix in &prefixes {
            let degree = prefix.last().copied().unwrap_or(0);
            let low = power_to_reach(bound, degree, weight);
            let choices = period.min(power_to_reach(goal, degree, weight) - low + 1);
            spend(budget, choices, 2 * cost::SIFT_MONOMIAL.of(level), TASK)?;
            hold(budget, longer.len() as Degree + choices, PREFIX_ENTRY_BYTES * (level + 1), TASK)?;
            let reached = (low..low + choices).map(|e| degree + e * Degree::from(weight));
            for reached in reached {
                check_cancelled(budget)?;
                longer.push([&prefix[..], &[reached]].concat());
            }
        }
        // A lower prefix replaces a higher one only if powers of the next variable can make up the difference.
        let residue = |prefix: &Vec<Degree>| prefix[level] % Degree::from(next_weight);
        sort_within(&mut longer, |a, b| residue(a).cmp(&residue(b)), budget)?;
        let classes = longer.chunk_by(|a, b| residue(a) == residue(b));
        prefixes.clear();
        for class in classes {
            prefixes.append(&mut minimal_rows(class.to_vec(), budget)?);
        }
    }
    Ok(prefixes)
}
