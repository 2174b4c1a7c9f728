//! The tangent space of a Hilbert scheme at any monomial ideal, one multidegree at a time.
//!
//! A homomorphism of multidegree `s` sends each generator `g` to a multiple of `g * x^s`. A syzygy between `g` and `h`
//! makes their two coefficients equal, unless `lcm(g, h) * x^s` is in the ideal. So the dimension is the number of
//! classes of generators in which no image has a negative exponent, and none is in the ideal.
//!
//! For a saturated ideal the tangent space is that of the sheaves, in total degree 0. Then a generator has a coefficient
//! on each *chart* `x_i != 0`, and two are equal unless the image vanishes where the charts meet. `graph` has these
//! classes. They depend only on how `s` compares with some differences of exponents, so `cells` tries one `s` from each
//! box between those, and counts the rest.

mod cells;
mod graph;

use num_bigint::BigUint;
use wstable_core::internal::{Meter, ideal_of_minimal, lcm_of, localised, side_by_side, torsion_generators};
use wstable_core::{Budget, Error, Exponents, MonomialIdeal, MonomialList};

use self::cells::{Cells, Total};
use self::graph::{Graph, Node, Tracer};
use crate::tangent::{TASK, no_point};

/// The dimension of the tangent space at any monomial ideal, as [`tangent_dimension`](crate::tangent_dimension) has it.
///
/// The cost is at most about the number of syzygies times that of the monomials that a generator may go to. With few
/// generators it does not grow with their exponents.
///
/// # Errors
/// [`Error::Undefined`] if the ideal is neither saturated nor Artinian; or if the budget runs out.
///
/// # Examples
/// ```
/// use wstable_scheme::{Budget, Variables, monomial_tangent_dimension};
///
/// // Two skew lines move freely in projective 3-space.
/// let lines = Variables::new(["a", "b", "c", "d"])?.parse_ideal("a*c, a*d, b*c, b*d")?;
/// assert_eq!(monomial_tangent_dimension(&lines, &Budget::default())?, 8u8.into());
/// # Ok::<(), wstable_scheme::Error>(())
/// ```
pub fn monomial_tangent_dimension(ideal: &MonomialIdeal, budget: &Budget) -> Result<BigUint, Error> {
    let (count, lcm) = (ideal.variable_count(), lcm_of(ideal.generators()));
    let (mut kept, unused): (Vec<usize>, Vec<usize>) = (0..count).partition(|&k| lcm[k] > 0);
    if kept.is_empty() {
        return Ok(BigUint::ZERO);
    }
    let powers = ideal.generators().iter().filter(|u| u.first_variable() == u.last_variable()).count();
    // With two unused variables the depth is at least 2, so every section is a polynomial and no charts are needed.
    let total = match unused.len() {
        _ if powers == count => Total::Any,
        0 if !torsion_generators(ideal, &kept, budget)?.is_empty() => return Err(no_point()),
        0 | 1 => Total::Zero { spare: 0 },
        spare => Total::Zero { spare },
    };
    let has_charts = total == Total::Zero { spare: 0 };
    kept.extend(unused.iter().filter(|_| has_charts));
    let rows = ideal.generators().iter().map(|u| Vec::from_iter(kept.iter().map(|&k| u[k])));
    let ideal = ideal_of_minimal(&MonomialList::from_rows(kept.len(), rows)?, budget)?;

    // An image can have a pole on a chart only if the origin of that chart is an associated point.
    let with_poles = |chart: usize| {
        let others: Vec<usize> = (0..kept.len()).filter(|&k| k != chart).collect();
        Ok((Some(chart), !torsion_generators(&localised(&ideal, &others, budget)?, &others, budget)?.is_empty()))
    };
    let charts: Vec<(Option<usize>, bool)> =
        if has_charts { (0..kept.len()).map(with_poles).collect::<Result<_, Error>>()? } else { vec![(None, false)] };

    let (graph, cells) = (Graph::new(&ideal, budget)?, Cells::new(&ideal, total, budget)?);
    let classes_led_by = |generator: usize, lane: &Budget| {
        let (mut tracer, mut dimension) = (Tracer::new(&graph, Meter::new(lane, 0, TASK)), BigUint::ZERO);
        for &(chart, has_poles) in &charts {
            dimension += cells.count(&mut tracer, Node { generator, chart }, has_poles, lane)?;
        }
        Ok(dimension)
    };
    Ok(side_by_side(0..ideal.generators().len(), budget, TASK, classes_led_by)?.into_iter().sum())
}
