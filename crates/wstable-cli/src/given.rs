//! The options that describe the ring, and the ideals that are read into it.

use wstable::internal::presented_within;
use wstable::{Budget, Characteristic, Grading, Ideal, Presentation, ReadError, Reader, Variables, Weights};
use wstable_formats::{read_grading, read_variables, read_weights};

use crate::context::Context;
use crate::failure::Failure;
use crate::options::{Options, RingOptions};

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

    /// The context of a command that reads no ideal. `count` is the number of variables if no option gives that.
    pub(crate) fn context(&self, count: Option<usize>) -> Result<Context, Failure> {
        let variables = named_ring(&self.options.ring, self.count().or(count))?;
        self.context_in(
            variables,
            None,
            Some(self.options.characteristic.unwrap_or_default()),
            self.options.settings.budget(),
        )
    }

    /// Reads ideals into one ring.
    pub(crate) fn read<const N: usize>(
        &self,
        texts: [&str; N],
        name: Option<&str>,
        budget: Budget,
    ) -> Result<(Context, [Ideal; N]), Failure> {
        let reader = match (&self.variables, self.count()) {
            (Some(variables), _) => Reader::new().with_variables(variables.clone()),
            (None, Some(count)) => Reader::new().with_variable_count(count),
            (None, None) => Reader::new(),
        };
        let reader = self.options.characteristic.into_iter().fold(reader, Reader::with_characteristic);
        let read = name.into_iter().fold(reader, Reader::with_ideal_name).read_any(texts, &budget)?;
        // A prime was declared, whereas 0 may be only the default.
        let characteristic =
            read.iter().map(Presentation::characteristic).max_by_key(|known| known.and_then(Characteristic::prime));
        let context = self.context_in(
            read[0].variables().clone(),
            read.iter().find_map(Presentation::grading),
            characteristic.flatten(),
            budget,
        )?;
        let ideal = |read: Presentation| {
            let ideal =
                self.weights.iter().cloned().try_fold(presented_within(read, &context.budget)?, Ideal::with_weights)?;
            self.grading.iter().cloned().try_fold(ideal, Ideal::with_grading)
        };
        let ideals: Vec<Ideal> = read.into_iter().map(ideal).collect::<Result<_, _>>()?;
        Ok((context, ideals.try_into().expect("there is one for each text")))
    }

    fn context_in(
        &self,
        variables: Variables,
        declared: Option<&Grading>,
        characteristic: Option<Characteristic>,
        budget: Budget,
    ) -> Result<Context, Failure> {
        check_count(&variables, self.options.ring.variable_count, "-n asks for", "variables")?;
        check_count(&variables, self.weights.as_ref().map(Weights::variable_count), "--weights gives", "weights")?;
        check_count(&variables, self.grading.as_ref().map(Grading::variable_count), "--grading gives", "degrees")?;
        let weights = self.weights.clone().map_or_else(|| Weights::ones(variables.count()), Ok)?;
        let grading = self.grading.as_ref().or(declared).unwrap_or(weights.grading()).clone();
        Ok(Context { variables, weights, grading, characteristic, budget: budget.into() })
    }
}
