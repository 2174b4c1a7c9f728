//! The functions that are known, in all systems. Of most it is known only what sort of thing they give.

use super::value::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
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
    Matrix,
    /// Macaulay2's `map(target, source, entries)`.
    Map,
    /// Gives its argument, as far as its entries go.
    Identity,
    /// Turns a list into another kind of list.
    ToList,
    Sum,
    Product,
    Rationals,
    Integers,
    FiniteField,
    PolynomialRing,
    GradedRing,
    Grade,
    TermOrder,
    NameVariables,
    /// Not computed. Gives an ideal if it is given one, and else a polynomial or a list.
    Alike,
    /// Not computed. Gives the leading terms of an ideal as a list.
    LeadingTerms,
    /// Not computed.
    Gives(Sort),
}

#[rustfmt::skip]
const TABLE: &[(Function, &[&str])] = &[
    (Function::Ideal, &["ideal", "Ideal"]),
    (Function::MonomialIdeal, &["monomialIdeal", "MonomialIdeal"]),
    (Function::SameIdeal, &["std", "groebner", "slimgb", "interred", "minbase", "trim", "minimalized"]),
    (Function::Basis, &[
        "gb", "mingens", "groebnerBasis", "groebner_basis", "interreduced_basis", "minimal_generating_set",
        "GroebnerBasis", "MinimalBasis", "GBasis", "ReducedGBasis", "MinGens",
    ]),
    (Function::Generators, &["gens", "generators", "vars", "indets", "Indets", "Gens", "Generators", "Basis"]),
    (Function::Generator, &["var", "gen", "indet", "Indet", "Name"]),
    (Function::VariableCount, &["nvars", "numgens", "ngens", "NumIndets", "Rank"]),
    (Function::AllVariables, &["maxideal", "irrelevant_ideal"]),
    (Function::RingOf, &["ring", "base_ring", "parent", "Parent", "Generic", "RingOf"]),
    (Function::Matrix, &["matrix"]),
    (Function::Map, &["map"]),
    (Function::Identity, &["toString", "toExternalString", "objgens", "objgen", "array"]),
    (Function::ToList, &["toList", "toSequence", "entries", "flatten", "list", "tuple", "collect", "intvec", "VerticalList"]),
    (Function::Sum, &["sum"]),
    (Function::Product, &["product", "prod"]),
    (Function::Rationals, &["Rationals", "RationalField", "rational_field", "RealField", "ComplexField"]),
    (Function::Integers, &["Integers", "IntegerRing", "Zmod", "IntegerModRing", "ResidueClassRing", "NewZZmod"]),
    (Function::FiniteField, &["GF", "FiniteField", "GaloisField", "NewRingFp"]),
    (Function::PolynomialRing, &["PolynomialRing", "PolynomialAlgebra", "polynomial_ring", "NewPolyRing"]),
    (Function::GradedRing, &["graded_polynomial_ring", "GradedPolynomialRing"]),
    (Function::Grade, &["grade"]),
    (Function::TermOrder, &["TermOrder"]),
    (Function::NameVariables, &["inject_variables"]),
    (Function::LeadingTerms, &["leadTerm", "borelGens"]),
    (Function::Alike, &[
        "lead", "LT", "sub", "substitute", "subs", "subst", "homogenize", "homog", "diff", "derivative", "simplify",
        "imap", "fetch", "reduce", "NF", "jet", "normalize", "promote", "lift",
    ]),
    (Function::Gives(Sort::Ideal), &[
        "radical", "Radical", "saturate", "saturation", "Saturation", "sat", "intersect", "intersection", "quotient",
        "ColonIdeal", "colon", "eliminate", "elim", "elimination_ideal", "EliminationIdeal", "minors", "minor",
        "pfaffians", "jacob", "kernel", "ker", "annihilator", "ann", "preimage", "monomialCurveIdeal", "edgeIdeal",
        "gin", "rgin", "lexIdeal", "borel", "borelClosure", "leading_ideal", "LeadingMonomialIdeal", "integralClosure",
        "dual", "top", "cyclic", "katsura", "stdfglm", "stdhilb", "fglm", "sba", "modStd",
    ]),
    (Function::Gives(Sort::Element), &[
        "random", "random_element", "det", "determinant", "Determinant", "gcd", "lcm", "leadMonomial", "leadmonom",
        "genericMatrix", "genericSymmetricMatrix", "genericSkewMatrix", "jacobian", "transpose",
    ]),
    (Function::Gives(Sort::Ring), &[
        "quo", "quotient_ring", "frac", "tensor", "FractionField", "fraction_field", "change_ring", "ChangeOrder",
        "extendring", "changeord", "changevar", "changechar", "localization", "AssignNames", "polygens", "monoid",
    ]),
    (Function::Gives(Sort::Other), &[
        "betti", "res", "resolution", "freeResolution", "free_resolution", "graded_free_resolution", "mres", "fres",
        "sres", "nres", "lres", "minres", "minimalBetti", "minimal_betti_table", "betti_table", "BettiTable",
        "BettiNumbers", "BettiDiagram", "FreeResolution", "MinimalFreeResolution", "chainComplex", "complex", "dim",
        "Dimension", "dimension", "codim", "height", "depth", "pdim", "degree", "degrees", "deg", "Degree", "mult",
        "multiplicity", "vdim", "vector_space_dimension", "regularity", "Regularity", "reg", "cm_regularity", "genus",
        "poincare", "hilbertSeries", "hilbertPolynomial", "hilbertFunction", "reduceHilbert", "hilb", "hilbPoly",
        "hilbert_series", "hilbert_polynomial", "hilbert_function", "hilbert_numerator", "HilbertSeries",
        "HilbertPolynomial", "HilbertFn", "isBorel", "isHomogeneous", "isPrime", "isSubset", "iswStable",
        "is_homogeneous", "is_prime", "IsHomogeneous", "IsPrime", "IsStronglyStable", "basis", "kbase", "normal_basis",
        "monomial_basis", "QuotientBasis", "MonomialBasis", "syz", "syzygy_module", "module", "comodule", "coker",
        "cokernel", "image", "Hom", "Ext", "Tor", "primaryDecomposition", "associatedPrimes", "ass", "decompose",
        "minimalPrimes", "primary_decomposition", "associated_primes", "minimal_primes", "PrimaryDecomposition",
        "primdecGTZ", "minAssGTZ", "variety", "size", "length", "len", "char", "describe", "net", "netList", "tex",
        "latex", "show", "display", "typeof", "type", "class", "attrib", "listvar", "assert", "setRandomSeed",
        "set_random_seed", "restart", "clearAll", "end", "exit", "quit", "Quit", "print", "timer", "true", "false",
        "True", "False", "null", "Groebner", "Proj", "Spec",
    ]),
];

/// What our own scripts assign beside an ideal.
#[rustfmt::skip]
pub(super) const RESULTS: [&str; 8] = [
    "hilbertNumerator", "hilbertDenominator", "bettiTable", "poincarePolynomial", "associatedPrimeIdeals",
    "catalanMatrix", "coneRays", "ginBorelGenerators",
];

pub(super) fn function(name: &str) -> Option<Function> {
    if name.len() < 2 || name.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let listed = TABLE.iter().find(|(_, names)| names.contains(&name)).map(|entry| entry.0);
    let builds_ring = ["Declaration", "_ring", "Algebra", "_algebra"].iter().any(|ending| name.ends_with(ending));
    listed.or(builds_ring.then_some(Function::Gives(Sort::Ring)))
}
