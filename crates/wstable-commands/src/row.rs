//! What a row of the table is.

use serde_json::{Value, json};
use wstable::{Ideal, Need};

use crate::findings::{Found, Run};
use crate::format::Format;
use crate::options::{OF_IDEALS, OF_RINGS};
use crate::parameter::{Kind, Parameter};
use crate::values::Options;

/// A command.
#[derive(Debug)]
pub struct Row {
    /// What the program calls it.
    pub name: &'static str,
    /// What the page calls it.
    pub title: &'static str,
    /// One line about it.
    pub help: &'static str,
    /// The arguments that follow its name in each example, with a line for each.
    pub examples: &'static str,
    /// Its own options.
    pub own: &'static [Parameter],
    /// Those that it shares with other commands.
    pub shared: &'static [Parameter],
    /// The options of which one must be given, if there are any.
    pub required: &'static [&'static str],
    form: Form,
    variants: &'static [Variant],
}

/// A form that takes the place of the usual one if the options pass a test.
type Variant = (fn(&Options) -> bool, Form);

/// What a command takes, what answers it, and the formats of the answer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Form(pub(crate) Takes, pub(crate) &'static [Format]);

/// The ideals that a command takes, with what each must have, and its function.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Takes {
    Nothing(fn(&Run<'_>) -> Found),
    Any(fn(&Run<'_>, &Ideal) -> Found),
    One(Need, fn(&Run<'_>, &Ideal) -> Found),
    /// Monomials as they are written, even if their closure is asked for.
    Written(fn(&Run<'_>, &Ideal) -> Found),
    Two(Option<Need>, fn(&Run<'_>, &Ideal, &Ideal) -> Found),
}

impl Takes {
    pub(crate) const fn ideal_count(self) -> usize {
        match self {
            Self::Nothing(_) => 0,
            Self::Any(_) | Self::One(..) | Self::Written(_) => 1,
            Self::Two(..) => 2,
        }
    }

    pub(crate) fn need(self) -> Option<Need> {
        match self {
            Self::Nothing(_) | Self::Any(_) => None,
            Self::Written(_) => Some(Need::Monomials),
            Self::One(need, _) => Some(need),
            Self::Two(need, _) => need,
        }
    }
}

impl Row {
    pub(crate) const fn new(name: &'static str, title: &'static str, takes: Takes, formats: &'static [Format]) -> Self {
        let (form, shared) = (Form(takes, formats), if takes.ideal_count() > 0 { OF_IDEALS } else { OF_RINGS });
        Self { name, title, help: "", examples: "", own: &[], shared, required: &[], form, variants: &[] }
    }

    pub(crate) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(crate) const fn examples(self, examples: &'static str) -> Self {
        Self { examples, ..self }
    }

    pub(crate) const fn options(self, own: &'static [Parameter]) -> Self {
        Self { own, ..self }
    }

    pub(crate) const fn sharing(self, shared: &'static [Parameter]) -> Self {
        Self { shared, ..self }
    }

    pub(crate) const fn requiring(self, required: &'static [&'static str]) -> Self {
        Self { required, ..self }
    }

    /// The first of `variants` whose test passes takes the place of the usual form.
    pub(crate) const fn unless(self, variants: &'static [Variant]) -> Self {
        Self { variants, ..self }
    }

    pub(crate) fn form(&self, options: &Options) -> Form {
        self.variants.iter().find(|(applies, _)| applies(options)).map_or(self.form, |&(_, form)| form)
    }

    /// How many ideals it takes, unless an option changes that.
    pub fn ideal_count(&self) -> usize {
        self.form.0.ideal_count()
    }

    /// The formats of its answer, unless an option changes them.
    pub fn formats(&self) -> &'static [Format] {
        self.form.1
    }

    /// All its options.
    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> {
        self.own.iter().chain(self.shared)
    }

    pub(crate) fn json(&self, subject: &str) -> Value {
        let option = |(position, option): (usize, &Parameter)| {
            let (kind, choices) = match option.kind {
                Kind::Choice(choices) => ("choice".into(), choices),
                other => (format!("{other:?}").to_lowercase(), &[][..]),
            };
            json!({
                "name": option.name, "flag": option.flag(), "label": option.label, "help": option.help,
                "kind": kind, "choices": choices, "placeholder": option.placeholder, "default": option.default,
                "excludes": option.excludes, "shared": position >= self.own.len(),
            })
        };
        json!({
            "name": self.name, "title": self.title, "subject": subject, "help": self.help,
            "ideals": self.ideal_count(), "formats": Vec::from_iter(self.formats().iter().map(|format| format.name())),
            "required": self.required, "options": Vec::from_iter(self.parameters().enumerate().map(option)),
        })
    }
}
