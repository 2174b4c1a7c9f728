//! Finds the initial ideals of generic equations of degrees 2, 2 and 4 that are not always w-stable.

use wstable_groebner::{Error, Fan, Generic};

fn main() -> Result<(), Error> {
    let fan = Fan::generic(&Generic::equations(&[2, 2, 4])?, 0, |_| {})?;
    for counterexample in fan.cones().iter().filter_map(|cone| cone.counterexample()) {
        println!("{}", counterexample.witness());
    }
    Ok(())
}
