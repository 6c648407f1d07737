//! The signatures of checked units, as OCaml is to read them.

use rondo_diagnostics::{FileId, Span};
use rondo_names::{Name, UnitId};
use rondo_normalize::{canonical, locate};
use rondo_print::{Anchored, Bunches, Described, ForOcaml, TooLarge};
use rondo_types::{Key, Path, PathKind, Root, within_work_limit};

use crate::Program;
use crate::checker::Checker;

/// Prints the signatures of a group of units, each after those that it mentions.
pub struct Interfaces<'p> {
    checker: Checker<'p>,
    printer: ForOcaml,
    place: Place,
}

/// What module names mean where the text is to stand.
struct Place {
    file: FileId,
    visible: Vec<Path>,
    siblings: Vec<UnitId>,
}

/// The signature of one unit. See [`Described`].
pub struct Interface {
    pub text: Anchored,
    pub values: Option<Anchored>,
    pub mentions: Vec<UnitId>,
    pub aliases: Vec<(String, String)>,
    /// The name of each component of which OCaml is told less, and its place if that is known.
    pub weakened: Vec<(Name, Option<Span>)>,
    pub nameless: Vec<([Name; 2], UnitId)>,
}

impl<'p> Interfaces<'p> {
    /// The text is to stand in `file`. There, each of `opens` is a path that the compiler's flags
    /// open, and the names of the `siblings` hide what those bring.
    pub fn new(
        program: &'p dyn Program,
        file: FileId,
        opens: &[Vec<Name>],
        siblings: &[UnitId],
    ) -> Self {
        let mut checker = Checker::new(program, &[]);
        let mut visible =
            Vec::from_iter(program.prelude(file).map(|it| checker.store.root(Root::Unit(it))));
        for names in opens {
            let opened = checker.opened_by_flag(file, names, &visible);
            visible.extend(opened);
        }
        let printer = ForOcaml::new(&mut checker, visible.clone(), siblings);
        Interfaces { checker, printer, place: Place { file, visible, siblings: siblings.to_vec() } }
    }

    /// The signatures of some units, which are one `module rec` if `is_recursive`. See
    /// [`ForOcaml::describe`].
    pub fn of(
        &mut self,
        units: &[UnitId],
        is_recursive: bool,
        bunches: Bunches<'_>,
    ) -> Result<Vec<Interface>, TooLarge> {
        let Interfaces { checker, printer, place: site } = self;
        let interface = |checker: &mut Checker<'_>, described: Described| {
            let Described { text, values, mentions, aliases, weakened, nameless } = described;
            let place = |(module, key): (Path, Key)| {
                (key.name, locate(checker, module, key).found().and_then(|it| it.span))
            };
            Interface {
                text,
                values,
                mentions,
                aliases,
                nameless,
                weakened: weakened.into_iter().map(place).collect(),
            }
        };
        // What takes the place of a unit without a name may mention another.
        let work = || loop {
            let described = printer.describe(checker, units, is_recursive, bunches)?;
            let mut mentions: Vec<UnitId> =
                described.iter().flat_map(|it| it.mentions.clone()).collect();
            mentions.retain(|&unit| {
                !site.can_name(checker, unit)
                    && printer.rename(unit, site.member_name(checker, unit))
            });
            if mentions.is_empty() {
                return Ok(described.into_iter().map(|it| interface(checker, it)).collect());
            }
        };
        within_work_limit(work).unwrap_or(Err(TooLarge))
    }

    /// A unit that printed code must name, and whose name means another module there: the standard
    /// library, or one that the flags open.
    pub fn hidden_unit(&mut self) -> Option<Name> {
        let Interfaces { checker, place, .. } = self;
        let roots: Vec<Path> = place.visible.iter().map(|&it| checker.store.root_of(it)).collect();
        roots.into_iter().find_map(|root| match checker.store.path_kind(root) {
            PathKind::Root(Root::Unit(unit)) if !place.can_name(checker, unit) => {
                Some(checker.program.unit_name(unit))
            }
            _ => None,
        })
    }
}

impl Place {
    fn can_name(&self, checker: &mut Checker<'_>, unit: UnitId) -> bool {
        let (program, root) = (checker.program, checker.store.root(Root::Unit(unit)));
        let text = program.names().text(program.unit_name(unit));
        let names: Vec<Name> = text.split('.').map(|it| program.names().intern(it)).collect();
        if self.siblings.contains(&unit) {
            return true;
        } else if self.siblings.iter().any(|&it| program.unit_name(it) == names[0]) {
            return false;
        }
        let meant = checker.opened_by_flag(self.file, &names, &self.visible);
        meant.is_some_and(|it| canonical(checker, it) == canonical(checker, root))
    }

    /// The name that dune gives a member of a wrapped library, whose main module may leave it out.
    /// It leads nowhere if the member is private, or the library is required only indirectly.
    fn member_name(&self, checker: &Checker<'_>, unit: UnitId) -> Option<String> {
        let names = checker.program.names();
        let (wrapper, member) = names.text(checker.program.unit_name(unit)).split_once('.')?;
        let name = format!("{wrapper}__{}", member.replace('.', "__"));
        (checker.program.find(self.file, names.intern(&name)) == Some(unit)).then_some(name)
    }
}

impl Checker<'_> {
    fn opened_by_flag(&mut self, file: FileId, names: &[Name], visible: &[Path]) -> Option<Path> {
        let (&first, rest) = names.split_first()?;
        let holder = visible.iter().rfind(|&&it| locate(self, it, Key::module(first)).is_found());
        let start = match holder {
            Some(&holder) => self.store.dot(holder, Key::module(first)),
            None => self.store.root(Root::Unit(self.program.find(file, first)?)),
        };
        Some(rest.iter().fold(start, |at, &name| self.store.dot(at, Key::module(name))))
    }
}
