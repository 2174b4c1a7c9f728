//! The few shapes that the pictures are made of, on a page that grows to hold them.

use std::fmt::Write;

use wstable_core::{Exponent, Variables};

use crate::write::stream::joined;

/// A place on the page, in pixels to the right and down.
pub(super) type Place = (f64, f64);

pub(super) const INK: &str = "#22303c";
pub(super) const ACCENT: &str = "#c8372d";
const MARGIN: f64 = 16.0;

/// Where a label stands relative to its place.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    corners: Option<(Place, Place)>,
}

impl Canvas {
    fn cover(&mut self, (x, y): Place) {
        let (low, high) = self.corners.unwrap_or(((x, y), (x, y)));
        self.corners = Some(((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
    }

    fn add(&mut self, element: std::fmt::Arguments<'_>) {
        writeln!(self.body, "{element}").expect("a string takes any text");
    }

    /// The lower left corner of all that is drawn so far.
    pub(super) fn lower_left(&self) -> Place {
        self.corners.map_or((0.0, 0.0), |(low, high)| (low.0, high.1))
    }

    pub(super) fn polygon(&mut self, corners: &[Place], fill: &str, stroke: &str) {
        corners.iter().for_each(|&corner| self.cover(corner));
        let points = joined(" ", || corners.iter().map(|(x, y)| format!("{x:.1},{y:.1}")));
        self.add(format_args!(r#"<polygon points="{points}" fill="{fill}" stroke="{stroke}" stroke-width="0.7"/>"#));
    }

    pub(super) fn line(&mut self, from: Place, to: Place, width: f64, dashed: bool) {
        [from, to].into_iter().for_each(|end| self.cover(end));
        let ((x1, y1), (x2, y2), dashes) = (from, to, if dashed { r#" stroke-dasharray="7 6""# } else { "" });
        self.add(format_args!(
            r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" stroke="{INK}" stroke-width="{width}"{dashes}/>"#
        ));
    }

    pub(super) fn dot(&mut self, (x, y): Place, radius: f64, fill: &str) {
        self.cover((x, y));
        self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="white"/>"#));
    }

    /// Writes `text` over a pale outline of itself, so that it can be read on any shape.
    pub(super) fn label(&mut self, (x, y): Place, anchor: Anchor, size: f64, color: &str, text: &str) {
        let width = 0.6 * size * text.chars().count() as f64;
        let (name, left) = match anchor {
            Anchor::Start => ("start", x),
            Anchor::Middle => ("middle", x - width / 2.0),
            Anchor::End => ("end", x - width),
        };
        self.cover((left, y - size / 2.0));
        self.cover((left + width, y + size / 2.0));
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let common = format!(r#"x="{x:.1}" y="{:.1}" font-size="{size:.1}" text-anchor="{name}""#, y + 0.35 * size);
        self.add(format_args!(
            r#"<text {common} stroke="white" stroke-width="{:.1}" opacity="0.85" aria-hidden="true">{text}</text>"#,
            size / 4.0
        ));
        self.add(format_args!(r#"<text {common} fill="{color}">{text}</text>"#));
    }

    /// Puts what `draw` adds into a group of this class.
    pub(super) fn group(&mut self, class: &str, draw: impl FnOnce(&mut Self)) {
        self.add(format_args!(r#"<g class="{class}">"#));
        draw(self);
        self.add(format_args!("</g>"));
    }

    pub(super) fn finish(self) -> String {
        let (low, high) = self.corners.unwrap_or_default();
        let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
        let (width, height) = (high.0 - x + MARGIN, high.1 - y + MARGIN);
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             font-family=\"sans-serif\" stroke-linejoin=\"round\">\n\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" {size} fill=\"white\"/>\n{}</svg>",
            self.body
        )
    }
}

/// `x²y`, with raised exponents.
pub(super) fn monomial_label(variables: &Variables, u: &[Exponent]) -> String {
    let raise = |digit: char| crate::read::RAISED_DIGITS.chars().nth(digit.to_digit(10)? as usize);
    let factor = |factor: &str| match factor.split_once('^') {
        Some((name, power)) => name.chars().chain(power.chars().filter_map(raise)).collect(),
        None => factor.to_owned(),
    };
    let separator = if variables.names().iter().all(|name| name.chars().count() == 1) { "" } else { " " };
    variables.display(u).to_string().split('*').map(factor).collect::<Vec<String>>().join(separator)
}
