//! Signature help: the arguments of the constructor around the cursor.

use owl_lsp_syntax::Span;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, Keyword};

use super::cursor::Cursor;
use super::keywords::{meaning, parameter_name};
use crate::view::View;

pub struct Signature {
    /// In ASCII up to the last parameter's end, so that every encoding counts its spans alike.
    pub label: String,
    pub meaning: &'static str,
    /// Each parameter's place in the label, and what may stand there.
    pub parameters: Vec<(Span, &'static str)>,
    /// Past the last parameter if only `)` may follow.
    pub active: usize,
}

pub fn signature(view: View<'_>, offset: usize) -> Option<Signature> {
    let cursor = Cursor::at(view.root().parsed(), offset);
    let call = cursor.calls.iter().rfind(|call| call.keyword != Some(Keyword::List))?;
    let keyword = call.keyword.filter(|&keyword| keyword != Keyword::Prefix)?;
    Some(Signature::of(keyword, call.sort, call.count))
}

impl Signature {
    pub(super) fn of(keyword: Keyword, sort: Category, finished: usize) -> Signature {
        let shape = Parameters::of(keyword, sort);
        let required = shape.required.len();
        let (mut label, mut parameters) = (format!("{}(", keyword.as_str()), Vec::new());
        for (index, argument) in shape.required.iter().chain(shape.optional).enumerate() {
            label += if index > 0 { " " } else { "" };
            label += if index == required { "[" } else { "" };
            let start = label.len();
            label += parameter_name(keyword, sort, index);
            parameters.push((Span::new(start, label.len()), argument.description()));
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
        Signature { label, meaning: meaning(keyword), parameters, active }
    }
}
