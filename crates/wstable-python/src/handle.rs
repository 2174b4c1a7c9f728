//! An ideal of the engine, and its generators to and from Python's numbers.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use wstable::internal::generators_of;
use wstable::{
    BigInt, Budget, Evidence, Exponent, Generators, Given, Ideal, Monomial, MonomialList, PolynomialIdeal, Ring,
    Weights,
};
use wstable_commands::internal::given;

use crate::fault::Fault;
use crate::worker::{self, Limits};

pub(crate) type Options = HashMap<String, String>;
type Tuples<'py> = Vec<Bound<'py, PyTuple>>;
type Terms<'py> = Vec<(BigInt, Bound<'py, PyTuple>)>;

/// A loop over Python's objects lets signals and other threads in after so many.
const BETWEEN_PAUSES: usize = 1 << 14;
const PAUSE: Duration = Duration::from_micros(50);

/// As many as a text may spell.
const MOST_EXPONENTS: usize = 64_000_000;

/// So many generators decide a hash.
const HASHED: usize = 64;

/// A closure is shown by its minimal generators, up to so many.
const SHOWN: usize = 40;

#[pyclass(frozen, from_py_object, module = "wstable._native")]
#[derive(Clone)]
pub(crate) struct Handle {
    pub(crate) ideal: Ideal,
    #[pyo3(get)]
    pub(crate) seed: u64,
}

fn pause(py: Python<'_>, count: usize) -> PyResult<()> {
    if count % BETWEEN_PAUSES == BETWEEN_PAUSES - 1 {
        py.detach(|| std::thread::sleep(PAUSE));
        py.check_signals()?;
    }
    Ok(())
}

/// Appends the exponents in `row` to `flat`, which has rows of `width`, if that is known yet.
fn push_row(row: &Bound<'_, PyAny>, flat: &mut Vec<Exponent>, width: &mut Option<usize>) -> PyResult<()> {
    let (start, bad) = (flat.len(), |problem: &str| Fault::input(format!("{:.60} {problem}", format!("{row:?}"))));
    let mut push = |entry: &Bound<'_, PyAny>| {
        flat.push(entry.extract().map_err(|_| bad("is no list of exponents, which are integers from 0 to 2^32 - 1"))?);
        match flat.len() > MOST_EXPONENTS {
            true => Err(Fault::Plain("LimitError", format!("there are more than {MOST_EXPONENTS} exponents in all"))),
            false => Ok(()),
        }
    };
    if let Ok(tuple) = row.cast_exact::<PyTuple>() {
        tuple.iter_borrowed().try_for_each(|entry| push(&entry))?;
    } else if row.is_instance_of::<PyList>() || (row.hasattr("__getitem__")? && !row.hasattr("keys")?) {
        row.try_iter()?.try_for_each(|entry| PyResult::Ok(push(&entry?)?))?;
    } else {
        return Err(bad("is no list of exponents").into());
    }
    match *width.get_or_insert(flat.len() - start) {
        width if width == flat.len() - start => Ok(()),
        width => Err(bad(&format!("does not have one exponent for each of {width} variables")).into()),
    }
}

fn tuples<'py>(py: Python<'py>, list: &MonomialList) -> PyResult<Tuples<'py>> {
    list.iter().enumerate().map(|(count, u)| pause(py, count).and_then(|()| PyTuple::new(py, u))).collect()
}

/// The first minimal generators of a monomial ideal. A closure is not listed for them.
fn first_generators(ideal: &Ideal, count: usize, budget: &Budget) -> Result<MonomialList, Fault> {
    let width = ideal.variables().count();
    Ok(match ideal.as_stable(budget)? {
        Some(stable) => MonomialList::from_rows(width, stable.generators().take(count))?,
        None => MonomialList::from_rows(width, ideal.monomial_ideal(budget)?.generators().iter().take(count))?,
    })
}

impl Handle {
    pub(crate) fn new(ring: Ring, generators: Generators, seed: u64, budget: &Budget) -> Result<Self, Fault> {
        Ok(Self { ideal: Ideal::in_ring(ring, generators, budget)?.with_seed(seed), seed })
    }

    /// The same ideal, as one that was found with this evidence.
    pub(crate) fn resting_on(self, evidence: Evidence) -> Self {
        Self { ideal: self.ideal.resting_on(evidence), ..self }
    }

    /// An ideal of the same ring that is derived from this one.
    pub(crate) fn sibling(&self, generators: Generators, budget: &Budget) -> Result<Self, Fault> {
        Ok(Self::new(self.ideal.ring().clone(), generators, self.seed, budget)?.resting_on(self.ideal.evidence()))
    }

    /// The same ideal with those of the settings that `options` has.
    fn under(self, options: Options, budget: &Budget) -> Result<Self, Fault> {
        let (has_seed, Self { mut ideal, seed }) = (options.contains_key("seed"), self);
        let given = given(&options)?;
        if given.characteristic.is_some_and(|field| Some(field) != ideal.characteristic()) {
            ideal = Ideal::in_ring(
                ideal.ring().clone().with_characteristic(given.characteristic),
                ideal.generators(),
                budget,
            )?
            .resting_on(ideal.evidence());
        }
        // This blames the right keyword for a list of the wrong length.
        let mut fitting = given.clone();
        fitting.variables = Some(ideal.variables().clone());
        fitting.ring(None)?;
        if let Some(weights) = given.weights {
            ideal = ideal.with_weights(weights)?;
        }
        if let Some(grading) = given.grading {
            ideal = ideal.with_grading(grading)?;
        }
        if let Some(multigrading) = given.multigrading {
            ideal = ideal.with_multigrading(multigrading)?;
        }
        if let Some(order) = given.order {
            ideal = ideal.with_order(order);
        }
        let seed = if has_seed { given.seed } else { seed };
        Ok(Self { ideal: ideal.with_seed(seed), seed })
    }
}

/// The ring that `declared` has as JSON, or else one of `width` variables, with what is `given`.
fn ring(declared: Option<&str>, given: &Given, width: Option<usize>, budget: &Budget) -> Result<Ring, Fault> {
    Ok(match declared {
        Some(text) => given.read([text], budget).map(|[zero]| zero.ring().clone())?,
        None => given.ring(width)?,
    })
}

#[pymethods]
impl Handle {
    #[staticmethod]
    fn read(py: Python<'_>, text: String, options: Options, limits: Limits) -> PyResult<Self> {
        worker::run(py, limits, move |budget| {
            let given = given(&options)?;
            Ok(given.read([&text], budget).map(|[ideal]| Self { ideal, seed: given.seed })?)
        })
    }

    #[staticmethod]
    fn of_monomials(
        rows: &Bound<'_, PyAny>,
        borel_weights: Option<Vec<u64>>,
        declared: Option<String>,
        options: Options,
        limits: Limits,
    ) -> PyResult<Self> {
        let (mut flat, mut width, mut count) = (Vec::new(), None, 0);
        for row in rows.try_iter()? {
            push_row(&row?, &mut flat, &mut width)?;
            pause(rows.py(), count)?;
            count += 1;
        }
        worker::run(rows.py(), limits, move |budget| {
            let given = given(&options)?;
            let ring = ring(declared.as_deref(), &given, width, budget)?;
            let list = MonomialList::from_flat(width.unwrap_or(ring.variables().count()), count, flat)?;
            let generators = match borel_weights {
                Some(weights) => Generators::Borel(list, Weights::new(weights)?),
                None => Generators::Monomials(list),
            };
            Self::new(ring, generators, given.seed, budget)
        })
    }

    #[staticmethod]
    fn of_polynomials<'py>(
        py: Python<'py>,
        polynomials: Vec<Vec<(BigInt, Bound<'py, PyAny>)>>,
        declared: Option<String>,
        options: Options,
        limits: Limits,
    ) -> PyResult<Self> {
        let (mut width, mut count) = (None, 0);
        let mut term = |(coefficient, row): (BigInt, Bound<'py, PyAny>)| {
            let mut exponents = Vec::new();
            count += 1;
            push_row(&row, &mut exponents, &mut width).and_then(|()| pause(py, count))?;
            Ok((coefficient, Monomial::from(&exponents[..])))
        };
        let polynomials: Vec<Vec<(BigInt, Monomial)>> =
            polynomials.into_iter().map(|terms| terms.into_iter().map(&mut term).collect()).collect::<PyResult<_>>()?;
        worker::run(py, limits, move |budget| {
            let given = given(&options)?;
            let ring = ring(declared.as_deref(), &given, width, budget)?;
            let count = ring.variables().count();
            let ideal = PolynomialIdeal::new(count, ring.characteristic().unwrap_or_default(), polynomials)?;
            Self::new(ring, generators_of(ideal.as_ref().clone())?, given.seed, budget)
        })
    }

    fn with_options(&self, py: Python<'_>, options: Options, limits: Limits) -> PyResult<Self> {
        let handle = self.clone();
        worker::run(py, limits, move |budget| handle.under(options, budget))
    }

    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.ideal.variables().names())
    }

    #[getter]
    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.ideal.weights().as_slice())
    }

    #[getter]
    fn grading<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.ideal.grading().as_slice())
    }

    #[getter]
    fn multigrading(&self) -> Option<Vec<Vec<i64>>> {
        self.ideal.ring().multigrading().map(|vectors| vectors.degrees().into())
    }

    #[getter]
    fn characteristic(&self) -> Option<u64> {
        self.ideal.characteristic().map(|field| field.prime().unwrap_or(0))
    }

    #[getter]
    fn exact(&self) -> bool {
        self.ideal.evidence().is_exact()
    }

    fn as_drawn(&self) -> Self {
        self.clone().resting_on(Evidence::Inherited)
    }

    #[getter]
    fn is_monomial(&self) -> bool {
        self.ideal.polynomials().is_none()
    }

    #[getter]
    fn choice(&self) -> Option<(Option<&str>, usize, Vec<String>, &str)> {
        self.ideal.choice().map(|choice| (choice.name(), choice.line(), choice.others().into(), choice.statement()))
    }

    #[getter]
    fn vertices(&self) -> Vec<String> {
        self.ideal.origin().map_or(Vec::new(), |origin| origin.vertices().into())
    }

    fn bare_ring(&self) -> PyResult<(Self, bool, bool)> {
        let (ring, weights) = self.ideal.ring().clone().without_weights();
        let (is_graded, zero) = (ring.given_grading().is_some(), MonomialList::new(ring.variables().count()));
        let zero = Self::new(ring, Generators::Monomials(zero.map_err(Fault::from)?), self.seed, &Budget::default())?;
        Ok((zero, weights.is_some(), is_graded))
    }

    fn monomials<'py>(&self, py: Python<'py>) -> PyResult<(Tuples<'py>, Option<Vec<u64>>)> {
        match self.ideal.generators() {
            Generators::Borel(list, weights) => Ok((tuples(py, &list)?, Some(weights.as_slice().into()))),
            _ => Ok((tuples(py, self.ideal.monomials().map_err(Fault::from)?)?, None)),
        }
    }

    fn polynomials<'py>(&self, py: Python<'py>) -> PyResult<Vec<Terms<'py>>> {
        let mut count = 0;
        let mut term = |(coefficient, u): &(BigInt, Monomial)| {
            count += 1;
            pause(py, count).and_then(|()| Ok((coefficient.clone(), PyTuple::new(py, &u[..])?)))
        };
        let generators = self.ideal.polynomials().into_iter().flat_map(PolynomialIdeal::generators);
        generators.map(|terms| terms.iter().map(&mut term).collect()).collect()
    }

    fn shown(&self, py: Python<'_>, limits: Limits) -> PyResult<(String, Option<Self>)> {
        let handle = self.clone();
        worker::run(py, limits, move |budget| {
            let listed = match handle.ideal.generators() {
                Generators::Borel(..) => match first_generators(&handle.ideal, SHOWN + 1, budget)? {
                    first if first.len() <= SHOWN => Some(handle.sibling(Generators::Monomials(first), budget)?),
                    _ => None,
                },
                _ => Some(handle.clone()),
            };
            Ok((listed.as_ref().unwrap_or(&handle).ideal.to_string(), listed))
        })
    }

    fn equals(&self, py: Python<'_>, other: Self, limits: Limits) -> PyResult<(bool, bool)> {
        let ideal = self.ideal.clone();
        worker::run(py, limits, move |budget| {
            let answer = ideal.equals(&other.ideal, budget)?;
            Ok((*answer.value(), answer.evidence().is_exact()))
        })
    }

    fn digest(&self, py: Python<'_>, limits: Limits) -> PyResult<u64> {
        let ideal = self.ideal.clone();
        worker::run(py, limits, move |budget| {
            let mut hasher = DefaultHasher::new();
            first_generators(&ideal.monomial_hull()?, HASHED, budget)?.as_flat().hash(&mut hasher);
            Ok(hasher.finish())
        })
    }
}
