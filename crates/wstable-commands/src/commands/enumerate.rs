//! `enumerate`.

use wstable::{Characteristic, Enumeration, Error, Exponent, Family, MonomialIdeal, MonomialList};
use wstable_formats::internal::check_degree;
use wstable_formats::{Listing, Subject};

use crate::command::Listed;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::host::Host;
use crate::output::{Extra, Output, Shows, json, ring};

/// The host hears of every so many ideals, once there are that many.
const REPORTED: usize = 1024;

pub(super) fn enumerate(context: &Context<'_>, family: &Family, listed: Listed, out: &mut Output<'_>) -> Outcome {
    let (ideals, variables) = (wstable::enumerate(context.ring, family, context.budget)?, context.ring.variables());
    match out.format {
        Format::Json if listed == Listed::Counted => {
            out.json(context, Shows::Weights, &[("count", &json::string(ideals.total(context.budget)?))])
        }
        _ if listed == Listed::Counted => {
            out.report(context, Shows::Weights, &[("number of ideals", &ideals.total(context.budget)?)])
        }
        Format::Text => {
            let close = match context.ring.characteristic().and_then(Characteristic::prime) {
                Some(prime) => format!(") in ZZ/{prime}[{variables}]\n"),
                None => format!(") in {}\n", ring(variables)),
            };
            let layout = Layout { between: "", open: "(", separator: ", ", zero: "0", close: &close };
            layout.write(ideals, |u| Ok(variables.display(u).to_string()), out, context.host)
        }
        Format::Json => {
            let (names, weights) = (json::names(variables), json::numbers(context.ring.weights().as_slice()));
            let grounds = out.grounds.fields(context.ring, Format::Json);
            let grounds = String::from_iter(grounds.iter().map(|(key, value)| format!(r#","{key}":{value}"#)));
            let open = format!(r#"{{"variables":{names},"weights":{weights},"generators":["#);
            let close = format!("]{grounds}}}\n");
            let layout = Layout { between: "", open: &open, separator: ",", zero: "", close: &close };
            layout.write(ideals, |u| Ok(json::numbers(u).to_string()), out, context.host)
        }
        _ if listed == Listed::AsList => list(context, ideals, out),
        _ => {
            out.one_line = true;
            let is_watched = context.host.is_reading();
            for (number, ideal) in (1..).zip(ideals) {
                out.generators(context, &ideal?, Extra::default())?;
                out.end()?;
                if is_watched {
                    out.flush()?;
                }
                context.host.progress(number, "ideals");
            }
            Ok(())
        }
    }
}

/// One ring, and one list of all the ideals.
fn list(context: &Context<'_>, ideals: Enumeration, out: &mut Output<'_>) -> Outcome {
    let zero = MonomialIdeal::new(MonomialList::new(context.ring.variables().count())?);
    let script =
        out.script_of(context, Subject::Monomial(Listing::Any(&zero)), ideals.degree_bound(context.budget)?)?;
    let (begin, open, zero, end) = match out.format {
        Format::M2 => ("idealList = {", "\n  monomialIdeal(", "0_R", "\n};"),
        _ => ("list idealList = list(", "\n  ideal(", "0", "\n);"),
    };
    out.raw(format!("{}\n{begin}", script.ring()).as_bytes())?;
    let layout = Layout { between: ",", open, separator: ", ", zero, close: ")" };
    layout.write(ideals, |u| check_degree(&script, u).map(|()| script.monomial(u).to_string()), out, context.host)?;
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
        spell: impl Fn(&[Exponent]) -> Result<String, Error>,
        out: &mut Output<'_>,
        host: &dyn Host,
    ) -> Outcome {
        let (mut spelled, mut line): (Vec<String>, String) = (Vec::new(), String::new());
        let (is_watched, mut number) = (host.is_reading(), 0);
        while let Some(generators) = ideals.next_generators()? {
            line.clear();
            line.extend([if number == 0 { "" } else { self.between }, self.open]);
            let start = line.len();
            for (id, u) in generators {
                spelled.resize(spelled.len().max(id + 1), String::new());
                if spelled[id].is_empty() {
                    spelled[id] = spell(u)? + self.separator;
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
                host.progress(number, "ideals");
            }
        }
        Ok(())
    }
}
