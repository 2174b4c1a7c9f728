//! The multidegrees of a free resolution, by iterated mapping cones: the Mayer-Vietoris tree of Sáenz-de-Cabezón.
//!
//! With generators `m_1 < ... < m_r` in the lex order, a resolution of an ideal has each `m_k`, and one homological degree later
//! all of a resolution of the *overlap* `(m_1, ..., m_(k-1)) ∩ (m_k)`.
//!
//! Take the first variable in which the generators differ. None before `m_k` has more of it, so all that `m_k` brings
//! has the exponent of `m_k`. That cuts the resolution into *slices* with no multidegree in common, which are small
//! enough for the cache and are shared among the cores.

use std::ops::Range;

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, Packing, cost, insert_minimal};

/// Ideals whose resolutions, each moved along by some homological degrees, add up to a slice.
pub(super) struct Slice<B> {
    /// The minimal generators of one ideal after another, each in ascending order.
    generators: Vec<B>,
    ideals: Vec<Ideal>,
}

/// The basis elements that are listed: those up to a homological degree, and within some rows.
pub(super) struct Bounds<'a, F> {
    pub packing: &'a Packing,
    pub length: usize,
    /// The test of the rows, and its steps, which are 0 if all rows are wanted.
    pub is_listed: F,
    pub steps: usize,
}

impl<F> Bounds<'_, F> {
    /// Sets `minimal` to those generators of the overlap that are listed in homological degree `i`.
    #[inline]
    fn overlap<B: Bits>(
        &self,
        (earlier, last): (&[B], &B),
        i: usize,
        minimal: &mut Vec<B>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error>
    where
        F: Fn(&B, usize) -> bool,
    {
        overlap(if i > self.length { &[] } else { earlier }, last, self.packing, minimal, meter)?;
        if self.steps > 0 {
            meter.charge_each(minimal.len(), self.steps)?;
            minimal.retain(|u| (self.is_listed)(u, i));
        }
        Ok(())
    }
}

struct Ideal {
    generators: Range<usize>,
    /// The homological degree that its generators are in.
    i: usize,
}

/// The generators of one ideal of a slice that have the same exponent of the next variable.
pub(super) struct Piece {
    pub exponent: u32,
    ideal: usize,
    generators: Range<usize>,
}

impl<B: Bits> Slice<B> {
    /// The whole resolution of `S/I` after `S` itself, from the minimal generators of `I` in ascending order.
    pub(super) fn whole(generators: Vec<B>) -> Self {
        Self { ideals: vec![Ideal { generators: 0..generators.len(), i: 1 }], generators }
    }

    fn push(&mut self, generators: &[B], i: usize) {
        let start = self.generators.len();
        self.generators.extend_from_slice(generators);
        self.ideals.push(Ideal { generators: start..self.generators.len(), i });
    }

    /// A guess at the number of multidegrees. It errs high, because `r` generators can bring as many as `2^r`.
    pub(super) fn likely_size(&self) -> usize {
        let size = |len: usize| (len * len) << (len / 2);
        self.ideals.iter().map(|ideal| size(ideal.generators.len().min(32))).fold(0, usize::saturating_add)
    }

    /// The pieces by rising exponent of `variable`. All generators must agree in the variables before it.
    pub(super) fn pieces(
        &self,
        packing: &Packing,
        variable: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Piece>, Error> {
        let exponent = packing.exponent_of::<B>(variable);
        meter.hold(self.generators.len(), size_of::<Piece>())?;
        let mut pieces = Vec::new();
        for (index, ideal) in self.ideals.iter().enumerate() {
            let mut start = ideal.generators.start;
            for run in self.generators[ideal.generators.clone()].chunk_by(|u, v| exponent(u) == exponent(v)) {
                meter.charge(cost::HASH + run.len())?;
                pieces.push(Piece { exponent: exponent(&run[0]), ideal: index, generators: start..start + run.len() });
                start += run.len();
            }
        }
        pieces.sort_by_key(|piece| piece.exponent);
        Ok(pieces)
    }

    /// The slice of what these pieces bring.
    pub(super) fn narrowed(
        &self,
        pieces: &[Piece],
        bounds: &Bounds<'_, impl Fn(&B, usize) -> bool>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut slice = Self { generators: Vec::new(), ideals: Vec::new() };
        let mut minimal = Vec::new();
        for piece in pieces {
            let Ideal { generators: Range { start, .. }, i } = self.ideals[piece.ideal];
            if piece.generators.start == start {
                slice.push(&self.generators[piece.generators.clone()], i);
                continue;
            }
            for k in piece.generators.clone() {
                let last = &self.generators[k];
                bounds.overlap((&self.generators[start..k], last), i + 1, &mut minimal, meter)?;
                slice.push(std::slice::from_ref(last), i);
                slice.push(&minimal, i + 1);
                meter.hold(slice.generators.len(), last.bytes() + size_of::<Ideal>())?;
            }
        }
        Ok(slice)
    }

    /// Calls `visit` with the multidegree and homological degree of each basis element.
    pub(super) fn for_each(
        &self,
        bounds: &Bounds<'_, impl Fn(&B, usize) -> bool>,
        meter: &mut Meter<'_>,
        mut visit: impl FnMut(B, usize, &mut Meter<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        // The generators that wait in each of the nested overlaps, and where those of each overlap start.
        let (mut waiting, mut starts, mut minimal) = (Vec::new(), Vec::new(), Vec::new());
        for ideal in &self.ideals {
            waiting.extend_from_slice(&self.generators[ideal.generators.clone()]);
            starts.extend((!waiting.is_empty()).then_some(0));
            while let (Some(last), Some(&start)) = (waiting.pop(), starts.last()) {
                let i = ideal.i + starts.len() - 1;
                match &waiting[start..] {
                    [] => drop(starts.pop()),
                    [only] if bounds.steps == 0 && i < bounds.length => {
                        visit(bounds.packing.lcm(only, &last), i + 1, meter)?;
                    }
                    earlier => {
                        bounds.overlap((earlier, &last), i + 1, &mut minimal, meter)?;
                        starts.extend((!minimal.is_empty()).then_some(waiting.len()));
                        waiting.append(&mut minimal);
                        meter.hold(waiting.len(), last.bytes())?;
                    }
                }
                visit(last, i, meter)?;
            }
        }
        Ok(())
    }
}

/// Sets `minimal` to the minimal generators of `(earlier) ∩ (last)`, in ascending order.
#[inline]
fn overlap<B: Bits>(
    earlier: &[B],
    last: &B,
    packing: &Packing,
    minimal: &mut Vec<B>,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    minimal.clear();
    meter.charge_each(cost::INDEX + earlier.len(), last.steps())?;
    // A multiple of `last` by a power of one variable divides all that reach its exponent, so one test drops most.
    let mut limits = packing.no_limits(last);
    // The nearest generators tend to give the smallest multiples.
    for u in earlier.iter().rev() {
        if !packing.reaching(u, &limits).is_empty() {
            continue;
        }
        let raised = packing.exceeding(u, last);
        if raised.has_at_most_one() {
            packing.limit(&mut limits, &raised, u);
        }
        insert_minimal(minimal, packing.lcm(u, last), |u, v| packing.divides(u, v));
        meter.charge_each(cost::TEST + minimal.len(), last.steps())?;
    }
    minimal.sort_unstable();
    Ok(())
}
