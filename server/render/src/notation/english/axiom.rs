//! Axioms as statements.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::grammar::{Form, all_of, indefinite, list};
use super::{English, Kind, Quantity, Relation};

impl English<'_> {
    /// What an axiom says, without a capital or a full stop.
    pub fn claim(self, axiom: Term) -> String {
        let claim = self.notation.applied(axiom).and_then(|(keyword, arguments)| {
            let sort = if keyword.as_str().contains("Data") { Sort::Data } else { Sort::Object };
            self.about_classes(keyword, arguments)
                .or_else(|| self.about_properties(keyword, arguments, sort))
                .or_else(|| self.about_individuals(keyword, arguments, sort))
                .or_else(|| self.about_names(keyword, arguments))
        });
        claim.unwrap_or_else(|| self.notation.dl(axiom))
    }

    /// "every Penguin is a Bird", "no Penguin is a Flier".
    pub fn inclusion(self, sub: Term, sup: Kind) -> String {
        let sup = self.plain(sup);
        let subject = self.singular(None, Kind::of(sub));
        let unnamed = self.head(Kind::of(sub)).is_none();
        let space = if unnamed { "" } else { " " };
        let pause = if subject.contains(" that ") && subject.len() > 50 { "," } else { "" };
        if sub == vocabulary::NOTHING {
            format!("whatever is in owl:Nothing {}", self.predicate(sup, Form::One))
        } else if sub == vocabulary::THING && sup.negated_if(true).is_anything() {
            "nothing exists".into()
        } else if sup.negated_if(true).is_anything() {
            format!("nothing {}", self.predicate(Kind::of(sub), Form::One))
        } else if let Some(forbidden) = self.forbidden(sup) {
            format!("no{space}{subject}{pause} {}", forbidden)
        } else {
            format!("every{space}{subject}{pause} {}", self.predicate(sup, Form::One))
        }
    }

    /// What a kind rules out, if that is all it does. "No Vegan eats an Animal" reads better than
    /// "every Vegan eats no Animal", and "every … does not" could be taken in two ways.
    fn forbidden(self, kind: Kind) -> Option<String> {
        use Keyword::*;
        let forbids = match self.notation.applied(kind.term) {
            Some((ObjectAllValuesFrom | DataAllValuesFrom, &[.., filler])) => {
                !kind.negated && self.plain(Kind::of(filler)).negated
            }
            _ => kind.negated,
        };
        forbids.then(|| self.predicate(kind.negated_if(true), Form::One))
    }

    /// "nothing is both a Cat and a Dog".
    pub fn exclusion(self, members: &[Kind]) -> String {
        let nouns = members.iter().take(12).all(|&member| self.noun(member).is_some());
        let each = members.iter().map(|&member| self.things(None, Quantity::AtLeast(1), member).0);
        match members {
            [first, second] if nouns && first == second => {
                format!("{} is disjoint with itself", self.notation.name(first.term))
            }
            [_, _] if nouns => format!("nothing is {}", all_of(each)),
            &[first, second] => {
                let (first, second) =
                    (self.predicate(first, Form::One), self.predicate(second, Form::One));
                format!("nothing that {first} also {second}")
            }
            _ => format!("nothing is more than one of {}", list(each, "and")),
        }
    }

    fn about_classes(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let a = |term: &Term| {
            let thing = self.things(None, Quantity::AtLeast(1), Kind::of(*term)).0;
            let is_union = matches!(self.notation.applied(*term), Some((ObjectUnionOf | DataUnionOf | ObjectOneOf | DataOneOf, members)) if members.iter().all(|&member| self.notation.applied(member).is_none()));
            thing
                .strip_prefix("something that is ")
                .filter(|_| is_union)
                .unwrap_or(&thing)
                .to_owned()
        };
        Some(match (keyword, arguments) {
            (SubClassOf, &[sub, sup]) => self.inclusion(sub, Kind::of(sup)),
            (EquivalentClasses | DatatypeDefinition, [first, second]) => {
                let swap = !self.notation.is_iri(*first) && self.notation.is_iri(*second);
                let (defined, definition) = if swap { (second, first) } else { (first, second) };
                match *definition {
                    vocabulary::NOTHING | vocabulary::THING => {
                        let (sub, sup) = match *definition {
                            vocabulary::NOTHING => (defined, definition),
                            _ => (definition, defined),
                        };
                        self.inclusion(*sub, Kind::of(*sup))
                    }
                    _ => format!("to be {} is to be {}", a(defined), a(definition)),
                }
            }
            (EquivalentClasses, _) => {
                format!(
                    "to be any of these is to be all of them: {}",
                    list(arguments.iter().map(a), "and")
                )
            }
            (DisjointClasses, _) => {
                self.exclusion(&arguments.iter().copied().map(Kind::of).collect::<Vec<_>>())
            }
            (DisjointUnion, [class, parts @ ..]) => {
                let never = if parts.len() == 2 { "both" } else { "two of these" };
                let parts = list(parts.iter().map(a), "or");
                format!("to be {} is to be {parts}, and nothing is {never}", a(class))
            }
            (HasKey, &[class, ref lists @ ..]) => {
                let keys = self.notation.key_properties(lists);
                let keys = list(keys.iter().map(|&key| self.notation.name(key)), "and");
                format!("no two named {} agree on {keys}", self.many(None, Kind::of(class)))
            }
            _ => return None,
        })
    }

    fn about_properties(self, keyword: Keyword, arguments: &[Term], sort: Sort) -> Option<String> {
        use Keyword::*;
        let relation = |property: Term| self.relation(property, sort);
        let link = |from: &str, property: Term, to: &str, negated: bool| {
            format!("{from} {}", relation(property).to(to, Sort::Object, Form::One, negated))
        };
        let names = || list(arguments.iter().map(|&each| self.notation.name(each)), "and");
        let has = |relation: &Relation, quantity: Quantity| {
            self.restriction(relation, quantity, Kind::ANYTHING, Form::One)
        };
        Some(match (keyword, arguments) {
            (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => {
                let chain = match self.notation.applied(sub) {
                    Some((ObjectPropertyChain, chain)) => chain,
                    _ => std::slice::from_ref(&sub),
                };
                let at = |index: usize| crate::notation::nth_symbol(index, &["x", "y", "z", "w"]);
                let links =
                    chain.iter().enumerate().map(|(i, &p)| link(&at(i), p, &at(i + 1), false));
                format!(
                    "if {}, then {}",
                    list(links, "and"),
                    link("x", sup, &at(chain.len()), false)
                )
            }
            (EquivalentObjectProperties | EquivalentDataProperties, _) => {
                format!("the properties {} relate the same pairs", names())
            }
            (DisjointObjectProperties | DisjointDataProperties, [_, _]) => {
                format!("no pair is related by both {}", names())
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                format!("no pair is related by more than one of {}", names())
            }
            (InverseObjectProperties, &[first, second]) => {
                let (there, back) = (link("x", first, "y", false), link("y", second, "x", false));
                format!("if {there}, then {back}, and the other way round")
            }
            (ObjectPropertyDomain | DataPropertyDomain, &[property, class]) => {
                let has = has(&relation(property), Quantity::AtLeast(1));
                format!("whatever {has} {}", self.predicate(Kind::of(class), Form::One))
            }
            (ObjectPropertyRange | DataPropertyRange, &[property, range]) => {
                let predicate = self.predicate(Kind::of(range), Form::One);
                match relation(property) {
                    Relation::Noun(noun) => format!("every {noun} {predicate}"),
                    verb => {
                        let does = verb.predicate("", Form::One, Form::One, false);
                        match verb {
                            Relation::Verb { backward: false, .. } => {
                                format!("whatever something {does}{predicate}")
                            }
                            _ => format!(
                                "whatever {} {predicate}",
                                has(&verb.inverse(), Quantity::AtLeast(1))
                            ),
                        }
                    }
                }
            }
            (FunctionalObjectProperty | FunctionalDataProperty, &[property]) => {
                let relation = relation(property);
                let several = format!("more than one {}", relation.noun().unwrap_or("thing"));
                format!("nothing {}", relation.predicate(&several, Form::One, Form::One, false))
            }
            (InverseFunctionalObjectProperty, &[property]) => {
                let relation = relation(property);
                let same = format!("the same {}", relation.noun().unwrap_or("thing"));
                format!("no two things {}", relation.predicate(&same, Form::One, Form::Many, false))
            }
            (ReflexiveObjectProperty, &[property]) => link("everything", property, "itself", false),
            (IrreflexiveObjectProperty, &[property]) => link("nothing", property, "itself", false),
            (SymmetricObjectProperty | AsymmetricObjectProperty, &[property]) => {
                let back = link("y", property, "x", keyword == AsymmetricObjectProperty);
                format!("if {}, then {back}", link("x", property, "y", false))
            }
            (TransitiveObjectProperty, &[property]) => {
                let link = |from, to| link(from, property, to, false);
                format!("if {} and {}, then {}", link("x", "y"), link("y", "z"), link("x", "z"))
            }
            _ => return None,
        })
    }

    fn about_individuals(self, keyword: Keyword, arguments: &[Term], sort: Sort) -> Option<String> {
        use Keyword::*;
        let names = |terms: &[Term]| list(terms.iter().map(|&each| self.individual(each)), "and");
        let link = |property: Term, subject: Term, value: Term, negated: bool| {
            let relation = self.relation(property, sort);
            let predicate = relation.to(&self.individual(value), sort, Form::One, negated);
            format!("{} {predicate}", self.individual(subject))
        };
        Some(match (keyword, arguments) {
            (ClassAssertion | ClassAtom | DataRangeAtom, &[class, individual]) => {
                let predicate = self.predicate(Kind::of(class), Form::One);
                format!("{} {predicate}", self.individual(individual))
            }
            (
                ObjectPropertyAssertion
                | DataPropertyAssertion
                | ObjectPropertyAtom
                | DataPropertyAtom,
                &[property, subject, value],
            ) => link(property, subject, value, false),
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, subject, value],
            ) => link(property, subject, value, true),
            (SameIndividual | SameIndividualAtom, _) => {
                format!("{} are the same", names(arguments))
            }
            (DifferentIndividuals | DifferentIndividualsAtom, [_, _]) => {
                format!("{} are different", names(arguments))
            }
            (DifferentIndividuals, _) => format!("{} are all different", names(arguments)),
            (BuiltInAtom, &[built_in, ref rest @ ..]) => {
                format!("{} holds of {}", self.notation.name(built_in), names(rest))
            }
            (Body | Head, _) => list(arguments.iter().map(|&atom| self.claim(atom)), "and"),
            (DLSafeRule, &[body, head]) => match (self.claim(body), self.claim(head)) {
                (body, head) if body.is_empty() && head.is_empty() => "nothing is possible".into(),
                (body, head) if body.is_empty() => head,
                (body, head) if head.is_empty() => {
                    format!("no named individuals are such that {body}")
                }
                (body, head) => format!("if {body}, then {head}"),
            },
            _ => return None,
        })
    }

    fn about_names(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let name = |term: Term| self.notation.name(term);
        let is = |entity: Term, kind: &str| format!("{} is {}", name(entity), indefinite(kind));
        Some(match (keyword, arguments) {
            (Declaration, &[entity]) => self.claim(entity),
            (Class, &[entity]) => is(entity, "class"),
            (Datatype, &[entity]) => is(entity, "datatype"),
            (ObjectProperty, &[entity]) => is(entity, "object property"),
            (DataProperty, &[entity]) => is(entity, "data property"),
            (AnnotationProperty, &[entity]) => is(entity, "annotation property"),
            (NamedIndividual, &[entity]) => is(entity, "individual"),
            (AnnotationAssertion, &[property, subject, value]) => {
                format!("{} has the {} {}", name(subject), name(property), name(value))
            }
            (SubAnnotationPropertyOf, &[sub, sup]) => {
                format!(
                    "every {} annotation is also {} annotation",
                    name(sub),
                    indefinite(&name(sup))
                )
            }
            (AnnotationPropertyDomain, &[property, domain]) => {
                format!(
                    "the annotation property {} has the domain {}",
                    name(property),
                    name(domain)
                )
            }
            (AnnotationPropertyRange, &[property, range]) => {
                format!("the annotation property {} has the range {}", name(property), name(range))
            }
            _ => return None,
        })
    }
}
