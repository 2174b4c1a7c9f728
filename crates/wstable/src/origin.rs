//! What an ideal can be built from.

use std::fmt;

/// What a text may stand for, in the place of an ideal. The manual has the notations.
///
/// # Examples
/// ```
/// use wstable::{Budget, Given, Object};
///
/// let mut given = Given::default();
/// given.from = Some(Object::Toric);
/// let [curve] = given.read(["2, 3"], &Budget::default())?;
/// assert_eq!((curve.to_string(), curve.grading().as_slice()), ("(x^3 - y^2)".into(), &[2, 3][..]));
/// # Ok::<(), wstable::Refusal>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Object {
    /// A graph or a hypergraph, for the ideal with a product of variables on each edge.
    Edges,
    /// A graph, for the ideal with `x_i y_j - x_j y_i` on each edge.
    BinomialEdges,
    /// The facets of a simplicial complex, for its Stanley-Reisner ideal.
    Facets,
    /// An exponent vector `a_i` for each variable, for the kernel of `x_i -> t^(a_i)`.
    Toric,
    /// Points of projective space, for the forms that vanish there.
    Points,
    /// Forms, for the differential operators that kill them.
    Apolar,
}

/// What an ideal was built from. It is shown as a phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub(crate) object: Object,
    pub(crate) description: String,
    pub(crate) vertices: Vec<String>,
}

impl Origin {
    /// The kind of object.
    pub fn object(&self) -> Object {
        self.object
    }

    /// For a graph or a complex, the label of each vertex, in the order of the variables. A binomial edge ideal has two
    /// variables for each, and all the first come first.
    pub fn vertices(&self) -> &[String] {
        &self.vertices
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}
