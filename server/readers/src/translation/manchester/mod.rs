//! Manchester syntax: its axioms, its statements and its header.

mod kinds;
mod nesting;
mod spelling;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::io::{ParserConfiguration, omn};
use horned_owl::model::{Component, RcStr};
use horned_owl::ontology::set::SetOntology;
use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{MAX_NESTING, Problem, Span};
use owl_lsp_terms::EntityKind;
use rustc_hash::FxHashSet;

use self::kinds::IrisByKind;
use crate::Syntax;
use crate::translation::problems::{refusal, too_deep, unmapped};
use crate::translation::{ExternalKinds, TranslationBuilder, bracketed};

const FRAMES: [&str; 6] =
    ["Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual", "Datatype"];

pub(super) fn read(
    text: &str,
    known: &ExternalKinds,
    translation: &mut TranslationBuilder,
) -> Result<(), Problem> {
    outline(text, translation)?;
    let mut patch = spelling::patch(text, &mut translation.axioms);
    nesting::check(text)?;
    let mut source = patch.apply(text);
    let mut auxiliary = FxHashSet::default();
    for (iri, kind) in known {
        if let Some(kind @ (EntityKind::DataProperty | EntityKind::Datatype)) = kind {
            source += &format!("\n{}: {}", kind.keyword().as_str(), bracketed(iri));
            auxiliary.insert(iri.as_str());
        }
    }
    let read = omn::reader::read(source.as_bytes(), ParserConfiguration::<RcStr>::default());
    let (ontology, prefixes): (SetOntology<RcStr>, _) =
        read.map_err(|error| refusal(text, Syntax::Manchester, &patch, &error))?;
    translation.add_all(SetOntology::default(), prefixes.mappings());

    let mut components: Vec<_> = ontology.into_iter().map(|it| it.component).collect();
    let is_declaration = |component: &&mut Component<RcStr>| {
        matches!(
            component,
            Component::DeclareClass(_)
                | Component::DeclareObjectProperty(_)
                | Component::DeclareDataProperty(_)
        )
    };
    let declared = IrisByKind::of(components.iter_mut().filter(is_declaration));
    let used = IrisByKind::of(&mut components);
    let undeclared = (used.object_properties.difference(&declared.object_properties))
        .chain(used.classes.difference(&declared.classes))
        .map(|iri| &**iri);
    translation.external_kinds = (undeclared.chain(auxiliary.iter().copied()))
        .map(|iri| (iri.to_owned(), known.get(iri).copied().flatten()))
        .collect();
    let data_properties = &used.data_properties - &declared.object_properties;
    let object_properties = &declared.object_properties - &declared.data_properties;
    for mut component in components {
        match &component {
            Component::DeclareDataProperty(it) if auxiliary.contains(&*it.0.0) => continue,
            Component::DeclareDatatype(it) if auxiliary.contains(&*it.0.0) => continue,
            _ => {}
        }
        kinds::retype(&mut component, &data_properties);
        let own = IrisByKind::of([&mut component]);
        if own.object_properties.is_disjoint(&data_properties)
            && own.data_properties.is_disjoint(&object_properties)
        {
            translation.add(component.into());
        } else {
            let axiom = component.as_functional().to_string();
            translation.refuse(text, &axiom, "this mix of object and data properties");
        }
    }
    translation.axioms.iter_mut().for_each(repair_floats);
    Ok(())
}

/// A statement is one entry of a section's list, which commas separate.
fn outline(text: &str, translation: &mut TranslationBuilder) -> Result<(), Problem> {
    // Facets such as `< 5` and commas are not functional syntax, but the rest lexes alike.
    let mut lexer = Lexer::new(text, 0);
    let (mut subject, mut section, mut depth) = ("", "", 0usize);
    let (mut names, mut span) = (Vec::new(), Span::default());
    let mut is_about_expression = false;
    loop {
        let token = lexer.token();
        let written = lexer.text(token);
        let heading = written.strip_suffix(':').filter(|word| word.starts_with(char::is_uppercase));
        let is_comma = written.ends_with(',') && depth == 0;
        if heading.is_none() && token.kind != TokenKind::End {
            span = Span::new(
                if names.is_empty() { token.span.start } else { span.start },
                token.span.end,
            );
            span.end -= usize::from(is_comma);
            let name = written.trim_matches(['<', '>', ',', '{', '}']);
            names.push(name);
            if FRAMES.contains(&section) {
                subject = name;
            }
        }
        if (heading.is_some() || is_comma || token.kind == TokenKind::End) && !names.is_empty() {
            is_about_expression |=
                section == "Class" && (names.len() > 1 || text[span.range()].starts_with('{'));
            translation.places.add(span, [subject, section].into_iter().chain(names.drain(..)));
        }
        match heading {
            Some("Class") => is_about_expression = false,
            // The reader passes over these.
            Some("HasKey" | "DisjointUnionOf") if is_about_expression => {
                translation
                    .problems
                    .push(unmapped(token.span, "this section on a class expression"));
            }
            _ => {}
        }
        section = heading.unwrap_or(section);
        match token.kind {
            TokenKind::Open if depth >= MAX_NESTING => return Err(too_deep(token.span)),
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            TokenKind::End => return Ok(()),
            _ => {}
        }
    }
}

/// The reader keeps the `f` of `1.5f` as part of the number.
fn repair_floats(axiom: &mut String) {
    const FLOAT: &str = "\"^^<http://www.w3.org/2001/XMLSchema#float>";
    let ends: Vec<usize> = axiom.match_indices(FLOAT).map(|(end, _)| end).collect();
    for end in ends.into_iter().rev() {
        if matches!(axiom.as_bytes()[..end], [.., b'0'..=b'9' | b'.', b'f' | b'F']) {
            axiom.remove(end - 1);
        }
    }
}

pub(super) fn header_iris(head: &str) -> Vec<String> {
    let mut lexer = Lexer::new(head, 0);
    let tokens =
        std::iter::from_fn(|| Some(lexer.token()).filter(|token| token.kind != TokenKind::End));
    let written = tokens.map(|token| &head[token.span.range()]);
    let after = written.skip_while(|&word| word != "Ontology:").skip(1);
    after.map_while(|word| Some(word.strip_prefix('<')?.strip_suffix('>')?.to_owned())).collect()
}
