//! The commands of wstable as WebAssembly. `page/engine.d.ts` describes what this exports.

use std::collections::HashMap;
use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wstable::{Budget, ReadError, Refusal, Remedy};
use wstable_commands::internal::{BadOption, Question};
use wstable_commands::{Failure, Format, Host};

/// No table may take more. The whole may take twice as much.
const TABLE_BYTES: u64 = 1 << 30;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// The worker's own. To run out of memory is no panic, which is how the worker tells the two apart.
    #[wasm_bindgen(js_name = notePanic)]
    fn note_panic(message: &str);
}

struct Page;

impl Host for Page {
    fn now(&self) -> Duration {
        Duration::try_from_secs_f64(now() / 1000.0).unwrap_or_default()
    }

    fn word(&self, remedy: &Remedy) -> String {
        let setting = |name: &str| format!("“{name}” under More");
        match remedy {
            Remedy::NameVariables => format!("name them, largest first, in {}", setting("Variables")),
            Remedy::CountVariables => format!("fill in {}", setting("Number of variables")),
            Remedy::OmitVariables => format!("clear {}", setting("Variables")),
            Remedy::ChooseIdeal(_) | Remedy::TakeOtherIdeal(_) => format!("{remedy}, in {}", setting("Which ideal")),
            Remedy::OmitIdealName => format!("clear {}", setting("Which ideal")),
            Remedy::ChooseOrder => format!("choose an {}", setting("Order")),
            Remedy::ChooseCharacteristic => format!("fill in {}", setting("Characteristic")),
            Remedy::UseGrading(grading) => format!("put {grading}, for which it is, in {}", setting("Degrees")),
            Remedy::TakeClosure => "tick “Take the closure”, which is another ideal".into(),
            Remedy::TakeEachLine => "give one ideal at a time".into(),
            Remedy::RaiseWorkLimit(_) | Remedy::RaiseMemoryLimit => {
                "ask for less, or copy the command line and run the program, which has higher limits".into()
            }
            other => other.to_string(),
        }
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

/// The name of the typed answer, among those of the formats.
const FACTS: &str = "facts";

/// The page quotes the place in the input by itself, so the sentence comes without that.
fn refused(refusal: &Refusal, field: Option<&str>) -> Value {
    let read = refusal.read_error();
    let place = read.and_then(ReadError::position);
    let sentence = match read.zip(place) {
        Some((error, (line, column))) => {
            let remedies = Vec::from_iter(error.remedies().iter().map(|remedy| Page.word(remedy)));
            let separator = if remedies.is_empty() { "" } else { "; " };
            format!("line {line}, column {column}: {}{separator}{}", error.cause(), remedies.join(", or "))
        }
        None => refusal.worded(|remedy| Page.word(remedy)),
    };
    json!({ "refusal": sentence, "field": field, "place": place })
}

fn failed(failure: Failure, field: Option<&str>) -> Value {
    match failure {
        Failure::Refused(refusal) => refused(&refusal, field),
        other => json!({ "refusal": other.to_string(), "field": null, "place": null }),
    }
}

/// The field of the text that could not be read, if the refusal has a place in one.
fn misread(question: &Question, texts: &[&str], failure: &Failure, budget: &Budget) -> Option<&'static str> {
    let place = |refusal: &Refusal| refusal.read_error()?.position();
    let Failure::Refused(refusal) = failure else { return None };
    let blamed = place(refusal)?;
    let is_in = |text| question.options().given.read([text], budget).is_err_and(|alone| place(&alone) == Some(blamed));
    Some(if texts.len() == 1 || is_in(texts[0]) { "ideal" } else { "other" })
}

/// Without a `format` it gives the facts, or the first format of an answer that has none.
fn try_answer(
    mut options: HashMap<String, String>,
    format: Option<Format>,
    budget: &Budget,
    room: usize,
) -> Result<Value, Value> {
    let [question, ideal, other, name] =
        ["question", "ideal", "other", "name"].map(|key| options.remove(key).unwrap_or_default());
    // The program's option has the name that the page's links give to the text itself.
    options.extend((!name.is_empty()).then(|| ("ideal".into(), name)));
    let blame = |BadOption { name, refusal }| refused(&refusal, Some(name));
    let question = Question::new(&question, &options, budget).map_err(blame)?;
    let (texts, formats) = (&[&*ideal, &*other][..question.ideal_count()], question.formats());
    let ideals = question.read(texts, budget).map_err(|failure| {
        let field = misread(&question, texts, &failure, budget);
        failed(failure, field)
    })?;
    let format = format.or((!formats.contains(&Format::Text)).then_some(formats[0]));
    let mut beginning = Beginning { bytes: Vec::new(), room };
    let written =
        question.answer(&ideals, format.unwrap_or(Format::Text), &Page, budget).and_then(|found| match format {
            Some(format) => found.write(format, &mut beginning, &Page, budget),
            None => found.write_facts(&mut beginning, &Page, budget),
        });
    let is_cut = match written {
        Ok(()) => false,
        Err(Failure::Write(_)) => true,
        Err(failure) => return Err(failed(failure, None)),
    };
    Ok(json!({
        "text": String::from_utf8_lossy(&beginning.bytes),
        "format": format.map_or(FACTS, Format::name),
        "isCut": is_cut,
        "formats": Vec::from_iter(formats.iter().map(|format| format.name())),
    }))
}

/// The answer or the refusal, as JSON, for the page's `fields`, as JSON. An answer is cut after `room` bytes.
///
/// # Errors
/// If the fields or the format are not those of the page.
#[wasm_bindgen]
pub fn answer(fields: &str, format: &str, steps: u64, room: usize) -> Result<String, JsError> {
    std::panic::set_hook(Box::new(|panic| note_panic(&panic.to_string())));
    let known = Format::ALL.iter().copied().find(|known| known.name() == format);
    if known.is_none() && format != FACTS {
        return Err(JsError::new("no such format"));
    }
    let budget = &Budget::new(steps).with_memory_limit(TABLE_BYTES);
    let (Ok(reply) | Err(reply)) = try_answer(serde_json::from_str(fields)?, known, budget, room);
    Ok(reply.to_string())
}

/// The refusal of work that has used up the memory.
#[wasm_bindgen(js_name = outOfMemory)]
pub fn out_of_memory() -> String {
    let remedy = Page.word(&Remedy::RaiseMemoryLimit);
    let refusal = format!("the work passes the memory limit of this browser; {remedy}");
    json!({ "refusal": refusal, "field": null, "place": null }).to_string()
}
