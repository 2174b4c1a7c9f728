//! From the arguments to a request, and from its sources to its answers.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;

use clap::ArgMatches;
use clap_complete::Shell;
use wstable::{Budget, Object};
use wstable_commands::internal::{self, BadOption, INPUT, Kind, Question, Row};
use wstable_commands::{Format, Verdict};

use crate::failure::{Failure, Outcome, Status};
use crate::progress::Progress;
use crate::source::Source;
use crate::{arguments, each_line, memory, wording};

pub(crate) fn run(name: &str, matches: &ArgMatches, writer: &mut dyn Write, progress: &Progress) -> Outcome {
    let Some(row) = internal::row(name) else { return completions(value(matches, "shell"), writer) };
    let memory_limit = memory::watch(matches.get_one("memory_limit").copied());
    let steps = value(matches, "work_limit");
    let budget = || Budget::new(steps).with_memory_limit(memory_limit);
    let question = Question::new(name, &options(row, matches)?, &budget()).map_err(|bad| blame(row, bad))?;
    let sources = sources(matches, question.ideal_count())?;
    let is_by_line = !sources.is_empty() && matches.get_flag("each_line");
    let are_data = question.options().given.from.is_some_and(|object| object != Object::Apolar);
    let request = question.request(value::<Format>(matches, "format"))?.on_one_line(is_by_line);

    let (whole, by_line) = sources.split_at(sources.len() - usize::from(is_by_line));
    let texts: Vec<String> = whole.iter().map(|source| source.text()).collect::<Result<_, _>>()?;
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    if let &[lines] = by_line {
        let request = request.with_line_in_text(matches.get_flag("line_numbers"));
        return each_line::run((lines, are_data), writer, progress, |number, line, writer| {
            let texts = [&texts[..], &[line]].concat();
            Ok(status(request.clone().for_line(number).answer(&texts, writer, progress, &budget())?))
        });
    }
    let budget = budget().into();
    progress.start();
    progress.follow(&budget);
    Ok(status(request.answer(&texts, writer, progress, &budget)?))
}

fn value<T: Copy + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> T {
    *matches.get_one(name).expect("it is required, or has a default")
}

fn status(verdict: Verdict) -> Status {
    if verdict == Verdict::No { Status::No } else { Status::Done }
}

fn completions(shell: Shell, writer: &mut dyn Write) -> Outcome {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::program(), "wstable", &mut script);
    Ok(writer.write_all(&script).map(|()| Status::Done)?)
}

/// The text of each option of `row` that is given, by its name.
fn options(row: &Row, matches: &ArgMatches) -> Result<HashMap<String, String>, Failure> {
    let mut texts = HashMap::new();
    for parameter in row.parameters() {
        let text = match parameter.kind {
            Kind::Switch => matches.get_flag(parameter.name).then(String::new),
            Kind::File => {
                matches.get_one::<PathBuf>(parameter.name).map(|path| Source::file(path).text()).transpose()?
            }
            _ => matches.get_one(parameter.name).cloned(),
        };
        texts.extend(text.map(|text| (parameter.name.into(), text)));
    }
    Ok(texts)
}

/// A formula is quoted with the place of its fault. Any other bad value is named by its flag.
fn blame(row: &Row, BadOption { name, refusal }: BadOption) -> Failure {
    match (row.parameters().find(|parameter| parameter.name == name), refusal.read_error()) {
        (Some(parameter), Some(error)) if parameter.kind == Kind::Text => {
            let remedies = error.remedies().iter().map(|remedy| format!("; {}", wording::remedy(remedy)));
            Failure::Message(format!("{}: {}{}", parameter.flag(), error.cause(), String::from_iter(remedies)))
        }
        _ => refusal.into(),
    }
}

/// Where `count` ideals come from: the arguments, then files, and standard input for one that is missing.
fn sources(matches: &ArgMatches, count: usize) -> Result<Vec<Source<'_>>, Failure> {
    if count == 0 {
        return Ok(Vec::new());
    }
    let arguments = matches.get_many::<String>(INPUT).into_iter().flatten().map(|text| Source::argument(text));
    let files = matches.get_many::<PathBuf>("file").into_iter().flatten().map(|path| Source::file(path));
    let mut sources = Vec::from_iter(arguments.chain(files));
    if sources.len() < count {
        sources.push(Source::StandardInput);
    }
    if sources.len() != count || sources.iter().filter(|&&source| source == Source::StandardInput).count() > 1 {
        return Err(Failure::Message(format!(
            "give {count} ideals, as arguments or with --file; one may be standard input"
        )));
    }
    Ok(sources)
}
