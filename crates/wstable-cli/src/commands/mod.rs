//! Each command, with the formats that it can write.

mod cone;
mod diagrams;
mod enumerate;
mod fan;
mod hilbert;
mod homology;
mod ideals;
mod initial;
mod lex;
mod resolution;
mod scheme;
mod summary;
mod weights;

use clap::CommandFactory;
use wstable::internal::if_stable;
use wstable::{Error, Ideal};
use wstable_combinatorics::HilbertFunction;
use wstable_combinatorics::internal::hilbert_function_within;

use crate::arguments::{Arguments, Command};
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::job::Job;
use crate::options::Format::{self, Dot, Json, Latex, M2, Singular, Svg, Text};

const PLAIN: &[Format] = &[Text, Json];
const IDEAL: &[Format] = &[Text, Json, M2, Singular, Latex, Svg];
const SERIES: &[Format] = &[Text, Json, M2, Singular, Latex];
const TABLE: &[Format] = &[Text, Json, M2, Latex];

/// `ideal`, once any list of monomials is minimalised within the budget. It keeps the result for calls that take none.
fn minimalised<'a>(context: &Context, ideal: &'a Ideal) -> Result<&'a Ideal, Error> {
    if_stable(ideal, &context.budget).map(|_| ideal)
}

pub(crate) fn run(command: &Command, job: Job<'_>) -> Outcome {
    let progress = job.progress;
    match command {
        Command::Summary(input) => {
            job.one(input, &[Text, Json, M2, Latex, Svg], |c, i, out| summary::summary(c, minimalised(c, i)?, out))
        }
        Command::Gin(ordered) => job
            .in_order(ordered.order())
            .one(&ordered.input, IDEAL, |c, i, out| initial::gin(c, minimalised(c, i)?, out)),
        Command::Initial(ordered) => job
            .in_order(ordered.order())
            .one(&ordered.input, IDEAL, |c, i, out| initial::initial(c, minimalised(c, i)?, out)),
        Command::Closure { input, count: true } => job.one(input, PLAIN, ideals::count),
        Command::Closure { input, .. } => job.one(input, IDEAL, |c, i, out| ideals::closure(c, i, out, progress)),
        Command::BorelGens(input) => job.one(input, IDEAL, ideals::borel_generators),
        Command::IsStable { input, eliahou_kervaire: weak } => {
            job.one(input, PLAIN, |c, i, out| ideals::is_stable(c, i, out, *weak))
        }
        Command::Intersect(input) => job.pair(input, IDEAL, ideals::intersect),
        Command::Product(input) => job.pair(input, IDEAL, ideals::product),
        Command::Saturate(input) => job.one(input, IDEAL, ideals::saturate),
        Command::Tree { input, depth } => {
            job.taking_written(depth.is_some())
                .one(input, &[Text, Json, Dot], |c, i, out| diagrams::tree(c, i, out, *depth))
        }
        Command::Catalan(input) => job.taking_written(true).one(input, TABLE, diagrams::catalan),
        Command::Stanley(input) => job.one(input, &[Text, Json, Latex], diagrams::stanley),
        Command::Hilbert { input, values, all_forms } => {
            job.one(input, SERIES, |c, i, out| hilbert::hilbert(c, i, out, *values, *all_forms))
        }
        Command::Betti(input) => job.one(input, TABLE, homology::betti),
        Command::Poincare(input) => job.one(input, SERIES, homology::poincare),
        Command::Resolution(input) => job.one(input, &[Text, Json, M2], resolution::resolution),
        Command::Primes(input) => job.one(input, &[Text, Json, M2, Singular], homology::primes),
        Command::Lex { input, hilbert_polynomial: Some(polynomial), .. } => {
            job.in_ring(&input.ideal_options.options, None, IDEAL, |c, out| lex::of_polynomial(c, polynomial, out))
        }
        Command::Lex { input, hilbert_function: Some(function), .. } => {
            let function = hilbert_function_within(function, &input.ideal_options.options.settings.budget())?;
            job.in_ring(&input.ideal_options.options, function.embedding_dimension(), IDEAL, |c, out| {
                lex::of_function(c, &function, out)
            })
        }
        Command::Lex { input, test: true, .. } => job.one(input, PLAIN, lex::test),
        Command::Lex { input, .. } => job.one(input, IDEAL, lex::of_ideal),
        Command::Cone(input) => job.one(input, &[Text, Json, M2, Svg], cone::cone),
        Command::Compress { input, time_limit } => {
            job.one(input, IDEAL, |c, i, out| weights::compress(c, i, out, *time_limit))
        }
        Command::CornerCut(input) => job.one(input, PLAIN, weights::corner_cut),
        Command::Fan(arguments) => {
            fan::fan(arguments, &mut job.output(&arguments.settings, &[Text, Json, Latex, Svg])?, progress)
        }
        Command::Enumerate(arguments) => {
            let read = |text| hilbert_function_within(text, &arguments.options.settings.budget());
            let function = arguments.hilbert_function.as_deref().map(read).transpose()?;
            let formats = if arguments.count {
                PLAIN
            } else if arguments.list {
                &[M2, Singular]
            } else {
                SERIES
            };
            job.in_ring(
                &arguments.options,
                function.as_ref().and_then(HilbertFunction::embedding_dimension),
                formats,
                |c, out| enumerate::enumerate(c, arguments, function.as_ref(), out, progress),
            )
        }
        Command::Tangent(input) => job.one(input, PLAIN, scheme::tangent),
        Command::Segment { input, kind } => job.one(input, PLAIN, |c, i, out| scheme::segment(c, i, out, *kind)),
        Command::Graph { hilbert_polynomial, options } => {
            job.in_ring(options, None, &[Text, Json, Dot], |c, out| scheme::graph(c, hilbert_polynomial, out))
        }
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "wstable", &mut script);
            Ok(job.writer.write_all(&script).map(|()| Status::Done)?)
        }
    }
}
