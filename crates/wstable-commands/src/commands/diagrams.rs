//! `tree`, `catalan` and `stanley`.

use std::fmt::{self, Display};

use itertools::Itertools;
use wstable::{BigUint, CatalanDiagram, Degree, Exponents, Ideal, StanleySpace, Tree, Variables, WStableIdeal};
use wstable_formats::internal::Notation;
use wstable_formats::{Listing, Subject, dot, latex};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{self, Rows, formula, list, rows, words};
use crate::output::{Output, Shows, Value, fact, joined, json, key, said};

/// The steps to draw one level of the rails beside a vertex.
const RAIL_STEPS: Degree = 8;

pub(crate) fn tree(run: &Run<'_>, ideal: &Ideal) -> Found {
    let tree = match run.options.depth {
        Some(depth) => ideal.tree_to_depth(depth, run.budget)?,
        None => ideal.tree(run.budget)?,
    };
    Ok(Findings::new(Shows::Weights, move |out| state_tree(out, &tree)))
}

fn state_tree(out: &mut Output<'_>, tree: &Tree) -> Outcome {
    let (variables, vertex) = (out.variables(), |index: usize| tree.vertices().get(index).unwrap_or_default());
    if out.format == Format::Text && !out.one_line {
        let indentation: Degree = tree.vertices().iter().map(Exponents::total_degree).sum();
        out.budget.spend(indentation * RAIL_STEPS, "drawing so deep a tree as text")?;
    }
    let (show, vector) = (|index| variables.display(vertex(index)), |index| json::numbers(vertex(index)));
    let arrows = joined(", ", || tree.edges().map(|(parent, child)| format!("{} -> {}", show(parent), show(child))));
    let pairs = json::array(|| tree.edges().map(|(parent, child)| format!("[{},{}]", vector(parent), vector(child))));
    let (label, edges) =
        if out.one_line { ("edges", formula(arrows)) } else { ("", kinds::drawing(drawing(variables, tree))) };
    out.facts([
        fact(label, "edges", edges.with_json(pairs).exported(|out| out.block(dot::tree(variables, tree)))),
        key("sinks", json::array(|| tree.sinks().map(vector))),
        key("subsinks", json::array(|| tree.subsinks().map(vector))),
    ])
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

pub(crate) fn catalan(run: &Run<'_>, ideal: &Ideal) -> Found {
    let diagram = ideal.catalan_diagram(run.budget)?;
    Ok(Findings::new(Shows::Weights, move |out| state_catalan(out, &diagram)))
}

fn state_catalan(out: &mut Output<'_>, diagram: &CatalanDiagram) -> Outcome {
    let (variables, monomial) = (out.variables(), out.subject().monomials()?.get(0).unwrap_or_default());
    let row = |(degree, row): (usize, &[BigUint])| {
        let cell = |(k, count): (usize, &BigUint)| {
            if k < diagram.row_length(degree) { count.to_string() } else { String::new() }
        };
        let mark = if degree < diagram.degree() { "" } else { "generators" };
        [format!("{degree}:")].into_iter().chain(row.iter().enumerate().map(cell)).chain([mark.into()]).collect()
    };
    let head = Some([&[String::new()], variables.names()].concat());
    let table = Value::from(Rows { head, is_flush_right: true, ..rows(|| diagram.rows().enumerate().map(row)) });
    let table = table.with_json(json::array(|| diagram.rows().map(json::strings))).exported(|out| {
        if out.format == Format::Latex {
            return out.block(latex::catalan_diagram(diagram));
        }
        let principal = WStableIdeal::principal(out.ring.weights(), monomial)?;
        let script = out.script_about(Subject::Monomial(Listing::Stable(&principal)), 0)?;
        out.statements(&script, script.catalan_diagram(diagram)?)
    });
    out.facts([
        said("monomial", kinds::monomial(variables, monomial)),
        fact("by degree and last variable", "rows", table),
    ])
}

pub(crate) fn stanley(_: &Run<'_>, _: &Ideal) -> Found {
    Ok(Findings::new(Shows::Weights, |out| {
        let (spaces, variables) = (out.subject().stanley_spaces(out.budget)?, out.variables());
        let text = |space: StanleySpace| {
            let (monomial, free) = (variables.display(space.monomial()), space.free());
            match free {
                [] => monomial.to_string(),
                _ => format!("{monomial} * K[{}]", free.iter().map(|&k| &variables.names()[k]).format(", ")),
            }
        };
        let object = |space: StanleySpace| json::object!("monomial": json::numbers(space.monomial()), "free": json::numbers(space.free()));
        let pieces = match (spaces.clone().next(), if out.one_line { " + " } else { "\n  " }) {
            (None, _) => words("none"),
            (_, separator) => list(separator, |list| spaces.clone().try_for_each(|space| list.push(text(space)))),
        };
        let pieces = pieces
            .with_json(json::array(|| spaces.clone().map(object)))
            .exported(|out| out.block(Notation::latex(variables).direct_sum(|| spaces.clone())));
        out.facts([fact("pieces", "pieces", pieces)])
    }))
}
