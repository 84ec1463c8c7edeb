//! A tree without what leaves its shape as it is.

use super::{Node, Tree};

impl Tree {
    /// Without `convexity`, and without the groups that change nothing: those with no child or
    /// one, and those in another group. `union` counts as a group. A modifier keeps its group.
    #[must_use]
    pub fn simplified(&self) -> Self {
        let children = self.solid_children();
        let mut nodes = Vec::new();
        // For each ancestor: the depth of its children now, and whether they are being united.
        let mut above: Vec<(usize, bool)> = Vec::new();
        for (node, children) in self.nodes.iter().zip(children) {
            above.truncate(node.depth);
            let (depth, is_united) = above.last().copied().unwrap_or((0, true));
            if is_plain_group(node) && (children < 2 || is_united) {
                above.push((depth, is_united));
                continue;
            }
            let mut node = Node { depth, ..node.clone() };
            node.parameters.retain(|(name, _)| name != "convexity");
            if node.module == "union" {
                "group".clone_into(&mut node.module);
            }
            above.push((depth + 1, matches!(&*node.module, "group" | "multmatrix" | "color")));
            nodes.push(node);
        }
        Self { nodes }
    }

    /// For each node, how many of its children are more than empty groups.
    fn solid_children(&self) -> Vec<usize> {
        let mut counts = vec![0; self.nodes.len()];
        // By depth: the count so far for the parent that is yet to come.
        let mut waiting: Vec<usize> = Vec::new();
        for (node, count) in self.nodes.iter().zip(&mut counts).rev() {
            waiting.resize(node.depth + 2, 0);
            *count = waiting.pop().unwrap_or(0);
            waiting[node.depth] += usize::from(*count > 0 || !is_plain_group(node));
        }
        counts
    }
}

fn is_plain_group(node: &Node) -> bool {
    matches!(&*node.module, "group" | "union") && !node.is_background && !node.is_highlighted
}
