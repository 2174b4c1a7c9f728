//! Answers in JSON as values of Macaulay2, for our package. Macaulay2 1.21 reads JSON at only 8 kB a second.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::failure::Outcome;

/// As the first argument it asks for such values. It serves the package of version 0.1.2, and is not public.
pub(crate) const SWITCH: &str = "--for-macaulay2";

/// Writes what `answer` writes in JSON as a value, or nothing if it fails.
pub(crate) fn respelled(answer: impl FnOnce(&mut dyn Write) -> Outcome, out: &mut impl Write) -> Outcome {
    let mut json = Vec::new();
    let status = answer(&mut json)?;
    write(&json, out)?;
    Ok(status)
}

/// Writes the objects on the lines of `json` as one list of hash tables.
///
/// Macaulay2 is slow to parse, and the same exponents keep coming back. So a list of numbers gets a local name where
/// it occurs for the second time, and goes by that from then on.
pub(crate) fn write(json: &[u8], out: &mut impl Write) -> io::Result<()> {
    let mut names: HashMap<&[u8], Option<usize>> = HashMap::new();
    let (mut rest, mut named) = (json.trim_ascii_end(), 0);
    out.write_all(b"{")?;
    while !rest.is_empty() {
        let token;
        (token, rest) = rest.split_at(token_length(rest));
        match token {
            b"{" => out.write_all(b"hashTable{"),
            b"[" => out.write_all(b"{"),
            b"]" => out.write_all(b"}"),
            b":" => out.write_all(b"=> "),
            b"\n" => out.write_all(b",\n"),
            [b'[', numbers @ .., b']'] => match names.get_mut(numbers) {
                Some(Some(name)) => write!(out, "u{name}"),
                Some(unnamed) => {
                    named += 1;
                    write!(out, "(u{}:={{{}}})", unnamed.insert(named), numbers.escape_ascii())
                }
                None => {
                    names.insert(numbers, None);
                    write!(out, "{{{}}}", numbers.escape_ascii())
                }
            },
            // Strings, numbers, `true`, `false` and `null` are spelled alike in both.
            _ => out.write_all(token),
        }?;
    }
    out.write_all(b"}\n")
}

/// A token is a string, a list of natural numbers, or else one byte.
fn token_length(json: &[u8]) -> usize {
    let mut end = 1;
    if json[0] == b'"' {
        while let Some(&byte) = json.get(end).filter(|&&byte| byte != b'"') {
            end += if byte == b'\\' { 2 } else { 1 };
        }
        return json.len().min(end + 1);
    }
    if json[0] == b'[' {
        end += json[1..].iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b',').count();
        if json.get(end) == Some(&b']') {
            return end + 1;
        }
    }
    1
}

#[cfg(test)]
mod tests {
    fn respelled(json: &str) -> String {
        let mut out = Vec::new();
        super::write(json.as_bytes(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn what_is_inside_a_string_stays() {
        let json = r#"{"said":"{[1]\":é\\","rows":[[-1,"2"],[]],"none":null}"#;
        let value = r#"{hashTable{"said"=> "{[1]\":é\\","rows"=> {{-1,"2"},{}},"none"=> null}}"#;
        assert_eq!(respelled(json).trim_end(), value);
    }

    #[test]
    fn the_lines_are_a_list_that_shares_its_exponents() {
        let value = "{hashTable{\"g\"=> {{1,2},(u1:={1,2})}},\nhashTable{\"g\"=> {{3},u1}}}\n";
        assert_eq!(respelled("{\"g\":[[1,2],[1,2]]}\n{\"g\":[[3],[1,2]]}\n"), value);
        assert_eq!(respelled(""), "{}\n");
    }
}
