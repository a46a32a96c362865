//! Quick fixes. They are worked out only when asked for. Those of a lint stand in the lint's file.

pub(crate) mod conflicts;
mod prefixes;
mod syntax;

use crate::codes::DiagnosticCode;
use crate::diagnostic::Diagnostic;
use crate::edits::QuickFix;
use crate::lints;
use crate::view::View;

/// The fixes that need no reasoner, the best first. `diagnostic` must be about the present text.
pub fn quick_fixes(view: View<'_>, diagnostic: &Diagnostic) -> Vec<QuickFix> {
    let (file, span) = (view.file(), diagnostic.location.span);
    let Some(item) = file.item_at(span.start).filter(|_| diagnostic.location.file == file.id())
    else {
        return Vec::new();
    };
    let mut fixes = match diagnostic.code {
        DiagnosticCode::UnknownPrefix => prefixes::fixes(view, span),
        DiagnosticCode::Syntax => Vec::from_iter(syntax::respell(&diagnostic.message, span)),
        DiagnosticCode::NonstandardSyntax => Vec::from_iter(syntax::standardize(file, item, span)),
        code => lints::fixes(code, view, item, span),
    };
    if let Some(first) = fixes.first_mut() {
        first.preferred = true;
    }
    fixes
}
