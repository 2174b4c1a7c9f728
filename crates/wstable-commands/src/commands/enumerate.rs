//! `enumerate`.

use wstable::{Characteristic, Enumeration, Error, Exponent, HilbertFunction, MonomialIdeal, MonomialList};
use wstable_formats::internal::check_degree;
use wstable_formats::{Listing, Subject};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{count, listed};
use crate::output::{Output, Shows, fact, json, ring};

/// The host hears of every so many ideals, once there are that many.
const REPORTED: usize = 1024;

pub(crate) fn enumerate(run: &Run<'_>) -> Found {
    let (family, is_one_list) = (run.options.family.clone(), run.options.list);
    let ring =
        run.options.given.ring(family.hilbert_function.as_ref().and_then(HilbertFunction::embedding_dimension))?;
    if run.options.count {
        let total = wstable::enumerate(&ring, &family, run.budget)?.total(run.budget)?;
        let state = move |out: &mut Output<'_>| out.facts([fact("number of ideals", "count", count(&total))]);
        return Ok(Findings::new(Shows::Weights, state).in_ring(ring));
    }
    let state = move |out: &mut Output<'_>| {
        let ideals = wstable::enumerate(out.ring, &family, out.budget)?;
        if is_one_list { list(ideals, out) } else { lines(ideals, out) }
    };
    Ok(Findings::new(Shows::Weights, state).in_ring(ring))
}

/// Each ideal on a line of its own, with its ring.
fn lines(ideals: Enumeration, out: &mut Output<'_>) -> Outcome {
    let (variables, host) = (out.variables(), out.host);
    match out.format {
        Format::Text if out.is_typed => {
            let layout = Layout { between: "", open: r#"{"item":"("#, separator: ", ", zero: "0", close: ")\"}\n" };
            out.facts([]).and_then(|()| out.block(r#"{"kind":"list","label":"ideals","stacked":true}"#))?;
            layout.write(ideals, |u| Ok(variables.display(u).to_string()), out)
        }
        Format::Text => {
            let close = match out.ring.characteristic().and_then(Characteristic::prime) {
                Some(prime) => format!(") in ZZ/{prime}[{variables}]\n"),
                None => format!(") in {}\n", ring(variables)),
            };
            let layout = Layout { between: "", open: "(", separator: ", ", zero: "0", close: &close };
            layout.write(ideals, |u| Ok(variables.display(u).to_string()), out)
        }
        Format::Json => {
            let (names, weights) = (json::strings(variables.names()), json::numbers(out.ring.weights().as_slice()));
            let open = format!(r#"{{"variables":{names},"weights":{weights},"generators":["#);
            let close = format!("]{}}}\n", out.grounds.keys(out.ring)?);
            let layout = Layout { between: "", open: &open, separator: ",", zero: "", close: &close };
            layout.write(ideals, |u| Ok(json::numbers(u).to_string()), out)
        }
        _ => {
            out.one_line = true;
            for (number, ideal) in (1..).zip(ideals) {
                let ideal = ideal?;
                out.facts([listed(out, Listing::Stable(&ideal), None)])?;
                out.end()?;
                if host.is_reading() {
                    out.writer.flush()?;
                }
                host.progress(number, "ideals");
            }
            Ok(())
        }
    }
}

/// One ring, and one list of all the ideals.
fn list(ideals: Enumeration, out: &mut Output<'_>) -> Outcome {
    let zero = MonomialIdeal::new(MonomialList::new(out.variables().count())?);
    let script = out.script_about(Subject::Monomial(Listing::Any(&zero)), ideals.degree_bound(out.budget)?)?;
    let (begin, open, zero, end) = match out.format {
        Format::M2 => ("idealList = {", "\n  monomialIdeal(", "0_R", "\n};"),
        _ => ("list idealList = list(", "\n  ideal(", "0", "\n);"),
    };
    write!(out.writer, "{}\n{begin}", script.ring())?;
    let layout = Layout { between: ",", open, separator: ", ", zero, close: ")" };
    layout.write(ideals, |u| check_degree(&script, u).map(|()| script.monomial(u).to_string()), out)?;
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
    ) -> Outcome {
        let (mut spelled, mut line): (Vec<String>, String) = (Vec::new(), String::new());
        let (is_watched, mut number) = (out.host.is_reading(), 0);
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
            out.writer.write_all(line.as_bytes())?;
            if is_watched {
                out.writer.flush()?;
            }
            number += 1;
            if number < REPORTED || number % REPORTED == 0 {
                out.host.progress(number, "ideals");
            }
        }
        Ok(())
    }
}
