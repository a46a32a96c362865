//! Relative and abbreviated IRIs to terms.

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::reading::ReadContext;
use crate::xml::{
    BaseIri, HeldFaults, RecentIris, XmlAttribute, XmlFault, check_length, forbidden_in_iri,
    has_scheme, near_miss, trim, visit_elements,
};

pub(super) struct OwlXmlIris<'c> {
    text: &'c str,
    document_base: &'c str,
    recent: RecentIris<'c>,
    namespaces: FxHashMap<String, Namespace>,
    /// Those of all `Prefix` elements as written, once a prefix was used before its declaration.
    declared_anywhere: Option<FxHashMap<String, String>>,
    ontology_iri: Option<String>,
    has_root_base: bool,
    has_warned_of_appending: bool,
    buffer: String,
}

struct Namespace {
    iri: String,
    origin: NamespaceOrigin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NamespaceOrigin {
    Standard,
    Declared,
    /// The empty prefix, taken for the ontology's namespace.
    Assumed,
}

impl<'c> OwlXmlIris<'c> {
    pub fn new(text: &'c str, context: &ReadContext<'c>) -> OwlXmlIris<'c> {
        let standard = |(name, iri): (&str, &str)| {
            (name.to_owned(), Namespace { iri: iri.to_owned(), origin: NamespaceOrigin::Standard })
        };
        OwlXmlIris {
            text,
            document_base: context.base,
            recent: RecentIris::new(context.terms),
            namespaces: Prefixes::default().iter().map(standard).collect(),
            declared_anywhere: None,
            ontology_iri: None,
            has_root_base: false,
            has_warned_of_appending: false,
            buffer: String::new(),
        }
    }

    pub fn enter_ontology(&mut self, iri: Option<&str>, has_base: bool) {
        self.ontology_iri =
            iri.filter(|iri| check_length(iri, Span::default()).is_ok()).map(String::from);
        self.has_root_base = has_base;
    }

    pub fn into_prefixes(self) -> Prefixes {
        let mut prefixes = Prefixes::default();
        for (name, namespace) in self.namespaces {
            if namespace.origin == NamespaceOrigin::Declared {
                prefixes.insert(&name, &namespace.iri);
            }
        }
        prefixes
    }

    pub fn declare(
        &mut self,
        name: &str,
        written: &str,
        span: Span,
        base: &BaseIri,
        faults: &mut HeldFaults,
    ) -> Result<(), XmlFault> {
        check_length(written, span)?;
        let term = self.full(written, span, base, faults);
        let iri = self.recent.iri(term).to_owned();
        if self
            .namespaces
            .get(name)
            .is_some_and(|it| it.origin == NamespaceOrigin::Declared && it.iri != iri)
        {
            let message = format!(
                "the prefix `{}:` is declared twice; from here on this IRI counts",
                excerpt(name)
            );
            faults.add(XmlFault::tolerated(span, message));
        }
        self.namespaces
            .insert(name.to_owned(), Namespace { iri, origin: NamespaceOrigin::Declared });
        Ok(())
    }

    /// For `IRI`, `abbreviatedIRI` and the like.
    #[inline]
    pub fn of_attribute(
        &mut self,
        attribute: &XmlAttribute,
        base: &BaseIri,
        faults: &mut HeldFaults,
    ) -> Result<Term, XmlFault> {
        match attribute.name.local {
            "abbreviatedIRI" => {
                self.abbreviated(&attribute.value, attribute.value_span, base, faults)
            }
            _ => Ok(self.full(&attribute.value, attribute.value_span, base, faults)),
        }
    }

    /// An absolute or a relative IRI.
    #[inline]
    pub fn full(
        &mut self,
        written: &str,
        span: Span,
        base: &BaseIri,
        faults: &mut HeldFaults,
    ) -> Term {
        let written = checked(written, span, faults);
        if has_scheme(written) {
            if !written.starts_with("http") {
                self.check_scheme(written, span, faults);
            }
            return self.recent.term(written);
        }
        let has_base = self.has_root_base || base.as_str() != self.document_base;
        let stem = if has_base { Some(base.as_str()) } else { self.ontology_iri.as_deref() };
        let is_path = ["./", "../", "//"].iter().any(|start| written.starts_with(start));
        let Some(mut stem) = stem.filter(|_| !is_path) else {
            return self.recent.term(base.resolve(written, &mut self.buffer));
        };
        // The OWL API writes a relative IRI by cutting off the base, so that is put back as text.
        if written.starts_with('#') {
            stem = if has_base {
                base.without_fragment()
            } else {
                stem.split('#').next().unwrap_or(stem)
            };
        }
        self.buffer.clear();
        self.buffer.push_str(stem);
        self.buffer.push_str(written);
        let is_plainly_standard = has_base && written.starts_with('#');
        if !is_plainly_standard
            && !self.has_warned_of_appending
            && base.resolve(written, &mut String::new()) != self.buffer
        {
            self.has_warned_of_appending = true;
            let stem =
                if has_base { "`xml:base`" } else { "the ontology's IRI, for want of `xml:base`" };
            let message = format!(
                "relative IRIs are appended to {stem}; this one is read as <{}>",
                excerpt(&self.buffer)
            );
            faults.add(XmlFault::tolerated(span, message));
        }
        self.recent.term(&self.buffer)
    }

    /// `IRI="owl:Thing"` is a full IRI, but hardly the one that is meant.
    fn check_scheme(&self, iri: &str, span: Span, faults: &mut HeldFaults) {
        let (scheme, rest) = iri.split_once(':').unwrap_or_default();
        if scheme != "urn" && !rest.starts_with("//") && self.namespaces.contains_key(scheme) {
            let message = format!(
                "`{}` is read as a full IRI, without the prefix `{}:` expanded",
                excerpt(iri),
                excerpt(scheme)
            );
            faults.add(XmlFault::tolerated(span, message).with_cause(scheme));
        }
    }

    #[inline]
    pub fn abbreviated(
        &mut self,
        written: &str,
        span: Span,
        base: &BaseIri,
        faults: &mut HeldFaults,
    ) -> Result<Term, XmlFault> {
        let written = checked(written, span, faults);
        let (prefix, local) = written.split_once(':').unwrap_or_else(|| {
            let message = format!("`{0}` has no prefix; it is read as `:{0}`", excerpt(written));
            faults.add(XmlFault::tolerated(span, message).with_cause("no prefix"));
            ("", written)
        });
        let namespace = match self.namespaces.get(prefix) {
            Some(namespace) => namespace,
            None => {
                self.find_prefix(prefix, local, span, base, faults)?;
                &self.namespaces[prefix]
            }
        };
        self.buffer.clear();
        self.buffer.push_str(&namespace.iri);
        self.buffer.push_str(local);
        Ok(self.recent.term(&self.buffer))
    }

    /// Gives a namespace to a prefix that has none so far.
    #[cold]
    fn find_prefix(
        &mut self,
        prefix: &str,
        local: &str,
        span: Span,
        base: &BaseIri,
        faults: &mut HeldFaults,
    ) -> Result<(), XmlFault> {
        let declared = self
            .declared_anywhere
            .get_or_insert_with(|| all_prefixes(self.text, self.document_base));
        if let Some(written) = declared.get(prefix).cloned() {
            return self.declare(prefix, &written, span, base, faults);
        }
        let mut message = format!("the prefix `{}:` is not declared", excerpt(prefix));
        if let (true, Some(ontology)) = (prefix.is_empty(), &self.ontology_iri) {
            let iri = if ontology.ends_with(['/', '#']) {
                ontology.clone()
            } else {
                format!("{ontology}#")
            };
            message += &format!("; it is read as <{}>", excerpt(&iri));
            faults.add(XmlFault::harmless(Problem::assumed_prefix(span, message)));
            self.namespaces
                .insert(String::new(), Namespace { iri, origin: NamespaceOrigin::Assumed });
            return Ok(());
        }
        const MOST_COMPARED: usize = 100;
        if local.starts_with("//") {
            message += "; a full IRI belongs in `IRI`";
        } else if self.namespaces.len() <= MOST_COMPARED
            && let Some(meant) = near_miss(prefix, self.namespaces.keys().map(String::as_str))
        {
            message += &format!("; did you mean `{}:`?", excerpt(meant));
        }
        let mut fault = XmlFault::error(span, message).counted();
        fault.problem.kind = ProblemKind::UnknownPrefix;
        Err(fault)
    }
}

/// Without the white space around it, which XML Schema does not count.
#[inline]
fn checked<'w>(written: &'w str, span: Span, faults: &mut HeldFaults) -> &'w str {
    if forbidden_in_iri(written).is_none() {
        return written;
    }
    if let Some(what) = forbidden_in_iri(trim(written)) {
        faults.add(XmlFault::tolerated(span, format!("an IRI may not hold {what}; it is kept")));
    }
    trim(written)
}

fn all_prefixes(text: &str, base: &str) -> FxHashMap<String, String> {
    let mut prefixes = FxHashMap::default();
    visit_elements(text, base, |visited| {
        let element = visited.element;
        if let (1, "Prefix", Some(name), Some(iri)) =
            (visited.depth, element.name.local, element.value("name"), element.value("IRI"))
            && check_length(iri, element.span).is_ok()
        {
            prefixes
                .entry(name.strip_suffix(':').unwrap_or(name).to_owned())
                .or_insert_with(|| iri.to_owned());
        }
    });
    prefixes
}
