//! `tangent`, `segment` and `graph`.

use std::fmt::{self, Display};

use wstable::{BigUint, BorelGraph, HilbertPolynomial, Ideal, Segment, SegmentKind, SegmentRow, Variables};
use wstable_formats::Listing;

use super::expected;
use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{explained, formula, number, rows, verdict, weights, words};
use crate::output::{Output, Shows, Value, fact, inequality_keys, joined, json, key, or_else, proof, said};

pub(crate) fn tangent(run: &Run<'_>, ideal: &Ideal) -> Found {
    let dimension = ideal.tangent_dimension(run.budget)?;
    Ok(Findings::new(Shows::Ring, move |out| {
        out.facts([fact("tangent dimension", "tangent_dimension", number(&dimension))])
    }))
}

pub(crate) fn segment(run: &Run<'_>, ideal: &Ideal) -> Found {
    let kind = expected(&run.options.kind)?;
    let (word, label) = match kind {
        SegmentKind::Reg => ("reg", "reg-segment"),
        SegmentKind::Hilb => ("hilb", "hilb-segment"),
        _ => ("gen", "gen-segment"),
    };
    let segment = ideal.segment(kind, run.budget)?;
    Ok(Findings::new(Shows::Ring, move |out| {
        let (kind, variables) = (key("kind", json::string(word)), out.variables());
        match &segment {
            Segment::Weights(found) => {
                out.facts([kind, fact(label, "segment", verdict(true)), fact("weights", "weights", weights(found))])
            }
            Segment::Impossible(rows) => {
                let steps = || rows.iter().map(|row| (row.multiplier(), row.inequality(), reason(variables, row)));
                let proof = Value::from(proof("These add up to 0 > 0:".into(), steps));
                out.facts([
                    kind,
                    fact(label, "segment", explained(false, "no, for no weights")),
                    key("weights", "null"),
                    fact("proof", "certificate", proof.with_json(json::array(|| rows.iter().map(json_row)))),
                ])
            }
        }
    }))
}

fn json_row(row: &SegmentRow) -> String {
    let keys = json::keys! {
        "multiplier": json::string(row.multiplier()),
        "inside": json::nullable(row.monomials().map(|(inside, _)| json::numbers(inside))),
        "outside": json::nullable(row.monomials().map(|(_, outside)| json::numbers(outside))),
    };
    format!("{{{},{keys}}}", inequality_keys(row.inequality()))
}

fn reason(variables: &Variables, row: &SegmentRow) -> String {
    row.monomials().map_or("weights are positive and decrease".into(), |(inside, outside)| {
        format!("{} is in the ideal, and {} is not", variables.display(inside), variables.display(outside))
    })
}

pub(crate) fn graph(run: &Run<'_>) -> Found {
    let (ring, polynomial) = (run.options.given.ring(None)?, expected(&run.options.family.hilbert_polynomial)?);
    let graph = wstable::borel_graph(&ring, &polynomial, run.budget)?;
    Ok(Findings::new(Shows::Weights, move |out| state_graph(out, &polynomial, &graph)).in_ring(ring))
}

fn state_graph(out: &mut Output<'_>, polynomial: &HilbertPolynomial, graph: &BorelGraph) -> Outcome {
    let variables = out.variables();
    let vertices = || graph.ideals().iter().map(|ideal| Listing::Stable(ideal)).zip(graph.tangent_dimensions());
    let vertex = |(ideal, dimension): (Listing<'_>, &BigUint)| json::object!("generators": ideal.exponent_vectors(), "tangent_dimension": dimension);
    let row = |(position, (ideal, dimension))| {
        let mark = if graph.lex_position() == Some(position) { ", the lex ideal" } else { "" };
        let ideal = format!("({}){mark}", Listing::text(ideal, variables, ", "));
        vec![format!("{position}"), format!("tangent dimension {dimension}"), ideal]
    };
    let ideals =
        if graph.ideals().is_empty() { words("none") } else { rows(|| vertices().enumerate().map(row)).into() };
    let ideals = ideals.with_json(json::array(|| vertices().map(vertex)));
    let edges = joined(" ", || graph.edges().iter().map(|(a, b)| format!("{a}-{b}")));
    let edges = words(or_else((!graph.edges().is_empty()).then_some(edges), "none").to_string())
        .with_json(json::array(|| graph.edges().iter().map(|(a, b)| format!("[{a},{b}]"))));
    out.facts([
        said("Hilbert polynomial", formula(polynomial)),
        fact("ideals", "ideals", ideals.exported(|out| out.block(dot(variables, graph)))),
        fact("edges", "edges", edges),
        key("lex", json::nullable(graph.lex_position())),
    ])
}

/// Each vertex shows its position, its Borel generators and its tangent dimension.
fn dot(variables: &Variables, graph: &BorelGraph) -> impl Display {
    let at_lex = graph.lex_position().map(|lex| &graph.tangent_dimensions()[lex]);
    fmt::from_fn(move |f| {
        writeln!(f, "graph borel {{\n  node [shape=box, style=rounded];")?;
        writeln!(
            f,
            r#"  label="Borel generators and tangent dimensions\ndouble border: the lex point; shaded: a larger tangent space than there";"#
        )?;
        for (position, (ideal, dimension)) in graph.ideals().iter().zip(graph.tangent_dimensions()).enumerate() {
            let (mark, style) = match at_lex {
                _ if graph.lex_position() == Some(position) => (" (lex)", ", peripheries=2"),
                Some(at_lex) if dimension > at_lex => ("", r#", style="rounded,filled", fillcolor=lightsalmon"#),
                _ => ("", ""),
            };
            let borel = variables.display_list(ideal.borel_generators());
            writeln!(f, r#"  {position} [label="{position}: {borel}\n{dimension}{mark}"{style}];"#)?;
        }
        graph.edges().iter().try_for_each(|(a, b)| writeln!(f, "  {a} -- {b};"))?;
        f.write_str("}")
    })
}
