//! The recorded builds, and the accidents in which they differ.
