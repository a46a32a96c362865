//! Makes a message's parameters acceptable to lsp-types, which also checks the parts that we never
//! read. Those are blanked, so that no value in them can cost the message.

use serde_json::{Value, json};

use super::uri_spelling;

pub fn tolerate(method: &str, params: Option<Value>) -> Option<Value> {
    let mut params = match method {
        // Clients differ in how they say "no parameters".
        "shutdown" => return None,
        "initialized" => json!({}),
        "workspace/didChangeWatchedFiles" => json!({"changes": []}),
        "workspace/didChangeConfiguration" => {
            json!({"settings": params.unwrap_or_default()["settings"]})
        }
        _ => params?,
    };
    match method {
        "textDocument/didOpen" => set(params.get_mut("textDocument"), "languageId", json!("")),
        "textDocument/codeAction" => set(params.get_mut("context"), "diagnostics", json!([])),
        "textDocument/completion" | "textDocument/signatureHelp" => {
            set(Some(&mut params), "context", Value::Null);
        }
        "textDocument/formatting" | "textDocument/rangeFormatting" => {
            if let Some(Value::Object(options)) = params.get_mut("options") {
                options.retain(|name, _| matches!(name.as_str(), "tabSize" | "insertSpaces"));
            }
        }
        "workspace/didChangeWorkspaceFolders" => {
            for list in ["/event/added", "/event/removed"] {
                let folders = params.pointer_mut(list).and_then(Value::as_array_mut);
                folders.into_iter().flatten().for_each(|it| set(Some(it), "name", json!("")));
            }
        }
        _ => {}
    }
    uri_spelling::wrap_all(&mut params);
    Some(params)
}

fn set(object: Option<&mut Value>, name: &str, value: Value) {
    if let Some(Value::Object(fields)) = object {
        fields.insert(name.into(), value);
    }
}
