//! The maps of a resolution, as code and as LaTeX.

use std::fmt::{self, Display};

use num_traits::{One, Signed};
use wstable_core::{Degree, Error};
use wstable_ring::FreeResolution;

use super::macaulay2::end_of_complex;
use super::notation::Notation;
use super::script::{Script, System, check_integers};
use super::stream::joined;

/// The entries of the maps of a resolution, in one notation.
pub struct Entries<'a> {
    resolution: &'a FreeResolution,
    monomials: Vec<String>,
    /// Whether each coefficient is negative, and what stands before a monomial for its size.
    coefficients: Vec<(bool, String)>,
    power: [&'static str; 2],
}

impl<'a> Entries<'a> {
    /// Those of `resolution`.
    pub fn new(resolution: &'a FreeResolution, notation: &Notation) -> Self {
        let monomial = |u| {
            let mut text = String::new();
            notation.push_monomial(&mut text, u);
            text
        };
        let coefficient = |value: &num_bigint::BigInt| match value.magnitude() {
            size if size.is_one() => (value.is_negative(), String::new()),
            size => (value.is_negative(), format!("{size}{}", notation.marks.times)),
        };
        let monomials = resolution.as_ref().monomials.iter().map(monomial).collect();
        let coefficients = resolution.as_ref().coefficients.iter().map(coefficient).collect();
        Self { resolution, monomials, coefficients, power: notation.marks.power }
    }

    /// The nonzero entries in a column of the map from `F_i`, each after its row.
    pub fn column(&self, i: usize, column: usize) -> Vec<(usize, String)> {
        let (map, mut entries) = (&self.resolution.as_ref().maps[i - 1], Vec::<(usize, String)>::new());
        for at in map.column(column) {
            let (row, monomial) = (map.places[at].0 as usize, &self.monomials[map.places[at].1 as usize]);
            let (is_negative, size) = &self.coefficients[map.coefficients[at] as usize];
            match entries.last_mut().filter(|entry| entry.0 == row) {
                Some((_, text)) => text.extend([if *is_negative { " - " } else { " + " }, size, monomial]),
                None => entries.push((row, [if *is_negative { "-" } else { "" }, size, monomial].concat())),
            }
        }
        entries
    }

    /// All entries of that map, row by row.
    pub fn rows(&self, i: usize) -> Vec<Vec<String>> {
        let [height, width] = [i - 1, i].map(|own| self.resolution.degrees(own).len());
        let mut rows = vec![vec![String::from("0"); width]; height];
        (0..width).for_each(|j| self.column(i, j).into_iter().for_each(|(row, entry)| rows[row][j] = entry));
        rows
    }

    /// `F_i` as `S(-2) + S(-3)^3`, with `plus` between the summands, in the order of its basis.
    pub fn module(&self, i: usize, plus: &str) -> String {
        let [open, close] = self.power;
        let summand = |alike: &[Degree]| match (alike[0], alike.len()) {
            (0, _) => "S".into(),
            (degree, 1) => format!("S(-{degree})"),
            (degree, count) => format!("S(-{degree}){open}{count}{close}"),
        };
        let summands = Vec::from_iter(self.resolution.degrees(i).chunk_by(Degree::eq).map(summand));
        if summands.is_empty() { "0".into() } else { summands.join(plus) }
    }

    /// The complex, and then each matrix, as formulas of LaTeX.
    pub fn latex(&self) -> impl Display {
        fmt::from_fn(move |f| {
            write!(f, "${}", self.module(0, ""))?;
            for i in 1..=self.resolution.length() {
                write!(f, " \\stackrel{{d_{{{i}}}}}{{\\longleftarrow}} {}", self.module(i, " \\oplus "))?;
            }
            f.write_str("$")?;
            (1..=self.resolution.length()).try_for_each(|i| {
                let (rows, columns) = (self.rows(i), "c".repeat(self.resolution.degrees(i).len()));
                let rows = joined(" \\\\\n  ", || rows.iter().map(|row| row.join(" & ")));
                write!(f, "\n\n$d_{{{i}}} = \\left(\\begin{{array}}{{{columns}}}\n  {rows}\n\\end{{array}}\\right)$")
            })
        })
    }
}

/// Declares the list `differentials` and the complex `C`, and for Macaulay2 `freeModules`. The script must be
/// [`reserving`](Script::reserving) that name, and the maps homogeneous in any multigrading that it has.
pub fn written_maps<'a>(script: &'a Script<'_>, resolution: &'a FreeResolution) -> Result<impl Display, Error> {
    let (length, entries) = (resolution.length(), Entries::new(resolution, &Notation::of_script(script)));
    check_integers((1..=length).flat_map(|i| resolution.degrees(i)).copied())?;
    let vectors = script.multigrading.map(|multigrading| resolution.multidegrees(multigrading)).transpose()?;
    check_integers(vectors.iter().flatten().flatten().flatten().map(|entry| entry.unsigned_abs()))?;
    Ok(fmt::from_fn(move |f| {
        let (entries, columns) = (&entries, |i: usize| 0..resolution.degrees(i).len());
        if script.system == System::Singular {
            let vector = |i: usize, j: usize| {
                let terms = entries.column(i, j).into_iter().map(|(row, entry)| format!("({entry})*gen({})", row + 1));
                Vec::from_iter(terms).join(" + ")
            };
            let module = |i: usize| format!("\n  module({})", joined(",\n    ", || columns(i).map(|j| vector(i, j))));
            let trivial = ["module(gen(1))", "module(0)"][resolution.degrees(0).len()];
            let modules = joined(",", || (1..=length).map(module).chain((length == 0).then(|| trivial.into())));
            return write!(f, "list differentials = list({modules});\nresolution C = differentials;");
        }
        write!(f, "freeModules = {{R^{}", resolution.degrees(0).len())?;
        for i in 1..=length {
            let twist = |j: usize| match &vectors {
                Some(all) => format!("{{{}}}", joined(", ", || all[i - 1][j].iter().map(|entry| -entry))),
                None => format!("-{}", resolution.degrees(i)[j]),
            };
            write!(f, ",\n  R^{{{}}}", joined(", ", || columns(i).map(twist)))?;
        }
        f.write_str("};\ndifferentials = {")?;
        for i in 1..=length {
            let column =
                |j: usize| entries.column(i, j).into_iter().map(move |(row, own)| format!("({row}, {j}) => {own}"));
            let (comma, all) = (if i > 1 { "," } else { "" }, joined(", ", || columns(i).flat_map(column)));
            write!(f, "{comma}\n  map(freeModules#{}, freeModules#{i}, {{{all}}})", i - 1)?;
        }
        f.write_str(end_of_complex(length))
    }))
}
