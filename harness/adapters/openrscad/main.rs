//! Serves OpenRSCAD, which is a library, over the JSON-lines protocol.

use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};

use luacad_scad_eval::{FileResolver, LoadedFile, eval_program_with_params, value_from_param};
use luacad_scad_syntax::customizer::parse_value;
use serde_json::{Value, json};

/// What the library asks its callers to give it.
const STACK: usize = 256 << 20;

struct Disk {
    library_path: Vec<PathBuf>,
}

impl Disk {
    fn find(&self, path: &str, from: &str) -> Option<PathBuf> {
        let folders = [Path::new(from)].into_iter().chain(self.library_path.iter().map(|it| &**it));
        folders.map(|folder| folder.join(path)).find(|path| path.is_file())?.canonicalize().ok()
    }
}

impl FileResolver for Disk {
    fn load(&self, path: &str, from: &str) -> Option<LoadedFile> {
        let path = self.find(path, from)?;
        Some(LoadedFile {
            key: path.to_string_lossy().into_owned(),
            source: String::from_utf8_lossy(&std::fs::read(&path).ok()?).into_owned(),
            dir: path.parent()?.to_string_lossy().into_owned(),
        })
    }

    fn load_bytes(&self, path: &str, from: &str) -> Option<Vec<u8>> {
        std::fs::read(self.find(path, from)?).ok()
    }
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

fn answer(request: &Value) -> std::io::Result<Value> {
    let unsupported = |cause| Ok(json!({"outcome": "unsupported", "cause": cause}));
    let input = Path::new(request["input"].as_str().unwrap_or_default());
    let Ok(source) = String::from_utf8(std::fs::read(input)?) else {
        return unsupported("it takes only UTF-8");
    };
    let overrides = texts(&request["defines"]).map(|define| {
        let (name, value) = define.split_once('=')?;
        Some((name.trim().to_owned(), value_from_param(&parse_value(value)?)))
    });
    let Some(overrides) = overrides.collect::<Option<Vec<_>>>() else {
        return unsupported("it overrides a variable only with a literal");
    };
    let program = match luacad_scad_syntax::parse(&source) {
        Ok(program) => program,
        Err(error) => return Ok(json!({"outcome": "refused", "output": format!("ERROR: {error}")})),
    };
    let disk = Disk { library_path: texts(&request["library_path"]).map(PathBuf::from).collect() };
    let folder = input.parent().unwrap_or(input).to_string_lossy();
    Ok(match eval_program_with_params(&program, &disk, &folder, &overrides) {
        Ok(run) => {
            let warnings = run.warnings.iter().map(|it| format!("WARNING: {}", it.message));
            let lines: Vec<_> = run.echoes.into_iter().chain(warnings).collect();
            json!({"outcome": "completed", "output": lines.join("\n") + "\n"})
        }
        // The library hands over no echo with an error.
        Err(error) => json!({"outcome": "stopped", "output": format!("ERROR: {error}")}),
    })
}

fn serve() -> std::io::Result<()> {
    for line in std::io::stdin().lock().lines() {
        let request: Value = serde_json::from_str(&line?)?;
        let mut answer = answer(&request)?;
        answer["id"] = request["id"].clone();
        writeln!(std::io::stdout(), "{answer}")?;
    }
    Ok(())
}

fn main() -> std::io::Result<()> {
    let server = std::thread::Builder::new().stack_size(STACK).spawn(serve)?;
    server.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
