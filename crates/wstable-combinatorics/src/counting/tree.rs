//! The paper's trees `T_I`, `T_(w,m)` and `T^d_(w,m)`: the walk with each run of one variable written out.

use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Monomial, MonomialList, Weights};

use crate::ideal::{StableIdeal, foresee_generators};
use crate::walk::Bounds;

const TASK: &str = "the tree";

const VERTEX_BYTES: usize = 64;

/// A tree of monomials with root 1, in which each edge multiplies by a variable no earlier than those before it.
///
/// Vertices are numbered in preorder, earlier variables first, so the root is 0 and the sinks descend in lex order.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, Tree, WStableIdeal, Weights};
///
/// let ideal = WStableIdeal::principal(&Weights::new([4, 2, 1])?, &[0, 2, 1])?;
/// let tree = Tree::of_ideal(&ideal, &Budget::default())?;
/// assert_eq!((tree.vertices().len(), tree.sinks().count()), (9, 5));
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    vertices: MonomialList,
    /// The parent of vertex `i + 1`.
    parents: Vec<usize>,
    sinks: Vec<usize>,
}

impl Tree {
    /// `T_I`, whose vertices are the truncations of the minimal generators. For a principal ideal it is `T_(w,m)`.
    ///
    /// The zero and unit ideals have only the root, which is a sink for the unit ideal alone.
    ///
    /// # Errors
    /// If there are more vertices than the budget allows.
    pub fn of_ideal(ideal: &StableIdeal, budget: &Budget) -> Result<Self, Error> {
        let count = ideal.variable_count();
        foresee_generators(ideal, 40 + 2 * count, 64 + 8 * count, budget, TASK)?;
        let vertices = MonomialList::from_rows(count, [Monomial::one(count)])?;
        let mut tree = Self { vertices, parents: Vec::new(), sinks: Vec::new() };
        // The vertex of each total degree on the way to the latest sink.
        let mut path = vec![0];
        ideal.visit_generators(budget, 0, |generator| {
            if let Some(last) = generator.last_variable() {
                let added = generator[last] as usize;
                hold(
                    budget,
                    tree.vertices.len() as u64 + added as u64,
                    2 * size_of_val(generator) + VERTEX_BYTES,
                    TASK,
                )?;
                spend(budget, added, cost::READ_MONOMIAL.of(count), TASK)?;
                path.truncate(generator[..last].iter().map(|&e| e as usize).sum::<usize>() + 1);
                let mut vertex = Monomial::from(generator);
                for power in 1..=generator[last] {
                    vertex[last] = power;
                    tree.parents.push(path[path.len() - 1]);
                    path.push(tree.vertices.len());
                    tree.vertices.push(&vertex)?;
                }
            }
            tree.sinks.push(tree.vertices.len() - 1);
            Ok(())
        })?;
        Ok(tree)
    }

    /// `T^d_(w,m)`: the tree of `monomial` in which the vertices of weighted degree below `depth` branch.
    ///
    /// # Errors
    /// If the rings differ, or there are more vertices than the budget allows.
    pub fn of_monomial(
        weights: &Weights,
        monomial: &[Exponent],
        depth: Degree,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut row = weights.partial_degrees(monomial)?;
        let last = monomial.last_variable().unwrap_or(0);
        for (level, bound) in row.iter_mut().enumerate() {
            *bound = if level < last { depth.min(*bound) } else { depth };
        }
        Self::of_ideal(&StableIdeal::from_bounds(Bounds::new(weights, &[row], budget)?), budget)
    }

    /// The monomial at each vertex.
    pub fn vertices(&self) -> &MonomialList {
        &self.vertices
    }

    /// The `(parent, child)` pairs, in the order of the children.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator {
        self.parents.iter().enumerate().map(|(index, &parent)| (parent, index + 1))
    }

    /// The vertices at which the branches end, ascending: the minimal generators of the ideal.
    pub fn sinks(&self) -> impl Iterator<Item = usize> {
        self.sinks.iter().copied()
    }

    /// The parents of sinks, ascending and without repeats.
    pub fn subsinks(&self) -> impl Iterator<Item = usize> {
        let parents = self.sinks().filter_map(|sink| Some(self.parents[sink.checked_sub(1)?]));
        parents.collect::<std::collections::BTreeSet<usize>>().into_iter()
    }
}
