//! Small pieces of readable text.

use std::fmt::{self, Display, Write};

use wstable::Variables;

/// `K[x, y, z]`, with a long run of indices as `K[x_1..x_30]`.
pub(crate) fn ring(variables: &Variables) -> impl Display {
    fmt::from_fn(move |f| match variables.names() {
        names @ [first, _, _, _, _, .., last]
            if counts_up(names) || wstable::read_variables(&format!("{first}..{last}")).as_ref() == Ok(variables) =>
        {
            write!(f, "K[{first}..{last}]")
        }
        _ => write!(f, "K[{variables}]"),
    })
}

/// Whether they are `x_i` for one number after another. That is seen far sooner than a range is read.
fn counts_up(names: &[String]) -> bool {
    let index = |name: &String| name.strip_prefix("x_")?.parse::<u16>().ok().map(u32::from);
    names.array_windows().all(|[name, next]| index(name).is_some_and(|own| index(next) == Some(own + 1)))
}

/// A buffer that stops the formatting once it has more than `room` characters.
struct Limited {
    text: String,
    room: usize,
}

impl Write for Limited {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let cut = if text.len() > self.room { text.char_indices().nth(self.room) } else { None };
        let kept = cut.map_or(text, |(end, _)| &text[..end]);
        self.text.push_str(kept);
        self.room -= kept.chars().count();
        cut.map_or(Ok(()), |_| Err(fmt::Error))
    }
}

/// `value` if it has at most `width` characters, and otherwise its beginning with dots. The rest is never formatted.
pub(crate) fn fit(value: impl Display, width: usize) -> String {
    let mut limited = Limited { text: String::new(), room: width };
    if write!(limited, "{value}").is_ok() {
        return limited.text;
    }
    let mut text: String = limited.text.chars().take(width.saturating_sub(4).max(1)).collect();
    // Ending inside a number or a monomial would show another one.
    text.truncate(text.rfind([' ', ',']).map_or(text.len(), |separator| separator + 1));
    text + "..."
}

/// The text of `value`, if it has at most `width` characters. The rest is never formatted.
pub(crate) fn if_short(value: impl Display, width: usize) -> Option<String> {
    let mut limited = Limited { text: String::with_capacity(width), room: width };
    write!(limited, "{value}").ok().map(|()| limited.text)
}

pub(crate) fn yes_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

pub(crate) fn or_else<T: Display>(value: Option<T>, absent: &'static str) -> impl Display {
    fmt::from_fn(move |f| match &value {
        Some(value) => value.fmt(f),
        None => f.write_str(absent),
    })
}
