//! Lists the Borel-fixed points of the Hilbert scheme of twisted cubics.

use wstable_combinatorics::{Budget, Enumeration, Error, Variables, Weights};

fn main() -> Result<(), Error> {
    let ring = Variables::new(["a", "b", "c", "d"])?;
    let budget = Budget::default();
    for ideal in Enumeration::saturated(&Weights::ones(4)?, &"3*t + 1".parse()?, &budget)? {
        let ideal = ideal?;
        println!(
            "({}), with associated primes of heights {:?}",
            ring.display_list(&ideal.collect_generators(&budget)?),
            ideal.associated_prime_heights(&budget)?
        );
    }
    Ok(())
}
