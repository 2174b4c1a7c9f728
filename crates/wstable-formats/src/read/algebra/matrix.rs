//! Matrices of numbers and polynomials.

use super::cost::{COPY_STEPS, ITEM_BYTES};
use super::elements;
use super::rings::Rings;
use super::value::{Known, Value};
use crate::read::limits::check_list_size;
use crate::read::syntax::Bracket;

pub(crate) struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    pub entries: Vec<Value>,
}

impl Matrix {
    /// The matrix with `entry(row, column)` in each place. `None` if it has no place.
    pub(crate) fn from_fn(
        rings: &Rings<'_>,
        [rows, columns]: [usize; 2],
        mut entry: impl FnMut(usize, usize) -> Known,
    ) -> Known<Option<Self>> {
        let count = rows.saturating_mul(columns);
        check_list_size(count, 0)?;
        rings.account.charge(count, COPY_STEPS)?;
        rings.account.store(count.saturating_mul(ITEM_BYTES))?;
        let entries = (0..count).map(|place| entry(place / columns, place % columns)).collect::<Known<_>>()?;
        Ok((count > 0).then_some(Self { rows, columns, entries }))
    }

    /// The matrix that `value` is, unless it is none or is made of blocks.
    pub(crate) fn of(rings: &Rings<'_>, value: &Value) -> Known<Option<Self>> {
        let rows = match value {
            Value::List(list) if value.is_matrix() && list.depth == 1 => std::slice::from_ref(value),
            Value::List(list) if value.is_matrix() && list.depth == 2 => &list.items,
            _ => return Ok(None),
        };
        let rows: Vec<_> = rows.iter().map(|row| elements::spread(rings, row.items())).collect::<Known<_>>()?;
        let columns = rows.first().map_or(0, |row| row.len());
        if rows.iter().any(|row| row.len() != columns || !row.iter().all(Value::is_element)) {
            return Ok(None);
        }
        Self::from_fn(rings, [rows.len(), columns], |row, column| Ok(rows[row][column].clone()))
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> Option<&Value> {
        (row < self.rows && column < self.columns).then(|| &self.entries[row * self.columns + column])
    }

    pub(crate) fn transposed(&self) -> Self {
        let column = |column: usize| self.entries.iter().skip(column).step_by(self.columns).cloned();
        Self { rows: self.columns, columns: self.rows, entries: (0..self.columns).flat_map(column).collect() }
    }

    /// This matrix with `other` to its right, if they have as many rows.
    pub(crate) fn beside(&self, rings: &Rings<'_>, other: &Self) -> Known<Option<Self>> {
        if self.rows != other.rows {
            return Ok(None);
        }
        Self::from_fn(rings, [self.rows, self.columns + other.columns], |row, column| {
            let entry = self.get(row, column).or_else(|| other.get(row, column - self.columns));
            Ok(entry.expect("one of the two has that place").clone())
        })
    }

    pub(crate) fn into_value(self, at: usize) -> Value {
        let rows = self.entries.chunks(self.columns).map(|row| Value::list(Bracket::Curly, row.into(), at));
        Value::list(Bracket::Bars, rows.collect(), at)
    }
}
