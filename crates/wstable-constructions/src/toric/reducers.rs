//! The leads of some relations, in a tree by their supports.

use wstable_core::internal::{Meter, cost};

/// The entries of a lead that are not 0, each after its position.
type Lead = Vec<(usize, i64)>;

#[derive(Default)]
pub(super) struct Reducers {
    /// The relations whose support ends here, by their numbers.
    members: Vec<(usize, Lead)>,
    /// Those with one more position in it.
    children: Vec<(usize, Self)>,
}

impl Reducers {
    /// Adds the positive part of `u`.
    pub(super) fn insert(&mut self, number: usize, u: &[i64]) {
        let lead = Lead::from_iter(u.iter().copied().enumerate().filter(|entry| entry.1 > 0));
        let end = lead.iter().fold(self, |node, &(position, _)| {
            let known = node.children.iter().position(|child| child.0 == position);
            let at = known.unwrap_or_else(|| {
                node.children.push((position, Self::default()));
                node.children.len() - 1
            });
            &mut node.children[at].1
        });
        end.members.push((number, lead));
    }

    /// Takes out the one with this number, which is `u`.
    pub(super) fn remove(&mut self, number: usize, u: &[i64]) {
        self.remove_from(number, &Vec::from_iter((0..u.len()).filter(|&k| u[k] > 0)));
    }

    fn remove_from(&mut self, number: usize, support: &[usize]) {
        let [first, rest @ ..] = support else { return self.members.retain(|member| member.0 != number) };
        self.children.retain_mut(|(position, child)| {
            if position == first {
                child.remove_from(number, rest);
            }
            !(child.members.is_empty() && child.children.is_empty())
        });
    }

    /// The number of one that divides the positive part of `u`, and passes `test`.
    pub(super) fn find(&self, u: &[i64], test: &impl Fn(usize) -> bool, meter: &mut Meter<'_>) -> Option<usize> {
        meter.count(cost::NODE + cost::SCAN * self.children.len() + cost::TEST * self.members.len());
        let fits = |(number, lead): &&(usize, Lead)| lead.iter().all(|&(k, entry)| entry <= u[k]) && test(*number);
        self.members.iter().find(fits).map(|member| member.0).or_else(|| {
            self.children.iter().filter(|child| u[child.0] > 0).find_map(|child| child.1.find(u, test, meter))
        })
    }
}
