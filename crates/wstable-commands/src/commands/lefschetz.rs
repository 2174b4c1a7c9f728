//! `lefschetz`.

use wstable::internal::{is_weak_verdict_proved, support};
use wstable::{Ideal, LefschetzFailure};

use super::proved;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{formula, rows, verdict, words};
use crate::output::{Grounds, Shows, Value, fact, joined, json, said};

/// The steps to write one failure.
const FAILURE_STEPS: u128 = 1500;

pub(crate) fn lefschetz(run: &Run<'_>, ideal: &Ideal) -> Found {
    let found = ideal.lefschetz(run.budget)?;
    let grounds = Grounds::on_field(true).resting_on(support(&found), true);
    let findings = Findings::new(Shows::Ring, move |out| {
        let (lefschetz, failures) = (found.value(), || found.value().failures().iter());
        out.charge_writing(failures().len() as u128 * FAILURE_STEPS)?;
        let shown = match out.one_line {
            _ if lefschetz.is_strong() => Value::default(),
            true => formula(joined(", ", || failures().map(|failure| cells(failure).join(" ")))),
            false => rows(|| failures().map(cells)).into(),
        };
        let [characteristic, field, exact] = out.ground_lines();
        out.facts([
            said("grading", words("the total degree")).only_if(!out.ring.grading().is_standard()),
            characteristic,
            field,
            fact("weak Lefschetz property", "weak", verdict(lefschetz.is_weak())),
            fact("strong Lefschetz property", "strong", verdict(lefschetz.is_strong())),
            exact,
            proved(
                out,
                &[
                    ("weak", "the weak property", is_weak_verdict_proved(&found)),
                    ("strong", "", found.evidence().is_exact()),
                ],
                false,
            ),
            fact("maps that fail", "failures", shown.with_json(json::array(|| failures().map(json_failure)))),
        ])
    });
    Ok(findings.on(grounds))
}

fn json_failure(map: &LefschetzFailure) -> String {
    json::object!("degree": map.degree(), "power": map.power(), "rank": map.rank(), "expected": map.expected())
}

fn cells(failure: &LefschetzFailure) -> Vec<String> {
    let (degree, power) = (failure.degree(), failure.power());
    vec![
        if power == 1 { "l".into() } else { format!("l^{power}") },
        format!("from degree {degree} to {}", degree + power),
        format!("has rank {}, not {}", failure.rank(), failure.expected()),
    ]
}
