//! Positive solutions of linear equations: the gradings in which some polynomials are homogeneous.

use wstable_core::internal::{exceeded, hold, same_variable_count};
use wstable_core::{Budget, Error, Grading, Limit};

use crate::integer::least_integer_point;
use crate::simplex::Vertex;
use crate::strict::POLISH_ALLOWANCE;
use crate::system::{Base, Reading, System, TASK};

/// A small positive integer vector that is orthogonal to all the `equations`, or `None` if there is none.
///
/// Each equation has `count` entries, which are differences of exponents.
pub fn positive_solution(
    count: usize,
    equations: impl Iterator<Item = Vec<i64>>,
    budget: &Budget,
) -> Result<Option<Grading>, Error> {
    let mut system = System::new(Base::Orthant, count, budget)?;
    for equation in equations {
        same_variable_count(count, equation.len())?;
        hold(budget, system.len() + 2, size_of_val(&equation[..]), TASK)?;
        system.push(equation.iter().map(|entry| -entry), false);
        system.push(equation, false);
    }
    least_solution(&system, count, budget)
}

/// Small factors for the coordinates of `vectors` that make each of them positive, or `None` if there are none.
pub fn positive_combination(vectors: &[Vec<i64>], budget: &Budget) -> Result<Option<Vec<i64>>, Error> {
    // Each factor is the difference of two positive numbers.
    let rank = vectors.first().map_or(0, Vec::len);
    let mut system = System::new(Base::Orthant, 2 * rank, budget)?;
    hold(budget, vectors.len(), 2 * rank * size_of::<i64>(), TASK)?;
    if vectors.iter().flatten().any(|entry| entry.unsigned_abs() > u32::MAX.into()) {
        return Err(exceeded(Limit::Weight, u32::MAX.into(), "an entry of a degree that needs a combination"));
    }
    for vector in vectors {
        system.push(vector.iter().copied().chain(vector.iter().map(|entry| -entry)), true);
    }
    let Some(found) = least_solution(&system, 2 * rank, budget)? else { return Ok(None) };
    let (plus, minus) = found.as_slice().split_at(rank);
    let factors = plus.iter().zip(minus).map(|(&plus, &minus)| plus.checked_signed_diff(minus));
    factors.collect::<Option<_>>().map(Some).ok_or_else(|| exceeded(Limit::Weight, i64::MAX as u64, "a degree"))
}

fn least_solution(system: &System, count: usize, budget: &Budget) -> Result<Option<Grading>, Error> {
    let mut vertex = Vertex::corner(system, Reading::Marked);
    if vertex.settle(system, Reading::Marked, &mut (0..count).collect(), budget)?.is_some() {
        return Ok(None);
    }
    let known = vertex.point().primitive();
    let least = least_integer_point(system, Reading::Marked, known, &budget.derive(POLISH_ALLOWANCE))?;
    Grading::new(least.point.to_weights(count)?).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solution(equations: &[[i64; 3]]) -> Option<Vec<u64>> {
        let found = positive_solution(3, equations.iter().map(|row| row.to_vec()), &Budget::default());
        found.unwrap().map(|grading| grading.as_slice().to_vec())
    }

    #[test]
    fn the_solution_is_the_least_and_need_not_decrease() {
        assert_eq!(solution(&[]), Some(vec![1, 1, 1]));
        assert_eq!(solution(&[[3, -2, 0], [0, 0, 0]]), Some(vec![2, 3, 1]));
        assert_eq!(solution(&[[1, -2, 1], [3, -1, -1], [-2, -1, 2]]), Some(vec![3, 4, 5]));
        assert_eq!(solution(&[[1, -1, 0], [2, -1, 0]]), None);
    }
}
