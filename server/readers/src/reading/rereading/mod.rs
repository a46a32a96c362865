//! Reading again only what an edit can have changed.
//!
//! A text is divided into parts: OBO's stanzas, or Turtle's statements. Each part has keys, which
//! say how it bears on others. After an edit, the parts that it touched are selected with all that
//! their keys tie to them, and the syntax's own reader reads an excerpt of just these. That is
//! repeated while it brings up keys that select more.

mod edit;
mod excerpt;
mod keys;
mod parts;
mod selection;

use owl_lsp_syntax::Text;

pub use self::edit::{Change, TextEdit};
pub(crate) use self::excerpt::Excerpt;
pub(crate) use self::keys::{ClaimRank, PartKey, Placed};
pub(crate) use self::parts::{PartEnd, Parts};
pub use self::selection::Revision;
pub(crate) use self::selection::Selection;
use super::context::ReadContext;
use super::kinds::KindLookup;

/// What a reader keeps of a text that is being edited.
pub trait Rereader: Send + Sync {
    /// `text` is that after the change. With `None` it must be read whole, and this is of no
    /// further use. It needs the stack of a reader.
    fn reread(
        &mut self,
        text: &Text,
        change: Change,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Option<Revision>;
}
