//! The imports closure: a root file with all that it imports, directly or not.

use std::collections::BTreeMap;

use super::resolver::{Ambiguity, ImportResolver, IriClaim, Resolved, with_iri};
use crate::file::FileId;
use crate::store::FileStore;

/// The most files that one file may bring in, directly or not.
pub const MAX_IMPORTS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    /// The file that holds the `Import`.
    pub file: FileId,
    pub iri: String,
    /// The imported file, or why there is none and how to mend that.
    pub target: Result<FileId, String>,
    pub ambiguity: Option<Ambiguity>,
    /// If there is no target: the address on the web that a catalog gives for it.
    pub mirror: Option<String>,
}

#[derive(Default)]
pub(crate) struct ImportsClosure {
    /// Each file once, the root first, then breadth first.
    pub files: Vec<FileId>,
    pub imports: Vec<Import>,
    pub is_past_limit: bool,
}

/// By their roots.
pub(crate) type ImportsClosures = BTreeMap<FileId, ImportsClosure>;

impl ImportsClosure {
    /// Reads the files that the store lacks.
    pub fn of(
        root: FileId,
        store: &mut FileStore,
        resolver: &mut ImportResolver,
    ) -> ImportsClosure {
        let mut closure = ImportsClosure { files: vec![root], ..ImportsClosure::default() };
        let mut next = 0;
        while let Some(&file) = closure.files.get(next) {
            next += 1;
            if store.file(file).header().imports.len() > MAX_IMPORTS {
                closure.is_past_limit = true;
                return closure;
            }
            for iri in store.file(file).header().imports.clone() {
                let (target, ambiguity) = match resolver.resolve(store, &closure.files, file, &iri)
                {
                    Ok(Resolved { file, ambiguity }) => {
                        (Ok(closure.member_for(store, file)), ambiguity)
                    }
                    Err(reason) => (Err(reason), None),
                };
                if let Ok(found) = target
                    && !closure.files.contains(&found)
                {
                    closure.files.push(found);
                }
                let mirror = target.is_err().then(|| resolver.mirror(store, [root, file], &iri));
                let mirror = mirror.flatten();
                closure.imports.push(Import { file, iri, target, ambiguity, mirror });
                if closure.files.len() > MAX_IMPORTS + 1 {
                    closure.is_past_limit = true;
                    return closure;
                }
            }
        }
        // An import may name an ontology that only a later file turned out to be.
        for import in closure.imports.iter_mut().filter(|import| import.target.is_err()) {
            let others = || closure.files.iter().copied().filter(|&file| file != import.file);
            let with = |claim| with_iri(store, others(), &import.iri, claim);
            let claims = [IriClaim::Stated, IriClaim::Further, IriClaim::Derived];
            if let Some(found) = claims.into_iter().find_map(with) {
                import.target = Ok(found);
            }
        }
        closure
    }

    /// Of several buffers on one file, a closure holds one.
    fn member_for(&self, store: &FileStore, file: FileId) -> FileId {
        if !store.buffers().contains(&file) {
            return file;
        }
        let is_same_file =
            |&other: &FileId| store.file(other).source() == store.file(file).source();
        self.files.iter().copied().find(is_same_file).unwrap_or(file)
    }
}
