//! The commands of wstable as WebAssembly. `page/engine.d.ts` describes what this exports.

use std::collections::HashMap;
use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wstable::{Budget, Refusal, Remedy};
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

fn refused(refusal: &Refusal, field: Option<&str>) -> Value {
    let place = refusal.read_error().and_then(wstable::ReadError::position);
    json!({ "refusal": refusal.worded(|remedy| Page.word(remedy)), "field": field, "place": place })
}

fn try_answer(
    mut options: HashMap<String, String>,
    format: Format,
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
    let mut answer = Beginning { bytes: Vec::new(), room };
    let outcome = question.request(format).and_then(|request| request.answer(texts, &mut answer, &Page, budget));
    let is_cut = match outcome {
        Ok(_) => false,
        Err(Failure::Write(_)) => true,
        Err(Failure::Refused(refusal)) => return Err(refused(&refusal, None)),
        Err(other) => return Err(json!({ "refusal": other.to_string(), "field": null, "place": null })),
    };
    let formats = Vec::from_iter(formats.iter().map(|format| format.name()));
    Ok(json!({ "text": String::from_utf8_lossy(&answer.bytes), "isCut": is_cut, "formats": formats }))
}

/// The answer or the refusal, as JSON, for the page's `fields`, as JSON. An answer is cut after `room` bytes.
///
/// # Errors
/// If the fields or the format are not those of the page.
#[wasm_bindgen]
pub fn answer(fields: &str, format: &str, steps: u64, room: usize) -> Result<String, JsError> {
    std::panic::set_hook(Box::new(|panic| note_panic(&panic.to_string())));
    let format =
        *Format::ALL.iter().find(|known| known.name() == format).ok_or_else(|| JsError::new("no such format"))?;
    let budget = &Budget::new(steps).with_memory_limit(TABLE_BYTES);
    let (Ok(reply) | Err(reply)) = try_answer(serde_json::from_str(fields)?, format, budget, room);
    Ok(reply.to_string())
}

/// The refusal of work that has used up the memory.
#[wasm_bindgen(js_name = outOfMemory)]
pub fn out_of_memory() -> String {
    let remedy = Page.word(&Remedy::RaiseMemoryLimit);
    let refusal = format!("the work passes the memory limit of this browser; {remedy}");
    json!({ "refusal": refusal, "field": null, "place": null }).to_string()
}
