//! Fixes that are changes of axioms, and so work in every syntax that can be edited.

use crate::changes::{Change, editor};
use crate::edits::QuickFix;
use crate::view::View;

pub struct Remedy {
    title: String,
    changes: Vec<Change>,
    /// An editor may apply it without asking.
    is_obvious: bool,
}

impl Remedy {
    pub fn obvious(title: impl Into<String>, changes: Vec<Change>) -> Remedy {
        Remedy { title: title.into(), changes, is_obvious: true }
    }

    pub fn possible(title: impl Into<String>, changes: Vec<Change>) -> Remedy {
        Remedy { title: title.into(), changes, is_obvious: false }
    }
}

/// Without those that the view's file cannot take.
pub fn quick_fixes(view: View<'_>, remedies: Vec<Remedy>) -> Vec<QuickFix> {
    let editor = (!remedies.is_empty()).then(|| editor(view.project, view.file()).ok()).flatten();
    let fix = |Remedy { title, changes, is_obvious }| {
        let edits = editor.as_ref()?.edits(&changes).ok()?;
        Some(QuickFix { preferred: is_obvious, ..QuickFix::new(title, edits) })
    };
    remedies.into_iter().filter_map(fix).collect()
}
