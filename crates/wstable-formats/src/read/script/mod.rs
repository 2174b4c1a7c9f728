//! Running the statements of a script or a session.
//!
//! A `Run` takes the cells in turn. `statement` says what each one does, with `assignment`, `report` and `unread` for
//! its kinds. `offer` then notes what it stated or asked, and `output` what is shown for it.

mod assignment;
mod offer;
mod output;
mod report;
mod run;
mod statement;
mod typed;
mod unread;

pub(super) use self::run::Run;
