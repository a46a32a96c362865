//! The codes of diagnostics, and what users may do with each.

use std::fmt;
use std::str::FromStr;

use owl_lsp_syntax::ProblemKind;

macro_rules! codes {
    ($($variant:ident = $name:expr,)*) => {
        /// `docs/server.md` says what each means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum DiagnosticCode {
            $($variant,)*
        }

        impl DiagnosticCode {
            pub const ALL: &[DiagnosticCode] = &[$(DiagnosticCode::$variant,)*];

            /// As users see and write it.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(DiagnosticCode::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    // From the reasoner.
    Inconsistent = "inconsistent",
    UnsatisfiableClass = "unsatisfiable-class",
    UnstatedEquivalence = "unstated-equivalence",
    IllFormedLiteral = "ill-formed-literal",
    OpaqueDatatype = "opaque-datatype",
    OutsideOwl2Dl = "outside-owl2-dl",
    Undecided = "undecided",
    // About the diagnosis itself.
    NotListed = "not-listed",
    Settings = "settings",
    // From reading the files.
    Syntax = ProblemKind::Syntax.as_str(),
    NonstandardSyntax = ProblemKind::NonstandardSyntax.as_str(),
    UnknownPrefix = ProblemKind::UnknownPrefix.as_str(),
    MissingImport = ProblemKind::MissingImport.as_str(),
    AmbiguousImport = ProblemKind::AmbiguousImport.as_str(),
    UnmappedContent = ProblemKind::UnmappedContent.as_str(),
    Encoding = ProblemKind::Encoding.as_str(),
    Limit = ProblemKind::Limit.as_str(),
    // From the lints.
    DeprecatedTerm = "deprecated-term",
    DuplicateAxiom = "duplicate-axiom",
    DuplicateLabel = "duplicate-label",
    IllegalPunning = "illegal-punning",
    MultipleDefinitions = "multiple-definitions",
    MultipleLabels = "multiple-labels",
    UndeclaredEntity = "undeclared-entity",
    // From the OBO profile alone. They form one run, which `needs_profile` relies on.
    MissingLabel = "missing-label",
    LabelWhitespace = "label-whitespace",
    LabelFormatting = "label-formatting",
    DuplicateDefinition = "duplicate-definition",
    DeprecatedClassReference = "deprecated-class-reference",
    DeprecatedPropertyReference = "deprecated-property-reference",
    DeprecatedBooleanDatatype = "deprecated-boolean-datatype",
    MisusedObsoleteLabel = "misused-obsolete-label",
    MisusedReplacedBy = "misused-replaced-by",
    MultipleReplacedBy = "multiple-replaced-by",
    MultipleEquivalentClassDefinitions = "multiple-equivalent-class-definitions",
    OwldefSelfReference = "owldef-self-reference",
    IllegalUseOfBuiltInVocabulary = "illegal-use-of-built-in-vocabulary",
    MissingOntologyTitle = "missing-ontology-title",
    MissingOntologyDescription = "missing-ontology-description",
    MissingOntologyLicense = "missing-ontology-license",
    AnnotationWhitespace = "annotation-whitespace",
    DuplicateExactSynonym = "duplicate-exact-synonym",
    DuplicateLabelSynonym = "duplicate-label-synonym",
    DuplicateScopedSynonym = "duplicate-scoped-synonym",
    EquivalentPair = "equivalent-pair",
    EquivalentClassAxiomNoGenus = "equivalent-class-axiom-no-genus",
    MultipleEquivalentClasses = "multiple-equivalent-classes",
    InvalidXref = "invalid-xref",
    InvalidEntityUri = "invalid-entity-uri",
    MissingObsoleteLabel = "missing-obsolete-label",
    MissingSubsetDeclaration = "missing-subset-declaration",
    MissingSynonymtypeDeclaration = "missing-synonymtype-declaration",
    MissingDefinition = "missing-definition",
    IdOutsideRanges = "id-outside-ranges",
    LowercaseDefinition = "lowercase-definition",
    MissingSuperclass = "missing-superclass",
}

/// What a diagnostic says about the text that it marks. Editors strike out or fade such text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeTag {
    Deprecated,
    Unnecessary,
}

impl DiagnosticCode {
    /// The codes that `[lints]` can switch off, in the order in which messages list them.
    pub fn switchable() -> impl Iterator<Item = DiagnosticCode> {
        let on_by_default = [
            Self::UnknownPrefix,
            Self::UndeclaredEntity,
            Self::IllegalPunning,
            Self::DeprecatedTerm,
            Self::DuplicateAxiom,
            Self::DuplicateLabel,
            Self::MultipleLabels,
            Self::MultipleDefinitions,
            Self::NonstandardSyntax,
            Self::OpaqueDatatype,
            Self::UnstatedEquivalence,
        ];
        on_by_default.into_iter().chain(Self::ALL.iter().copied().filter(|it| it.needs_profile()))
    }

    pub fn has_switch(self) -> bool {
        Self::switchable().any(|code| code == self)
    }

    /// Whether it is off unless the OBO profile or its own switch turns it on.
    pub fn needs_profile(self) -> bool {
        (Self::MissingLabel..=Self::MissingSuperclass).contains(&self)
    }

    /// Whether a sound project may have it on most of its terms. A person is then shown only a few,
    /// unless they are errors.
    pub fn may_abound(self) -> bool {
        self.needs_profile() || matches!(self, Self::MultipleLabels | Self::MultipleDefinitions)
    }

    /// The codes that a warning of `check` can have, and that it can be told to report as errors.
    pub fn deniable() -> impl Iterator<Item = DiagnosticCode> {
        let always_on = [
            Self::OutsideOwl2Dl,
            Self::Undecided,
            Self::MissingImport,
            Self::AmbiguousImport,
            Self::UnmappedContent,
            Self::Encoding,
        ];
        Self::switchable().chain(always_on)
    }

    pub fn tag(self) -> Option<CodeTag> {
        match self {
            Self::DeprecatedTerm
            | Self::DeprecatedClassReference
            | Self::DeprecatedPropertyReference => Some(CodeTag::Deprecated),
            Self::DuplicateAxiom => Some(CodeTag::Unnecessary),
            _ => None,
        }
    }
}

impl From<ProblemKind> for DiagnosticCode {
    fn from(kind: ProblemKind) -> DiagnosticCode {
        match kind {
            ProblemKind::Syntax => Self::Syntax,
            ProblemKind::NonstandardSyntax => Self::NonstandardSyntax,
            ProblemKind::UnknownPrefix => Self::UnknownPrefix,
            ProblemKind::MissingImport => Self::MissingImport,
            ProblemKind::AmbiguousImport => Self::AmbiguousImport,
            ProblemKind::UnmappedContent => Self::UnmappedContent,
            ProblemKind::Encoding => Self::Encoding,
            ProblemKind::Limit => Self::Limit,
        }
    }
}

impl fmt::Display for DiagnosticCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownCode;

impl fmt::Display for UnknownCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("there is no such diagnostic code")
    }
}

impl std::error::Error for UnknownCode {}

impl FromStr for DiagnosticCode {
    type Err = UnknownCode;

    fn from_str(name: &str) -> Result<DiagnosticCode, UnknownCode> {
        Self::ALL.iter().copied().find(|code| code.as_str() == name).ok_or(UnknownCode)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_code_is_read_as_it_is_written() {
        for &code in DiagnosticCode::ALL {
            assert_eq!(code.to_string().parse(), Ok(code));
        }
        assert_eq!("Syntax".parse::<DiagnosticCode>(), Err(UnknownCode));
    }

    #[test]
    fn the_manual_lists_every_code_and_says_which_have_a_switch() {
        let (_, section) =
            include_str!("../../../docs/server.md").split_once("## Diagnostics").unwrap();
        let lines = section.lines().take_while(|line| !line.starts_with('#'));
        let mut listed = BTreeSet::new();
        for row in lines.filter(|line| line.starts_with("| `")) {
            let cells: Vec<_> = row.trim_matches('|').split('|').map(str::trim).collect();
            for name in cells[0].split(", ") {
                let code: DiagnosticCode = name.trim_matches('`').parse().expect(name);
                let has_switch = cells.last() == Some(&"yes");
                assert_eq!(has_switch, code.has_switch(), "{code}");
                listed.insert(code);
            }
        }
        assert_eq!(Vec::from_iter(listed), DiagnosticCode::ALL);
    }

    #[test]
    fn the_vs_code_extension_offers_every_switch() {
        let manifest = include_str!("../../../editors/vscode/package.json");
        for code in DiagnosticCode::switchable() {
            assert!(manifest.contains(&format!("\"{code}\": {{")), "{code}");
        }
    }
}
