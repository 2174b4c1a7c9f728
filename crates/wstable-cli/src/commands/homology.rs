//! `betti`, `poincare`, `resolution` and `primes`.

use std::fmt::{self, Display};

use wstable::Ideal;
use wstable_core::Variables;
use wstable_core::internal::hold;
use wstable_formats::internal::joined;
use wstable_formats::latex;
use wstable_homology::{BasisElement, BettiTable, Resolution};

use super::hilbert::signed;
use crate::context::Context;
use crate::failure::Outcome;
use crate::options::Format;
use crate::output::{Field, Output, Shows, json, or_else, yes_no};

pub(super) fn betti(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let ideal = ideal.stable()?;
    let table = BettiTable::new(&ideal, &context.grading, &context.budget)?;
    match out.format {
        Format::Text => out.report(context, Shows::Grading, &[]).and_then(|_| out.block(&table)),
        Format::Json => {
            let fields: [Field<'_>; 5] = [
                ("betti", &json::betti(&table)),
                ("totals", &json::array(|| table.totals().into_iter().map(json::string))),
                ("extremal", &json::triples(|| table.extremal())),
                ("regularity", &json::nullable(table.regularity())),
                ("projective_dimension", &json::nullable(table.projective_dimension())),
            ];
            out.json(context, Shows::Grading, &fields)
        }
        Format::Latex => out.block(latex::betti_table(&table)),
        _ => {
            let script = out.script(context, &ideal)?;
            out.statements(&script, script.betti_table(&table)?)
        }
    }
}

pub(super) fn poincare(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let ideal = ideal.stable()?;
    let table = BettiTable::new(&ideal, &context.grading, &context.budget)?;
    let series = table.poincare_series();
    match out.format {
        Format::Text => out.report(context, Shows::Grading, &[("Poincaré series", &series)]),
        Format::Json => out.json(context, Shows::Grading, &[("terms", &json::triples(|| series.terms()))]),
        Format::Latex => out.block(latex::poincare_series(series)),
        _ => {
            let script = out.script(context, &ideal)?;
            out.statements(&script, script.poincare_series(series)?)
        }
    }
}

pub(super) fn resolution(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let ideal = ideal.stable()?;
    let resolution = &Resolution::new(&ideal, &context.budget)?;
    let degrees = || 1..=resolution.length();
    match out.format {
        Format::Text => {
            hold(
                &context.budget,
                degrees().map(|i| resolution.rank(i)).max().unwrap_or(0),
                size_of::<BasisElement<'_>>(),
                "the resolution",
            )?;
            let ranks = joined(" ", || (0..=resolution.length()).map(|i| resolution.rank(i)));
            let status = out.report(context, Shows::Weights, &[("ranks", &ranks)])?;
            degrees().try_fold(status, |_, i| {
                out.lines(&[(&format!("d_{i}"), &differential(&context.variables, resolution, i))])
            })
        }
        Format::Json => {
            let map = |i: usize| fmt::from_fn(move |f| json_differential(f, resolution, i));
            out.json(context, Shows::Weights, &[("differentials", &json::array(|| degrees().map(map)))])
        }
        _ => {
            let script = out.script(context, &ideal)?.reserving("C");
            out.statements(&script, script.resolution(resolution)?)
        }
    }
}

fn json_differential(f: &mut fmt::Formatter<'_>, resolution: &Resolution, i: usize) -> fmt::Result {
    let entries = json::array(|| {
        resolution.differential(i).map(|e| {
            fmt::from_fn(move |f| {
                write!(f, "[{},{},{},{}]", e.row(), e.column(), e.sign(), json::numbers(e.monomial()))
            })
        })
    });
    let multidegrees =
        json::array(|| resolution.basis(i).map(|element| json::numbers(&element.multidegree()).to_string()));
    let (rows, columns) = (resolution.rank(i - 1), resolution.rank(i));
    json::object(&[("rows", &rows), ("columns", &columns), ("entries", &entries), ("multidegrees", &multidegrees)])
        .fmt(f)
}

/// The image of each basis element, on a line of its own: `[x*y; x] -> x [x*y] - y [x^2]`.
fn differential(variables: &Variables, resolution: &Resolution, i: usize) -> impl Display {
    let symbol = move |f: &mut fmt::Formatter<'_>, element: &BasisElement<'_>| {
        let names = joined(", ", || element.variables().map(|position| &variables.names()[position]));
        let separator = element.variables().next().map_or("", |_| "; ");
        write!(f, "[{}{separator}{names}]", variables.display(element.generator()))
    };
    fmt::from_fn(move |f| {
        f.write_str("\n")?;
        let (targets, mut entries): (Vec<BasisElement<'_>>, _) =
            (resolution.basis(i - 1).collect(), resolution.differential(i).peekable());
        for (column, source) in resolution.basis(i).enumerate() {
            f.write_str(if column == 0 { "  " } else { "\n  " })?;
            symbol(f, &source)?;
            let mut signs = [" -> ", " -> -"];
            while let Some(entry) = entries.next_if(|entry| entry.column() == column) {
                write!(
                    f,
                    "{}{}",
                    std::mem::replace(&mut signs, [" + ", " - "])[usize::from(entry.sign() < 0)],
                    variables.display(entry.monomial())
                )?;
                if let Some(target) = targets.get(entry.row()) {
                    f.write_str(" ")?;
                    symbol(f, target)?;
                }
            }
        }
        Ok(())
    })
}

/// `(x), (x, y)`, with long ones as `(x_1..x_9)`.
pub(super) fn prime_list(variables: &Variables, heights: &[usize]) -> impl Display {
    let prime = |&height: &usize| match &variables.names()[..height] {
        [] => "(0)".into(),
        [first, _, _, .., last] => format!("({first}..{last})"),
        names => format!("({})", names.join(", ")),
    };
    or_else((!heights.is_empty()).then(|| joined(", ", move || heights.iter().map(prime))), "none")
}

pub(super) fn primes(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let ideal = ideal.strongly_stable()?;
    let (heights, dimension) = (ideal.associated_prime_heights(&context.budget)?, signed(ideal.dimension()));
    match out.format {
        Format::Text => {
            let fields: [Field<'_>; 4] = [
                ("associated primes", &prime_list(&context.variables, &heights)),
                ("dimension", &dimension),
                ("depth", &or_else(ideal.depth(), "infinite")),
                ("Cohen-Macaulay", &yes_no(ideal.is_cohen_macaulay())),
            ];
            out.report(context, Shows::Weights, &fields)
        }
        Format::Json => {
            let fields: [Field<'_>; 4] = [
                ("heights", &json::numbers(&heights)),
                ("dimension", &dimension),
                ("depth", &json::nullable(ideal.depth())),
                ("cohen_macaulay", &ideal.is_cohen_macaulay()),
            ];
            out.json(context, Shows::Weights, &fields)
        }
        _ => {
            let script = out.script(context, &ideal)?;
            out.statements(&script, script.primes(&heights))
        }
    }
}
