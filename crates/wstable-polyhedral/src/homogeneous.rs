//! Positive solutions of linear equations: the gradings in which some polynomials are homogeneous.

use wstable_core::internal::{hold, same_variable_count};
use wstable_core::{Budget, Error, Grading};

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
    let mut vertex = Vertex::corner(&system, Reading::Marked);
    if vertex.settle(&system, Reading::Marked, &mut (0..count).collect(), budget)?.is_some() {
        return Ok(None);
    }
    let known = vertex.point().primitive();
    let least = least_integer_point(&system, Reading::Marked, known, &budget.derive(POLISH_ALLOWANCE))?;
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
