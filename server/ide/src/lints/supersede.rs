//! The fixes for a use of a deprecated term, whichever code reports it.

use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::deprecated_term::{is_live, relates_peers, uses};
use super::remedy::{Remedy, quick_fixes};
use crate::changes::{AnnotatedAxiom, Change};
use crate::edits::QuickFix;
use crate::entities::occurrences::place_of_use;
use crate::entities::successors::Successors;
use crate::view::View;

/// A longer menu helps nobody.
const MOST_OFFERS: usize = 10;

/// For the use of `entity` that is marked at `span` of the view's file.
pub fn fixes(view: View<'_>, entity: Term, span: Span) -> Vec<QuickFix> {
    let file = view.file();
    let is_marked = |&item: &ItemId| match file.is_functional() {
        true => file.span(item).start < span.start && span.end <= file.span(item).end,
        false => place_of_use(file, item, entity) == span,
    };
    let remedies = uses(file, entity).into_iter().find(is_marked).and_then(|item| {
        if is_live(view.project, item) {
            return Some(replacements(view, entity, item, &file.statement(item)?));
        }
        Some(vec![Remedy::obvious("Remove this axiom", vec![Change::Remove(item)])])
    });
    quick_fixes(view, remedies.unwrap_or_default())
}

fn replacements(view: View<'_>, entity: Term, item: ItemId, old: &AnnotatedAxiom) -> Vec<Remedy> {
    let (project, terms) = (view.project, view.terms());
    let Some((keyword, operands)) = terms.applied(old.axiom) else { return Vec::new() };
    let successors = Successors::of(view, entity);
    let fits = |&other: &Term| {
        let mut kinds = project.kinds(other).peekable();
        kinds.peek().is_none() || kinds.any(|kind| project.is_of_kind(entity, kind))
    };
    let offers = successors.replacements.iter().chain(&successors.suggestions).copied();
    // A class that is disjoint with itself is empty, and one under itself says nothing.
    let would_repeat = |other: &Term| {
        !keyword.as_str().ends_with("Assertion")
            && operands.contains(&entity)
            && operands.contains(other)
    };
    let (repeated, offers): (Vec<_>, Vec<_>) = offers.filter(fits).partition(would_repeat);
    let replace = |other| {
        let title = format!("Replace with {}", view.written_with_label(other));
        let changes = with_replaced(terms, item, old, entity, other);
        match successors.certain() == Some(other) && !terms.mentions(old.axiom, other) {
            true => Remedy::obvious(title, changes),
            false => Remedy::possible(title, changes),
        }
    };
    let mut remedies: Vec<_> = offers.into_iter().take(MOST_OFFERS).map(replace).collect();
    if remedies.is_empty() || !repeated.is_empty() {
        remedies.extend(without(terms, item, old.axiom, entity));
    }
    remedies
}

fn with_replaced(
    terms: &Terms,
    item: ItemId,
    statement: &AnnotatedAxiom,
    old: Term,
    new: Term,
) -> Vec<Change> {
    let axiom = substituted(terms, statement.axiom, old, new);
    let annotations: Vec<_> =
        statement.annotations.iter().map(|&it| substituted(terms, it, old, new)).collect();
    match annotations == statement.annotations {
        true => vec![Change::ReplaceInPlace(item, axiom)],
        false => vec![Change::Remove(item), Change::Add(AnnotatedAxiom { axiom, annotations })],
    }
}

fn substituted(terms: &Terms, term: Term, old: Term, new: Term) -> Term {
    let Some((keyword, parts)) = terms.applied(term) else {
        return if term == old { new } else { term };
    };
    let parts: Vec<_> = parts.iter().map(|&part| substituted(terms, part, old, new)).collect();
    terms.apply(keyword, &parts)
}

/// Nothing if the entity is not one of the axiom's own operands, since more would be lost.
fn without(terms: &Terms, item: ItemId, axiom: Term, entity: Term) -> Option<Remedy> {
    let (keyword, operands) = terms.applied(axiom).filter(|(_, it)| it.contains(&entity))?;
    let rest: Vec<_> = operands.iter().copied().filter(|&operand| operand != entity).collect();
    Some(if relates_peers(keyword) && keyword != Keyword::DisjointUnion && rest.len() > 1 {
        let change = Change::ReplaceInPlace(item, terms.apply(keyword, &rest));
        Remedy::possible("Drop it from this axiom", vec![change])
    } else {
        Remedy::possible("Remove this axiom", vec![Change::Remove(item)])
    })
}

#[cfg(test)]
mod tests {
    use crate::fixes::quick_fixes;
    use crate::tests::{Fixture, check};

    /// `:Old`, `:Mid` and `:Last` are deprecated. `A>B` replaces a term, and `A?B` suggests one.
    fn with_links(links: &str, axiom: &str) -> Fixture {
        let flag =
            |it| format!("AnnotationAssertion(owl:deprecated :{it} \"true\"^^xsd:boolean)\n");
        let link = |link: &str| {
            let property = if link.contains('>') { "obo:IAO_0100001" } else { "oio:consider" };
            format!("AnnotationAssertion({property} :{})\n", link.replace(['>', '?'], " :"))
        };
        let links: String = links.split_whitespace().map(link).collect();
        Fixture::alone(&format!("{}{links}{axiom}", ["Old", "Mid", "Last"].map(flag).concat()))
    }

    /// The end of the message, and the titles, with a star for the preferred one.
    fn offers(fixture: &Fixture) -> String {
        let [found] = &fixture.diagnostics()[..] else { panic!("{:?}", fixture.diagnostics()) };
        let mut offers = found.message.replace("`:Old` is deprecated", "");
        for fix in quick_fixes(fixture.view(), found) {
            offers += &format!(" | {}{}", if fix.preferred { "*" } else { "" }, fix.title);
        }
        offers.replace("Replace with ", "").replace(['`', ':'], "")
    }

    #[test]
    fn only_live_terms_are_offered_and_only_a_sole_replacement_is_preferred() {
        for (links, expected) in [
            ("Old>A", "; use A instead | *A"),
            ("Old>A Old>B", "; use A or B instead | A | B"),
            ("Old>Mid Mid>Last Last>A", "; use A instead | *A"),
            ("Old>Mid Old>Last Mid>A Last>A", "; use A instead | *A"),
            ("Old>Mid Mid>Old", " | Remove this axiom"),
            ("Old>Old Old>Last", " | Remove this axiom"),
            ("Old?A", "; consider A | A"),
            ("Old?B Old>A Old?A", "; use A instead | *A | B"),
            ("Old>Mid Mid?Last Last>A Last?Old Mid?B", "; consider B or A | B | A"),
        ] {
            assert_eq!(offers(&with_links(links, "SubClassOf(:X :Old)")), expected, "{links}");
        }
    }

    #[test]
    fn a_successor_is_not_put_where_it_does_harm() {
        for (axiom, expected) in [
            ("DisjointClasses(:Old :A)", " | Remove this axiom"),
            ("DisjointClasses(:Old :A :B)", " | Drop it from this axiom"),
            ("SubClassOf(:A ObjectComplementOf(:Old))", " | A"),
            ("SubClassOf(:X ObjectSomeValuesFrom(:A :Old))", ""),
        ] {
            assert_eq!(offers(&with_links("Old>A", axiom)), format!("; use A instead{expected}"));
        }
    }

    #[test]
    fn an_axiom_among_peers_is_a_use_in_any_order_if_one_of_them_lives() {
        let keywords = "EquivalentClasses DisjointClasses EquivalentObjectProperties \
                        DisjointObjectProperties InverseObjectProperties EquivalentDataProperties \
                        DisjointDataProperties SameIndividual DifferentIndividuals";
        for keyword in keywords.split_whitespace() {
            for operands in [":Old :X", ":X :Old"] {
                let fixture = with_links("Old>A", &format!("{keyword}({operands})"));
                let text = fixture.mended("Replace with `:A`");
                assert!(text.contains(&format!("{keyword}({})", operands.replace("Old", "A"))));
            }
            assert!(with_links("", &format!("{keyword}(:Old :Mid)")).diagnostics().is_empty());
        }
        assert_eq!(with_links("", "DisjointUnion(:Old :X :Y)").diagnostics().len(), 1);
        let definition = "EquivalentClasses(:Old ObjectUnionOf(:X :Y))";
        assert!(with_links("", definition).diagnostics().is_empty());
    }

    #[test]
    fn a_property_is_replaced_in_the_annotation_of_an_axiom() {
        let fixture = with_links("Old>A", "SubClassOf(Annotation(:Old \"why\") :X :Y)");
        assert!(fixture.mended("Replace with `:A`").contains("(Annotation(:A \"why\") :X :Y)"));
    }

    #[test]
    fn a_mistake_elsewhere_in_the_file_does_not_keep_the_fix_away() {
        let fixture = with_links("Old>A", "SubClassOf(:X :Old)\nSubClassOf(:Y");
        let fixes = quick_fixes(fixture.view(), fixture.diagnostics().last().unwrap());
        assert_eq!(fixes[0].title, "Replace with `:A`");
    }

    #[test]
    fn hover_names_the_live_successors() {
        let fixture = with_links("Old>Mid Mid>A Mid>B Old?C", "SubClassOf(:X :O$ld)");
        let (view, results, format) = (fixture.view(), Default::default(), Default::default());
        let hover = crate::hover::hover(view, &results, &[], fixture.cursor, format, &|_| None);
        assert!(hover.unwrap().text.contains(", replaced by A or B; consider C"));
    }

    #[test]
    fn obo_and_turtle_get_the_warning_and_the_fix() {
        let obo = "
[Term]
id: ZOO:1
is_obsolete: true
replaced_by: ZOO:2

[Term]
id: ZOO:2

[Term]
id: ZOO:3
is_a: ZOO:1
#     ^^^^^ deprecated-term: `ZOO:1` is deprecated; use `ZOO:2` instead
";
        let text = check(Fixture::text_alone, obo).mended("Replace with `ZOO:2`");
        assert!(text.ends_with("is_a: ZOO:2\n"), "{text}");
        let turtle = "
@prefix : <urn:zoo:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:Old a owl:Class ; owl:deprecated true ; <http://purl.org/dc/terms/isReplacedBy> :New .
:X a owl:Class ; owl:disjointWith :Old .
#                                 ^^^^ deprecated-term: `:Old` is deprecated; use `:New` instead
";
        let text = check(Fixture::text_alone, turtle).mended("Replace with `:New`");
        assert!(text.contains("owl:disjointWith :New ."), "{text}");
    }
}
