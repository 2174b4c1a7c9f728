//! Sending each variable to a linear form, modulo a prime.
//!
//! A form of degree `d` in `k` variables is a dense vector. Its monomials are numbered by their part in the last
//! `k - 1` variables, in ascending degree. So one numbering serves all degrees, and the first variable changes no number.

use hashbrown::HashMap;
use polycore::modp::{self, MulBy};
use wstable_combinatorics::internal::binomial;
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error, Exponent, Monomial};

use super::modular::{Modular, TERM_BYTES};

const TASK: &str = "the change of coordinates";

/// The images of `generators`, when variable `i` goes to the linear form with the coefficients `forms[i]`.
///
/// All forms have `variable_count` coefficients, which is at least 1.
pub(super) fn substitute(
    generators: &[Modular],
    forms: &[Vec<u64>],
    variable_count: usize,
    prime: u64,
    budget: &Budget,
) -> Result<Vec<Modular>, Error> {
    let degrees: Vec<usize> =
        generators.iter().map(|terms| terms.iter().map(|(_, u)| degree(u)).max().unwrap_or(0)).collect();
    let term_bytes = TERM_BYTES + 3 * size_of::<Exponent>() * variable_count;
    let mut terms = 0;
    for &degree in &degrees {
        terms = hold(
            budget,
            binomial((degree + variable_count - 1) as u128, variable_count - 1) + terms,
            term_bytes,
            TASK,
        )?;
    }
    spend(budget, terms, 200, TASK)?;
    let numbering = Numbering::new(variable_count, degrees.into_iter().max().unwrap_or(0));
    let forms: Vec<Vec<(usize, MulBy)>> = (forms.iter())
        .map(|form| {
            form.iter().enumerate().filter(|(_, c)| **c != 0).map(|(j, &c)| (j, MulBy::new(c, prime))).collect()
        })
        .collect();
    let change = Change { numbering, forms, prime, budget };
    generators.iter().map(|generator| change.image(generator)).collect()
}

/// The degree of a monomial that has passed `check_size`.
fn degree(u: &[Exponent]) -> usize {
    u.iter().map(|&exponent| exponent as usize).sum()
}

struct Numbering {
    /// The monomials without their first variable.
    tails: Vec<Monomial>,
    /// How many monomials each degree has.
    counts: Vec<usize>,
    /// For each variable, the number of its product with each monomial below the top degree.
    products: Vec<Vec<usize>>,
}

impl Numbering {
    fn new(variable_count: usize, top: usize) -> Self {
        let (mut tails, mut counts) = (vec![Monomial::one(variable_count)], vec![1]);
        let mut numbers: HashMap<Monomial, usize> = HashMap::new();
        let mut products: Vec<Vec<usize>> = vec![Vec::new(); variable_count];
        for _ in 0..top {
            for number in products[0].len()..tails.len() {
                products[0].push(number);
                for (variable, products) in products.iter_mut().enumerate().skip(1) {
                    let mut product = tails[number].clone();
                    product[variable] += 1;
                    products.push(*numbers.entry(product).or_insert_with_key(|product| {
                        tails.push(product.clone());
                        tails.len() - 1
                    }));
                }
            }
            counts.push(tails.len());
        }
        Self { tails, counts, products }
    }
}

struct Change<'a> {
    numbering: Numbering,
    forms: Vec<Vec<(usize, MulBy)>>,
    prime: u64,
    budget: &'a Budget,
}

impl Change<'_> {
    fn image(&self, generator: &Modular) -> Result<Modular, Error> {
        let mut terms: Vec<&(u64, Monomial)> = generator.iter().collect();
        terms.sort_by_cached_key(|(_, u)| (degree(u), u));
        let mut image = Modular::new();
        for form in terms.chunk_by(|a, b| degree(&a.1) == degree(&b.1)) {
            let total = form[0].1.iter().sum::<Exponent>();
            for (value, tail) in self.image_of_form(form)?.into_iter().zip(&self.numbering.tails).filter(|t| t.0 != 0) {
                let mut u = tail.clone();
                u[0] = total - tail.iter().sum::<Exponent>();
                image.push((value, u));
            }
        }
        Ok(image)
    }

    /// Horner's rule. A term is a word in the variables, and terms that begin alike share the products by that start.
    /// `pending[d]` is the image, so far, of what follows the start that leaves degree `d`.
    fn image_of_form(&self, sorted: &[&(u64, Monomial)]) -> Result<Vec<u64>, Error> {
        let word = |u: &Monomial| -> Vec<usize> {
            u.iter().enumerate().flat_map(|(variable, &e)| std::iter::repeat_n(variable, e as usize)).collect()
        };
        let total = degree(&sorted[0].1);
        let mut pending: Vec<Vec<u64>> = vec![Vec::new(); total + 1];
        let mut words = sorted.iter().map(|(value, u)| (*value, word(u))).peekable();
        while let Some((value, letters)) = words.next() {
            let shared =
                words.peek().map_or(0, |(_, next)| letters.iter().zip(next).take_while(|(a, b)| a == b).count());
            let products: usize = self.numbering.counts[..total - shared].iter().sum();
            spend(self.budget, products + total, 2 * self.numbering.products.len(), TASK)?;
            pending[0] = vec![value];
            for (below, &variable) in letters[shared..].iter().rev().enumerate() {
                let (factor, sum) = (std::mem::take(&mut pending[below]), &mut pending[below + 1]);
                sum.resize(self.numbering.counts[below + 1], 0);
                for &(target, scale) in &self.forms[variable] {
                    for (&value, &number) in factor.iter().zip(&self.numbering.products[target]) {
                        sum[number] = modp::add(sum[number], scale.mul(value, self.prime), self.prime);
                    }
                }
            }
        }
        Ok(pending.swap_remove(total))
    }
}
