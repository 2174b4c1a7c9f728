//! Refusals in the words of the page: the cause, the box that is to blame, and ways out that the form has.

use std::collections::HashMap;

use serde_json::{Value, json};
use wstable::{Budget, Ideal, ReadError, Reason, Refusal, Remedy, Setting};
use wstable_commands::Failure;
use wstable_commands::internal::{BadOption, Question, Row};

/// The boxes of the first ideal and the second.
const IDEALS: [&str; 2] = ["ideal", "other"];

/// The options that `controls.ts` does not fold away under More, though they are shared.
const IN_VIEW: [&str; 2] = ["weights", "closure"];

/// The boxes that the chosen question has.
#[derive(Default)]
pub(crate) struct Form {
    row: Option<&'static Row>,
    takes_closure: bool,
}

/// The page's key for an option.
fn key(name: &str) -> &str {
    if name == "ideal" { "name" } else { name }
}

impl Form {
    pub(crate) fn new(row: Option<&'static Row>, options: &HashMap<String, String>) -> Self {
        Self { row, takes_closure: options.contains_key("closure") }
    }

    /// Where the option with this name is, if the question has it.
    fn place(&self, name: &str) -> Option<String> {
        let option = self.row?.parameters().find(|option| option.name == name)?;
        let is_folded = self.row?.shared.iter().any(|shared| shared.name == name) && !IN_VIEW.contains(&name);
        Some(format!("“{}”{}", option.label, if is_folded { " under More" } else { "" }))
    }

    fn places(&self, names: &[&str]) -> String {
        Vec::from_iter(names.iter().filter_map(|name| self.place(name))).join(" or ")
    }

    pub(crate) fn phrase(&self, remedy: &Remedy) -> String {
        let at = |verb: &str, name: &str| self.place(name).map(|place| format!("{verb} {place}"));
        let phrase = match remedy {
            Remedy::NameVariables => at("name the variables, largest first, in", "variables"),
            Remedy::CountVariables => at("fill in", "n"),
            Remedy::OmitVariables => at("clear", "variables"),
            Remedy::ChooseIdeal(_) | Remedy::TakeOtherIdeal(_) => at(&format!("{remedy}, in"), "ideal"),
            Remedy::OmitIdealName => at("clear", "ideal"),
            Remedy::ChooseOrder => at("choose an", "order").or(Some("give the ring the order revlex or lex".into())),
            Remedy::ChooseCharacteristic => at("fill in", "characteristic"),
            Remedy::DescribeRing => Some(format!("fill in {}", self.places(&["order", "grading", "characteristic"]))),
            Remedy::UseGrading(grading) => at(&format!("put {grading}, for which it is, in"), "grading"),
            Remedy::KeepGrading => at("tick", "graded"),
            Remedy::ChangeSeed => at("change", "seed"),
            Remedy::AskForFewerMaps => Some("fill in “Last map”, or ask for the “Betti table”".into()),
            Remedy::AskForLess => Some(
                "fill in “Last row” or “Last column” of the “Betti table”, or ask for “Depth” or “Regularity”".into(),
            ),
            Remedy::TakeEachLine => Some("give one ideal at a time".into()),
            Remedy::RaiseWorkLimit(_) | Remedy::RaiseMemoryLimit => {
                Some("copy the command line and run the program, which has higher limits".into())
            }
            _ => None,
        };
        phrase.unwrap_or_else(|| remedy.to_string())
    }

    /// The page quotes the place in the input by itself, so the sentence comes without that.
    fn refused(&self, refusal: &Refusal, field: Option<&str>) -> Value {
        let place = refusal.read_error().and_then(ReadError::position);
        let mut sentence = refusal.worded(|remedy| self.phrase(remedy));
        sentence.truncate(sentence.find("\n  ").filter(|_| place.is_some()).unwrap_or(sentence.len()));
        let mut buttons = Vec::from_iter(refusal.remedies().iter().flat_map(buttons));
        if let Reason::NotMonomial(_) = refusal.reason() {
            let (words, button) = match self.takes_closure {
                true => ("only monomials have a closure, so untick that".into(), set("Take no closure", "closure", "")),
                false => (Remedy::TakeInitialIdeal.to_string(), take("Take the initial ideal", "initial")),
            };
            sentence = format!("{sentence}; {words}");
            buttons.push(button);
        }
        let field = match refusal.reason() {
            Reason::Mismatch(Setting::VariableCount) => Some("n"),
            Reason::Mismatch(Setting::Weights) => Some("weights"),
            Reason::Mismatch(Setting::Grading) => Some("grading"),
            Reason::Mismatch(Setting::Degrees) => Some("degrees"),
            _ => field,
        };
        let opens_more = sentence.contains("” under More");
        json!({ "refusal": sentence, "field": field, "place": place, "ways": buttons, "opensMore": opens_more })
    }

    fn failed(&self, failure: &Failure, field: Option<&str>) -> Value {
        match failure {
            Failure::Refused(refusal) => self.refused(refusal, field),
            other => json!({ "refusal": other.to_string() }),
        }
    }

    /// Refuses a question that lacks what it requires, or has two options that exclude each other.
    pub(crate) fn check_complete(&self, options: &HashMap<String, String>) -> Result<(), Value> {
        let Some(row) = self.row else { return Ok(()) };
        let has = |name: &&str| options.contains_key(*name);
        if let Some(first) = row.required.first().filter(|_| !row.required.iter().any(has)) {
            let sentence = format!("this question needs {}", self.places(row.required));
            return Err(json!({ "refusal": sentence, "field": first, "isLabelled": true }));
        }
        for option in row.own.iter().filter(|option| has(&option.name)) {
            if let Some(other) = option.excludes.iter().copied().find(has) {
                let sentence = format!("give {}, but not both", self.places(&[option.name, other]));
                return Err(json!({ "refusal": sentence, "field": option.name, "isLabelled": true }));
            }
        }
        Ok(())
    }

    pub(crate) fn bad_option(&self, bad: &BadOption) -> Value {
        self.refused(&bad.refusal, Some(key(bad.name)))
    }

    /// The refusal of `texts`, which could not be read together.
    pub(crate) fn misread(&self, question: &Question, texts: &[&str], failure: &Failure, budget: &Budget) -> Value {
        let (given, error) = (&question.options().given, read_error(failure));
        let blamed = error.and_then(|error| match (texts, error.position()) {
            // A place lies in the second text if it moves with that.
            (&[first, second], Some(place)) => {
                let moved = given.read([first, &format!("\n{second}")], budget).err()?;
                Some(usize::from(moved.read_error()?.position()? != place))
            }
            _ => texts.iter().position(|text| {
                given
                    .read([text], budget)
                    .is_err_and(|alone| alone.read_error().map(ReadError::cause) == Some(error.cause()))
            }),
        });
        self.failed(failure, blamed.map(|position| IDEALS[position]))
    }

    /// The refusal of a question about `ideals`.
    pub(crate) fn unanswered(&self, ideals: &[Ideal], failure: &Failure) -> Value {
        let blamed = match failure {
            Failure::Refused(refusal)
                if matches!(refusal.reason(), Reason::NotMonomial(_) | Reason::NotHomogeneous(_)) =>
            {
                ideals.iter().position(|ideal| ideal.polynomials().is_some())
            }
            _ => None,
        };
        self.failed(failure, blamed.map(|position| IDEALS[position]))
    }
}

fn read_error(failure: &Failure) -> Option<&ReadError> {
    if let Failure::Refused(refusal) = failure { refusal.read_error() } else { None }
}

/// The buttons that take a way out, if it needs no more from the user.
fn buttons(remedy: &Remedy) -> Vec<Value> {
    match remedy {
        Remedy::TakeClosure => vec![set("Take the closure", "closure", "1")],
        Remedy::UseGrading(grading) => {
            let degrees = grading.to_string();
            vec![set(&format!("Use the degrees {degrees}"), "grading", degrees.trim_matches(['(', ')']))]
        }
        Remedy::ChooseIdeal(names) => {
            Vec::from_iter(names.iter().map(|(name, _)| set(&format!("Take {name:.24}"), "name", name)))
        }
        Remedy::TakeInitialIdeal => vec![take("Take the initial ideal", "initial")],
        Remedy::TakeSaturation => vec![take("Take the saturation", "saturate")],
        _ => Vec::new(),
    }
}

/// A button that fills a box.
fn set(label: &str, field: &str, value: &str) -> Value {
    json!({ "label": label, "field": field, "value": value })
}

/// A button that puts the answer of a command in the place of the ideal.
fn take(label: &str, command: &str) -> Value {
    json!({ "label": label, "command": command })
}
