//! The files of a program: the main one, what it uses and includes, and `-D`.

use scad_reference::Quirk;
use scad_reference::syntax::{self, Stmt, StmtKind};

use super::block::Block;
use super::names::Level;
use super::{Builder, Feature, Place, tree};

/// The one folder of `OPENSCADPATH`, which the programs of a batch share.
const LIBRARY_FOLDER: &str = "libraries";
const MOST_NESTED_USES: u8 = 2;

impl Builder<'_, '_, '_> {
    pub(super) fn main_file(&mut self) -> Vec<Stmt> {
        let statements = self.file(Block::MainFile, 0);
        let mut place = Place::file(2);
        if self.has(Feature::Use) {
            // Upstream appends `-D` to the used files too.
            place.calls = self.calls_of_used_file();
        }
        for percent in [100, 30] {
            if self.sometimes(Feature::Defines, percent) {
                let assigned = self.nearby(|word| !word.is_fixed);
                let assigned = assigned.filter(|_| self.choices.percent(70));
                if let Some(word) = assigned.or_else(|| self.variable_where(|word| !word.is_fixed))
                {
                    let value = syntax::print_expr(&self.value_for(place, word));
                    self.program.defines.push(format!("{}={value}", self.name(word)));
                }
            }
        }
        statements
    }

    /// A used file's assignments run at each call into it. If they called a closure from a `$`
    /// variable, or anything at all where a call can lead back into the file, they might never end.
    pub(super) fn calls_of_used_file(&self) -> Level {
        let looks_in_main = self.setting.quirks.has(Quirk::USED_FILE_SEES_USER_DECLARATIONS);
        Level::from(!looks_in_main && !self.has(Feature::OddLibraries))
    }

    fn file(&mut self, block: Block, nesting: u8) -> Vec<Stmt> {
        let percents: &[u8] = match nesting {
            0 if self.swarm.wants_libraries => &[100, 100, 35],
            0 => &[100, 35],
            MOST_NESTED_USES.. => &[],
            _ => &[25],
        };
        let mut uses = Vec::new();
        for &percent in percents {
            if self.sometimes(Feature::Use, percent) {
                uses.push(self.used_file(nesting + 1));
            }
        }
        if let Some(first) = uses.first().cloned().filter(|_| self.choices.percent(8)) {
            uses.push(first);
        }
        let depth = self.swarm.depth.min(if nesting == 0 { u8::MAX } else { 2 });
        // An include that the block does not plan comes first, so that the block can use its names.
        let has_prelude = nesting == 0 && self.swarm.wants_libraries && self.has(Feature::Include);
        let prelude = has_prelude.then(|| self.include(Place::file(depth), block));
        let mut statements = self.block(Place::file(depth), block);
        statements.splice(..0, prelude);
        for path in uses.into_iter().rev() {
            let is_late = self.choices.percent(20);
            let position = if is_late { self.choices.below(statements.len() + 1) } else { 0 };
            statements.insert(position, StmtKind::Use(path).into());
        }
        statements
    }

    /// Writes a file to be used, and returns its name. Its declarations come into scope.
    fn used_file(&mut self, nesting: u8) -> String {
        let name = self.library_name();
        let outer = std::mem::take(&mut self.visible);
        let mut statements = self.file(Block::UsedFile, nesting);
        let inner = std::mem::replace(&mut self.visible, outer);
        if nesting == 1 || self.has(Feature::UnknownNames) || !self.has(Feature::Reassignment) {
            self.visible.functions.extend(inner.functions);
            self.visible.modules.extend(inner.modules);
        }
        if self.has(Feature::UnknownNames) {
            self.visible.variables.extend(inner.variables);
        }
        if self.sometimes(Feature::OddLibraries, 20) {
            statements.push(StmtKind::Use(name.clone()).into());
        }
        self.store(&name, &statements);
        name
    }

    /// An `include` of a new file that continues `block`.
    pub(super) fn include(&mut self, place: Place, block: Block) -> Stmt {
        let name = self.library_name();
        let place = Place { inclusions: place.inclusions + 1, ..place.inner() };
        let mut statements = self.block(place, block);
        // `use` is not legal in braces, even by way of an `include`.
        let may_use = block == Block::MainFile && !self.has(Feature::BareBraces);
        if may_use && self.sometimes(Feature::Use, 25) {
            statements.insert(0, StmtKind::Use(self.used_file(MOST_NESTED_USES)).into());
        }
        if self.sometimes(Feature::OddLibraries, 25) {
            statements.push(StmtKind::Include(name.clone()).into());
        }
        self.store(&name, &statements);
        let include = Stmt::from(StmtKind::Include(name));
        let is_repeated =
            self.has(Feature::BareBraces) && self.sometimes(Feature::Reassignment, 25);
        if is_repeated { StmtKind::Braces(vec![include.clone(), include]).into() } else { include }
    }

    fn library_name(&mut self) -> String {
        self.libraries += 1;
        format!("lib{}_{}.scad", self.setting.suffix, self.libraries)
    }

    /// Puts a library beside the main file, on the library path, in both places or nowhere.
    fn store(&mut self, name: &str, statements: &[Stmt]) {
        if self.sometimes(Feature::OddLibraries, 10) {
            return;
        }
        let mut text = syntax::print(statements).into_bytes();
        if self.sometimes(Feature::LibraryPath, 40) {
            self.program.library_path = vec![LIBRARY_FOLDER.to_owned()];
            let far = format!("{LIBRARY_FOLDER}/{name}");
            if !self.choices.percent(30) {
                self.program.files.insert(far, text);
                return;
            }
            let decoy = tree::instantiate("echo", vec![tree::positional(self.constant())], vec![]);
            let mut decoy = syntax::print(&[decoy]).into_bytes();
            if self.choices.percent(20) {
                std::mem::swap(&mut text, &mut decoy);
            }
            self.program.files.insert(far, decoy);
        }
        self.program.files.insert(name.to_owned(), text);
    }
}
