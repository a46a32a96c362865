//! Inferred facts as sorted lines.

use owl_lsp_ide::View;
use owl_lsp_terms::Term;

use super::terminal::StandardOutput;

pub fn print_pairs(view: View<'_>, pairs: Vec<(Term, Term)>, out: &mut StandardOutput) {
    let mut iris: Vec<_> =
        pairs.into_iter().map(|(left, right)| (view.iri(left), view.iri(right))).collect();
    iris.sort_unstable();
    for (left, right) in iris {
        out.row([left, right]);
    }
}

pub fn print_ontology(mut axioms: Vec<String>, out: &mut StandardOutput) {
    axioms.sort_unstable();
    out.line("Ontology(");
    axioms.iter().for_each(|axiom| out.line(axiom));
    out.line(")");
}
