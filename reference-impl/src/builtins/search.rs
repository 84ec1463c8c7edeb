//! `search(wanted, table, most = 1, column = 0)`

use super::arguments::wrong_count;
use crate::Quirk;
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::{Overflow, Value, characters, compare, print, work};

struct Search<'a> {
    call: &'a mut dyn Call,
    /// How many matches to give for each term; 0 for all.
    most: usize,
    column: u32,
}

pub(super) fn search(call: &mut dyn Call) -> Flow<Value> {
    let count = call.argument_count();
    if count < 2 || (count > 4 && !call.quirks().has(Quirk::SEARCH_IGNORES_EXTRA_ARGUMENTS)) {
        return wrong_count(call, "search", "between 2 and 4");
    }
    let (wanted, table) = (call.argument(0)?, call.argument(1)?);
    let overflow = Overflow::of(call.quirks());
    let mut option = |index, default| -> Flow<u32> {
        if index >= count {
            return Ok(default);
        }
        Ok(overflow.unsigned(call.argument(index)?.number().unwrap_or(0.0)))
    };
    let (most, column) = (option(2, 1)? as usize, option(3, 0)?);
    let mut search = Search { call, most, column };
    let results = match (&wanted, &table) {
        (Value::Number(_), _) => search.rows_with(&wanted, table.elements())?,
        (Value::List(terms), _) => search.terms_in_rows(terms, table.elements())?,
        (Value::Text(terms), Value::Text(text)) => search.characters_in_text(terms, text)?,
        (Value::Text(terms), _) => search.characters_in_rows(terms, table.elements())?,
        _ => return Ok(Value::Undef),
    };
    Ok(results.into())
}

impl Search<'_> {
    /// Records a match, and says whether there are enough.
    fn is_satisfied_by(&self, position: usize, found: &mut Vec<Value>) -> bool {
        found.push((position as f64).into());
        found.len() == self.most
    }

    /// A row matches by its cell in the column, and in column 0 also as a whole.
    fn rows_with(&mut self, term: &Value, rows: &[Value]) -> Flow<Vec<Value>> {
        let (mut found, mut seen) = (Vec::new(), 0);
        for (position, row) in rows.iter().enumerate() {
            seen = position;
            let mut matches = self.column == 0 && compare::equal(term, row, self.call)?;
            if let Some(cell) = row.elements().get(self.column as usize) {
                matches = matches || compare::equal(term, cell, self.call)?;
            }
            if matches && self.is_satisfied_by(position, &mut found) {
                break;
            }
        }
        work::walk(seen, self.call)?;
        self.call.make_room(size_of_val(&*found))?;
        Ok(found)
    }

    fn terms_in_rows(&mut self, terms: &[Value], rows: &[Value]) -> Flow<Vec<Value>> {
        let mut results = work::new_list(terms.len(), self.call)?;
        for term in terms {
            let mut found = self.rows_with(term, rows)?;
            let only = if self.most == 1 { found.pop() } else { None };
            results.push(only.unwrap_or_else(|| found.into()));
        }
        Ok(results)
    }

    /// Unlike a term of a list, a character that is missing leaves no gap when `most` is 1.
    fn add_character_result(&mut self, found: Vec<Value>, results: &mut Vec<Value>) -> Flow<()> {
        self.call.make_room(size_of_val(&*found) + size_of_val(&**results))?;
        match self.most {
            1 => results.extend(found),
            _ => results.push(found.into()),
        }
        Ok(())
    }

    fn characters_in_text(&mut self, terms: &str, text: &str) -> Flow<Vec<Value>> {
        let mut results = Vec::new();
        for term in characters(terms) {
            let (mut found, mut seen) = (Vec::new(), 0);
            for (position, character) in characters(text).enumerate() {
                seen = position;
                if character == term {
                    self.call.make_room(size_of_val(&*found))?;
                    if self.is_satisfied_by(position, &mut found) {
                        break;
                    }
                }
            }
            work::walk(seen, self.call)?;
            self.add_character_result(found, &mut results)?;
        }
        Ok(results)
    }

    /// A cell matches by its first character.
    fn characters_in_rows(&mut self, terms: &str, rows: &[Value]) -> Flow<Vec<Value>> {
        let mut results = Vec::new();
        for term in characters(terms) {
            let (mut found, mut seen) = (Vec::new(), 0);
            for (position, row) in rows.iter().enumerate() {
                seen = position;
                let Some(cell) = row.elements().get(self.column as usize) else {
                    return self.refuse_row(position, row);
                };
                if self.begins_with(cell, term)? && self.is_satisfied_by(position, &mut found) {
                    break;
                }
            }
            work::walk(seen, self.call)?;
            if found.is_empty() && self.call.quirks().has(Quirk::SEARCH_WARNS_WHEN_MISSING) {
                self.call.warn(format!("search term not found: \"{term}\""))?;
            }
            self.add_character_result(found, &mut results)?;
        }
        Ok(results)
    }

    /// 2025.07 crashes on a cell that is not a string, so 2021.01's answer stands for both.
    fn begins_with(&mut self, cell: &Value, term: &str) -> Flow<bool> {
        if let Value::Text(text) = cell {
            return Ok(text.starts_with(term));
        }
        let mut printed = String::new();
        print::write_value(&mut printed, cell, self.call)?;
        Ok(printed.starts_with(term))
    }

    fn refuse_row(&mut self, position: usize, row: &Value) -> Flow<Vec<Value>> {
        let mut warning = format!(
            "Invalid entry in search vector at index {position}, required number of values in the \
             entry: {}. Invalid entry: ",
            self.column.wrapping_add(1)
        );
        print::write_value(&mut warning, row, self.call)?;
        self.call.warn(warning)?;
        Ok(Vec::new())
    }
}
