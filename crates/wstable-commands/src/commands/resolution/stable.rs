//! `resolution`.

use std::fmt::{self, Display};

use rayon::prelude::*;
use wstable::{BasisElement, Exponent, Ideal, Resolution, Variables};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{formula, list};
use crate::output::{Output, Shows, Value, fact, joined, json, said};

/// The text of so many columns is long enough to hand to a core, and short enough to stay in its cache.
const PIECE_COLUMNS: usize = 512;

/// The steps to write an entry as JSON, and each exponent in it. Names take so many times longer.
const ENTRY_STEPS: u128 = 20;
const VARIABLE_STEPS: u128 = 2;
const TEXT_SLOWDOWN: u128 = 5;

pub(crate) fn resolution(run: &Run<'_>, ideal: &Ideal) -> Found {
    let resolution = ideal.resolution(run.budget)?;
    Ok(Findings::new(Shows::Weights, move |out| state(out, &resolution)))
}

fn state(out: &mut Output<'_>, resolution: &Resolution) -> Outcome {
    let (variables, degrees) = (out.variables(), || 1..=resolution.length());
    // A column of the `i`-th map has up to `2i` entries, and about half as many on average.
    let entries: u128 = degrees().map(|i| resolution.rank(i) as u128 * i as u128).sum();
    let json_steps = ENTRY_STEPS + VARIABLE_STEPS * variables.count() as u128;
    out.charge_writing(entries * json_steps * if out.format == Format::Json { 1 } else { TEXT_SLOWDOWN })?;
    if out.format == Format::Text {
        let widest = degrees().map(|i| resolution.rank(i)).max().unwrap_or(0);
        out.budget.hold(widest as u128 * size_of::<BasisElement<'_>>() as u128, "the resolution")?;
    }
    let map = |i: usize| fmt::from_fn(move |f| json_differential(f, resolution, i));
    let whole = Value::default().with_json(json::array(|| degrees().map(map))).exported(|out| {
        let script = out.script(0)?.reserving("C");
        out.statements(&script, script.resolution(resolution)?)
    });
    let ranks = joined(" ", || (0..=resolution.length()).map(|i| resolution.rank(i)));
    let labels = Vec::from_iter(degrees().map(|i| format!("d_{i}")));
    let images = |i| list("\n  ", move |list| list.push(differential(variables, resolution, i, list.separator())));
    let maps = degrees().map(|i| said(&labels[i - 1], images(i)));
    out.facts([said("ranks", formula(ranks)), fact("", "differentials", whole)].into_iter().chain(maps))
}

fn json_differential(f: &mut fmt::Formatter<'_>, resolution: &Resolution, i: usize) -> fmt::Result {
    let pieces = resolution.pieces(i, PIECE_COLUMNS);
    let entries = in_order(pieces.count(), |piece, text| {
        let mut column = (usize::MAX, Vec::new());
        pieces.entries(piece).for_each(|entry| {
            if column.0 != entry.column() {
                column.0 = entry.column();
                column.1.clear();
                column.1.extend_from_slice(itoa::Buffer::new().format(column.0).as_bytes());
            }
            text.extend_from_slice(b",[");
            text.extend_from_slice(itoa::Buffer::new().format(entry.row()).as_bytes());
            text.push(b',');
            text.extend_from_slice(&column.1);
            if entry.sign() < 0 {
                text.extend_from_slice(b",-1,");
            } else {
                text.extend_from_slice(b",1,");
            }
            push_vector(text, entry.monomial());
            text.push(b']');
        });
    });
    let multidegrees = in_order(pieces.count(), |piece, text| {
        pieces.basis(piece).for_each(|element| {
            text.push(b',');
            push_vector(text, &element.multidegree());
        });
    });
    let (rows, columns) = (resolution.rank(i - 1), resolution.rank(i));
    let keys = json::keys!("rows": rows, "columns": columns, "entries": entries, "multidegrees": multidegrees);
    write!(f, "{{{keys}}}")
}

/// Appends `[1,0,2]`, for at least one variable.
#[inline]
fn push_vector(text: &mut Vec<u8>, u: &[Exponent]) {
    let start = text.len();
    if u.iter().fold(0, |most, &exponent| exponent.max(most)) < 10 {
        text.resize(start + 2 * u.len(), b',');
        for ([_, digit], exponent) in text[start..].as_chunks_mut().0.iter_mut().zip(u) {
            *digit = b'0' | exponent.to_le_bytes()[0];
        }
    } else {
        for &exponent in u {
            text.push(b',');
            text.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
        }
    }
    text[start] = b'[';
    text.push(b']');
}

/// A JSON array from `count` pieces, which `spell` writes on all cores with a comma before each item.
fn in_order(count: usize, spell: impl Fn(usize, &mut Vec<u8>) + Sync) -> impl Display {
    fmt::from_fn(move |f| {
        let mut texts = vec![String::new(); count.min(8 * rayon::current_num_threads())];
        f.write_str("[")?;
        for start in (0..count).step_by(texts.len().max(1)) {
            texts.truncate(count - start);
            texts.par_iter_mut().enumerate().for_each(|(offset, text)| {
                let mut bytes = std::mem::take(text).into_bytes();
                bytes.clear();
                spell(start + offset, &mut bytes);
                *text = String::from_utf8(bytes).expect("it is digits and punctuation");
            });
            (start..).zip(&texts).try_for_each(|(piece, text)| f.write_str(&text[usize::from(piece == 0)..]))?;
        }
        f.write_str("]")
    })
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
