//! Plays a script to a server in this process, as its client.
//!
//! Each line of a script is the body of one message. A line that starts with `!` is sent as it is,
//! without a header. `file:` stands for the URI of the given folder.

use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write, pipe};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use owl_lsp::lsp;
use owl_lsp_session::STACK_SIZE;
use serde_json::{Value, json};

const INTERNAL_ERROR: i64 = -32603;
/// Time for a small ontology's check, so that the next message meets its findings.
const PAUSE: Duration = Duration::from_millis(5);

/// Returns the responses. Each request must get one, and none may be an internal error.
pub fn play(script: &[u8], folder: &Path) -> Vec<Value> {
    let folder_uri = format!("file://{}/", folder.display());
    let mut client = Client::start();
    let mut responses = Vec::new();
    let mut is_framed = true;
    for line in String::from_utf8_lossy(script).replace("file:", &folder_uri).lines() {
        if let Some(raw) = line.strip_prefix('!') {
            // From here on the server may rightly take a message for a part of another.
            is_framed = false;
            client.write(&format!("{raw}\r\n"));
            continue;
        }
        client.send(line);
        let message: Value = serde_json::from_str(line).unwrap_or_default();
        if is_framed && is_request(&message) {
            responses.extend(client.await_response(&message["id"]));
        } else if message["method"].as_str().is_some_and(|it| it.starts_with("textDocument/did")) {
            client.await_silence();
        }
    }
    client.stop();
    responses
}

fn is_request(message: &Value) -> bool {
    message["method"].is_string() && (message["id"].is_i64() || message["id"].is_string())
}

struct Client {
    input: PipeWriter,
    messages: Receiver<Value>,
    server: JoinHandle<()>,
}

impl Client {
    fn start() -> Client {
        let (server_input, input) = pipe().expect("a pipe");
        let (output, server_output) = pipe().expect("a pipe");
        let serve = || {
            lsp::runtime().expect("a runtime").block_on(lsp::serve_on(server_input, server_output));
        };
        let server = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(serve);
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let mut output = BufReader::new(output);
            while let Some(message) = read_message(&mut output) {
                assert_ne!(message["error"]["code"], INTERNAL_ERROR, "{message}");
                drop(sender.send(message));
            }
        });
        Client { input, messages, server: server.expect("a thread") }
    }

    fn write(&mut self, text: &str) {
        // After `exit` nobody reads.
        drop(self.input.write_all(text.as_bytes()));
    }

    fn send(&mut self, body: &str) {
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    /// Gives nothing if the server has ended. If it never answers, the fuzzer reports a hang.
    fn await_response(&mut self, id: &Value) -> Option<Value> {
        loop {
            let message = self.messages.recv().ok()?;
            // A request that is malformed is answered without its id.
            if message["method"].is_null() && (message["id"] == *id || message["id"].is_null()) {
                return Some(message);
            }
            self.answer(&message);
        }
    }

    fn await_silence(&mut self) {
        while let Ok(message) = self.messages.recv_timeout(PAUSE) {
            self.answer(&message);
        }
    }

    fn answer(&mut self, message: &Value) {
        if is_request(message) {
            self.send(&json!({"jsonrpc": "2.0", "id": message["id"], "result": null}).to_string());
        }
    }

    fn stop(self) {
        drop(self.input);
        self.server.join().expect("the server ends when its input does");
    }
}

fn read_message(output: &mut BufReader<PipeReader>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").and_then(|it| it.parse().ok());
    let mut body = vec![0; length.expect("a header with the length")];
    output.read_exact(&mut body).expect("a whole body");
    Some(serde_json::from_slice(&body).expect("a body of JSON"))
}
