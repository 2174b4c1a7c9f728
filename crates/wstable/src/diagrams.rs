//! The trees and Catalan diagrams of the paper.

use wstable_combinatorics::{CatalanDiagram, Tree};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Exponent};

use crate::ideal::Ideal;
use crate::refusal::{Reason, Refusal};

impl Ideal {
    /// The tree of a strongly stable ideal, whose sinks are its minimal generators.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let tree = "x^2, x*y, y^3".parse::<wstable::Ideal>()?.tree(&wstable::Budget::default())?;
    /// assert_eq!((tree.vertices().len(), tree.sinks().count()), (7, 3));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn tree(&self, budget: &Budget) -> Result<Tree, Refusal> {
        Ok(Tree::of_ideal(self.required_strongly_stable(budget)?, budget)?)
    }

    /// The tree of the one monomial that gives the ideal, in which the vertices of weighted degree below `depth` branch.
    ///
    /// # Errors
    /// If it is not given by one monomial, or the budget runs out.
    pub fn tree_to_depth(&self, depth: Degree, budget: &Budget) -> Result<Tree, Refusal> {
        Ok(Tree::of_monomial(self.weights(), self.only_monomial("a tree to a depth")?, depth, budget)?)
    }

    /// The weighted Catalan diagram of the one monomial that gives the ideal.
    ///
    /// # Errors
    /// As for [`tree_to_depth`](Self::tree_to_depth).
    pub fn catalan_diagram(&self, budget: &Budget) -> Result<CatalanDiagram, Refusal> {
        let diagram = CatalanDiagram::new(self.weights(), self.only_monomial("a Catalan diagram")?, budget)?;
        // Under large weights most rows are empty, and cost nothing to fill, but each is read out.
        spend(budget, diagram.rows().len(), cost::STORE, "the Catalan diagram")?;
        Ok(diagram)
    }

    fn only_monomial(&self, answer: &str) -> Result<&[Exponent], Refusal> {
        let monomials = self.given_monomials()?;
        monomials.get(0).filter(|_| monomials.len() == 1).ok_or_else(|| {
            let sentence = format!("{answer} belongs to one monomial, but the input has {}", monomials.len());
            Refusal::new(Reason::Undefined, sentence, [])
        })
    }
}
