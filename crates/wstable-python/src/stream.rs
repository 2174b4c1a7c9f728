//! The answers that are lists of any length. A worker stays a little ahead of whoever takes them.

use std::sync::Mutex;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use wstable::{Budget, Generators, HilbertFunction, Monomial, MonomialList, Need, StanleySpace};
use wstable_commands::internal::Question;

use crate::answers::held;
use crate::fault::Fault;
use crate::handle::{Handle, Options};
use crate::worker::{Job, Limits, Outlet};

/// So many items may wait to be taken.
const LEAD: usize = 256;

/// Monomials travel together, about so many exponents at a time.
const BUNDLE_EXPONENTS: usize = 1 << 9;

/// What Python takes for a tuple in a list, beside a word for each entry.
const TUPLE_BYTES: usize = 64;

enum Item {
    Monomials(MonomialList),
    Piece(StanleySpace),
    Ideal(Box<Handle>),
}

#[pyclass(module = "wstable._native")]
pub(crate) struct Stream {
    /// The lock is never taken: a mutable borrow already keeps other threads out.
    job: Mutex<Job<Item>>,
    /// What ended the job, while the items before it are being taken.
    fault: Option<Fault>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(command: String, options: Options, ideal: Option<Handle>, limits: Limits) -> PyResult<Self> {
        let job = Job::start(limits, LEAD, move |budget, outlet| {
            match (&*command, ideal) {
                ("generators", Some(handle)) => generators(&handle, options.contains_key("kept"), budget, outlet),
                (_, Some(handle)) => parts(&command, options.contains_key("primary"), &handle, budget, outlet),
                (_, None) => family(&options, budget, outlet),
            }
            .map(|()| None)
        })?;
        Ok(Self { job: job.into(), fault: None })
    }

    /// The next items, and none at the end.
    fn take<'py>(&mut self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        if let Some(fault) = self.fault.take() {
            return Err(fault.into());
        }
        let job = self.job.get_mut().unwrap_or_else(|poisoned| poisoned.into_inner());
        let (first, mut items) = (job.next(py)?.map(Ok), Vec::new());
        let more = std::iter::from_fn(|| job.ready()).take(LEAD);
        for item in first.into_iter().chain(more) {
            match item {
                Ok(Item::Monomials(list)) => {
                    list.iter().try_for_each(|u| PyTuple::new(py, u).map(|u| items.push(u.into_any())))?;
                }
                Ok(Item::Piece(space)) => {
                    let pair = (PyTuple::new(py, &space.monomial()[..])?, PyTuple::new(py, space.free())?);
                    items.push(pair.into_bound_py_any(py)?);
                }
                Ok(Item::Ideal(handle)) => items.push(handle.into_bound_py_any(py)?),
                Err(fault) => self.fault = Some(fault),
            }
        }
        Ok(items)
    }
}

/// The minimal generators. If they `are_kept`, too many are refused before the first is sent.
fn generators(handle: &Handle, are_kept: bool, budget: &Budget, outlet: &Outlet<Item>) -> Result<(), Fault> {
    let (ideal, width) = (&handle.ideal, handle.ideal.variables().count());
    ideal.require(Need::Monomials, budget)?;
    if are_kept {
        let bytes = ideal.generator_count(budget)? * (TUPLE_BYTES + width * size_of::<usize>());
        budget.derive(u64::MAX).hold(bytes, "the list of generators")?;
    }
    let (empty, mut bundle) = (MonomialList::new(width)?, MonomialList::new(width)?);
    let mut send = |u: &[u32]| {
        bundle.push(u)?;
        match bundle.as_flat().len() >= BUNDLE_EXPONENTS {
            true => outlet.send(Item::Monomials(std::mem::replace(&mut bundle, empty.clone()))),
            false => Ok(()),
        }
    };
    match ideal.as_stable(budget)? {
        Some(stable) => stable.generators().try_for_each(|u| send(&u))?,
        None => ideal.monomial_ideal(budget)?.generators().iter().try_for_each(send)?,
    }
    if bundle.is_empty() { Ok(()) } else { outlet.send(Item::Monomials(bundle)) }
}

/// The Stanley pieces or the components.
fn parts(
    command: &str,
    is_primary: bool,
    handle: &Handle,
    budget: &Budget,
    outlet: &Outlet<Item>,
) -> Result<(), Fault> {
    let (ideal, width) = (&handle.ideal, handle.ideal.variables().count());
    let send = |list| outlet.send(Item::Ideal(handle.sibling(Generators::Monomials(list), budget)?.into()));
    match command {
        "stanley" => ideal.stanley_spaces(budget)?.try_for_each(|space| outlet.send(Item::Piece(space))),
        _ if is_primary => {
            ideal.primary_components(budget)?.try_for_each(|component| send(component?.1.generators().clone()))
        }
        _ => ideal.components(budget)?.try_for_each(|powers| {
            let powers = powers?;
            let power = |variable| Monomial::from_iter((0..width).map(|k| if k == variable { powers[k] } else { 0 }));
            send(MonomialList::from_rows(width, (0..width).filter(|&k| powers[k] > 0).map(power))?)
        }),
    }
}

fn family(options: &Options, budget: &Budget, outlet: &Outlet<Item>) -> Result<(), Fault> {
    let question = Question::new("enumerate", options, budget)?;
    let (given, family) = (&question.options().given, &question.options().family);
    let ring = given.ring(family.hilbert_function.as_ref().and_then(HilbertFunction::embedding_dimension))?;
    wstable::enumerate(&ring, family, budget)?.try_for_each(|ideal| {
        let handle = Handle::new(ring.clone(), held(&ideal?), given.seed, &budget.derive(budget.limit()))?;
        outlet.send(Item::Ideal(handle.into()))
    })
}
