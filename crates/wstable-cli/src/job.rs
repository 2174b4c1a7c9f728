//! From the arguments to a request, and from its sources to its answers.

use std::io::Write;

use clap::CommandFactory;
use wstable::{Family, Given, SegmentKind, TermOrder, read_grading, read_hilbert_function, read_hilbert_polynomial};
use wstable_commands::{Command, Listed, Request, Verdict};

use crate::arguments::{Arguments, EnumerateArguments, FanArguments, Kind, Subcommand};
use crate::each_line;
use crate::failure::{Failure, Outcome, Status};
use crate::options::{IdealOptions, One, Options, Pair, Settings, read_flag};
use crate::progress::Progress;
use crate::source::Source;

pub(crate) fn run(subcommand: &Subcommand, writer: &mut dyn Write, progress: &Progress) -> Outcome {
    let job = Job { writer, progress, order: None };
    match subcommand {
        Subcommand::Summary(input) => job.one(Command::Summary, input),
        Subcommand::Show(input) => job.one(Command::Show, input),
        Subcommand::Gin(ordered) => Job { order: ordered.order(), ..job }.one(Command::Gin, &ordered.input),
        Subcommand::Initial(ordered) => Job { order: ordered.order(), ..job }.one(Command::Initial, &ordered.input),
        Subcommand::Closure { input, count: true } => job.one(Command::CountClosure, input),
        Subcommand::Closure { input, .. } => job.one(Command::Closure, input),
        Subcommand::BorelGens(input) => job.one(Command::BorelGenerators, input),
        Subcommand::IsStable { input, eliahou_kervaire: true } => job.one(Command::IsStable, input),
        Subcommand::IsStable { input, .. } => job.one(Command::IsWStable, input),
        Subcommand::Intersect(input) => job.pair(Command::Intersect, input),
        Subcommand::Product(input) => job.pair(Command::Product, input),
        Subcommand::Saturate(input) => job.one(Command::Saturate, input),
        Subcommand::Radical(input) => job.one(Command::Radical, input),
        Subcommand::Tree { input, depth } => job.one(depth.map_or(Command::Tree, Command::TreeToDepth), input),
        Subcommand::Catalan(input) => job.one(Command::Catalan, input),
        Subcommand::Stanley(input) => job.one(Command::Stanley, input),
        &Subcommand::Hilbert { ref input, values, all_forms } => job.one(Command::Hilbert { values, all_forms }, input),
        Subcommand::Betti { input, multigraded: false, all_characteristics: false } => job.one(Command::Betti, input),
        &Subcommand::Betti { ref input, multigraded, all_characteristics } => {
            job.one(Command::MonomialBetti { multigraded, all_characteristics }, input)
        }
        Subcommand::Poincare(input) => job.one(Command::Poincare, input),
        Subcommand::Resolution(input) => job.one(Command::Resolution, input),
        Subcommand::Primes(input) => job.one(Command::Primes, input),
        Subcommand::Decompose { input, primary: true } => job.one(Command::DecomposePrimary, input),
        Subcommand::Decompose { input, .. } => job.one(Command::Decompose, input),
        Subcommand::Dual { input, bound } => job.one(Command::Dual(bound.as_deref().map(Into::into)), input),
        Subcommand::Lefschetz(input) => job.one(Command::Lefschetz, input),
        Subcommand::Lex { input, test, hilbert_polynomial, hilbert_function } => {
            let options = &input.ideal_options.options;
            match (hilbert_polynomial, hilbert_function) {
                (Some(text), _) => job.in_ring(
                    Command::LexOfPolynomial(read_hilbert_polynomial(text, &options.settings.budget())?),
                    options,
                ),
                (_, Some(text)) => job
                    .in_ring(Command::LexOfFunction(read_hilbert_function(text, &options.settings.budget())?), options),
                _ => job.one(if *test { Command::IsLex } else { Command::Lex }, input),
            }
        }
        Subcommand::Cone(input) => job.one(Command::Cone, input),
        Subcommand::Compress { input, time_limit } => job.one(Command::Compress(*time_limit), input),
        Subcommand::CornerCut(input) => job.one(Command::CornerCut, input),
        Subcommand::Fan(arguments) => {
            let mut given = arguments.ring.given()?;
            given.seed = arguments.seed;
            job.without_ideals(fan(arguments)?, given, &arguments.settings)
        }
        Subcommand::Enumerate(arguments) => job.in_ring(enumerate(arguments)?, &arguments.options),
        Subcommand::Tangent(input) => job.one(Command::Tangent, input),
        Subcommand::Segment { input, kind: Kind::Gen } => job.one(Command::Segment(SegmentKind::Gen), input),
        Subcommand::Segment { input, kind: Kind::Reg } => job.one(Command::Segment(SegmentKind::Reg), input),
        Subcommand::Segment { input, kind: Kind::Hilb } => job.one(Command::Segment(SegmentKind::Hilb), input),
        Subcommand::Graph { hilbert_polynomial: text, options } => {
            job.in_ring(Command::Graph(read_hilbert_polynomial(text, &options.settings.budget())?), options)
        }
        Subcommand::Completions { shell } => {
            // The generator panics on a failed write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "wstable", &mut script);
            Ok(job.writer.write_all(&script).map(|()| Status::Done)?)
        }
    }
}

fn fan(arguments: &FanArguments) -> Result<Command, Failure> {
    Ok(match (&arguments.gfan, read_flag("--degrees", arguments.degrees.as_deref(), read_grading)?) {
        (Some(path), _) => Command::FanOfBases(Source::file(path).text()?),
        (None, Some(degrees)) => Command::FanOfEquations(degrees),
        (None, None) => Command::FanOfPoints(arguments.points.unwrap_or(0)),
    })
}

fn enumerate(arguments: &EnumerateArguments) -> Result<Command, Failure> {
    let (mut family, budget) = (Family::default(), &arguments.options.settings.budget());
    family.hilbert_function =
        arguments.hilbert_function.as_deref().map(|text| read_hilbert_function(text, budget)).transpose()?;
    family.hilbert_polynomial =
        arguments.hilbert_polynomial.as_deref().map(|text| read_hilbert_polynomial(text, budget)).transpose()?;
    (family.colength, family.max_degree) = (arguments.colength, arguments.max_degree);
    (family.nondegenerate, family.part) = (arguments.nondegenerate, arguments.part);
    let listed = match (arguments.count, arguments.list) {
        (true, _) => Listed::Counted,
        (_, true) => Listed::AsList,
        _ => Listed::OnLines,
    };
    Ok(Command::Enumerate(family, listed))
}

fn status(verdict: Verdict) -> Status {
    if verdict == Verdict::No { Status::No } else { Status::Done }
}

struct Job<'a> {
    writer: &'a mut dyn Write,
    progress: &'a Progress,
    order: Option<TermOrder>,
}

impl Job<'_> {
    fn in_ring(self, command: Command, options: &Options) -> Outcome {
        self.without_ideals(command, options.given()?, &options.settings)
    }

    fn without_ideals(self, command: Command, given: Given, settings: &Settings) -> Outcome {
        self.answer(&Request::new(command, settings.format)?.with_given(given), &[], settings)
    }

    fn one(self, command: Command, input: &One) -> Outcome {
        let given = input.ideal.as_deref().map(Source::argument).or(input.file.as_deref().map(Source::file));
        self.ideals(command, &Source::gather::<1>(given.into_iter())?, &input.ideal_options)
    }

    fn pair(self, command: Command, input: &Pair) -> Outcome {
        let arguments = input.ideals.iter().map(|text| Source::argument(text));
        let sources = Source::gather::<2>(arguments.chain(input.file.iter().map(|path| Source::file(path))))?;
        self.ideals(command, &sources, &input.ideal_options)
    }

    /// Answers once, or once for each line of the last source.
    fn ideals(self, command: Command, sources: &[Source<'_>], options: &IdealOptions) -> Outcome {
        let (settings, mut given) = (&options.options.settings, options.options.given()?);
        (given.order, given.ideal_name, given.seed) = (self.order.clone(), options.ideal_name.clone(), options.seed);
        let request = Request::new(command, settings.format)?.with_given(given);
        let request = request.with_closure(options.closure).on_one_line(options.each_line);
        settings.watch_memory();
        let (whole, by_line) = sources.split_at(sources.len() - usize::from(options.each_line));
        let texts: Vec<String> = whole.iter().map(|source| source.text()).collect::<Result<_, _>>()?;
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        let &[lines] = by_line else { return self.answer(&request, &texts, settings) };
        each_line::run(lines, self.writer, self.progress, |number, line, writer| {
            let request = request.clone().for_line(number).with_line_in_text(options.line_numbers);
            Ok(status(request.answer(&[&texts[..], &[line]].concat(), writer, self.progress, &settings.budget())?))
        })
    }

    fn answer(self, request: &Request, texts: &[&str], settings: &Settings) -> Outcome {
        let budget = settings.budget().into();
        self.progress.start();
        self.progress.follow(&budget);
        Ok(status(request.answer(texts, self.writer, self.progress, &budget)?))
    }
}
