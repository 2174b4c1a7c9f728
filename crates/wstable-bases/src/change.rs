//! Sending each variable to a linear form, over a finite field.
//!
//! A form of degree `d` in `k` variables is a dense vector. Its monomials are numbered by their part in the last
//! `k - 1` variables, in ascending degree. So one numbering serves all degrees, and the first variable changes no number.

use hashbrown::HashMap;
use wstable_combinatorics::internal::monomial_count;
use wstable_core::internal::{cost, exceeded, hold, spend, to_exponent};
use wstable_core::{Budget, Error, Exponent, Exponents, Limit, Monomial, MonomialList};
use wstable_linear::internal::{Field, Layout, Sums};

use crate::basis::Modular;

pub(crate) const TASK: &str = "the change of coordinates";

const NUMBERED_EXPONENT_BYTES: usize = 16;

/// What is kept for a monomial of the numbering, and the steps to find a product, beside those for each variable.
const NUMBER_BYTES: usize = 200;

/// The images of `generators`, when variable `i` goes to the linear form with the coefficients `forms[i]`.
///
/// All forms have `variable_count` coefficients, which is at least 1.
pub(crate) fn substitute(
    generators: &[Modular],
    forms: &[Vec<u64>],
    variable_count: usize,
    field: Field,
    budget: &Budget,
) -> Result<Vec<Modular>, Error> {
    let top = generators.iter().flat_map(|terms| terms.monomials.iter()).map(Exponents::total_degree).max();
    let (top, layout) = (to_exponent(top.unwrap_or(0), "after a change of coordinates, a degree")?, Layout::of(field));
    let count = monomial_count(variable_count, top.into(), budget)?;
    let count =
        u32::try_from(count).map_err(|_| exceeded(Limit::Size, u32::MAX.into(), "the length of a dense form"))?;
    hold(budget, count.max(top), NUMBER_BYTES + layout.column_bytes + NUMBERED_EXPONENT_BYTES * variable_count, TASK)?;
    let (numbering, sums) = (Numbering::new(variable_count, top, budget)?, layout.sums(count as usize));
    let mut change = Change { numbering, forms, layout, sums, terms: 0, budget };
    generators.iter().map(|generator| change.image(generator)).collect()
}

/// The degree of a monomial that `substitute` has accepted.
fn degree(u: &[Exponent]) -> usize {
    u.iter().map(|&exponent| exponent as usize).sum()
}

struct Numbering {
    /// The monomials without their first variable.
    tails: Vec<Monomial>,
    /// How many monomials each degree has.
    counts: Vec<usize>,
    /// For each variable, the number of its product with each monomial below the top degree.
    products: Vec<Vec<u32>>,
}

impl Numbering {
    fn new(variable_count: usize, top: Exponent, budget: &Budget) -> Result<Self, Error> {
        let (mut tails, mut counts) = (vec![Monomial::one(variable_count)], vec![1]);
        let mut numbers: HashMap<Monomial, u32> = HashMap::new();
        let mut products: Vec<Vec<u32>> = vec![Vec::new(); variable_count];
        let (mut done, mut next): (u32, u32) = (0, 1);
        for _ in 0..top {
            let layer = std::mem::replace(&mut done, next)..next;
            for number in layer {
                spend(budget, variable_count, cost::HASH + variable_count, TASK)?;
                for (variable, products) in products.iter_mut().enumerate().skip(1) {
                    let mut product = tails[number as usize].clone();
                    product[variable] += 1;
                    products.push(*numbers.entry(product).or_insert_with_key(|product| {
                        tails.push(product.clone());
                        next += 1;
                        next - 1
                    }));
                }
            }
            counts.push(tails.len());
        }
        products[0] = (0..next).collect();
        Ok(Self { tails, counts, products })
    }
}

struct Change<'a> {
    numbering: Numbering,
    forms: &'a [Vec<u64>],
    layout: Layout,
    sums: Box<dyn Sums>,
    /// The terms of all images so far.
    terms: usize,
    budget: &'a Budget,
}

impl Change<'_> {
    fn image(&mut self, generator: &Modular) -> Result<Modular, Error> {
        let count = self.numbering.products.len();
        let mut terms: Vec<(u64, &[Exponent])> =
            generator.coefficients.iter().copied().zip(generator.monomials.iter()).collect();
        spend(self.budget, terms.len(), cost::FIND_MONOMIAL.of(self.forms.len()), TASK)?;
        terms.sort_by_cached_key(|&(_, u)| (degree(u), u));
        let mut image = Modular { coefficients: Vec::new(), monomials: MonomialList::new(count)? };
        for form in terms.chunk_by(|a, b| degree(a.1) == degree(b.1)) {
            let (total, values) = (form[0].1.iter().sum::<Exponent>(), self.image_of_form(form)?);
            self.terms += values.len();
            hold(self.budget, self.terms, 2 * (size_of::<u64>() + size_of::<Exponent>() * count), TASK)?;
            let mut u = Monomial::one(count);
            for (value, tail) in values.into_iter().zip(&self.numbering.tails).filter(|term| term.0 != 0) {
                u.copy_from_slice(tail);
                u[0] = total - tail.iter().sum::<Exponent>();
                image.coefficients.push(value);
                image.monomials.push(&u)?;
            }
        }
        Ok(image)
    }

    /// Horner's rule. A term is a word in the variables, and terms that begin alike share the products by that start.
    /// `pending[d]` is the image, so far, of what follows the start that leaves degree `d`.
    fn image_of_form(&mut self, sorted: &[(u64, &[Exponent])]) -> Result<Vec<u64>, Error> {
        let word = |u: &[Exponent]| -> Vec<usize> {
            u.iter().enumerate().flat_map(|(variable, &e)| std::iter::repeat_n(variable, e as usize)).collect()
        };
        let total = degree(sorted[0].1);
        let mut pending: Vec<Vec<u64>> = vec![Vec::new(); total + 1];
        let mut words = sorted.iter().map(|&(value, u)| (value, word(u))).peekable();
        while let Some((value, letters)) = words.next() {
            let shared =
                words.peek().map_or(0, |(_, next)| letters.iter().zip(next).take_while(|(a, b)| a == b).count());
            spend(self.budget, total, cost::SCAN, TASK)?;
            pending[0] = vec![value];
            for (below, &variable) in letters[shared..].iter().rev().enumerate() {
                let factor = std::mem::take(&mut pending[below]);
                self.add_product(&mut pending[below + 1], below + 1, &factor, variable)?;
            }
        }
        Ok(pending.swap_remove(total))
    }

    /// Adds to `sum`, which is empty or a form of this degree, `factor` times the image of `variable`.
    fn add_product(&mut self, sum: &mut Vec<u64>, degree: usize, factor: &[u64], variable: usize) -> Result<(), Error> {
        let (Numbering { counts, products, .. }, layout) = (&self.numbering, &self.layout);
        let scaled = products.iter().zip(&self.forms[variable]).filter(|(_, scale)| **scale != 0);
        for (numbers, scale, values) in
            scaled.map(|(n, &scale)| (n, scale, factor)).chain([(&products[0], 1, &sum[..])])
        {
            spend(
                self.budget,
                cost::NODE + layout.column_steps / layout.rows + values.len() * layout.entry_steps,
                1,
                TASK,
            )?;
            self.sums.set_factors(&[scale]);
            self.sums.add(numbers, values);
        }
        spend(self.budget, counts[degree], cost::TEST + cost::SCAN * layout.entry_steps, TASK)?;
        sum.resize(counts[degree], 0);
        self.sums.take_first_row(sum);
        Ok(())
    }
}
