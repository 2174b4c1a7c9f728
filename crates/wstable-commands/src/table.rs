//! The table of commands. The program's arguments and the page's form are built from it.

use wstable::Need::{self, Homogeneous, Monomials, StandardHomogeneous, StronglyStable};

use crate::commands::*;
use crate::format::Format::{self, Dot, Json, Latex, M2, Singular, Svg, Text};
use crate::options::*;
use crate::row::Takes::{Any, Nothing, One, Two, Written};
use crate::row::{Form, Row};

const PLAIN: &[Format] = &[Text, Json];
const IDEAL: &[Format] = &[Text, Json, M2, Singular, Latex, Svg];
const SERIES: &[Format] = &[Text, Json, M2, Singular, Latex];
const NUMBERS: &[Format] = &[Text, Json, M2, Latex];
const GRAPH: &[Format] = &[Text, Json, Dot];

/// The commands, by subject.
pub const TABLE: &[(&str, &[Row])] = &[
    ("Polynomial and monomial ideals", OF_ANY_IDEAL),
    ("Monomial ideals", OF_MONOMIAL_IDEALS),
    ("Stability and weights", ON_STABILITY),
    ("Hilbert schemes", ON_HILBERT_SCHEMES),
];

const OF_ANY_IDEAL: &[Row] = &[
    Row::new("summary", "Summary", Any(summary::summary), &[Text, Json, M2, Latex, Svg])
        .help("The main facts about a monomial or homogeneous ideal, on one screen")
        .examples("-w 3,2,1 --closure 'x*y*z^2'")
        .options(&[NO_GIN]),
    Row::new("betti", "Betti table", One(Homogeneous, betti::betti), NUMBERS)
        .help("The graded Betti numbers of the quotient by a monomial or homogeneous ideal")
        .examples("'b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c'")
        .options(&[ROWS, LENGTH, MULTIGRADED, ALL_CHARACTERISTICS, STORE, TABLE_PART])
        .unless(&[
            (|o| o.table_part.is_some(), Form(One(Homogeneous, betti::part), PLAIN)),
            (|o| o.all_characteristics, Form(One(Monomials, betti::monomial_betti), PLAIN)),
            (|o| o.multigraded, Form(One(Homogeneous, betti::fine_betti), PLAIN)),
            (|o| o.rows.is_some() || o.length.is_some(), Form(One(Homogeneous, betti::betti), PLAIN)),
        ]),
    Row::new("resolution", "Resolution", One(Homogeneous, resolution::resolution), SERIES)
        .help("The minimal free resolution of that quotient, with its maps")
        .examples("'b^2 - a*c, b*c - a*d, c^2 - b*d'\n'x^2, x*y, y^3' --format m2")
        .options(&[MAPS]),
    Row::new("depth", "Depth", One(Homogeneous, betti::depth), PLAIN)
        .help("The depth and the projective dimension of that quotient, often without its table")
        .examples("'a*b, b*c, c*d, d*a'"),
    Row::new("regularity", "Regularity", One(Homogeneous, betti::regularity), PLAIN)
        .help("The regularity of that quotient, often without its table")
        .examples("'a*b, b*c, c*d, d*e, e*a'"),
    Row::new("hilbert", "Hilbert series", One(Homogeneous, hilbert::hilbert), SERIES)
        .help("The Hilbert series, function and polynomial of the quotient by a monomial or homogeneous ideal")
        .examples("--closure 'y^2*z' --values 5")
        .options(&[VALUES, ALL_FORMS]),
    Row::new("poincare", "Poincaré series", One(Homogeneous, betti::poincare), SERIES)
        .help("The graded Poincaré series of that quotient, without its constant")
        .examples("-w 3,2,1 --closure 'x*y*z^2'"),
    Row::new("gin", "Generic initial ideal", One(Need::Gin, initial::gin), IDEAL)
        .help("The generic initial ideal of any ideal, and whether it is w-stable")
        .examples("'y^2 - x*z, x^2*z - y*z^2'")
        .options(&[ORDER, GRADED]),
    Row::new("initial", "Initial ideal", One(Need::InitialIdeal, initial::initial), IDEAL)
        .help("The initial ideal of any ideal")
        .examples("--order lex 'y^2 - x*z, x^2*z - y*z^2'")
        .options(&[ORDER]),
    Row::new("groebner", "Gröbner basis", One(Need::InitialIdeal, groebner::groebner), SERIES)
        .help("The reduced Gröbner basis of any ideal")
        .examples("'x^2 - y*z, 2*x*y - 3*z^2'")
        .options(&[ORDER]),
    Row::new("lefschetz", "Lefschetz properties", One(StandardHomogeneous, lefschetz::lefschetz), PLAIN)
        .help("The weak and strong Lefschetz properties of an Artinian homogeneous ideal, and the maps that fail")
        .examples("'x^3, y^3, z^3, x*y*z'"),
    Row::new("lex", "Lex ideal", One(StandardHomogeneous, lex::of_ideal), IDEAL)
        .help("The lex ideal with the Hilbert function of an ideal, or with a given function or polynomial")
        .examples("-n 3 'x^2, x*y, y^2'\n-n 4 --hilbert-polynomial '3*t+1'\n--hilbert-function 1,3,4,2")
        .options(&[TEST, LEX_POLYNOMIAL, LEX_FUNCTION])
        .unless(&[
            (|o| o.family.hilbert_polynomial.is_some(), Form(Nothing(lex::of_polynomial), IDEAL)),
            (|o| o.family.hilbert_function.is_some(), Form(Nothing(lex::of_function), IDEAL)),
            (|o| o.test, Form(One(Monomials, lex::test), PLAIN)),
        ]),
    Row::new("power", "Power", Any(arithmetic::power), IDEAL)
        .help("A power of any ideal, or a symbolic power of a monomial ideal")
        .examples("-k 2 'x - y, z'\n-k 2 --symbolic --from edges '{{1,2},{2,3},{1,3}}'")
        .options(&[EXPONENT, SYMBOLIC, MINIMAL_PRIMES])
        .requiring(&["k"]),
    Row::new("product", "Product", Two(None, arithmetic::product), IDEAL)
        .help("The product of two ideals")
        .examples("-w 2,1 --closure y y"),
    Row::new("sum", "Sum", Two(None, arithmetic::sum), IDEAL)
        .help("The sum of two ideals")
        .examples("'x*y' 'y^2 - z^2'"),
    Row::new("show", "What was read", Any(show::show), SERIES)
        .help("The ring and the generators as they were understood, in any system's notation")
        .examples("'R = ZZ/7[a..d]; I = minors(2, matrix{{a,b,c},{b,c,d}})' --format singular"),
];

const OF_MONOMIAL_IDEALS: &[Row] = &[
    Row::new("primes", "Associated primes", One(Monomials, primes::primes), &[Text, Json, M2, Singular])
        .help("The associated and minimal primes of a monomial ideal")
        .examples("'x*y, y*z, x*z'"),
    Row::new("decompose", "Components", One(Monomials, decompose::decompose), SERIES)
        .help("The irreducible or primary components of a monomial ideal")
        .examples("'x^2*y, y^2, x*z^3'")
        .options(&[PRIMARY]),
    Row::new("radical", "Radical", One(Monomials, ideals::radical), IDEAL)
        .help("The radical of a monomial ideal")
        .examples("'x^2*y, y^2, x*z^3'"),
    Row::new("dual", "Alexander dual", One(Monomials, ideals::dual), IDEAL)
        .help("The Alexander dual of a monomial ideal")
        .examples("'x^2*y, y^2, x*z^3'")
        .options(&[BOUND]),
    Row::new("saturate", "Saturation", One(Monomials, ideals::saturate), IDEAL)
        .help("The saturation of a monomial ideal by the ideal of all variables")
        .examples("--closure 'x*y*z^2'"),
    Row::new("intersect", "Intersection", Two(Some(Monomials), ideals::intersect), IDEAL)
        .help("The intersection of two monomial ideals")
        .examples("'x, y' 'y, z'"),
    Row::new("stanley", "Stanley decomposition", One(Monomials, diagrams::stanley), &[Text, Json, Latex])
        .help("A Stanley decomposition of the quotient by a monomial ideal")
        .examples("-w 3,2,1 --closure 'x*y*z^2'"),
];

const ON_STABILITY: &[Row] = &[
    Row::new("closure", "Generators of the closure", One(Monomials, ideals::closure), IDEAL)
        .help("The minimal generators of the smallest w-stable ideal that contains some monomials")
        .examples("-w 3,2,1 'x*y*z^2'")
        .options(&[COUNT])
        .unless(&[(|o| o.count, Form(One(Monomials, ideals::count), PLAIN))]),
    Row::new("borel-gens", "Borel generators", One(Need::WStable, weights::borel_generators), IDEAL)
        .help("The weighted Borel generators of a w-stable ideal")
        .examples("-w 2,1 'x^2, x*y^2, y^4'"),
    Row::new("is-stable", "Is it stable?", One(Monomials, ideals::is_stable), PLAIN)
        .help("Whether an ideal is w-stable (strongly stable, without -w), with a witness if not")
        .examples("-w 2,1 'x, y^2'")
        .options(&[ELIAHOU_KERVAIRE]),
    Row::new("tree", "Tree", One(StronglyStable, diagrams::tree), GRAPH)
        .help("The tree of a strongly stable ideal, or of one monomial to a given depth")
        .examples("-w 4,2,1 --closure 'y^2*z'")
        .options(&[DEPTH])
        .unless(&[(|o| o.depth.is_some(), Form(Written(diagrams::tree), GRAPH))]),
    Row::new("catalan", "Catalan diagram", Written(diagrams::catalan), NUMBERS)
        .help("The weighted Catalan diagram of one monomial")
        .examples("-w 3,2,1 'x*y^3*z^2'"),
    Row::new("cone", "Principal region", One(StronglyStable, cone::cone), &[Text, Json, M2, Svg])
        .help("The weights for which a strongly stable ideal is principal, or a proof that there are none")
        .examples("'x^3, x^2*y, x*y^3, x*y^2*z'"),
    Row::new("compress", "Best weights", One(StronglyStable, weights::compress), IDEAL)
        .help("The weights that give a strongly stable ideal the fewest Borel generators")
        .examples("'x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4'")
        .options(&[TIME_LIMIT]),
    Row::new("corner-cut", "Is it a corner cut?", One(Monomials, weights::corner_cut), PLAIN)
        .help("Whether a hyperplane cuts off the standard monomials of an Artinian ideal")
        .examples("'x^2, x*y, y^3'"),
    Row::new("fan", "Gröbner fan", Nothing(fan::fan), &[Text, Json, Latex, Svg])
        .help("The Gröbner fan of generic equations or points, and whether its initial ideals are w-stable")
        .examples("--degrees 2,2,2")
        .options(&[DEGREES, POINTS, GFAN])
        .sharing(OF_DRAWS)
        .requiring(&["degrees", "points", "gfan"]),
];

const ON_HILBERT_SCHEMES: &[Row] = &[
    Row::new("enumerate", "Borel-fixed points", Nothing(enumerate::enumerate), SERIES)
        .help("All w-stable ideals with a given Hilbert polynomial, function or colength, one on each line")
        .examples("-n 4 --hilbert-polynomial '3*t+1'")
        .options(&[FAMILY_POLYNOMIAL, COLENGTH, FUNCTION, MAX_DEGREE, NONDEGENERATE, PART, LIST, FAMILY_COUNT])
        .requiring(&["hilbert_polynomial", "colength", "hilbert_function"])
        .unless(&[
            (|o| o.count, Form(Nothing(enumerate::enumerate), PLAIN)),
            (|o| o.list, Form(Nothing(enumerate::enumerate), &[M2, Singular])),
        ]),
    Row::new("graph", "Borel graph", Nothing(scheme::graph), GRAPH)
        .help("The Borel graph of a Hilbert polynomial, with the tangent dimension at each ideal")
        .examples("-n 4 --hilbert-polynomial '5*t-2' --format dot")
        .options(&[POLYNOMIAL])
        .requiring(&["hilbert_polynomial"]),
    Row::new("tangent", "Tangent space", One(Monomials, scheme::tangent), PLAIN)
        .help("The dimension of the tangent space of the Hilbert scheme at a monomial ideal")
        .examples("-n 4 'x_1^2, x_1*x_2, x_2^2'"),
    Row::new("segment", "Is it a segment?", One(StronglyStable, scheme::segment), PLAIN)
        .help("Weights that make a strongly stable ideal a segment, or a proof that there are none")
        .examples("--kind reg 'x^2, x*y, y^3'")
        .options(&[KIND]),
];

/// The row of the command with this name.
pub fn row(name: &str) -> Option<&'static Row> {
    TABLE.iter().flat_map(|(_, rows)| *rows).find(|row| row.name == name)
}

/// The table as JSON, for the front ends that are not written in Rust.
pub fn table_json() -> String {
    let rows = TABLE.iter().flat_map(|(subject, rows)| rows.iter().map(|row| row.json(subject)));
    serde_json::json!({ "commands": Vec::from_iter(rows) }).to_string()
}
