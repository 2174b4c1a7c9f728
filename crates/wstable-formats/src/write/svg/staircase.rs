//! The monomials outside an ideal, as squares or cubes.

use wstable_combinatorics::WStableIdeal;
use wstable_core::internal::{exceeded, same_variable_count};
use wstable_core::{Error, Exponent, Limit, Variables};

use super::canvas::{ACCENT, Anchor, Canvas, INK, Place, monomial_label};
use crate::write::listing::Listing;

/// Past this a cell would be a few pixels wide.
const MAX_EXPONENT: Exponent = 100;

/// The faces that look along `x`, `y` and `z`.
const SHADES: [&str; 3] = ["#7fa6c9", "#a9c6e0", "#dceaf5"];
const EDGE: &str = "#4f7394";

/// The fill where the picture cuts off monomials that go on without end.
const CUT: &str = "#f3f0e8";

/// The staircase of an ideal in two or three variables, with a dot at each minimal generator. The Borel generators
/// are red and named.
///
/// # Errors
/// [`Error::Undefined`] for another number of variables; or if an exponent passes 100.
pub fn staircase(variables: &Variables, ideal: &WStableIdeal) -> Result<String, Error> {
    draw(variables, Listing::Stable(ideal), Some(ideal))
}

impl Listing<'_> {
    /// The [`staircase`] as an SVG document, with no Borel generators marked.
    ///
    /// # Errors
    /// If the rings differ or have neither two nor three variables, or an exponent passes 100.
    pub fn staircase(self, variables: &Variables) -> Result<String, Error> {
        draw(variables, self, None)
    }
}

/// The staircase of any ideal, with the Borel generators of `held` marked.
fn draw(variables: &Variables, ideal: Listing<'_>, held: Option<&WStableIdeal>) -> Result<String, Error> {
    let count = variables.count();
    same_variable_count(count, ideal.variable_count())?;
    if !(2..=3).contains(&count) {
        return Err(Error::Undefined(format!("a staircase can be drawn in two or three variables, not in {count}")));
    }
    if ideal.exponent_bound() > MAX_EXPONENT {
        return Err(exceeded(Limit::Size, MAX_EXPONENT.into(), "for a picture, an exponent"));
    }
    let mut sides: Vec<Exponent> = vec![2; count];
    ideal.for_each(|u| sides.iter_mut().zip(u).for_each(|(side, &exponent)| *side = (exponent + 2).max(*side)));
    let cell = (340.0 / f64::from(sides.iter().copied().max().unwrap_or(1))).clamp(7.0, 44.0);
    let place = |u: &[f64]| match *u {
        [x, y, z] => (0.866 * cell * (y - x), cell * ((x + y) / 2.0 - z)),
        _ => (cell * u[0], -cell * u[1]),
    };
    let at = |u: &[Exponent]| place(&u.iter().map(|&e| f64::from(e)).collect::<Vec<f64>>());

    let mut canvas = Canvas::default();
    for (k, name) in variables.names().iter().enumerate() {
        let along = |length: f64| place(&(0..count).map(|j| if j == k { length } else { 0.0 }).collect::<Vec<f64>>());
        canvas.line(along(0.0), along(f64::from(sides[k]) + 0.3), 1.2, false);
        canvas.label(along(f64::from(sides[k]) + 0.3 + 14.0 / cell), Anchor::Middle, 15.0, INK, name);
    }
    match sides[..] {
        [a, b, c] => cubes(&mut canvas, ideal, [a, b, c], at),
        _ => squares(&mut canvas, ideal, &sides, at),
    }
    ideal.for_each(|u| canvas.dot(at(u), (cell / 9.0).max(2.0), INK));
    let Some(held) = held else { return Ok(canvas.finish()) };
    for u in held.borel_generators().iter() {
        let (x, y) = at(u);
        canvas.dot((x, y), (cell / 6.0).max(3.5), ACCENT);
        canvas.label((x + 8.0, y - 11.0), Anchor::Start, 14.0, ACCENT, &monomial_label(variables, u));
    }
    let (x, y) = canvas.lower_left();
    let legend = [
        (ACCENT, format!("Borel generators for the weights {}", held.weights())),
        (INK, "other minimal generators".into()),
    ];
    canvas.group("legend", |canvas| {
        for (line, (color, text)) in [28.0, 48.0].into_iter().zip(legend) {
            canvas.dot((x + 5.0, y + line), 5.0, color);
            canvas.label((x + 16.0, y + line), Anchor::Start, 13.0, INK, &text);
        }
    });
    Ok(canvas.finish())
}

/// The least exponent at `along` that puts `u` in the ideal, or `most`.
fn depth(ideal: Listing<'_>, mut u: Vec<Exponent>, along: usize, most: Exponent) -> Exponent {
    let mut is_outside = |exponent: &Exponent| {
        u[along] = *exponent;
        !ideal.contains(&u)
    };
    (0..most).find(|exponent| !is_outside(exponent)).unwrap_or(most)
}

fn squares(canvas: &mut Canvas, ideal: Listing<'_>, sides: &[Exponent], at: impl Fn(&[Exponent]) -> Place) {
    for x in 0..sides[0] {
        for y in 0..depth(ideal, vec![x, 0], 1, sides[1]) {
            let fill = if x + 1 == sides[0] || y + 1 == sides[1] { CUT } else { SHADES[1] };
            canvas.polygon(&[[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]].map(|u| at(&u)), fill, EDGE);
        }
    }
}

/// The visible faces of a stack of cubes in a corner never overlap, so they can be drawn in any order.
fn cubes(canvas: &mut Canvas, ideal: Listing<'_>, sides: [Exponent; 3], at: impl Fn(&[Exponent]) -> Place) {
    for (along, shade) in SHADES.into_iter().enumerate() {
        let (first, second) = ((along + 1) % 3, (along + 2) % 3);
        let point = |i: Exponent, j: Exponent, depth: Exponent| {
            let mut u = vec![depth; 3];
            (u[first], u[second]) = (i, j);
            u
        };
        for (i, j) in (0..sides[first]).flat_map(|i| (0..sides[second]).map(move |j| (i, j))) {
            let depth = depth(ideal, point(i, j, 0), along, sides[along]);
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(|(i, j)| at(&point(i, j, depth)));
            if depth > 0 {
                canvas.polygon(&corners, if depth == sides[along] { CUT } else { shade }, EDGE);
            }
        }
    }
}
