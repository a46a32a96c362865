//! Matches an element's children with the parameters of its keyword.

use owl_lsp_syntax::Span;
use owl_lsp_terms::grammar::{Parameters, takes_several_data_properties};
use owl_lsp_terms::{Category, EntityKind, Keyword, Term};
use smallvec::SmallVec;

use super::vocabulary::ElementKind;
use super::{ElementOperand, OpenConstruct, OwlXmlParser};
use crate::xml::XmlFault;

pub(super) type Arguments = SmallVec<[Term; 6]>;

const DATA_PROPERTY: ElementKind = ElementKind::Entity(EntityKind::DataProperty);

impl OwlXmlParser<'_> {
    /// The term of an element whose children are read.
    #[inline(never)]
    pub(super) fn apply(&mut self, open: &OpenConstruct, span: Span) -> Option<Term> {
        let keyword = match open.kind {
            ElementKind::Construct(keyword) => keyword,
            // It stands for its two terms until the restriction takes them over.
            ElementKind::FacetRestriction => Keyword::List,
            _ => Keyword::Annotation,
        };
        let operands = std::mem::take(&mut self.operands);
        let arguments = self.arguments(keyword, open, &operands[open.first_operand..]);
        self.operands = operands;
        let term = self
            .context
            .terms
            .apply(keyword, &arguments.map_err(|fault| self.faults.add(fault)).ok()?);
        let is_part = !keyword.starts_item() && keyword != Keyword::List;
        Some(if is_part { self.note(term, span) } else { term })
    }

    fn arguments(
        &mut self,
        keyword: Keyword,
        open: &OpenConstruct,
        operands: &[ElementOperand],
    ) -> Result<Arguments, XmlFault> {
        let terms = self.context.terms;
        let mut arguments = Arguments::from_iter(open.leading);
        match (keyword, operands) {
            (
                Keyword::Declaration,
                &[ElementOperand { kind: ElementKind::Entity(kind), term, span, .. }],
            ) => {
                arguments.push(self.note(terms.apply(kind.keyword(), &[term]), span));
            }
            (Keyword::HasKey, [class, properties @ ..]) => {
                arguments.push(fitted(class, Category::ClassExpression)?);
                let (mut object, mut data) = (Arguments::new(), Arguments::new());
                for property in properties {
                    match property.kind {
                        DATA_PROPERTY => data.push(property.term),
                        kind if kind.fits(Category::ObjectPropertyExpression) => {
                            object.push(property.term)
                        }
                        kind => return Err(misplaced(kind, property.name_span, "a property")),
                    }
                }
                arguments.extend([object, data].map(|list| terms.apply(Keyword::List, &list)));
            }
            (Keyword::DatatypeRestriction, [datatype, facets @ ..]) if !facets.is_empty() => {
                arguments.push(fitted(datatype, Category::Datatype)?);
                for facet in facets {
                    if facet.kind != ElementKind::FacetRestriction {
                        return Err(misplaced(facet.kind, facet.name_span, "`<FacetRestriction>`"));
                    }
                    arguments.extend_from_slice(terms.applied(facet.term).map_or(&[], |it| it.1));
                }
            }
            (_, [properties @ .., range])
                if properties.len() > 1 && takes_several_data_properties(keyword) =>
            {
                for property in properties {
                    arguments.push(fitted(property, Category::DataProperty)?);
                }
                arguments.push(fitted(range, Category::DataRange)?);
            }
            (Keyword::List, _) => {
                let required = &[Category::Facet, Category::Literal];
                let parameters = Parameters { required, optional: &[], repeats: false };
                self.match_parameters(parameters, open, operands, &mut arguments)?;
            }
            _ => self.match_parameters(
                Parameters::of(keyword, Category::Item),
                open,
                operands,
                &mut arguments,
            )?,
        }
        Ok(arguments)
    }

    #[inline]
    fn match_parameters(
        &mut self,
        parameters: Parameters,
        open: &OpenConstruct,
        operands: &[ElementOperand],
        arguments: &mut Arguments,
    ) -> Result<(), XmlFault> {
        let leading = arguments.len();
        for operand in operands {
            let Some(category) = parameters.argument(arguments.len()) else {
                return Err(misplaced(
                    operand.kind,
                    operand.name_span,
                    &format!("`</{}>`", open.kind.name()),
                ));
            };
            if !operand.kind.fits(category) && !self.tolerates_entity_as_iri(operand, category) {
                let fault = || misplaced(operand.kind, operand.name_span, description(category));
                arguments.truncate(leading);
                arguments.extend(reordered(parameters, leading, operands).ok_or_else(fault)?);
                let message = format!(
                    "the elements in `<{}>` are out of order; they are told apart by their kinds",
                    open.kind.name()
                );
                self.faults.add(XmlFault::tolerated(operand.name_span, message));
                return Ok(());
            }
            arguments.push(operand.term);
        }
        if parameters.is_complete(arguments.len()) {
            return Ok(());
        }
        let name = open.kind.name();
        if parameters.is_lone_operand(arguments.len()) {
            let message =
                format!("`<{name}>` needs at least two operands; it is read with just this one");
            self.faults.add(XmlFault::tolerated(open.name_span, message));
            return Ok(());
        }
        let lacking = description(parameters.argument(arguments.len()).unwrap_or(Category::Item));
        Err(XmlFault::error(open.name_span, format!("`<{name}>` lacks {lacking}")))
    }

    #[cold]
    fn tolerates_entity_as_iri(&mut self, operand: &ElementOperand, category: Category) -> bool {
        let is_tolerated =
            matches!(operand.kind, ElementKind::Entity(_)) && ElementKind::Iri.fits(category);
        if is_tolerated {
            let message =
                format!("expected `<IRI>`; this `<{}>` is read as its IRI", operand.kind.name());
            self.faults.add(XmlFault::tolerated(operand.name_span, message));
        }
        is_tolerated
    }
}

/// Gives each parameter the first operand that fits, as the OWL API does. The drafts had an
/// individual before its class.
fn reordered(
    parameters: Parameters,
    leading: usize,
    operands: &[ElementOperand],
) -> Option<Arguments> {
    if parameters.repeats || !parameters.is_complete(leading + operands.len()) {
        return None;
    }
    let (mut left, mut arguments) = (operands.to_vec(), Arguments::new());
    // What follows a chain is implied by it, so the other order may mean the converse.
    left.retain(|it| it.kind != ElementKind::Construct(Keyword::ObjectPropertyChain));
    for index in leading..leading + operands.len() {
        let category = parameters.argument(index)?;
        arguments.push(left.remove(left.iter().position(|it| it.kind.fits(category))?).term);
    }
    Some(arguments)
}

fn fitted(operand: &ElementOperand, category: Category) -> Result<Term, XmlFault> {
    match operand.kind.fits(category) {
        true => Ok(operand.term),
        false => Err(misplaced(operand.kind, operand.name_span, description(category))),
    }
}

#[cold]
pub(super) fn misplaced(kind: ElementKind, span: Span, expected: &str) -> XmlFault {
    XmlFault::error(span, format!("expected {expected}, found `<{}>`", kind.name()))
}

/// The table's words, but with elements where it shows functional syntax.
fn description(category: Category) -> &'static str {
    match category {
        Category::Entity => "an entity such as `<Class>`",
        Category::Facet => "`<FacetRestriction>`",
        Category::Body => "`<Body>`",
        Category::Head => "`<Head>`",
        Category::Atom => "an atom such as `<ClassAtom>`",
        Category::IndividualArgument => "an individual or `<Variable>`",
        Category::DataArgument => "a literal or `<Variable>`",
        _ => category.description(),
    }
}
