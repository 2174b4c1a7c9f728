//! An ideal with its generators as they were given, and a ring with its order.

use std::fmt::{self, Display};

use wstable_core::{Error, Exponents, Grading, MonomialList, Variables};
use wstable_groebner::PolynomialIdeal;
use wstable_ring::internal::order_parts;
use wstable_ring::{Ring, TermOrder};

use super::notation::Notation;
use super::script::{Script, System, check_integers};
use super::stream::joined;

/// A term order in the detail that is needed to declare it again.
#[derive(Clone, Debug)]
pub struct OrderParts {
    /// The weights that are compared first, in turn.
    pub first_weights: Vec<Grading>,
    /// The degrees by which revlex then compares, or `None` if lex does.
    pub degrees: Option<Vec<u64>>,
    /// Whether it is plain lex, or the revlex that goes with the grading of the ring.
    pub is_usual: bool,
}

impl OrderParts {
    /// Those of the order of `ring`.
    pub fn of(ring: &Ring) -> Result<Self, Error> {
        let order = ring.order()?;
        let (first_weights, degrees) = order_parts(&order, ring.variables().count());
        let is_usual = [TermOrder::lex(), TermOrder::revlex_in(ring.grading().clone())].contains(&order);
        Ok(Self { first_weights: first_weights.into(), degrees, is_usual })
    }
}

/// The ideal as a formula of LaTeX.
pub fn latex_polynomials(variables: &Variables, ideal: &PolynomialIdeal) -> String {
    let (notation, mut text) = (Notation::latex(variables), String::from("$\\langle "));
    for (position, terms) in ideal.generators().enumerate() {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|(_, u)| std::cmp::Reverse(u.total_degree()));
        text.push_str(if position > 0 { ", " } else { "" });
        for (index, (coefficient, u)) in terms.into_iter().enumerate() {
            let (size, is_constant) = (coefficient.magnitude().to_string(), u.iter().all(|&exponent| exponent == 0));
            text.push_str([["", "-"], [" + ", " - "]][usize::from(index > 0)][usize::from(*coefficient < 0.into())]);
            text.push_str(if size == "1" && !is_constant { "" } else { &size });
            if !is_constant {
                notation.push_monomial(&mut text, u);
            }
        }
    }
    text + if ideal.generators().len() == 0 { "0 \\rangle$" } else { " \\rangle$" }
}

/// Declares the ring of `script` with `order`, or says that the order is one that we lack.
///
/// Singular takes the degrees from the order, so a comment gives them if they are others.
pub fn ordered_ring(script: &Script<'_>, order: Option<&OrderParts>) -> Result<impl Display, Error> {
    let list = |numbers: &[u64]| joined(", ", || numbers).to_string();
    let (grading, mut blocks, mut remark) = (script.grading.as_slice(), Vec::<String>::new(), None);
    match order {
        None => remark = Some("the order that was declared is left out".into()),
        Some(OrderParts { first_weights, degrees, is_usual }) => {
            let first = || first_weights.iter().map(Grading::as_slice);
            check_integers(first().flatten().chain(degrees.iter().flatten()).map(|&weight| weight.into()))?;
            let last = degrees.clone().map(Grading::new).transpose()?;
            first_weights.iter().chain(&last).try_for_each(|weights| script.check_own_degrees(weights))?;
            let is_level = |degrees: &[u64]| degrees.iter().all(|&degree| degree == 1);
            match (script.system, degrees) {
                (_, Some(_)) if *is_usual => {}
                (System::Macaulay2, _) => {
                    blocks.extend(first().map(|weights| format!("Weights => {{{}}}", list(weights))));
                    blocks.push(
                        degrees.as_ref().map_or("Lex".into(), |degrees| format!("GRevLex => {{{}}}", list(degrees))),
                    );
                }
                (System::Singular, _) => {
                    blocks.extend(first().map(|weights| format!("a({})", list(weights))));
                    let revlex = |degrees: &Vec<u64>| {
                        if is_level(degrees) { "dp".into() } else { format!("wp({})", list(degrees)) }
                    };
                    blocks.push(degrees.as_ref().map_or("lp".into(), revlex));
                    let implied = first().next().or(degrees.as_deref());
                    if implied.map_or(!is_level(grading), |implied| implied != grading) {
                        remark = Some(format!("the degrees of the variables are {}", list(grading)));
                    }
                }
            }
        }
    }
    let [open, close] = script.comment_marks();
    let remark = remark.map_or(String::new(), |remark: String| format!("{open} {remark} {close}\n"));
    Ok(format!("{remark}{}", script.ring_with(&blocks)))
}

/// Declares `I` by these monomials, in their order.
pub fn written_monomials<'s>(script: &'s Script<'_>, list: &'s MonomialList) -> impl Display {
    let zero = if list.is_empty() { script.constant(false) } else { "" };
    fmt::from_fn(move |f| script.declare_ideal(f, "ideal", format_args!("{zero}{}", script.joined_monomials(list))))
}
