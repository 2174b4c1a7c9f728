//! What an answer rests on, with the arguments that prove it if it is exact.

use std::fmt;

use crate::Evidence;

/// A step in a proof over the rationals. The manual's "What is proved" has each with its hypotheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// No two leading monomials share a variable.
    CoprimeLeads,
    /// The codimension modulo a prime is the number of generators.
    RegularSequence,
    /// The series modulo a prime is Fröberg's lower bound.
    Froberg,
    /// A lifted basis passes Buchberger's test, and contains the ideal.
    LiftedBasis,
    /// No initial ideal with that series is larger.
    AlmostRevlex,
    /// Every change of coordinates keeps the ideal.
    Fixed,
    /// No fine degree has Betti numbers in two neighbouring homological degrees.
    NoCancellation,
    /// Where one has, kernels were lifted.
    LiftedKernels,
    /// One linear form has full ranks.
    FullRanks,
    /// The sum of the variables is general for a monomial ideal, and its ranks are proved.
    SumOfVariables,
    /// A squarefree initial ideal has the depth and the regularity of the ideal.
    SquarefreeLeads,
    /// So has a quasi-stable one in revlex.
    QuasiStableLeads,
    /// So has a Cohen-Macaulay one.
    CohenMacaulayLeads,
    /// Integer maps that are a resolution modulo a prime compose to zero.
    LiftedMaps,
}

const WORDS: [(Argument, &str); 14] = [
    (Argument::CoprimeLeads, "coprime leading monomials"),
    (Argument::RegularSequence, "a regular sequence modulo p"),
    (Argument::Froberg, "the Fröberg bound modulo p"),
    (Argument::LiftedBasis, "a Gröbner basis checked over Q"),
    (Argument::AlmostRevlex, "almost revlex"),
    (Argument::Fixed, "no change of coordinates moves it"),
    (Argument::NoCancellation, "nothing can cancel modulo p"),
    (Argument::LiftedKernels, "kernels lifted to Q"),
    (Argument::FullRanks, "full ranks modulo p"),
    (Argument::SumOfVariables, "exact ranks of the sum of the variables"),
    (Argument::SquarefreeLeads, "a squarefree initial ideal"),
    (Argument::QuasiStableLeads, "a quasi-stable initial ideal in revlex"),
    (Argument::CohenMacaulayLeads, "a Cohen-Macaulay initial ideal"),
    (Argument::LiftedMaps, "maps lifted to Q"),
];

/// The evidence for an answer, and the arguments that were used. It is shown as those, in a few words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Support {
    evidence: Evidence,
    arguments: u16,
}

impl Support {
    /// That of a computation that needs no argument.
    pub const EXACT: Self = Self { evidence: Evidence::Exact, arguments: 0 };

    /// Whether it is a proof, and otherwise what it rests on.
    pub fn evidence(self) -> Evidence {
        self.evidence
    }

    /// Whether it is a proof.
    pub fn is_exact(self) -> bool {
        self.evidence.is_exact()
    }

    /// The support of an answer that needs both.
    #[must_use]
    pub fn and(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self { evidence: self.evidence.max(other.evidence), arguments: self.arguments | other.arguments }
    }

    /// Whether `argument` is among its own.
    pub fn uses(self, argument: Argument) -> bool {
        self.arguments >> argument as u16 & 1 == 1
    }
}

impl Default for Support {
    fn default() -> Self {
        Self::EXACT
    }
}

impl From<Evidence> for Support {
    fn from(evidence: Evidence) -> Self {
        Self { evidence, arguments: 0 }
    }
}

impl From<Argument> for Support {
    fn from(argument: Argument) -> Self {
        Self { evidence: Evidence::Exact, arguments: 1 << argument as u16 }
    }
}

impl fmt::Display for Support {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let used = Vec::from_iter(WORDS.iter().filter(|(argument, _)| self.uses(*argument)).map(|(_, words)| *words));
        f.write_str(&if used.is_empty() { "exact arithmetic, with no random draw".into() } else { used.join(", ") })
    }
}
