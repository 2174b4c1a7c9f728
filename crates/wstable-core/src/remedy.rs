//! The ways out of a refusal.

use std::fmt;

use crate::Grading;

/// Something that the caller can do about a refusal.
///
/// It is shown in plain words. A front end names its own option instead, such as a flag or a keyword.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Change the input as this phrase says. It names no option.
    Rewrite(String),
    /// Give the variables, largest first.
    NameVariables,
    /// Give the number of variables.
    CountVariables,
    /// Let the input's own variables stand.
    OmitVariables,
    /// Say which ideal is meant. Any that are known come with their lines.
    ChooseIdeal(Vec<(String, usize)>),
    /// Name one of these, to take another ideal than the one that was taken.
    TakeOtherIdeal(Vec<String>),
    /// Name no ideal.
    OmitIdealName,
    /// Take each line as an ideal of its own.
    TakeEachLine,
    /// Give a term order.
    ChooseOrder,
    /// Give a characteristic.
    ChooseCharacteristic,
    /// Give the order, grading, weights and characteristic apart from the input.
    DescribeRing,
    /// Give this grading, in which the ideal is homogeneous.
    UseGrading(Grading),
    /// Ask about the closure, which is another ideal.
    TakeClosure,
    /// Ask about the initial ideal, which is another ideal.
    TakeInitialIdeal,
    /// Ask about the saturation, which defines the same scheme.
    TakeSaturation,
    /// Ask for the gin that keeps the degrees of the variables.
    KeepGrading,
    /// Give another seed.
    ChangeSeed,
    /// Allow more than this many steps.
    RaiseWorkLimit(u64),
    /// Allow more memory.
    RaiseMemoryLimit,
    /// Ask for the first rows or columns of a Betti table, or for the depth or the regularity alone.
    AskForLess,
    /// Ask for the first maps of a resolution, or for its Betti table.
    AskForFewerMaps,
    /// Use a smaller ring.
    UseFewerVariables,
    /// The limit is fixed.
    UseSmallerInput,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rewrite(phrase) => phrase,
            Self::NameVariables => "name the variables, largest first",
            Self::CountVariables => "give their number",
            Self::OmitVariables => "keep the variables of the input",
            Self::ChooseIdeal(names) if names.is_empty() => "name the ideal",
            Self::ChooseIdeal(names) => {
                let names: Vec<String> = names.iter().map(|(name, line)| format!("{name:.24} (line {line})")).collect();
                return write!(f, "choose an ideal from {}", names.join(", "));
            }
            Self::TakeOtherIdeal(names) => return write!(f, "naming {} would take another", names.join(" or ")),
            Self::OmitIdealName => "name no ideal",
            Self::TakeEachLine => "read each line as an ideal of its own",
            Self::ChooseOrder => "choose revlex or lex",
            Self::ChooseCharacteristic => "choose a characteristic",
            Self::DescribeRing => "give the order, grading, weights and characteristic apart from the input",
            Self::UseGrading(grading) => return write!(f, "use the degrees {grading}, for which it is"),
            Self::TakeClosure => "take its closure, which is another ideal",
            Self::TakeInitialIdeal => "ask about its initial ideal, which is another ideal",
            Self::TakeSaturation => "ask about its saturation, which defines the same scheme",
            Self::KeepGrading => "the graded gin keeps them",
            Self::ChangeSeed => "try another seed",
            Self::RaiseWorkLimit(_) => "raise the work limit",
            Self::RaiseMemoryLimit => "raise the memory limit if the machine has room",
            Self::AskForLess => "ask for fewer rows or columns of the table, or for the depth or the regularity alone",
            Self::AskForFewerMaps => "ask for the first maps alone, or for the Betti table",
            Self::UseFewerVariables => "use fewer variables",
            Self::UseSmallerInput => "this limit is fixed, so use smaller input",
        })
    }
}
