//! What a call asks about: the ideals among its arguments, and any degrees or order that it gives them.

use super::state::State;
use crate::read::algebra::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::quoted;
use crate::read::functions::options::degrees_in;
use crate::read::limits::MOST_COMPARED;
use crate::read::scope::{Asker, Question};
use crate::read::syntax::System;

/// The degrees that the call of `name` gives to the variables.
fn degrees(name: &str, arguments: &[Known], at: usize) -> Option<Known<Vec<u64>>> {
    let by_key = arguments.iter().flatten().find_map(|argument| match argument {
        Value::Option(option) if matches!(&*option.0, "grading" | "degrees") => Some(option.1.clone()),
        Value::Option(option) if option.0 == "Weights" => {
            let is_idle =
                option.1.as_ref().is_ok_and(|weights| weights.naturals("weight", at).is_ok_and(|all| all == [1]));
            (!is_idle).then(|| Err(Unknown::new(at, "the weights in this question are not understood")))
        }
        _ => None,
    });
    let by_position = match (name, arguments) {
        ("hilb" | "std", [_, _, degrees]) | ("hilbert_series" | "hilbert_numerator", [_, degrees, ..]) => Some(degrees),
        _ => None,
    };
    let given = by_key.or(by_position.filter(|given| !matches!(given, Ok(Value::Option(_)))).cloned())?;
    Some(given.and_then(|degrees| degrees_in(&degrees, at)))
}

impl State<'_> {
    /// Notes what the call of `name` at `at` asks about, in the place of what the calls before it asked.
    pub(crate) fn ask(&mut self, asker: Asker, name: &str, arguments: &[Known], at: usize) {
        if let Some(question) = self.question(asker, name, arguments, at) {
            self.scope.history.step().asked = Some(question.into());
        }
    }

    /// What that call asks, if it has a subject or says more of an earlier one.
    pub(super) fn question(&mut self, asker: Asker, name: &str, arguments: &[Known], at: usize) -> Option<Question> {
        let earlier = self.scope.history.step().asked.clone();
        // To show leading terms or a basis is to ask for them.
        let are_led = |unknown: &Unknown| {
            earlier.as_ref().is_some_and(|inner| {
                matches!(inner.asker, Asker::Lead | Asker::Basis)
                    && unknown.reason.offset() == Some(inner.subjects[0].at)
            })
        };
        let mut subjects: Vec<Known> =
            arguments.iter().flat_map(|argument| self.ideals_in(argument)).take(MOST_COMPARED + 1).collect();
        subjects.retain(|subject| !(asker == Asker::Show && subject.as_ref().is_err_and(are_led)));
        let is_hidden = |first: &Known| matches!(sort_of(first), Sort::Any | Sort::Module) && first.is_err();
        if subjects.is_empty() {
            subjects.extend(arguments.iter().find_map(|argument| self.other_subject(asker, name, argument, at)));
        } else if matches!(asker, Asker::Other | Asker::Lead) && is_hidden(&arguments[0]) {
            subjects.insert(0, arguments[0].clone());
        }
        // The owner of a method may have no value.
        if arguments.is_empty() && asker.is_question() {
            subjects.push(Err(Unknown::new(at, format!("what {} asks about has no value", quoted(name)))));
        }
        let is_order = |argument: &Value| matches!(argument, Value::Option(option) if matches!(&*option.0, "order" | "ordering" | "term_order"));
        let (degrees, order) = (degrees(name, arguments, at), arguments.iter().flatten().any(is_order).then_some(at));
        let question = match subjects.is_empty() {
            true => Question::clone(&*earlier.filter(|_| degrees.is_some())?),
            false => self.scope.history.question(asker, subjects, at, self.rings().current),
        };
        Some(Question { degrees, order, ..question })
    }

    /// The ideal that `argument` is or is the quotient by, or those that it lists.
    fn ideals_in(&self, argument: &Known) -> Vec<Known> {
        let ideal = |known: &Known| Some(self.algebra.ideals.subject(known)?.map(Value::Ideal));
        match argument {
            Ok(Value::List(list)) if list.items.first().is_some_and(|first| first.sort() > Sort::Any) => {
                list.items.iter().take(MOST_COMPARED + 1).filter_map(|item| ideal(&Ok(item.clone()))).collect()
            }
            _ => Vec::from_iter(ideal(argument)),
        }
    }

    /// `argument`, if it is the subject of a call that is given no ideal.
    fn other_subject(&self, asker: Asker, name: &str, argument: &Known, at: usize) -> Option<Known> {
        let (needs_subject, rings) = (matches!(asker, Asker::Table | Asker::Basis), self.rings());
        let is_no_ideal = match argument {
            _ if asker == Asker::Show => false,
            Err(unknown) => {
                let resolves = name.to_lowercase().contains("res") && name != "minres";
                let counts = match unknown.sort {
                    Sort::Answer => needs_subject && resolves,
                    // A polynomial has no dimension.
                    Sort::Other | Sort::Element => {
                        needs_subject || (asker == Asker::Property && name.to_lowercase().contains("dim"))
                    }
                    _ => true,
                };
                return counts.then(|| argument.clone());
            }
            Ok(Value::Number(_) | Value::Text(..) | Value::Option(_)) => false,
            Ok(row @ Value::List(list))
                if needs_subject && row.is_matrix() && (list.depth == 1 || list.items.len() == 1) =>
            {
                return Some(argument.clone());
            }
            Ok(Value::List(_)) if needs_subject && self.system() == System::Plain => return Some(argument.clone()),
            Ok(Value::Ring(ring)) => needs_subject || (asker == Asker::Property && rings[*ring].variables.is_err()),
            _ if self.system() == System::Plain => false,
            Ok(value) if asker == Asker::Property => rings
                .name_of(value)
                .is_some_and(|word| word.starts_with(char::is_uppercase) && !rings.is_variable(word)),
            Ok(_) => needs_subject,
        };
        is_no_ideal
            .then(|| Err(Unknown::new(at, format!("what {} asks about is no ideal that is known", quoted(name)))))
    }
}
