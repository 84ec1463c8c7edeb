//! Many programs' trees in one export.

use super::{Node, Token, Tree};

/// The width by which a marker is told from a program's own squares.
const WIDTH: f64 = 987_654.0;

/// The statement to put before the program at `position`, and after the last with their count.
pub fn marker(position: usize) -> String {
    format!("square([{WIDTH}, {position}]);")
}

/// The trees of `count` programs. `None` unless every marker is there in its turn, as after a `!`.
pub fn share(batch: &Tree, count: usize) -> Option<Vec<Tree>> {
    let mut shares: Vec<Tree> = Vec::new();
    for node in &batch.nodes {
        match is_marker(node, shares.len()) {
            true => shares.push(Tree::default()),
            false => shares.last_mut()?.nodes.push(node.clone()),
        }
    }
    (shares.pop()?.is_empty() && shares.len() == count).then_some(shares)
}

fn is_marker(node: &Node, position: usize) -> bool {
    let [width, position] = [WIDTH, position as f64].map(Token::number);
    let size = [Token::Mark('['), width, Token::Mark(','), position, Token::Mark(']')];
    node.depth == 0
        && node.module == "square"
        && node.parameters.iter().any(|(_, value)| *value == size)
}
