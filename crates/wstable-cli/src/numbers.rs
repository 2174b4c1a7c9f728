//! The numbers in options, read exactly: no floating point comes between `1.3e7` and 13000000.

/// A decimal such as `12`, `1.5` or `1.3e+07`, as a numerator and a denominator.
fn fraction(text: &str) -> Option<(u128, u128)> {
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits: u128 = format!("{whole}{decimals}").parse().ok()?;
    let power = power.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
    let scale = 10_u128.checked_pow(power.unsigned_abs())?;
    Some(if power < 0 { (digits, scale) } else { (digits.checked_mul(scale)?, 1) })
}

/// `5000`, `5e9` or `1.3e7`. A number that is not whole is refused, and not rounded.
pub(crate) fn parse_whole(text: &str) -> Result<u64, String> {
    let whole = fraction(text).filter(|(above, below)| above % below == 0);
    whole
        .and_then(|(above, below)| u64::try_from(above / below).ok())
        .ok_or_else(|| "write a whole number up to 1e19, like 5000 or 1.3e7".into())
}

/// `4G`, `1.5GiB`, `500MB` or a number of bytes. Each unit is 1024 of the one before, and part of a byte is dropped.
pub(crate) fn parse_bytes(text: &str) -> Result<u64, String> {
    let number = text.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '.');
    let unit = text[number.len()..].trim().to_lowercase();
    let bytes = || {
        let is_unit = |prefix: &&str| ["", "b", "ib"].iter().any(|ending| unit == format!("{prefix}{ending}"));
        let bits = 10 * ["", "k", "m", "g", "t"].iter().position(is_unit)?;
        let (above, below) = fraction(number)?;
        u64::try_from(above.checked_mul(1 << bits)? / below).ok().filter(|&bytes| bytes > 0)
    };
    bytes().ok_or_else(|| "write a positive size, like 4G or 500M".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_number_may_have_decimals_and_a_power_of_ten() {
        for text in ["13000000", "+13000000", "13e6", "1.3e7", "1.3E+07", ".13e8", "13000000.0", "130000000e-1"] {
            assert_eq!(parse_whole(text), Ok(13_000_000), "{text}");
        }
        // Neither of these is a double.
        assert_eq!(parse_whole("9.007199254740993e15"), Ok((1 << 53) + 1));
        assert_eq!(parse_whole("1.8446744073709551615e19"), Ok(u64::MAX));
    }

    #[test]
    fn what_is_no_whole_number_is_refused() {
        let huge = ["1.8446744073709551616e19", "1e39", "1e2147483647", "1.0e-2147483648"];
        for text in ["", ".", "e7", "1e", "1.5", "1.25e1", "-1", ".+5e1", "1.2.3", "1e1.5", "inf"].iter().chain(&huge) {
            assert!(parse_whole(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_size_may_have_decimals_a_power_of_ten_and_a_unit() {
        let sizes = [("1.5G", 3 << 29), ("1.5 GiB", 3 << 29), ("500MB", 500 << 20), ("1.5e9", 1_500_000_000)];
        for (text, bytes) in sizes.into_iter().chain([("1e3k", 1_024_000), ("0.1k", 102), ("7", 7)]) {
            assert_eq!(parse_bytes(text), Ok(bytes), "{text}");
        }
        for text in ["", "G", "0", "0.5", "-1G", "4X", "4é", "1e", "16777216T", "1e38T"] {
            assert!(parse_bytes(text).is_err(), "{text}");
        }
    }
}
