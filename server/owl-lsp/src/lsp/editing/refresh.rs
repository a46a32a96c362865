//! An editor asks for hints and tokens again after its own edits only. They also depend on the
//! imports and the settings, so a change to those has to be announced.

use owl_lsp_ide::editing::surroundings;
use owl_lsp_ontology::FileId;
use rustc_hash::FxHashMap;

use crate::lsp::backend::Backend;

#[derive(Default)]
pub struct Refresher(FxHashMap<FileId, u64>);

impl Refresher {
    pub fn announce_changes(&mut self, backend: &Backend) {
        let server = backend.server();
        let now = server.host.documents().map(|(_, view)| (view.file().id(), surroundings(view)));
        let before = std::mem::replace(&mut self.0, now.collect());
        if self.0.iter().all(|(file, hash)| before.get(file).is_none_or(|old| old == hash)) {
            return;
        }
        let (flags, client) = (server.client, backend.client.clone());
        tokio::spawn(async move {
            if flags.hint_refresh {
                drop(client.inlay_hint_refresh().await);
            }
            if flags.token_refresh {
                drop(client.semantic_tokens_refresh().await);
            }
        });
    }
}
