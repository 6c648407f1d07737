//! The dependencies between a program's files, and between the members of each `module rec`.

mod draw;

use rondo_lower::{Unit, Units, file_order, member_order};
use rondo_names::{Namespace, UnitId};
use rondo_resolve::hir::{BindingId, Hir, Item, ModuleDefinition, Scope};
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Check;
use crate::editor::source_range;
use crate::executable::CheckedUnits;

/// The language in which a graph is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// For Graphviz.
    Dot,
    Mermaid,
}

/// Nodes are numbered in the order in which the clusters list them.
#[derive(Default)]
struct Graph {
    clusters: Vec<Cluster>,
    edges: Vec<(usize, usize, Edge)>,
    node_count: usize,
}

struct Cluster {
    /// Only a cluster with a title is boxed.
    title: Option<String>,
    first_node: usize,
    labels: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Uses,
    /// Only the interface has the use, so it has no say in the order of initialisation.
    InterfaceUses,
    /// From a file to the first member of one of its groups.
    Defines,
}

/// Draws a program that has been checked without errors, in order to run.
pub(crate) fn render(check: &Check<'_>, notation: Notation) -> String {
    let (mut graph, lowered) = (Graph::default(), CheckedUnits::new(check, check.roots[0]));
    let (units, nodes) = graph.add_files(check, &lowered);
    for &unit in &units {
        graph.add_uses(check, unit, &nodes);
    }
    for &unit in &units {
        if let Some(file) = lowered.implementation(unit) {
            graph.add_recursive_groups(check, file, nodes[&unit]);
        }
    }
    match notation {
        Notation::Dot => draw::dot(&graph),
        Notation::Mermaid => draw::mermaid(&graph),
    }
}

impl Graph {
    fn add_cluster(&mut self, title: Option<String>, labels: Vec<String>) -> usize {
        let first_node = self.node_count;
        self.node_count += labels.len();
        self.clusters.push(Cluster { title, first_node, labels });
        first_node
    }

    /// Adds a node for each unit. Those that run come first, with their numbers.
    fn add_files(
        &mut self,
        check: &Check<'_>,
        lowered: &CheckedUnits<'_>,
    ) -> (Vec<UnitId>, FxHashMap<UnitId, usize>) {
        let workspace = check.workspace;
        let mut groups = check.initialisation_order();
        for group in groups.iter_mut().filter(|group| group.is_cyclic) {
            let with_file = |&unit| Some((unit, lowered.implementation(unit)?));
            let files: Vec<_> = group.members.iter().filter_map(with_file).collect();
            group.members = file_order(&files).into_iter().map(|at| files[at].0).collect();
        }
        let running: FxHashSet<UnitId> =
            groups.iter().flat_map(|it| &it.members).copied().collect();
        let for_types = check.groups(|unit| {
            let mut uses = uses(check, unit, FileKind::Interface);
            uses.extend(self::uses(check, unit, FileKind::Implementation));
            uses
        });
        groups.extend(for_types.into_iter().filter_map(|mut group| {
            group.members.retain(|unit| !running.contains(unit) && !workspace.is_library(*unit));
            (!group.members.is_empty()).then_some(group)
        }));

        let mut turns = 1..;
        for group in &groups {
            let label = |&unit: &UnitId| {
                let file = check.program_implementation(unit).filter(|_| running.contains(&unit));
                let path = workspace[file.unwrap_or(workspace.face(unit))].path.display();
                let turn = file.and_then(|_| turns.next());
                turn.map_or(path.to_string(), |turn| format!("{turn}. {path}"))
            };
            let labels = group.members.iter().map(label).collect();
            self.add_cluster(group.is_cyclic.then(|| "cycle of files".into()), labels);
        }
        let units: Vec<UnitId> = groups.into_iter().flat_map(|group| group.members).collect();
        let nodes = units.iter().copied().zip(0..).collect();
        (units, nodes)
    }

    fn add_uses(&mut self, check: &Check<'_>, unit: UnitId, nodes: &FxHashMap<UnitId, usize>) {
        let mut seen = FxHashSet::default();
        for (kind, edge) in
            [(FileKind::Implementation, Edge::Uses), (FileKind::Interface, Edge::InterfaceUses)]
        {
            let targets = uses(check, unit, kind).into_iter().filter(|&it| seen.insert(it));
            self.edges
                .extend(targets.filter_map(|it| Some((nodes[&unit], *nodes.get(&it)?, edge))));
        }
    }

    fn add_recursive_groups(&mut self, check: &Check<'_>, file: Unit<'_>, file_node: usize) {
        let (parsed, names) = (check.workspace.parsed(file.file), &check.workspace.names);
        let hir = &parsed.hir;
        let references = references_by_binding(hir);
        let mut groups: Vec<_> = hir.items.iter().collect();
        groups.sort_by_key(|&(item, _)| hir.items.range(item).start);
        for (item, definition) in groups {
            let Item::RecursiveModules(members) = definition else { continue };
            let name = |it: &ModuleDefinition| names.text(hir.bindings[it.binding].name).to_owned();
            let mut labels: Vec<String> = members.iter().map(name).collect();
            for (member, turn) in member_order(file, members).into_iter().zip(1..) {
                labels[member].insert_str(0, &format!("{turn}. "));
            }
            let place = parsed.text.position(hir.items.range(item).start);
            let title = format!("module rec at {}:{}", place.file, place.line);
            let first = self.add_cluster(Some(title), labels);
            self.edges.push((file_node, first, Edge::Defines));
            let uses = member_uses(hir, members, &references).into_iter();
            self.edges.extend(uses.map(|(user, used)| (first + user, first + used, Edge::Uses)));
        }
    }
}

/// The units outside the library that one of a unit's files uses.
fn uses(check: &Check<'_>, unit: UnitId, kind: FileKind) -> Vec<UnitId> {
    let uses = check.workspace.file_of(unit, kind).map_or(&[][..], |file| check.uses(file));
    uses.iter().copied().filter(|&unit| !check.workspace.is_library(unit)).collect()
}

/// The offsets at which each module binding is named.
fn references_by_binding(hir: &Hir) -> FxHashMap<BindingId, Vec<u32>> {
    let mut found = FxHashMap::<_, Vec<u32>>::default();
    for (id, reference) in hir.references.iter() {
        if let Scope::Lexical { binding: Some(binding), .. } = reference.scope
            && reference.namespace == Namespace::Module
        {
            found.entry(binding).or_default().push(hir.references.range(id).start);
        }
    }
    found
}

/// The pairs of members of which the first names the second, in its body or its signature.
fn member_uses(
    hir: &Hir,
    members: &[ModuleDefinition],
    references: &FxHashMap<BindingId, Vec<u32>>,
) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for (used, member) in members.iter().enumerate() {
        for &offset in references.get(&member.binding).into_iter().flatten() {
            let user = members.partition_point(|it| source_range(hir, it.source).end <= offset);
            pairs.extend((user < members.len()).then_some((user, used)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
