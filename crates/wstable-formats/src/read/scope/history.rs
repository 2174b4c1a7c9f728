//! What each statement was built from, and the values that may be the ideal.

use std::ops::Range;

use crate::read::algebra::{Known, Notation, RingId};

/// A statement, or an output.
#[derive(Default)]
pub(crate) struct Step {
    /// The statement, or the one that the output answers.
    pub range: Range<usize>,
    /// The earlier steps whose values it took.
    pub uses: Vec<usize>,
    /// The words in it that no ring has declared, and where they stand.
    pub words: Vec<(u32, usize)>,
    pub notation: Notation,
    /// Whether its value was read from an output, and owes no word to the steps that it uses.
    pub is_shown: bool,
}

/// How strongly a value claims to be the ideal that is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    /// The result of a question that is about no ideal. It only explains why there is none.
    Unanswered,
    /// An ideal that a question is about, or that a quotient is taken by.
    Subject,
    /// Numbers that have a name, or a list that a session shows.
    Faint,
    /// A polynomial or a list that has a name.
    Named,
    /// A list that is written out and that nothing else explains.
    List,
    Ideal,
    Shown,
}

/// What a list of monomials stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    #[default]
    Generators,
    /// Their closure under the weights of the input.
    Borel,
    ClassicalBorel,
}

/// A value that may be the ideal.
#[derive(Clone)]
pub(crate) struct Entry {
    pub step: usize,
    pub at: usize,
    pub name: Option<String>,
    pub value: Known,
    pub claim: Claim,
    pub role: Role,
    /// The ring that was in use, in which any numbers lie.
    pub ring: RingId,
}

pub(crate) struct History {
    pub steps: Vec<Step>,
    pub entries: Vec<Entry>,
    /// The ideals that the calls of this step have asked about, and where each call begins.
    pub asked: Vec<(usize, Known<usize>)>,
}

impl Default for History {
    fn default() -> Self {
        Self { steps: vec![Step::default()], entries: Vec::new(), asked: Vec::new() }
    }
}

impl History {
    /// Begins the step of the statement at `range`, and gives its number.
    pub(crate) fn begin(&mut self, range: Range<usize>) -> usize {
        self.asked.clear();
        self.steps.push(Step { range, ..Step::default() });
        self.number()
    }

    /// Begins the step of what is shown for the statement at `range`, which was step `answered` if it gave anything.
    pub(crate) fn begin_output(&mut self, range: Range<usize>, answered: Option<usize>) {
        self.steps.push(Step { range, uses: Vec::from_iter(answered), is_shown: true, ..Step::default() });
    }

    pub(crate) fn number(&self) -> usize {
        self.steps.len() - 1
    }

    pub(crate) fn step(&mut self) -> &mut Step {
        self.steps.last_mut().expect("a run begins with a step")
    }

    pub(crate) fn note_word(&mut self, word: u32, at: usize) {
        let words = &mut self.step().words;
        if !words.iter().rev().take(32).any(|earlier| earlier.0 == word) {
            words.push((word, at));
        }
    }

    /// Notes that the call at `at` asks about `subjects`, and so not about what the calls within it asked about.
    pub(crate) fn ask(&mut self, at: usize, subjects: Vec<Known<usize>>) {
        if !subjects.is_empty() {
            while self.asked.pop_if(|inner| inner.0 >= at).is_some() {}
            self.asked.extend(subjects.into_iter().map(|subject| (at, subject)));
        }
    }

    /// Offers a value of this step as the generators of the ideal.
    pub(crate) fn offer(&mut self, at: usize, name: Option<String>, value: Known, claim: Claim, ring: RingId) {
        self.entries.push(Entry { step: self.number(), at, name, value, claim, role: Role::Generators, ring });
    }

    /// Which steps were used, in any number of turns, by one of `starts`. The search does not pass a step that `stops`.
    pub(crate) fn used_by(&self, starts: &[Entry], stops: impl Fn(&Step) -> bool) -> Vec<bool> {
        let (mut is_used, mut is_start) = (vec![false; self.steps.len()], vec![false; self.steps.len()]);
        starts.iter().for_each(|entry| is_start[entry.step] = true);
        for (number, step) in self.steps.iter().enumerate().rev() {
            if (is_used[number] || is_start[number]) && !stops(step) {
                step.uses.iter().filter(|&&used| used < number).for_each(|&used| is_used[used] = true);
            }
        }
        is_used
    }
}
