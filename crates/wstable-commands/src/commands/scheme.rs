//! `tangent`, `segment` and `graph`.

use std::fmt::{self, Display};

use wstable::{BorelGraph, HilbertPolynomial, Ideal, Segment, SegmentKind, SegmentRow, Variables};
use wstable_formats::Listing;

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, condition, inequality, joined, json};

pub(super) fn tangent(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let dimension = ideal.tangent_dimension(context.budget)?;
    match out.format {
        Format::Json => out.json(context, Shows::Ring, &[("tangent_dimension", &dimension)]),
        _ => out.report(context, Shows::Ring, &[("tangent dimension", &dimension)]),
    }
}

pub(super) fn segment(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>, kind: SegmentKind) -> Outcome {
    let word = match kind {
        SegmentKind::Reg => "reg",
        SegmentKind::Hilb => "hilb",
        _ => "gen",
    };
    let (name, label) = (json::string(word), &*format!("{word}-segment"));
    match (ideal.segment(kind, context.budget)?, out.format) {
        (Segment::Weights(weights), Format::Json) => {
            let weights = json::numbers(weights.as_slice());
            out.json(context, Shows::Ring, &[("kind", &name), ("segment", &true), ("weights", &weights)])
        }
        (Segment::Weights(weights), _) => out.report(context, Shows::Ring, &[(label, &"yes"), ("weights", &weights)]),
        (Segment::Impossible(rows), Format::Json) => {
            let certificate = json::array(|| rows.iter().map(json_row));
            let fields: [Field<'_>; 4] =
                [("kind", &name), ("segment", &false), ("weights", &"null"), ("certificate", &certificate)];
            out.json(context, Shows::Ring, &fields)
        }
        (Segment::Impossible(rows), _) => {
            let steps = columns(false, || rows.iter().map(|row| text_row(context.ring.variables(), row)));
            let proof = format_args!("\n  These add up to 0 > 0:{steps}");
            out.report(context, Shows::Ring, &[(label, &"no, for no weights"), ("proof", &proof)])
        }
    }
}

fn json_row(row: &SegmentRow) -> String {
    let fields: [Field<'_>; 3] = [
        ("multiplier", &json::string(row.multiplier())),
        ("inside", &json::nullable(row.monomials().map(|(inside, _)| json::numbers(inside)))),
        ("outside", &json::nullable(row.monomials().map(|(_, outside)| json::numbers(outside)))),
    ];
    inequality(row.inequality(), &fields)
}

fn text_row(variables: &Variables, row: &SegmentRow) -> Vec<String> {
    let reason = row.monomials().map_or("weights are positive and decrease".into(), |(inside, outside)| {
        format!("{} is in the ideal, and {} is not", variables.display(inside), variables.display(outside))
    });
    vec![format!("{} *", row.multiplier()), format!("[ {} ]", condition(row.inequality())), reason]
}

pub(super) fn graph(context: &Context<'_>, polynomial: &HilbertPolynomial, out: &mut Output<'_>) -> Outcome {
    let (graph, variables) =
        (&wstable::borel_graph(context.ring, polynomial, context.budget)?, context.ring.variables());
    let vertices = || graph.ideals().iter().map(|ideal| Listing::Stable(ideal)).zip(graph.tangent_dimensions());
    match out.format {
        Format::Json => {
            let vertex = |(ideal, dimension): (Listing<'_>, _)| {
                json::object(&[
                    ("generators", &ideal.exponent_vectors()),
                    ("tangent_dimension", dimension as &dyn Display),
                ])
                .to_string()
            };
            let fields: [Field<'_>; 3] = [
                ("ideals", &json::array(|| vertices().map(|(ideal, dimension)| vertex((ideal, dimension))))),
                ("edges", &json::array(|| graph.edges().iter().map(|(a, b)| format!("[{a},{b}]")))),
                ("lex", &json::nullable(graph.lex_position())),
            ];
            out.json(context, Shows::Weights, &fields)
        }
        Format::Dot => out.block(dot(variables, graph)),
        _ => {
            let row = |(position, (ideal, dimension))| {
                let mark = if graph.lex_position() == Some(position) { ", the lex ideal" } else { "" };
                let ideal = format!("({}){mark}", Listing::text(ideal, variables, ", "));
                vec![format!("{position}"), format!("tangent dimension {dimension}"), ideal]
            };
            let edges = joined(" ", || graph.edges().iter().map(|(a, b)| format!("{a}-{b}")));
            let fields: [Field<'_>; 3] = [
                ("Hilbert polynomial", polynomial),
                (
                    "ideals",
                    if graph.ideals().is_empty() {
                        &"none"
                    } else {
                        &columns(false, || vertices().enumerate().map(row))
                    },
                ),
                ("edges", if graph.edges().is_empty() { &"none" } else { &edges }),
            ];
            out.report(context, Shows::Weights, &fields)
        }
    }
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
