//! LaTeX. Formulas come between dollar signs; only the Catalan diagram needs a package, `ytableau`.

use std::fmt::{self, Display};

use wstable_combinatorics::{CatalanDiagram, StableIdeal};
use wstable_core::{Degree, Exponent, MonomialList, Variables};
use wstable_groebner::Fan;
use wstable_homology::internal::{betti_rows, full_fraction};
use wstable_homology::{BettiTable, HilbertSeries, PoincareSeries, StanleySpace, StanleySpaces};

use super::listing::{Listing, UNNAMED};
use super::notation::{Marks, Notation};
use super::stream::{joined, write_each};
use crate::read::GREEK;

/// A page holds about this many rows, so a longer Betti table leaves out its empty ones.
const MOST_PLAIN_ROWS: Degree = 40;

/// The Greek letters that LaTeX has beside those of [`GREEK`].
#[rustfmt::skip]
const MORE_GREEK: [(&str, &str); 17] = [
    ("Γ", "Gamma"), ("Δ", "Delta"), ("Θ", "Theta"), ("Λ", "Lambda"), ("Ξ", "Xi"), ("Π", "Pi"), ("Σ", "Sigma"),
    ("Υ", "Upsilon"), ("Φ", "Phi"), ("Ψ", "Psi"), ("Ω", "Omega"),
    ("ϵ", "varepsilon"), ("ϑ", "vartheta"), ("ϖ", "varpi"), ("ϱ", "varrho"), ("ς", "varsigma"), ("ϕ", "varphi"),
];

/// The Greek letters that it writes as Latin ones, and those.
const LOOKALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

/// A Greek letter, which may be spelled out.
fn greek(text: &str) -> Option<String> {
    let own = GREEK.iter().find(|(letter, spelled)| text == *letter || text == *spelled);
    let (letter, spelled) =
        own.or(MORE_GREEK.iter().find(|(letter, _)| text == *letter)).copied().unwrap_or((text, ""));
    let mut lookalikes = LOOKALIKES[0].chars().zip(LOOKALIKES[1].chars());
    match lookalikes.find(|&(greek, _)| letter.chars().eq([greek])) {
        Some((_, latin)) => Some(format!("\\mathrm{{{latin}}}")),
        None => (!spelled.is_empty()).then(|| format!("{{\\{spelled}}}")),
    }
}

/// Names have only letters, digits and one subscript, so none can smuggle in a command.
fn word(text: &str) -> String {
    let letter = |letter: char| match letter {
        _ if letter.is_ascii() => letter.into(),
        _ => greek(&letter.to_string()).unwrap_or_else(|| format!("\\mbox{{{letter}}}")),
    };
    match greek(text) {
        Some(letter) => letter,
        None if text.len() == 1 || !text.starts_with(char::is_alphabetic) => text.into(),
        None => format!("\\mathit{{{}}}", String::from_iter(text.chars().map(letter))),
    }
}

const MARKS: Marks = Marks { power: ["^{", "}"], times: "", ideal: ["\\langle ", " \\rangle"], zero: "0" };

impl Notation {
    /// That of LaTeX, inside a formula.
    pub fn latex(variables: &Variables) -> Self {
        let name = |name: &String| match name.split_once('_') {
            Some((stem, subscript)) => format!("{}_{{{}}}", word(stem), word(subscript.trim_matches(['(', ')']))),
            None => word(name),
        };
        Self { names: variables.names().iter().map(name).collect(), marks: &MARKS }
    }

    fn monomial(&self, u: &[Exponent]) -> String {
        let mut text = String::new();
        self.push_monomial(&mut text, u);
        text
    }

    fn list(&self, list: &MonomialList) -> String {
        joined(", ", || list.iter().map(|u| self.monomial(u))).to_string()
    }

    /// The direct sum of the spaces that `spaces` makes, as a formula of LaTeX.
    pub fn direct_sum<I: Iterator<Item = StanleySpace>>(self, spaces: impl Fn() -> I) -> impl Display {
        fmt::from_fn(move |f| {
            let summand = |space: StanleySpace| {
                let free = joined(", ", || space.free().iter().filter_map(|&position| self.names.get(position)));
                let (monomial, free) = (self.monomial(space.monomial()), free.to_string());
                if free.is_empty() { format!("{monomial} \\cdot K") } else { format!("{monomial} \\cdot K[{free}]") }
            };
            let zero = if spaces().next().is_none() { "0" } else { "" };
            write!(f, "${zero}{}$", joined(" \\oplus ", || spaces().map(summand)))
        })
    }
}

/// A sum as our types display it, with its powers in braces and no signs of multiplication.
fn formula(plain: impl Display) -> String {
    let plain = plain.to_string();
    let mut pieces = plain.split('^');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (power, rest) = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
        text.extend(["^{", power, "}", rest]);
    }
    text.replace('*', "")
}

/// The ideal, by its minimal generators.
pub fn ideal(variables: &Variables, ideal: &StableIdeal) -> impl Display {
    listing(Notation::latex(variables), Listing::Stable(ideal))
}

impl Listing<'_> {
    /// The ideal as a formula of LaTeX, between dollar signs.
    pub fn latex(self, variables: &Variables) -> impl Display {
        let mut names = Notation::latex(variables);
        names.names.resize(self.variable_count(), UNNAMED.into());
        listing(names, self)
    }
}

fn listing(names: Notation, ideal: Listing<'_>) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_str(if ideal.as_constant() == Some(false) { "$\\langle 0" } else { "$\\langle " })?;
        write_each(f, ideal, ", ", |text, u| names.push_monomial(text, u))?;
        f.write_str(" \\rangle$")
    })
}

/// A set of monomials, such as the Borel generators.
pub fn monomials(variables: &Variables, monomials: &MonomialList) -> impl Display {
    format!("$\\{{{}\\}}$", Notation::latex(variables).list(monomials))
}

/// The Stanley decomposition of the quotient, as a direct sum.
pub fn stanley_decomposition(variables: &Variables, ideal: &StableIdeal) -> impl Display {
    Notation::latex(variables).direct_sum(|| StanleySpaces::of_stable(ideal))
}

/// The Hilbert series over its full denominator.
pub fn hilbert_series(series: &HilbertSeries) -> impl Display {
    let fraction = full_fraction(series);
    let factor =
        |(factor, power): &(_, usize)| if *power == 1 { format!("({factor})") } else { format!("({factor})^{power}") };
    match fraction.denominator() {
        [] => format!("${}$", formula(series.numerator())),
        factors => format!(
            "$\\frac{{{}}}{{{}}}$",
            formula(series.numerator()),
            formula(joined("", || factors.iter().map(factor)))
        ),
    }
}

/// The Poincaré series.
pub fn poincare_series(series: PoincareSeries<'_>) -> impl Display {
    format!("${}$", formula(series))
}

/// The Betti table, as an array in Macaulay2's layout.
pub fn betti_table(table: &BettiTable) -> impl Display {
    fmt::from_fn(|f| {
        let totals = table.totals();
        writeln!(f, "$\\begin{{array}}{{r|{}}}", "r".repeat(totals.len()))?;
        (0..totals.len()).try_for_each(|i| write!(f, " & {i}"))?;
        f.write_str(" \\\\ \\hline\n\\mbox{total}")?;
        totals.iter().try_for_each(|total| write!(f, " & {total}"))?;
        for row in betti_rows(table, MOST_PLAIN_ROWS) {
            let Some(row) = row else {
                f.write_str(" \\\\\n\\vdots")?;
                continue;
            };
            write!(f, " \\\\\n{row}")?;
            (0..totals.len()).try_for_each(|i| match table.get(i, row + i as Degree) {
                Some(count) => write!(f, " & {count}"),
                None => f.write_str(" & \\cdot"),
            })?;
        }
        f.write_str("\n\\end{array}$")
    })
}

/// The Catalan diagram as a `ytableau`, with the degrees beside it and the rows of generators in bold.
pub fn catalan_diagram(diagram: &CatalanDiagram) -> impl Display {
    fmt::from_fn(|f| {
        f.write_str("\\begin{ytableau}")?;
        for (degree, row) in diagram.rows().enumerate() {
            write!(f, "{}\n\\none[{degree}]", if degree > 0 { " \\\\" } else { "" })?;
            row[..diagram.row_length(degree)].iter().try_for_each(|count| match degree < diagram.degree() {
                true => write!(f, " & {count}"),
                false => write!(f, " & \\mathbf{{{count}}}"),
            })?;
        }
        f.write_str("\n\\end{ytableau}")
    })
}

/// A table with a row for each cone. A dagger marks those on which the ideal is not always w-stable.
pub fn fan(variables: &Variables, fan: &Fan) -> impl Display {
    let names = Notation::latex(variables);
    fmt::from_fn(move |f| {
        f.write_str(
            "\\begin{tabular}{rllll}\n & $w$ & $I$ & $\\mathrm{Bgens}(I)$ & $\\mathrm{Bgens}_w(I)$ \\\\ \\hline\n",
        )?;
        for (number, cone) in (1..).zip(fan.cones()) {
            let set = |list: Option<&MonomialList>| {
                list.map_or("---".into(), |list| format!("$\\{{{}\\}}$", names.list(list)))
            };
            writeln!(
                f,
                "{number}{} & ${}$ & $({})$ & {} & {} \\\\",
                if cone.counterexample().is_some() { "$^\\dagger$" } else { "" },
                cone.weights(),
                names.list(cone.generators()),
                set(cone.classical_borel_generators()),
                set(cone.is_w_stable().then(|| cone.borel_generators())),
            )?;
        }
        f.write_str("\\end{tabular}")
    })
}
