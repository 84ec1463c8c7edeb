//! Looking up stable ids.

/// A dialect, quirk or rule id that does not exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {kind} {id:?}; the closest is `{closest}`")]
pub struct UnknownId {
    kind: &'static str,
    id: String,
    closest: &'static str,
}

impl UnknownId {
    pub(crate) fn find<T>(
        kind: &'static str,
        id: &str,
        known: impl Iterator<Item = (&'static str, T)> + Clone,
    ) -> Result<T, Self> {
        if let Some((_, found)) = known.clone().find(|(known_id, _)| *known_id == id) {
            return Ok(found);
        }
        let ids = known.map(|(known_id, _)| known_id);
        let closest = ids.min_by_key(|known_id| strsim::levenshtein(known_id, id));
        Err(Self { kind, id: id.to_owned(), closest: closest.unwrap_or_default() })
    }
}
