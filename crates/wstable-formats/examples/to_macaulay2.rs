//! Reads an ideal as a paper prints it, and writes it with its Betti table for Macaulay2.

use std::error::Error;

use wstable_formats::{Reader, Script, System};
use wstable_homology::{BettiTable, Budget, Grading, MonomialIdeal, StableIdeal};

fn main() -> Result<(), Box<dyn Error>> {
    let input = Reader::new().read("⟨x₁³, x₁²x₂, x₁x₂³, x₁x₂²x₃⟩")?;
    let (ring, grading) = (input.variables().clone(), Grading::standard(3)?);
    let ideal = StableIdeal::new(MonomialIdeal::new(input.into_monomials()))?;
    let script = Script::new(System::Macaulay2, &ring, &grading, &ideal)?;
    println!("{}\n{}", script.ring(), script.ideal());
    println!("{}", script.betti_table(&BettiTable::new(&ideal, &grading, &Budget::default())?)?);
    Ok(())
}
