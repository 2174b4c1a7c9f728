//! What a command works on: a ring with weights and a grading, and an ideal in it.

use wstable_combinatorics::{StableIdeal, WStableIdeal};
use wstable_core::{Budget, Error, Grading, Monomial, MonomialIdeal, MonomialList, Variables, Weights};
use wstable_formats::{Input, ReadError, Reader, read_grading, read_variables, read_weights};

use crate::failure::Failure;
use crate::options::{Options, RingOptions};

/// The ring of one question, and the budget for its answer.
pub(crate) struct Context {
    pub(crate) variables: Variables,
    pub(crate) weights: Weights,
    pub(crate) grading: Grading,
    pub(crate) budget: Budget,
}

/// The options that describe the ring, read once for all questions.
pub(crate) struct Given<'a> {
    options: &'a Options,
    variables: Option<Variables>,
    weights: Option<Weights>,
    grading: Option<Grading>,
}

/// Reads the value of `flag`, and names the flag if it is bad.
pub(crate) fn read_flag<T>(
    flag: &str,
    text: Option<&str>,
    read: fn(&str) -> Result<T, ReadError>,
) -> Result<Option<T>, Failure> {
    let blame = |error: ReadError| Failure::Message(format!("{flag}: {}", Failure::Library(error.cause().clone())));
    text.map(read).transpose().map_err(blame)
}

/// The ring of a command that reads no ideal. `count` is the number of variables, if something else fixes it.
pub(crate) fn named_ring(ring: &RingOptions, count: Option<usize>) -> Result<Variables, Failure> {
    let variables = match (read_flag("--vars", ring.vars.as_deref(), read_variables)?, ring.variable_count.or(count)) {
        (Some(variables), _) => variables,
        (None, Some(count)) => Variables::standard(count)?,
        (None, None) => return Err(Failure::Message("say how many variables there are, with -n or --vars".into())),
    };
    check_count(&variables, ring.variable_count, "-n asks for", "variables")?;
    Ok(variables)
}

pub(crate) fn check_count(
    variables: &Variables,
    count: Option<usize>,
    source: &str,
    noun: &str,
) -> Result<(), Failure> {
    let Some(count) = count.filter(|&count| count != variables.count()) else { return Ok(()) };
    Err(Failure::Message(format!(
        "{source} {count} {noun}, but the ring K[{}] has {} variables; change one, or name the ring with --vars",
        crate::output::fit(variables, 40),
        variables.count()
    )))
}

impl<'a> Given<'a> {
    pub(crate) fn new(options: &'a Options) -> Result<Self, Failure> {
        Ok(Self {
            options,
            variables: read_flag("--vars", options.ring.vars.as_deref(), read_variables)?,
            weights: read_flag("--weights", options.weights.as_deref(), read_weights)?,
            grading: read_flag("--grading", options.grading.as_deref(), read_grading)?,
        })
    }

    fn count(&self) -> Option<usize> {
        let of_lists =
            self.weights.as_ref().map(Weights::grading).or(self.grading.as_ref()).map(Grading::variable_count);
        self.options.ring.variable_count.or(of_lists)
    }

    /// The context of a command that reads no ideal.
    pub(crate) fn context(&self) -> Result<Context, Failure> {
        self.context_in(named_ring(&self.options.ring, self.count())?, None)
    }

    /// Reads ideals into one ring.
    pub(crate) fn read<const N: usize>(&self, texts: [&str; N], close: bool) -> Result<(Context, [Ideal; N]), Failure> {
        let reader = match (&self.variables, self.count()) {
            (Some(variables), _) => Reader::new().with_variables(variables.clone()),
            (None, Some(count)) => Reader::new().with_variable_count(count),
            (None, None) => Reader::new(),
        };
        let inputs = reader.read_together(texts)?;
        let context = self.context_in(inputs[0].variables().clone(), inputs.iter().find_map(Input::grading))?;
        let ideal = |input: Input| Ideal {
            borel_weights: input.borel_weights().cloned(),
            monomials: input.into_monomials(),
            close,
        };
        Ok((context, inputs.map(ideal)))
    }

    fn context_in(&self, variables: Variables, declared: Option<&Grading>) -> Result<Context, Failure> {
        check_count(&variables, self.options.ring.variable_count, "-n asks for", "variables")?;
        check_count(&variables, self.weights.as_ref().map(Weights::variable_count), "--weights gives", "weights")?;
        check_count(&variables, self.grading.as_ref().map(Grading::variable_count), "--grading gives", "degrees")?;
        let weights = self.weights.clone().map_or_else(|| Weights::ones(variables.count()), Ok)?;
        let grading = self.grading.as_ref().or(declared).unwrap_or(weights.grading()).clone();
        Ok(Context { variables, weights, grading, budget: self.options.settings.budget() })
    }
}

/// The monomials that were read. Each method takes them as the kind of ideal that a command needs, or says why not.
pub(crate) struct Ideal {
    monomials: MonomialList,
    /// The weights under which the input called them Borel generators.
    borel_weights: Option<Weights>,
    close: bool,
}

/// An ideal as written, or one that is known by Borel generators.
pub(crate) enum Form {
    Listed(MonomialIdeal),
    Held(WStableIdeal),
}

impl Ideal {
    pub(crate) fn form(self, context: &Context) -> Result<Form, Error> {
        let close = |monomials: &MonomialList| WStableIdeal::closure(&context.weights, monomials);
        Ok(match self.borel_weights {
            None if self.close => Form::Held(close(&self.monomials)?),
            None => Form::Listed(MonomialIdeal::new(self.monomials)),
            Some(weights) => match WStableIdeal::closure(&weights, &self.monomials)? {
                held if self.close && weights != context.weights && !context.weights.are_equal() => {
                    Form::Held(close(held.unweighted(&context.budget)?.borel_generators())?)
                }
                held => Form::Held(held),
            },
        })
    }

    pub(crate) fn closure(self, context: &Context) -> Result<WStableIdeal, Error> {
        Self { close: true, ..self }.strongly_stable(context)
    }

    pub(crate) fn listed(self, context: &Context) -> Result<MonomialIdeal, Error> {
        Ok(match self.form(context)? {
            Form::Listed(ideal) => ideal,
            Form::Held(ideal) => MonomialIdeal::new(ideal.collect_generators(&context.budget)?),
        })
    }

    pub(crate) fn stable(self, context: &Context) -> Result<StableIdeal, Error> {
        match self.form(context)? {
            Form::Listed(ideal) => StableIdeal::new(ideal),
            Form::Held(ideal) => Ok(StableIdeal::clone(&ideal)),
        }
    }

    /// With whatever weights it is cheapest to hold it by.
    pub(crate) fn strongly_stable(self, context: &Context) -> Result<WStableIdeal, Error> {
        match self.form(context)? {
            Form::Listed(ideal) => WStableIdeal::new(&Weights::ones(ideal.variable_count())?, ideal),
            Form::Held(ideal) => Ok(ideal),
        }
    }

    pub(crate) fn w_stable(self, context: &Context) -> Result<WStableIdeal, Error> {
        match self.form(context)? {
            Form::Listed(ideal) => WStableIdeal::new(&context.weights, ideal),
            Form::Held(ideal) => ideal.with_weights(&context.weights, &context.budget),
        }
    }

    pub(crate) fn monomial(self, command: &str) -> Result<Monomial, Failure> {
        match self.monomials.get(0) {
            Some(only) if self.monomials.len() == 1 => Ok(only.into()),
            _ => Err(Failure::Message(format!(
                "{command} takes one monomial, but the input has {}; `wstable cone` finds whether one generates them",
                self.monomials.len()
            ))),
        }
    }
}
