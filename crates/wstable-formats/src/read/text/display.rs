//! Macaulay2's display, with exponents above the line, indices below it and fractions across it, wrapped at dashes.
//!
//! It is rewritten as one line, `(1/2)x_(1)^(2)`, for the tokenizer to read like any other text.

use wstable_core::Budget;
use wstable_core::internal::check_cancelled;

use super::lines::lines_unless;
use super::prompt::output_prompt;
use crate::read::error::ReadError;
use crate::read::limits::check_list_size;

/// Every display has one of these.
const PUNCTUATION: [char; 6] = ['(', '[', '{', '|', '=', ','];

/// Text in one dimension, with the offset in the original of each byte.
pub(super) struct Flattened {
    pub(super) text: String,
    pub(super) offsets: Vec<u32>,
}

/// A character and its offset.
type Cell = (char, usize);

#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    offset: usize,
}

impl Line<'_> {
    fn cells(self) -> impl Iterator<Item = Cell> {
        self.text.char_indices().map(move |(index, c)| (if c.is_whitespace() { ' ' } else { c }, self.offset + index))
    }

    /// Whether it could hold exponents or indices, or the halves of fractions such as `ZZ/101`.
    fn is_scripts(self) -> bool {
        let content = self.text.trim_start();
        let is_indented = content.len() < self.text.len();
        is_indented
            && !content.is_empty()
            && content.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | 'Z') || c.is_whitespace())
    }

    /// The indentation of a dashed line.
    fn dashes(self) -> Option<usize> {
        let content = self.text.trim();
        (content.len() > 3 && content.bytes().all(|byte| byte == b'-'))
            .then(|| self.cells().take_while(|cell| cell.0 == ' ').count())
    }

    /// Whether each run of these scripts stands in a gap of `base`, just after a name or at the column `wrapped_at`,
    /// or else in one of the columns of `bars`.
    fn fits(self, base: Self, bars: &[bool], wrapped_at: Option<usize>) -> bool {
        let mut under = base.cells().map(|cell| cell.0);
        let (mut before, mut in_run) = (' ', false);
        self.is_scripts()
            && self.cells().enumerate().all(|(column, (script, _))| {
                let here = under.next().unwrap_or(' ');
                let is_attached = in_run || before.is_alphanumeric() || wrapped_at == Some(column);
                (before, in_run) = (here, script != ' ');
                script == ' ' || (here == ' ' && is_attached && script != 'Z') || bars.get(column) == Some(&true)
            })
    }
}

/// Which columns of the middle one of `lines` belong to the bar of a fraction: dashes with something on both sides.
fn fraction_bars(lines: &[Line<'_>]) -> Vec<bool> {
    let [above, base, below, ..] = lines else { return Vec::new() };
    if !(above.is_scripts() && below.is_scripts()) {
        return Vec::new();
    }
    let mut display = Display::default();
    display.extend([above, base, below].map(|line| Some(*line)), 0);
    let runs = display.0.chunk_by(|a, b| a[1].0 == b[1].0);
    runs.flat_map(|run| std::iter::repeat_n(is_fraction(run), run.len())).collect()
}

/// Whether these columns, which agree in their base, are a fraction.
fn is_fraction(run: &[[Cell; 3]]) -> bool {
    run[0][1].0 == '-' && [0, 2].iter().all(|&row| run.iter().any(|cells| cells[row].0 != ' '))
}

/// The line above, the base line and the line below, column by column.
#[derive(Default)]
struct Display(Vec<[Cell; 3]>);

impl Display {
    /// Joins a block on at the right, without its first `indent` columns.
    fn extend(&mut self, block: [Option<Line<'_>>; 3], indent: usize) {
        let mut rows = block.map(|line| line.into_iter().flat_map(Line::cells).skip(indent).fuse());
        let blank = (' ', block[1].map_or(0, |base| base.offset));
        let columns =
            std::iter::from_fn(|| Some(rows.each_mut().map(Iterator::next)).filter(|cells| *cells != [None; 3]));
        let mut columns = columns.map(|cells| cells.map(|cell| cell.unwrap_or(blank))).peekable();
        while self.0.pop_if(|column| column.iter().all(|cell| cell.0 == ' ')).is_some() {}
        // A wrap swallows a blank column, but it can also fall inside a factor, a long number or a long fraction.
        if let (Some(left), Some(right)) = (self.0.last(), columns.peek())
            && !matches!((left[1].0, right[1].0), ('^' | '_', _) | (_, '^' | '_' | ' ' | ',' | ')'))
            && !matches!((left[1].0, right[1].0), ('0'..='9', '0'..='9'))
            && !(left[1].0 == '-' && right[1].0 == '-' && (left[0].0, left[2].0) != (' ', ' '))
        {
            self.0.push([blank; 3]);
        }
        self.0.extend(columns);
    }

    fn write(&self, flat: &mut Flattened) {
        let mut column = 0;
        while let Some([_, base, _]) = self.0.get(column) {
            let bar = &self.0[column..][..self.0[column..].iter().take_while(|cells| cells[1].0 == '-').count()];
            if !bar.is_empty() {
                let row = |row: usize| bar.iter().map(move |cells| cells[row]).filter(|cell| cell.0 != ' ');
                let mark = |c: char| [(c, base.1)];
                let fraction = mark('(').into_iter().chain(row(0)).chain(mark('/')).chain(row(2)).chain(mark(')'));
                if is_fraction(bar) {
                    fraction.for_each(|cell| flat.push(cell));
                } else {
                    row(1).for_each(|cell| flat.push(cell));
                }
                column += bar.len();
                continue;
            }
            let run =
                |row: usize| self.0[column..].iter().map(move |cells| cells[row]).take_while(|cell| cell.0 != ' ');
            for (row, opening) in [(2, "_("), (0, "^(")] {
                if let Some((_, offset)) = run(row).next() {
                    opening.chars().for_each(|c| flat.push((c, offset)));
                    run(row).chain([(')', offset)]).for_each(|cell| flat.push(cell));
                }
            }
            flat.push(*base);
            column += run(0).count().max(run(2).count()).max(1);
        }
    }
}

impl Flattened {
    fn push(&mut self, (c, offset): Cell) {
        self.text.push(c);
        self.offsets.resize(self.text.len(), u32::try_from(offset).unwrap_or(u32::MAX));
    }
}

/// The block that begins `lines`, and the number of lines that it takes.
fn block<'a>(lines: &[Line<'a>], wrapped_at: Option<usize>) -> ([Option<Line<'a>>; 3], usize) {
    let bars = fraction_bars(lines);
    let above = lines
        .first()
        .copied()
        .filter(|above| lines.get(1).is_some_and(|&base| !base.is_scripts() && above.fits(base, &bars, wrapped_at)));
    let at = usize::from(above.is_some());
    let base = lines.get(at).copied();
    // The header `x y z` of a table has gaps too, but no punctuation.
    let is_display = |base: &Line<'_>| above.is_some() || wrapped_at.is_some() || base.text.contains(PUNCTUATION);
    let below = lines.get(at + 1).copied().filter(|below| {
        base.is_some_and(|base| below.fits(base, &bars[..bars.len() * at], wrapped_at) && is_display(&base))
    });
    ([above, base, below], at + usize::from(base.is_some()) + usize::from(below.is_some()))
}

/// `text` with its displays flattened, or `None` if it has none.
pub(super) fn flatten(text: &str, budget: &Budget) -> Result<Option<Flattened>, ReadError> {
    let all_lines = || {
        let with_offset = |offset: &mut usize, line: &'_ str| Some(std::mem::replace(offset, *offset + line.len() + 1));
        text.split('\n').zip(text.split('\n').scan(0, with_offset)).map(|(text, offset)| Line { text, offset })
    };
    let is_part = |text: &str| {
        let line = Line { text, offset: 0 };
        !text.starts_with(char::is_alphabetic) && (line.is_scripts() || is_stray(line) || line.dashes().is_some())
    };
    let mut candidates =
        lines_unless(text, |byte| byte.is_ascii_alphabetic()).take_while(|_| check_cancelled(budget).is_ok());
    if !candidates.any(is_part) || !text.contains(PUNCTUATION) {
        return Ok(None);
    }
    check_list_size(all_lines().count() / 4, 0)?;
    let lines: Vec<Line<'_>> = all_lines().collect();
    let (mut flat, mut changed, mut next) = (Flattened { text: String::new(), offsets: Vec::new() }, false, 0);
    while next < lines.len() {
        check_cancelled(budget)?;
        let (first, (mut rows, mut length)) = (next, block(&lines[next..], None));
        let is_output = rows[1].is_some_and(|base| output_prompt(base.text).is_some());
        let (mut display, mut depth, mut indent) = (Display::default(), (0, false), 0);
        loop {
            check_cancelled(budget)?;
            display.extend(rows, indent);
            next += length;
            let goes_on = rows[1].is_some_and(|base| is_unfinished(&mut depth, base) || is_output);
            let Some(dashes) = lines.get(next).and_then(|line| line.dashes()).filter(|_| goes_on) else { break };
            (next, indent) = (next + 1, dashes);
            (rows, length) = block(&lines[next..], Some(indent));
        }
        let shows_ideal = lines[first..next]
            .iter()
            .take(2)
            .any(|line| line.text.trim_start().starts_with('o') && line.text.contains("deal"));
        let mut neighbours = [first.checked_sub(1), Some(next)].into_iter().filter_map(|index| lines.get(index?));
        if let Some(stray) = neighbours.find(|line| shows_ideal && is_stray(**line)) {
            let message = "these exponents or indices are not in line with their variables";
            return Err(ReadError::invalid(message).advise("copy the display with its indentation").at(stray.offset));
        }
        changed |= next > first + 1;
        display.write(&mut flat);
        flat.push(('\n', lines[next - 1].offset + lines[next - 1].text.len()));
    }
    Ok(changed.then_some(flat))
}

/// Whether the line is digits and nothing else, with or without the indentation that scripts need.
fn is_stray(line: Line<'_>) -> bool {
    !line.text.trim().is_empty() && line.text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace())
}

/// Updates how many brackets are open and whether a bar is, and says whether any are.
fn is_unfinished(depth: &mut (usize, bool), base: Line<'_>) -> bool {
    for c in base.text.chars() {
        match c {
            '(' | '[' | '{' => depth.0 += 1,
            ')' | ']' | '}' => depth.0 = depth.0.saturating_sub(1),
            '|' => depth.1 = !depth.1,
            _ => {}
        }
    }
    *depth != (0, false)
}
