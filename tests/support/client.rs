//! An editor's side of the protocol, over the server's standard input and output.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::ops::Range;
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use super::{Unit, binary, elements, text, uri_of};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    process: Child,
    inbox: Receiver<Value>,
    requests: u64,
    documents: HashMap<String, Document>,
    pub unit: Unit,
    pub capabilities: Value,
    /// The answer to `workspace/configuration`.
    pub settings: Value,
    /// Everything that the server has sent.
    pub log: Vec<Value>,
}

#[derive(Default)]
struct Document {
    text: String,
    version: u64,
    shown: Verdict,
    /// The last diagnostics, which are shown together with the status that follows them.
    published: Value,
}

/// What the editor shows of a document.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub status: Value,
    pub diagnostics: Vec<Value>,
}

impl Verdict {
    pub fn state(&self) -> &str {
        self.status["state"].as_str().unwrap_or_default()
    }

    pub fn errors(&self) -> Vec<&Value> {
        self.diagnostics.iter().filter(|it| it["severity"] == 1).collect()
    }

    pub fn with_code(&self, code: &str) -> Vec<&Value> {
        self.diagnostics.iter().filter(|it| it["code"] == code).collect()
    }

    #[track_caller]
    pub fn is(self, state: &str, errors: usize) -> Verdict {
        assert_eq!((self.state(), self.errors().len()), (state, errors), "{self:#?}");
        self
    }
}

impl Client {
    pub fn start() -> Client {
        Client::start_with(json!({"capabilities": {}}))
    }

    pub fn with_settings(settings: Value) -> Client {
        Client::start_with(json!({"capabilities": {}, "initializationOptions": settings}))
    }

    pub fn start_with(initialize: Value) -> Client {
        let mut process = binary().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut stdout = BufReader::new(process.stdout.take().unwrap());
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            while read_message(&mut stdout).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        let mut client = Client {
            process,
            inbox,
            requests: 0,
            documents: HashMap::new(),
            unit: Unit::Utf16,
            capabilities: Value::Null,
            settings: Value::Null,
            log: Vec::new(),
        };
        client.capabilities = client.request("initialize", initialize)["capabilities"].take();
        if client.capabilities["positionEncoding"] == "utf-8" {
            client.unit = Unit::Utf8;
        }
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_raw(&mut self, body: &str) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_raw(&message.to_string());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Sends a request, and gives its id.
    pub fn begin(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        self.send(json!({"id": self.requests, "method": method, "params": params}));
        self.requests
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.message(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        self.response(id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.try_request(method, params);
        assert!(response.get("error").is_none(), "{method}: {response}");
        response["result"].take()
    }

    /// As `try_request`, and applies the edits that the server asks for meanwhile.
    pub fn request_with_edits(&mut self, method: &str, params: Value) -> Value {
        let before = self.log.len();
        let response = self.try_request(method, params);
        let asked = self.log[before..].iter().filter(|it| it["method"] == "workspace/applyEdit");
        let edits: Vec<Value> = asked.map(|it| it["params"]["edit"].clone()).collect();
        edits.iter().for_each(|edit| self.apply(edit));
        response
    }

    pub fn in_workspace(folder: &Path) -> Client {
        Client::start_with(json!({"capabilities": {}, "rootUri": uri_of(folder)}))
    }

    /// What was last published for a file, open or not.
    pub fn published(&self, uri: &str) -> Vec<Value> {
        let is_for_it = |it: &&Value| {
            it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri
        };
        let last = self.log.iter().rfind(is_for_it);
        last.and_then(|it| it["params"]["diagnostics"].as_array().cloned()).unwrap_or_default()
    }

    /// The first such message, which may have come already.
    pub fn message(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        self.wait(|client| client.log.iter().find(|message| wanted(message)).cloned())
    }

    fn wait<T>(&mut self, found: impl Fn(&Client) -> Option<T>) -> T {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(found) = found(self) {
                return found;
            }
            match self.inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(message) => self.receive(message),
                Err(error) => panic!("{error} after {:#?}", self.log.rchunks(4).next()),
            }
        }
    }

    fn receive(&mut self, message: Value) {
        let params = &message["params"];
        let document = params["uri"].as_str().and_then(|uri| self.documents.get_mut(uri));
        match (message["method"].as_str(), document) {
            (Some("textDocument/publishDiagnostics"), Some(document)) => {
                document.published = params.clone();
            }
            (Some("owl-lsp/status"), Some(document)) => {
                let in_order = document.published["version"] == params["version"];
                assert!(in_order || params["state"] == "checking", "no diagnostics: {message}");
                let diagnostics = document.published["diagnostics"].as_array().cloned();
                document.shown = Verdict {
                    status: params.clone(),
                    diagnostics: diagnostics.unwrap_or_default(),
                };
            }
            (Some("workspace/configuration"), _) => {
                self.send(json!({"id": message["id"], "result": [self.settings]}));
            }
            (Some("workspace/applyEdit"), _) => {
                self.send(json!({"id": message["id"], "result": {"applied": true}}));
            }
            (Some(_), _) if message.get("id").is_some() => {
                self.send(json!({"id": message["id"], "result": null}));
            }
            _ => {}
        }
        self.log.push(message);
    }

    /// Gives the file's URI.
    pub fn open(&mut self, path: &Path) -> String {
        self.open_text(&uri_of(path), &std::fs::read_to_string(path).unwrap())
    }

    /// Opens these axioms in a buffer that has no file.
    pub fn open_axioms(&mut self, axioms: &str) -> String {
        self.open_text(&format!("untitled:{}", self.documents.len()), &super::ontology(axioms))
    }

    pub fn open_text(&mut self, uri: &str, text: &str) -> String {
        self.documents.insert(uri.into(), Document { text: text.into(), ..Document::default() });
        let item = json!({"uri": uri, "languageId": "owl", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        uri.into()
    }

    pub fn save(&mut self, uri: &str) {
        self.documents.get_mut(uri).unwrap().shown.status = Value::Null;
        self.notify("textDocument/didSave", json!({"textDocument": {"uri": uri}}));
    }

    pub fn close(&mut self, uri: &str) {
        self.documents.remove(uri);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    pub fn text(&self, uri: &str) -> &str {
        &self.documents[uri].text
    }

    /// The last occurrence of `part`.
    fn find(&self, uri: &str, part: &str) -> Range<usize> {
        let start = self.text(uri).rfind(part).unwrap_or_else(|| panic!("no `{part}` in {uri}"));
        start..start + part.len()
    }

    pub fn edit(&mut self, uri: &str, span: Range<usize>, new: &str) {
        let document = self.documents.get_mut(uri).unwrap();
        let change = json!({"range": self.unit.range(&document.text, span.clone()), "text": new});
        document.text.replace_range(span, new);
        document.version += 1;
        let item = json!({"uri": uri, "version": document.version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": item, "contentChanges": [change]}),
        );
    }

    /// Replaces the last occurrence of `old`.
    pub fn replace(&mut self, uri: &str, old: &str, new: &str) {
        self.edit(uri, self.find(uri, old), new);
    }

    /// Adds a line at the end of the ontology.
    pub fn append(&mut self, uri: &str, axiom: &str) {
        let end = self.find(uri, ")").start;
        self.edit(uri, end..end, &format!("{axiom}\n"));
    }

    /// Applies a `WorkspaceEdit`.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let spans = |it: &Value| self.unit.span(self.text(uri), &it["range"]);
            let mut edits: Vec<_> = elements(edits).iter().map(|it| (spans(it), it)).collect();
            edits.sort_by_key(|(span, _)| span.start);
            for (span, edit) in edits.into_iter().rev() {
                self.edit(uri, span, text(&edit["newText"]));
            }
        }
    }

    /// The verdict on the newest version.
    pub fn verdict(&mut self, uri: &str) -> Verdict {
        self.until(uri, |shown| shown.state() != "checking")
    }

    /// Waits until the newest version is shown like this.
    pub fn until(&mut self, uri: &str, wanted: impl Fn(&Verdict) -> bool) -> Verdict {
        self.wait(|client| {
            let Document { shown, version, .. } = &client.documents[uri];
            (shown.status["version"] == *version && wanted(shown)).then(|| shown.clone())
        })
    }

    /// The parameters of a request at the start of the last occurrence of `part`.
    pub fn at(&self, uri: &str, part: &str) -> Value {
        let position = self.unit.position(self.text(uri), self.find(uri, part).start);
        json!({"textDocument": {"uri": uri}, "position": position})
    }

    pub fn hover(&mut self, uri: &str, part: &str) -> String {
        let hover = self.request("textDocument/hover", self.at(uri, part));
        hover["contents"]["value"].as_str().unwrap_or_default().into()
    }

    /// Asks until there is an answer, for what the server works out after the verdict.
    pub fn eventually<T>(&mut self, ask: impl Fn(&mut Client) -> Option<T>) -> T {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(answer) = ask(self) {
                return answer;
            }
            assert!(Instant::now() < deadline, "gave up after {:#?}", self.log.last());
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn actions(&mut self, uri: &str, range: &Value) -> Vec<Value> {
        let context = json!({"diagnostics": [], "triggerKind": 1});
        let params = json!({"textDocument": {"uri": uri}, "range": range, "context": context});
        elements(&self.request("textDocument/codeAction", params)).to_vec()
    }

    /// Runs the command of the action with this title at `part`, and gives the response.
    pub fn run_action(&mut self, uri: &str, part: &str, title: &str) -> Value {
        let start = self.at(uri, part)["position"].take();
        let range = json!({"start": start, "end": start});
        let is_it = |action: &Value| text(&action["title"]).starts_with(title);
        let action = self.eventually(|client| client.actions(uri, &range).into_iter().find(is_it));
        self.try_request("workspace/executeCommand", action["command"].clone())
    }

    /// The text in a range of a buffer, or else of the file.
    pub fn quote(&self, uri: &str, range: &Value) -> String {
        let on_disk = || std::fs::read_to_string(Url::parse(uri).unwrap().to_file_path().unwrap());
        let text = self.documents.get(uri).map_or_else(|| on_disk().unwrap(), |it| it.text.clone());
        text[self.unit.span(&text, range)].into()
    }

    /// The file name and the text of each related location.
    pub fn related(&self, diagnostic: &Value) -> Vec<(String, String)> {
        let quote = |related: &Value| {
            let uri = text(&related["location"]["uri"]);
            (uri.rsplit('/').next().unwrap().into(), self.quote(uri, &related["location"]["range"]))
        };
        elements(&diagnostic["relatedInformation"]).iter().map(quote).collect()
    }

    pub fn hang_up(&mut self) {
        self.process.stdin = None;
    }

    pub fn exit_status(mut self) -> Option<i32> {
        loop {
            match self.inbox.recv_timeout(PATIENCE) {
                Ok(_) => {}
                Err(RecvTimeoutError::Timeout) => panic!("the server does not exit"),
                Err(RecvTimeoutError::Disconnected) => return self.process.wait().unwrap().code(),
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.process.kill());
        drop(self.process.wait());
    }
}

fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        input.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").expect("only LSP on stdout");
    let mut body = vec![0; length.parse().unwrap()];
    input.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
