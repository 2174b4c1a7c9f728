//! Our own JSON answers.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use wstable_core::internal::{check_cancelled, to_exponent};
use wstable_core::{Budget, Remedy, Variables};
use wstable_groebner::Characteristic;

use crate::read::choice::Document;
use crate::read::error::ReadError;
use crate::read::syntax::Rows;
use crate::read::values::{Declaration, Field, Ordering, Role, Ties, foreign_order};

type List = Option<Vec<Box<[u64]>>>;

#[derive(Default)]
struct Answer {
    variables: Option<Vec<String>>,
    weights: Option<Vec<u64>>,
    grading: Option<Vec<u64>>,
    characteristic: Option<u64>,
    order: Option<String>,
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
                "characteristic" => answer.characteristic = map.next_value()?,
                "order" => answer.order = map.next_value()?,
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
    let choices = [
        (answer.generators, Role::Generators),
        (answer.borel_generators, Role::Borel),
        (answer.classical_borel_generators, Role::ClassicalBorel),
    ];
    let Some((rows, role)) = choices.into_iter().find_map(|(rows, role)| Some((rows?, role))) else {
        return Err(ReadError::invalid("this JSON object has neither \"generators\" nor \"borel_generators\""));
    };
    let field = Field::Of(Characteristic::new(answer.characteristic.unwrap_or(0))?);
    let mut ring = Declaration::new(answer.variables.map(Variables::new).transpose()?, field);
    // Only in the report of an initial ideal is the grading that of the ring, and not a choice made for one answer.
    ring.degrees = answer.grading.filter(|grading| answer.order.is_some() && Some(grading) != answer.weights.as_ref());
    ring.order = match answer.order.as_deref() {
        None | Some("revlex") => Ok(None),
        Some("lex") => Ok(Some(Ordering { weights: Vec::new(), ties: Ties::Lex })),
        Some(_) => Err(foreign_order(text.find("\"order\"").unwrap_or(0))),
    };
    let width = ring.known_variables().map(Variables::count).or(rows.first().map(|row| row.len()));
    let (mut all, mut exponents) = (Rows::of_width(width.unwrap_or(0)), Vec::new());
    for row in rows {
        check_cancelled(budget)?;
        exponents.clear();
        row.iter().try_for_each(|&entry| to_exponent(entry, "an exponent").map(|exponent| exponents.push(exponent)))?;
        all.push(&exponents)?;
    }
    let mut document = Document::of_rows(ring, all, 0);
    (document.role, document.weights) = (role, answer.weights);
    Ok(Some(document))
}
