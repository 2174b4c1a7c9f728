//! `--each-line`: many questions at once, on all cores, answered in order.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read, Write};

use rayon::prelude::*;
use wstable::{MAX_INPUT_BYTES, Reader, decode};
use wstable_commands::Host;

use crate::failure::{Failure, Outcome, Status};
use crate::progress::Progress;
use crate::source::Source;
use crate::stdout;

/// Enough lines to keep the cores busy when a few of them are slow.
const BATCH_LINES: usize = 256;

/// A longer answer is not held. It is worked out again when its turn comes, and streamed.
const MOST_HELD_BYTES: usize = 1 << 20;

/// No line is kept waiting for the next, so a mark on a line of its own can be too late.
const LATE_CAVEAT: &str = "the line before is not exact, but was answered before this mark arrived; \
    write the input with --each-line, which keeps each mark on its line";

/// Calls `answer` with the number and the text of every line that is not blank or a comment. A line that fails is reported, and the others go on.
/// If the first declares a ring and no more, it is put before each of the others. Lines that `are_data` have no ring,
/// and only `#` begins a comment there: a line of graph6 can look like almost anything.
pub(crate) fn run(
    (source, are_data): (Source<'_>, bool),
    writer: &mut dyn Write,
    progress: &Progress,
    answer: impl Fn(usize, &str, &mut dyn Write) -> Outcome + Sync,
) -> Outcome {
    let mut status = Status::Done;
    match answer_lines((source, are_data), writer, progress, answer, &mut status) {
        Err(failure) if !failure.is_closed_pipe() => Err(failure),
        _ => Ok(status),
    }
}

/// Keeps in `status` the largest so far.
fn answer_lines(
    (source, are_data): (Source<'_>, bool),
    writer: &mut dyn Write,
    progress: &Progress,
    answer: impl Fn(usize, &str, &mut dyn Write) -> Outcome + Sync,
    status: &mut Status,
) -> Result<(), Failure> {
    let mut lines = Lines::open(source)?;
    let (ring, mut number) = if are_data { (None, 0) } else { lines.leading_ring()? };
    let is_blank = |text: &str| {
        if are_data { matches!(text.trim_start().as_bytes(), [] | [b'#', ..]) } else { Reader::is_blank(text) }
    };
    let answer = |number: usize, line: &[u8], writer: &mut dyn Write| match (decode(line)?, &ring) {
        (text, _) if is_blank(&text) => Ok(Status::Done),
        (text, Some(ring)) => answer(number, &format!("{}\n{text}", ring.trim_end()), writer),
        (text, None) => answer(number, &text, writer),
    };
    progress.start();
    while let batch @ [_, ..] = &lines.batch()?[..] {
        if is_caveat(&batch[0]) {
            writer.flush()?;
            progress.stop();
            *status = Failure::Message(LATE_CAVEAT.into()).on_line(number + 1).report();
        }
        let before = number;
        let batch = Vec::from_iter((0..batch.len()).map(|index| with_caveat(&batch[index], batch.get(index + 1))));
        let attempt = |(index, line): (usize, &Cow<'_, [u8]>)| {
            let mut held = Held(Vec::new());
            (answer(before + index + 1, line, &mut held), held.0)
        };
        for (line, (outcome, held)) in batch.iter().zip(batch.par_iter().enumerate().map(attempt).collect::<Vec<_>>()) {
            number += 1;
            let outcome = match outcome {
                Ok(status) => writer.write_all(&held).map(|()| status).map_err(Failure::Write),
                Err(Failure::Write(_)) => answer(number, line, writer),
                failed => failed,
            };
            *status = (*status).max(match outcome {
                Ok(status) => status,
                Err(failure @ Failure::Write(_)) => return Err(failure),
                Err(failure) => {
                    writer.flush()?;
                    progress.stop();
                    failure.on_line(number).report()
                }
            });
        }
        writer.flush()?;
        progress.progress(number, "lines");
        if stdout::is_closed() && *status > Status::Done {
            break;
        }
    }
    Ok(())
}

/// Whether `line` is the comment by which an answer in code or LaTeX says that it is not exact.
fn is_caveat(line: &[u8]) -> bool {
    str::from_utf8(line)
        .is_ok_and(|text| text.contains("not exact:") && text.contains("random") && Reader::is_blank(text))
}

/// `line`, with the next if that is its caveat.
fn with_caveat<'a>(line: &'a [u8], next: Option<&Vec<u8>>) -> Cow<'a, [u8]> {
    match next.filter(|next| is_caveat(next)) {
        Some(caveat) => [line, caveat].concat().into(),
        None => line.into(),
    }
}

/// A buffer that refuses to grow past `MOST_HELD_BYTES`.
struct Held(Vec<u8>);

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_HELD_BYTES {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Lines<'a> {
    source: Source<'a>,
    reader: BufReader<Box<dyn Read + 'a>>,
    /// A line that was read too early.
    held: Option<Vec<u8>>,
    after_return: bool,
}

impl<'a> Lines<'a> {
    /// Text that is not UTF-8 cannot be cut at bytes, so it is decoded whole.
    fn open(source: Source<'a>) -> Result<Self, Failure> {
        let mut reader = BufReader::with_capacity(1 << 16, source.open()?);
        let start = reader.fill_buf().map_err(|error| source.failure(&error))?;
        if start.starts_with(&[0xFF]) || start.starts_with(&[0xFE]) || start.iter().take(64).any(|&byte| byte == 0) {
            reader = BufReader::new(Box::new(io::Cursor::new(source.text_from(reader)?)));
        }
        Ok(Self { source, reader, held: None, after_return: false })
    }

    /// Passes over the blank lines at the start, and a ring on a line of its own. Returns it, and how many lines went.
    fn leading_ring(&mut self) -> Result<(Option<String>, usize), Failure> {
        let mut passed = 0;
        while let Some(line) = self.line()? {
            match decode(&line) {
                Ok(text) if Reader::is_blank(&text) => passed += 1,
                Ok(text) if Reader::is_only_a_ring(&text) => return Ok((Some(text.into()), passed + 1)),
                _ => {
                    self.held = Some(line);
                    break;
                }
            }
        }
        Ok((None, passed))
    }

    /// The next lines: at least one unless the input has ended, and then only those that are there without waiting.
    fn batch(&mut self) -> Result<Vec<Vec<u8>>, Failure> {
        let mut batch = Vec::from_iter(self.held.take());
        // A comment stays with the line before it, of which it may say that it is not exact.
        while batch.is_empty()
            || (batch.len() <= BATCH_LINES
                && matches!(self.reader.buffer().trim_ascii_start(), [b'%', ..] | [b'-' | b'/', b'*', ..]))
            || (batch.len() < BATCH_LINES
                && self.reader.buffer().iter().skip(1).any(|byte| matches!(byte, b'\n' | b'\r')))
        {
            let Some(line) = self.line()? else { break };
            batch.push(line);
        }
        Ok(batch)
    }

    fn line(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        let (mut line, mut limited) = (Vec::new(), (&mut self.reader).take(MAX_INPUT_BYTES as u64 + 1));
        // A line ends in LF, CR or both.
        while let chunk @ [_, ..] = limited.fill_buf().map_err(|error| self.source.failure(&error))? {
            let skipped = usize::from(std::mem::take(&mut self.after_return) && chunk[0] == b'\n');
            let end = chunk[skipped..].iter().position(|byte| matches!(byte, b'\n' | b'\r')).map(|at| skipped + at + 1);
            let taken = end.unwrap_or(chunk.len());
            line.extend(&chunk[skipped..taken]);
            limited.consume(taken);
            if end.is_some() {
                self.after_return = line.ends_with(b"\r");
                break;
            }
        }
        // The end of such a line may never come, so it ends the run.
        if line.len() >= MAX_INPUT_BYTES {
            line.push(b'\n');
            decode(&line)?;
        }
        Ok((!line.is_empty()).then_some(line))
    }
}
