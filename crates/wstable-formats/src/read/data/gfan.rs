//! The output of `gfan_bases`: a ring, then all reduced Gröbner bases, each polynomial with its leading term first.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;
use wstable_combinatorics::internal::words;
use wstable_core::internal::{check_cancelled, reading, spend};
use wstable_core::{Budget, Characteristic, Error, Monomial, MonomialList, Variables};

use super::arguments::variables;
use crate::read::algebra::{Declaration, Field, Powers, Settings, Value};
use crate::read::choice::{Document, Resolver};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::limits::{check_bytes, check_list_size};
use crate::read::syntax::{Kind, PLAIN, Parser};
use crate::read::text::tidy;

const TASK: &str = "clearing the denominators";

/// The steps for each pair of machine words of two integers.
const DIVISION_STEPS: usize = 8;
const GCD_STEPS: usize = 16;

/// Reads the output of `gfan_bases`, over any field: the variables, and for each basis the monomials of each
/// polynomial, the leading one first. That is what [`Fan::from_bases`](wstable_groebner::Fan::from_bases) takes.
///
/// # Errors
/// If the text is anything else, such as the input of gfan, or is cut short.
///
/// # Examples
/// ```
/// let (ring, bases) = wstable_formats::read_gfan("Q[x,y] {{x-1/2*y^2}, {y^2-2*x}}")?;
/// assert_eq!(ring.display_list(&bases[1][0]).to_string(), "y^2, x");
/// # Ok::<(), wstable_formats::ReadError>(())
/// ```
pub fn read_gfan(text: &str) -> Result<(Variables, Vec<Vec<MonomialList>>), ReadError> {
    let GfanBases { variables, bases, .. } = read_gfan_bases_within(text, &Budget::default())?;
    let monomials = |terms: &Terms| MonomialList::from_rows(variables.count(), terms.iter().map(|term| &term.1));
    let bases = bases.iter().map(|basis| basis.iter().map(monomials).collect()).collect::<Result<_, _>>()?;
    Ok((variables, bases))
}

/// The terms of a polynomial, the leading one first.
type Terms = Vec<(BigInt, Monomial)>;

/// The output of `gfan_bases` with its coefficients, whose denominators are cleared.
#[derive(Debug)]
pub struct GfanBases {
    /// The variables of the ring.
    pub variables: Variables,
    /// That of its field.
    pub characteristic: Characteristic,
    /// The polynomials of each basis.
    pub bases: Vec<Vec<Terms>>,
}

/// As `read_gfan`, but keeps the coefficients. `budget` is for the arithmetic that is out of proportion to the text.
pub fn read_gfan_bases_within(text: &str, budget: &Budget) -> Result<GfanBases, ReadError> {
    check_bytes(text.len())?;
    let read = reading(text, budget, |budget| parse(&tidy(text).0, budget));
    check_cancelled(budget)?;
    read.map_err(|error| error.locate(text))
}

/// The least common denominator of `terms`. The charge covers putting them all over it.
fn common_denominator(terms: &[(Powers, BigRational)], budget: &Budget) -> Result<BigInt, Error> {
    let mut common = BigInt::from(1);
    for (_, coefficient) in terms {
        let (denominator, size) = (coefficient.denom(), words(coefficient.denom().bits()));
        spend(budget, words(common.bits()) - 1, size.saturating_mul(DIVISION_STEPS), TASK)?;
        let remainder = &common % denominator;
        if !remainder.is_zero() {
            spend(budget, size - 1, size.saturating_mul(GCD_STEPS), TASK)?;
            common *= denominator / remainder.gcd(denominator);
        }
    }
    spend(budget, terms.len(), (words(common.bits()) - 1).saturating_mul(DIVISION_STEPS), TASK)?;
    Ok(common)
}

fn parse<'a>(text: &'a str, budget: &'a Budget) -> Result<GfanBases, ReadError> {
    let mut parser = Parser::new(text, 0..text.len(), &PLAIN).watching(budget);
    parser.tokens.require(Kind::Word, "the ring with which gfan_bases begins, like Q[x,y,z]")?;
    let mut characteristic = Characteristic::ZERO;
    if parser.tokens.eat(Kind::Symbol('/')) {
        let prime = parser.tokens.text.parse().ok().and_then(|prime| Characteristic::new(prime).ok());
        characteristic = prime.ok_or_else(|| parser.tokens.error("expected a prime, the characteristic"))?;
        parser.tokens.require(Kind::Number, "the characteristic")?;
        parser.tokens.eat_word("Z");
    }
    let at = parser.tokens.start;
    let names = listed(&mut parser, '[', "the variables of the ring, like [x,y,z]", Parser::list_item)?;
    let variables = variables(&names).map_err(|error| error.at(at))?;

    let ring = Declaration::new(Some(variables.clone()), Field::RATIONALS);
    let (mut state, mut term_count) = (State::new(text, &PLAIN, Settings::plain(budget), Some(ring.clone())), 0);
    let mut polynomial = |parser: &mut Parser<'a>| {
        let (first, mut terms, sum) = (parser.tokens, Vec::<(Powers, BigRational)>::new(), parser.list_item()?);
        for (is_negated, summand) in sum.signed_summands() {
            let signed = |coefficient: BigRational| if is_negated { -coefficient } else { coefficient };
            match Evaluator::new(&mut state).evaluate(summand).map_err(|unknown| unknown.reason)? {
                Value::Polynomial(sum) if sum.terms.len() < 2 => {
                    for (powers, numerator) in &sum.terms {
                        // Lowest terms would take a gcd, which is quadratic in the numerator even over 1.
                        let coefficient = if sum.denominator == 1.into() {
                            numerator.clone().into()
                        } else {
                            let size = words(numerator.bits().max(sum.denominator.bits()));
                            spend(budget, size - 1, size.saturating_mul(GCD_STEPS), TASK)?;
                            BigRational::new(numerator.clone(), sum.denominator.clone())
                        };
                        terms.push((powers.clone(), signed(coefficient)));
                    }
                }
                Value::Number(number) => {
                    terms.extend((!number.is_zero()).then(|| (Powers::new(), signed((*number).clone()))));
                }
                _ => return Err(ReadError::expected("a term").at(summand.at)),
            }
        }
        term_count += terms.len();
        check_list_size(term_count, term_count.saturating_mul(variables.count()))?;
        if terms.is_empty() { Err(first.error("a Gröbner basis cannot hold 0")) } else { Ok(terms) }
    };
    let bases = listed(&mut parser, '{', "a list of Gröbner bases", |parser| {
        listed(parser, '{', "a Gröbner basis in braces, as in the output of gfan_bases", &mut polynomial)
    })?;
    if bases.is_empty() {
        return Err(parser.tokens.error("there is no Gröbner basis here, and every ideal has at least one"));
    }
    parser.tokens.require(Kind::End, "the end of the input")?;

    let mut document = Document::new(ring);
    document.words = state.algebra.rings.words.all;
    let (resolver, count) = (Resolver::new(&document, &variables, budget)?, variables.count());
    let resolved = |terms: Vec<(Powers, BigRational)>| {
        let denominator = common_denominator(&terms, budget)?;
        let term = |(powers, coefficient): (Powers, BigRational)| {
            let mut monomial = Monomial::one(count);
            resolver.multiply(&mut monomial, &powers)?;
            Ok((coefficient.numer() * (&denominator / coefficient.denom()), monomial))
        };
        terms.into_iter().map(term).collect::<Result<Terms, ReadError>>()
    };
    let bases = bases.into_iter().map(|basis| basis.into_iter().map(resolved).collect()).collect::<Result<_, _>>()?;
    Ok(GfanBases { variables, characteristic, bases })
}

fn listed<'a, T>(
    parser: &mut Parser<'a>,
    bracket: char,
    what: &str,
    mut item: impl FnMut(&mut Parser<'a>) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    parser.tokens.require(Kind::Open(bracket), what)?;
    let mut items = Vec::new();
    while !parser.tokens.eat(Kind::Close(bracket)) {
        if !items.is_empty() {
            parser.tokens.require(Kind::Symbol(','), "a comma or the closing bracket")?;
        }
        items.push(item(parser)?);
        check_list_size(2 * items.len(), 0)?;
    }
    Ok(items)
}
