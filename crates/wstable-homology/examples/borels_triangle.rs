//! Prints Borel's triangle: the total Betti numbers of the Borel closure of `x_1 ... x_n`.

use wstable_homology::{BettiTable, Budget, Error, WStableIdeal, Weights};

fn main() -> Result<(), Error> {
    for n in 1..=10 {
        let weights = Weights::ones(n)?;
        let ideal = WStableIdeal::principal(&weights, &vec![1; n])?;
        let table = BettiTable::new(&ideal, weights.grading(), &Budget::default())?;
        println!("{:?}", &table.totals()[1..]);
    }
    Ok(())
}
