//! `scad-ref scopes`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use scad_reference::scopes::{self, Place, ScopeTable, Target};

use crate::console::{self, Complaints, printable};
use crate::settings::{FocusFlags, Settings};

#[derive(Args)]
pub struct Arguments {
    /// The script, or - for standard input
    #[arg(value_name = "FILE")]
    script: PathBuf,
    /// Prints the table as JSON instead of a tree
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    focus: FocusFlags,
    #[command(flatten)]
    settings: Settings,
}

/// Past this many lines about libraries, the reader is told how to do without them.
const MANY: usize = 500;

pub fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let complaints = &mut Complaints::default();
    let (input, options) = arguments.settings.prepare(&arguments.script, complaints)?;
    let mut table = match scopes::resolve(&input.main, &input, &options, complaints) {
        Ok(table) => table,
        Err(error) => return console::not_analysed(error),
    };
    let focus = match arguments.focus.focus() {
        Some(focus) => Some((focus.file_among(&table.files)?, focus)),
        None => None,
    };
    let is_wanted = |place: Place| {
        focus.as_ref().is_none_or(|(file, focus)| place.file == *file && focus.has_line(place.line))
    };
    if focus.is_some() {
        table = table.narrowed(is_wanted);
    }
    let mut out = BufWriter::new(io::stdout());
    if arguments.json {
        serde_json::to_writer(&mut out, &table).map_err(io::Error::from)?;
        writeln!(out)?;
    } else {
        write_tree(&mut out, &table, is_wanted)?;
    }
    out.flush()?;
    let in_libraries = table.uses.iter().filter(|each| each.place.file != 0).count();
    match &focus {
        Some((file, focus)) if table.uses.is_empty() && table.bindings.is_empty() => {
            console::complain(&format!("note: there is no name {focus} {}", table.files[*file]));
        }
        None if in_libraries > MANY && !arguments.json => console::complain(&format!(
            "note: most of this is about libraries; `--file {}` or `--line N` leaves them out",
            table.files[0]
        )),
        _ => {}
    }
    Ok(ExitCode::SUCCESS)
}

/// One line of the tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Scope(usize),
    Binding(usize),
    Use(usize),
}

/// Writes the uses, the bindings that are wanted, and the scopes around those.
fn write_tree(
    out: &mut impl Write,
    table: &ScopeTable,
    is_wanted: impl Fn(Place) -> bool,
) -> io::Result<()> {
    const DEEPEST_INDENT: usize = 40;
    // The last entry holds the files.
    let mut contents = vec![Vec::<(Place, Item)>::new(); table.scopes.len() + 1];
    for (index, binding) in table.bindings.iter().enumerate() {
        if is_wanted(binding.place) {
            contents[binding.scope].push((binding.place, Item::Binding(index)));
        }
    }
    for (index, each) in table.uses.iter().enumerate() {
        contents[each.scope].push((each.place, Item::Use(index)));
    }
    for (index, scope) in table.scopes.iter().enumerate().rev() {
        if is_wanted(scope.place) || !contents[index].is_empty() {
            contents[scope.parent.unwrap_or(table.scopes.len())]
                .push((scope.place, Item::Scope(index)));
        }
    }
    // A scope starts with its statement, but reads better after the names on that line.
    let order = |&(place, item): &(Place, Item)| {
        (place.file, place.line, matches!(item, Item::Scope(_)), place.column, item)
    };
    contents.iter_mut().for_each(|items| items.sort_by_key(order));
    let mut open = vec![contents[table.scopes.len()].iter()];
    while let Some(items) = open.last_mut() {
        let Some(&(place, item)) = items.next() else {
            open.pop();
            continue;
        };
        let indent = 2 * (open.len() - 1).min(DEEPEST_INDENT);
        writeln!(out, "{:indent$}{}", "", printable(&describe(table, item, place)))?;
        if let Item::Scope(scope) = item {
            open.push(contents[scope].iter());
        }
    }
    Ok(())
}

fn describe(table: &ScopeTable, item: Item, place: Place) -> String {
    let at = table.describe(place);
    match item {
        Item::Scope(index) => format!("{} scope at {at}", table.scopes[index].kind),
        Item::Binding(index) => {
            let scopes::Binding { name, namespace, kind, replaced, .. } = &table.bindings[index];
            format!(
                "binds {namespace} {name} at {at} ({kind}{})",
                if *replaced { ", replaced" } else { "" }
            )
        }
        Item::Use(index) => {
            let scopes::Use { name, namespace, targets, .. } = &table.uses[index];
            let targets = targets.iter().map(|target| match *target {
                Target::Binding(binding) => table.describe(table.bindings[binding].place),
                Target::Dynamic => "dynamic".to_owned(),
                Target::BuiltIn => "built-in".to_owned(),
                _ => "unknown".to_owned(),
            });
            format!(
                "uses {namespace} {name} at {at} -> {}",
                targets.collect::<Vec<_>>().join(" or ")
            )
        }
    }
}
