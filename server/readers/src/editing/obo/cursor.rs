//! What OBO expects at the cursor, which its line and its stanza's heading show.

use owl_lsp_syntax::Span;
use owl_lsp_terms::EntityKind;

use super::tag_order::{has_label_comment, tags_of};
use crate::editing::expectation::*;
use crate::editing::lines::{line_end, line_start, space_after};
use crate::obo::stanzas::heading_name;
use crate::obo::tags::{LogicalQualifier, OboTag, StanzaKind};

const CLASS_OR_RELATION: &[EntityKind] = &[EntityKind::Class, EntityKind::ObjectProperty];

/// `is_at_start` says whether the text is the start of its file.
pub(in crate::editing) fn expectation(
    around: &Surroundings,
    is_at_start: bool,
) -> Option<Expectation> {
    let (text, cursor) = (around.text, around.cursor);
    let start = space_after(text, line_start(text, cursor)).min(cursor);
    let heading =
        text[..start].rsplit(['\n', '\r']).map(str::trim_ascii).find(|it| it.starts_with('['));
    let kind = match heading.map(heading_name) {
        Some(name) => StanzaKind::WITH_HEADING
            .iter()
            .find(|it| it.0 == name)
            .map_or(StanzaKind::Unknown, |it| it.1),
        None if is_at_start => StanzaKind::Header,
        None => StanzaKind::Term,
    };
    let Some((tag, value)) = text[start..cursor].split_once(':') else {
        return line_opening(around, start, kind);
    };
    let (tag, value_start) = (OboTag::from_word(tag.trim_ascii_end()), cursor - value.len());
    let (last_quote, brace) = scan(value)?;
    let mut expectation = match (brace, last_quote) {
        (Some(brace), _) => return qualifier(around, value_start + brace, tag),
        (_, Some(quote)) => after_string(around, value_start + quote + 1, tag)?,
        _ => ids(around, space_after(text, value_start).min(cursor), tag, kind)?,
    };
    if value.is_empty() {
        expectation.lead = " ";
    }
    Some(expectation)
}

/// The last closing quote and any open brace. `None` within a string or a comment.
fn scan(value: &str) -> Option<(Option<usize>, Option<usize>)> {
    let (mut last_quote, mut brace, mut is_in_string, mut bytes) =
        (None, None, false, value.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => (last_quote, is_in_string) = (Some(at), !is_in_string),
            _ if is_in_string => {}
            b'!' => return None,
            b'{' => brace = Some(at),
            b'}' => return None,
            _ => {}
        }
    }
    // The values of `gci_relation` and `gci_filler` are ids.
    (!is_in_string || brace.is_some()).then_some((last_quote, brace))
}

fn only_words(typed: Span, words: impl Iterator<Item = impl Into<String>>) -> Option<Expectation> {
    Some(Expectation {
        typed,
        words: words.map(SyntaxWord::plain).collect(),
        ..Expectation::default()
    })
}

fn line_opening(around: &Surroundings, start: usize, kind: StanzaKind) -> Option<Expectation> {
    let (text, cursor) = (around.text, around.cursor);
    let (typed, rest) = (&text[start..cursor], &text[cursor..line_end(text, cursor)]);
    if typed.contains([' ', '!', ']']) {
        return None;
    }
    let headings =
        StanzaKind::WITH_HEADING.iter().map(|it| SyntaxWord::plain(format!("[{}]", it.0)));
    let tags = tags_of(kind).into_iter().filter(|_| !typed.starts_with('['));
    let ending = if rest.starts_with(':') { "" } else { ": " };
    let tags = tags.map(|it| SyntaxWord {
        label: it.as_str().to_owned(),
        insert: format!("{}{ending}", it.as_str()),
    });
    // An editor may have closed the bracket.
    let typed =
        Span::new(start, cursor + usize::from(typed.starts_with('[') && rest.starts_with(']')));
    Some(Expectation { typed, words: tags.chain(headings).collect(), ..Expectation::default() })
}

fn qualifier(around: &Surroundings, brace: usize, tag: OboTag) -> Option<Expectation> {
    let inside = Some(&around.text[brace + 1..around.cursor]).filter(|_| tag.is_logical())?;
    let up_to_cursor = |typed: &str| Span::new(around.cursor - typed.len(), around.cursor);
    if inside.matches('"').count() % 2 == 1 {
        let (before, typed) = inside.rsplit_once("=\"")?;
        let kinds = match LogicalQualifier::from_word(before.rsplit([' ', ',']).next()?)? {
            LogicalQualifier::GciRelation => OBJECT_PROPERTY,
            LogicalQualifier::GciFiller => CLASS,
            _ => return None,
        };
        return Some(Expectation { typed: up_to_cursor(typed), kinds, ..Expectation::default() });
    }
    let typed = inside.rsplit([' ', ',']).next().filter(|it| !it.contains(['=', '"']))?;
    only_words(up_to_cursor(typed), LogicalQualifier::ALL.into_iter().map(LogicalQualifier::as_str))
}

fn after_string(around: &Surroundings, start: usize, tag: OboTag) -> Option<Expectation> {
    let rest =
        around.text[start..around.cursor].strip_prefix(' ').filter(|it| !it.contains('['))?;
    let (earlier, typed) = rest.rsplit_once(' ').unwrap_or(("", rest));
    let typed = Span::new(around.cursor - typed.len(), around.cursor);
    let kinds = match (tag, earlier.split_ascii_whitespace().count()) {
        (OboTag::Synonym | OboTag::Synonymtypedef, 0) => {
            return only_words(typed, ["EXACT", "NARROW", "BROAD", "RELATED"].into_iter());
        }
        (OboTag::Synonym, 1) => ANNOTATION_PROPERTY,
        (OboTag::PropertyValue, 0) => DATATYPE,
        _ => return None,
    };
    Some(Expectation { typed, kinds, ..Expectation::default() })
}

fn ids(
    around: &Surroundings,
    start: usize,
    tag: OboTag,
    stanza: StanzaKind,
) -> Option<Expectation> {
    use OboTag::*;
    let (text, cursor) = (around.text, around.cursor);
    let own = match stanza {
        StanzaKind::Typedef => PROPERTY,
        StanzaKind::Instance => INDIVIDUAL,
        _ => CLASS,
    };
    let (first, second) = match tag {
        IntersectionOf if stanza == StanzaKind::Term => (CLASS_OR_RELATION, Some(CLASS)),
        IsA | IntersectionOf | UnionOf | EquivalentTo | DisjointFrom | ReplacedBy | Consider => {
            (own, None)
        }
        Relationship => (OBJECT_PROPERTY, Some(own)),
        Domain | Range | InstanceOf => (CLASS, None),
        InverseOf | TransitiveOver | DisjointOver => (OBJECT_PROPERTY, None),
        HoldsOverChain | EquivalentToChain => (OBJECT_PROPERTY, Some(OBJECT_PROPERTY)),
        PropertyValue => (ANNOTATION_PROPERTY, Some(ANY)),
        Subset => (ANNOTATION_PROPERTY, None),
        _ if matches!(tag, IsObsolete | IsAnonymous | Builtin)
            || (IsReflexive..=IsCyclic).contains(&tag) =>
        {
            return only_words(Span::new(start, cursor), ["true", "false"].into_iter());
        }
        _ => return None,
    };
    // A first word that is no id may be the start of a label.
    let is_id = |word: &str| {
        word.contains(':') || PROPERTY.iter().any(|&it| around.kinds_of(word).contains(it))
    };
    let finished = text[start..cursor]
        .split_once([' ', '\t'])
        .map(|it| it.0)
        .filter(|it| second.is_some() && is_id(it));
    let start = finished.map_or(start, |word| space_after(text, start + word.len()).min(cursor));
    if text[start..cursor].split_once(' ').is_some_and(|it| it.0.contains(':')) {
        return None;
    }
    let kinds = second.filter(|_| finished.is_some()).unwrap_or(first);
    let rest = &text[cursor..line_end(text, cursor)];
    let after_word =
        rest.trim_start_matches(|it: char| !it.is_ascii_whitespace() && !"!{".contains(it));
    let is_last = (second.is_none() || finished.is_some() || kinds == CLASS_OR_RELATION)
        && has_label_comment(tag)
        && after_word.trim_ascii_start().chars().next().is_none_or(|it| it == '!');
    // The comment of the id that stood there would be wrong.
    let end = cursor + if is_last { rest.len() } else { rest.len() - after_word.len() };
    let comment = is_last.then(|| LabelComment {
        relation: finished.and_then(around.resolve),
        only_after: (kinds == CLASS_OR_RELATION).then_some(EntityKind::Class),
    });
    Some(Expectation { typed: Span::new(start, end), kinds, comment, ..Expectation::default() })
}
