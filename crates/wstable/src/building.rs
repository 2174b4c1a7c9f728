//! Ideals that are built from a graph, a complex, exponents, points or forms.

use wstable_combinatorics::BigInt;
use wstable_constructions::internal::{
    apolar_ideal, binomial_edge_ideal, ideal_of_points, products_of_variables, stanley_reisner_ideal, toric_ideal,
};
use wstable_core::{Budget, Error, Grading, Remedy, Variables};
use wstable_formats::internal::{Sets, Vectors, read_sets, read_vectors};
use wstable_formats::{Generators, Presentation};
use wstable_groebner::Ring;
use wstable_ring::internal::{Polynomials, residue};

use crate::given::Given;
use crate::ideal::{Ideal, generators_of};
use crate::origin::{Object, Origin};
use crate::refusal::{Reason, Refusal};

/// A description matches so many vertices with their variables.
const MATCHED_VERTICES: usize = 12;

/// A longer subscript might not read back.
const SUBSCRIPT_DIGITS: usize = 19;

fn several(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The variables for some vertices: their own names, or else `stems` with the labels or the positions as subscripts.
fn variables_for(vertices: &[String], stems: &[&str]) -> Result<Variables, Error> {
    let indexed = |labels: &[String]| {
        Variables::new(stems.iter().flat_map(|stem| labels.iter().map(move |label| [stem, "_", label].concat())))
    };
    let by_position = || indexed(&Vec::from_iter((1..=vertices.len()).map(|position| position.to_string())));
    let digits = vertices.iter().flat_map(|label| label.split(|c: char| !c.is_ascii_digit()));
    match stems.len() == 1 && vertices[0].starts_with(char::is_alphabetic) {
        _ if digits.map(str::len).max() > Some(SUBSCRIPT_DIGITS) => by_position(),
        true => Variables::new(vertices).or_else(|_| indexed(vertices)),
        false => indexed(vertices),
    }
    .or_else(|_| by_position())
}

/// The same sets in the ring of `variables`, where the vertices have these `places`. Any others are isolated.
fn placed(Sets { vertices: labels, sets }: Sets, places: &[usize], variables: &Variables) -> Sets {
    let label = |name: &String| name.strip_prefix("x_").unwrap_or(name).into();
    let mut vertices = Vec::from_iter(variables.names().iter().map(label));
    labels.into_iter().zip(places).for_each(|(label, &place)| vertices[place] = label);
    Sets { vertices, sets: sets.iter().map(|set| set.iter().map(|&vertex| places[vertex]).collect()).collect() }
}

/// Which variable is which vertex.
fn matching(vertices: &[String], names: &[String]) -> String {
    let pairs = || names.iter().zip(vertices);
    let is_second = |(name, vertex): (&String, &String)| name.strip_prefix("y_") == Some(vertex);
    if names == vertices {
        return "the variables are the vertices".into();
    } else if pairs().all(|(name, vertex)| name.strip_prefix("x_") == Some(vertex))
        && names[vertices.len()..].iter().zip(vertices).all(is_second)
    {
        return format!(
            "{} to vertex i",
            if names.len() > vertices.len() { "x_i and y_i belong" } else { "x_i belongs" }
        );
    }
    // The phrase may stand in a comment of any format.
    let plain = |vertex: &str| vertex.replace(|c: char| !c.is_alphanumeric() && !" _.,".contains(c), "?");
    let first =
        Vec::from_iter(pairs().take(MATCHED_VERTICES).map(|(name, vertex)| format!("{name} is {:.24}", plain(vertex))));
    format!("{}{}", first.join(", "), if first.len() < vertices.len() { ", and so on" } else { "" })
}

fn refused(sentence: impl Into<String>) -> Refusal {
    Refusal::new(Reason::Invalid, sentence, [])
}

/// The ring, the generators, a description, and any vertices.
type Built = (Ring, Generators, String, Vec<String>);

impl Given {
    /// Refuses the settings that say nothing of what is read.
    pub(crate) fn check_fit_for_object(&self) -> Result<(), Refusal> {
        match self.from {
            from if self.multiplicities.is_some() && from != Some(Object::Points) => {
                Err(refused("multiplicities are those of points, and the input is not read as points"))
            }
            from if self.contract && from != Some(Object::Apolar) => {
                Err(refused("contraction gives an apolar ideal, and the input is not read as forms for one"))
            }
            Some(object) if self.ideal_name.is_some() && object != Object::Apolar => {
                Err(Refusal::new(Reason::Invalid, "this input gives its ideal no name", [Remedy::OmitIdealName]))
            }
            _ => Ok(()),
        }
    }

    /// The ideal of the `object` that `text` has.
    pub(crate) fn build(&self, object: Object, text: &str, budget: &Budget) -> Result<Ideal, Refusal> {
        let mut evidence = wstable_ring::Evidence::Exact;
        let (ring, generators, description, vertices) = match object {
            Object::Edges | Object::BinomialEdges | Object::Facets => self.of_sets(object, text, budget)?,
            Object::Toric => self.of_exponents(read_vectors(text, true)?, budget)?,
            Object::Points => self.of_points(read_vectors(text, false)?, budget)?,
            Object::Apolar => {
                let [forms] = self.reader().read_any([text], budget)?;
                evidence = forms.evidence();
                self.of_forms(forms, budget)?
            }
        };
        let ideal = Ideal::in_ring(ring, generators, budget)?.resting_on(evidence);
        Ok(ideal.with_origin(Origin { object, description, vertices }))
    }

    /// The ring of `own` variables, or of those that are given in their place.
    fn ring_for(&self, own: Variables) -> Result<Ring, Refusal> {
        match &self.variables {
            Some(given) if given.count() != own.count() => {
                let sentence = format!("{} variables are named, but this input needs {}", given.count(), own.count());
                Err(Refusal::new(Reason::Invalid, sentence, [Remedy::OmitVariables]))
            }
            given => self.ring_of(given.clone().unwrap_or(own)),
        }
    }

    fn of_sets(&self, object: Object, text: &str, budget: &Budget) -> Result<Built, Refusal> {
        let stems: &[&str] = if object == Object::BinomialEdges { &["x", "y"] } else { &["x"] };
        let wanted = self.variable_count.or(self.variables.as_ref().map(Variables::count));
        let mut read = read_sets(text, wanted.map(|count| count / stems.len()))?;
        let mut own = variables_for(&read.vertices, stems)?;
        if let Some(given) = self.variables.as_ref().filter(|given| **given != own) {
            let places = Vec::from_iter(own.names().iter().map(|name| given.position(name)));
            match places.iter().copied().collect::<Option<Vec<usize>>>() {
                Some(places) if stems.len() == 1 => (read, own) = (placed(read, &places, given), given.clone()),
                None if own.names() != read.vertices || places.iter().all(Option::is_none) => {}
                _ => {
                    return Err(refused(
                        "these variables neither put those of the vertices in another order, nor rename all of them",
                    ));
                }
            }
        }
        let (Sets { vertices, sets }, ring) = (read, self.ring_for(own)?);
        let count = vertices.len();
        let (generators, name, noun) = match object {
            Object::Facets => {
                let ideal = stanley_reisner_ideal(count, &sets, budget)?;
                (
                    Generators::Monomials(ideal.generators().clone()),
                    "Stanley-Reisner ideal of a complex",
                    ["facet", "facets"],
                )
            }
            Object::BinomialEdges => {
                let ideal = binomial_edge_ideal(count, &sets, ring.characteristic().unwrap_or_default())?;
                (generators_of(ideal)?, "binomial edge ideal of a graph", ["edge", "edges"])
            }
            _ if sets.iter().any(Vec::is_empty) => return Err(refused("an edge has no vertices")),
            _ => {
                let name = if sets.iter().all(|set| set.len() == 2) {
                    "edge ideal of a graph"
                } else {
                    "edge ideal of a hypergraph"
                };
                (Generators::Monomials(products_of_variables(count, &sets)?), name, ["edge", "edges"])
            }
        };
        let sizes = [several(count, "vertex", "vertices"), several(sets.len(), noun[0], noun[1])].join(" and ");
        let description = format!("the {name} with {sizes}, where {}", matching(&vertices, ring.variables().names()));
        Ok((ring, generators, description, vertices))
    }

    fn of_exponents(&self, Vectors { vectors, are_columns }: Vectors, budget: &Budget) -> Result<Built, Refusal> {
        let mut ring = self.ring_for(Variables::standard(vectors.len())?)?;
        let vectors =
            Vec::from_iter(vectors.iter().map(|vector| Vec::from_iter(vector.iter().map(|entry| entry.to_integer()))));
        let (ideal, grading) = toric_ideal(&vectors, ring.characteristic().unwrap_or_default(), budget)?;
        if ring.given_grading().is_none() && grading != *ring.grading() {
            ring = ring.with_grading(grading)?;
        }
        let noun = if are_columns { ["column", "columns"] } else { ["vector", "vectors"] };
        let hint =
            if vectors.len() < vectors[0].len() && !are_columns { " (for the columns, call it a matrix)" } else { "" };
        let sizes = format!("{} of length {}", several(vectors.len(), noun[0], noun[1]), vectors[0].len());
        Ok((
            ring,
            generators_of(ideal)?,
            format!("the toric ideal of {sizes}, with a variable for each in turn{hint}"),
            Vec::new(),
        ))
    }

    fn of_points(&self, Vectors { vectors, are_columns }: Vectors, budget: &Budget) -> Result<Built, Refusal> {
        let (ring, count) = (self.ring_for(Variables::standard(vectors[0].len())?)?, vectors.len());
        let (field, orders) =
            (ring.characteristic().unwrap_or_default(), self.multiplicities.clone().unwrap_or(vec![1; count]));
        if orders.len() != count {
            return Err(refused(format!(
                "{} multiplicities are given for {}",
                orders.len(),
                several(count, "point", "points")
            )));
        } else if ring.multigrading().is_some() || !ring.given_grading().is_none_or(Grading::is_standard) {
            return Err(refused("points are read in ordinary projective space, whose variables have the degree 1"));
        }
        let mut points = Vec::new();
        for vector in &vectors {
            let scale = vector.iter().fold(BigInt::from(1), |scale, entry| (entry * &scale).denom() * scale);
            budget
                .spend(scale.bits().div_ceil(8).pow(2).saturating_mul(vector.len() as u64), "clearing denominators")?;
            if let Some(prime) = field.prime().filter(|&prime| residue(&scale, prime) == 0) {
                return Err(refused(format!("a denominator is 0 in characteristic {prime}")));
            }
            points.push(Vec::from_iter(vector.iter().map(|entry| entry.numer() * (&scale / entry.denom()))));
        }
        let description = format!(
            "the ideal of {} of P^{}{}{}",
            several(count, "point", "points"),
            points[0].len() - 1,
            if are_columns { ", which are the columns" } else { "" },
            if self.multiplicities.is_some() { ", with multiplicities" } else { "" },
        );
        Ok((ring, generators_of(ideal_of_points(&points, &orders, field, budget)?)?, description, Vec::new()))
    }

    fn of_forms(&self, read: Presentation, budget: &Budget) -> Result<Built, Refusal> {
        let ring = self.applied_to(read.ring().clone())?;
        let forms = match (read.into_generators(), ring.characteristic()) {
            (Generators::Polynomials(forms), _) => forms.as_ref().clone(),
            (Generators::Monomials(forms), Some(field)) => Polynomials::of_monomials(field, &forms),
            (Generators::Borel(..), _) => return Err(refused("expected forms, and not Borel generators")),
            (_, None) => {
                let sentence = "an apolar ideal depends on the characteristic, and that of this ring is not known";
                return Err(Refusal::new(Reason::UnknownField, sentence, [Remedy::ChooseCharacteristic]));
            }
        };
        let action = if self.contract { "contraction" } else { "differentiation" };
        let description =
            format!("the apolar ideal of {}, by {action}", several(forms.generators().len(), "form", "forms"));
        Ok((ring, generators_of(apolar_ideal(&forms, self.contract, budget)?)?, description, Vec::new()))
    }
}
