//! `resolution`.

use std::fmt::{self, Display};

use rayon::prelude::*;
use wstable::{BasisElement, Exponent, Ideal, Resolution, Variables};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Output, Shows, joined, json};

/// The text of so many columns is long enough to hand to a core, and short enough to stay in its cache.
const PIECE_COLUMNS: usize = 512;

/// The steps to write an entry as JSON, and each exponent in it. Names take so many times longer.
const ENTRY_STEPS: u128 = 20;
const VARIABLE_STEPS: u128 = 2;
const TEXT_SLOWDOWN: u128 = 5;

pub(super) fn resolution(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (resolution, count) = (&ideal.resolution(context.budget)?, ideal.variables().count() as u128);
    let degrees = || 1..=resolution.length();
    // A column of the `i`-th map has up to `2i` entries, and about half as many on average.
    let entries: u128 = degrees().map(|i| resolution.rank(i) as u128 * i as u128).sum();
    let json_steps = ENTRY_STEPS + VARIABLE_STEPS * count;
    context.charge_writing(entries * json_steps * if out.format == Format::Json { 1 } else { TEXT_SLOWDOWN })?;
    match out.format {
        Format::Text => {
            let widest = degrees().map(|i| resolution.rank(i)).max().unwrap_or(0);
            context.budget.hold(widest as u128 * size_of::<BasisElement<'_>>() as u128, "the resolution")?;
            let ranks = joined(" ", || (0..=resolution.length()).map(|i| resolution.rank(i)));
            out.report(context, Shows::Weights, &[("ranks", &ranks)])?;
            degrees().try_for_each(|i| {
                out.lines(&[(&format!("d_{i}"), &differential(context.ring.variables(), resolution, i))])
            })
        }
        Format::Json => {
            let map = |i: usize| fmt::from_fn(move |f| json_differential(f, resolution, i));
            out.json(context, Shows::Weights, &[("differentials", &json::array(|| degrees().map(map)))])
        }
        _ => {
            let stable = ideal.stable()?;
            let script = out.script(context, &stable)?.reserving("C");
            out.statements(&script, script.resolution(resolution)?)
        }
    }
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
    json::object(&[("rows", &rows), ("columns", &columns), ("entries", &entries), ("multidegrees", &multidegrees)])
        .fmt(f)
}

/// Appends `[1,0,2]`, for at least one variable.
#[inline]
fn push_vector(text: &mut Vec<u8>, u: &[Exponent]) {
    let start = text.len();
    if u.iter().fold(0, |most, &exponent| exponent.max(most)) < 10 {
        text.resize(start + 2 * u.len(), b',');
        text[start..]
            .chunks_exact_mut(2)
            .zip(u)
            .for_each(|(pair, exponent)| pair[1] = b'0' | exponent.to_le_bytes()[0]);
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
