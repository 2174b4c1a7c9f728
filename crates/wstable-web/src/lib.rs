//! The commands of wstable as WebAssembly. `page/engine.d.ts` describes what this exports.

mod pictures;
mod refusal;

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wstable::{Budget, Remedy};
use wstable_commands::internal::{Answer, Question, row};
use wstable_commands::{Failure, Format, Host};

use crate::refusal::Form;

/// No table may take more. The whole may take twice as much.
const TABLE_BYTES: u64 = 1 << 30;

/// Among the names of the formats, those of the typed answer and of what is drawn beside it.
const FACTS: &str = "facts";
const PICTURES: &str = "pictures";

thread_local! {
    /// The last answer, from which its copies and its pictures are made.
    static KEPT: RefCell<Option<(Form, Answer)>> = const { RefCell::new(None) };
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// The worker's own. To run out of memory is no panic, which is how the worker tells the two apart.
    #[wasm_bindgen(js_name = notePanic)]
    fn note_panic(message: &str);
}

impl Host for Form {
    fn now(&self) -> Duration {
        Duration::try_from_secs_f64(now() / 1000.0).unwrap_or_default()
    }

    fn word(&self, remedy: &Remedy) -> String {
        self.phrase(remedy)
    }
}

/// The beginning of an answer. A stream ends when this is full.
struct Beginning {
    bytes: Vec<u8>,
    room: usize,
}

impl Write for Beginning {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(&bytes[..bytes.len().min(self.room - self.bytes.len())])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The answer, made for `format` or else for people; or the refusal.
fn ask(mut options: HashMap<String, String>, format: Option<Format>, budget: &Budget) -> Result<(Form, Answer), Value> {
    let [command, ideal, other, name] =
        ["question", "ideal", "other", "name"].map(|key| options.remove(key).unwrap_or_default());
    // The program's option has the name that the page's links give to the text itself.
    options.extend((!name.is_empty()).then(|| ("ideal".into(), name)));
    let form = Form::new(row(&command), &options);
    form.check_complete(&options)?;
    let question = Question::new(&command, &options, budget).map_err(|bad| form.bad_option(&bad))?;
    let (texts, formats) = (&[&*ideal, &*other][..question.ideal_count()], question.formats());
    let ideals = question.read(texts, budget).map_err(|failure| form.misread(&question, texts, &failure, budget))?;
    let format = format.unwrap_or(if formats.contains(&Format::Text) { Format::Text } else { formats[0] });
    match question.answer(&ideals, format, &form, budget) {
        Ok(answer) => Ok((form, answer)),
        Err(failure) => Err(form.unanswered(&ideals, &failure)),
    }
}

/// Without a `format` it gives the facts, or the first format of an answer that has none.
fn written(form: &Form, answer: &Answer, format: Option<Format>, room: usize, budget: &Budget) -> Value {
    let (formats, mut beginning) = (answer.formats(), Beginning { bytes: Vec::new(), room });
    let format = format.or((!formats.contains(&Format::Text)).then_some(formats[0]));
    let outcome = match format {
        Some(format) => answer.write(format, &mut beginning, form, budget),
        None => answer.write_facts(&mut beginning, form, budget),
    };
    match outcome {
        Ok(()) | Err(Failure::Write(_)) => json!({
            "text": String::from_utf8_lossy(&beginning.bytes),
            "format": format.map_or(FACTS, Format::name),
            "isCut": outcome.is_err(),
            "formats": Vec::from_iter(formats.iter().map(|format| format.name())),
        }),
        Err(failure) => form.unanswered(answer.subjects(), &failure),
    }
}

/// The answer or the refusal, as JSON, for the page's `fields`, as JSON. Without fields it writes the last answer again.
/// An answer is cut after `room` bytes.
///
/// # Errors
/// If the fields or the format are not those of the page, or there is no last answer.
#[wasm_bindgen]
pub fn answer(fields: Option<String>, format: &str, steps: u64, room: usize) -> Result<String, JsError> {
    std::panic::set_hook(Box::new(|panic| note_panic(&panic.to_string())));
    let known = Format::ALL.iter().copied().find(|known| known.name() == format);
    if known.is_none() && ![FACTS, PICTURES].contains(&format) {
        return Err(JsError::new("no such format"));
    }
    let budget = &Budget::new(steps).with_memory_limit(TABLE_BYTES);
    if let Some(fields) = fields {
        KEPT.set(None);
        match ask(serde_json::from_str(&fields)?, known, budget) {
            Ok(found) => KEPT.set(Some(found)),
            Err(refusal) => return Ok(refusal.to_string()),
        }
    }
    KEPT.with_borrow(|kept| {
        let (form, answer) = kept.as_ref().ok_or_else(|| JsError::new("nothing was asked"))?;
        let reply = match format {
            PICTURES => json!({ "text": pictures::of(answer, form, budget).unwrap_or_default().to_string() }),
            _ => written(form, answer, known, room, budget),
        };
        Ok(reply.to_string())
    })
}

/// The refusal of work that has used up the memory.
#[wasm_bindgen(js_name = outOfMemory)]
pub fn out_of_memory() -> String {
    let remedy = Form::default().phrase(&Remedy::RaiseMemoryLimit);
    json!({ "refusal": format!("the work passes the memory limit of this browser; {remedy}") }).to_string()
}
