//! The table of commands, and the answers that its rows give.

mod answers;
mod manual;
