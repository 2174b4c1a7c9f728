//! Our own JSON answers.

use std::rc::Rc;

use serde::Deserialize;
use wstable_core::Variables;
use wstable_core::internal::to_exponent;

use super::ReadError;
use super::document::{Document, List, Ring, Role};

type Rows = Option<Vec<Box<[u64]>>>;

#[derive(Deserialize)]
struct Answer {
    variables: Option<Vec<String>>,
    weights: Option<Vec<u64>>,
    generators: Rows,
    borel_generators: Rows,
    classical_borel_generators: Rows,
}

/// The object in `text`, or `None` if it is not one.
pub(crate) fn parse_json(text: &str) -> Result<Option<Document>, ReadError> {
    let Some(key) = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"')) else {
        return Ok(None);
    };
    if !key.split_once('"').is_some_and(|(_, after)| after.trim_start().starts_with(':')) {
        return Ok(None);
    }
    let answer: Answer = serde_json::from_str(text).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = match error.to_string().split(" at line ").next().unwrap_or_default() {
            "trailing characters" => "more follows this object; pass --each-line for one ideal on each line".into(),
            problem => format!("this JSON is malformed: {}", problem.chars().take(100).collect::<String>()),
        };
        ReadError::invalid(message).at(line_start + error.column().saturating_sub(1))
    })?;
    let choices = [
        (answer.generators, Role::Generators),
        (answer.borel_generators, Role::Borel),
        (answer.classical_borel_generators, Role::ClassicalBorel),
    ];
    let Some((rows, role)) = choices.into_iter().find_map(|(rows, role)| Some((rows?, role))) else {
        return Err(ReadError::invalid("this JSON object has neither \"generators\" nor \"borel_generators\""));
    };
    let ring = answer.variables.map(Variables::new).transpose()?.map(|variables| Rc::new(Ring::new(variables)));
    let mut list = List { role, width: ring.as_ref().map(|ring| ring.variables.count()), ..List::default() };
    for row in rows {
        for exponent in row {
            list.rows.push(to_exponent(exponent, "an exponent")?);
        }
        list.end_row()?;
    }
    Ok(Some(Document { ring, lists: vec![list], weights: answer.weights, ..Document::default() }))
}
