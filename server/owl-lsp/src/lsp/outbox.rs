//! The messages to the client, written on a thread of their own.

use std::io::{self, Write};
use std::sync::mpsc;
use std::time::Duration;

use serde::Serialize;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Response};

use super::{notices, uri_spelling};

enum Outgoing {
    Message(Vec<u8>),
    /// Answered once everything before it is written.
    Flush(oneshot::Sender<()>),
}

/// Sends in order, and never blocks.
#[derive(Clone)]
pub struct Outbox(mpsc::Sender<Outgoing>);

impl Outbox {
    pub fn start(mut output: impl Write + Send + 'static) -> Outbox {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            for outgoing in receiver {
                match outgoing {
                    Outgoing::Message(body) if write_message(&mut output, &body).is_err() => {
                        std::process::exit(1)
                    }
                    Outgoing::Message(_) => {}
                    Outgoing::Flush(done) => drop(done.send(())),
                }
            }
        });
        Outbox(sender)
    }

    pub fn send(&self, message: &impl Serialize) {
        match uri_spelling::encode_unwrapped(message) {
            Ok(body) => drop(self.0.send(Outgoing::Message(body.into_bytes()))),
            Err(error) => tracing::error!("cannot encode a message: {error}"),
        }
    }

    /// Editors show an error's message as a notification.
    pub fn respond(&self, response: Response) {
        let (id, result) = response.into_parts();
        let inert =
            |error: Error| Error { message: notices::inert(&error.message).into(), ..error };
        self.send(&Response::from_parts(id, result.map_err(inert)));
    }

    pub fn notify(&self, method: &str, params: impl Serialize) {
        #[derive(Serialize)]
        struct Notification<'a, P> {
            jsonrpc: &'a str,
            method: &'a str,
            params: P,
        }
        self.send(&Notification { jsonrpc: "2.0", method, params });
    }

    pub async fn flush(&self) {
        let (done, written) = oneshot::channel();
        drop(self.0.send(Outgoing::Flush(done)));
        // A client that no longer reads must not keep the process alive.
        drop(tokio::time::timeout(Duration::from_secs(1), written).await);
    }
}

fn write_message(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    let mut message = format!("Content-Length: {}\r\n\r\n", body.len()).into_bytes();
    message.extend_from_slice(body);
    output.write_all(&message)?;
    output.flush()
}
