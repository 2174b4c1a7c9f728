//! Finished blocks as small records, and the share of one part.
//!
//! A record has the Betti numbers of one multidegree of one ideal over one field. They are invariants, so it does not
//! matter by which route, in which part or by which version they were found. The manual gives the format.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use sha2::{Digest, Sha256};
use wstable_core::{Degree, Error, Grading, Monomial};
use wstable_ring::internal::Polynomials;

use crate::question::{LONGEST_PATH, Question};

const FORMAT: &str = "wstable block 1";

/// So many digits of the fingerprint are in the name of a record.
const NAME_DIGITS: usize = 16;

/// Betti numbers by homological degree. Those that are left out are 0.
pub(crate) type Numbers = BTreeMap<usize, u64>;

/// A place where the finished blocks of Betti tables are kept, such as a directory.
///
/// It need not be trusted: a record that is damaged or belongs elsewhere is seen to be so, and is done again.
pub trait Store: Send + Sync {
    /// The text that was last saved under `name`, if there is any.
    fn load(&self, name: &str) -> Option<String>;

    /// Keeps `text` under `name`, which has only digits, small letters and hyphens. Other runs may be doing the same.
    ///
    /// # Errors
    /// If it could not be kept, which ends the computation.
    fn save(&self, name: &str, text: &str) -> std::io::Result<()>;
}

/// A store, and which blocks are wanted.
#[derive(Clone)]
pub struct Sharing {
    /// The store.
    pub store: Arc<dyn Store>,
    /// The number of a part, from 1, and how many there are.
    pub part: Option<(u64, u64)>,
    /// The blocks that were found in the store, and those that were added to it.
    pub counts: Arc<[AtomicUsize; 2]>,
}

/// The records of one ideal.
pub(crate) struct Shelf {
    sharing: Sharing,
    fingerprint: String,
    /// The work that each part has been given so far, for the parts that have any.
    loads: Mutex<Vec<u128>>,
}

fn digest(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Shelf {
    /// That of `ideal` modulo `prime`, whose used variables have these degrees and these `vectors` as their multidegrees.
    /// The numbers are those of what is left when the members with the `linear` leads are split off.
    pub(crate) fn new(
        sharing: &Sharing,
        ideal: &Polynomials,
        prime: u64,
        (grading, vectors): (&Grading, &[Vec<i64>]),
        linear: &[Monomial],
    ) -> Self {
        let mut text =
            format!("{prime} {grading} {}", vectors.iter().map(|vector| vector.iter().format(",")).format(";"));
        text.extend(linear.iter().map(|u| format!(" {}", u.iter().format(","))));
        for terms in ideal.generators() {
            let terms =
                terms.iter().format_with(" ", |(value, u), f| f(&format_args!("{value}:{}", u.iter().format(","))));
            write!(text, "\n{terms}").expect("a string takes any text");
        }
        Self { sharing: sharing.clone(), fingerprint: digest(&text), loads: Mutex::default() }
    }

    pub(crate) fn is_part(&self) -> bool {
        self.sharing.part.is_some()
    }

    /// Which blocks of this `work` are this part's. From the largest, each goes to the part that has the least so far.
    pub(crate) fn share(&self, work: &[u128]) -> Vec<bool> {
        let (number, count) = self.sharing.part.unwrap_or((1, 1));
        let (mut loads, mut is_own) =
            (self.loads.lock().unwrap_or_else(PoisonError::into_inner), vec![false; work.len()]);
        for block in (0..work.len()).sorted_by_key(|&block| Reverse(work[block])) {
            if (loads.len() as u64) < count {
                loads.push(0);
            }
            let least = loads.iter().position_min().unwrap_or(0);
            loads[least] += work[block];
            is_own[block] = least as u64 + 1 == number;
        }
        is_own
    }

    /// Whether the one block of this degree is this part's. Its work depends on the route, so the degrees go round in turn.
    pub(crate) fn has_turn(&self, degree: Degree) -> bool {
        self.sharing.part.is_none_or(|(number, count)| degree % Degree::from(count) + 1 == Degree::from(number))
    }

    /// The name of a record, and its first lines.
    fn heading(&self, question: Question, vector: &[i128]) -> (String, String) {
        let place = |separator| [question.degree.cast_signed()].iter().chain(vector).join(separator);
        let name = format!("{}-{}", &self.fingerprint[..NAME_DIGITS], place("-"));
        (name, format!("{FORMAT}\nideal {}\ndegree {}\nnumbers", self.fingerprint, place(" ")))
    }

    /// All the numbers in a record, the zeros too.
    fn read(&self, question: Question, vector: &[i128]) -> Option<Numbers> {
        let (name, heading) = self.heading(question, vector);
        let text = self.sharing.store.load(&name)?;
        let (body, checksum) = text.rsplit_once("checksum ")?;
        let number = |word: &str| {
            let (i, count) = word.split_once(':')?;
            i.parse().ok().filter(|&i| i <= LONGEST_PATH).zip(count.parse().ok())
        };
        let words = body.strip_prefix(&heading).filter(|_| checksum.trim_end() == digest(body))?;
        words.split_whitespace().map(number).collect()
    }

    /// The numbers that `question` needs, if the store has them.
    pub(crate) fn load(&self, question: Question, vector: &[i128]) -> Option<Numbers> {
        let all = self.read(question, vector)?;
        let needed = question.columns().map(|i| Some((i, *all.get(&i)?))).collect::<Option<Numbers>>()?;
        self.sharing.counts[0].fetch_add(1, Ordering::Relaxed);
        Some(needed)
    }

    /// Adds the answer to `question` to what the store has.
    pub(crate) fn save(&self, question: Question, vector: &[i128], numbers: Numbers) -> Result<(), Error> {
        let ((name, heading), mut all) =
            (self.heading(question, vector), self.read(question, vector).unwrap_or_default());
        all.extend(question.columns().map(|i| (i, 0)).chain(numbers));
        let body = format!("{heading}{}\n", all.iter().map(|(i, count)| format!(" {i}:{count}")).format(""));
        let saved = self.sharing.store.save(&name, &format!("{body}checksum {}\n", digest(&body)));
        self.sharing.counts[1].fetch_add(1, Ordering::Relaxed);
        saved.map_err(|error| Error::Invalid(format!("a block could not be kept in the store: {error}")))
    }
}
