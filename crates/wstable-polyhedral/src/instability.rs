//! Open cones of weights, and the weights in one at which an ideal is not w-stable.
//!
//! Those weights are a union of cones, one for each Borel generator and Stanley piece: the weights that put the piece
//! above the generator. The rest need not be convex, so each is tried in turn.

use wstable_combinatorics::WStableIdeal;
use wstable_core::internal::{check_cancelled, cost, spend};
use wstable_core::{Budget, Error, Exponent, Weights};

use crate::conditions::{TASK, difference, highest_pieces, rows_above};
use crate::integer::least_integer_point;
use crate::point::Point;
use crate::simplex::Vertex;
use crate::system::{Base, Reading, System, holds_on_chamber};
use crate::{Cone, PrincipalRegion};

/// The weights `w_1 >= ... >= w_n > 0` under which some monomials are strictly heavier than others.
#[derive(Clone, Debug)]
pub struct OpenCone {
    system: System,
    cone: Cone,
}

impl OpenCone {
    /// The cone in which the first of each pair is heavier, or `None` if it is empty.
    pub fn new<'a>(
        variable_count: usize,
        pairs: impl Iterator<Item = (&'a [Exponent], &'a [Exponent])>,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        let mut system = System::new(Base::Chamber, variable_count, budget)?;
        let mut row = Vec::new();
        for (heavier, lighter) in pairs {
            row.clear();
            row.extend(difference(heavier, lighter));
            // A row that holds on the chamber still rules out some of its walls, unless the total degrees differ.
            if !holds_on_chamber(&row) || row.iter().sum::<i64>() == 0 {
                system.push(row.iter().copied(), true);
            }
        }
        if interior_point(&system, budget)?.is_none() {
            return Ok(None);
        }
        let mut cone = Cone::new(&system, budget)?;
        cone.facets.iter_mut().for_each(|facet| facet.strict = !holds_on_chamber(&facet.normal));
        Ok(Some(Self { system, cone }))
    }

    /// Its rays and facets. Those on the walls of the chamber are marked as not strict.
    pub fn cone(&self) -> &Cone {
        &self.cone
    }

    /// Small weights on none of its facets. They are inside `region` too, if any are.
    pub fn interior_weights(&self, region: Option<&PrincipalRegion>, budget: &Budget) -> Result<Weights, Error> {
        let mut system = System::new(Base::Chamber, self.system.dimension(), budget)?;
        self.cone.facets().iter().for_each(|facet| system.push(facet.normal().iter().copied(), true));
        let own_rows = system.len();
        if let Some(other) = region.map(PrincipalRegion::system) {
            (0..other.len())
                .for_each(|row| system.push(other.normal(row).iter().copied(), other.bound(row, Reading::Marked) > 0));
        }
        if let Some(weights) = least_weights(&system, budget)? {
            return Ok(weights);
        }
        system.truncate(own_rows);
        Ok(least_weights(&system, budget)?.expect("the cone has an interior"))
    }

    /// Small weights in the cone at which the strongly stable `ideal` is not w-stable, if there are any.
    pub fn unstable_weights(&self, ideal: &WStableIdeal, budget: &Budget) -> Result<Option<Weights>, Error> {
        let rays: Vec<Point> = self.cone.rays().iter().cloned().map(Point::integer).collect();
        let (classical, pieces) = (ideal.unweighted(budget)?, highest_pieces(ideal, budget)?);
        let mut system = self.system.clone();
        let mut best: Option<Weights> = None;
        for generator in classical.borel_generators().iter() {
            spend(budget, pieces.len(), cost::INDEX * rays.len(), TASK)?;
            for piece in pieces.iter().filter(|piece| piece[..] > generator[..piece.len()]) {
                check_cancelled(budget)?;
                let rows = rows_above(piece, generator).unwrap_or_default();
                // Nearly always some row fails on all the rays, and no linear program is needed.
                if !rows.iter().all(|row| rays.iter().any(|ray| ray.compare(row, 0).is_gt())) {
                    continue;
                }
                system.truncate(self.system.len());
                rows.into_iter().for_each(|row| system.push(row, false));
                let candidates = best.take().into_iter().chain(least_weights(&system, budget)?);
                best = candidates
                    .min_by_key(|w| (w.as_slice().iter().map(|&e| u128::from(e)).sum::<u128>(), w.as_slice().to_vec()));
            }
        }
        Ok(best)
    }
}

fn interior_point(system: &System, budget: &Budget) -> Result<Option<Point>, Error> {
    let mut vertex = Vertex::corner(system, Reading::Interior);
    let contradiction = vertex.settle(system, Reading::Interior, &mut Vec::new(), budget)?;
    Ok(contradiction.is_none().then(|| vertex.point().primitive()))
}

/// The weak rows all start positive, so there are no weights at all unless there are some in the interior.
fn least_weights(system: &System, budget: &Budget) -> Result<Option<Weights>, Error> {
    let Some(inside) = interior_point(system, budget)? else { return Ok(None) };
    let least = least_integer_point(system, Reading::Marked, inside, budget)?;
    Weights::new(least.point.to_weights(system.dimension())?).map(Some)
}
