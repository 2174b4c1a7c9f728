//! The first page of help, with the commands by subject.

use std::ffi::OsString;

use clap::{Command, CommandFactory};

use crate::arguments::Arguments;

#[rustfmt::skip]
const SUBJECTS: [(&str, &[&str]); 5] = [
    ("Polynomial and monomial ideals", &["summary", "betti", "hilbert", "poincare", "gin", "initial", "lefschetz", "lex", "show"]),
    ("Monomial ideals", &["primes", "decompose", "radical", "dual", "saturate", "intersect", "product", "stanley"]),
    ("Stability and weights", &[
        "closure", "borel-gens", "is-stable", "resolution", "tree", "catalan", "cone", "compress", "corner-cut", "fan",
    ]),
    ("Hilbert schemes", &["enumerate", "graph", "tangent", "segment"]),
    ("The shell", &["completions"]),
];

/// The parser for `arguments`. The page is laid out only if they may ask for it.
pub(crate) fn parser(arguments: &[OsString]) -> Command {
    let parser = Arguments::command();
    if arguments.get(1).is_some_and(|first| parser.find_subcommand(first).is_some()) {
        return parser;
    }
    let section = |(subject, names): (&str, &[&str])| {
        let listed = names
            .iter()
            .zip(0..)
            .filter_map(|(name, place)| Some(parser.find_subcommand(name)?.clone().display_order(place)));
        let section = Command::new("wstable").subcommands(listed).disable_help_subcommand(true).max_term_width(100);
        let (heading, mut section) = (parser.get_styles().get_header(), section.help_template("{subcommands}"));
        format!("{heading}{subject}:{heading:#}\n{}\n", section.render_help().ansi())
    };
    let (sections, heading) = (SUBJECTS.map(section).concat(), *parser.get_styles().get_header());
    parser.help_template(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{sections}{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_one_subject() {
        let (parser, mut listed) = (Arguments::command(), SUBJECTS.map(|subject| subject.1).concat());
        let mut names = Vec::from_iter(parser.get_subcommands().map(Command::get_name));
        names.sort_unstable();
        listed.sort_unstable();
        assert_eq!(listed, names);
    }
}
