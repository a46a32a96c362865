//! What an element inherits: namespaces, its base and its language.

use std::rc::Rc;

use owl_lsp_syntax::{Prefixes, ProblemKind, Span, excerpt};
use rustc_hash::FxHashMap;

use super::XML_NAMESPACE;
use super::base::BaseIri;
use super::events::{XmlFault, XmlName};

/// Each name repeats what it inherits, so a longer one would make reading quadratic.
const MAX_INHERITED_BYTES: usize = 2048;

const RECENT_PREFIXES: usize = 64;

#[derive(Clone)]
enum Binding {
    Namespace(Rc<str>),
    /// Its declaration has a fault.
    Unreadable,
}

/// What to restore at an element's end.
enum Shadowed<'a> {
    Binding { prefix: &'a str, binding: Option<Binding> },
    Base(Rc<BaseIri>),
    Language(Rc<str>),
}

pub(super) struct InheritedScope<'a> {
    /// The default namespace has the empty prefix.
    bindings: FxHashMap<&'a str, Binding>,
    /// Some of `bindings`, by `recent_slot`, to spare hashing the prefix of each name.
    recent: [Option<(&'a str, Rc<str>)>; RECENT_PREFIXES],
    no_namespace: Rc<str>,
    pub base: Rc<BaseIri>,
    pub language: Rc<str>,
    shadowed: Vec<Shadowed<'a>>,
}

impl<'a> InheritedScope<'a> {
    pub fn new(base: &str) -> InheritedScope<'a> {
        let no_namespace = Rc::<str>::from("");
        let bindings = [("xml", XML_NAMESPACE.into()), ("", no_namespace.clone())];
        InheritedScope {
            bindings: bindings
                .map(|(prefix, it)| (prefix, Binding::Namespace(it)))
                .into_iter()
                .collect(),
            recent: [const { None }; RECENT_PREFIXES],
            no_namespace,
            base: Rc::new(BaseIri::new(base)),
            language: "".into(),
            shadowed: Vec::new(),
        }
    }

    /// For `restore`.
    pub fn mark(&self) -> usize {
        self.shadowed.len()
    }

    #[inline]
    pub fn restore(&mut self, mark: usize) {
        while self.shadowed.len() > mark {
            match self.shadowed.pop() {
                Some(Shadowed::Binding { prefix, binding }) => drop(self.rebind(prefix, binding)),
                Some(Shadowed::Base(base)) => self.base = base,
                Some(Shadowed::Language(language)) => self.language = language,
                None => {}
            }
        }
    }

    /// The prefixes that were declared since `mark`, with their namespaces.
    pub fn declared_since(&self, mark: usize) -> impl Iterator<Item = (&'a str, &str)> {
        self.shadowed[mark..].iter().filter_map(|shadowed| {
            let Shadowed::Binding { prefix, .. } = shadowed else { return None };
            let Binding::Namespace(namespace) = self.bindings.get(prefix)? else { return None };
            Some((*prefix, &**namespace))
        })
    }

    /// Returns what the prefix was bound to.
    fn rebind(&mut self, prefix: &'a str, binding: Option<Binding>) -> Option<Binding> {
        self.recent[recent_slot(prefix)] = None;
        match binding {
            Some(binding) => self.bindings.insert(prefix, binding),
            None => self.bindings.remove(prefix),
        }
    }

    fn bind(&mut self, prefix: &'a str, binding: Binding) {
        let binding = self.rebind(prefix, Some(binding));
        self.shadowed.push(Shadowed::Binding { prefix, binding });
    }

    pub fn declare_unreadable(&mut self, prefix: &'a str) {
        self.bind(prefix, Binding::Unreadable);
    }

    pub fn declare(
        &mut self,
        prefix: &'a str,
        namespace: &str,
        span: Span,
    ) -> Result<(), XmlFault> {
        if prefix == "xml" {
            return match namespace {
                XML_NAMESPACE => Ok(()),
                _ => Err(XmlFault::tolerated(span, "the prefix `xml:` cannot be changed")),
            };
        }
        let checked = check_length(namespace, span).and_then(|()| {
            if namespace.is_empty() && !prefix.is_empty() {
                let message = format!("the prefix `{}:` needs a namespace", excerpt(prefix));
                return Err(XmlFault::error(span, message));
            }
            Ok(Binding::Namespace(namespace.into()))
        });
        self.bind(prefix, checked.clone().unwrap_or(Binding::Unreadable));
        checked.map(drop)
    }

    pub fn set_base(&mut self, reference: &str, span: Span) -> Result<(), XmlFault> {
        let base = BaseIri::new(self.base.resolve(reference, &mut String::new()));
        check_length(base.as_str(), span)?;
        self.shadowed.push(Shadowed::Base(std::mem::replace(&mut self.base, Rc::new(base))));
        Ok(())
    }

    pub fn set_language(&mut self, language: &str, span: Span) -> Result<(), XmlFault> {
        check_length(language, span)?;
        let outer = std::mem::replace(&mut self.language, language.into());
        self.shadowed.push(Shadowed::Language(outer));
        Ok(())
    }

    /// A name whose namespace is still to be found.
    #[inline]
    pub fn unresolved(&self, written: &'a str, span: Span) -> XmlName<'a> {
        let colon = written.bytes().position(|byte| byte == b':').filter(|&at| at > 0);
        let local = colon.map_or(written, |colon| &written[colon + 1..]);
        XmlName { namespace: self.no_namespace.clone(), local, written, span }
    }

    /// Not for an attribute without a prefix, which has no namespace.
    #[inline]
    pub fn resolve(&mut self, name: &mut XmlName<'a>) -> Result<(), XmlFault> {
        let prefix = name.prefix();
        let recent = &mut self.recent[recent_slot(prefix)];
        name.namespace = match recent {
            _ if name.local.is_empty() => return Err(unresolvable(name, None)),
            Some((known, namespace)) if known.bytes().eq(prefix.bytes()) => namespace.clone(),
            _ => match self.bindings.get(prefix) {
                Some(Binding::Namespace(namespace)) => {
                    recent.insert((prefix, namespace.clone())).1.clone()
                }
                binding => return Err(unresolvable(name, binding)),
            },
        };
        Ok(())
    }
}

#[inline]
fn recent_slot(prefix: &str) -> usize {
    (prefix.bytes().last().map_or(0, usize::from) + 7 * prefix.len()) % RECENT_PREFIXES
}

#[cold]
fn unresolvable(name: &mut XmlName, binding: Option<&Binding>) -> XmlFault {
    let prefix = excerpt(name.prefix());
    let message = match binding {
        _ if name.local.is_empty() => {
            return XmlFault::error(name.span, format!("expected a name after `{prefix}:`"));
        }
        Some(_) => format!("the namespace of `{}` could not be read", excerpt(name.written)),
        None => {
            let message = format!("the prefix `{prefix}:` is not declared");
            thread_local!(static STANDARD: Prefixes = Prefixes::default());
            if let Some(namespace) = STANDARD.with(|it| it.get(&prefix).map(Rc::<str>::from)) {
                let message = format!("{message}; it is read as <{namespace}>");
                name.namespace = namespace;
                return XmlFault::tolerated(name.span, message);
            }
            message
        }
    };
    let mut fault = XmlFault::error(name.span, message).with_cause(&prefix);
    fault.problem.kind = ProblemKind::UnknownPrefix;
    fault
}

/// For a namespace, a base or the like.
pub(crate) fn check_length(value: &str, span: Span) -> Result<(), XmlFault> {
    if value.len() <= MAX_INHERITED_BYTES {
        return Ok(());
    }
    Err(XmlFault::limit(
        span,
        format!("this is longer than the limit of {MAX_INHERITED_BYTES} bytes"),
    ))
}
