//! The evaluated tree of a script.
