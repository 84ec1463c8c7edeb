//! Rule `tree.export`: what `openscad -o out.csg` writes.

use super::Tree;
use crate::base::encoding;

impl Tree {
    /// Upstream's CSG export. It is UTF-8 unless the script's own strings are not.
    pub fn to_csg(&self) -> Vec<u8> {
        let shown = self.shown();
        let (mut out, mut open) = (String::new(), Vec::new());
        for position in shown.clone() {
            let (entry, end) = (&self.entries[position], self.links[position].end);
            // Modifiers stand before the indentation, and the node marked `!` shows none.
            if !(entry.modifiers.root && position == shown.start) {
                out.extend(entry.modifiers.background.then_some('%'));
                out.extend(entry.modifiers.highlight.then_some('#'));
            }
            indent(&mut out, open.len());
            out.extend([entry.module, "("]);
            let exported = entry.parameters.iter().filter(|parameter| parameter.is_exported);
            for (count, parameter) in exported.enumerate() {
                out.push_str(if count == 0 { "" } else { ", " });
                parameter.export(&mut out);
            }
            let has_children = end > position + 1;
            out.push_str(if has_children { ") {\n" } else { ");\n" });
            open.extend(has_children.then_some(end));
            while open.pop_if(|end| *end == position + 1).is_some() {
                indent(&mut out, open.len());
                out.push_str("}\n");
            }
        }
        out.push('\n');
        if out.is_ascii() { out.into_bytes() } else { encoding::encode(&out).into_owned() }
    }
}

fn indent(out: &mut String, depth: usize) {
    out.extend(std::iter::repeat_n('\t', depth));
}
