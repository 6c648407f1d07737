//! The files as the checker asks for them, and the order in which it is given them.

use std::sync::Arc;

use rondo_diagnostics::{Categories, FileId, Wanted};
use rondo_elaborate::{Options, Probed, Program, Source, check_group, check_implementation};
use rondo_names::{Name, Names, UnitId};
use rondo_normalize::Cx;
use rondo_types::Frozen;

use crate::{File, Settings};

pub(crate) type Prober<'a> = dyn Fn(&mut Cx<'_>, Probed) + Sync + 'a;

pub(crate) struct Units<'a> {
    pub(crate) names: &'a Arc<Names>,
    pub(crate) settings: Settings,
    /// The name of each unit, by its number.
    pub(crate) units: &'a [Name],
    /// Those of the units that have been checked so far.
    pub(crate) interfaces: Vec<Arc<Frozen>>,
    pub(crate) is_cycle: bool,
    pub(crate) prober: &'a Prober<'a>,
}

/// Gives each file its side tables and diagnostics. Returns the module type of each unit, and
/// whether the units form a cycle.
pub(crate) fn check(
    names: &Arc<Names>,
    settings: Settings,
    units: &[Name],
    files: &mut [File],
    prober: &Prober<'_>,
) -> (Vec<Arc<Frozen>>, bool) {
    let is_cycle = files.iter().any(|file| {
        file.hir.mentions.iter().any(|it| units[file.unit.0 as usize..].contains(&it.name))
    });
    let mut program = Units { names, settings, units, interfaces: Vec::new(), is_cycle, prober };

    let sources = files.iter().map(|file| Source {
        unit: file.unit,
        file: file.id,
        hir: &file.hir,
        is_interface: file.is_interface,
        earlier: &file.diagnostics,
    });
    let is_sealed = |source: &Source<'_>| {
        !source.is_interface && files.iter().any(|it| it.unit == source.unit && it.is_interface)
    };
    let (sealed, mut signatures): (Vec<_>, Vec<_>) = sources.partition(is_sealed);
    signatures.sort_by_key(|source| source.unit.0);

    let mut results = Vec::new();
    for group in signatures.chunks(if is_cycle { signatures.len() } else { 1 }) {
        let checked = check_group(&program, group, is_cycle);
        program.interfaces.extend(group.iter().map(|_| checked.interface.clone()));
        results.extend(group.iter().map(|source| source.file).zip(checked.files));
    }
    for source in sealed {
        let checked = check_implementation(&program, source);
        results.extend([source.file].into_iter().zip(checked.files));
    }
    for (id, checked) in results {
        let file = &mut files[id.0 as usize];
        file.typed = checked.typed;
        file.diagnostics.extend(checked.diagnostics);
    }
    (program.interfaces, is_cycle)
}

impl Program for Units<'_> {
    fn names(&self) -> &Arc<Names> {
        self.names
    }

    fn options(&self) -> Options {
        self.settings.options
    }

    fn may_run(&self) -> bool {
        !self.settings.only_checks
    }

    fn wanted(&self, _source: &Source<'_>) -> (Wanted, Categories) {
        if self.settings.warns { (Wanted::ALL, Categories::all()) } else { Default::default() }
    }

    fn find(&self, _from: FileId, name: Name) -> Option<UnitId> {
        self.units.iter().position(|&unit| unit == name).map(|unit| UnitId(unit as u32))
    }

    fn prelude(&self, _from: FileId) -> Option<UnitId> {
        None
    }

    fn format_basics(&self) -> Option<UnitId> {
        None
    }

    fn interface(&self, unit: UnitId) -> Option<Arc<Frozen>> {
        self.interfaces.get(unit.0 as usize).cloned()
    }

    fn unit_name(&self, unit: UnitId) -> Name {
        self.units[unit.0 as usize]
    }

    fn share_cycle(&self, _first: UnitId, _second: UnitId) -> bool {
        self.is_cycle
    }

    fn probe(&self, cx: &mut Cx<'_>, probed: Probed) {
        (self.prober)(cx, probed);
    }
}
