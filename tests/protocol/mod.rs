//! The server, driven as an editor drives it.

mod clients;
mod components;
mod editing;
mod editing_other_syntaxes;
mod history;
mod inference;
mod lifecycle;
mod limits;
mod mistakes;
mod new_terms;
mod other_syntaxes;
mod profile;
mod projects;
mod questions;
mod reading;
mod refactoring;
mod repairs;
mod retirements;
mod review;
mod story;
mod term_page;
mod uris;
mod users_text;
