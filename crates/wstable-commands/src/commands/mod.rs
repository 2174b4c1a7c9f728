//! The answer of each command, in each of its formats.

mod betti;
mod cone;
mod decompose;
mod diagrams;
mod enumerate;
mod fan;
mod hilbert;
mod ideals;
mod initial;
mod lefschetz;
mod lex;
mod primes;
mod resolution;
mod scheme;
mod show;
mod summary;
mod weights;

use wstable::{Budget, Generic, Given, HilbertFunction, Ideal, Property, Ring};

use crate::command::Command;
use crate::context::Context;
use crate::failure::Failure;
use crate::host::Host;
use crate::output::Output;

/// Writes the answer. It gives false if that is no, to a question on stability.
pub(crate) fn run(
    command: &Command,
    ideals: &[Ideal],
    given: &Given,
    out: &mut Output<'_>,
    host: &dyn Host,
    budget: &Budget,
) -> Result<bool, Failure> {
    let ring: Ring = match (command, ideals) {
        (_, [first, ..]) => first.ring().clone(),
        _ if command.ideal_count() > 0 => return Err(Failure::IdealCount(command.ideal_count())),
        (Command::FanOfBases(text), _) => {
            let (ring, found) = wstable::gfan_fan(text, budget)?;
            return fan::write(&Context { ring: &ring, budget, host }, &found, out).map(|()| true);
        }
        (Command::FanOfEquations(degrees), _) => given.generic_equations(degrees)?.0,
        (Command::LexOfFunction(function), _) => given.ring(function.embedding_dimension())?,
        (Command::Enumerate(family, _), _) => {
            given.ring(family.hilbert_function.as_ref().and_then(HilbertFunction::embedding_dimension))?
        }
        _ => given.ring(None)?,
    };
    let context = &Context { ring: &ring, budget, host };
    match (command, ideals) {
        (Command::IsStable, [ideal]) => return ideals::has_property(context, ideal, &Property::Stable, out),
        (Command::IsWStable, [ideal]) => return ideals::has_property(context, ideal, &ideals::w_stability(&ring), out),
        (Command::Summary, [ideal]) => summary::summary(context, ideal, out),
        (Command::Show, [ideal]) => show::show(context, ideal, out),
        (Command::Gin, [ideal]) => initial::gin(context, ideal, out),
        (Command::Initial, [ideal]) => initial::initial(context, ideal, out),
        (Command::Closure, [ideal]) => ideals::closure(context, ideal, out),
        (Command::CountClosure, [ideal]) => ideals::count(context, ideal, out),
        (Command::BorelGenerators, [ideal]) => ideals::borel_generators(context, ideal, out),
        (Command::Intersect, [a, b]) => ideals::generators(context, &a.intersection(b, budget)?, out),
        (Command::Product, [a, b]) => ideals::generators(context, &a.product(b, budget)?, out),
        (Command::Saturate, [ideal]) => ideals::generators(context, &ideal.saturation(budget)?, out),
        (Command::Radical, [ideal]) => ideals::generators(context, &ideal.radical(budget)?, out),
        (Command::Tree, [ideal]) => diagrams::tree(context, &ideal.tree(budget)?, out),
        (Command::TreeToDepth(depth), [ideal]) => diagrams::tree(context, &ideal.tree_to_depth(*depth, budget)?, out),
        (Command::Catalan, [ideal]) => diagrams::catalan(context, ideal, out),
        (Command::Stanley, [ideal]) => diagrams::stanley(context, ideal, out),
        (Command::Hilbert { values, all_forms }, [ideal]) => hilbert::hilbert(context, ideal, out, *values, *all_forms),
        (Command::Betti, [ideal]) => betti::betti(context, ideal, out),
        (&Command::MonomialBetti { multigraded, all_characteristics }, [ideal]) => {
            betti::monomial_betti(context, ideal, out, multigraded, all_characteristics)
        }
        (Command::Poincare, [ideal]) => betti::poincare(context, ideal, out),
        (Command::Resolution, [ideal]) => resolution::resolution(context, ideal, out),
        (Command::Primes, [ideal]) => primes::primes(context, ideal, out),
        (Command::Decompose, [ideal]) => decompose::irreducible(context, ideal, out),
        (Command::DecomposePrimary, [ideal]) => decompose::primary(context, ideal, out),
        (Command::Dual(bound), [ideal]) => decompose::dual(context, ideal, bound.as_deref(), out),
        (Command::Lefschetz, [ideal]) => lefschetz::lefschetz(context, ideal, out),
        (Command::Lex, [ideal]) => lex::of_ideal(context, ideal, out),
        (Command::IsLex, [ideal]) => lex::test(context, ideal, out),
        (Command::LexOfPolynomial(polynomial), []) => lex::of_polynomial(context, polynomial, out),
        (Command::LexOfFunction(function), []) => lex::of_function(context, function, out),
        (Command::Cone, [ideal]) => cone::cone(context, ideal, out),
        (Command::Compress(time_limit), [ideal]) => weights::compress(context, ideal, out, *time_limit),
        (Command::CornerCut, [ideal]) => weights::corner_cut(context, ideal, out),
        (Command::FanOfEquations(degrees), []) => {
            fan::generic(context, &given.generic_equations(degrees)?.1, given.seed, out)
        }
        (Command::FanOfPoints(count), []) => {
            fan::generic(context, &Generic::points(*count, ring.variables().count())?, given.seed, out)
        }
        (Command::Enumerate(family, listed), []) => enumerate::enumerate(context, family, *listed, out),
        (Command::Tangent, [ideal]) => scheme::tangent(context, ideal, out),
        (Command::Segment(kind), [ideal]) => scheme::segment(context, ideal, out, *kind),
        (Command::Graph(polynomial), []) => scheme::graph(context, polynomial, out),
        _ => Err(Failure::IdealCount(command.ideal_count())),
    }
    .map(|()| true)
}
