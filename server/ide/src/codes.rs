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
    UndeclaredEntity = "undeclared-entity",
}

/// What a diagnostic says about the text that it marks. Editors strike out or fade such text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeTag {
    Deprecated,
    Unnecessary,
}

impl DiagnosticCode {
    /// The codes that `[lints]` can switch off, in the order in which messages list them.
    pub const SWITCHABLE: &[DiagnosticCode] = &[
        Self::UnknownPrefix,
        Self::UndeclaredEntity,
        Self::IllegalPunning,
        Self::DeprecatedTerm,
        Self::DuplicateAxiom,
        Self::DuplicateLabel,
        Self::NonstandardSyntax,
        Self::OpaqueDatatype,
        Self::UnstatedEquivalence,
    ];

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
        Self::SWITCHABLE.iter().copied().chain(always_on)
    }

    pub fn tag(self) -> Option<CodeTag> {
        match self {
            Self::DeprecatedTerm => Some(CodeTag::Deprecated),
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
                assert_eq!(has_switch, DiagnosticCode::SWITCHABLE.contains(&code), "{code}");
                listed.insert(code);
            }
        }
        assert_eq!(Vec::from_iter(listed), DiagnosticCode::ALL);
    }

    #[test]
    fn the_vs_code_extension_offers_every_switch() {
        let manifest = include_str!("../../../editors/vscode/package.json");
        for code in DiagnosticCode::SWITCHABLE {
            assert!(manifest.contains(&format!("\"{code}\": {{")), "{code}");
        }
    }
}
