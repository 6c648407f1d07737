//! The dependencies between a program's files, and between the members of each `module rec`.

mod draw;

use rondo_lower::Units;
use rondo_names::UnitId;
use rondo_plan::{File, Group, ModuleRec, module_recs};
use rondo_resolve::hir::ModuleDefinition;
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Check;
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
    /// No value is used, so it has no say in the order of initialisation.
    UsesTypes,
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
            graph.add_recursive_groups(check, file.source(), nodes[&unit]);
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
            let file = |&unit| Some(lowered.implementation(unit)?.source());
            let files: Vec<_> = group.members.iter().filter_map(file).collect();
            let turns = Group::of_files(files.iter().copied()).order().turns;
            group.members = turns.into_iter().map(|at| files[at].unit).collect();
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

        groups.retain_mut(|group| {
            group.members.retain(|&unit| !workspace.is_made_up(unit));
            !group.members.is_empty()
        });

        let mut turns = 1..;
        for group in &groups {
            let label = |&unit: &UnitId| {
                let file = check.program_implementation(unit).filter(|_| running.contains(&unit));
                let path = workspace[file.unwrap_or(workspace.signature_file(unit))].path.display();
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
        let values: FxHashSet<UnitId> = check.value_uses(unit).into_iter().collect();
        let kind = |used| if values.contains(&used) { Edge::Uses } else { Edge::UsesTypes };
        let mut seen = FxHashSet::default();
        let used = [FileKind::Implementation, FileKind::Interface].map(|it| uses(check, unit, it));
        let used = used.into_iter().flatten().filter(|&it| seen.insert(it));
        self.edges.extend(used.filter_map(|it| Some((nodes[&unit], *nodes.get(&it)?, kind(it)))));
    }

    fn add_recursive_groups(&mut self, check: &Check<'_>, file: File<'_>, file_node: usize) {
        let (parsed, names, hir) =
            (check.workspace.parsed(file.id), &check.workspace.names, file.hir);
        for ModuleRec { item, members, mentions } in module_recs(file) {
            let name = |it: &ModuleDefinition| names.text(hir.bindings[it.binding].name).to_owned();
            let mut labels: Vec<String> = members.iter().map(name).collect();
            for (member, turn) in Group::of_modules(file, item).order().turns.into_iter().zip(1..) {
                labels[member].insert_str(0, &format!("{turn}. "));
            }
            let place = parsed.text.position(hir.items.range(item).start);
            let title = format!("module rec at {}:{}", place.file, place.line);
            let first = self.add_cluster(Some(title), labels);
            self.edges.push((file_node, first, Edge::Defines));
            let uses = mentions.into_iter();
            self.edges.extend(uses.map(|(user, used)| (first + user, first + used, Edge::Uses)));
        }
    }
}

/// The units outside the library that one of a unit's files uses.
fn uses(check: &Check<'_>, unit: UnitId, kind: FileKind) -> Vec<UnitId> {
    let uses = check.workspace.file_of(unit, kind).map_or(&[][..], |file| check.uses(file));
    uses.iter().copied().filter(|&unit| !check.workspace.is_library(unit)).collect()
}
