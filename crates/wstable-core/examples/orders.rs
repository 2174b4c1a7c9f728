//! Compares two monomials in the Borel order and in a weighted Borel order, and takes their meet.

use wstable_core::{Error, Exponents, Variables, Weights};

fn main() -> Result<(), Error> {
    let ring = Variables::new(["x", "y"])?;
    let (u, v) = (ring.parse_monomial("y^4")?, ring.parse_monomial("x*y")?);
    let weights = Weights::new([2, 1])?;

    println!("Borel order: {:?}", u.borel_compare(&v));
    println!("{weights}-Borel order: {:?}", weights.compare(&u, &v));
    match weights.meet(&u, &v)? {
        Some(meet) => println!("meet: {}", ring.display(&meet)),
        None => println!("the meet is no monomial"),
    }
    Ok(())
}
