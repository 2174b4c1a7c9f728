//! Gröbner fans from gfan's output. Those of generic families come from [`Fan::generic_within`].

use wstable_core::Budget;
use wstable_fans::internal::fan_of_orbits;
use wstable_formats::internal::{GfanBases, read_gfan_bases_within};
use wstable_groebner::{Fan, Ring};

use crate::refusal::Refusal;

/// The ring and the Gröbner fan of the bases that `gfan_bases` printed, with or without symmetry.
///
/// # Errors
/// If `text` is anything else, the bases are not those of a whole fan, or the budget runs out.
///
/// # Examples
/// ```
/// let (ring, fan) = wstable::gfan_fan("Q[a,b]{{a-b^2},{b^2-a}}", &wstable::Budget::default())?;
/// assert_eq!((ring.variables().count(), fan.cones().len()), (2, 2));
/// # Ok::<(), wstable::Refusal>(())
/// ```
pub fn gfan_fan(text: &str, budget: &Budget) -> Result<(Ring, Fan), Refusal> {
    let GfanBases { variables, characteristic, bases } = read_gfan_bases_within(text, budget)?;
    let fan = fan_of_orbits(variables.count(), characteristic, &bases, budget)?;
    Ok((Ring::new(variables).with_characteristic(characteristic), fan))
}
