//! Programs that put ordinary and odd values through operators, built-in functions and statements.

mod forms;

use scad_corpus::Program;
use scad_reference::Quirk;

use super::{Choices, Draft, Feature, Setting};
use forms::{
    ANY_KIND, BINARY, BITWISE, FORMS, FUNCTIONS, Group, Kind, LITERALS, STATEMENT, STATEMENTS,
};

const MOST_STATEMENTS: usize = 8;
const MOST_DEPTH: usize = 3;

pub(super) fn draft(choices: &mut Choices, setting: &Setting) -> Draft {
    // Each program has a temper of its own. Mostly well-typed ones reach deep results, and the
    // others reach the warnings.
    let mistyped = choices.pick(&[0, 3, 10, 40]);
    let traced = choices.pick(&[0, 0, 0, 30]);
    let mut writer = Writer { choices, setting, mistyped, traced, traces: 0, text: String::new() };
    for position in 0..=writer.choices.below(MOST_STATEMENTS) {
        let depth = 1 + writer.choices.below(MOST_DEPTH);
        let other = writer.pick(STATEMENTS, STATEMENT).filter(|_| writer.choices.percent(25));
        let name = format!("v{position}_{}", setting.suffix);
        writer.fill(&other.unwrap_or("echo(#a);").replace('@', &name), depth);
        writer.text.push('\n');
    }
    Draft::new(Program::new(writer.text))
}

struct Writer<'a, 'source, 'bytes> {
    choices: &'a mut Choices<'source, 'bytes>,
    setting: &'a Setting<'a>,
    /// How often in a hundred an operand is of any kind, whatever its place asks for.
    mistyped: u8,
    /// How often in a hundred an operand echoes a number, to show when it is evaluated.
    traced: u8,
    traces: usize,
    text: String,
}

impl Writer<'_, '_, '_> {
    /// Writes `template` with its holes filled, to at most `depth` more levels of operations.
    fn fill(&mut self, template: &str, depth: usize) {
        let mut characters = template.chars();
        while let Some(character) = characters.next() {
            match character {
                '#' => self.hole(characters.next().unwrap_or('a'), depth),
                _ => self.text.push(character),
            }
        }
    }

    fn hole(&mut self, letter: char, depth: usize) {
        match letter {
            'o' => {
                let is_bitwise = self.has_bitwise() && self.choices.percent(20);
                self.text.push_str(self.choices.pick(if is_bitwise { BITWISE } else { BINARY }));
            }
            'f' => self.text.push_str(self.choices.pick(FUNCTIONS)),
            '*' => self.arguments(depth),
            'a' => self.operand(None, depth),
            'a'..='z' | '2' | '3' => self.operand(Some(letter), depth),
            _ => self.literal(letter, depth),
        }
    }

    /// Any number of arguments of any kind.
    fn arguments(&mut self, depth: usize) {
        for position in 0..self.choices.pick(&[1, 1, 2, 2, 0, 3, 5]) {
            self.text.push_str(if position == 0 { "" } else { ", " });
            if self.setting.allows(Feature::NamedArguments) && self.choices.percent(5) {
                self.text.push_str(self.choices.pick(&["x = ", "y = ", "v = "]));
            }
            self.operand(None, depth);
        }
    }

    fn operand(&mut self, wanted: Option<Kind>, depth: usize) {
        let is_expression = !matches!(wanted, Some('e' | 'p'));
        let kind = match wanted {
            Some(kind) if !is_expression || !self.choices.percent(self.mistyped) => kind,
            _ => self.choices.weighted(ANY_KIND),
        };
        let is_traced = is_expression
            && self.setting.allows(Feature::EchoExpressions)
            && self.choices.percent(self.traced);
        if is_traced {
            self.traces += 1;
            self.text.push_str(&format!("(echo({}) ", self.traces));
        }
        match self.pick(FORMS, kind) {
            Some(form) if depth > 0 && self.choices.percent(85) => self.fill(form, depth - 1),
            _ => self.literal(kind, depth),
        }
        if is_traced {
            self.text.push(')');
        }
    }

    fn literal(&mut self, kind: Kind, depth: usize) {
        let literal = self.pick(LITERALS, kind).unwrap_or("undef");
        self.fill(literal, depth.saturating_sub(1));
    }

    fn pick(&mut self, groups: &[Group], kind: Kind) -> Option<&'static str> {
        let groups = groups.iter().filter(|group| group.kind == kind && self.allows(group.needs));
        let templates: Vec<_> = groups.flat_map(|group| group.templates).copied().collect();
        self.choices.pick_any(&templates)
    }

    fn allows(&self, needs: &[Feature]) -> bool {
        // Bitwise operators are the only disputed syntax in this mode.
        needs.iter().all(|&feature| match feature {
            Feature::DisputedSyntax => self.has_bitwise(),
            _ => self.setting.allows(feature),
        })
    }

    fn has_bitwise(&self) -> bool {
        self.setting.allows(Feature::DisputedSyntax)
            && !self.setting.quirks.has(Quirk::NO_BITWISE_OPERATORS)
    }
}
