//! What each statement was built from, the values that it stated, and the questions that it put.

use std::ops::Range;
use std::rc::Rc;

use super::table::Asker;
use crate::read::algebra::{Known, Notation, RingId, Unknown};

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
    /// What the last of its calls asked that had a subject.
    pub asked: Option<Rc<Question>>,
}

/// What the input writes a value as. Only an ideal is sure to be meant as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Written {
    /// Numbers that have a name, or a list that a session shows.
    Numbers,
    /// A polynomial or a list that has a name.
    Value,
    /// A list that is written out and that nothing else explains.
    List,
    Ideal,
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
    pub written: Written,
    /// Whether it only occurs: in a question, in a quotient, or as a result that need not be an ideal.
    pub is_aside: bool,
    pub role: Role,
    /// The ring that was in use, in which any numbers lie.
    pub ring: RingId,
}

/// What a call asks about. Beside its subjects it may give them degrees, or a term order at some place.
#[derive(Clone)]
pub(crate) struct Question {
    pub asker: Asker,
    pub subjects: Vec<Entry>,
    pub degrees: Option<Known<Vec<u64>>>,
    pub order: Option<usize>,
}

pub(crate) struct History {
    pub steps: Vec<Step>,
    pub entries: Vec<Entry>,
    /// The last question, and any later ones that may or may not have been put, each with its step.
    pub questions: Vec<(usize, Rc<Question>)>,
}

impl Default for History {
    fn default() -> Self {
        Self { steps: vec![Step::default()], entries: Vec::new(), questions: Vec::new() }
    }
}

impl History {
    /// Begins the step of the statement at `range`, and gives its number.
    pub(crate) fn begin(&mut self, range: Range<usize>) -> usize {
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

    /// An ideal that this step states.
    pub(crate) fn ideal(&self, at: usize, name: Option<String>, value: Known, ring: RingId) -> Entry {
        let (step, written, role) = (self.number(), Written::Ideal, Role::Generators);
        Entry { step, at, name, value, written, is_aside: false, role, ring }
    }

    /// Notes that this step states an ideal.
    pub(crate) fn state(&mut self, at: usize, name: Option<String>, value: Known, ring: RingId) {
        self.entries.push(self.ideal(at, name, value, ring));
    }

    /// The question of this step about `subjects`, which stand at `at`.
    pub(crate) fn question(&self, asker: Asker, subjects: Vec<Known>, at: usize, ring: RingId) -> Question {
        let aside = |value| Entry { is_aside: true, ..self.ideal(at, None, value, ring) };
        Question { asker, subjects: subjects.into_iter().map(aside).collect(), degrees: None, order: None }
    }

    /// Notes that what this step asks about is not known.
    pub(crate) fn ask_unknown(&mut self, unknown: Unknown, at: usize) {
        let question = self.question(Asker::Other, vec![Err(unknown)], at, RingId::UNDECLARED);
        self.step().asked = Some(question.into());
    }

    /// Makes what this step asked the last question, if it `is_sure` to be put, and else one that may be the last.
    pub(crate) fn put(&mut self, is_sure: bool) {
        let Some(question) = self.step().asked.clone() else { return };
        if is_sure {
            self.questions.clear();
        }
        self.questions.push((self.number(), question));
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
