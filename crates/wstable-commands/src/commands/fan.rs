//! `fan`.

use wstable::{Counterexample, Fan, FanCone, Generic, MonomialList, Ring};
use wstable_formats::{latex, svg};

use super::expected;
use crate::failure::{Failure, Outcome};
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{Rows, number, rows};
use crate::output::{Grounds, Output, Shows, Value, fact, json, said};

pub(crate) fn fan(run: &Run<'_>) -> Found {
    let (ring, fan) = match &run.options.gfan {
        Some(bases) => wstable::gfan_fan(bases, run.budget)?,
        None => generic(run)?,
    };
    let grounds = Grounds::on_field(true).resting_on(fan.evidence(), true);
    Ok(Findings::new(Shows::Ring, move |out| state(out, &fan)).in_ring(ring).on(grounds))
}

fn generic(run: &Run<'_>) -> Result<(Ring, Fan), Failure> {
    let given = &run.options.given;
    let (ring, family) = match &run.options.degrees {
        Some(degrees) => given.generic_equations(degrees)?,
        None => {
            let ring = given.ring(None)?;
            let points = Generic::points(expected(&run.options.points)?, ring.variables().count())?;
            (ring, points)
        }
    };
    if run.format == Format::Svg {
        // What cannot be drawn is refused before it is computed.
        svg::principal_region(ring.variables().count(), None, &[])?;
    }
    let fan = Fan::generic_within(&family, given.seed, run.budget, |count| run.host.progress(count, "cones"))?;
    // The family is generic in characteristic 0, whatever else was given.
    Ok((Ring::new(ring.variables().clone()), fan))
}

/// A cone that is cut out of the answer reads as its ideal, and so it repeats the keys of the `grounds`.
fn json_cone(cone: &FanCone, grounds: &str) -> String {
    let counterexample = |found: &Counterexample| {
        let (member, missing) = (json::numbers(found.witness().member()), json::numbers(found.witness().missing()));
        json::object!("weights": json::numbers(found.weights().as_slice()), "member": member, "missing": missing)
    };
    let keys = json::keys! {
        "weights": json::numbers(cone.weights().as_slice()),
        "rays": json::array(|| cone.cone().rays().iter().map(|ray| json::numbers(ray))),
        "generators": json::monomials(cone.generators()),
        "borel_generators": json::monomials(cone.borel_generators()),
        "classical_borel_generators": json::nullable(cone.classical_borel_generators().map(json::monomials)),
        "w_stable": cone.is_w_stable(),
        "principal": cone.is_principal(),
        "counterexample": json::nullable(cone.counterexample().map(counterexample)),
    };
    format!("{{{keys}{grounds}}}")
}

fn state(out: &mut Output<'_>, fan: &Fan) -> Outcome {
    let (variables, grounds) = (out.variables(), out.grounds.keys(out.ring)?);
    let numbered = || (1..).zip(fan.cones());
    let list = |list: Option<&MonomialList>| list.map_or("-".into(), |list| variables.display_list(list).to_string());
    let row = |(number, cone): (usize, &FanCone)| {
        let mark = if cone.counterexample().is_some() { "!" } else { "" };
        let lists = [
            Some(cone.generators()),
            cone.classical_borel_generators(),
            cone.is_w_stable().then(|| cone.borel_generators()),
        ];
        [format!("{number}{mark}"), cone.weights().to_string()].into_iter().chain(lists.map(list)).collect()
    };
    let failure = |(number, cone): (usize, &FanCone)| {
        let (weights, witness) = cone.counterexample().map(|found| (found.weights(), found.witness()))?;
        let (member, missing) = (variables.display(witness.member()), variables.display(witness.missing()));
        Some(vec![format!("{number}!"), format!("at {weights}"), format!("it contains {member} but not {missing}")])
    };
    let head = ["", "weights", "initial ideal", "Borel generators", "weighted Borel generators"].map(String::from);
    let cones = Value::from(Rows { head: Some(head.into()), ..rows(|| numbered().map(row)) })
        .with_json(json::array(|| fan.cones().iter().map(|cone| json_cone(cone, &grounds))))
        .exported(|out| match out.format {
            Format::Latex => out.block(latex::fan(variables, fan)),
            _ => out.block(svg::fan(fan)?),
        });
    let broken = numbered().filter_map(failure).count();
    out.facts([
        said("cones", number(fan.cones().len())),
        said("principal", number(fan.cones().iter().filter(|cone| cone.is_principal()).count())),
        said("not always w-stable", number(broken)),
        fact("initial ideals", "cones", cones),
        said("counterexamples", rows(|| numbered().filter_map(failure))).only_if(broken > 0),
    ])
}
