//! `tree`, `catalan` and `stanley`.

use std::fmt::{self, Display};

use itertools::Itertools;
use wstable::{BigUint, Degree, Exponents, Ideal, StanleySpace, Tree, Variables, WStableIdeal};
use wstable_formats::internal::Notation;
use wstable_formats::{dot, latex};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, joined, json};

/// The steps to draw one level of the rails beside a vertex.
const RAIL_STEPS: Degree = 8;

pub(super) fn tree(context: &Context<'_>, tree: &Tree, out: &mut Output<'_>) -> Outcome {
    let vertex = |index: usize| tree.vertices().get(index).unwrap_or_default();
    match out.format {
        Format::Text if out.one_line => {
            let show = |index| context.ring.variables().display(vertex(index));
            let edges =
                joined(", ", || tree.edges().map(|(parent, child)| format!("{} -> {}", show(parent), show(child))));
            out.report(context, Shows::Weights, &[("edges", &edges)])
        }
        Format::Text => {
            let indentation: Degree = tree.vertices().iter().map(Exponents::total_degree).sum();
            context.budget.spend(indentation * RAIL_STEPS, "drawing so deep a tree as text")?;
            out.report(context, Shows::Weights, &[]).and_then(|()| out.block(drawing(context.ring.variables(), tree)))
        }
        Format::Json => {
            let monomial = |index| json::numbers(vertex(index));
            let fields: [Field<'_>; 3] = [
                (
                    "edges",
                    &json::array(|| {
                        tree.edges().map(|(parent, child)| format!("[{},{}]", monomial(parent), monomial(child)))
                    }),
                ),
                ("sinks", &json::array(|| tree.sinks().map(monomial))),
                ("subsinks", &json::array(|| tree.subsinks().map(monomial))),
            ];
            out.json(context, Shows::Weights, &fields)
        }
        _ => out.block(dot::tree(context.ring.variables(), tree)),
    }
}

fn drawing(variables: &Variables, tree: &Tree) -> impl Display {
    fmt::from_fn(|f| {
        let mut last_child = vec![0; tree.vertices().len()];
        tree.edges().for_each(|(parent, child)| last_child[parent] = child);
        // The rails to the left of the children of each vertex on the path, as lengths of one string.
        let (mut rails, mut path) = (String::new(), vec![(0, 0)]);
        f.write_str("1")?;
        for ((parent, child), monomial) in tree.edges().zip(tree.vertices().iter().skip(1)) {
            while path.pop_if(|&mut (vertex, _)| vertex != parent).is_some() {}
            rails.truncate(path.last().map_or(0, |&(_, length)| length));
            let (branch, rail) =
                if last_child[parent] == child { ("└── ", "    ") } else { ("├── ", "│   ") };
            write!(f, "\n{rails}{branch}{}", variables.display(monomial))?;
            rails.push_str(rail);
            path.push((child, rails.len()));
        }
        Ok(())
    })
}

pub(super) fn catalan(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let diagram = ideal.catalan_diagram(context.budget)?;
    let monomial = ideal.monomials()?.get(0).unwrap_or_default();
    match out.format {
        Format::Text => {
            let row = |(degree, row): (usize, &[BigUint])| {
                let cell = |(k, count): (usize, &BigUint)| {
                    if k < diagram.row_length(degree) { count.to_string() } else { String::new() }
                };
                let mark = if degree < diagram.degree() { "" } else { "generators" };
                [format!("{degree}:")]
                    .into_iter()
                    .chain(row.iter().enumerate().map(cell))
                    .chain([mark.into()])
                    .collect()
            };
            let header = || [&[String::new()], context.ring.variables().names()].concat();
            let table = columns(true, || [header()].into_iter().chain(diagram.rows().enumerate().map(row)));
            let fields: [Field<'_>; 2] =
                [("monomial", &context.ring.variables().display(monomial)), ("by degree and last variable", &table)];
            out.report(context, Shows::Weights, &fields)
        }
        Format::Json => {
            let rows = json::array(|| diagram.rows().map(|row| json::array(move || row.iter().map(json::string))));
            out.json(context, Shows::Weights, &[("rows", &rows)])
        }
        Format::Latex => out.block(latex::catalan_diagram(&diagram)),
        _ => {
            let ideal = WStableIdeal::principal(context.ring.weights(), monomial)?;
            let script = out.script(context, &ideal)?;
            out.statements(&script, script.catalan_diagram(&diagram)?)
        }
    }
}

pub(super) fn stanley(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (spaces, variables) = (ideal.stanley_spaces(context.budget)?, context.ring.variables());
    match out.format {
        Format::Text => {
            let piece = |space: StanleySpace| {
                let (monomial, free) = (variables.display(space.monomial()), space.free());
                match free {
                    [] => monomial.to_string(),
                    _ => format!("{monomial} * K[{}]", free.iter().map(|&k| &variables.names()[k]).format(", ")),
                }
            };
            let separator = if out.one_line { " + " } else { "\n  " };
            let start = if spaces.clone().next().is_none() { "none" } else { separator.trim_start_matches(" + ") };
            let pieces = joined(separator, || spaces.clone().map(piece));
            out.report(context, Shows::Weights, &[("pieces", &format_args!("{start}{pieces}"))])
        }
        Format::Json => {
            let piece = |space: StanleySpace| {
                json::object(&[("monomial", &json::numbers(space.monomial())), ("free", &json::numbers(space.free()))])
                    .to_string()
            };
            out.json(context, Shows::Weights, &[("pieces", &json::array(|| spaces.clone().map(piece)))])
        }
        _ => out.block(Notation::latex(variables).direct_sum(|| spaces.clone())),
    }
}
