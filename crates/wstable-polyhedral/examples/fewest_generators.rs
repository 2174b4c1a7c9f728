//! Finds the best weights for an ideal that is principal for none.

use std::time::Duration;

use wstable_polyhedral::{Budget, Error, Variables, WStableIdeal, Weights, compress};

fn main() -> Result<(), Error> {
    let ring = Variables::standard(3)?;
    let ideal = WStableIdeal::new(&Weights::ones(3)?, ring.parse_ideal("x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4")?)?;
    let best = compress(&ideal, Duration::from_secs(10), &Budget::default())?;
    println!(
        "under {} it is the closure of {} (proved fewest: {})",
        best.ideal().weights(),
        ring.display_list(best.ideal().borel_generators()),
        best.is_optimal()
    );
    Ok(())
}
