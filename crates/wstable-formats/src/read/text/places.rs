//! Where a byte of the text that the stages see was in the input.

use crate::read::error::{ReadError, line_number};

pub(crate) struct Places<'a> {
    input: &'a str,
    /// If a display was flattened, the offset in the input of each byte. Otherwise no byte has moved.
    pub(super) offsets: Option<Vec<u32>>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(input: &'a str) -> Self {
        Self { input, offsets: None }
    }

    pub(crate) fn have_moved(&self) -> bool {
        self.offsets.is_some()
    }

    pub(crate) fn original(&self, offset: usize) -> usize {
        match &self.offsets {
            Some(offsets) => offsets.get(offset).map_or(usize::MAX, |&original| original as usize),
            None => offset,
        }
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        line_number(self.input, self.original(offset))
    }

    /// The error with its line, its column and an excerpt.
    pub(crate) fn locate(&self, error: ReadError) -> ReadError {
        error.map_offset(|offset| self.original(offset)).locate(self.input)
    }
}
