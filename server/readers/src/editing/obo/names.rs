//! The ids in a text, line by line, so that those of a half-typed clause are among them.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::{Term, Terms};

use super::embedded::OwlAxioms;
use super::ids::OboIds;
use super::outline::{Outline, OutlinedStanza};
use super::written::WrittenClause;
use crate::editing::change::SourceText;
use crate::editing::functional;
use crate::editing::replacement::{Replacement, applied, merged};
use crate::editing::spelling::respelt;
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::{LogicalQualifier, OboTag, StanzaKind};
use crate::obo::values::OboToken;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Id,
    /// It needs a prefix: an xref, a datatype or a qualifier's name.
    PrefixedId,
    /// It gets its IRI from an xref of its Typedef, as `part_of` does.
    Alias,
    /// A tag or a word that OBO itself gives an IRI.
    Tag,
}

struct WrittenId {
    span: Span,
    iri: Term,
    role: Role,
}

pub(in crate::editing) fn name_at(source: &SourceText, offset: usize) -> Option<(Term, Span)> {
    let outline = Outline::of(source);
    let line = outline.line_at(offset)?;
    if outline.line(line).tag == OboTag::OwlAxioms {
        let own = OwlAxioms::of(&outline)?;
        let names = functional::names(&own.embedded.text, &own.prefixes).into_iter();
        let mut names = names.map(|(span, iri)| (iri, own.embedded.span_in_file(span)));
        return names
            .find(|it| it.1.touches(offset))
            .map(|(iri, span)| (source.terms.iri(&iri), span));
    }
    let ids = ids_in(&outline, source.terms, &outline.stanzas[line.stanza], outline.line(line));
    ids.into_iter()
        .rfind(|it| it.role != Role::Tag && it.span.touches(offset))
        .map(|it| (it.iri, it.span))
}

/// A shorthand stays, and the xref that it stands for changes.
pub(in crate::editing) fn rename(
    source: &SourceText,
    entity: Term,
    new: &str,
) -> Result<Vec<Replacement>, String> {
    let (outline, terms) = (Outline::of(source), source.terms);
    let (new_iri, places) = (terms.iri(new), places(&outline, terms, entity));
    // Without its prefix, the id of a Typedef with an xref would become a shorthand.
    let is_typedef = outline
        .stanzas_of(entity)
        .iter()
        .any(|&it| outline.stanzas[it].kind == StanzaKind::Typedef);
    let may_be_bare = !is_typedef || outline.lines_with(entity, OboTag::Xref).is_empty();
    let [id, prefixed] = [may_be_bare, false].map(|it| outline.ids.plain_id(terms, new_iri, it));
    let mut edits = Vec::new();
    for place in places.iter().filter(|it| it.role != Role::Alias) {
        let id = match place.role {
            Role::Tag => {
                return Err(format!(
                    "`{}` stands for it in OBO",
                    excerpt(&outline.text[place.span.range()])
                ));
            }
            Role::Id => &id,
            _ => &prefixed,
        };
        edits.push(Replacement::new(
            place.span,
            id.clone().ok_or_else(|| format!("OBO has no id for <{}>", excerpt(new)))?,
        ));
    }
    if let Some(own) = OwlAxioms::of(&outline) {
        let (old, text) = (source.iri(entity), &own.embedded.text);
        let names = functional::names(text, &own.prefixes).into_iter().filter(|it| it.1 == old);
        let edit = |(span, _): (Span, _)| {
            Replacement::new(span, respelt(&own.declared, &text[span.range()], old, new))
        };
        edits.extend(names.map(edit).map(|it| own.in_file(it)));
    }
    let edits = merged(edits);
    if is_typedef {
        let ids = OboIds::of_text(&applied(&outline.text, 0, &edits), &source.context());
        let aliases = places
            .iter()
            .filter(|it| it.role == Role::Alias)
            .map(|it| &outline.text[it.span.range()]);
        let written =
            places.iter().any(|it| it.role == Role::Id).then_some(id.as_deref()).flatten();
        if let Some(id) = aliases.chain(written).find(|id| ids.resolve(terms, id) != new_iri) {
            return Err(format!("`{}` would then stand for another of its xrefs", excerpt(id)));
        }
    }
    Ok(edits)
}

/// `None` unless a shorthand stands at `span`, and `new` has no prefix. Its IRI stays.
pub(in crate::editing) fn rename_shorthand(
    source: &SourceText,
    entity: Term,
    span: Span,
    new: &str,
) -> Option<Result<Vec<Replacement>, String>> {
    let (outline, terms) = (Outline::of(source), source.terms);
    let old = outline.text.get(span.range())?;
    (!new.contains(':') && outline.ids.shorthands().iter().any(|it| it.0 == old)).then_some(())?;
    let is_word = new.chars().all(|it| it.is_alphanumeric() || "_-".contains(it));
    let uses = || !places(&outline, terms, outline.ids.resolve(terms, new)).is_empty();
    if !is_word {
        return Some(Err(format!("`{}` is not a valid id", excerpt(new))));
    }
    if new != old && uses() {
        return Some(Err(format!("`{}` is already in use", excerpt(new))));
    }
    let places = places(&outline, terms, entity).into_iter();
    let spelt_so = places.filter(|it| &outline.text[it.span.range()] == old);
    Some(Ok(merged(spelt_so.map(|it| Replacement::new(it.span, new)).collect())))
}

fn places(outline: &Outline, terms: &Terms, entity: Term) -> Vec<WrittenId> {
    let lines = outline
        .stanzas
        .iter()
        .flat_map(|stanza| stanza.lines.iter().map(move |line| (stanza, line)));
    lines
        .flat_map(|(stanza, line)| ids_in(outline, terms, stanza, line))
        .filter(|it| it.iri == entity)
        .collect()
}

fn ids_in(
    outline: &Outline,
    terms: &Terms,
    stanza: &OutlinedStanza,
    line: &TaggedLine,
) -> Vec<WrittenId> {
    use OboTag::*;
    let (text, ids) = (&*outline.text, &outline.ids);
    if matches!(line.tag, Missing | Import | Idspace | OwlAxioms | Ontology) {
        return Vec::new();
    }
    let WrittenClause { words, qualifiers, .. } = WrittenClause::of(text, line);
    let is_quoted = |token: &OboToken| text[token.span.range()].starts_with('"');
    let id = |token: &OboToken, role| {
        let margin = usize::from(is_quoted(token));
        let role = if ids.is_alias(terms, &token.text) { Role::Alias } else { role };
        WrittenId {
            span: Span::new(token.span.start + margin, token.span.end - margin),
            iri: ids.resolve(terms, &token.text),
            role,
        }
    };
    let tag =
        |word: &str, span| WrittenId { span, iri: ids.tag_property(terms, word), role: Role::Tag };
    // A tag or a qualifier of the user's may be the id of a Typedef.
    let custom = |token: &OboToken| match token.text.contains(':') || ids.has_typedef(&token.text) {
        true if ids.tag_property(terms, &token.text) == ids.resolve(terms, &token.text) => {
            id(token, if token.text.contains(':') { Role::PrefixedId } else { Role::Id })
        }
        _ => tag(&token.text, token.span),
    };
    let is_scope = |token: &OboToken| {
        ["EXACT", "NARROW", "BROAD", "RELATED"].contains(&&*token.text.to_uppercase())
    };
    let bare = words.iter().filter(|it| !is_quoted(it));
    let mut found: Vec<WrittenId> = match line.tag {
        Unknown => vec![custom(&OboToken {
            text: text[line.tag_span.range()].into(),
            span: line.tag_span,
        })],
        Id | AltId | Subset | ReplacedBy | Consider | Subsetdef | Synonymtypedef | ViewRelation => {
            bare.take(1).map(|it| id(it, Role::Id)).collect()
        }
        XrefsAsGenusDifferentia | XrefsAsReverseGenusDifferentia | XrefsAsRelationship => {
            bare.skip(1).map(|it| id(it, Role::Id)).collect()
        }
        // A value with a datatype is a literal, even without quotes.
        PropertyValue | Relationship
            if words.len() == 3 && (line.tag == PropertyValue || is_quoted(&words[1])) =>
        {
            vec![id(&words[0], Role::Id), id(&words[2], Role::PrefixedId)]
        }
        Xref if stanza.kind == StanzaKind::Typedef
            && ids.is_alias(terms, &text[stanza.id.range()]) =>
        {
            bare.map(|it| id(it, Role::PrefixedId))
                .filter(|it| Some(it.iri) == stanza.iri)
                .collect()
        }
        it if (Synonym..=RelatedSynonym).contains(&it) => {
            let word = |it: &OboToken| {
                if is_scope(it) { tag(&it.text.to_uppercase(), it.span) } else { id(it, Role::Id) }
            };
            bare.map(word).collect()
        }
        it if matches!(it, PropertyValue | DisjointOver)
            || (Relationship..=EquivalentToChain).contains(&it) =>
        {
            bare.map(|it| id(it, Role::Id)).collect()
        }
        _ => Vec::new(),
    };
    if !line.tag.is_logical() && !matches!(line.tag, Unknown | Id | PropertyValue) {
        found.push(tag(line.tag.as_str(), line.tag_span));
    }
    if matches!(line.tag, Def | Synonym)
        && text[line.value.range()].contains('[')
        && !text[line.value.range()].contains("[]")
    {
        found.push(tag(Xref.as_str(), line.tag_span));
    }
    found.extend(qualifiers.iter().filter_map(|it| {
        match LogicalQualifier::from_word(&it.name.text) {
            Some(LogicalQualifier::GciRelation | LogicalQualifier::GciFiller) => {
                Some(id(&it.value, Role::Id))
            }
            Some(_) => None,
            None => Some(custom(&it.name)),
        }
    }));
    found
}
