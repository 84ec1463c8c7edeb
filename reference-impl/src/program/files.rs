//! Finding and reading source files, each once.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::base::encoding;
use crate::language::Wording;
use crate::message::Reporter;
use crate::syntax::Span;
use crate::syntax::sources::Sources;
use crate::{Limit, Loader, Options, Outcome, Quirk, SyntaxError};

pub(crate) struct Files<'a> {
    pub sources: Sources,
    loader: &'a dyn Loader,
    options: &'a Options,
    /// Messages name files relative to this.
    main_folder: PathBuf,
    by_path: FxHashMap<PathBuf, u32>,
    /// Files in an encoding that upstream misreads, with the advice.
    misread: FxHashMap<u32, &'static str>,
    bytes_left: usize,
}

impl<'a> Files<'a> {
    /// The main file is always the first.
    pub const MAIN: u32 = 0;
    /// What one `use` or `include` counts for besides its text, so that a bomb of tiny files ends soon.
    const BYTES_PER_LOOKUP: usize = 256;

    /// Reads the main file. On failure the sink has been told.
    pub fn open<'r: 'a>(
        main: &Path,
        loader: &'a dyn Loader,
        reporter: &mut Reporter<'r>,
    ) -> Result<(Self, u32), Outcome> {
        let options = reporter.options;
        let mut files = Self {
            sources: Sources::default(),
            loader,
            options,
            main_folder: PathBuf::new(),
            by_path: FxHashMap::default(),
            misread: FxHashMap::default(),
            // Spans are 32 bits wide, and a byte that is not UTF-8 is held as four.
            bytes_left: options.limits.source_bytes.min(u32::MAX as usize / 8),
        };
        files.sources.counts_lines_in_paths = options.wording != Wording::BareNames;
        let opened = loader.locate(main).and_then(|path| {
            files.main_folder = path.parent().unwrap_or(&path).to_owned();
            files.read(path)
        });
        match opened {
            Ok(file) => Ok((files, file)),
            Err(error) => {
                Err(reporter
                    .unreadable(format!("Can't open input file '{}': {error}", main.display())))
            }
        }
    }

    /// Rule `library.search-path`: beside the file that names it, then along the library path.
    /// A file among `skipped` counts as absent.
    pub fn find(
        &mut self,
        name: &str,
        named_in: u32,
        skipped: &[u32],
    ) -> Result<Option<u32>, Limit> {
        self.spend(Self::BYTES_PER_LOOKUP)?;
        let beside = self.sources.file(named_in).folder().to_owned();
        let mut folders = [&beside].into_iter().chain(&self.options.library_path);
        Ok(folders.find_map(|folder| {
            let path = self.loader.locate(&folder.join(name)).ok()?;
            self.read(path).ok().filter(|file| !skipped.contains(file))
        }))
    }

    /// Counts one pass over `file` against the limit.
    pub fn spend_on(&mut self, file: u32) -> Result<(), Limit> {
        self.spend(self.sources.file(file).text.len())
    }

    /// Why upstream would refuse or misread `file`, if it would.
    pub fn misread_cause(&self, file: u32) -> Option<&'static str> {
        self.misread.get(&file).copied()
    }

    /// A wrong encoding is a better explanation than whatever token it led to.
    pub fn syntax_error(&self, cause: String, span: Span) -> SyntaxError {
        let advice = self.misread_cause(span.file).map(|advice| format!("{cause}: {advice}"));
        self.sources.syntax_error(advice.unwrap_or(cause), span)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Limit> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(Limit::SourceBytes)?;
        Ok(())
    }

    fn read(&mut self, path: PathBuf) -> io::Result<u32> {
        if let Some(&file) = self.by_path.get(&path) {
            return Ok(file);
        }
        let bytes = self.loader.read(&path, self.bytes_left)?;
        let name =
            path.strip_prefix(&self.main_folder).unwrap_or(&path).to_string_lossy().into_owned();
        let file = self.sources.add(path.clone(), name, &bytes);
        self.by_path.insert(path, file);
        let unmarked = bytes.strip_prefix("\u{FEFF}".as_bytes());
        let unmarked =
            unmarked.filter(|_| self.options.quirks.has(Quirk::BYTE_ORDER_MARK_IS_SPACE));
        self.misread
            .extend(encoding::misread_cause(unmarked.unwrap_or(&bytes)).map(|cause| (file, cause)));
        Ok(file)
    }
}
