//! Term orders: some weighted degrees, and then lex or revlex.

use std::cmp::Ordering;
use std::fmt;

use wstable_core::internal::same_variable_count;
use wstable_core::{Degree, Error, Exponent, Exponents, Grading};

/// A term order. It is shown as `revlex` or `lex`, after the order that settles ties.
///
/// # Examples
/// ```
/// use wstable_core::Grading;
/// use wstable_ring::TermOrder;
///
/// let (xz, yy) = ([1, 0, 1], [0, 2, 0]);
/// assert!(TermOrder::revlex().compare(&xz, &yy).is_lt());
/// assert!(TermOrder::lex().compare(&xz, &yy).is_gt());
/// assert!(TermOrder::revlex().after_weights(Grading::new([4, 2, 1])?).compare(&xz, &yy).is_gt());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TermOrder {
    /// Compared first, in turn.
    weights: Vec<Grading>,
    ties: Ties,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Ties {
    Lex,
    Revlex,
    /// Revlex with a degree other than the total degree. Its entries are not all equal.
    GradedRevlex(Grading),
}

impl TermOrder {
    /// The larger monomial has the larger total degree, or else less of the last variable in which they differ.
    ///
    /// This is Macaulay2's `GRevLex` and Singular's `dp`.
    pub fn revlex() -> Self {
        Self { weights: Vec::new(), ties: Ties::Revlex }
    }

    /// As [`revlex`](Self::revlex), with the degree taken in `grading`.
    ///
    /// This is the order of a Macaulay2 ring that has `Degrees`, and Singular's `wp`.
    pub fn revlex_in(grading: Grading) -> Self {
        Self { weights: Vec::new(), ties: if is_level(&grading) { Ties::Revlex } else { Ties::GradedRevlex(grading) } }
    }

    /// The larger monomial has more of the first variable in which they differ, whatever the degrees.
    pub fn lex() -> Self {
        Self { weights: Vec::new(), ties: Ties::Lex }
    }

    /// The order that compares degrees under `weights` first, and leaves ties to this one.
    #[must_use]
    pub fn after_weights(mut self, weights: Grading) -> Self {
        let is_idle = is_level(&weights) && self.is_graded();
        if !is_idle && self.weights.first() != Some(&weights) {
            self.weights.insert(0, weights);
        }
        self
    }

    /// The weights that are compared first, if there are any.
    pub fn weights(&self) -> Option<&Grading> {
        self.gradings().next()
    }

    /// How `u` compares with `v`. Both should have as many variables as any weights.
    pub fn compare(&self, u: &[Exponent], v: &[Exponent]) -> Ordering {
        let by_degree = |grading: &Grading| weigh(grading, u).cmp(&weigh(grading, v));
        let from_last = || v.iter().rev().cmp(u.iter().rev());
        self.gradings().map(by_degree).find(|order| order.is_ne()).unwrap_or_else(|| match self.ties {
            Ties::Lex => u.cmp(v),
            Ties::Revlex => u.total_degree().cmp(&v.total_degree()).then_with(from_last),
            Ties::GradedRevlex(_) => from_last(),
        })
    }

    fn gradings(&self) -> impl Iterator<Item = &Grading> {
        self.weights.iter().chain(match &self.ties {
            Ties::GradedRevlex(grading) => Some(grading),
            _ => None,
        })
    }
}

/// What the algorithms ask of a [`TermOrder`].
pub trait OrderRules: Sized {
    /// Refuses an order whose weights belong to another ring.
    fn check_variable_count(&self, count: usize) -> Result<(), Error>;

    /// Whether a monomial of larger total degree is always the larger.
    fn is_graded(&self) -> bool;

    /// The positions of the variables, from the largest variable to the smallest.
    fn ranking(&self, count: usize) -> Vec<usize>;

    /// Whether each of `count` variables is larger than the next.
    fn ranks_in_turn(&self, count: usize) -> bool {
        self.check_variable_count(count).is_ok() && self.ranking(count).is_sorted()
    }

    /// The order on the monomials in the variables at the ascending positions `kept`.
    fn restricted(&self, kept: &[usize]) -> Result<Self, Error>;

    /// A number for each divisor of `lcm`, such that a larger number belongs to a larger monomial. Numbers tie when
    /// they have no room for all that the order looks at.
    fn sort_key<'a>(&'a self, lcm: &'a [Exponent]) -> impl Fn(&[Exponent]) -> u128 + 'a;

    /// A list that compares as `u` does, and never ties. It is short if `u` has few variables.
    fn long_key(&self, u: &[Exponent]) -> Vec<Degree>;
}

impl OrderRules for TermOrder {
    fn check_variable_count(&self, count: usize) -> Result<(), Error> {
        self.gradings().try_for_each(|grading| same_variable_count(count, grading.variable_count()))
    }

    fn is_graded(&self) -> bool {
        self.weights().map_or(self.ties == Ties::Revlex, is_level)
    }

    fn ranking(&self, count: usize) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..count).collect();
        positions.sort_by_cached_key(|&position| {
            std::cmp::Reverse(self.gradings().map(|grading| grading.as_slice()[position]).collect::<Vec<u64>>())
        });
        positions
    }

    fn restricted(&self, kept: &[usize]) -> Result<Self, Error> {
        let select = |grading: &Grading| Grading::new(kept.iter().map(|&k| grading.as_slice()[k]).collect::<Vec<_>>());
        let ties = match &self.ties {
            Ties::GradedRevlex(grading) => Self::revlex_in(select(grading)?),
            ties => Self { weights: Vec::new(), ties: ties.clone() },
        };
        self.weights.iter().rev().try_fold(ties, |order, weights| Ok(order.after_weights(select(weights)?)))
    }

    fn sort_key<'a>(&'a self, lcm: &'a [Exponent]) -> impl Fn(&[Exponent]) -> u128 + 'a {
        let total = (self.ties == Ties::Revlex).then(|| lcm.total_degree());
        let variable = |rank: usize| if self.ties == Ties::Lex { rank } else { lcm.len() - 1 - rank };
        let exponents = (0..lcm.len()).map(|rank| Degree::from(lcm[variable(rank)]));
        // One bit stays free, so that every shift is valid.
        let mut room = u128::BITS - 1;
        let place = |most: Degree| room.checked_sub(u128::BITS - most.leading_zeros()).inspect(|&left| room = left);
        let places: Vec<u32> =
            self.gradings().map(|g| weigh(g, lcm)).chain(total).chain(exponents).map_while(place).collect();
        move |u| {
            let degrees = self.gradings().map(|grading| weigh(grading, u)).chain(total.map(|_| u.total_degree()));
            let exponent = |rank: usize| match self.ties {
                Ties::Lex => Degree::from(u[rank]),
                _ => Degree::from(lcm[u.len() - 1 - rank] - u[u.len() - 1 - rank]),
            };
            degrees.chain((0..u.len()).map(exponent)).zip(&places).fold(0, |key, (value, place)| key | value << place)
        }
    }

    fn long_key(&self, u: &[Exponent]) -> Vec<Degree> {
        let mut key = Vec::with_capacity(8);
        key.extend(self.gradings().map(|grading| weigh(grading, u)));
        key.extend((self.ties == Ties::Revlex).then(|| u.total_degree()));
        let powers = u.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let packed =
            |variable: usize, exponent: Exponent| (variable as Degree) << Exponent::BITS | Degree::from(exponent);
        match self.ties {
            Ties::Lex => key.extend(powers.map(|(variable, &exponent)| packed(!variable, exponent))),
            _ => key.extend(powers.rev().map(|(variable, &exponent)| !packed(variable, exponent))),
        }
        key
    }
}

impl fmt::Display for TermOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if self.ties == Ties::Lex { "lex" } else { "revlex" })
    }
}

fn is_level(grading: &Grading) -> bool {
    grading.as_slice().windows(2).all(|pair| pair[0] == pair[1])
}

fn weigh(grading: &Grading, u: &[Exponent]) -> Degree {
    grading.as_slice().iter().zip(u).map(|(&weight, &exponent)| Degree::from(weight) * Degree::from(exponent)).sum()
}

/// The weights that `order` compares first, and then the degrees of its revlex in `count` variables, or `None` for lex.
pub fn order_parts(order: &TermOrder, count: usize) -> (&[Grading], Option<Vec<u64>>) {
    let degrees = match &order.ties {
        Ties::Lex => None,
        Ties::Revlex => Some(vec![1; count]),
        Ties::GradedRevlex(grading) => Some(grading.as_slice().into()),
    };
    (&order.weights, degrees)
}
