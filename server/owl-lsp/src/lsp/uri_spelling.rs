//! Carries each URI through lsp-types exactly as the client spelt it.
//!
//! Clients compare URIs as strings, but the `Url` in lsp-types respells some (`file://`, `é`,
//! `localhost`, `..`) and refuses others. Such a URI is wrapped in a `verbatim:` URL when a message
//! comes in, and unwrapped when one goes out.

use std::borrow::Cow;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::Serialize;
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const WRAPPER: &str = "verbatim:";

pub fn wrap(spelling: &str) -> Url {
    let is_unchanged = |url: &Url| url.as_str() == spelling && !spelling.starts_with(WRAPPER);
    Url::parse(spelling).ok().filter(is_unchanged).unwrap_or_else(|| {
        let encoded = utf8_percent_encode(spelling, NON_ALPHANUMERIC);
        Url::parse(&format!("{WRAPPER}{encoded}")).expect("only letters, digits and escapes")
    })
}

pub fn unwrap(url: &str) -> Cow<'_, str> {
    match url.strip_prefix(WRAPPER) {
        Some(encoded) => percent_decode_str(encoded).decode_utf8_lossy(),
        None => url.into(),
    }
}

/// For the parameters of an incoming message.
pub fn wrap_all(params: &mut Value) {
    replace_uris(params, &|spelling| wrap(spelling).into());
}

/// An outgoing message as JSON.
pub fn encode_unwrapped(message: &impl Serialize) -> serde_json::Result<String> {
    let body = serde_json::to_string(message)?;
    if !body.contains(WRAPPER) {
        return Ok(body);
    }
    let mut message = serde_json::to_value(message)?;
    replace_uris(&mut message, &|url| unwrap(url).into_owned());
    serde_json::to_string(&message)
}

/// URIs are told by their place, so users' text is never taken for one.
fn replace_uris(value: &mut Value, replace: &impl Fn(&str) -> String) {
    match value {
        Value::Array(elements) => elements.iter_mut().for_each(|it| replace_uris(it, replace)),
        Value::Object(fields) => {
            let (is_link, is_status) = (fields.contains_key("range"), fields.contains_key("state"));
            for (name, field) in fields {
                match (name.as_str(), field) {
                    ("uri", Value::String(uri)) => *uri = replace(uri),
                    ("target", Value::String(uri)) if is_link => *uri = replace(uri),
                    ("root", Value::String(uri)) if is_status => *uri = replace(uri),
                    ("changes", Value::Object(by_uri)) => {
                        let entries = std::mem::take(by_uri).into_iter();
                        *by_uri = entries.map(|(uri, edits)| (replace(&uri), edits)).collect();
                    }
                    (_, field) => replace_uris(field, replace),
                }
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn any_string_survives() {
        let parts =
            ["file:", "verbatim:", "/", "//", "..", "%", "%41", "é", " ", "#", "?", "\\", "A"];
        let mut dice = fastrand::Rng::with_seed(0);
        for _ in 0..5000 {
            let spelling: String =
                (0..dice.usize(..6)).filter_map(|_| dice.choice(parts)).collect();
            assert_eq!(unwrap(wrap(&spelling).as_str()), spelling);
        }
    }

    #[test]
    fn only_uris_are_unwrapped() {
        let wrapped = wrap("file://");
        let message =
            json!({"changes": {wrapped.as_str(): [{"newText": wrapped}]}, "uri": wrapped});
        let sent: Value = serde_json::from_str(&encode_unwrapped(&message).unwrap()).unwrap();
        assert_eq!(sent, json!({"changes": {"file://": [{"newText": wrapped}]}, "uri": "file://"}));
    }
}
