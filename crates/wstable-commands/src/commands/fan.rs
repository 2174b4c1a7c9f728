//! `fan`.

use wstable::{Counterexample, Fan, FanCone, Generic, MonomialList, Ring};
use wstable_formats::{latex, svg};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, borrowed, columns, json};

pub(super) fn generic(context: &Context<'_>, family: &Generic, seed: u64, out: &mut Output<'_>) -> Outcome {
    let variables = context.ring.variables();
    if out.format == Format::Svg {
        // What cannot be drawn is refused before it is computed.
        svg::principal_region(variables.count(), None, &[])?;
    }
    let fan = Fan::generic_within(family, seed, context.budget, |count| context.host.progress(count, "cones"))?;
    // The family is generic in characteristic 0, whatever else was given.
    write(&Context { ring: &Ring::new(variables.clone()), ..*context }, &fan, out)
}

pub(super) fn write(context: &Context<'_>, fan: &Fan, out: &mut Output<'_>) -> Outcome {
    out.grounds.depend_on_field(true);
    out.grounds.rest_on(fan.evidence(), true);
    match out.format {
        Format::Text => text(context, fan, out),
        Format::Json => {
            // A cone that is cut out of the answer reads as its ideal, and so it repeats the grounds.
            let grounds = out.grounds.fields(context.ring, Format::Json);
            let cones = json::array(|| fan.cones().iter().map(|cone| json_cone(cone, &borrowed(&grounds))));
            out.json(context, Shows::Ring, &[("cones", &cones)])
        }
        Format::Latex => out.block(latex::fan(context.ring.variables(), fan)),
        _ => out.block(svg::fan(fan)?),
    }
}

fn json_cone(cone: &FanCone, grounds: &[Field<'_>]) -> String {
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
    json::object(&[&fields, grounds].concat()).to_string()
}

fn text(context: &Context<'_>, fan: &Fan, out: &mut Output<'_>) -> Outcome {
    let variables = context.ring.variables();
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
    let fields: [Field<'_>; 5] = [
        ("cones", &fan.cones().len()),
        ("principal", &fan.cones().iter().filter(|cone| cone.is_principal()).count()),
        ("not always w-stable", &broken),
        ("initial ideals", &columns(false, || [header()].into_iter().chain(numbered().map(row)))),
        ("counterexamples", &failures),
    ];
    out.report(context, Shows::Ring, &fields[..if broken > 0 { 5 } else { 4 }])
}
