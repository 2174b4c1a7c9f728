//! The way out for an ideal of the wrong kind: the command line that would work.

use wstable::internal::if_strongly_stable;
use wstable::{Budget, Error, Ideal, Property, TermOrder};

use crate::failure::Failure;
use crate::options::{Format, IdealOptions};
use crate::source::Source;

/// A longer ideal is not repeated.
const LONGEST_QUOTED: usize = 120;

/// The command as it was typed.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) command: &'a str,
    /// `None` for several ideals.
    pub(crate) source: Option<Source<'a>>,
    pub(crate) options: &'a IdealOptions,
}

fn quoted(word: &str) -> String {
    match word.chars().all(|c| c.is_ascii_alphanumeric() || "_.,/".contains(c)) && !word.is_empty() {
        true => word.into(),
        false => format!("'{}'", word.trim().replace('\'', r"'\''")),
    }
}

fn flags<const N: usize>(flags: [(&str, Option<String>); N]) -> String {
    flags.into_iter().filter_map(|(flag, value)| Some(format!(" {flag} {}", quoted(&value?)))).collect()
}

impl Call<'_> {
    /// `wstable gin ... | wstable betti`, with the options of each side.
    fn through_gin(self, ideal: &Ideal, is_weighted: bool) -> String {
        let (IdealOptions { options, ideal_name, each_line, .. }, dots) = (self.options, || " ...".to_owned());
        let input = match self.source {
            Some(Source::Argument(text)) if text.len() <= LONGEST_QUOTED && !text.trim().contains(['\n', '`']) => {
                format!(" {}", quoted(text))
            }
            Some(Source::File(path)) => format!(" --file {}", quoted(&path.to_string_lossy())),
            _ => dots(),
        };
        let is_revlex = ideal.order().is_ok_and(|order| order.to_string() == TermOrder::revlex().to_string());
        let has_count = options.ring.variable_count.is_some() || options.weights.is_some() || options.grading.is_some();
        let reading = flags([
            ("--vars", options.ring.vars.clone()),
            ("-n", (has_count && options.ring.vars.is_none()).then(|| ideal.variables().count().to_string())),
            ("-w", options.weights.clone().filter(|_| is_weighted)),
            ("--characteristic", options.characteristic.map(|characteristic| characteristic.to_string())),
            ("--ideal", ideal_name.clone()),
            ("--order", (!is_revlex).then(|| "revlex".into())),
        ]);
        let format =
            Some(options.settings.format).filter(|&format| format != Format::Text).map(|format| format.to_string());
        let asking =
            flags([("-w", options.weights.clone()), ("--grading", options.grading.clone()), ("--format", format)]);
        let (lines, more) =
            (if *each_line { " --each-line" } else { "" }, if self.source.is_none() { " ..." } else { "" });
        format!("`wstable gin{reading}{lines}{input} | wstable {}{asking}{lines}{more}`", self.command)
    }

    /// `failure` with any monomials in the user's names, and with the way out if one of `ideals` is of the wrong kind.
    pub(crate) fn explain(self, failure: Failure, ideals: &[Ideal], budget: &Budget) -> Failure {
        let Failure::Library(error @ (Error::NotStable(_) | Error::Undefined(_))) = &failure else { return failure };
        let at_fault = ideals.iter().find(|ideal| matches!(if_strongly_stable(ideal, budget), Ok(None)));
        let needs_weights = matches!(self.command, "borel-gens" | "intersect" | "product");
        let instead = at_fault.map(|ideal| match self.command {
            "tangent" | "segment" => format!(
                "{} answers for its gin, which is another point of the Hilbert scheme",
                self.through_gin(ideal, false)
            ),
            _ => format!(
                "{} answers for its gin, another ideal: the revlex gin of a homogeneous ideal has its Hilbert series, \
                 depth and regularity, but not its Betti table or primes",
                self.through_gin(ideal, needs_weights)
            ),
        });
        let is_polynomial = ideals.iter().any(|ideal| ideal.monomials().err().as_ref() == Some(error));
        Failure::Message(match (error, instead) {
            (Error::NotStable(witness), instead) => {
                let instead = instead
                    .filter(|_| *witness.property() != Property::Lex)
                    .map_or(String::new(), |instead| format!(", or else {instead}"));
                format!("{}; pass --closure to use its closure{instead}", witness.describe(ideals[0].variables()))
            }
            (_, Some(instead)) if is_polynomial => format!("{error}; {instead}"),
            (Error::Undefined(reason), _) if reason.contains("not homogeneous") => {
                let regrade = if self.command == "lex" { "" } else { "pass a --grading in which it is, or " };
                format!(
                    "{error}; {regrade}ask about its initial ideal, which is another ideal, with `wstable initial ... | wstable {}`",
                    self.command
                )
            }
            (Error::Undefined(reason), _) if reason.contains("characteristic") => {
                format!("{error}; pass --characteristic with 0 or a prime")
            }
            _ => return failure,
        })
    }
}
