//! The vertices of a family of sets that are worth splitting at.

use wstable_core::internal::Bits;

/// The vertices that are sets by themselves. Each only moves the Betti numbers of the other sets along by 1.
#[inline]
pub(super) fn lone_vertices<B: Bits>(sets: impl Iterator<Item = B>, vertices: &B) -> B {
    sets.fold(vertices.cleared(), |lone, set| {
        let mask = u64::from(set.has_at_most_one()).wrapping_neg();
        lone.combine(&set, |lone, set| lone | set & mask)
    })
}

/// A vertex that lies in the fewest of the sets, or in many if all do. `None` if there are no vertices.
#[inline]
pub(super) fn rarest_vertex<B: Bits>(sets: &[B], vertices: &B) -> Option<B> {
    // Entry `k` holds the vertices that were seen more than `k` times.
    let mut seen: [B; 6] = std::array::from_fn(|_| vertices.cleared());
    for set in sets {
        for k in (1..seen.len()).rev() {
            seen[k] = seen[k].union(&seen[k - 1].intersection(set));
        }
        seen[0] = seen[0].union(set);
    }
    seen.iter().find_map(|frequent| vertices.minus(frequent).first()).or_else(|| vertices.first())
}
