//! The server, driven as an editor drives it.

mod editing;
mod history;
mod inference;
mod lifecycle;
mod limits;
mod projects;
mod reading;
mod repairs;
mod story;
