//! The editor's side of the Language Server Protocol, from `initialize` to `exit`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use gen_lsp_types::{
    Definition, DefinitionResponse, Diagnostic, LanguageKind, Location, Position,
    PublishDiagnosticsParams, TextDocumentItem, Uri,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::uri;
use super::wire::{Break, Wire};
use crate::kind::source::{self, Encoding};
use crate::transcript::Exit;

const INTERNAL_ERROR: i64 = -32603;
/// How long a server gets for each step of shutting down, before the next is tried.
const FAREWELL: Duration = Duration::from_secs(2);

pub(super) struct Client {
    pub wire: Box<dyn Wire>,
    /// The request or notification that was sent last.
    pub step: &'static str,
    /// What the server logged or complained of in messages.
    pub notes: String,
    pub encoding: Encoding,
    /// The latest that were published, by the program's name for the file.
    pub diagnostics: HashMap<String, Vec<Diagnostic>>,
    folder: PathBuf,
    timeout: Duration,
    capabilities: Value,
    last_id: u64,
}

impl Client {
    pub fn new(wire: Box<dyn Wire>, folder: &Path, timeout: Duration) -> Self {
        Self {
            wire,
            step: "initialize",
            notes: String::new(),
            encoding: Encoding::Utf16,
            diagnostics: HashMap::new(),
            folder: folder.to_owned(),
            timeout,
            capabilities: Value::Null,
            last_id: 0,
        }
    }

    pub fn initialize(&mut self) -> Result<(), Break> {
        let parameters = json!({
            "processId": std::process::id(),
            "clientInfo": { "name": "scad-conformance" },
            "rootPath": self.folder.to_string_lossy(),
            "rootUri": uri::of(&self.folder),
            "workspaceFolders": self.workspace_folders(),
            "capabilities": {
                "general": { "positionEncodings": ["utf-16", "utf-8", "utf-32"] },
                "workspace": { "configuration": true, "workspaceFolders": true },
                "textDocument": {
                    "synchronization": { "didSave": true },
                    "definition": { "linkSupport": true },
                    "publishDiagnostics": {},
                    "diagnostic": {},
                },
            },
        });
        // The first answer includes the start-up.
        let mut result = self.call("initialize", parameters, self.timeout.saturating_mul(2))?;
        self.capabilities = result.get_mut("capabilities").map(Value::take).unwrap_or_default();
        if !self.capabilities.is_object() {
            return Err(Break::Nonsense("its answer has no `capabilities`".to_owned()));
        }
        let encoding: Option<_> = understood(&self.capabilities["positionEncoding"])?;
        self.encoding = encoding.unwrap_or(Encoding::Utf16);
        self.notify("initialized", json!({}));
        Ok(())
    }

    /// Opens a file, and then changes and saves it as it is: some servers check it only then.
    pub fn open(&mut self, file: &str, text: &str) {
        self.diagnostics.remove(file);
        let uri = self.uri(file);
        let language_id = LanguageKind::Custom("openscad".into());
        let item =
            TextDocumentItem { uri: uri.clone(), language_id, version: 1, text: text.into() };
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        let sync = self.capabilities["textDocumentSync"].clone();
        let start = Position { line: 0, character: 0 };
        let change = match sync.as_u64().or(sync["change"].as_u64()) {
            Some(1) => Some(json!({ "text": text })),
            Some(2) => Some(json!({ "range": { "start": start, "end": start }, "text": "" })),
            _ => None,
        };
        if let Some(change) = change {
            let document = json!({ "uri": uri, "version": 2 });
            let parameters = json!({ "textDocument": document, "contentChanges": [change] });
            self.notify("textDocument/didChange", parameters);
        }
        if sync["save"] == true || sync["save"].is_object() {
            let parameters = json!({ "textDocument": { "uri": uri }, "text": text });
            self.notify("textDocument/didSave", parameters);
        }
    }

    /// Asks for the diagnostics of `file`. It is false if the server only publishes them.
    pub fn pull_diagnostics(&mut self, file: &str) -> Result<bool, Break> {
        if !self.capabilities["diagnosticProvider"].is_object() {
            return Ok(false);
        }
        let parameters = json!({ "textDocument": { "uri": self.uri(file) } });
        let report = self.call("textDocument/diagnostic", parameters, self.timeout)?;
        let Some(items) = report.get("items") else { return Ok(false) };
        self.diagnostics.entry(file.to_owned()).or_default().extend(understood::<Vec<_>>(items)?);
        Ok(true)
    }

    pub fn definitions(&mut self, file: &str, position: Position) -> Result<Vec<Location>, Break> {
        // No editor would ask it, and it need not answer at all.
        if matches!(self.capabilities["definitionProvider"], Value::Null | Value::Bool(false)) {
            return Ok(Vec::new());
        }
        let parameters = json!({ "textDocument": { "uri": self.uri(file) }, "position": position });
        let result = self.call("textDocument/definition", parameters, self.timeout)?;
        Ok(match understood(&result)? {
            None => Vec::new(),
            Some(DefinitionResponse::Definition(Definition::Location(one))) => vec![one],
            Some(DefinitionResponse::Definition(Definition::LocationList(all))) => all,
            Some(DefinitionResponse::DefinitionLinkList(links)) => links
                .into_iter()
                .map(|link| Location { uri: link.target_uri, range: link.target_selection_range })
                .collect(),
        })
    }

    /// Takes messages until `is_done`, or until `patience` has run out.
    pub fn listen(
        &mut self,
        patience: Duration,
        is_done: impl Fn(&Self) -> bool,
    ) -> Result<(), Break> {
        let started = Instant::now();
        while !is_done(self)
            && let Some(left) = patience.checked_sub(started.elapsed())
            && let Some(message) = self.wire.receive(left)?
        {
            self.attend(message)?;
        }
        Ok(())
    }

    /// Returns whether the server ended by itself. One that answers `shutdown` and stays is killed,
    /// as editors do; one that neither answers nor ends has hung.
    pub fn shut_down(&mut self, waits_for_exit: bool) -> Result<bool, Break> {
        let patience = FAREWELL.min(self.timeout);
        let id = self.request("shutdown", Value::Null);
        let ended = self.response(id, patience).and_then(|answer| {
            self.wire.send(json!({ "jsonrpc": "2.0", "method": "exit" }));
            self.wire.hang_up();
            if answer.is_none() && self.response(id, self.timeout)?.is_none() {
                return Err(Break::Ended(Exit::TimedOut(self.timeout)));
            }
            self.step = "exit";
            self.listen(if waits_for_exit { patience } else { Duration::ZERO }, |_| false)
        });
        match ended {
            Ok(()) => Ok(false),
            Err(Break::Ended(Exit::Code(0))) => Ok(true),
            // The protocol has 1 for an exit that the server did not see coming.
            Err(Break::Ended(Exit::Code(1))) if self.step == "exit" => Ok(true),
            Err(other) => Err(other),
        }
    }

    /// The program's name for the file at `uri`, if it is in the program's folder.
    pub fn file(&self, uri: &Uri) -> Option<String> {
        source::name_within(&self.folder, &uri::path(uri)?)
    }

    fn uri(&self, file: &str) -> Uri {
        uri::of(&self.folder.join(file))
    }

    fn workspace_folders(&self) -> Value {
        json!([{ "uri": uri::of(&self.folder), "name": "program" }])
    }

    /// The result is null if the server declines.
    fn call(
        &mut self,
        method: &'static str,
        parameters: Value,
        timeout: Duration,
    ) -> Result<Value, Break> {
        let id = self.request(method, parameters);
        let mut answer =
            self.response(id, timeout)?.ok_or(Break::Ended(Exit::TimedOut(timeout)))?;
        let error = &answer["error"];
        if error["code"] == INTERNAL_ERROR {
            return Err(Break::Nonsense(format!("it had an internal error: {}", error["message"])));
        } else if !error.is_null() {
            self.notes += &format!("{method}: {error}\n");
        }
        Ok(answer["result"].take())
    }

    fn request(&mut self, method: &'static str, parameters: Value) -> u64 {
        (self.step, self.last_id) = (method, self.last_id + 1);
        let mut message = json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method });
        if !parameters.is_null() {
            message["params"] = parameters;
        }
        self.wire.send(message);
        self.last_id
    }

    fn notify(&mut self, method: &'static str, parameters: Value) {
        self.step = method;
        self.wire.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn response(&mut self, id: u64, patience: Duration) -> Result<Option<Value>, Break> {
        let started = Instant::now();
        while let Some(left) = patience.checked_sub(started.elapsed())
            && let Some(message) = self.wire.receive(left)?
        {
            if message["id"] == id && message["method"].is_null() {
                return Ok(Some(message));
            }
            self.attend(message)?;
        }
        Ok(None)
    }

    /// Deals with what the server sends of its own accord.
    fn attend(&mut self, message: Value) -> Result<(), Break> {
        let parameters = &message["params"];
        let result = match message["method"].as_str() {
            None if message.is_object() => return Ok(()),
            None => return Err(Break::Nonsense("a message is no JSON object".to_owned())),
            Some("textDocument/publishDiagnostics") => {
                let published: PublishDiagnosticsParams = understood(parameters)?;
                let file = self.file(&published.uri);
                self.diagnostics.extend(file.map(|file| (file, published.diagnostics)));
                Value::Null
            }
            Some("window/logMessage" | "window/showMessage") => {
                self.notes.extend([parameters["message"].as_str().unwrap_or_default(), "\n"]);
                Value::Null
            }
            Some("workspace/configuration") => {
                parameters["items"].as_array().into_iter().flatten().map(|_| json!({})).collect()
            }
            Some("workspace/workspaceFolders") => self.workspace_folders(),
            Some(_) => Value::Null,
        };
        if let Some(id) = message.get("id") {
            self.wire.send(json!({ "jsonrpc": "2.0", "id": id, "result": result }));
        }
        Ok(())
    }
}

fn understood<T: DeserializeOwned>(value: &Value) -> Result<T, Break> {
    T::deserialize(value).map_err(|_| {
        let start: String = value.to_string().chars().take(200).collect();
        Break::Nonsense(format!("the protocol does not allow its {start}"))
    })
}
