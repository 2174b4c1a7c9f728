//! The resolution of any ideal: as matrices where they fit on a screen, and else column by column.

use std::fmt::{self, Display};

use itertools::Itertools;
use wstable::{Error, FreeResolution, Multigrading};
use wstable_formats::internal::{Entries, Notation, multigraded, written_maps};

use super::pieces::{in_order, push_place, push_vector};
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::kinds::{Rows, formula, list, rows};
use crate::output::{Output, Value, joined, json, key, said};

/// A matrix is laid out if it has at most so many rows, and a row so many characters.
const SCREEN: [usize; 2] = [60, 118];

/// So many terms make one piece of JSON.
const PIECE_TERMS: usize = 1 << 13;

/// The steps to write a term as JSON, beside those for its characters. Names take so many times longer.
const TERM_STEPS: u128 = 20;
const TEXT_SLOWDOWN: u128 = 5;

/// The steps for the square of the words of a coefficient.
const WORD_STEPS: u128 = 8;

pub(super) fn state(out: &mut Output<'_>, resolution: &FreeResolution, length: Option<usize>) -> Outcome {
    let (complex, variables, last) = (resolution.as_ref(), out.variables(), resolution.length());
    let rank = |i: usize| resolution.degrees(i).len();
    let terms: u128 = complex.maps.iter().map(|map| map.places.len() as u128).sum();
    let digits: u128 = complex.coefficients.iter().map(|value| u128::from(value.bits() / 64).pow(2) * WORD_STEPS).sum();
    let slowdown = if out.format == Format::Json { 1 } else { TEXT_SLOWDOWN };
    out.charge_writing(digits + terms * slowdown * (TERM_STEPS + variables.count() as u128))?;
    match out.format {
        Format::Json => {
            let (spelled, vectors) = (Spelled::new(resolution), multidegrees(out, resolution)?);
            let maps = json::array(|| (1..=last).map(|i| spelled.map(i, vectors.as_ref().map(|all| &all[i - 1][..]))));
            out.facts([key("differentials", maps), key("length", json::nullable(length))])
        }
        Format::Text => {
            let entries = &Entries::new(resolution, &Notation::plain(variables));
            let labels = Vec::from_iter((1..=last).map(|i| format!("d_{i}")));
            let map = |i: usize| {
                let caption = format!("{} <- {}", entries.module(i - 1, " + "), entries.module(i, " + "));
                said(&labels[i - 1], shown(entries, i, caption, [rank(i - 1), rank(i)]))
            };
            let ranks = said("ranks", formula(joined(" ", || (0..=last).map(rank))));
            out.facts([ranks].into_iter().chain((1..=last).map(map)))
        }
        Format::Latex => {
            let largest = (1..=last).map(|i| rank(i - 1) as u128 * rank(i) as u128).max().unwrap_or(0);
            out.budget.hold(largest * 2 * size_of::<String>() as u128, "the resolution")?;
            out.charge_writing(largest * last as u128 * TEXT_SLOWDOWN * TERM_STEPS)?;
            out.block(Entries::new(resolution, &Notation::latex(variables)).latex())
        }
        _ => {
            let script = out.script(complex.monomials.as_flat().iter().copied().max().unwrap_or(0))?;
            let vectors = out.ring.multigrading().filter(|vectors| resolution.multidegrees(vectors).is_ok());
            let script = multigraded(script, vectors)?.reserving("C");
            out.statements(&script, written_maps(&script, resolution)?)
        }
    }
}

/// The exponents of the bases for a monomial ideal, and else their degrees in any multigrading that the maps keep.
fn multidegrees(out: &Output<'_>, resolution: &FreeResolution) -> Result<Option<Vec<Vec<Vec<i128>>>>, Error> {
    if out.subject().polynomials().is_some() {
        return Ok(out.ring.multigrading().and_then(|vectors| resolution.multidegrees(vectors).ok()));
    }
    let (count, ranks) = (out.variables().count(), (1..=resolution.length()).map(|i| resolution.degrees(i).len()));
    out.budget.hold((count + ranks.sum::<usize>()) as u128 * (count * size_of::<i128>()) as u128, "the resolution")?;
    let units = (0..count).map(|k| (0..count).map(|j| i64::from(j == k)).collect()).collect();
    resolution.as_ref().multidegrees(&Multigrading::new(units)?, 0).map(Some)
}

/// The matrix if it fits, and else the image of each basis element: `[3] -> (x - y) [1] + z [2]`.
fn shown<'a>(entries: &'a Entries<'_>, i: usize, caption: String, [height, width]: [usize; 2]) -> Value<'a> {
    let fits = |all: &Vec<Vec<String>>| {
        (0..width).map(|j| all.iter().map(|row| 2 + row[j].chars().count()).max().unwrap_or(0)).sum::<usize>()
            <= SCREEN[1]
    };
    if let Some(all) = (height <= SCREEN[0] && width <= SCREEN[1]).then(|| entries.rows(i)).filter(fits) {
        return Rows { caption: Some(caption), is_flush_right: true, ..rows(move || all.clone().into_iter()) }.into();
    }
    let image = move |j: usize| {
        let term = |(position, (row, entry)): (usize, (usize, String))| {
            let [plus, minus] = if position == 0 { ["", "-"] } else { [" + ", " - "] };
            match entry.strip_prefix('-') {
                _ if i == 1 => entry,
                _ if entry.contains(' ') => format!("{plus}({entry}) [{}]", row + 1),
                Some(size) => format!("{minus}{size} [{}]", row + 1),
                None => format!("{plus}{entry} [{}]", row + 1),
            }
        };
        format!("[{}] -> {}", j + 1, entries.column(i, j).into_iter().enumerate().map(term).format(""))
    };
    list("\n  ", move |list| {
        list.push(caption)?;
        list.extend(width, 10 * i, |text, j| text.push_str(&image(j)))
    })
}

/// The JSON of each monomial and each coefficient of a resolution.
struct Spelled<'a> {
    resolution: &'a FreeResolution,
    monomials: Vec<Vec<u8>>,
    coefficients: Vec<Vec<u8>>,
}

impl<'a> Spelled<'a> {
    fn new(resolution: &'a FreeResolution) -> Self {
        let monomial = |u| {
            let mut text = Vec::new();
            push_vector(&mut text, u);
            text.push(b']');
            text
        };
        let coefficients =
            resolution.as_ref().coefficients.iter().map(|value| format!("\"{value}\",").into()).collect();
        Self { resolution, monomials: resolution.as_ref().monomials.iter().map(monomial).collect(), coefficients }
    }

    fn map(&self, i: usize, multidegrees: Option<&[Vec<i128>]>) -> impl Display {
        let map = &self.resolution.as_ref().maps[i - 1];
        let width = (PIECE_TERMS * map.ends.len()).div_ceil(map.places.len());
        let terms = in_order(map.ends.len().div_ceil(width), move |piece, text| {
            for column in (piece * width..map.ends.len()).take(width) {
                let number = itoa::Buffer::new().format(column).as_bytes().to_vec();
                for at in map.column(column) {
                    push_place(text, map.places[at].0 as usize, &number);
                    text.extend_from_slice(&self.coefficients[map.coefficients[at] as usize]);
                    text.extend_from_slice(&self.monomials[map.places[at].1 as usize]);
                }
            }
        });
        let vectors = json::nullable(multidegrees.map(|all| {
            in_order(all.len().div_ceil(PIECE_TERMS), move |piece, text| {
                for degree in all[piece * PIECE_TERMS..].iter().take(PIECE_TERMS) {
                    let mut spelled = String::from(",");
                    json::push_numbers(&mut spelled, degree.iter().copied());
                    text.extend_from_slice(spelled.as_bytes());
                }
            })
        }));
        let (rows, degrees) = (self.resolution.degrees(i - 1).len(), json::numbers(&map.degrees));
        fmt::from_fn(move |f| {
            let size = json::keys!("rows": rows, "columns": map.ends.len());
            write!(f, "{{{size},{}}}", json::keys!("terms": terms, "degrees": degrees, "multidegrees": vectors))
        })
    }
}
