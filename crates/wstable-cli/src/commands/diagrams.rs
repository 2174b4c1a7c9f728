//! `tree`, `catalan` and `stanley`.

use std::fmt::{self, Display};

use wstable::Ideal;
use wstable::internal::strongly_stable_within;
use wstable_combinatorics::{CatalanDiagram, Tree, WStableIdeal};
use wstable_core::internal::spend;
use wstable_core::{Degree, Exponents, Monomial, Variables};
use wstable_formats::internal::joined;
use wstable_formats::{dot, latex};
use wstable_homology::{BigUint, StanleyPiece, StanleyPieces};

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::Format;
use crate::output::{Field, Output, Shows, columns, json};

fn only_monomial(ideal: &Ideal, command: &str) -> Result<Monomial, Failure> {
    let monomials =
        ideal.monomials().map_err(|error| Failure::Message(format!("{command} takes one monomial, and {error}")))?;
    match monomials.get(0) {
        Some(only) if monomials.len() == 1 => Ok(only.into()),
        _ => Err(Failure::Message(format!(
            "{command} takes one monomial, but the input has {}; `wstable cone` finds whether one generates them",
            monomials.len()
        ))),
    }
}

pub(super) fn tree(context: &Context, ideal: &Ideal, out: &mut Output<'_>, depth: Option<Degree>) -> Outcome {
    let tree = match depth {
        Some(depth) => {
            Tree::of_monomial(&context.weights, &only_monomial(ideal, "tree --depth")?, depth, &context.budget)?
        }
        None => Tree::of_ideal(&*strongly_stable_within(ideal, &context.budget)?, &context.budget)?,
    };
    let vertex = |index: usize| tree.vertices().get(index).unwrap_or_default();
    match out.format {
        Format::Text if out.one_line => {
            let show = |index| context.variables.display(vertex(index));
            let edges =
                joined(", ", || tree.edges().map(|(parent, child)| format!("{} -> {}", show(parent), show(child))));
            out.report(context, Shows::Weights, &[("edges", &edges)])
        }
        Format::Text => {
            let indentation: Degree = tree.vertices().iter().map(Exponents::total_degree).sum();
            spend(&context.budget, indentation, 8, "drawing so deep a tree as text")?;
            out.report(context, Shows::Weights, &[]).and_then(|_| out.block(drawing(&context.variables, &tree)))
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
        _ => out.block(dot::tree(&context.variables, &tree)),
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

pub(super) fn catalan(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let monomial = only_monomial(ideal, "catalan")?;
    let diagram = CatalanDiagram::new(&context.weights, &monomial, &context.budget)?;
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
            let header = || [&[String::new()], context.variables.names()].concat();
            let table = columns(true, || [header()].into_iter().chain(diagram.rows().enumerate().map(row)));
            let fields: [Field<'_>; 2] =
                [("monomial", &context.variables.display(&monomial)), ("by degree and last variable", &table)];
            out.report(context, Shows::Weights, &fields)
        }
        Format::Json => {
            let rows = json::array(|| diagram.rows().map(|row| json::array(move || row.iter().map(json::string))));
            out.json(context, Shows::Weights, &[("rows", &rows)])
        }
        Format::Latex => out.block(latex::catalan_diagram(&diagram)),
        _ => {
            let ideal = WStableIdeal::principal(&context.weights, &monomial)?;
            let script = out.script(context, &ideal)?;
            out.statements(&script, script.catalan_diagram(&diagram)?)
        }
    }
}

pub(super) fn stanley(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (ideal, variables) = (strongly_stable_within(ideal, &context.budget)?, &context.variables);
    match out.format {
        Format::Text => {
            let piece = |piece: StanleyPiece| match &variables.names()[piece.free()] {
                [] => variables.display(piece.monomial()).to_string(),
                free => format!("{} * K[{}]", variables.display(piece.monomial()), free.join(", ")),
            };
            let separator = if out.one_line { " + " } else { "\n  " };
            let start = if ideal.is_unit() { "none" } else { separator.trim_start_matches(" + ") };
            let pieces = joined(separator, || StanleyPieces::new(&ideal).map(piece));
            out.report(context, Shows::Weights, &[("pieces", &format_args!("{start}{pieces}"))])
        }
        Format::Json => {
            let piece = |piece: StanleyPiece| {
                json::object(&[("monomial", &json::numbers(piece.monomial())), ("free", &json::array(|| piece.free()))])
                    .to_string()
            };
            out.json(context, Shows::Weights, &[("pieces", &json::array(|| StanleyPieces::new(&ideal).map(piece)))])
        }
        _ => out.block(latex::stanley_decomposition(variables, &ideal)),
    }
}
