//! The walk with like nodes merged, so that they are counted and not visited.
//!
//! What lies under a node depends only on its level, its weighted degree, and the minimal rows, on the remaining
//! entries, among those that it has kept up with. That set of rows is its *class*. Within a class, the children of
//! all nodes come from one running sum with stride `w_k`. Only degrees that occur are stored, in order, so dense and
//! huge weights cost the same for the same number of states.

use hashbrown::HashMap;
use num_bigint::BigUint;
use wstable_core::internal::{Meter, cost, foresee, hold, spend};
use wstable_core::{Budget, Degree, Error, Exponent};

use super::bounds::{Bounds, power_to_reach};
use super::nodes::Nodes;
use crate::binomial::words;

pub(crate) const TASK: &str = "counting the generators by degree";

/// A state is stored at two levels and while it is sorted.
const STATE_BYTES: usize = 3 * size_of::<State>();

/// `count` nodes of the walk that agree in all that a grading sees. See [`Node`](super::nodes::Node).
#[derive(Clone, Copy, Debug)]
pub struct MergedNode<'a> {
    /// The position of the variable that comes next.
    pub level: usize,
    /// The degree of the prefixes in the grading.
    pub degree: Degree,
    /// The least power of the next variable that a generator begins with.
    pub low: Degree,
    /// The power of the next variable that ends a generator.
    pub top: Degree,
    /// How many nodes these are.
    pub count: &'a BigUint,
}

/// Reports all `nodes`, in groups where like ones come close together.
pub(crate) fn merge_listed(
    mut nodes: Nodes<'_>,
    grading: &[u64],
    meter: &mut Meter<'_>,
    mut visit: impl FnMut(MergedNode<'_>),
) -> Result<(), Error> {
    /// The level, degree, `low` and `top`.
    type Key = (usize, Degree, Exponent, Exponent);
    const SLOTS: usize = 251;
    let mut report = |((level, degree, low, top), count): (Key, u64)| {
        if count > 0 {
            visit(MergedNode { level, degree, low: low.into(), top: top.into(), count: &count.into() });
        }
    };
    // A node waits in the slot of its level and top until another kind comes there.
    let mut waiting: [(Key, u64); SLOTS] = [((0, 0, 0, 0), 0); SLOTS];
    while let Some(node) = nodes.advance_metered(meter)? {
        meter.charge(cost::READ_MONOMIAL.of(node.prefix.len()))?;
        let term = |(&e, &g): (&Exponent, &u64)| Degree::from(e) * Degree::from(g);
        let key = (node.prefix.len(), node.prefix.iter().zip(grading).map(term).sum(), node.low, node.top);
        let slot = &mut waiting[(key.0 * 17 + node.top as usize % SLOTS) % SLOTS];
        if slot.0 == key {
            slot.1 += 1;
        } else {
            report(std::mem::replace(slot, (key, 1)));
        }
    }
    waiting.into_iter().for_each(report);
    Ok(())
}

/// `count` prefixes with one weighted degree and one degree in the grading.
#[derive(Clone)]
struct State {
    degrees: (Degree, Degree),
    count: BigUint,
}

/// The positions of the rows of a class, ascending.
type Class = Vec<usize>;

/// Reports every node of an ideal that is neither zero nor the unit ideal, on as many levels as `grading` has entries.
pub(crate) fn merge(
    bounds: &Bounds,
    grading: &[u64],
    budget: &Budget,
    mut visit: impl FnMut(MergedNode<'_>),
) -> Result<(), Error> {
    let root = State { degrees: (0, 0), count: 1u8.into() };
    let mut classes: Vec<(Class, Vec<State>)> = vec![((0..bounds.len()).collect(), vec![root])];
    for (level, (&weight, &grade)) in bounds.weights().as_slice().iter().zip(grading).enumerate() {
        let stride = (Degree::from(weight), Degree::from(grade));
        let mut next = Level { bounds, budget, level, classes: HashMap::new(), bytes: 0 };
        for (mut class, mut states) in classes {
            let goal = bounds.degree(class[0]);
            class.sort_by_key(|&row| bounds.row(row)[level]);
            let floor = bounds.row(class[0])[level];
            states.retain_mut(|State { degrees: (reached, degree), count }| {
                let low = power_to_reach(floor, *reached, weight);
                let top = power_to_reach(goal, *reached, weight);
                visit(MergedNode { level, degree: *degree, low, top, count });
                *reached += low * stride.0;
                *degree += low * stride.1;
                low < top
            });
            if level + 1 == grading.len() {
                continue;
            }
            states.sort_by_key(|state| state.degrees);
            let children = next.running_sums(states, stride, goal)?;
            // Each child has a child of its own on every level, for as long as the bound that it has met stays.
            let lasting =
                bounds.row(class[0])[level + 1..grading.len() - 1].iter().take_while(|&&b| b == floor).count();
            let size = children.get(children.len() / 2).map_or(0, |child| words(child.count.bits()));
            foresee(
                budget,
                children.len() as u128 * lasting as u128,
                cost::ALLOCATE + cost::BIG_WORD / 2 * size,
                TASK,
            )?;
            next.distribute(&class, children)?;
        }
        // The order of a hash table changes from run to run, and with it would the point where a budget runs out.
        classes = next.classes.into_iter().collect();
        classes.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    }
    Ok(())
}

/// The children of the nodes at `level`, as they are gathered into classes.
struct Level<'a> {
    bounds: &'a Bounds,
    budget: &'a Budget,
    level: usize,
    classes: HashMap<Class, Vec<State>>,
    bytes: usize,
}

impl Level<'_> {
    /// All sums `start + e * stride` below the weighted degree `goal`, in order, with their counts.
    ///
    /// The result is `starts` merged with a shifted copy of itself, so it is read back as it is written.
    fn running_sums(
        &mut self,
        starts: Vec<State>,
        stride: (Degree, Degree),
        goal: Degree,
    ) -> Result<Vec<State>, Error> {
        let Some(first) = starts.first() else { return Ok(starts) };
        let at_least = hold(self.budget, (goal - first.degrees.0) / stride.0, STATE_BYTES, TASK)?;
        let mut sums: Vec<State> = Vec::with_capacity(at_least.max(starts.len()));
        let mut starts = starts.into_iter().peekable();
        let mut behind = 0;
        loop {
            let shifted = sums.get(behind).map(|s| (s.degrees.0 + stride.0, s.degrees.1 + stride.1));
            let shifted = shifted.filter(|degrees| degrees.0 < goal);
            let is_next = |start: &State| shifted.is_none_or(|degrees| start.degrees <= degrees);
            let mut state = match (starts.next_if(is_next), shifted) {
                (Some(start), _) => start,
                (None, Some(degrees)) => State { degrees, count: BigUint::ZERO },
                (None, None) => return Ok(sums),
            };
            while let Some(same) = starts.next_if(|start| start.degrees == state.degrees) {
                state.count += same.count;
            }
            if shifted == Some(state.degrees) {
                state.count += &sums[behind].count;
                behind += 1;
            }
            let size = words(state.count.bits());
            self.bytes += STATE_BYTES + cost::WORD_BYTES * size;
            hold(self.budget, self.bytes, 1, TASK)?;
            spend(self.budget, 1, cost::ALLOCATE + cost::BIG_WORD * size, TASK)?;
            sums.push(state);
        }
    }

    /// Files each child under the rows that it keeps up with. `rows` ascend in their entry at this level.
    fn distribute(&mut self, rows: &[usize], children: Vec<State>) -> Result<(), Error> {
        let (bounds, level) = (self.bounds, self.level);
        let rest = |row: usize| &bounds.row(row)[level + 1..];
        let is_below = |a: usize, b: usize| rest(a).iter().zip(rest(b)).all(|(a, b)| a <= b);
        let mut children = children.into_iter().peekable();
        let mut class = Class::new();
        for (position, &row) in rows.iter().enumerate() {
            if children.peek().is_none() {
                break;
            }
            spend(self.budget, class.len() + 1, cost::INDEX + rest(row).len() / 2, TASK)?;
            if !class.iter().any(|&kept| is_below(kept, row)) {
                class.retain(|&kept| !is_below(row, kept));
                class.insert(class.partition_point(|&kept| kept < row), row);
            }
            let until = rows.get(position + 1).map_or(Degree::MAX, |&next| bounds.row(next)[level]);
            if children.peek().is_some_and(|child| child.degrees.0 < until) {
                self.bytes += size_of_val(&class[..]);
                let run = std::iter::from_fn(|| children.next_if(|child| child.degrees.0 < until));
                self.classes.entry_ref(&class).or_default().extend(run);
            }
        }
        Ok(())
    }
}
