//! What the page draws beside an answer in two or three variables.

use std::collections::HashMap;
use std::slice;

use serde_json::{Value, json};
use wstable::{Budget, Ideal};
use wstable_commands::internal::{Answer, Question};
use wstable_commands::{Format, Host};

/// The staircase and the principal region of the ideal that `answer` is, or else of the one that it is about. For
/// polynomials they are those of the initial ideal.
pub(crate) fn of(answer: &Answer, host: &dyn Host, budget: &Budget) -> Option<Value> {
    let ask = |command: &str, ideal: &Ideal, format: Format| {
        Question::new(command, &HashMap::new(), budget).ok()?.answer(slice::from_ref(ideal), format, host, budget).ok()
    };
    let text = |command: &str, ideal: &Ideal, format: Format| {
        let mut bytes = Vec::new();
        ask(command, ideal, format)?.write(format, &mut bytes, host, budget).ok()?;
        String::from_utf8(bytes).ok()
    };
    let (result, subject) = (answer.ideal(), answer.subjects().first());
    let ideal = result.as_ref().or(subject).filter(|ideal| (2..=3).contains(&ideal.variables().count()))?;
    let is_initial = ideal.polynomials().is_some();
    let drawn = if is_initial { ask("initial", ideal, Format::Json)?.ideal()? } else { ideal.clone() };
    // Other weights would grade polynomials anew, and they would be homogeneous no more.
    let grading = subject.filter(|subject| subject.polynomials().is_some()).map(|subject| subject.grading().as_slice());
    Some(json!({
        "isResult": result.is_some(),
        "isInitial": is_initial,
        "exact": drawn.evidence().is_exact(),
        "variables": drawn.variables().names(),
        "weights": drawn.weights().as_slice(),
        "grading": grading.map(|degrees| Vec::from_iter(degrees.iter().map(u64::to_string))),
        "staircase": text("summary", &drawn, Format::Svg),
        "region": text("cone", &drawn, Format::Json).and_then(|json| serde_json::from_str::<Value>(&json).ok()),
    }))
}
