//! Tells an axiom that was only moved, reordered or renamed from one that is new.

use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::is_built_in;

use super::Project;
use crate::file::File;
use crate::fingerprint::Fingerprint;

impl Project<'_> {
    /// The axiom that came with one of the files, that an edit took out, and that this one restates:
    /// up to the order of operands, and with new names for names that are gone.
    pub fn original_of(self, axiom: Term) -> Option<Term> {
        let terms = self.terms();
        let departed = || self.each_file().map(File::departed_axioms);
        let hash = Fingerprint::of(terms, axiom).hash;
        if let Some(same) = departed().find_map(|it| it.with_hash(hash)) {
            return Some(same);
        }
        let is_new = |name| self.can_be_renamed(name) && self.is_new_name(name);
        if departed().all(|it| it.is_empty()) || !terms.any_leaf(axiom, is_new) {
            return None;
        }
        let is_gone = |name| {
            self.can_be_renamed(name)
                && self.each_file().all(|file| file.all_mentions(name).next().is_none())
        };
        let shape = Fingerprint::masking(terms, axiom, &is_new).hash;
        let keyword = |axiom| terms.applied(axiom).map(|(keyword, _)| keyword);
        let alike =
            departed().flat_map(|it| it.axioms()).filter(|&it| keyword(it) == keyword(axiom));
        alike.filter(|&it| Fingerprint::masking(terms, it, &is_gone).hash == shape).min()
    }

    fn can_be_renamed(self, leaf: Term) -> bool {
        self.terms().iri_of(leaf).is_some_and(|iri| !is_built_in(iri))
    }

    /// Whether only typed axioms ever had it.
    fn is_new_name(self, name: Term) -> bool {
        self.each_file().all(|file| {
            let is_old = |item| file.axiom(item).is_some() && file.edited_at(item) == 0;
            !file.departed_axioms().mention(name) && !file.all_mentions(name).any(is_old)
        })
    }
}
