//! Our own JSON answers.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use wstable_core::internal::{check_cancelled, cost, hold, same_variable_count, spend, to_exponent};
use wstable_core::{Budget, Characteristic, Exponent, Remedy, Variables};

use crate::read::algebra::cost::{TASK, WORD_DIGITS};
use crate::read::algebra::{
    Declaration, Field, Ordering, Part, Polynomial, RingId, Ties, Word, foreign_order, integer,
};
use crate::read::choice::Document;
use crate::read::error::{ReadError, quoted};
use crate::read::scope::Role;
use crate::read::syntax::Rows;

/// Each coefficient with its exponents.
type Terms = Vec<(String, Vec<Exponent>)>;
type List = Option<Vec<Box<[u64]>>>;

#[derive(Default)]
struct Answer {
    variables: Option<Vec<String>>,
    weights: Option<Vec<u64>>,
    grading: Option<Vec<u64>>,
    degrees: Option<serde_json::Value>,
    /// It is null if the coefficients are not known to be a field.
    characteristic: Option<Option<u64>>,
    order: Option<String>,
    order_first_weights: Option<Vec<Vec<u64>>>,
    order_degrees: Option<Vec<u64>>,
    field: Option<String>,
    polynomials: Option<Vec<Terms>>,
    generators: List,
    borel_generators: List,
    classical_borel_generators: List,
}

/// Written out, as a derived one could not take the budget to the rows.
struct AnswerVisitor<'a>(&'a Budget);

impl<'de> Visitor<'de> for AnswerVisitor<'_> {
    type Value = Answer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Answer, A::Error> {
        let (mut answer, mut seen, rows) = (Answer::default(), Vec::new(), ListVisitor(self.0));
        while let Some(key) = map.next_key::<String>()? {
            check_cancelled(self.0).map_err(de::Error::custom)?;
            match &*key {
                _ if seen.contains(&key) => return Err(de::Error::custom(format!("duplicate field `{key}`"))),
                "variables" => answer.variables = map.next_value()?,
                "weights" => answer.weights = map.next_value()?,
                "grading" => answer.grading = map.next_value()?,
                "degrees" => answer.degrees = map.next_value()?,
                "characteristic" => answer.characteristic = Some(map.next_value()?),
                "order" => answer.order = map.next_value()?,
                "order_first_weights" => answer.order_first_weights = map.next_value()?,
                "order_degrees" => answer.order_degrees = map.next_value()?,
                "field" => answer.field = map.next_value()?,
                "polynomials" => answer.polynomials = map.next_value()?,
                "generators" => answer.generators = map.next_value_seed(rows)?,
                "borel_generators" => answer.borel_generators = map.next_value_seed(rows)?,
                "classical_borel_generators" => answer.classical_borel_generators = map.next_value_seed(rows)?,
                _ => {
                    map.next_value::<IgnoredAny>()?;
                    continue;
                }
            }
            seen.push(key);
        }
        Ok(answer)
    }
}

#[derive(Clone, Copy)]
struct ListVisitor<'a>(&'a Budget);

impl<'de> DeserializeSeed<'de> for ListVisitor<'_> {
    type Value = List;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<List, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for ListVisitor<'_> {
    type Value = List;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_unit<E>(self) -> Result<List, E> {
        Ok(None)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<List, A::Error> {
        let mut rows = Vec::new();
        while let Some(row) = list.next_element()? {
            check_cancelled(self.0).map_err(de::Error::custom)?;
            rows.push(row);
        }
        Ok(Some(rows))
    }
}

/// The object in `text`, or `None` if it is not one.
pub(crate) fn read_json(text: &str, budget: &Budget) -> Result<Option<Document>, ReadError> {
    let Some(key) = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"')) else {
        return Ok(None);
    };
    if !key.split_once('"').is_some_and(|(_, after)| after.trim_start().starts_with(':')) {
        return Ok(None);
    }
    let place = |error: &serde_json::Error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        line_start + error.column().saturating_sub(1)
    };
    let mut json = serde_json::Deserializer::from_str(text);
    let answer = json.deserialize_map(AnswerVisitor(budget));
    check_cancelled(budget)?;
    let answer = answer.map_err(|error| {
        // Serde shows no problem without its place, which the caret gives.
        let (shown, suffix) = (error.to_string(), format!(" at line {} column {}", error.line(), error.column()));
        let problem = shown.strip_suffix(&suffix).unwrap_or(&shown);
        ReadError::invalid(format!("this JSON is malformed: {problem:.100}")).at(place(&error))
    })?;
    json.end().map_err(|error| {
        ReadError::invalid("more follows this object").remedy(Remedy::TakeEachLine).at(place(&error))
    })?;
    let prime = match answer.characteristic {
        Some(Some(number)) => Field::Of(Characteristic::new(number)?),
        Some(None) => Field::Unsure,
        None => Field::Unsaid,
    };
    let field = answer.field.map_or(prime, |name| prime.reported(&name));
    let mut ring = Declaration::new(answer.variables.map(Variables::new).transpose()?, field);
    // Only in a report that has an order is the grading that of the ring, and not a choice made for one answer.
    ring.degrees = answer.grading.filter(|grading| answer.order.is_some() && Some(grading) != answer.weights.as_ref());
    if let Some(vectors) = answer.degrees.and_then(|degrees| serde_json::from_value::<Vec<Vec<i64>>>(degrees).ok()) {
        ring = ring.with_multidegrees(vectors, 0)?;
    }
    let weights = answer.order_first_weights.unwrap_or_default();
    ring.order = match (answer.order.as_deref(), answer.order_degrees) {
        (None | Some("revlex"), None) if weights.is_empty() => Ok(None),
        (Some("revlex"), Some(degrees)) => Ok(Some(Ordering { weights, ties: Ties::Revlex(degrees) })),
        (Some("lex"), None) => Ok(Some(Ordering { weights, ties: Ties::Lex })),
        _ => Err(foreign_order(None)),
    };
    let choices = [
        (answer.generators, Role::Generators),
        (answer.borel_generators, Role::Borel),
        (answer.classical_borel_generators, Role::ClassicalBorel),
    ];
    let mut document = match (choices.into_iter().find_map(|(rows, role)| Some((rows?, role))), answer.polynomials) {
        (Some((rows, role)), _) => of_rows(ring, &rows, role, budget)?,
        (None, Some(polynomials)) => of_polynomials(ring, polynomials, budget)?,
        _ => return Err(ReadError::invalid("this JSON object has neither \"generators\" nor \"borel_generators\"")),
    };
    document.weights = answer.weights;
    Ok(Some(document))
}

fn of_rows(ring: Declaration, rows: &[Box<[u64]>], role: Role, budget: &Budget) -> Result<Document, ReadError> {
    let width = ring.known_variables().map(Variables::count).or(rows.first().map(|row| row.len()));
    let (mut all, mut exponents) = (Rows::of_width(width.unwrap_or(0)), Vec::new());
    for row in rows {
        check_cancelled(budget)?;
        exponents.clear();
        row.iter().try_for_each(|&entry| to_exponent(entry, "an exponent").map(|exponent| exponents.push(exponent)))?;
        all.push(&exponents)?;
    }
    let mut document = Document::of_rows(ring, all, 0);
    document.role = role;
    Ok(document)
}

fn of_polynomials(ring: Declaration, polynomials: Vec<Terms>, budget: &Budget) -> Result<Document, ReadError> {
    let variables =
        ring.known_variables().ok_or_else(|| ReadError::invalid("these polynomials have no \"variables\""))?;
    let words = variables.names().iter().map(|name| Word { text: name.as_str().into(), power: None, at: 0 }).collect();
    let natural = |digits: &str, whole: &str| {
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(ReadError::invalid(format!("the coefficient {} is no integer or fraction", quoted(whole))));
        }
        spend(budget, digits.len() / WORD_DIGITS, digits.len() / WORD_DIGITS, TASK)?;
        Ok(integer::parse(digits, budget)?)
    };
    let part = |terms: Terms| {
        let (mut fractions, mut denominator) = (Vec::new(), BigInt::one());
        for (text, exponents) in terms {
            same_variable_count(variables.count(), exponents.len())?;
            let (sign, size) = text.strip_prefix('-').map_or((1, &*text), |size| (-1, size));
            let (above, below) = size.split_once('/').unwrap_or((size, "1"));
            let (above, below) = (natural(above, &text)?, natural(below, &text)?);
            if below.is_zero() {
                return Err(ReadError::invalid(format!("the coefficient {} is divided by zero", quoted(&text))));
            }
            let (size, rest) = (denominator.bits() / 64 + 1, &denominator % &below);
            spend(
                budget,
                size * (below.bits() / 64 + 1),
                if rest.is_zero() { cost::TEST } else { cost::BIG_DIVISION },
                TASK,
            )?;
            if !rest.is_zero() {
                denominator *= &below / rest.gcd(&below);
            }
            fractions.push(((0..).zip(exponents).filter(|power| power.1 > 0).collect(), above * sign, below));
        }
        hold(budget, fractions.len() as u64 * (denominator.bits() / 64), cost::WORD_BYTES, TASK)?;
        let terms =
            fractions.into_iter().map(|(powers, above, below)| (powers, above * (&denominator / below))).collect();
        Ok(Part::Polynomial(Polynomial { ring: RingId::UNDECLARED, terms, denominator, at: 0 }.merged(None).into()))
    };
    let parts = polynomials.into_iter().map(part).collect::<Result<_, ReadError>>()?;
    Ok(Document::of_parts(ring, words, parts))
}
