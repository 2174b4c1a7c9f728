//! Cones of weights in three variables, in the cross-section `w_1 = 1` of the chamber, which is a triangle.

use num_traits::ToPrimitive;
use wstable_core::{Error, Weights};
use wstable_groebner::Fan;
use wstable_polyhedral::{BigInt, Cone};

use super::canvas::{ACCENT, Anchor, Canvas, INK, Place};
use crate::write::stream::joined;

const SIDE: f64 = 620.0;
const HEIGHT: f64 = 0.866 * SIDE;
const PRINCIPAL: &str = "#bcd6ec";
const PLAIN: &str = "#f3f0e8";
const UNSTABLE: &str = "#f2b8b0";

/// `(1,0,0)` is at the lower left, `(1,1,0)` at the lower right and `(1,1,1)` at the top.
fn place<T: ToPrimitive>(w: &[T]) -> Place {
    let [a, b, c] = [0, 1, 2].map(|k| w[k].to_f64().unwrap_or(f64::MAX));
    (SIDE * (b - c / 2.0) / a, -HEIGHT * c / a)
}

fn centre(corners: &[Place]) -> Place {
    let sum = corners.iter().fold((0.0, 0.0), |sum, corner| (sum.0 + corner.0, sum.1 + corner.1));
    (sum.0 / corners.len() as f64, sum.1 / corners.len() as f64)
}

/// The rays in order around the cone.
fn outline(cone: &Cone) -> Vec<Place> {
    let mut corners: Vec<Place> = cone.rays().iter().map(|ray| place(ray)).collect();
    let (x, y) = centre(&corners);
    corners.sort_by(|a, b| (a.1 - y).atan2(a.0 - x).total_cmp(&(b.1 - y).atan2(b.0 - x)));
    corners
}

fn chamber(variable_count: usize) -> Result<Canvas, Error> {
    if variable_count != 3 {
        return Err(Error::Undefined(format!("weights can be drawn in three variables, not in {variable_count}")));
    }
    let mut canvas = Canvas::default();
    canvas.polygon(&[[1, 0, 0], [1, 1, 0], [1, 1, 1]].map(|w| place(&w)), "#fafaf7", "#8a949c");
    canvas.label((0.0, 18.0), Anchor::Middle, 14.0, INK, "(1,0,0)");
    canvas.label((SIDE, 18.0), Anchor::Middle, 14.0, INK, "(1,1,0)");
    canvas.label((SIDE / 2.0, -HEIGHT - 14.0), Anchor::Middle, 14.0, INK, "(1,1,1)");
    Ok(canvas)
}

/// The principal region inside the triangle of weights. Facets that do not belong to it are dashed, and `marked`
/// weights get a red dot. Without a cone the triangle is drawn empty.
///
/// # Errors
/// [`Error::Undefined`] unless there are three variables.
pub fn principal_region(variable_count: usize, cone: Option<&Cone>, marked: &[Weights]) -> Result<String, Error> {
    let mut counts =
        marked.iter().map(Weights::variable_count).chain(cone.map(|cone| cone.rays().first().map_or(0, Vec::len)));
    let mut canvas = chamber(counts.find(|&count| count != 3).unwrap_or(variable_count))?;
    let Some(cone) = cone else {
        canvas.label((SIDE / 2.0, -HEIGHT / 3.0), Anchor::Middle, 15.0, INK, "no weights make this ideal principal");
        return Ok(canvas.finish());
    };
    let corners = outline(cone);
    canvas.polygon(&corners, PRINCIPAL, "none");
    for facet in cone.facets() {
        let is_on =
            |ray: &&Vec<BigInt>| ray.iter().zip(facet.normal()).map(|(x, &a)| x * a).sum::<BigInt>() == BigInt::ZERO;
        let ends: Vec<Place> = cone.rays().iter().filter(is_on).map(|ray| place(ray)).collect();
        canvas.line(ends[0], ends[1], 2.2, facet.is_strict() || facet.normal() == [0, 0, 1]);
    }
    let middle = centre(&corners);
    for ray in cone.rays().iter().filter(|ray| ray[0] != BigInt::from(1)) {
        let (x, y) = place(ray);
        let side = if x < middle.0 { (Anchor::End, -8.0) } else { (Anchor::Start, 8.0) };
        let (anchor, shift) =
            if y > -1.0 { (Anchor::Middle, (0.0, 18.0)) } else { (side.0, (side.1, 10.0f64.copysign(y - middle.1))) };
        canvas.label((x + shift.0, y + shift.1), anchor, 14.0, INK, &format!("({})", joined(",", || ray)));
    }
    for weights in marked {
        let (x, y) = place(weights.as_slice());
        canvas.dot((x, y), 5.0, ACCENT);
        canvas.label((x + 8.0, y - 9.0), Anchor::Start, 14.0, ACCENT, &weights.to_string());
    }
    Ok(canvas.finish())
}

/// The cones of a fan inside the triangle of weights, numbered from 1 in the order of [`Fan::cones`].
///
/// # Errors
/// [`Error::Undefined`] unless there are three variables.
pub fn fan(fan: &Fan) -> Result<String, Error> {
    let mut canvas = chamber(fan.cones().first().map_or(3, |cone| cone.weights().variable_count()))?;
    let outlines: Vec<Vec<Place>> = fan.cones().iter().map(|cone| outline(cone.cone())).collect();
    let mut used = Vec::new();
    for (cone, corners) in fan.cones().iter().zip(&outlines) {
        let fill = if cone.counterexample().is_some() {
            UNSTABLE
        } else if cone.is_principal() {
            PRINCIPAL
        } else {
            PLAIN
        };
        canvas.polygon(corners, fill, INK);
        used.push(fill);
    }
    for (number, corners) in (1..).zip(&outlines) {
        let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
        let area: f64 = edges().map(|(a, b)| a.0 * b.1 - a.1 * b.0).sum();
        let perimeter: f64 = edges().map(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1)).sum();
        let size = (1.5 * area.abs() / perimeter).clamp(2.0, 18.0);
        canvas.label(centre(corners), Anchor::Middle, size, INK, &number.to_string());
    }
    let legend = [(PRINCIPAL, "principal"), (PLAIN, "not principal"), (UNSTABLE, "not always w-stable")];
    for (line, (fill, text)) in (0..).zip(legend.into_iter().filter(|(fill, _)| used.contains(fill))) {
        let y = 24.0 * f64::from(line) - HEIGHT;
        canvas.polygon(&[(0.0, y), (16.0, y), (16.0, y + 16.0), (0.0, y + 16.0)], fill, INK);
        canvas.label((24.0, y + 8.0), Anchor::Start, 14.0, INK, text);
    }
    Ok(canvas.finish())
}
