//! The options of all commands, as the parameters that set their values.

use wstable::{
    Characteristic, Degree, Error, Object, Refusal, SegmentKind, TermOrder, Variables, read_grading,
    read_hilbert_function, read_hilbert_polynomial, read_multigrading, read_variables, read_weights,
};

use crate::parameter::Kind::{Choice, Directory, File, Formula, Part, Seconds, Switch, Text, Whole, Wholes};
use crate::parameter::{INPUT, Parameter, expected, part, seconds, whole, wholes};

fn on(switch: &mut bool) -> Result<(), Refusal> {
    *switch = true;
    Ok(())
}

fn set<T>(option: &mut Option<T>, value: Result<T, impl Into<Refusal>>) -> Result<(), Refusal> {
    *option = Some(value.map_err(Into::into)?);
    Ok(())
}

fn order(name: &str) -> Result<TermOrder, Error> {
    match name {
        "revlex" | "grevlex" | "degrevlex" => Ok(TermOrder::revlex()),
        "lex" => Ok(TermOrder::lex()),
        _ => Err(expected("revlex or lex")),
    }
}

fn segment_kind(name: &str) -> Result<SegmentKind, Error> {
    match name {
        "gen" => Ok(SegmentKind::Gen),
        "reg" => Ok(SegmentKind::Reg),
        "hilb" => Ok(SegmentKind::Hilb),
        _ => Err(expected("gen, reg or hilb")),
    }
}

/// The names of the objects, in the order of `OBJECTS`.
const OBJECT_NAMES: [&str; 6] = ["edges", "binomial-edges", "facets", "toric", "points", "apolar"];
const OBJECTS: [Object; 6] =
    [Object::Edges, Object::BinomialEdges, Object::Facets, Object::Toric, Object::Points, Object::Apolar];

fn object(name: &str) -> Result<Object, Error> {
    let position = OBJECT_NAMES.iter().position(|own| *own == name);
    position.map(|position| OBJECTS[position]).ok_or_else(|| expected(&format!("one of {}", OBJECT_NAMES.join(", "))))
}

pub(crate) fn object_name(object: Object) -> &'static str {
    OBJECTS.iter().position(|&own| own == object).map_or("", |position| OBJECT_NAMES[position])
}

/// What the commands that read ideals share.
pub(crate) const OF_IDEALS: &[Parameter] =
    &[FROM, MULTIPLICITIES, CONTRACT, CLOSURE, IDEAL, PROVE, SEED, WEIGHTS, GRADING, CHARACTERISTIC, VARIABLES, N];

/// What those share that take a ring alone.
pub(crate) const OF_RINGS: &[Parameter] = &[PROVE, WEIGHTS, GRADING, CHARACTERISTIC, VARIABLES, N];

/// What a generic family takes.
pub(crate) const OF_DRAWS: &[Parameter] = &[PROVE, SEED, VARIABLES, N];

/// All that sets a [`Given`].
pub(crate) const SETTINGS: &[Parameter] =
    &[VARIABLES, NAMES, N, WEIGHTS, GRADING, CHARACTERISTIC, ORDER, IDEAL, SEED, FROM, MULTIPLICITIES, CONTRACT];

const FROM: Parameter = Parameter::new("from", "Build the ideal from", Choice(&OBJECT_NAMES), "KIND")
    .help("The input is no ideal, but a graph, facets, exponent vectors, points or forms to build one from")
    .sets(|o, text, _| set(&mut o.given.from, object(text)));

const MULTIPLICITIES: Parameter = Parameter::new("multiplicities", "Multiplicities of the points", Wholes, "2,1,1")
    .help("With points: the order to which the forms vanish at each [default: all ones]")
    .sets(|o, text, _| set(&mut o.given.multiplicities, wholes(text)));

const CONTRACT: Parameter = Parameter::new("contract", "Apolar by contraction", Switch, "")
    .help("For an apolar ideal: the variables act by contraction, and not by differentiation")
    .sets(|o, _, _| on(&mut o.given.contract));

const CLOSURE: Parameter = Parameter::new("closure", "Take the closure", Switch, "")
    .help("Work with the smallest w-stable ideal that contains the monomials")
    .sets(|o, _, _| on(&mut o.closure))
    .short('c');

const IDEAL: Parameter = Parameter::new("ideal", "Which ideal", Text, "NAME")
    .help("Which ideal of a script or session is meant")
    .sets(|o, text, _| set(&mut o.given.ideal_name, Ok::<_, Error>(text.into())));

const PROVE: Parameter = Parameter::new("prove", "Prove it", Switch, "")
    .help("Give an exact answer, whatever its proof takes within the limits, or else none")
    .sets(|o, _, _| on(&mut o.prove));

const SEED: Parameter = Parameter::new("seed", "Seed", Whole, "N")
    .help("The seed of any random draws")
    .sets(|o, text, _| Ok(whole(text).map(|seed| o.given.seed = seed)?))
    .by_default("0");

const WEIGHTS: Parameter = Parameter::new("weights", "Weights", Text, "3,2,1")
    .help("The weights, which must not increase [default: all ones]")
    .sets(|o, text, _| set(&mut o.given.weights, read_weights(text)))
    .short('w');

const GRADING: Parameter = Parameter::new("grading", "Degrees", Text, "1,1,1")
    .help("The degrees of the variables: numbers, or vectors like (1,0),(0,1) [default: as declared, else the weights]")
    .sets(|o, text, _| match read_multigrading(text)? {
        Some(vectors) => set(&mut o.given.multigrading, Ok::<_, Error>(vectors)),
        None => set(&mut o.given.grading, read_grading(text)),
    });

const CHARACTERISTIC: Parameter = Parameter::new("characteristic", "Characteristic", Whole, "P")
    .help("0 or a prime [default: as declared, else 0]")
    .sets(|o, text, _| set(&mut o.given.characteristic, whole(text).and_then(Characteristic::new)));

const VARIABLES: Parameter = Parameter::new("variables", "Variables", Text, "NAMES")
    .help("The variables, largest first, as x,y,z or x_1..x_6 [default: as declared, else inferred]")
    .sets(|o, text, _| set(&mut o.given.variables, read_variables(text)));

/// The variables of a ring that a host holds, one on each line, and taken as they are written. No user types it.
const NAMES: Parameter =
    Parameter::new("names", "", Text, "").sets(|o, text, _| set(&mut o.given.variables, Variables::new(text.lines())));

const N: Parameter = Parameter::new("n", "Number of variables", Whole, "N")
    .help("The number of variables")
    .sets(|o, text, _| set(&mut o.given.variable_count, whole(text)))
    .short('n');

pub(crate) const ORDER: Parameter = Parameter::new("order", "Order", Choice(&["revlex", "lex"]), "ORDER")
    .help("The term order, after the weighted degree if there is -w [default: as declared, else revlex]")
    .sets(|o, text, _| set(&mut o.given.order, order(text)));

pub(crate) const GRADED: Parameter = Parameter::new("graded", "Keep the degrees", Switch, "")
    .help("Send each variable to a generic polynomial of its own degree, and not to a linear form")
    .sets(|o, _, _| on(&mut o.graded));

pub(crate) const MULTIGRADED: Parameter = Parameter::new("multigraded", "By multidegree", Switch, "")
    .help("Also give the numbers by multidegree: in the multigrading, or else in the finest grading of the ideal")
    .sets(|o, _, _| on(&mut o.multigraded));

pub(crate) const ALL_CHARACTERISTICS: Parameter =
    Parameter::new("all_characteristics", "In all characteristics", Switch, "")
        .help("Also give the characteristics in which the table of a monomial ideal differs, and the tables there")
        .sets(|o, _, _| on(&mut o.all_characteristics));

pub(crate) const ROWS: Parameter = Parameter::new("rows", "Last row", Whole, "K")
    .help("Only the rows up to K, by only the work that they need")
    .sets(|o, text, _| set(&mut o.rows, whole::<u64>(text).map(Degree::from)))
    .excluding(&["multigraded"]);

pub(crate) const LENGTH: Parameter = Parameter::new("length", "Last column", Whole, "L")
    .help("Only the columns up to L, by only the work that they need")
    .sets(|o, text, _| set(&mut o.length, whole(text)))
    .excluding(&["multigraded"]);

pub(crate) const STORE: Parameter = Parameter::new("store", "Store", Directory, "DIR")
    .help("Keep each finished block in this directory, and do none again that it has")
    .sets(|o, text, _| set(&mut o.store, if text.is_empty() { Err(expected("a directory")) } else { Ok(text.into()) }))
    .excluding(&["multigraded", "all_characteristics"]);

pub(crate) const TABLE_PART: Parameter = Parameter::new("part", "Part", Part, "K/N")
    .help("With --store: only add the K-th of N shares of the blocks, and print no table")
    .sets(|o, text, _| set(&mut o.table_part, part(text)))
    .excluding(&["multigraded", "all_characteristics"]);

pub(crate) const MAPS: Parameter = Parameter::new("length", "Last map", Whole, "L")
    .help("Only the first L maps, by only the work that they need")
    .sets(|o, text, _| set(&mut o.length, whole(text)));

pub(crate) const NO_GIN: Parameter = Parameter::new("no_gin", "Without the gin", Switch, "")
    .help("Leave out the gin, which can take far longer than the rest")
    .sets(|o, _, _| on(&mut o.no_gin));

pub(crate) const EXPONENT: Parameter = Parameter::new("k", "Exponent", Whole, "K")
    .help("The exponent")
    .sets(|o, text, _| set(&mut o.exponent, whole(text)))
    .short('k');

pub(crate) const SYMBOLIC: Parameter = Parameter::new("symbolic", "Symbolic", Switch, "")
    .help("The symbolic power of a monomial ideal, by its associated primes")
    .sets(|o, _, _| on(&mut o.symbolic));

pub(crate) const MINIMAL_PRIMES: Parameter =
    Parameter::new("minimal_primes", "Symbolic, by minimal primes", Switch, "")
        .help("The symbolic power by the minimal primes alone")
        .sets(|o, _, _| on(&mut o.minimal_primes));

pub(crate) const VALUES: Parameter = Parameter::new("values", "Values up to degree", Whole, "D")
    .help("Also give the Hilbert function in the degrees 0 to D")
    .sets(|o, text, _| set(&mut o.values, whole(text)));

pub(crate) const ALL_FORMS: Parameter = Parameter::new("all_forms", "All forms", Switch, "")
    .help("Give the series in lowest terms and by Stanley pieces, however long they are")
    .sets(|o, _, _| on(&mut o.all_forms));

pub(crate) const TEST: Parameter = Parameter::new("test", "Only test", Switch, "")
    .help("Only test whether a monomial ideal is a lex segment ideal")
    .sets(|o, _, _| on(&mut o.test));

pub(crate) const POLYNOMIAL: Parameter = Parameter::new("hilbert_polynomial", "Hilbert polynomial", Formula, "P")
    .help("The Hilbert polynomial, in t")
    .sets(|o, text, budget| set(&mut o.family.hilbert_polynomial, read_hilbert_polynomial(text, budget)));

pub(crate) const FUNCTION: Parameter = Parameter::new("hilbert_function", "Hilbert function", Formula, "1,3,4,2")
    .help("The ideals with these values from degree 0. The rest are 0, or as large as can be after `...`")
    .sets(|o, text, budget| set(&mut o.family.hilbert_function, read_hilbert_function(text, budget)));

pub(crate) const LEX_POLYNOMIAL: Parameter = POLYNOMIAL
    .help("Build the saturated lex ideal of this polynomial in t, in the ring that -n or --vars gives")
    .excluding(&["test", INPUT, "closure"]);

pub(crate) const LEX_FUNCTION: Parameter = FUNCTION
    .help("Build the lex ideal with these values from degree 0. The rest are 0, or as large as can be after `...`")
    .excluding(&["test", INPUT, "closure", "hilbert_polynomial"]);

pub(crate) const PRIMARY: Parameter = Parameter::new("primary", "Primary", Switch, "")
    .help("Give one primary component for each associated prime")
    .sets(|o, _, _| on(&mut o.primary));

pub(crate) const BOUND: Parameter = Parameter::new("bound", "Exponents of the bound", Wholes, "2,2,3")
    .help("The exponents of the monomial that it is taken in [default: the lcm of the generators]")
    .sets(|o, text, _| set(&mut o.bound, wholes(text).map(|exponents| exponents[..].into())));

pub(crate) const COUNT: Parameter = Parameter::new("count", "Only count", Switch, "")
    .help("Count the generators without listing them")
    .sets(|o, _, _| on(&mut o.count));

pub(crate) const ELIAHOU_KERVAIRE: Parameter = Parameter::new("eliahou_kervaire", "Only Eliahou–Kervaire", Switch, "")
    .help("Ask only whether it is stable in the sense of Eliahou and Kervaire")
    .sets(|o, _, _| on(&mut o.eliahou_kervaire));

pub(crate) const DEPTH: Parameter = Parameter::new("depth", "Depth", Whole, "D")
    .help("Take one monomial, and let the vertices of weighted degree below D branch")
    .sets(|o, text, _| set(&mut o.depth, whole(text)));

pub(crate) const TIME_LIMIT: Parameter = Parameter::new("time_limit", "Seconds", Seconds, "SECONDS")
    .help("Give the best found after this many seconds")
    .sets(|o, text, _| set(&mut o.time_limit, seconds(text)))
    .by_default("10");

pub(crate) const DEGREES: Parameter = Parameter::new("degrees", "Degrees of the equations", Text, "2,2,2")
    .help("Generic equations of these degrees, in as many variables")
    .sets(|o, text, _| set(&mut o.degrees, read_grading(text)))
    .excluding(&["points", "gfan"]);

pub(crate) const POINTS: Parameter = Parameter::new("points", "Number of points", Whole, "N")
    .help("This many generic points, in the ring that -n or --vars gives")
    .sets(|o, text, _| set(&mut o.points, whole(text)))
    .excluding(&["gfan"]);

pub(crate) const GFAN: Parameter = Parameter::new("gfan", "Bases from gfan", File, "FILE")
    .help("The output of gfan_bases, or - for standard input")
    .sets(|o, text, _| set(&mut o.gfan, Ok::<_, Error>(text.into())))
    .excluding(&["variables", "n"]);

pub(crate) const FAMILY_POLYNOMIAL: Parameter =
    POLYNOMIAL.help("The saturated ideals with this Hilbert polynomial in t");

pub(crate) const COLENGTH: Parameter = Parameter::new("colength", "Colength", Whole, "N")
    .help("The Artinian ideals that leave out this many monomials")
    .sets(|o, text, _| set(&mut o.family.colength, whole(text)))
    .excluding(&["hilbert_polynomial"]);

pub(crate) const MAX_DEGREE: Parameter = Parameter::new("max_degree", "Largest degree", Whole, "R")
    .help("Only those with no minimal generator of degree above R")
    .sets(|o, text, _| set(&mut o.family.max_degree, whole(text)));

pub(crate) const NONDEGENERATE: Parameter = Parameter::new("nondegenerate", "Nondegenerate", Switch, "")
    .help("Only those that contain no variable")
    .sets(|o, _, _| on(&mut o.family.nondegenerate));

pub(crate) const PART: Parameter = Parameter::new("part", "Part", Part, "K/N")
    .help("Only the K-th of N disjoint parts of about equal work")
    .sets(|o, text, _| set(&mut o.family.part, part(text)));

pub(crate) const LIST: Parameter = Parameter::new("list", "As one list", Switch, "")
    .help("With --format m2 or singular: one ring R and one list idealList")
    .sets(|o, _, _| on(&mut o.list))
    .excluding(&["count"]);

pub(crate) const FAMILY_COUNT: Parameter = COUNT.help("Count the ideals without listing them");

pub(crate) const KIND: Parameter = Parameter::new("kind", "Kind of segment", Choice(&["gen", "reg", "hilb"]), "KIND")
    .help("Test the ideal as it is, or truncated at its regularity or at its Gotzmann number")
    .sets(|o, text, _| set(&mut o.kind, segment_kind(text)))
    .by_default("gen");
