//! One process for a whole session of Macaulay2.
//!
//! A request is one line of JSON: a list of jobs, each a list of arguments. The reply is one line that Macaulay2 evaluates,
//! with a list of answers or a message for each job.
//!
//! An interrupt in Macaulay2 reaches neither its children nor any code of ours there. So while this works it writes a blank
//! now and then, which the package answers with an empty line. It ends if those stop, or if its input does.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;
use std::{process, thread};

use rayon::prelude::*;

use crate::failure::{Failure, Outcome, Status};
use crate::progress::Progress;
use crate::{arguments, job, macaulay2, memory, source};

/// As the only argument it asks for a session. It serves the package of the same version, and is not public.
pub(crate) const SWITCH: &str = "--serve-macaulay2";

const TICK: Duration = Duration::from_millis(100);
const MOST_UNANSWERED: u32 = 15;

thread_local! {
    /// Building it takes time, and memory that is never given back.
    static PARSER: RefCell<clap::Command> = RefCell::new(arguments::program());
}

/// While there is work, the blanks that have not been answered. Whoever writes holds the lock.
fn unanswered() -> MutexGuard<'static, Option<u32>> {
    static COUNT: Mutex<Option<u32>> = Mutex::new(None);
    COUNT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn send(bytes: &[u8]) -> io::Result<()> {
    io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
}

pub(crate) fn serve() -> Outcome {
    source::withhold_standard_input();
    let (sender, lines) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        for line in io::stdin().lines().map_while(Result::ok) {
            if !line.is_empty() {
                drop(sender.send(line));
            } else if let Some(count) = &mut *unanswered() {
                *count = 0;
            }
        }
        process::exit(Status::Done as i32);
    })?;
    thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(TICK);
            if let Some(count) = &mut *unanswered() {
                *count += 1;
                if *count > MOST_UNANSWERED || send(b" ").is_err() {
                    process::exit(Status::Failed as i32);
                }
            }
        }
    })?;
    for line in lines {
        *unanswered() = Some(0);
        memory::rest(false);
        let jobs: Vec<Vec<String>> =
            serde_json::from_str(&line).map_err(|error| Failure::Message(error.to_string()))?;
        let answers =
            if let [only] = &jobs[..] { vec![answer(only)] } else { jobs.par_iter().map(|job| answer(job)).collect() };
        let mut reply = Vec::new();
        macaulay2::write(&answers.join(&b','), &mut reply)?;
        memory::check();
        memory::rest(true);
        *unanswered() = None;
        send(&reply)?;
    }
    Ok(Status::Done)
}

/// The JSON of a list of answers, or of a message.
fn answer(words: &[String]) -> Vec<u8> {
    let words = ["wstable"].into_iter().chain(words.iter().map(String::as_str)).map(OsString::from);
    let mut json = b"[".to_vec();
    let outcome = match PARSER.with_borrow_mut(|parser| parser.try_get_matches_from_mut(words.map(arguments::shield))) {
        Ok(matches) => {
            let (command, matches) = matches.subcommand().expect("a command is required");
            job::run(command, matches, &mut json, &Progress::new())
        }
        Err(error) => Err(Failure::Message(error.to_string().trim_start_matches("error: ").trim_end().into())),
    };
    if let Err(failure) = outcome {
        return serde_json::Value::from(failure.to_string()).to_string().into();
    }
    json.pop_if(|byte| *byte == b'\n');
    json.iter().map(|&byte| if byte == b'\n' { b',' } else { byte }).chain(*b"]").collect()
}
