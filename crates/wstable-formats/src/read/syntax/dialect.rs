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

/// What makes a ring the one in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entering {
    /// Writing it, or giving it a name. Its variables then take over their names.
    Writing,
    /// Only a statement that says so.
    Statement,
    /// Nothing: its variables have only the names that they are assigned.
    Never,
}

/// The order in which an ideal takes the entries of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryOrder {
    Rows,
    Columns,
}

/// Whether an ideal keeps its generators as they were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    AsWritten,
    UnlessZero,
    Unknown,
}

/// What can change a list that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lists {
    /// Only an assignment to that name.
    Fixed,
    /// Also a function that is given it.
    Changeable,
    /// Also whatever changes it under another name.
    Shared,
}

/// Each dialect states every field for itself: nothing carries over from one to another.
#[derive(Debug)]
pub(crate) struct Dialect {
    pub system: System,
    /// The marks that always begin a comment. Those of other systems do where no operator could be meant.
    pub comments: &'static [&'static str],
    /// The marks of other systems' comments that are operators here.
    pub operators: &'static [&'static str],
    /// What opens and closes a string that may run over many lines.
    pub long_quotes: &'static [&'static str],
    /// Whether a line that begins with an operator goes on with the one before.
    pub lines_run_on: bool,
    /// Whether `_` is a letter, and not an operator.
    pub underscore_is_letter: bool,
    /// Whether `name = value` in brackets is an option.
    pub has_keyword_arguments: bool,
    /// Whether `2e3` is a number.
    pub has_scientific_numbers: bool,
    /// Whether `**` is a power.
    pub stars_raise: bool,
    /// Whether `2xy^2` is the square of `2xy`, and `3/2^2` that of `3/2`.
    pub powers_bind_to_terms: bool,
    /// Whether `=` compares, and only `:=` assigns.
    pub equals_compares: bool,
    /// The position of the first entry of a list, if lists have entries.
    pub first_index: Option<usize>,
    /// `None` if its matrices are not known.
    pub entry_order: Option<EntryOrder>,
    pub numbering: Numbering,
    pub lists: Lists,
    pub entering: Entering,
    /// The bits that its arithmetic on plain integers has, if that is bounded.
    pub integer_bits: Option<u64>,
    pub block_end: BlockEnd,
    /// How to get an ideal that is not known.
    pub show: &'static str,
}

pub(crate) static PLAIN: Dialect = Dialect {
    system: System::Plain,
    comments: &["--", "//", "#", "%"],
    operators: &[],
    long_quotes: &[],
    lines_run_on: true,
    underscore_is_letter: false,
    has_keyword_arguments: false,
    has_scientific_numbers: false,
    stars_raise: true,
    powers_bind_to_terms: false,
    equals_compares: false,
    first_index: None,
    entry_order: None,
    numbering: Numbering::Unknown,
    lists: Lists::Changeable,
    entering: Entering::Writing,
    integer_bits: None,
    block_end: BlockEnd::Statement,
    show: "write out its generators, as `toString I` does in Macaulay2, or use our Macaulay2 package",
};

pub(crate) static MACAULAY2: Dialect = Dialect {
    system: System::Macaulay2,
    comments: &["--"],
    operators: &["//", "#", "%"],
    long_quotes: &["///"],
    lines_run_on: false,
    underscore_is_letter: false,
    has_keyword_arguments: false,
    has_scientific_numbers: true,
    stars_raise: false,
    powers_bind_to_terms: false,
    equals_compares: false,
    first_index: Some(0),
    entry_order: Some(EntryOrder::Columns),
    numbering: Numbering::AsWritten,
    lists: Lists::Fixed,
    entering: Entering::Writing,
    integer_bits: None,
    block_end: BlockEnd::Statement,
    show: "use our Macaulay2 package, or show it with `toString I` and paste that with the ring",
};

pub(crate) static SINGULAR: Dialect = Dialect {
    system: System::Singular,
    comments: &["//"],
    operators: &["--", "%"],
    long_quotes: &[],
    lines_run_on: true,
    underscore_is_letter: true,
    has_keyword_arguments: false,
    has_scientific_numbers: true,
    stars_raise: true,
    powers_bind_to_terms: true,
    equals_compares: false,
    first_index: Some(1),
    entry_order: Some(EntryOrder::Rows),
    numbering: Numbering::AsWritten,
    lists: Lists::Changeable,
    entering: Entering::Statement,
    integer_bits: Some(31),
    block_end: BlockEnd::Brace,
    show: "have Singular show it with `basering; I;`, and paste that",
};

pub(crate) static SAGE: Dialect = Dialect {
    system: System::Sage,
    comments: &["#"],
    operators: &["--", "//", "%"],
    long_quotes: &["\"\"\"", "'''"],
    lines_run_on: false,
    underscore_is_letter: true,
    has_keyword_arguments: true,
    has_scientific_numbers: true,
    stars_raise: true,
    powers_bind_to_terms: false,
    equals_compares: false,
    first_index: Some(0),
    entry_order: Some(EntryOrder::Rows),
    numbering: Numbering::AsWritten,
    lists: Lists::Shared,
    entering: Entering::Never,
    integer_bits: None,
    block_end: BlockEnd::Indentation,
    show: "have Sage show it with `print(I)`, and paste that",
};

pub(crate) static OSCAR: Dialect = Dialect {
    system: System::Oscar,
    comments: &["#"],
    operators: &["//", "%"],
    long_quotes: &["\"\"\""],
    lines_run_on: false,
    underscore_is_letter: true,
    has_keyword_arguments: true,
    has_scientific_numbers: true,
    stars_raise: false,
    powers_bind_to_terms: false,
    equals_compares: false,
    first_index: Some(1),
    entry_order: None,
    numbering: Numbering::UnlessZero,
    lists: Lists::Shared,
    entering: Entering::Never,
    integer_bits: Some(63),
    block_end: BlockEnd::Word,
    show: "have OSCAR show it with `println(join(gens(I), \", \"))`, and paste that with the ring",
};

pub(crate) static MAGMA: Dialect = Dialect {
    system: System::Magma,
    comments: &["//"],
    operators: &["--", "#"],
    long_quotes: &[],
    lines_run_on: true,
    underscore_is_letter: true,
    has_keyword_arguments: true,
    has_scientific_numbers: true,
    stars_raise: false,
    powers_bind_to_terms: false,
    equals_compares: true,
    first_index: Some(1),
    entry_order: None,
    numbering: Numbering::Unknown,
    lists: Lists::Changeable,
    entering: Entering::Never,
    integer_bits: None,
    block_end: BlockEnd::Word,
    show: "have Magma show it with `I;`, and paste that",
};

pub(crate) static COCOA: Dialect = Dialect {
    system: System::Cocoa,
    comments: &["--", "//"],
    operators: &[],
    long_quotes: &[],
    lines_run_on: true,
    underscore_is_letter: true,
    has_keyword_arguments: false,
    has_scientific_numbers: false,
    stars_raise: false,
    powers_bind_to_terms: false,
    equals_compares: true,
    first_index: Some(1),
    entry_order: None,
    numbering: Numbering::UnlessZero,
    lists: Lists::Changeable,
    entering: Entering::Statement,
    integer_bits: None,
    block_end: BlockEnd::Word,
    show: "have CoCoA show it with `println I;`, and paste that with the ring",
};
