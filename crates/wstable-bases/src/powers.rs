//! The powers of the sum of the variables on the quotient by a monomial ideal.
//!
//! Scaling the variables keeps a monomial ideal, so that sum is as good as a general linear form.

use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Characteristic, Error, Monomial, MonomialIdeal};
use wstable_linear::internal::{Field, Matrix, Rationals, Row, echelon_form, has_rank_at_most};

use crate::basis::Numbered;

const TASK: &str = "the ranks of the sum of the variables";

/// For each degree and each standard monomial there, the numbers of its standard multiples in the next.
pub struct Powers(Vec<Vec<Vec<u32>>>);

impl Powers {
    /// Those of a proper `ideal`, up to the degree `top`.
    pub fn new(ideal: &MonomialIdeal, top: usize, budget: &Budget) -> Result<Self, Error> {
        let (count, mut layers, mut total) = (ideal.variable_count(), Vec::new(), 0);
        let mut layer = Numbered::new(count)?;
        layer.number(&Monomial::one(count))?;
        for _ in 0..=top {
            total = hold(budget, total + layer.len() + 1, cost::STORE + 8 * count, TASK)?;
            spend(budget, (layer.len() + 1) * count, cost::FIND_MONOMIAL.of(count), TASK)?;
            let mut next = Numbered::new(count)?;
            let multiples = |number: u32| {
                let times = |variable: usize| {
                    let mut u = Monomial::from(layer.get(number));
                    u[variable] = u[variable].saturating_add(1);
                    u
                };
                (0..count).map(times).filter(|u| !ideal.contains(u)).map(|u| next.number(&u)).collect()
            };
            layers.push((0..).take(layer.len()).map(multiples).collect::<Result<_, Error>>()?);
            layer = next;
        }
        Ok(Self(layers))
    }

    /// Whether the map from the degree `source` to `target` has at most this `rank`, which it is known to reach.
    pub fn has_rank_at_most(
        &self,
        (source, target): (usize, usize),
        rank: usize,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<bool, Error> {
        // The monomials between the two are pivots, each of which stands for the sum of its multiples.
        let layers = &self.0[source..=target];
        let ones = vec![1; 1 + layers.iter().flatten().map(Vec::len).max().unwrap_or(0)];
        let (mut matrix, mut start) = (Matrix::new(TASK), 0);
        for (depth, layer) in layers[..target - source].iter().enumerate() {
            spend(budget, layer.len(), cost::ALLOCATE + ones.len(), TASK)?;
            start += Matrix::narrow(if depth == 0 { 0 } else { layer.len() })?;
            for multiples in layer {
                let (mut columns, tail) =
                    (multiples.iter().map(|number| start + number), Matrix::narrow(matrix.tails.len())?);
                if depth > 0 {
                    let lead = Matrix::narrow(matrix.pivots.len())?;
                    matrix.pivots.push(Some(Row { lead, tail, coefficients: &ones[..=multiples.len()] }));
                } else if let Some(lead) = columns.next() {
                    matrix.rows.push(Row { lead, tail, coefficients: &ones[..multiples.len()] });
                }
                matrix.tails.to_mut().push(columns.collect());
            }
        }
        matrix.pivots.resize(matrix.pivots.len() + self.0[target].len(), None);
        match characteristic.prime() {
            Some(prime) => Ok(echelon_form(&matrix, Field::prime(prime), None, usize::MAX, budget)?.len() <= rank),
            None => has_rank_at_most(&matrix, &Rationals::default(), rank, budget),
        }
    }
}
