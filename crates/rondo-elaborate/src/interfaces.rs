//! The signatures of checked units, as OCaml is to read them.

use rondo_diagnostics::{FileId, Span};
use rondo_names::{Name, UnitId};
use rondo_normalize::locate;
use rondo_print::{Anchored, Described, ForOcaml, TooLarge};
use rondo_types::{Key, Path, Root, within_work_limit};

use crate::Program;
use crate::checker::Checker;

/// Prints the signatures of a group of units, each after those that it mentions.
pub struct Interfaces<'p> {
    checker: Checker<'p>,
    printer: ForOcaml,
}

/// The signature of one unit. See [`Described`].
pub struct Interface {
    pub text: Anchored,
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
        let printer = ForOcaml::new(&mut checker, visible, siblings);
        Interfaces { checker, printer }
    }

    /// The signatures of some units, which are one `module rec` if `is_recursive`. See
    /// [`ForOcaml::describe`].
    pub fn of(
        &mut self,
        units: &[UnitId],
        is_recursive: bool,
        bunches: &[String],
    ) -> Result<Vec<Interface>, TooLarge> {
        let Interfaces { checker, printer } = self;
        let interface = |checker: &mut Checker<'_>, described: Described| {
            let Described { text, mentions, aliases, weakened, nameless } = described;
            let place = |(module, key): (Path, Key)| {
                (key.name, locate(checker, module, key).found().and_then(|it| it.span))
            };
            Interface {
                text,
                mentions,
                aliases,
                nameless,
                weakened: weakened.into_iter().map(place).collect(),
            }
        };
        let work = || {
            let described = printer.describe(checker, units, is_recursive, bunches)?;
            Ok(described.into_iter().map(|it| interface(checker, it)).collect())
        };
        within_work_limit(work).unwrap_or(Err(TooLarge))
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
