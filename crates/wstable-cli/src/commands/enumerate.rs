//! `enumerate`.

use std::io::{self, IsTerminal};

use wstable::{Error, MonomialIdeal, MonomialList, Variables};
use wstable_combinatorics::internal::{degree_bound, hilbert_polynomial_within, next_generators};
use wstable_combinatorics::{Enumeration, HilbertFunction};
use wstable_core::Exponent;
use wstable_formats::internal::{Listing, Subject, script_monomial};

use crate::arguments::EnumerateArguments;
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::options::Format;
use crate::output::{Extra, Output, Shows, json, ring};
use crate::progress::Progress;

/// The progress bar hears of every so many ideals, once there are that many.
const REPORTED: usize = 1024;

fn family(
    context: &Context,
    arguments: &EnumerateArguments,
    function: Option<&HilbertFunction>,
) -> Result<Enumeration, Error> {
    let Context { weights, budget, .. } = context;
    let ideals = match (&arguments.hilbert_polynomial, arguments.colength, function) {
        (None, None, Some(function)) => Enumeration::of_hilbert_function(weights, function, budget)?,
        (polynomial, colength, _) => {
            let ideals = match polynomial {
                Some(polynomial) => {
                    Enumeration::saturated(weights, &hilbert_polynomial_within(polynomial, budget)?, budget)?
                }
                None => Enumeration::artinian(weights, colength.unwrap_or(0), budget)?,
            };
            function.into_iter().try_fold(ideals, |ideals, function| ideals.with_hilbert_function(function, budget))?
        }
    };
    let ideals = arguments.max_degree.into_iter().fold(ideals, Enumeration::with_max_degree);
    let ideals = if arguments.nondegenerate { ideals.nondegenerate() } else { ideals };
    arguments.part.into_iter().try_fold(ideals, |ideals, (number, count)| ideals.part(number, count))
}

pub(super) fn enumerate(
    context: &Context,
    arguments: &EnumerateArguments,
    function: Option<&HilbertFunction>,
    out: &mut Output<'_>,
    progress: &Progress,
) -> Outcome {
    let (ideals, variables): (_, &Variables) = (family(context, arguments, function)?, &context.variables);
    match out.format {
        Format::Json if arguments.count => {
            out.json(context, Shows::Weights, &[("count", &json::string(ideals.total(&context.budget)?))])
        }
        _ if arguments.count => {
            out.report(context, Shows::Weights, &[("number of ideals", &ideals.total(&context.budget)?)])
        }
        Format::Text => {
            let close = format!(") in {}\n", ring(variables));
            let layout = Layout { between: "", open: "(", separator: ", ", zero: "0", close: &close };
            layout.write(ideals, |u| variables.display(u).to_string(), out, progress)
        }
        Format::Json => {
            let (names, weights) = (json::names(variables), json::numbers(context.weights.as_slice()));
            let open = format!(r#"{{"variables":{names},"weights":{weights},"generators":["#);
            let layout = Layout { between: "", open: &open, separator: ",", zero: "", close: "]}\n" };
            layout.write(ideals, |u| json::numbers(u).to_string(), out, progress)
        }
        _ if arguments.list => list(context, ideals, out, progress),
        _ => {
            out.one_line = true;
            let is_watched = io::stdout().is_terminal();
            for (number, ideal) in (1..).zip(ideals) {
                out.generators(context, &ideal?, Extra::default())?;
                out.end()?;
                if is_watched {
                    out.flush()?;
                }
                progress.show(number, "ideals");
            }
            Ok(Status::Done)
        }
    }
}

/// One ring, and one list of all the ideals.
fn list(context: &Context, ideals: Enumeration, out: &mut Output<'_>, progress: &Progress) -> Outcome {
    let zero = MonomialIdeal::new(MonomialList::new(context.variables.count())?);
    let script =
        out.script_of(context, Subject::Monomial(Listing::Any(&zero)), degree_bound(&ideals, &context.budget)?)?;
    let (begin, open, zero, end) = match out.format {
        Format::M2 => ("idealList = {", "\n  monomialIdeal(", "0_R", "\n};"),
        _ => ("list idealList = list(", "\n  ideal(", "0", "\n);"),
    };
    out.raw(format!("{}\n{begin}", script.ring()).as_bytes())?;
    let layout = Layout { between: ",", open, separator: ", ", zero, close: ")" };
    layout.write(ideals, |u| script_monomial(&script, u), out, progress)?;
    out.block(end)
}

/// The text around the generators of each ideal.
struct Layout<'a> {
    between: &'a str,
    open: &'a str,
    separator: &'a str,
    zero: &'a str,
    close: &'a str,
}

impl Layout<'_> {
    /// Writes the ideals. The same monomials keep coming back, so each is spelled once.
    fn write(
        &self,
        mut ideals: Enumeration,
        spell: impl Fn(&[Exponent]) -> String,
        out: &mut Output<'_>,
        progress: &Progress,
    ) -> Outcome {
        let (mut spelled, mut line): (Vec<String>, String) = (Vec::new(), String::new());
        let (is_watched, mut number) = (io::stdout().is_terminal(), 0);
        while let Some(generators) = next_generators(&mut ideals)? {
            line.clear();
            line.extend([if number == 0 { "" } else { self.between }, self.open]);
            let start = line.len();
            for (id, u) in generators {
                spelled.resize(spelled.len().max(id + 1), String::new());
                if spelled[id].is_empty() {
                    spelled[id] = spell(u) + self.separator;
                }
                line.push_str(&spelled[id]);
            }
            if line.len() == start {
                line.push_str(self.zero);
            } else {
                line.truncate(line.len() - self.separator.len());
            }
            line.push_str(self.close);
            out.raw(line.as_bytes())?;
            if is_watched {
                out.flush()?;
            }
            number += 1;
            if number < REPORTED || number % REPORTED == 0 {
                progress.show(number, "ideals");
            }
        }
        Ok(Status::Done)
    }
}
