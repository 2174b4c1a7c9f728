//! `fan`.

use std::sync::Arc;

use wstable_core::{MonomialList, Variables};
use wstable_formats::internal::{GfanBases, read_gfan_bases};
use wstable_formats::{latex, read_grading, svg};
use wstable_groebner::internal::fan_of_orbits;
use wstable_groebner::{Counterexample, Fan, FanCone, Generic};

use crate::arguments::FanArguments;
use crate::failure::{Failure, Outcome};
use crate::given::{check_count, named_ring, read_flag};
use crate::options::Format;
use crate::output::{Field, Output, columns, exactness, json, ring};
use crate::progress::Progress;
use crate::source::Source;

pub(super) fn fan(arguments: &FanArguments, out: &mut Output<'_>, progress: &Progress) -> Outcome {
    let check_drawable = |variables: &Variables| match out.format {
        Format::Svg => svg::principal_region(variables.count(), None, &[]).map(drop),
        _ => Ok(()),
    };
    let budget = Arc::new(arguments.settings.budget());
    let (variables, fan) = if let Some(path) = &arguments.gfan {
        let GfanBases { variables, characteristic, bases } = read_gfan_bases(&Source::file(path).text()?)?;
        check_drawable(&variables)?;
        progress.start();
        let fan = fan_of_orbits(variables.count(), characteristic, &bases, &budget)?;
        (variables, fan)
    } else {
        let (variables, family) = family(arguments)?;
        check_drawable(&variables)?;
        progress.start();
        progress.follow(&budget);
        (variables, Fan::generic_within(&family, arguments.seed, &budget, |count| progress.show(count, "cones"))?)
    };
    match out.format {
        Format::Text => text(&variables, &fan, out),
        Format::Json => out.block(json::object(&[
            ("variables", &json::names(&variables)),
            ("cones", &json::array(|| fan.cones().iter().map(json_cone))),
            ("exact", &fan.evidence().is_exact()),
        ])),
        Format::Latex => out.block(latex::fan(&variables, &fan)),
        _ => out.block(svg::fan(&fan)?),
    }?;
    out.caveat(fan.evidence())
}

fn family(arguments: &FanArguments) -> Result<(Variables, Generic), Failure> {
    let degrees = read_flag("--degrees", arguments.degrees.as_deref(), read_grading)?;
    let count = degrees.as_ref().map(|degrees| degrees.variable_count());
    let variables = named_ring(&arguments.ring, count)?;
    check_count(&variables, count, "--degrees gives", "degrees")?;
    let family = match degrees {
        // A degree past 32 bits is far past the limit on steps, which then refuses it.
        Some(degrees) => Generic::equations(
            &degrees.as_slice().iter().map(|&d| d.try_into().unwrap_or(u32::MAX)).collect::<Vec<u32>>(),
        ),
        None => Generic::points(arguments.points.unwrap_or(0), variables.count()),
    };
    Ok((variables, family?))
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
