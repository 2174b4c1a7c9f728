//! The first page of help, with the commands by subject.

use std::ffi::OsString;

use clap::Command;
use wstable_commands::internal::TABLE;

use crate::arguments;

/// The parser for `arguments`. The page is laid out only if they may ask for it.
pub(crate) fn parser(arguments: &[OsString]) -> Command {
    let parser = arguments::program();
    if arguments.get(1).is_some_and(|first| parser.find_subcommand(first).is_some()) {
        return parser;
    }
    let section = |(subject, names): (&str, Vec<&str>)| {
        let listed = names
            .iter()
            .zip(0..)
            .filter_map(|(name, place)| Some(parser.find_subcommand(name)?.clone().display_order(place)));
        let section = Command::new("wstable").subcommands(listed).disable_help_subcommand(true).max_term_width(100);
        let (heading, mut section) = (parser.get_styles().get_header(), section.help_template("{subcommands}"));
        format!("{heading}{subject}:{heading:#}\n{}\n", section.render_help().ansi())
    };
    let subjects = TABLE.iter().map(|&(subject, rows)| (subject, rows.iter().map(|row| row.name).collect()));
    let sections = String::from_iter(subjects.chain([("The shell", vec!["completions"])]).map(section));
    let heading = *parser.get_styles().get_header();
    parser.help_template(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{sections}{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    ))
}
