//! Reading files and projects, and keeping their index in step with edits.

mod background;
mod corpus;
mod edits;
mod encodings;
mod folder;
mod gzip;
mod import_choice;
mod imports;
mod kinds;
mod limits;
mod misreadings;
mod names;
mod rereading;
mod syntaxes;
