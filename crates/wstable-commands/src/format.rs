//! The forms that an answer can take.

use std::fmt;

/// How to write an answer. Each command has those that make sense for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Labelled lines and tables.
    #[default]
    Text,
    /// One object on one line.
    Json,
    /// Code for Macaulay2.
    M2,
    /// Code for Singular.
    Singular,
    /// LaTeX.
    Latex,
    /// A graph for Graphviz.
    Dot,
    /// A picture.
    Svg,
}

impl Format {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Text, Self::Json, Self::M2, Self::Singular, Self::Latex, Self::Dot, Self::Svg];

    /// Whether it gives all the facts of an answer, and not just the main one.
    pub(crate) fn is_report(self) -> bool {
        matches!(self, Self::Text | Self::Json)
    }

    /// What users call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::M2 => "m2",
            Self::Singular => "singular",
            Self::Latex => "latex",
            Self::Dot => "dot",
            Self::Svg => "svg",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
