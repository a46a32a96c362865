//! Signature help: the arguments of the constructor around the cursor.

use owl_lsp_syntax::Span;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, Keyword};

use super::cursor::Cursor;
use super::keywords::{meaning, parameter_name};
use crate::view::View;

pub struct CallSignature {
    /// In ASCII up to the last parameter's end, so that every encoding counts its spans alike.
    pub label: String,
    pub meaning: &'static str,
    pub parameters: Vec<SignatureParameter>,
    /// Past the last parameter if only `)` may follow.
    pub active: usize,
}

pub struct SignatureParameter {
    /// Its place in the label.
    pub span: Span,
    /// What may stand there.
    pub description: &'static str,
}

pub fn signature(view: View<'_>, offset: usize) -> Option<CallSignature> {
    let cursor = Cursor::at(view.file().parsed(), offset);
    let call = cursor.calls.iter().rfind(|call| call.keyword != Some(Keyword::List))?;
    let keyword = call.keyword.filter(|&keyword| keyword != Keyword::Prefix)?;
    Some(CallSignature::of(keyword, call.category, call.count))
}

impl CallSignature {
    pub(super) fn of(keyword: Keyword, category: Category, finished: usize) -> CallSignature {
        let shape = Parameters::of(keyword, category);
        let required = shape.required.len();
        let (mut label, mut parameters) = (format!("{}(", keyword.as_str()), Vec::new());
        for (index, argument) in shape.required.iter().chain(shape.optional).enumerate() {
            label += if index > 0 { " " } else { "" };
            label += if index == required { "[" } else { "" };
            let start = label.len();
            label += parameter_name(keyword, category, index);
            let span = Span::new(start, label.len());
            parameters.push(SignatureParameter { span, description: argument.description() });
        }
        label += match (shape.repeats, shape.optional) {
            (true, _) => " …])",
            (false, []) => ")",
            (false, _) => "])",
        };
        let active = match finished.checked_sub(required) {
            Some(extra) if shape.repeats => required + extra % shape.optional.len(),
            _ => finished.min(parameters.len()),
        };
        CallSignature { label, meaning: meaning(keyword), parameters, active }
    }
}
