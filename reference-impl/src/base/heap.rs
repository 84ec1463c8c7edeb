//! Shared strings, and the count of the memory that values hold.

use std::cell::Cell;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use super::characters;

thread_local! {
    // Values are not `Send`, so each is freed on the thread that counted it.
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The bytes held by this thread's values.
#[inline]
pub(crate) fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// Counts towards [`live_bytes`] until it is dropped.
pub(crate) struct Charge(usize);

impl Charge {
    /// Reference counts, lengths and the allocator's own books.
    const OVERHEAD: usize = 80;

    #[inline]
    pub fn new(payload_bytes: usize) -> Self {
        let bytes = payload_bytes + Self::OVERHEAD;
        LIVE_BYTES.set(LIVE_BYTES.get() + bytes);
        Self(bytes)
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get() - self.0);
    }
}

/// An immutable string.
#[derive(Clone)]
pub struct Text(Rc<TextData>);

struct TextData {
    text: Box<str>,
    code_points: usize,
    _charge: Charge,
}

impl Text {
    /// The length as the language counts it.
    pub fn code_points(&self) -> usize {
        self.0.code_points
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        let code_points = if text.is_ascii() { text.len() } else { characters(&text).count() };
        let _charge = Charge::new(text.len());
        Self(Rc::new(TextData { text: text.into(), code_points, _charge }))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.text
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
