//! Reading files and projects, and keeping their index in step with edits.

mod corpus;
mod edits;
mod encodings;
mod folder;
mod imports;
mod limits;
mod misreadings;
mod syntaxes;
