//! The functions that are known. Of most it is known only what sort of thing they give.

use crate::read::algebra::Sort;
use crate::read::syntax::System::{self, Cocoa, Macaulay2, Magma, Oscar, Plain, Sage, Singular};

/// How a function asks about its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Asker {
    /// For a table or a series: whatever it is given is its subject.
    Table,
    /// So it is for a Gröbner basis, which is the same ideal again.
    Basis,
    /// For a number or a verdict, which a polynomial or a polynomial ring may have too.
    Property,
    /// For leading terms.
    Lead,
    /// It only shows or counts what it is given.
    Show,
    Other,
}

impl Asker {
    /// Whether it is known to ask something of an ideal.
    pub(crate) fn is_question(self) -> bool {
        matches!(self, Self::Table | Self::Basis | Self::Property)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Ideal,
    /// Takes leading terms, unless it is given monomials.
    MonomialIdeal,
    /// Gives the same ideal with other generators.
    SameIdeal,
    /// Gives other generators of the same ideal.
    Basis,
    /// The variables of a ring, or the generators of an ideal.
    Generators,
    /// One of them, by its number.
    Generator,
    VariableCount,
    /// The ideal of all variables, and in Singular a power of it.
    AllVariables,
    RingOf,
    Intersection,
    Radical,
    /// Of a ring by an ideal. That of two ideals is not computed.
    Quotient,
    Cokernel,
    /// An ideal, taken as a module.
    Module,
    /// The same module, with a smaller presentation.
    Pruned,
    Matrix,
    /// One whose entries are the variables in turn.
    GenericMatrix,
    Transpose,
    Minors,
    Determinant,
    /// Macaulay2's `map(target, source, entries)`.
    Map,
    /// Gives its argument, as far as its entries go.
    Identity,
    /// Turns a list into another kind of list.
    ToList,
    Sum,
    Product,
    Rationals,
    Reals,
    Complexes,
    Integers,
    FiniteField,
    PolynomialRing,
    GradedRing,
    Grade,
    TermOrder,
    NameVariables,
    /// Not computed. Gives an ideal if it is given one, and else a polynomial or a list.
    Alike,
    /// Not computed. Gives a list that generates an ideal, such as the leading terms of one.
    SomeGenerators,
    /// Not computed.
    Asks(Asker),
    /// Not computed.
    Gives(Sort),
}

impl Function {
    /// What sort of thing it gives, unless that depends on its arguments.
    pub(crate) fn sort(self) -> Option<Sort> {
        Some(match self {
            Self::Gives(sort) => sort,
            Self::Asks(Asker::Show) => Sort::Other,
            Self::Asks(_) => Sort::Answer,
            Self::Cokernel | Self::Module => Sort::Module,
            Self::Ideal | Self::MonomialIdeal | Self::SameIdeal | Self::AllVariables => Sort::Ideal,
            Self::Intersection | Self::Radical | Self::Minors => Sort::Ideal,
            Self::PolynomialRing | Self::GradedRing | Self::Grade | Self::RingOf => Sort::Ring,
            Self::Rationals | Self::Reals | Self::Complexes | Self::Integers | Self::FiniteField | Self::TermOrder => {
                Sort::Other
            }
            Self::Map | Self::NameVariables => Sort::Other,
            Self::Generator | Self::VariableCount | Self::Matrix | Self::GenericMatrix => Sort::Element,
            Self::Transpose | Self::Determinant => Sort::Element,
            _ => return None,
        })
    }

    /// How it asks under this name.
    pub(crate) fn asker(self, name: &str) -> Asker {
        match self {
            Self::Asks(asker) => asker,
            Self::Basis | Self::SameIdeal if name != "trim" => Asker::Basis,
            Self::Generators | Self::Generator | Self::VariableCount | Self::Identity | Self::ToList => Asker::Show,
            _ if name.starts_with("lead") || name == "LT" => Asker::Lead,
            _ => Asker::Other,
        }
    }
}

const ALL: &[System] = &[Plain, Macaulay2, Singular, Sage, Oscar, Magma, Cocoa];

/// The functions that are computed, each in the systems where it is held to the program or to its manual. A text that
/// tells no system has those that mean the same in all that have them.
#[rustfmt::skip]
const COMPUTED: &[(Function, &[System], &[&str])] = &[
    (Function::Ideal, ALL, &["ideal", "Ideal"]),
    (Function::MonomialIdeal, &[Plain, Macaulay2, Cocoa], &["monomialIdeal", "MonomialIdeal"]),
    (Function::SameIdeal, &[Plain, Macaulay2], &["trim"]),
    (Function::SameIdeal, &[Plain, Singular], &["std", "groebner", "slimgb", "interred", "minbase"]),
    (Function::SameIdeal, &[Plain, Cocoa], &["minimalized"]),
    (Function::Basis, &[Plain, Macaulay2], &["gb", "mingens", "groebnerBasis"]),
    (Function::Basis, &[Plain, Sage, Oscar], &["groebner_basis", "interreduced_basis", "minimal_generating_set"]),
    (Function::Basis, &[Plain, Magma], &["GroebnerBasis", "MinimalBasis"]),
    (Function::Basis, &[Plain, Cocoa], &["GBasis", "ReducedGBasis", "MinGens"]),
    (Function::Generators, &[Plain, Macaulay2, Sage, Oscar, Cocoa], &["gens"]),
    (Function::Generators, &[Plain, Macaulay2], &["generators", "vars"]),
    (Function::Generators, &[Plain, Cocoa], &["indets", "Indets", "Gens"]),
    (Function::Generators, &[Plain, Magma], &["Generators", "Basis"]),
    (Function::Generator, &[Singular], &["var"]),
    (Function::Generator, &[Sage, Oscar], &["gen"]),
    (Function::Generator, &[Cocoa], &["indet", "Indet"]),
    (Function::Generator, &[Magma], &["Name"]),
    (Function::VariableCount, &[Plain, Macaulay2], &["numgens"]),
    (Function::VariableCount, &[Plain, Singular, Sage, Oscar], &["nvars", "ngens"]),
    (Function::VariableCount, &[Cocoa], &["NumIndets"]),
    (Function::VariableCount, &[Magma], &["Rank"]),
    (Function::AllVariables, &[Plain, Singular], &["maxideal"]),
    (Function::AllVariables, &[Sage], &["irrelevant_ideal"]),
    (Function::RingOf, &[Plain, Macaulay2, Sage], &["ring"]),
    (Function::RingOf, &[Sage, Oscar], &["parent"]),
    (Function::RingOf, &[Oscar], &["base_ring"]),
    (Function::RingOf, &[Magma], &["Parent", "Generic"]),
    (Function::RingOf, &[Cocoa], &["RingOf"]),
    (Function::Intersection, &[Plain, Macaulay2, Singular, Oscar, Cocoa], &["intersect"]),
    (Function::Intersection, &[Plain, Sage, Cocoa], &["intersection"]),
    (Function::Radical, &[Plain, Macaulay2, Singular, Sage, Oscar, Cocoa], &["radical"]),
    (Function::Radical, &[Magma], &["Radical"]),
    (Function::Quotient, ALL, &["quotient"]),
    (Function::Quotient, &[Sage, Oscar, Magma], &["quo"]),
    (Function::Quotient, &[Sage], &["quotient_ring", "QuotientRing"]),
    (Function::Quotient, &[Cocoa], &["NewQuotientRing"]),
    (Function::Cokernel, &[Plain, Macaulay2], &["coker", "cokernel", "comodule"]),
    (Function::Cokernel, &[Magma], &["QuotientModule", "GradedModule"]),
    (Function::Cokernel, &[Oscar], &["quotient_ring_as_module"]),
    (Function::Pruned, &[Macaulay2], &["prune", "minimalPresentation"]),
    (Function::Module, &[Plain, Macaulay2, Singular], &["module", "image"]),
    (Function::Matrix, &[Plain, Macaulay2, Singular, Sage, Cocoa], &["matrix"]),
    (Function::Matrix, &[Sage], &["Matrix"]),
    (Function::GenericMatrix, &[Macaulay2], &["genericMatrix", "genericSymmetricMatrix", "genericSkewMatrix"]),
    (Function::GenericMatrix, &[Singular], &["genericmat", "symmat"]),
    (Function::Transpose, &[Macaulay2, Singular, Sage], &["transpose"]),
    (Function::Minors, &[Macaulay2, Sage], &["minors"]),
    (Function::Minors, &[Singular], &["minor"]),
    (Function::Determinant, &[Macaulay2, Singular, Sage], &["det"]),
    (Function::Determinant, &[Macaulay2, Sage], &["determinant"]),
    (Function::Map, &[Plain, Macaulay2], &["map"]),
    (Function::Identity, &[Plain, Macaulay2], &["toString", "toExternalString"]),
    (Function::Identity, &[Plain, Sage], &["objgens", "objgen", "array"]),
    (Function::ToList, &[Plain, Macaulay2], &["toList", "toSequence", "entries", "VerticalList"]),
    (Function::ToList, &[Plain, Macaulay2, Sage], &["flatten"]),
    (Function::ToList, &[Plain, Singular, Sage], &["list"]),
    (Function::ToList, &[Plain, Sage], &["tuple"]),
    (Function::ToList, &[Oscar], &["collect"]),
    (Function::ToList, &[Singular], &["intvec"]),
    (Function::Sum, &[Plain, Macaulay2, Singular, Sage, Oscar, Cocoa], &["sum"]),
    (Function::Product, &[Plain, Macaulay2, Singular, Cocoa], &["product"]),
    (Function::Product, &[Plain, Sage, Oscar], &["prod"]),
    (Function::Rationals, ALL, &["Rationals", "RationalField", "rational_field"]),
    (Function::Reals, ALL, &["RealField"]),
    (Function::Complexes, ALL, &["ComplexField"]),
    (Function::Integers, ALL, &["Integers", "IntegerRing", "Zmod", "IntegerModRing", "ResidueClassRing", "NewZZmod"]),
    (Function::FiniteField, ALL, &["GF", "FiniteField", "GaloisField", "NewRingFp"]),
    (Function::PolynomialRing, &[Sage, Oscar, Magma], &["PolynomialRing"]),
    (Function::PolynomialRing, &[Magma], &["PolynomialAlgebra"]),
    (Function::PolynomialRing, &[Oscar], &["polynomial_ring"]),
    (Function::PolynomialRing, &[Cocoa], &["NewPolyRing"]),
    (Function::GradedRing, &[Oscar], &["graded_polynomial_ring", "GradedPolynomialRing"]),
    (Function::Grade, &[Oscar], &["grade"]),
    (Function::TermOrder, &[Sage], &["TermOrder"]),
    (Function::NameVariables, &[Sage], &["inject_variables"]),
];

/// The others. What sort of thing a function gives bears only on which ideal is meant.
#[rustfmt::skip]
const OTHERS: &[(Function, &[&str])] = &[
    (Function::SomeGenerators, &["leadTerm", "borelGens"]),
    (Function::Alike, &[
        "lead", "LT", "sub", "substitute", "subs", "subst", "homogenize", "homog", "diff", "derivative", "simplify",
        "imap", "fetch", "reduce", "NF", "jet", "normalize", "promote", "lift", "factor", "expand",
    ]),
    (Function::Gives(Sort::Ideal), &[
        "saturate", "saturation", "Saturation", "sat", "ColonIdeal", "colon", "eliminate", "elim",
        "elimination_ideal", "EliminationIdeal", "pfaffians", "jacob", "kernel", "ker", "annihilator", "ann",
        "preimage", "monomialCurveIdeal", "edgeIdeal", "gin", "rgin", "lexIdeal", "borel", "borelClosure",
        "leading_ideal", "LeadingMonomialIdeal", "integralClosure", "dual", "top", "cyclic", "katsura", "stdfglm",
        "stdhilb", "fglm", "sba", "modStd", "Minors", "truncate", "inverseSystem",
    ]),
    (Function::Gives(Sort::Element), &[
        "random", "random_element", "gcd", "lcm", "leadMonomial", "leadmonom", "jacobian",
    ]),
    (Function::Gives(Sort::Ring), &[
        "frac", "tensor", "FractionField", "fraction_field", "change_ring", "ChangeOrder", "extendring", "changeord",
        "changevar", "changechar", "localization", "AssignNames", "polygens", "monoid", "normalCone",
        "specialFiber", "associatedGradedRing", "flattenRing", "newRing", "ambient",
    ]),
    (Function::Gives(Sort::Ideals), &[
        "primaryDecomposition", "irreducibleDecomposition", "associatedPrimes", "ass", "decompose", "minimalPrimes",
        "primary_decomposition", "associated_primes", "minimal_primes", "minimal_associated_primes",
        "PrimaryDecomposition", "primdecGTZ", "primdecSY", "minAssGTZ",
    ]),
    (Function::Gives(Sort::Module), &["syz", "syzygy_module", "Hom", "Ext", "Tor", "HH", "homology", "modulo"]),
    (Function::Asks(Asker::Table), &[
        "betti", "res", "resolution", "freeResolution", "free_resolution", "graded_free_resolution", "mres", "fres",
        "sres", "nres", "lres", "minres", "minimalBetti", "minimal_betti_table", "betti_table", "BettiTable",
        "BettiNumbers", "BettiDiagram", "FreeResolution", "MinimalFreeResolution", "depth", "pdim", "regularity",
        "Regularity", "reg", "cm_regularity", "poincare", "hilbertSeries", "hilbertPolynomial", "hilbertFunction",
        "reduceHilbert", "hilb", "hilbPoly", "hilbert_series", "hilbert_polynomial", "hilbert_function",
        "hilbert_numerator", "HilbertSeries", "HilbertPolynomial", "HilbertFn", "Groebner",
    ]),
    (Function::Asks(Asker::Property), &[
        "dim", "Dimension", "dimension", "codim", "height", "degree", "degrees", "deg", "Degree", "mult", "genus",
        "multiplicity", "vdim", "vector_space_dimension", "iswStable", "basis", "kbase", "normal_basis",
        "monomial_basis", "QuotientBasis", "MonomialBasis", "variety", "Proj", "Spec", "chainComplex", "complex",
        "numerator", "denominator",
    ]),
    (Function::Asks(Asker::Show), &[
        "size", "length", "len", "char", "describe", "net", "netList", "tex", "latex", "show", "display", "typeof",
        "type", "class", "attrib", "listvar", "assert", "string", "str", "time", "elapsedTime", "peek", "print",
        "printf", "println", "Print", "PrintLn",
    ]),
    (Function::Gives(Sort::Other), &[
        "setRandomSeed", "set_random_seed", "restart", "clearAll", "end", "exit", "quit", "Quit", "true", "false",
        "True", "False", "null", "timer", "rtimer", "cpuTime", "currentTime", "cputime", "walltime", "Cputime",
        "Realtime", "CpuTime", "now", "openOut", "close", "flush", "concatenate", "currentDirectory", "collectGarbage",
    ]),
];

/// What our own scripts assign beside an ideal.
#[rustfmt::skip]
pub(crate) const RESULTS: [&str; 9] = [
    "hilbertNumerator", "hilbertDenominator", "bettiTable", "poincarePolynomial", "associatedPrimeIdeals",
    "catalanMatrix", "coneRays", "ginBorelGenerators", "borelWeights",
];

pub(crate) fn function(name: &str, system: System) -> Option<Function> {
    if name.len() < 2 || name.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let computed = COMPUTED.iter().find(|(.., names)| names.contains(&name)).map(|&(function, systems, _)| {
        match function.sort() {
            _ if systems.contains(&system) => function,
            Some(sort) => Function::Gives(sort),
            None if matches!(function, Function::Basis | Function::Generators) => Function::SomeGenerators,
            None if function == Function::Quotient => Function::Gives(Sort::Ring),
            None => Function::Alike,
        }
    });
    let builds_ring = || ["Declaration", "_ring", "Algebra", "_algebra"].iter().any(|ending| name.ends_with(ending));
    let other = || OTHERS.iter().find(|(_, names)| names.contains(&name)).map(|entry| entry.0);
    let verdict = || {
        let property = name.strip_prefix("is").or(name.strip_prefix("Is"))?;
        property.starts_with(|c: char| c.is_uppercase() || c == '_').then_some(Function::Asks(Asker::Property))
    };
    computed.or_else(other).or_else(verdict).or_else(|| builds_ring().then_some(Function::Gives(Sort::Ring)))
}
