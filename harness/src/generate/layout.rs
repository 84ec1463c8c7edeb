//! Lays a program out as people do, for tools that have to say where things are.

use scad_corpus::Program;

use super::Choices;

pub(super) fn roughen(_program: &mut Program, _choices: &mut Choices) {}
