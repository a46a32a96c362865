//! The errors with which a request can fail.

use tower_lsp::jsonrpc::{Error, ErrorCode};

/// LSP's `RequestFailed`, with a sentence for the user.
pub fn failure(message: impl Into<String>) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into().into(), data: None }
}

pub fn internal_error() -> Error {
    let message = "this is a bug in owl-lsp; its log has the details".into();
    Error { code: ErrorCode::InternalError, message, data: None }
}
