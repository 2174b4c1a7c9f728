//! A homogeneous ideal that is known, in each degree, as the kernel of a matrix of integers.
//!
//! Let `J` be the ideal of the generators of lower degree. Its standard monomials modulo a prime span `S/J`, also over the
//! rationals, where ranks can only be larger. So the kernel on those monomials alone gives the new generators. An unlucky
//! prime can only leave some that are not needed. Over the rationals each is lifted, and checked against the matrix.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use wstable_bases::internal::{KeptBasis, Means, Study};
use wstable_core::internal::{Meter, contains_metered, cost, hold, ideal_within, spend};
use wstable_core::{Budget, Characteristic, Error, Exponents, Monomial, MonomialList};
use wstable_linear::internal::{Field, Matrix, Modulus, Row, Sparse, echelon_form, more_primes, words};
use wstable_ring::TermOrder;
use wstable_ring::internal::{Polynomials, Term, residue};

pub(crate) const TASK: &str = "finding the generators";

/// The entries of a row or a column that are not 0, each after its position, which rises.
pub(crate) type Entries = Vec<(usize, BigInt)>;

fn primes() -> impl Iterator<Item = u64> {
    (0..1 << 31).rev().filter(|&number| machine_prime::is_prime(number))
}

/// The ideal whose forms are the kernels of the `conditions` on some monomials of one degree. In the degree after the
/// quotient first has the `stable` dimension, it has its last generators.
pub(crate) fn kernel_ideal(
    (count, field): (usize, Characteristic),
    stable: usize,
    conditions: impl Fn(&[Monomial]) -> Result<Vec<Entries>, Error>,
    budget: &Budget,
) -> Result<Polynomials, Error> {
    let (mut generators, mut monomials, mut is_last) = (Vec::new(), vec![Monomial::one(count)], false);
    loop {
        let kernel = kernel(&conditions(&monomials)?, monomials.len(), field, budget)?;
        let dimension = monomials.len() - kernel.len();
        for vector in kernel {
            hold(budget, generators.len() + vector.len(), cost::MAKE_MONOMIAL.of(2 * count), TASK)?;
            generators.push(Vec::from_iter(vector.into_iter().map(|(at, value)| (value, monomials[at].clone()))));
        }
        if is_last || dimension == 0 {
            break;
        }
        is_last = dimension == stable;
        monomials = standard_multiples(&monomials, &generators, (count, field), budget)?;
    }
    Polynomials::new(count, field, generators)
}

/// The multiples of `monomials` of the next degree that are no leads of `generators` modulo a prime, rising in revlex.
fn standard_multiples(
    monomials: &[Monomial],
    generators: &[Vec<Term>],
    (count, field): (usize, Characteristic),
    budget: &Budget,
) -> Result<Vec<Monomial>, Error> {
    let (order, mut leads) = (&TermOrder::revlex(), MonomialList::new(count)?);
    let ideal = &Polynomials::new(count, field, generators.to_vec())?;
    if ideal.generators().len() > 0 {
        let (kept, used) = (&KeptBasis::up_to(monomials[0].total_degree() + 1), ideal.used_variables());
        let prime = field.prime().or_else(|| primes().next()).expect("there are primes");
        let basis =
            Study { ideal, order, means: &Means::default(), kept }.basis_over(Field::prime(prime), None, budget)?;
        for short in basis.leads()?.iter() {
            let mut u = Monomial::one(count);
            used.iter().zip(short).for_each(|(&k, &exponent)| u[k] = exponent);
            leads.push(&u)?;
        }
    }
    let (leads, mut found, mut meter) = (ideal_within(&leads, budget)?, Vec::new(), Meter::new(budget, 0, TASK));
    for u in monomials {
        for variable in u.last_variable().unwrap_or(0)..count {
            let mut multiple = u.clone();
            multiple[variable] += 1;
            meter.charge(cost::SIFT_MONOMIAL.of(count))?;
            meter.hold(found.len(), 4 * size_of_val(&u[..]))?;
            if !contains_metered(&leads, &multiple, &mut meter)? {
                found.push(multiple);
            }
        }
    }
    found.sort_unstable_by(|u, v| order.compare(u, v));
    meter.settle().map(|()| found)
}

/// The reduced echelon form of `rows` modulo `prime`.
fn reduced(rows: &[Entries], width: usize, prime: u64, budget: &Budget) -> Result<Vec<Sparse>, Error> {
    let mut sparse = Vec::new();
    for row in rows {
        let size: usize = row.iter().map(|(_, value)| cost::BIG_INTEGER.of(words(value.magnitude()))).sum();
        spend(budget, size, 1, TASK)?;
        let mut own = Sparse::default();
        for (column, value) in row.iter().map(|(at, value)| (at, residue(value, prime))).filter(|entry| entry.1 != 0) {
            own.columns.push(Matrix::narrow(*column)?);
            own.coefficients.push(value);
        }
        sparse.extend((!own.columns.is_empty()).then_some(own));
    }
    let tails = Vec::from_iter(sparse.iter().map(|row| row.columns[1..].to_vec())).into();
    let rows =
        sparse.iter().zip(0..).map(|(row, tail)| Row { lead: row.columns[0], tail, coefficients: &row.coefficients });
    let matrix = Matrix { tails, pivots: vec![None; width], rows: rows.collect(), task: TASK };
    let mut form = echelon_form(&matrix, Field::prime(prime), None, usize::MAX, budget)?;
    form.sort_unstable_by_key(|row| row.columns[0]);
    Ok(form)
}

/// A basis of the kernel: for each column without a pivot, the vector that has only pivots beside it.
fn kernel(rows: &[Entries], width: usize, field: Characteristic, budget: &Budget) -> Result<Vec<Entries>, Error> {
    let pivots = |form: &[Sparse]| Vec::from_iter(form.iter().map(|row| row.columns[0] as usize));
    let (mut moduli, mut forms, mut wanted) = (Vec::new(), Vec::<Vec<Sparse>>::new(), 1);
    for prime in field.prime().into_iter().chain(primes()) {
        let form = reduced(rows, width, prime, budget)?;
        let entries: usize = form.iter().map(|row| row.columns.len()).sum();
        hold(budget, entries as u128 * (forms.len() as u128 + 1), 4 * cost::WORD_BYTES, TASK)?;
        // An unlucky prime has fewer pivots, or later ones.
        let badness = |form: &[Sparse]| (width - form.len(), pivots(form));
        match forms.first().map(|first| badness(&form).cmp(&badness(first))) {
            Some(std::cmp::Ordering::Greater) => continue,
            Some(std::cmp::Ordering::Less) => (moduli, forms, wanted) = (Vec::new(), Vec::new(), 1),
            _ => {}
        }
        moduli.push(prime);
        forms.push(form);
        if forms.len() < wanted {
            continue;
        }
        let (modulus, pivots) = (Modulus::new(&moduli, budget)?, pivots(&forms[0]));
        let vector = |column: usize| {
            spend(budget, pivots.len() * forms.len(), cost::HASH, TASK)?;
            let entry = |row: usize, prime: usize| {
                let row = &forms[prime][row];
                row.columns.binary_search_by_key(&column, |&at| at as usize).map_or(0, |at| row.coefficients[at])
            };
            let guess = match field.prime() {
                Some(_) => Some((1.into(), (0..pivots.len()).map(|row| entry(row, 0).into()).collect())),
                None => modulus.fractions(pivots.len(), entry, budget)?,
            };
            let Some((denominator, numerators)) = guess else { return Ok(None) };
            let others = pivots.iter().zip(numerators).filter(|(_, value)| !value.is_zero());
            let vector = primitive(others.map(|(&at, value)| (at, -value)).chain([(column, denominator)]).collect());
            Ok::<_, Error>((field.prime().is_some() || is_killed(rows, &vector, budget)?).then_some(vector))
        };
        let free = (0..width).filter(|column| pivots.binary_search(column).is_err());
        if let Some(vectors) = free.map(vector).collect::<Result<Option<Vec<Entries>>, Error>>()? {
            return Ok(vectors);
        }
        wanted = more_primes(wanted);
    }
    Err(Error::Inconclusive)
}

fn primitive(mut vector: Entries) -> Entries {
    let content = vector.iter().rev().fold(BigInt::zero(), |content, (_, value)| match content == BigInt::from(1) {
        true => content,
        false => content.gcd(value),
    });
    vector.iter_mut().for_each(|(_, value)| *value /= &content);
    vector
}

/// Whether each of `rows` times `vector` is 0.
fn is_killed(rows: &[Entries], vector: &Entries, budget: &Budget) -> Result<bool, Error> {
    let mut meter = Meter::new(budget, 0, TASK);
    for row in rows {
        let mut sum = BigInt::zero();
        for (column, value) in vector {
            meter.charge(cost::HASH)?;
            if let Ok(at) = row.binary_search_by_key(column, |entry| entry.0) {
                meter.count(cost::BIG_INTEGER.of(words(value.magnitude()) * words(row[at].1.magnitude())));
                sum += value * &row[at].1;
            }
        }
        if !sum.is_zero() {
            return meter.settle().map(|()| false);
        }
    }
    meter.settle().map(|()| true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kernel_that_the_first_primes_get_wrong_is_found() {
        let hidden: BigInt = primes().take(3).map(BigInt::from).product();
        let found = |rows: &[[BigInt; 2]]| {
            let rows = Vec::from_iter(rows.iter().map(|row| row.iter().cloned().enumerate().collect()));
            kernel(&rows, 2, Characteristic::ZERO, &Budget::default()).unwrap()
        };
        assert_eq!(found(&[[1.into(), 1.into()], [1.into(), &hidden + 1]]), Vec::<Entries>::new());
        assert_eq!(found(&[[hidden.clone(), 1.into()]]), [[(0, (-1).into()), (1, hidden)]]);
    }
}
