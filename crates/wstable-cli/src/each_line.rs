//! `--each-line`: many questions at once, on all cores, answered in order.

use std::io::{self, BufRead, BufReader, Read, Write};

use rayon::prelude::*;
use wstable_formats::{MAX_INPUT_BYTES, decode};

use crate::failure::{Failure, Outcome, Status};
use crate::progress::Progress;
use crate::source::Source;

/// Enough lines to keep the cores busy when a few of them are slow.
const BATCH_LINES: usize = 256;

/// A longer answer is not held. It is worked out again when its turn comes, and streamed.
const MOST_HELD_BYTES: usize = 1 << 20;

/// Calls `answer` on every line that is not blank. A line that fails is reported, and the others go on.
pub(crate) fn run(
    source: Source<'_>,
    writer: &mut dyn Write,
    progress: &Progress,
    answer: impl Fn(&str, &mut dyn Write) -> Outcome + Sync,
) -> Outcome {
    let mut lines = Lines::open(source)?;
    let answer = |line: &[u8], writer: &mut dyn Write| match decode(line)? {
        text if text.trim().is_empty() => Ok(Status::Done),
        text => answer(&text, writer),
    };
    let (mut status, mut number) = (Status::Done, 0);
    progress.start();
    while let batch @ [_, ..] = &lines.batch()?[..] {
        let attempt = |line: &Vec<u8>| {
            let mut held = Held(Vec::new());
            (answer(line, &mut held), held.0)
        };
        for (line, (outcome, held)) in batch.iter().zip(batch.par_iter().map(attempt).collect::<Vec<_>>()) {
            number += 1;
            let outcome = match outcome {
                Ok(status) => writer.write_all(&held).map(|()| status).map_err(Failure::Write),
                Err(Failure::Write(_)) => answer(line, writer),
                failed => failed,
            };
            status = status.max(match outcome {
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
        progress.show(number, "lines");
    }
    Ok(status)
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
}

impl<'a> Lines<'a> {
    /// Text that is not UTF-8 cannot be cut at bytes, so it is decoded whole.
    fn open(source: Source<'a>) -> Result<Self, Failure> {
        let mut reader = BufReader::with_capacity(1 << 16, source.open()?);
        let start = reader.fill_buf().map_err(|error| source.failure(&error))?;
        if start.starts_with(&[0xFF]) || start.starts_with(&[0xFE]) || start.iter().take(64).any(|&byte| byte == 0) {
            reader = BufReader::new(Box::new(io::Cursor::new(source.text_from(reader)?)));
        }
        Ok(Self { source, reader })
    }

    /// The next lines: at least one unless the input has ended, and then only those that are there without waiting.
    fn batch(&mut self) -> Result<Vec<Vec<u8>>, Failure> {
        let mut batch = Vec::new();
        while batch.is_empty() || (batch.len() < BATCH_LINES && self.reader.buffer().contains(&b'\n')) {
            let (mut line, mut limited) = (Vec::new(), (&mut self.reader).take(MAX_INPUT_BYTES as u64 + 1));
            match limited.read_until(b'\n', &mut line).map_err(|error| self.source.failure(&error))? {
                0 => break,
                // The end of such a line may never come, so it ends the run.
                length if length > MAX_INPUT_BYTES => drop(decode(&line)?),
                _ => batch.push(line),
            }
        }
        Ok(batch)
    }
}
