//! McKay's formats graph6 and sparse6, in which each byte from 63 to 126 has six bits.

use wstable_core::internal::check_variable_count;

use crate::read::error::ReadError;

/// The number of vertices, and the edges.
pub(super) type Graph = (usize, Vec<[usize; 2]>);

fn number(bits: &mut impl Iterator<Item = bool>, length: u32) -> Option<usize> {
    (0..length).try_fold(0_usize, |sum, _| Some(sum.saturating_mul(2) | usize::from(bits.next()?)))
}

/// The graph on one line, or `None` if that is in neither format.
pub(super) fn decoded(line: &str) -> Result<Option<Graph>, ReadError> {
    let line = [">>graph6<<", ">>sparse6<<"].iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line);
    let (is_sparse, body) = (line.starts_with(':'), line.strip_prefix(':').unwrap_or(line).as_bytes());
    if !body.iter().all(|byte| (63..=126).contains(byte)) {
        return Ok(None);
    }
    // One tilde announces a count of three bytes, and two a count of six.
    let tildes = body.iter().take(2).take_while(|&&byte| byte == b'~').count();
    let mut bits = body[tildes..].iter().flat_map(|byte| (0..6).rev().map(move |place| (byte - 63) >> place & 1 == 1));
    let Some(count) = number(&mut bits, [6, 18, 36][tildes]) else { return Ok(None) };
    let (bytes, mut edges) = (body.len() - [1, 4, 8][tildes], Vec::new());
    if is_sparse {
        check_variable_count(count)?;
        let (length, mut current) = (count.next_power_of_two().ilog2(), 0);
        while let Some((step, other)) = bits.next().zip(number(&mut bits, length)) {
            current += usize::from(step);
            if current >= count {
                break;
            }
            edges.extend((other <= current).then_some([other, current]));
            current = current.max(other);
        }
        // What is left must be padding.
        return Ok((bits.count() < 6).then_some((count, edges)));
    } else if count.saturating_mul(count.saturating_sub(1)).div_ceil(12) != bytes {
        return Ok(None);
    }
    check_variable_count(count)?;
    let pairs = (0..count).flat_map(|high| (0..high).map(move |low| [low, high]));
    edges.extend(pairs.filter(|_| bits.next() == Some(true)));
    Ok((!bits.any(|bit| bit)).then_some((count, edges)))
}
