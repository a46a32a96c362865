//! Semantic tokens: the kind of each entity, which a grammar alone cannot tell.

use owl_lsp_syntax::{ItemKind, Span};
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Keyword};
use rustc_hash::FxHashMap;

use crate::view::View;

/// Colouring more than this at once would hold up the typing that causes it.
pub const WIDEST_REQUEST: usize = 4 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntityToken {
    pub span: Span,
    pub kind: EntityKind,
    pub is_declaration: bool,
    pub is_deprecated: bool,
    pub is_built_in: bool,
}

/// What the project says of a name.
#[derive(Clone, Copy, Default)]
struct NameTraits {
    kind: Option<EntityKind>,
    is_deprecated: bool,
    is_built_in: bool,
}

/// The entities that touch `span`, in order.
pub fn tokens(view: View<'_>, span: Span) -> Vec<EntityToken> {
    let span = Span::new(span.start, span.end.min(span.start + WIDEST_REQUEST));
    let (file, mut tokens) = (view.file(), Vec::new());
    let mut known: FxHashMap<String, NameTraits> = FxHashMap::default();
    let mut add = |place: Span, written: &str, kind: Option<EntityKind>, is_declaration| {
        if place.end < span.start || span.end < place.start {
            return;
        }
        let traits = known
            .get(written)
            .copied()
            .unwrap_or_else(|| *known.entry(written.to_owned()).or_insert(traits(view, written)));
        let NameTraits { is_deprecated, is_built_in, .. } = traits;
        let token =
            |kind| EntityToken { span: place, kind, is_declaration, is_deprecated, is_built_in };
        tokens.extend(kind.or(traits.kind).map(token));
    };
    for item in file.parsed().items_in(span) {
        let kind = file.parsed().kind(item);
        if matches!(kind, ItemKind::Parsed(Keyword::Prefix | Keyword::Ontology | Keyword::Import)) {
            continue;
        }
        let Some(tree) = file.tree(item) else {
            file.names_in(item)
                .into_iter()
                .for_each(|(place, name)| add(place, &name, None, false));
            continue;
        };
        for child in tree.root().children() {
            let declares = kind == ItemKind::Parsed(Keyword::Declaration) && !child.is_annotation();
            for node in child.descendants().filter(|node| node.is_iri()) {
                add(node.span(), node.text(), node.category().entity_kind(), declares);
            }
        }
    }
    tokens
}

fn traits(view: View<'_>, written: &str) -> NameTraits {
    view.file().resolve(written).map_or_else(NameTraits::default, |entity| NameTraits {
        kind: view.project.kinds(entity).next(),
        is_deprecated: view.project.is_deprecated(entity),
        is_built_in: is_built_in(view.iri(entity)),
    })
}
