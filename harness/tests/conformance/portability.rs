//! Tests of portability.
