//! The keywords that may be keys outside a context.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JsonLdKeyword {
    Context,
    Direction,
    Graph,
    Id,
    Included,
    Index,
    Json,
    Language,
    List,
    Nest,
    None,
    Reverse,
    Set,
    Type,
    Value,
    Vocab,
}

const KEYWORDS: [(&str, JsonLdKeyword); 16] = [
    ("@id", JsonLdKeyword::Id),
    ("@type", JsonLdKeyword::Type),
    ("@value", JsonLdKeyword::Value),
    ("@language", JsonLdKeyword::Language),
    ("@list", JsonLdKeyword::List),
    ("@context", JsonLdKeyword::Context),
    ("@direction", JsonLdKeyword::Direction),
    ("@graph", JsonLdKeyword::Graph),
    ("@included", JsonLdKeyword::Included),
    ("@index", JsonLdKeyword::Index),
    ("@json", JsonLdKeyword::Json),
    ("@nest", JsonLdKeyword::Nest),
    ("@none", JsonLdKeyword::None),
    ("@reverse", JsonLdKeyword::Reverse),
    ("@set", JsonLdKeyword::Set),
    ("@vocab", JsonLdKeyword::Vocab),
];

impl JsonLdKeyword {
    #[inline]
    pub fn from_word(word: &str) -> Option<JsonLdKeyword> {
        KEYWORDS.iter().find(|it| it.0 == word).map(|it| it.1)
    }
}

/// The keyword that `word` is likely a slip for.
pub(super) fn similar_keyword(word: &str) -> Option<&'static str> {
    let word = (word.len() < 12).then(|| word.to_ascii_lowercase())?;
    KEYWORDS.iter().map(|it| it.0).find(|it| strsim::osa_distance(it, &word) <= 1)
}

/// The standard keeps such words for later keywords, so none is a name.
pub(super) fn has_keyword_form(word: &str) -> bool {
    word.strip_prefix('@')
        .is_some_and(|it| !it.is_empty() && it.bytes().all(|it| it.is_ascii_alphabetic()))
}
