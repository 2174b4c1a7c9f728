//! Each command, with the formats that it can write, and the loop that feeds it ideals.

mod cone;
mod diagrams;
mod enumerate;
mod fan;
mod hilbert;
mod homology;
mod ideals;
mod lex;
mod summary;
mod weights;

use std::io::Write;

use clap::CommandFactory;

use crate::arguments::{Arguments, Command};
use crate::each_line;
use crate::failure::{Failure, Outcome, Status};
use crate::options::Format::{self, Dot, Json, Latex, M2, Singular, Svg, Text};
use crate::options::{IdealOptions, One, Options, Pair};
use crate::output::Output;
use crate::progress::Progress;
use crate::source::Source;
use crate::subject::{Context, Given, Ideal};

const PLAIN: &[Format] = &[Text, Json];
const IDEAL: &[Format] = &[Text, Json, M2, Singular, Latex, Svg];
const SERIES: &[Format] = &[Text, Json, M2, Singular, Latex];
const TABLE: &[Format] = &[Text, Json, M2, Latex];

pub(crate) fn run(command: &Command, writer: &mut dyn Write, progress: &Progress) -> Outcome {
    let job = Job { writer, progress };
    match command {
        Command::Summary(input) => job.one(input, &[Text, Json, M2, Latex, Svg], summary::summary),
        Command::Closure { input, count: true } => job.one(input, PLAIN, ideals::count),
        Command::Closure { input, .. } => job.one(input, IDEAL, |c, i, out| ideals::closure(c, i, out, progress)),
        Command::BorelGens(input) => job.one(input, IDEAL, ideals::borel_generators),
        Command::IsStable { input, eliahou_kervaire: weak } => {
            job.one(input, PLAIN, |c, i, out| ideals::is_stable(c, i, out, *weak))
        }
        Command::Intersect(input) => job.pair(input, ideals::intersect),
        Command::Product(input) => job.pair(input, ideals::product),
        Command::Saturate(input) => job.one(input, IDEAL, ideals::saturate),
        Command::Tree { input, depth } => {
            job.one(input, &[Text, Json, Dot], |c, i, out| diagrams::tree(c, i, out, *depth))
        }
        Command::Catalan(input) => job.one(input, TABLE, diagrams::catalan),
        Command::Stanley(input) => job.one(input, &[Text, Json, Latex], diagrams::stanley),
        Command::Hilbert { input, values, all_forms } => {
            job.one(input, SERIES, |c, i, out| hilbert::hilbert(c, i, out, *values, *all_forms))
        }
        Command::Betti(input) => job.one(input, TABLE, homology::betti),
        Command::Poincare(input) => job.one(input, SERIES, homology::poincare),
        Command::Resolution(input) => job.one(input, &[Text, Json, M2], homology::resolution),
        Command::Primes(input) => job.one(input, &[Text, Json, M2, Singular], homology::primes),
        Command::Lex { input, hilbert_polynomial: Some(polynomial), .. } => {
            job.in_ring(&input.ideal_options.options, IDEAL, |c, out| lex::of_polynomial(c, polynomial, out))
        }
        Command::Lex { input, test: true, .. } => job.one(input, PLAIN, lex::test),
        Command::Lex { input, .. } => job.one(input, IDEAL, lex::of_ideal),
        Command::Cone(input) => job.one(input, &[Text, Json, M2, Svg], cone::cone),
        Command::Compress { input, time_limit } => {
            job.one(input, IDEAL, |c, i, out| weights::compress(c, i, out, *time_limit))
        }
        Command::CornerCut(input) => job.one(input, PLAIN, weights::corner_cut),
        Command::Fan(arguments) => {
            let format = checked(arguments.settings.format, &[Text, Json, Latex, Svg])?;
            fan::fan(arguments, &mut Output::new(job.writer, format, false), progress)
        }
        Command::Enumerate(arguments) => {
            job.in_ring(&arguments.options, if arguments.count { PLAIN } else { SERIES }, |c, out| {
                enumerate::enumerate(c, arguments, out, progress)
            })
        }
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "wstable", &mut script);
            Ok(job.writer.write_all(&script).map(|()| Status::Done)?)
        }
    }
}

fn checked(format: Format, formats: &[Format]) -> Result<Format, Failure> {
    let names: Vec<String> = formats.iter().map(Format::to_string).collect();
    let refusal = || {
        Failure::Message(format!("this answer has no {format} form; pass --format with one of {}", names.join(", ")))
    };
    formats.contains(&format).then_some(format).ok_or_else(refusal)
}

struct Job<'a> {
    writer: &'a mut dyn Write,
    progress: &'a Progress,
}

impl Job<'_> {
    fn in_ring(
        self,
        options: &Options,
        formats: &[Format],
        answer: impl FnOnce(&Context, &mut Output<'_>) -> Outcome,
    ) -> Outcome {
        let (format, context) = (checked(options.settings.format, formats)?, Given::new(options)?.context()?);
        self.progress.start();
        answer(&context, &mut Output::new(self.writer, format, false))
    }

    fn one(
        self,
        input: &One,
        formats: &[Format],
        answer: impl Fn(&Context, Ideal, &mut Output<'_>) -> Outcome + Sync,
    ) -> Outcome {
        let given = input.ideal.as_deref().map(Source::argument).or(input.file.as_deref().map(Source::file));
        self.ideals(Source::gather(given.into_iter())?, &input.ideal_options, formats, |context, [ideal], out| {
            answer(context, ideal, out)
        })
    }

    fn pair(self, input: &Pair, answer: fn(&Context, [Ideal; 2], &mut Output<'_>) -> Outcome) -> Outcome {
        let arguments = input.ideals.iter().map(|text| Source::argument(text));
        let sources = Source::gather(arguments.chain(input.file.iter().map(|path| Source::file(path))))?;
        self.ideals(sources, &input.ideal_options, IDEAL, answer)
    }

    /// Answers once, or once for each line of the last source.
    fn ideals<const N: usize>(
        self,
        sources: [Source<'_>; N],
        options: &IdealOptions,
        formats: &[Format],
        answer: impl Fn(&Context, [Ideal; N], &mut Output<'_>) -> Outcome + Sync,
    ) -> Outcome {
        let (format, given) = (checked(options.options.settings.format, formats)?, Given::new(&options.options)?);
        let earlier: Vec<String> = sources[..N - 1].iter().map(|source| source.text()).collect::<Result<_, _>>()?;
        let answer_for = |last: &str, writer: &mut dyn Write| {
            let texts = std::array::from_fn(|index| earlier.get(index).map_or(last, String::as_str));
            let (context, ideals) = given.read(texts, options.closure)?;
            let mut out = Output::new(writer, format, options.each_line);
            let status = answer(&context, ideals, &mut out).map_err(|failure| failure.in_names(&context.variables))?;
            Ok(out.end().map(|()| status)?)
        };
        if options.each_line {
            return each_line::run(sources[N - 1], self.writer, self.progress, answer_for);
        }
        let last = sources[N - 1].text()?;
        self.progress.start();
        answer_for(&last, self.writer)
    }
}
