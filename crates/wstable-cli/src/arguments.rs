//! The parser of the arguments: the table of commands, and the options that only the program has.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgGroup, Command, value_parser};
use wstable::Budget;
use wstable_commands::Format;
use wstable_commands::internal::{self, INPUT, Kind, Options, Parameter, Row, TABLE, whole};

use crate::memory::parse_bytes;

const ABOUT: &str =
    "Betti tables, generic initial ideals, and exact computations with strongly stable and w-stable monomial ideals";

const AFTER_HELP: &str = "\
Examples:
  wstable summary 'b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c'
  wstable summary -w 3,2,1 --closure 'x*y*z^2'

`wstable COMMAND --help` has the options of a command.
Exit status: 0 done; 1 the answer of is-stable is no; 2 bad input, or past a limit.";

/// The program. Only the command that is called has its options built.
pub(crate) fn program() -> Command {
    let program = Command::new("wstable").version(env!("CARGO_PKG_VERSION")).propagate_version(true);
    let program = program.about(ABOUT).after_help(AFTER_HELP).max_term_width(100);
    let commands = TABLE.iter().flat_map(|(_, rows)| *rows).map(|row| Command::new(row.name).about(row.help));
    let shell = Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell));
    let completions = Command::new("completions")
        .about("Tab completion for a shell")
        .arg(shell.help("The shell to write the script for"))
        .after_help("Example:\n  wstable completions bash");
    program
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands.map(|command| command.defer(with_options)))
        .subcommand(completions)
}

fn with_options(command: Command) -> Command {
    let Some(row) = internal::row(command.get_name()) else { return command };
    let examples = String::from_iter(row.examples.lines().map(|example| format!("\n  wstable {} {example}", row.name)));
    let plural = if row.examples.contains('\n') { "s" } else { "" };
    let options = match row.ideal_count() {
        0 => [row.own, row.shared],
        _ => [row.shared, row.own],
    };
    let command = command.args(input(row)).args(options.into_iter().flatten().map(option)).args(settings());
    let command = command.after_help(format!("Example{plural}:{examples}"));
    match row.required {
        [] => command,
        [only] => command.mut_arg(only, |option| option.required(true)),
        several => command.group(ArgGroup::new("required").args(several).required(true).multiple(true)),
    }
}

fn option(parameter: &'static Parameter) -> Arg {
    let input = parameter.excludes.contains(&INPUT).then_some(["file", "each_line"]);
    let option = Arg::new(parameter.name)
        .short(parameter.short)
        .long(parameter.flag().leak().strip_prefix("--"))
        .help(parameter.help)
        .conflicts_with_all(parameter.excludes.iter().copied().chain(input.into_iter().flatten()));
    // A bad number or word is an error of usage. What takes a reader is left to the question.
    let checked = |text: &str| match parameter.read(text, &mut Options::default(), &Budget::default()) {
        Ok(()) => Ok(text.to_owned()),
        Err(bad) => Err(bad.refusal.to_string()),
    };
    let valued = |option: Arg| option.value_name(parameter.placeholder).default_value(parameter.default);
    match parameter.kind {
        Kind::Switch => option.action(ArgAction::SetTrue),
        Kind::Directory => valued(option).value_hint(clap::ValueHint::DirPath),
        Kind::File => valued(option).value_parser(value_parser!(PathBuf)),
        Kind::Text | Kind::Formula => valued(option).allow_hyphen_values(!parameter.placeholder.starts_with("NAME")),
        Kind::Whole | Kind::Wholes | Kind::Seconds | Kind::Part => {
            valued(option).value_parser(checked).allow_negative_numbers(true)
        }
        Kind::Choice(words) => {
            let synonyms = |word| if word == "revlex" { &["grevlex", "degrevlex"][..] } else { &[] };
            let words = words.iter().map(|&word| PossibleValue::new(word).aliases(synonyms(word)));
            valued(option).value_parser(PossibleValuesParser::new(words))
        }
    }
}

/// Where the ideals of a command come from.
fn input(row: &Row) -> Vec<Arg> {
    let file = Arg::new("file").long("file").value_name("PATH").value_parser(value_parser!(PathBuf));
    let ideal = Arg::new(INPUT).value_name("IDEAL");
    let (ideal, file) = match row.ideal_count() {
        0 => return Vec::new(),
        1 => (
            ideal
                .conflicts_with("file")
                .help("The generators, a script or a session, in almost any notation [default: standard input]"),
            file.help("Read the ideal from a file"),
        ),
        _ => (
            ideal
                .num_args(0..=2)
                .action(ArgAction::Append)
                .help("The two ideals; - is standard input. With --each-line, the second has one on each line"),
            file.action(ArgAction::Append).help("Read an ideal from a file; may be given twice"),
        ),
    };
    let each_line = Arg::new("each_line")
        .long("each-line")
        .action(ArgAction::SetTrue)
        .help("Take one ideal from each line, and give one answer on each, in the same order");
    let line_numbers = Arg::new("line_numbers")
        .long("line-numbers")
        .action(ArgAction::SetTrue)
        .requires("each_line")
        .help("End each answer in text with its line in the input, which the other formats always give");
    vec![ideal, file, each_line, line_numbers]
}

/// The format and the limits.
fn settings() -> [Arg; 3] {
    let named = |name: String| Format::ALL.iter().copied().find(|format| format.name() == name).unwrap_or_default();
    let format = Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .default_value("text")
        .value_parser(PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).map(named))
        .help("How to write the answer; each command has those that make sense for it");
    let work = Arg::new("work_limit")
        .long("work-limit")
        .value_name("STEPS")
        .default_value("6e11")
        .value_parser(whole::<u64>)
        .help("The steps that one answer may take, each about a nanosecond. A table may take half as many bytes");
    let memory = Arg::new("memory_limit")
        .long("memory-limit")
        .value_name("SIZE")
        .value_parser(parse_bytes)
        .help("The memory that the whole process may take, like 4G [default: half of what there is]");
    [format, work, memory]
}

/// Puts a space before an ideal that begins with a sign or a comment, so that it is not taken for an option.
pub(crate) fn shield(argument: OsString) -> OsString {
    let is_ideal = match argument.as_encoded_bytes() {
        [b'-', b'-', rest @ ..] => rest.first().is_some_and(|next| !next.is_ascii_alphabetic()),
        [b'-', b'x' | b'y' | b'z', ..] => true,
        [b'-', b'w' | b'n', rest @ ..] => rest.iter().any(|byte| b"^*".contains(byte)),
        [b'-', rest @ ..] => rest.iter().any(|byte| b"^*+-(".contains(byte)),
        _ => false,
    };
    if is_ideal { [" ".into(), argument].into_iter().collect() } else { argument }
}
