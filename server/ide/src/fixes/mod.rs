//! Quick fixes. They are worked out only when asked for. Those of a lint stand in the lint's file.

pub(crate) mod conflicts;
mod prefixes;
mod syntax;

use owl_lsp_readers::Syntax;

use crate::codes::DiagnosticCode;
use crate::diagnostic::Diagnostic;
use crate::edits::QuickFix;
use crate::lints;
use crate::view::View;

/// The fixes that need no reasoner, the best first. `diagnostic` must be about the present text.
pub fn quick_fixes(view: View<'_>, diagnostic: &Diagnostic) -> Vec<QuickFix> {
    let (file, span) = (view.file(), diagnostic.location.span);
    if diagnostic.location.file != file.id() {
        return Vec::new();
    }
    if let Some(entity) = diagnostic.entity {
        return lints::fixes_about(diagnostic.code, view, entity, span);
    }
    // Outside functional syntax, a statement with an unknown prefix is no item.
    let has_prefixes =
        matches!(file.syntax(), Syntax::Functional | Syntax::Turtle | Syntax::Manchester);
    let mut fixes = match (diagnostic.code, file.item_at(span.start)) {
        (DiagnosticCode::UnknownPrefix, _) if has_prefixes => prefixes::fixes(view, span),
        (DiagnosticCode::UnknownPrefix, _) | (_, None) => Vec::new(),
        (DiagnosticCode::Syntax, _) => Vec::from_iter(syntax::respell(&diagnostic.message, span)),
        (DiagnosticCode::NonstandardSyntax, Some(item)) => {
            Vec::from_iter(syntax::standardize(file, item, span))
        }
        (code, Some(item)) => lints::fixes(code, view, item, span),
    };
    if let Some(first) = fixes.first_mut() {
        first.preferred = true;
    }
    fixes
}
