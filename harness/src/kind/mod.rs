//! The kinds of target, each with its question and its comparison.
