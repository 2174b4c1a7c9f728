//! The resolution of a stable ideal, which is streamed, and whose basis has names.

use std::fmt::{self, Display};

use wstable::{BasisElement, Grading, Resolution, Variables};

use super::pieces::{PIECE_COLUMNS, in_order, push_place, push_vector};
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::kinds::{formula, list};
use crate::output::{Output, Value, fact, joined, json, key, said};

/// The steps to write an entry as JSON, and each exponent in it. Names take so many times longer.
const ENTRY_STEPS: u128 = 20;
const VARIABLE_STEPS: u128 = 2;
const TEXT_SLOWDOWN: u128 = 5;

/// States the first `length` maps. Macaulay2 gets them all.
pub(super) fn state(out: &mut Output<'_>, resolution: &Resolution, length: Option<usize>) -> Outcome {
    let last = resolution.length().min(length.unwrap_or(usize::MAX));
    let (variables, grading, degrees) = (out.variables(), out.ring.grading(), || 1..=last);
    // A column of the `i`-th map has up to `2i` entries, and about half as many on average.
    let entries: u128 = degrees().map(|i| resolution.rank(i) as u128 * i as u128).sum();
    let json_steps = ENTRY_STEPS + VARIABLE_STEPS * variables.count() as u128;
    out.charge_writing(entries * json_steps * if out.format == Format::Json { 1 } else { TEXT_SLOWDOWN })?;
    if out.format == Format::Text {
        let widest = degrees().map(|i| resolution.rank(i)).max().unwrap_or(0);
        out.budget.hold(widest as u128 * size_of::<BasisElement<'_>>() as u128, "the resolution")?;
    }
    let is_binary = out.ring.characteristic().is_some_and(|field| field.prime() == Some(2));
    let map = |i: usize| fmt::from_fn(move |f| json_differential(f, resolution, (grading, is_binary), i));
    let whole = Value::default().with_json(json::array(|| degrees().map(map))).exported(|out| {
        let script = out.script(0)?.reserving("C");
        out.statements(&script, script.resolution(resolution)?)
    });
    let ranks = joined(" ", || (0..=last).map(|i| resolution.rank(i)));
    let labels = Vec::from_iter(degrees().map(|i| format!("d_{i}")));
    let images = |i| list("\n  ", move |list| list.push(differential(variables, resolution, i, list.separator())));
    let maps = degrees().map(|i| said(&labels[i - 1], images(i)));
    let first =
        [said("ranks", formula(ranks)), fact("", "differentials", whole), key("length", json::nullable(length))];
    out.facts(first.into_iter().chain(maps))
}

fn json_differential(
    f: &mut fmt::Formatter<'_>,
    resolution: &Resolution,
    (grading, is_binary): (&Grading, bool),
    i: usize,
) -> fmt::Result {
    let pieces = &resolution.pieces(i, PIECE_COLUMNS);
    let with_signs = |signs: [&'static [u8]; 2]| {
        in_order(pieces.count(), move |piece, text| {
            let mut column = (usize::MAX, Vec::new());
            pieces.entries(piece).for_each(|entry| {
                if column.0 != entry.column() {
                    column.0 = entry.column();
                    column.1.clear();
                    column.1.extend_from_slice(itoa::Buffer::new().format(column.0).as_bytes());
                }
                push_place(text, entry.row(), &column.1);
                text.extend_from_slice(signs[usize::from(entry.sign() < 0)]);
                push_vector(text, entry.monomial());
                text.push(b']');
            });
        })
    };
    let entries = with_signs([b"1,", b"-1,"]);
    let terms = with_signs([b"\"1\",", if is_binary { b"\"1\"," } else { b"\"-1\"," }]);
    let degrees =
        json::array(|| resolution.basis(i).map(|element| grading.degree(&element.multidegree()).unwrap_or(0)));
    let multidegrees = in_order(pieces.count(), |piece, text| {
        pieces.basis(piece).for_each(|element| {
            text.push(b',');
            push_vector(text, &element.multidegree());
        });
    });
    let (rows, columns) = (resolution.rank(i - 1), resolution.rank(i));
    let keys = json::keys!("rows": rows, "columns": columns, "entries": entries, "multidegrees": multidegrees);
    write!(f, "{{{keys},{}}}", json::keys!("terms": terms, "degrees": degrees))
}

/// The image of each basis element: `[x*y; x] -> x [x*y] - y [x^2]`.
fn differential(variables: &Variables, resolution: &Resolution, i: usize, separator: &str) -> impl Display {
    let symbol = move |f: &mut fmt::Formatter<'_>, element: &BasisElement<'_>| {
        let names = joined(", ", || element.variables().map(|position| &variables.names()[position]));
        let separator = element.variables().next().map_or("", |_| "; ");
        write!(f, "[{}{separator}{names}]", variables.display(element.generator()))
    };
    fmt::from_fn(move |f| {
        let (targets, mut entries): (Vec<BasisElement<'_>>, _) =
            (resolution.basis(i - 1).collect(), resolution.differential(i).peekable());
        for (column, source) in resolution.basis(i).enumerate() {
            f.write_str(if column == 0 { "" } else { separator })?;
            symbol(f, &source)?;
            let mut signs = [" -> ", " -> -"];
            while let Some(entry) = entries.next_if(|entry| entry.column() == column) {
                let sign = std::mem::replace(&mut signs, [" + ", " - "])[usize::from(entry.sign() < 0)];
                write!(f, "{sign}{}", variables.display(entry.monomial()))?;
                if let Some(target) = targets.get(entry.row()) {
                    f.write_str(" ")?;
                    symbol(f, target)?;
                }
            }
        }
        Ok(())
    })
}
