//! Reads the client's messages, and hands them to the handlers.
//!
//! tower-lsp's own transport stops at the first malformed message, outlives `exit`, and lets a
//! handler's panic end the process. This one feeds the same service without those faults.

use std::io::{BufRead, BufReader, Read};
use std::process::ExitCode;

use futures::{SinkExt, StreamExt};
use serde_json::Value;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LspService};
use tower_service::Service;

use super::backend::Backend;
use super::errors::internal_error;
use super::outbox::Outbox;
use super::{initialize, params};

/// Runs until `exit`, or until the client closes `input`.
pub async fn serve(
    input: impl Read + Send + 'static,
    mut service: LspService<Backend>,
    socket: ClientSocket,
    outbox: Outbox,
) -> ExitCode {
    let (sender, mut messages) = unbounded_channel();
    std::thread::spawn(move || read_messages(input, &sender));
    let (requests, mut responses) = socket.split();
    let forwarder = outbox.clone();
    tokio::spawn(requests.for_each(move |request| {
        forwarder.send(&request);
        std::future::ready(())
    }));

    let mut shut_down = false;
    while let Some(message) = messages.recv().await {
        let request = match message {
            Ok(Incoming::Request(request)) if request.method() == "exit" => break,
            Ok(Incoming::Request(request)) => request,
            Ok(Incoming::Response(response)) => {
                drop(responses.send(response).await);
                continue;
            }
            Err(error) => {
                outbox.respond(Response::from_error(Id::Null, error));
                continue;
            }
        };
        if std::future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        shut_down |= request.method() == "shutdown";
        let changes_state = matches!(request.method(), "initialize" | "shutdown");
        let (response, outbox) = (dispatch(&mut service, request), outbox.clone());
        let respond = async move { response.await.into_iter().for_each(|it| outbox.respond(it)) };
        if changes_state {
            respond.await;
        } else {
            tokio::spawn(respond);
        }
    }
    outbox.flush().await;
    if shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Starts the handler at once. Tasks of this one-thread runtime start in order, so an edit is
/// applied before the requests that follow it.
fn dispatch(
    service: &mut LspService<Backend>,
    request: Request,
) -> impl Future<Output = Option<Response>> + use<> {
    let id = request.id().cloned();
    let handler = match request.method() {
        "initialize" => tokio::spawn(initialize::respond(service, request)),
        _ => tokio::spawn(service.call(request)),
    };
    async move {
        let error = match handler.await {
            Ok(Ok(Some(response))) => return Some(response),
            // tower-lsp takes every unknown `$/` message for a notification.
            Ok(Ok(None)) => Error::method_not_found(),
            _ => internal_error(),
        };
        id.map(|id| Response::from_error(id, error))
    }
}

enum Incoming {
    Request(Request),
    Response(Response),
}

fn read_messages(input: impl Read, sender: &UnboundedSender<Result<Incoming, Error>>) {
    let mut input = BufReader::new(input);
    while let Some(body) = read_body(&mut input) {
        if sender.send(decode(&body)).is_err() {
            break;
        }
    }
}

fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    let length: u64 = loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse().ok(),
            (None, Some(length)) if line.trim().is_empty() => break length,
            (None, _) => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(body)
}

fn decode(body: &[u8]) -> Result<Incoming, Error> {
    let mut message: serde_json::Map<String, Value> = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
        .map_err(|_| Error::parse_error())?;
    let decoded = match message.get("method").and_then(Value::as_str).map(str::to_owned) {
        None => serde_json::from_value(message.into()).map(Incoming::Response),
        Some(method) => {
            let params = params::tolerate(&method, message.remove("params"));
            message.extend(params.map(|params| ("params".to_owned(), params)));
            serde_json::from_value(message.into()).map(Incoming::Request)
        }
    };
    decoded.map_err(|_| Error::invalid_request())
}

/// An editor's buffer can hold half a surrogate pair. U+FFFD has the same width in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let (length, replacement) = match unit(rest) {
            Some(0xd800..=0xdbff) if matches!(unit(&rest[6..]), Some(0xdc00..=0xdfff)) => {
                (12, None)
            }
            Some(0xd800..=0xdfff) => (6, Some("\\ufffd")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended.push_str(replacement.unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    async fn divide(backend: &Backend, (divisor,): (u32,)) -> Result<u32, Error> {
        let _held = backend.server();
        Ok(6 / divisor)
    }

    #[test]
    fn a_panic_in_a_handler_costs_one_request() {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
        let (mut service, _socket) =
            LspService::build(|it| Backend::new(it, Outbox::start(std::io::sink())))
                .custom_method("divide", divide)
                .finish();
        let mut ask = |id: i64, method: &'static str, params: Value| {
            let request = Request::build(method).id(id).params(params).finish();
            let response = runtime.block_on(async { dispatch(&mut service, request).await });
            response.unwrap().into_parts().1
        };
        ask(1, "initialize", json!({ "capabilities": {} })).unwrap();
        assert_eq!(ask(2, "divide", json!([0])), Err(internal_error()));
        assert_eq!(ask(3, "divide", json!([2])), Ok(json!(3)));
    }

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let mended = without_lone_surrogates(r#""\ud83d\ude00 \ud83d \\ud83d \ude00""#);
        assert_eq!(mended, r#""\ud83d\ude00 \ufffd \\ud83d \ufffd""#);
    }
}
