//! What differs between the systems, as data.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    /// A paper, a list, or one of our reports.
    Plain,
    Macaulay2,
    Singular,
    Sage,
    Oscar,
    Magma,
    Cocoa,
}

/// What shows where a loop, a branch or a function ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockEnd {
    Statement,
    Brace,
    Indentation,
    Word,
}

#[derive(Debug)]
pub(crate) struct Dialect {
    pub system: System,
    /// The marks that always begin a comment. Those of other systems do where no operator could be meant.
    pub comments: &'static [&'static str],
    /// Whether a line that begins with an operator goes on with the one before.
    pub lines_run_on: bool,
    /// Whether `_` is a letter, and not an operator.
    pub underscore_is_letter: bool,
    /// Whether `name = value` in brackets is an option.
    pub has_keyword_arguments: bool,
    /// Whether `2xy^2` is the square of `2xy`, and `3/2^2` that of `3/2`.
    pub powers_bind_to_terms: bool,
    /// The position of the first entry of a list.
    pub first_index: u64,
    /// The bits that its arithmetic on plain integers has, if that is bounded.
    pub integer_bits: Option<u64>,
    pub block_end: BlockEnd,
    /// How to make it show the ideal `I`.
    pub show: &'static str,
}

pub(crate) static PLAIN: Dialect = Dialect {
    system: System::Plain,
    comments: &["--", "//", "#", "%"],
    lines_run_on: true,
    underscore_is_letter: false,
    has_keyword_arguments: false,
    powers_bind_to_terms: false,
    first_index: 1,
    integer_bits: None,
    block_end: BlockEnd::Statement,
    show: "write out its generators",
};

pub(crate) static MACAULAY2: Dialect = Dialect {
    system: System::Macaulay2,
    comments: &["--"],
    lines_run_on: false,
    first_index: 0,
    show: "have Macaulay2 show it with `toString I`, and paste that with the ring",
    ..PLAIN
};

pub(crate) static SINGULAR: Dialect = Dialect {
    system: System::Singular,
    comments: &["//"],
    underscore_is_letter: true,
    powers_bind_to_terms: true,
    integer_bits: Some(31),
    block_end: BlockEnd::Brace,
    show: "have Singular show it with `basering; I;`, and paste that",
    ..PLAIN
};

pub(crate) static SAGE: Dialect = Dialect {
    system: System::Sage,
    comments: &["#"],
    lines_run_on: false,
    underscore_is_letter: true,
    has_keyword_arguments: true,
    first_index: 0,
    block_end: BlockEnd::Indentation,
    show: "have Sage show it with `print(I)`, and paste that",
    ..PLAIN
};

pub(crate) static OSCAR: Dialect = Dialect {
    system: System::Oscar,
    first_index: 1,
    integer_bits: Some(63),
    block_end: BlockEnd::Word,
    show: "have OSCAR show it with `println(join(gens(I), \", \"))`, and paste that with the ring",
    ..SAGE
};

pub(crate) static MAGMA: Dialect = Dialect {
    system: System::Magma,
    comments: &["//"],
    underscore_is_letter: true,
    has_keyword_arguments: true,
    block_end: BlockEnd::Word,
    show: "have Magma show it with `I;`, and paste that",
    ..PLAIN
};

pub(crate) static COCOA: Dialect = Dialect {
    system: System::Cocoa,
    comments: &["--", "//"],
    underscore_is_letter: true,
    block_end: BlockEnd::Word,
    show: "have CoCoA show it with `println I;`, and paste that with the ring",
    ..PLAIN
};
