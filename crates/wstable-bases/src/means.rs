//! What a question may use: its random draws, and its steps for a proof.

use wstable_core::internal::{spend, unless_failed, with_same_tables};
use wstable_core::{Budget, Error};

/// A proof is sought while the whole stays within so many steps, or else for as many as the answer took.
const PROOF_ALLOWANCE: u64 = 100_000_000;

/// The settings of the random draws and the proofs.
#[derive(Clone, Debug, Default)]
pub struct Means {
    /// The seed of the draws.
    pub seed: u64,
    /// Whether a proof may take all that the budget has.
    pub insists: bool,
    /// The primes that stand in for the rationals before any random one does. Tests put unlucky ones here.
    pub first_primes: Vec<u64>,
}

impl Means {
    /// Those with this seed, which prove what is cheap.
    pub fn seeded(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// The same, for a part of a proof, which has no use for an answer without one.
    #[must_use]
    pub fn insisting(&self) -> Self {
        Self { insists: true, ..self.clone() }
    }

    /// Runs the proof of an answer that takes `answer_steps`. Returns `None` if it is too dear.
    ///
    /// One that is given up is not charged, so that it never causes the answer to be refused.
    pub fn attempt<T>(
        &self,
        answer_steps: u64,
        budget: &Budget,
        prove: impl FnOnce(&Budget) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.insists {
            return prove(budget).map(Some);
        }
        let allowed = answer_steps.max(PROOF_ALLOWANCE.saturating_sub(answer_steps));
        let share = with_same_tables(budget, allowed.min(budget.limit().saturating_sub(budget.spent())));
        let proof = unless_failed(prove(&share))?;
        spend(budget, if proof.is_some() { share.spent() } else { 0 }, 1, "the proof")?;
        Ok(proof)
    }
}
