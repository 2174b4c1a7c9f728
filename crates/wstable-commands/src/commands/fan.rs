//! `fan`.

use wstable::{Counterexample, Fan, FanCone, Generic, MonomialList, Variables};
use wstable_formats::{latex, svg};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, columns, exactness, json, ring};

pub(super) fn generic(context: &Context<'_>, family: &Generic, seed: u64, out: &mut Output<'_>) -> Outcome {
    let variables = context.ring.variables();
    if out.format == Format::Svg {
        // What cannot be drawn is refused before it is computed.
        svg::principal_region(variables.count(), None, &[])?;
    }
    write(
        variables,
        &Fan::generic_within(family, seed, context.budget, |count| context.host.progress(count, "cones"))?,
        out,
    )
}

pub(super) fn write(variables: &Variables, fan: &Fan, out: &mut Output<'_>) -> Outcome {
    match out.format {
        Format::Text => text(variables, fan, out),
        Format::Json => out.block(json::object(&[
            ("variables", &json::names(variables)),
            ("cones", &json::array(|| fan.cones().iter().map(json_cone))),
            ("exact", &fan.evidence().is_exact()),
        ])),
        Format::Latex => out.block(latex::fan(variables, fan)),
        _ => out.block(svg::fan(fan)?),
    }?;
    out.caveat(fan.evidence())
}

fn json_cone(cone: &FanCone) -> String {
    let counterexample = |found: &Counterexample| {
        let (weights, witness) = (json::numbers(found.weights().as_slice()), found.witness());
        json::object(&[
            ("weights", &weights),
            ("member", &json::numbers(witness.member())),
            ("missing", &json::numbers(witness.missing())),
        ])
        .to_string()
    };
    let fields: [Field<'_>; 8] = [
        ("weights", &json::numbers(cone.weights().as_slice())),
        ("rays", &json::array(|| cone.cone().rays().iter().map(|ray| json::numbers(ray)))),
        ("generators", &json::monomials(cone.generators())),
        ("borel_generators", &json::monomials(cone.borel_generators())),
        ("classical_borel_generators", &json::nullable(cone.classical_borel_generators().map(json::monomials))),
        ("w_stable", &cone.is_w_stable()),
        ("principal", &cone.is_principal()),
        ("counterexample", &json::nullable(cone.counterexample().map(counterexample))),
    ];
    json::object(&fields).to_string()
}

fn text(variables: &Variables, fan: &Fan, out: &mut Output<'_>) -> Outcome {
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
    let header =
        || ["", "weights", "initial ideal", "Borel generators", "weighted Borel generators"].map(String::from).to_vec();
    let failure = |(number, cone): (usize, &FanCone)| {
        let (weights, witness) = cone.counterexample().map(|found| (found.weights(), found.witness()))?;
        let (member, missing) = (variables.display(witness.member()), variables.display(witness.missing()));
        Some(vec![format!("{number}!"), format!("at {weights}"), format!("it contains {member} but not {missing}")])
    };
    let (broken, failures) =
        (numbered().filter_map(failure).count(), columns(false, || numbered().filter_map(failure)));
    let fields: [Field<'_>; 7] = [
        ("ring", &ring(variables)),
        ("exact", &exactness(fan.evidence())),
        ("cones", &fan.cones().len()),
        ("principal", &fan.cones().iter().filter(|cone| cone.is_principal()).count()),
        ("not always w-stable", &broken),
        ("initial ideals", &columns(false, || [header()].into_iter().chain(numbered().map(row)))),
        ("counterexamples", &failures),
    ];
    out.lines(&fields[..if broken > 0 { 7 } else { 6 }])
}
