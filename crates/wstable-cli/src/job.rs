//! The loop that feeds a command its ring or its ideals.

use std::io::Write;

use wstable::{Error, Ideal, TermOrder};

use crate::context::Context;
use crate::each_line;
use crate::failure::{Failure, Outcome};
use crate::given::Given;
use crate::hint::Call;
use crate::options::{Format, IdealOptions, One, Options, Pair, Settings};
use crate::output::Output;
use crate::progress::Progress;
use crate::source::Source;

/// The format that `settings` ask for, if it is among `formats`. From here on, the memory limit holds.
fn begin(settings: &Settings, formats: &[Format]) -> Result<Format, Failure> {
    settings.watch_memory();
    let (format, names) = (settings.format, formats.iter().map(Format::to_string).collect::<Vec<String>>());
    let refusal = || {
        Failure::Message(format!("this answer has no {format} form; pass --format with one of {}", names.join(", ")))
    };
    formats.contains(&format).then_some(format).ok_or_else(refusal)
}

pub(crate) struct Job<'a> {
    command: &'a str,
    pub(crate) writer: &'a mut dyn Write,
    pub(crate) progress: &'a Progress,
    order: Option<TermOrder>,
    /// Whether the command takes the monomials as they are written, even under `--closure`.
    is_as_written: bool,
}

impl<'a> Job<'a> {
    pub(crate) fn new(command: &'a str, writer: &'a mut dyn Write, progress: &'a Progress) -> Self {
        Self { command, writer, progress, order: None, is_as_written: false }
    }

    pub(crate) fn in_order(self, order: Option<TermOrder>) -> Self {
        Self { order, ..self }
    }

    pub(crate) fn taking_written(self, is_as_written: bool) -> Self {
        Self { is_as_written, ..self }
    }

    pub(crate) fn output(self, settings: &Settings, formats: &[Format]) -> Result<Output<'a>, Failure> {
        Ok(Output::new(self.writer, begin(settings, formats)?, false))
    }

    /// Answers in the ring that the options give, or else in one with `count` variables.
    pub(crate) fn in_ring(
        self,
        options: &Options,
        count: Option<usize>,
        formats: &[Format],
        answer: impl FnOnce(&Context, &mut Output<'_>) -> Outcome,
    ) -> Outcome {
        let (progress, mut out) = (self.progress, self.output(&options.settings, formats)?);
        let context = Given::new(options)?.context(count)?;
        progress.start();
        progress.follow(&context.budget);
        answer(&context, &mut out)
    }

    pub(crate) fn one(
        self,
        input: &One,
        formats: &[Format],
        answer: impl Fn(&Context, &Ideal, &mut Output<'_>) -> Outcome + Sync,
    ) -> Outcome {
        let given = input.ideal.as_deref().map(Source::argument).or(input.file.as_deref().map(Source::file));
        self.ideals(Source::gather(given.into_iter())?, &input.ideal_options, formats, |context, [ideal], out| {
            answer(context, ideal, out)
        })
    }

    pub(crate) fn pair(
        self,
        input: &Pair,
        formats: &[Format],
        answer: fn(&Context, &[Ideal; 2], &mut Output<'_>) -> Outcome,
    ) -> Outcome {
        let arguments = input.ideals.iter().map(|text| Source::argument(text));
        let sources = Source::gather(arguments.chain(input.file.iter().map(|path| Source::file(path))))?;
        self.ideals(sources, &input.ideal_options, formats, answer)
    }

    /// Answers once, or once for each line of the last source.
    fn ideals<const N: usize>(
        self,
        sources: [Source<'_>; N],
        options: &IdealOptions,
        formats: &[Format],
        answer: impl Fn(&Context, &[Ideal; N], &mut Output<'_>) -> Outcome + Sync,
    ) -> Outcome {
        let Self { command, writer, progress, order, is_as_written } = self;
        let (format, given) = (begin(&options.options.settings, formats)?, Given::new(&options.options)?);
        let call = Call { command, source: (N == 1).then_some(sources[0]), options };
        let earlier: Vec<String> = sources[..N - 1].iter().map(|source| source.text()).collect::<Result<_, _>>()?;
        let answer_for = |last: &str, writer: &mut dyn Write| {
            let texts = std::array::from_fn(|index| earlier.get(index).map_or(last, String::as_str));
            let (context, ideals) =
                given.read(texts, options.ideal_name.as_deref(), options.options.settings.budget())?;
            if !options.each_line {
                progress.follow(&context.budget);
            }
            let mut ideals =
                ideals.map(|ideal| order.iter().cloned().fold(ideal.with_seed(options.seed), Ideal::with_order));
            let close = |ideal: &mut Ideal| ideal.closure(&context.budget).map(|closure| *ideal = closure);
            let closed: Result<(), Error> =
                ideals.iter_mut().filter(|_| options.closure && !is_as_written).try_for_each(close);
            let mut out = Output::new(writer, format, options.each_line);
            let outcome = closed.map_err(Failure::from).and_then(|()| answer(&context, &ideals, &mut out));
            let status =
                outcome.map_err(|failure| call.explain(failure, &ideals, &options.options.settings.budget()))?;
            Ok(out.end().map(|()| status)?)
        };
        if options.each_line {
            return each_line::run(sources[N - 1], writer, progress, answer_for);
        }
        let last = sources[N - 1].text()?;
        progress.start();
        answer_for(&last, writer)
    }
}
