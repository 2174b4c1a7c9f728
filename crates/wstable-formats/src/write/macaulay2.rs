//! The statements that only Macaulay2 has a type for.

use std::fmt::{self, Display};

use wstable_combinatorics::CatalanDiagram;
use wstable_core::{Degree, Error};
use wstable_homology::{BettiTable, Resolution};
use wstable_polyhedral::BigInt;

use super::script::check_integers;
use super::stream::joined;
use super::{Script, System};

fn braced<T: Display>(entries: &[T]) -> impl Display {
    fmt::from_fn(move |f| write!(f, "{{{}}}", joined(", ", || entries)))
}

/// Closes the list `differentials`, and declares `C`. Later versions have the type `Complex` in the place of `ChainComplex`.
pub(super) fn end_of_complex(length: usize) -> &'static str {
    match length {
        0 => "};\nC = res freeModules#0;",
        _ => "};\nC = (if instance(chainComplex, Function) then chainComplex else complex) differentials;",
    }
}

impl Script<'_> {
    fn check_macaulay2(&self, what: &str) -> Result<(), Error> {
        match self.system {
            System::Macaulay2 => Ok(()),
            _ => Err(Error::Undefined(format!("{what} can be written only for Macaulay2"))),
        }
    }

    /// Declares `bettiTable`, a `BettiTally`.
    ///
    /// # Errors
    /// [`Error::Undefined`] for any system but Macaulay2.
    pub fn betti_table(&self, table: &BettiTable) -> Result<impl Display, Error> {
        self.check_macaulay2("a Betti table")?;
        let entries = joined(", ", || table.entries().map(|(i, d, count)| format!("({i}, {{{d}}}, {d}) => {count}")));
        Ok(fmt::from_fn(move |f| write!(f, "bettiTable = new BettiTally from {{{entries}}};")))
    }

    /// Declares `catalanMatrix`.
    ///
    /// # Errors
    /// [`Error::Undefined`] for any system but Macaulay2.
    pub fn catalan_diagram(&self, diagram: &CatalanDiagram) -> Result<impl Display, Error> {
        self.check_macaulay2("a Catalan diagram")?;
        Ok(fmt::from_fn(|f| write!(f, "catalanMatrix = matrix {{{}}};", joined(", ", || diagram.rows().map(braced)))))
    }

    /// Declares `coneRays`, a matrix with the rays as its columns, as the package Polyhedra takes them.
    ///
    /// # Errors
    /// [`Error::Undefined`] for any system but Macaulay2.
    pub fn rays(&self, rays: &[Vec<BigInt>]) -> Result<impl Display, Error> {
        self.check_macaulay2("a cone")?;
        Ok(fmt::from_fn(move |f| match rays {
            [] => write!(f, "coneRays = map(ZZ^{}, ZZ^0, 0);", self.variables.count()),
            _ => write!(f, "coneRays = transpose matrix {{{}}};", joined(", ", || rays.iter().map(|ray| braced(ray)))),
        }))
    }

    /// Declares `freeModules`, `differentials`, and the graded chain complex `C` that they make. If a variable may be
    /// called `C`, write the script [`reserving`](Self::reserving) that name.
    ///
    /// # Errors
    /// [`Error::Undefined`] for any system but Macaulay2; or if a degree passes `2^31 - 1`.
    pub fn resolution<'r>(&'r self, resolution: &'r Resolution) -> Result<impl Display, Error> {
        self.check_macaulay2("a resolution")?;
        let (length, grading) = (resolution.length(), &self.grading);
        let degrees =
            move |i| resolution.basis(i).map(|element| grading.degree(&element.multidegree()).unwrap_or(Degree::MAX));
        check_integers((1..=length).flat_map(degrees))?;
        Ok(fmt::from_fn(move |f| {
            write!(f, "freeModules = {{R^{}", resolution.rank(0))?;
            (1..=length).try_for_each(|i| write!(f, ",\n  R^{{-{}}}", joined(", -", || degrees(i))))?;
            f.write_str("};\ndifferentials = {")?;
            for i in 1..=length {
                write!(f, "{}\n  map(freeModules#{}, freeModules#{i}, {{", if i > 1 { "," } else { "" }, i - 1)?;
                let mut before = "";
                resolution.differential(i).try_for_each(|entry| {
                    let (before, sign) =
                        (std::mem::replace(&mut before, ", "), if entry.sign() < 0 { "-" } else { "" });
                    write!(
                        f,
                        "{before}({}, {}) => {sign}{}",
                        entry.row(),
                        entry.column(),
                        self.monomial(entry.monomial())
                    )
                })?;
                f.write_str("})")?;
            }
            f.write_str(end_of_complex(length))
        }))
    }
}
