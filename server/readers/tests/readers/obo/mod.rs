//! OBO.

mod annotations;
mod corpus;
mod damage;
mod header;
mod ids;
mod lines;
mod relations;
mod terms;

use owl_lsp_readers::obo;

use crate::support::{self, Read};

/// Results show the id `t:A` as `:A`, and an id without a prefix as in [`own`].
const HEADER: &str = "format-version: 1.4\nidspace: t http://example.org/t#\nontology: o\n";

fn own(id: &str) -> String {
    format!("<http://purl.obolibrary.org/obo/o#{id}>")
}

/// More header clauses, and then stanzas.
fn read(rest: &str) -> Read {
    support::read(obo::parse, &format!("{HEADER}{rest}"))
}

fn term(clauses: &str) -> Read {
    read(&format!("\n[Term]\nid: t:A\n{clauses}\n"))
}

fn typedef(clauses: &str) -> Read {
    read(&format!("\n[Typedef]\nid: t:r\n{clauses}\n"))
}

#[track_caller]
fn assert_read(read: &Read, logical: &[&str], problems: &[&str]) {
    assert_eq!(read.logical(), logical, "{}", read.text);
    assert_eq!(read.problems(), problems, "{}", read.text);
}

#[track_caller]
fn assert_states(read: &Read, statement: &str) {
    assert!(read.all().iter().any(|it| it == statement), "no {statement} in {:#?}", read.all());
}

fn is_open(read: &Read) -> bool {
    read.problems.iter().any(|problem| problem.incomplete)
}
