//! A command with the values of its options, and the way from its input to its answer.

use std::collections::HashMap;

use wstable::internal::unproved;
use wstable::{Budget, Given, Ideal, Need, Reason};

use crate::answer::Answer;
use crate::failure::Failure;
use crate::findings::Run;
use crate::format::Format;
use crate::host::Host;
use crate::options::SETTINGS;
use crate::output::{Grounds, Note};
use crate::parameter::{BadOption, Parameter, expected};
use crate::row::{Form, Row, Takes};
use crate::table;
use crate::values::Options;

/// A row of the table, with the values of its options.
#[derive(Clone, Debug)]
pub struct Question {
    pub(crate) row: &'static Row,
    pub(crate) options: Options,
    /// The line of a longer input that its last ideal stands on.
    pub(crate) line: Option<usize>,
}

fn read<'p>(
    parameters: impl Iterator<Item = &'p Parameter>,
    texts: &HashMap<String, String>,
    budget: &Budget,
) -> Result<Options, BadOption> {
    let mut options = Options::default();
    for parameter in parameters {
        if let Some(text) = texts.get(parameter.name).map(String::as_str).or(parameter.default) {
            parameter.read(text, &mut options, budget)?;
        }
    }
    Ok(options)
}

/// The settings among the options that `texts` has by name.
pub fn given(texts: &HashMap<String, String>) -> Result<Given, BadOption> {
    Ok(read(SETTINGS.iter(), texts, &Budget::default())?.given)
}

impl Question {
    /// The command with this name, with those of its options and of the settings that `texts` has by name.
    pub fn new(name: &str, texts: &HashMap<String, String>, budget: &Budget) -> Result<Self, BadOption> {
        let refused = |name, what: &str| Err(BadOption { name, refusal: expected(what).into() });
        let Some(row) = table::row(name) else { return refused("question", "the name of a command") };
        let has = |name: &&str| texts.contains_key(*name);
        match row.required {
            [only] if !has(only) => return refused(only, "a value"),
            [first, ..] if !row.required.iter().any(has) => {
                return refused(first, &format!("one of {}", row.required.join(", ")));
            }
            _ => {}
        }
        for parameter in row.own.iter().filter(|parameter| has(&parameter.name)) {
            if let Some(other) = parameter.excludes.iter().find(|other| row.required.contains(other) && has(other)) {
                return refused(parameter.name, &format!("just one of {} and {other}", parameter.name));
            }
        }
        let is_setting = |parameter: &&Parameter| SETTINGS.iter().any(|setting| setting.name == parameter.name);
        let others = row.parameters().filter(|parameter| !is_setting(parameter));
        Ok(Self { row, options: read(others.chain(SETTINGS), texts, budget)?, line: None })
    }

    /// The values of its options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    fn form(&self) -> Form {
        self.row.form(&self.options)
    }

    /// How many ideals it takes: 0, 1 or 2.
    pub fn ideal_count(&self) -> usize {
        self.form().0.ideal_count()
    }

    /// The forms that its answer has.
    pub fn formats(&self) -> &'static [Format] {
        self.form().1
    }

    /// Reads its ideals, one from each of `texts`.
    pub fn read(&self, texts: &[&str], budget: &Budget) -> Result<Vec<Ideal>, Failure> {
        Ok(match (self.ideal_count(), texts) {
            (0, []) => Vec::new(),
            (1, &[only]) => self.options.given.read([only], budget)?.into(),
            (2, &[first, second]) => self.options.given.read([first, second], budget)?.into(),
            (count, _) => return Err(Failure::IdealCount(count)),
        })
    }

    /// Does the work. `format` is the one that is wanted first, and most answers can be written in the others too.
    pub fn answer(
        &self,
        ideals: &[Ideal],
        format: Format,
        host: &dyn Host,
        budget: &Budget,
    ) -> Result<Answer, Failure> {
        let (Form(takes, formats), run) = (self.form(), &Run { options: &self.options, format, host, budget });
        format.must_be_among(formats)?;
        let is_of_closure = self.options.closure && !ideals.is_empty() && !matches!(takes, Takes::Written(_));
        let prepared = |ideal: &Ideal| {
            let ideal = match is_of_closure {
                true => ideal.require(Need::Monomials, budget).map(|()| ideal.closure(budget))??,
                false => ideal.clone(),
            };
            let ideal = if self.options.prove { ideal.with_proofs() } else { ideal };
            takes.need().map_or(Ok(()), |need| ideal.require(need, budget))?;
            Ok(ideal)
        };
        let subjects: Vec<Ideal> = ideals.iter().map(prepared).collect::<Result<_, Failure>>()?;
        let found = match (takes, &subjects[..]) {
            (Takes::Nothing(find), []) => find(run),
            (Takes::Any(find) | Takes::One(_, find) | Takes::Written(find), [only]) => find(run, only),
            (Takes::Two(_, find), [first, second]) => find(run, first, second),
            _ => Err(Failure::IdealCount(takes.ideal_count())),
        };
        let mut findings = found.map_err(|failure| match failure {
            Failure::Refused(refusal)
                if self.options.prove && matches!(refusal.reason(), Reason::Limit(_) | Reason::Inconclusive) =>
            {
                unproved(&self.noun(), Err(refusal)).into()
            }
            other => other,
        })?;
        findings.grounds = ideals.iter().map(Ideal::evidence).fold(findings.grounds, Grounds::inheriting);
        if let Some(evidence) = findings.grounds.doubt().filter(|_| self.options.prove) {
            return Err(unproved(&self.noun(), Ok(evidence)).into());
        }
        let (notes, formats) = (self.notes(ideals, host), findings.formats.unwrap_or(formats));
        Ok(Answer { command: self.row.name, given: ideals.into(), subjects, is_of_closure, notes, findings, formats })
    }

    /// What a refusal calls its answer.
    fn noun(&self) -> String {
        format!("the answer to “{}”", self.row.title)
    }

    /// How each of `ideals` was read.
    fn notes(&self, ideals: &[Ideal], host: &dyn Host) -> Vec<Note> {
        let on_choice = |(position, ideal): (usize, &Ideal)| {
            let (choice, line) = (ideal.choice()?, self.line.filter(|_| position + 1 == ideals.len()));
            let note = Note::new(position, choice, line.unwrap_or(choice.line()), host);
            Some(if self.row.name == "show" && !self.options.closure { note.on_own_generators() } else { note })
        };
        let on_exponents = |(position, ideal): (usize, &Ideal)| {
            let monomials = ideal.monomials().ok().filter(|_| ideal.may_be_no_exponents())?;
            Some(Note::on_exponents(position, ideal.variables(), monomials))
        };
        let numbered = || ideals.iter().enumerate();
        let origins = numbered().filter_map(|(position, ideal)| Some(Note::on_origin(position, ideal.origin()?)));
        numbered().filter_map(on_choice).chain(numbered().filter_map(on_exponents)).chain(origins).collect()
    }
}
