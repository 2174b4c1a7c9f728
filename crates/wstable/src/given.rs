//! What a user says of the ring beside the input, and how it meets what the input declares.

use wstable_core::{Budget, Grading, Remedy, Variables, Weights};
use wstable_formats::{Presentation, Reader};
use wstable_groebner::{Characteristic, Generic, Multigrading, Ring, TermOrder};
use wstable_ring::internal::completed_by;

use crate::ideal::Ideal;
use crate::origin::{Object, Origin};
use crate::refusal::{Reason, Refusal, Setting};

/// A ring is quoted in a message up to so many variables.
const QUOTED_VARIABLES: usize = 8;

/// Settings that are given beside the input. Each takes the place of what the input declares, and what neither says
/// follows the rules of [`Ring`].
///
/// # Examples
/// ```
/// use wstable::{Budget, Given, Weights};
///
/// let mut given = Given::default();
/// given.weights = Some(Weights::new([3, 2, 1])?);
/// let [ideal] = given.read(["x*y"], &Budget::default())?;
/// assert_eq!(ideal.variables().to_string(), "x, y, z");
/// # Ok::<(), wstable::Refusal>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Given {
    /// The variables, largest first.
    pub variables: Option<Variables>,
    /// Their number.
    pub variable_count: Option<usize>,
    /// The weights.
    pub weights: Option<Weights>,
    /// The degrees of the variables.
    pub grading: Option<Grading>,
    /// The same as vectors. They take the place of any `grading`.
    pub multigrading: Option<Multigrading>,
    /// The characteristic.
    pub characteristic: Option<Characteristic>,
    /// The term order.
    pub order: Option<TermOrder>,
    /// Which ideal of a script or a session is meant.
    pub ideal_name: Option<String>,
    /// The seed of any random draws.
    pub seed: u64,
    /// What a text stands for, if not for an ideal.
    pub from: Option<Object>,
    /// The order to which the forms vanish at each of some [points](Object::Points).
    pub multiplicities: Option<Vec<u32>>,
    /// Whether the operators of an [apolar ideal](Object::Apolar) act by contraction, and not by differentiation.
    pub contract: bool,
}

impl Given {
    /// The ring of a question that reads no ideal. It has `count` variables if no setting says how many.
    ///
    /// # Errors
    /// If nothing says how many, or two settings disagree on that.
    pub fn ring(&self, count: Option<usize>) -> Result<Ring, Refusal> {
        let variables = match (&self.variables, self.count().or(count)) {
            (Some(variables), _) => variables.clone(),
            (None, Some(count)) => Variables::standard(count)?,
            (None, None) => {
                let remedies = [Remedy::CountVariables, Remedy::NameVariables];
                return Err(Refusal::new(Reason::Invalid, "nothing says how many variables there are", remedies));
            }
        };
        self.ring_of(variables)
    }

    pub(crate) fn ring_of(&self, variables: Variables) -> Result<Ring, Refusal> {
        let ring = Ring::new(variables);
        self.applied_to(if self.characteristic.is_some() {
            ring.with_characteristic(self.characteristic)
        } else {
            ring
        })
    }

    /// The family of generic equations of these degrees, and its ring.
    ///
    /// # Errors
    /// As for [`ring`](Self::ring) and [`Generic::equations`], and if there is not one degree for each variable.
    pub fn generic_equations(&self, degrees: &Grading) -> Result<(Ring, Generic), Refusal> {
        let ring = self.ring(Some(degrees.variable_count()))?;
        check_count(ring.variables(), Setting::Degrees, Some(degrees.variable_count()))?;
        // A degree past 32 bits is far past the limit on steps, which then refuses it.
        let degrees: Vec<u32> =
            degrees.as_slice().iter().map(|&degree| degree.try_into().unwrap_or(u32::MAX)).collect();
        Ok((ring, Generic::equations(&degrees)?))
    }

    /// Reads ideals in the same variables. A text that declares no field, degrees or order takes those of another.
    /// With [`from`](Self::from), each is built from its own text alone.
    ///
    /// # Errors
    /// As for [`Reader::read_any`], and if a setting does not fit the number of variables.
    pub fn read<const N: usize>(&self, texts: [&str; N], budget: &Budget) -> Result<[Ideal; N], Refusal> {
        self.check_fit_for_object()?;
        if let Some(object) = self.from {
            let built = texts.iter().map(|text| Ok(self.build(object, text, budget)?.with_seed(self.seed)));
            let built = built.collect::<Result<Vec<Ideal>, Refusal>>()?;
            if built.array_windows().any(|[a, b]| a.origin().map(Origin::vertices) != b.origin().map(Origin::vertices))
            {
                let remedies = [Remedy::CountVariables, Remedy::NameVariables];
                return Err(Refusal::new(
                    Reason::Invalid,
                    "the inputs have different vertices, and so different variables",
                    remedies,
                ));
            }
            return Ok(built.try_into().expect("there is one for each text"));
        }
        let read = self.reader().read_any(texts, budget)?;
        let rings =
            read.each_ref().map(|own| read.iter().map(Presentation::ring).fold(own.ring().clone(), completed_by));
        let ideal = |(read, ring)| Ok(Ideal::read_in(self.applied_to(ring)?, read, budget)?.with_seed(self.seed));
        let ideals: Vec<Ideal> = read.into_iter().zip(rings).map(ideal).collect::<Result<_, Refusal>>()?;
        Ok(ideals.try_into().expect("there is one for each text"))
    }

    fn count(&self) -> Option<usize> {
        let listed = self.weights.as_ref().map(Weights::grading).or(self.coarse_grading());
        self.variable_count.or(listed.map(Grading::variable_count))
    }

    fn coarse_grading(&self) -> Option<&Grading> {
        self.multigrading.as_ref().map(Multigrading::grading).or(self.grading.as_ref())
    }

    pub(crate) fn reader(&self) -> Reader {
        let mut reader = match (&self.variables, self.count()) {
            (Some(variables), _) => Reader::new().with_variables(variables.clone()),
            (None, Some(count)) => Reader::new().with_variable_count(count),
            (None, None) => Reader::new(),
        };
        if let Some(characteristic) = self.characteristic {
            reader = reader.with_characteristic(characteristic);
        }
        if let Some(name) = &self.ideal_name {
            reader = reader.with_ideal_name(name);
        }
        if self.coarse_grading().is_none() { wstable_formats::internal::needing_degrees(reader) } else { reader }
    }

    pub(crate) fn applied_to(&self, mut ring: Ring) -> Result<Ring, Refusal> {
        check_count(ring.variables(), Setting::VariableCount, self.variable_count)?;
        if let Some(weights) = &self.weights {
            check_count(ring.variables(), Setting::Weights, Some(weights.variable_count()))?;
            ring = ring.with_weights(weights.clone())?;
        }
        if let Some(grading) = self.coarse_grading() {
            check_count(ring.variables(), Setting::Grading, Some(grading.variable_count()))?;
            ring = ring.with_grading(grading.clone())?;
        }
        if let Some(multigrading) = &self.multigrading {
            ring = ring.with_multigrading(multigrading.clone())?;
        }
        if let Some(order) = &self.order {
            ring = ring.with_order(order.clone());
        }
        Ok(ring)
    }
}

fn check_count(variables: &Variables, setting: Setting, count: Option<usize>) -> Result<(), Refusal> {
    let Some(count) = count.filter(|&count| count != variables.count()) else { return Ok(()) };
    let noun = match setting {
        Setting::VariableCount => "variables",
        Setting::Weights => "weights",
        Setting::Grading | Setting::Degrees => "degrees",
    };
    let (names, more) = variables.names().split_at(variables.count().min(QUOTED_VARIABLES));
    let sentence = format!(
        "{count} {noun} are given, but the ring K[{}{}] has {} variables",
        names.join(", "),
        if more.is_empty() { "" } else { ", ..." },
        variables.count()
    );
    Err(Refusal::new(
        Reason::Mismatch(setting),
        sentence,
        [Remedy::Rewrite("change one".into()), Remedy::NameVariables],
    ))
}
