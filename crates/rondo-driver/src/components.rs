//! The strongly connected components of a graph of units, by Tarjan's algorithm.

use rondo_names::UnitId;
use rustc_hash::FxHashMap;

/// A unit, or a set of units each of which leads to every other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Component {
    pub(crate) members: Vec<UnitId>,
    /// False for a single unit that does not lead to itself.
    pub(crate) is_cyclic: bool,
    /// The positions of the earlier components that the members lead to, each once.
    pub(crate) needs: Vec<usize>,
}

/// The components that `roots` reach, each after those it leads to, and otherwise in the order of
/// the roots and the edges. Takes linear time and no recursion.
pub(crate) fn components(
    roots: impl IntoIterator<Item = UnitId>,
    mut edges: impl FnMut(UnitId) -> Vec<UnitId>,
) -> Vec<Component> {
    let mut search = Search::default();
    for root in roots {
        if !search.numbers.contains_key(&root) {
            search.explore(root, &mut edges);
        }
    }
    search.found
}

#[derive(Default)]
struct Search {
    /// The position of each unit in `nodes`, which is the order of discovery.
    numbers: FxHashMap<UnitId, usize>,
    nodes: Vec<Node>,
    /// The nodes that have no component yet.
    pending: Vec<usize>,
    found: Vec<Component>,
}

struct Node {
    unit: UnitId,
    edges: Vec<UnitId>,
    followed: usize,
    /// The earliest pending node that this one is known to reach.
    lowest: usize,
    component: Option<usize>,
}

impl Search {
    fn explore(&mut self, root: UnitId, edges: &mut impl FnMut(UnitId) -> Vec<UnitId>) {
        let mut path = vec![self.enter(root, edges(root))];
        while let Some(&current) = path.last() {
            let node = &self.nodes[current];
            let Some(&target) = node.edges.get(node.followed) else {
                if node.lowest == current {
                    self.close(current);
                }
                path.pop();
                continue;
            };
            let Some(&target) = self.numbers.get(&target) else {
                path.push(self.enter(target, edges(target)));
                continue;
            };
            if self.nodes[target].component.is_none() {
                self.nodes[current].lowest = node.lowest.min(self.nodes[target].lowest);
            }
            self.nodes[current].followed += 1;
        }
    }

    fn enter(&mut self, unit: UnitId, edges: Vec<UnitId>) -> usize {
        let number = self.nodes.len();
        self.nodes.push(Node { unit, edges, followed: 0, lowest: number, component: None });
        self.numbers.insert(unit, number);
        self.pending.push(number);
        number
    }

    fn close(&mut self, first: usize) {
        let position = self.found.len();
        let members = self.pending.split_off(self.pending.partition_point(|&node| node < first));
        members.iter().for_each(|&node| self.nodes[node].component = Some(position));
        let targets = members.iter().flat_map(|&node| &self.nodes[node].edges);
        let mut needs: Vec<usize> =
            targets.filter_map(|target| self.nodes[self.numbers[target]].component).collect();
        needs.sort_unstable();
        needs.dedup();
        let is_cyclic = needs.pop_if(|last| *last == position).is_some();
        let members = members.iter().map(|&node| self.nodes[node].unit).collect();
        self.found.push(Component { members, is_cyclic, needs });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(graph: &[&[u32]]) -> Vec<(Vec<u32>, bool, Vec<usize>)> {
        let edges = |unit: UnitId| graph[unit.0 as usize].iter().copied().map(UnitId).collect();
        let summarise = |it: Component| {
            (it.members.iter().map(|unit| unit.0).collect(), it.is_cyclic, it.needs)
        };
        components([UnitId(0)], edges).into_iter().map(summarise).collect()
    }

    #[test]
    fn components_come_after_those_they_need() {
        assert_eq!(
            summary(&[&[1, 4], &[2], &[3, 1], &[], &[4, 2], &[0]]),
            [
                (vec![3], false, vec![]),
                (vec![1, 2], true, vec![0]),
                (vec![4], true, vec![1]),
                (vec![0], false, vec![1, 2]),
            ]
        );
    }

    #[test]
    fn a_long_ring_is_one_component() {
        let found = components([UnitId(0)], |unit| vec![UnitId((unit.0 + 1) % 200_000)]);
        assert_eq!((found.len(), found[0].members.len()), (1, 200_000));
    }
}
