//! Whether two meshes bound the same solid, however they are cut into triangles.

use super::releases::Export;

/// `None` if neither release makes a mesh. Otherwise the first measure that differs, if any.
pub fn difference(both: &[Export; 2]) -> Option<Option<String>> {
    // An STL has six digits.
    const TOLERANCE: f64 = 2e-4;
    let (old, new) = match both.each_ref().map(|export| measures(&export.file)) {
        [Some(old), Some(new)] => (old, new),
        [None, None] => return None,
        _ => return Some(Some("only one release makes a mesh".to_owned())),
    };
    let differing = old
        .iter()
        .zip(&new)
        .find(|((_, one, scale), (_, other, _))| (one - other).abs() > TOLERANCE * scale);
    Some(differing.map(|((name, one, _), (_, other, _))| format!("{name}: {one} against {other}")))
}

/// The area, the volume, and the reach in many directions, each with its own order of size.
fn measures(stl: &str) -> Option<Vec<(&'static str, f64, f64)>> {
    let corners = stl.lines().filter_map(|line| {
        let mut numbers =
            line.trim().strip_prefix("vertex ")?.split(' ').map(|it| it.parse::<f64>().ok());
        Some([numbers.next()??, numbers.next()??, numbers.next()??])
    });
    let corners: Vec<_> = corners.collect();
    let size = corners.iter().flatten().map(|it| it.abs()).reduce(f64::max)?;
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let (mut area, mut volume) = (0.0, 0.0);
    for triangle in corners.chunks_exact(3) {
        let [u, v] = [1, 2].map(|at| [0, 1, 2].map(|axis| triangle[at][axis] - triangle[0][axis]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
        area += dot(normal, normal).sqrt() / 2.0;
        volume += dot(normal, triangle[0]) / 6.0;
    }
    let reaches = (0..64).map(f64::from).map(|step| {
        let direction = [(step * 2.4).cos(), (step * 2.4).sin(), step / 32.0 - 1.0];
        ("reach", corners.iter().map(|&it| dot(it, direction)).fold(f64::MIN, f64::max), size)
    });
    Some(
        [("area", area, area), ("volume", volume, volume.abs())]
            .into_iter()
            .chain(reaches)
            .collect(),
    )
}
