//! Accepts or rejects a connection proof. It does no search.

use owl_lsp_matrix::Proof;

/// A proof that the checker accepted. Nothing else can make one.
#[derive(Debug)]
pub struct CheckedProof(Proof);

impl CheckedProof {
    pub fn proof(&self) -> &Proof {
        &self.0
    }
}
