//! Signatures for OCaml to read.
//!
//! What OCaml cannot state is made abstract, so the text never says more than is true. It always
//! has the layout of the module that it describes: whatever had a field keeps one.
//!
//! OCaml reads the members of a `module rec` first with nothing but the arities of their types. So
//! while a member is *pending*, no other may take a module type from it, make an alias into it,
//! repeat or extend one of its datatypes, or apply a functor to it.

use rondo_names::{Linkage, Name, Namespace, UnitId};
use rondo_normalize::{Cx, alias_in_ocaml, component, datatype, decl, expand, head};
use rondo_types::{Datatype, Entry, Item, Key, Path, PathKind, Predefined, Record, Root, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::modules::Role;
use crate::spelling::bare;
use crate::{Anchor, Anchored, Printer, Purpose, TooLarge};

/// Prints the signatures of units that are declared one after another, as modules of one signature.
pub struct ForOcaml(Printer);

/// How the units of a large `module rec` are divided.
#[derive(Clone, Copy, Default)]
pub struct Bunches<'a> {
    /// For each unit, the member of the `module rec` in which it lies. If empty, each is a member.
    pub names: &'a [String],
    /// Whether a unit may have its [values](Described::values) apart.
    pub leave_out_values: bool,
}

/// The signature of one unit.
#[derive(Default)]
pub struct Described {
    /// `sig … end`
    pub text: Anchored,
    /// The signature of its values, if `text` leaves them out. It is to follow an `include` of that.
    pub values: Option<Anchored>,
    /// The units that it names.
    pub mentions: Vec<UnitId>,
    /// The unit's own aliases that lead into a pending unit, each with the path of its target. They
    /// can be declared once the `module rec` is over.
    pub aliases: Vec<(String, String)>,
    /// The components that are made abstract or left out, each after the module that has it.
    pub weakened: Vec<(Path, Key)>,
    /// The applications to a unit that have no name: the last two names of the functor, and that unit.
    pub nameless: Vec<([Name; 2], UnitId)>,
}

#[derive(Default)]
pub(crate) struct Restrictions {
    /// The units that hide a module of the same name in the modules that are open.
    siblings: FxHashMap<Name, Path>,
    pending: Vec<Path>,
    /// Those, and all that have been pending. An application to one of them never gets a name, so
    /// that one type stands for it throughout.
    recursive: Vec<Path>,
    /// The submodules in which the pending units lie, if they do.
    bunches: FxHashMap<UnitId, String>,
    /// The pending units that a postponed alias names as a whole.
    aliased: FxHashSet<Path>,
    /// Whether a pending member's own items, too, are named through that member.
    is_roundabout: bool,
    /// The types that have been printed without cases, which no other may then repeat.
    caseless: FxHashSet<Path>,
    /// The units that their own names do not lead to, where the text is to stand, each with one that does.
    renamed: FxHashMap<UnitId, Option<String>>,
    described: Described,
}

impl ForOcaml {
    /// `visible` lists the modules that are open, innermost last. `siblings` come after those.
    pub fn new(cx: &mut Cx<'_>, visible: Vec<Path>, siblings: &[UnitId]) -> ForOcaml {
        let siblings =
            siblings.iter().map(|&it| (cx.unit_name(it), cx.root(Root::Unit(it)))).collect();
        let ocaml = Some(Restrictions { siblings, ..Restrictions::default() });
        ForOcaml(Printer { ocaml, ..Printer::for_purpose(Purpose::Signature, visible) })
    }

    /// Gives a unit another name in all later text, or none. Tells whether it had its own so far.
    pub fn rename(&mut self, unit: UnitId, name: Option<String>) -> bool {
        self.0.ocaml.as_mut().is_some_and(|it| it.renamed.insert(unit, name).is_none())
    }

    /// The signatures of some units, which are one `module rec` if `is_recursive`.
    pub fn describe(
        &mut self,
        cx: &mut Cx<'_>,
        units: &[UnitId],
        is_recursive: bool,
        bunches: Bunches<'_>,
    ) -> Result<Vec<Described>, TooLarge> {
        self.0.ocaml.iter_mut().for_each(|it| {
            it.bunches = units.iter().copied().zip(bunches.names.to_vec()).collect()
        });
        let modules: Vec<Path> = units.iter().map(|&unit| cx.root(Root::Unit(unit))).collect();
        let pending = if is_recursive { &modules[..] } else { &[] };
        self.0.while_pending(pending, |printer| {
            // The first pass finds the aliases, and the types that stand for nameless ones.
            pending
                .iter()
                .try_for_each(|&module| printer.described(cx, module, false).map(drop))?;
            let describe = |&module: &Path| {
                let is_aliased =
                    printer.ocaml.as_ref().is_some_and(|it| it.aliased.contains(&module));
                printer.described(cx, module, bunches.leave_out_values && !is_aliased)
            };
            modules.iter().map(describe).collect()
        })
    }
}

impl Printer {
    fn described(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        has_values_apart: bool,
    ) -> Result<Described, TooLarge> {
        let parts =
            has_values_apart.then(|| self.run(cx, |this, cx| this.values_apart(cx, module)));
        let (text, values) = match parts.flatten() {
            Some([text, values]) => (text, Some(values)),
            None => {
                self.take_described();
                (self.run(cx, |this, cx| this.structure(cx, module, Role::Description)), None)
            }
        };
        let mut described = self.take_described();
        described.values =
            values.map(|text| Anchored { text, anchors: described.text.anchors.clone() });
        described.text.text = text;
        if self.budget.is_exceeded { Err(TooLarge) } else { Ok(described) }
    }

    fn take_described(&mut self) -> Described {
        self.ocaml.as_mut().map(|it| std::mem::take(&mut it.described)).unwrap_or_default()
    }

    /// Prints the members of a `module rec`.
    pub(crate) fn while_pending<T>(
        &mut self,
        members: &[Path],
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Some(ocaml) = &mut self.ocaml else { return work(self) };
        let outer = ocaml.pending.len();
        ocaml.pending.extend(members);
        ocaml.recursive.extend(members);
        let result = work(self);
        self.ocaml.iter_mut().for_each(|ocaml| ocaml.pending.truncate(outer));
        result
    }

    /// Whether the way to `path` would have to pass one of `members`, as it does unless the path
    /// starts with an earlier item of that member's own signature.
    fn passes(&mut self, cx: &Cx<'_>, path: Path, members: fn(&Restrictions) -> &[Path]) -> bool {
        for step in std::iter::successors(Some(path), |&it| cx.parent(it)) {
            if self.ocaml.as_ref().is_some_and(|it| members(it).contains(&step)) {
                return true;
            }
            let is_earlier_item =
                cx.parent(step).is_some_and(|it| self.scope.frame_of(it).is_some())
                    && cx.last_key(step).is_some_and(|key| {
                        self.scope.definitions(key).last().is_some_and(|it| it.path == step)
                    });
            if is_earlier_item && (!self.is_roundabout() || cx.has_application(step)) {
                break;
            }
        }
        false
    }

    pub(crate) fn is_pending(&mut self, cx: &Cx<'_>, path: Path) -> bool {
        self.ocaml.is_some() && self.passes(cx, path, |it| &it.pending)
    }

    pub(crate) fn has_pending(&self) -> bool {
        self.ocaml.as_ref().is_some_and(|it| !it.pending.is_empty())
    }

    pub(crate) fn is_roundabout(&self) -> bool {
        self.ocaml.as_ref().is_some_and(|it| it.is_roundabout)
    }

    /// Does some work in which `B`'s own `t` is `B.t`, as it is to the other pending members.
    pub(crate) fn roundabout<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let Some(ocaml) = &mut self.ocaml else { return work(self) };
        let outer = std::mem::replace(&mut ocaml.is_roundabout, true);
        let result = work(self);
        self.ocaml.iter_mut().for_each(|ocaml| ocaml.is_roundabout = outer);
        result
    }

    pub(crate) fn note_caseless(&mut self, path: Path) {
        self.ocaml.iter_mut().for_each(|it| _ = it.caseless.insert(path));
    }

    pub(crate) fn is_caseless(&self, path: Path) -> bool {
        self.ocaml.as_ref().is_some_and(|it| it.caseless.contains(&path))
    }

    /// Whether a functor, or its argument, keeps the application from having a name.
    pub(crate) fn bars_application(&mut self, cx: &Cx<'_>, operand: Path) -> bool {
        self.ocaml.is_some() && self.passes(cx, operand, |it| &it.recursive)
    }

    pub(crate) fn note_nameless(&mut self, cx: &Cx<'_>, functor: Path, argument: Path) {
        let name = |path| match cx.path_kind(path) {
            PathKind::Root(Root::Unit(unit)) => Some(cx.names().intern(
                cx.names().text(cx.unit_name(unit)).rsplit('.').next()?.rsplit("__").next()?,
            )),
            _ => Some(cx.last_key(path)?.name),
        };
        if let (Some(ocaml), PathKind::Root(Root::Unit(unit))) =
            (&mut self.ocaml, cx.path_kind(argument))
            && let Some((owner, own)) = cx.parent(functor).and_then(name).zip(name(functor))
            && !ocaml.described.nameless.contains(&([owner, own], unit))
        {
            ocaml.described.nameless.push(([owner, own], unit));
        }
    }

    pub(crate) fn anchors(&mut self) -> Option<&mut Vec<Anchor>> {
        Some(&mut self.ocaml.as_mut()?.described.text.anchors)
    }

    /// The sibling that another unit's module is an alias of. That unit may be built only later.
    pub(crate) fn aliased_sibling(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        path: Path,
    ) -> Option<Path> {
        if self.ocaml.is_none() || cx.parent(module).is_some() || self.scope.is_inside(cx, module) {
            return None;
        }
        let target = rondo_normalize::canonical(cx, path);
        let PathKind::Root(Root::Unit(unit)) = cx.path_kind(target) else { return None };
        self.sibling(Key::module(cx.unit_name(unit))).filter(|&it| it == target)
    }

    /// Counts a form that only Rondo has, if OCaml is to read the text.
    pub(crate) fn note_added_form(&mut self) {
        self.unnamed += usize::from(self.ocaml.is_some());
    }

    pub(crate) fn bunch_of(&self, unit: UnitId) -> Option<&String> {
        self.ocaml.as_ref()?.bunches.get(&unit)
    }

    /// What stands for a unit that its own name does not lead to.
    pub(crate) fn other_name(&self, unit: UnitId) -> Option<String> {
        self.ocaml.as_ref()?.renamed.get(&unit)?.clone()
    }

    pub(crate) fn is_out_of_reach(&self, unit: UnitId) -> bool {
        self.ocaml.as_ref().is_some_and(|it| it.renamed.get(&unit) == Some(&None))
    }

    pub(crate) fn note_unit(&mut self, unit: UnitId) {
        if let Some(ocaml) = self.ocaml.as_mut().filter(|it| !it.described.mentions.contains(&unit))
        {
            ocaml.described.mentions.push(unit);
        }
    }

    pub(crate) fn note_weakened(&mut self, module: Path, key: Key) {
        self.ocaml.iter_mut().for_each(|it| it.described.weakened.push((module, key)));
    }

    pub(crate) fn sibling(&self, key: Key) -> Option<Path> {
        let ocaml = self.ocaml.as_ref().filter(|_| key.namespace == Namespace::Module)?;
        ocaml.siblings.get(&key.name).copied()
    }

    /// What takes the place of an item that cannot be stated, and as much room as it did.
    pub(crate) fn placeholder(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        entry: &Entry,
    ) -> Option<String> {
        let (name, item) = (bare(cx, entry.key), component(cx, module, entry.key).item()?);
        let path = cx.dot(module, entry.key);
        let is_alias = matches!(item, Item::Module(_)) && alias_in_ocaml(cx, path).is_some();
        if is_alias && self.postpone_alias(cx, module, entry.key) {
            return None;
        }
        self.note_weakened(module, entry.key);
        match item {
            Item::Value(value) => {
                let spelled = || name.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
                let name = if is_value_name(&name) {
                    name.clone()
                } else {
                    format!("rondo__{}", spelled())
                };
                value.primitive.is_none().then(|| format!("val {name} : Stdlib.Obj.t"))
            }
            // Code that Rondo prints can still have such a module as it is, by `module type of`.
            Item::Module(_) => (!is_alias).then(|| {
                let ty = format!("Rondo__type_of_{name}");
                format!("module type {ty}\nmodule {name} : {ty}")
            }),
            Item::Extension(_) => Some(format!("val rondo__constructor_{name} : Stdlib.Obj.t")),
            Item::Class(_) => (entry.key.namespace == Namespace::Class)
                .then(|| format!("val rondo__class_{name} : Stdlib.Obj.t")),
            Item::Type(_) | Item::Member(_) | Item::ModuleType(_) => None,
        }
    }

    /// Notes an alias that a unit has of a pending one, or of a module in that.
    fn postpone_alias(&mut self, cx: &mut Cx<'_>, module: Path, key: Key) -> bool {
        let path = cx.dot(module, key);
        let target = alias_in_ocaml(cx, path);
        let (mut next, mut names) =
            (target.map(|it| rondo_normalize::canonical(cx, it)), Vec::new());
        while let Some(step) = next.filter(|_| self.scope.frames.len() == 1) {
            match cx.path_kind(step) {
                PathKind::Dot(_, key) if !key.name.is_hidden() => names.push(bare(cx, key)),
                PathKind::Root(Root::Unit(unit)) if self.is_pending(cx, step) => {
                    let whole = names.is_empty().then_some(step);
                    self.ocaml.iter_mut().for_each(|it| it.aliased.extend(whole));
                    names.push(bare(cx, Key::module(cx.unit_name(unit))));
                    names.extend(self.bunch_of(unit).cloned());
                    names.reverse();
                    let alias = (bare(cx, key), names.join("."));
                    self.ocaml.iter_mut().for_each(|it| it.described.aliases.push(alias.clone()));
                    return true;
                }
                _ => break,
            }
            next = cx.parent(step);
        }
        false
    }

    /// Whether OCaml might take a record for a flat one, were its fields listed, although it is not.
    /// In the result of a functor, a field may be seen to be a float that was not declared as one.
    pub(crate) fn misleads(&mut self, cx: &mut Cx<'_>, record: &Record, group: &[Path]) -> bool {
        // OCaml knows nothing yet of the types that are declared together with the record.
        let may_be_float = |field: &rondo_types::Field| {
            cx.path_of(cx.repr(field.ty)).is_none_or(|it| !group.contains(&it))
                && may_be_float(cx, field.ty)
        };
        self.ocaml.is_some()
            && record.is_flat.get() == Some(&false)
            && record.fields.iter().all(may_be_float)
    }

    /// The type to print for a field. OCaml must see that those of a flat record are floats.
    pub(crate) fn field_type(&mut self, cx: &mut Cx<'_>, record: &Record, ty: Type) -> Type {
        if self.ocaml.is_none() || record.is_flat.get() != Some(&true) {
            return ty;
        }
        let expanded = head(cx, ty);
        if cx.path_of(expanded) == Some(Predefined::Float.path()) { expanded } else { ty }
    }
}

fn may_be_float(cx: &mut Cx<'_>, mut ty: Type) -> bool {
    for _ in 0..rondo_types::Limit::UNBOXED_WRAPPERS {
        ty = head(cx, ty);
        let Some(path) = cx.path_of(ty) else { return false };
        match rondo_normalize::supertype(cx, ty).or_else(|| unwrapped(cx, ty, path)) {
            Some(wider) => ty = wider,
            None => return path == Predefined::Float.path(),
        }
    }
    true
}

/// What a value of an `[@@unboxed]` type really is.
fn unwrapped(cx: &mut Cx<'_>, ty: Type, path: Path) -> Option<Type> {
    let id = decl(cx, path).filter(|&id| cx.decl(id).is_unboxed)?;
    let content = match datatype(cx, id) {
        Datatype::Variant(variants) => {
            *cx.argument_types(variants.constructors.first()?).first()?
        }
        Datatype::Record(record) => record.fields.first()?.ty,
        Datatype::None | Datatype::Extensible => return None,
    };
    let (params, arguments) = (cx.decl(id).params, cx.children(ty));
    expand(cx, params, content, &arguments)
}

/// Whether OCaml lets a value have this name, as it is printed. An operator may only start with `#`.
pub(crate) fn is_value_name(name: &str) -> bool {
    name.strip_prefix("( ").is_none_or(|operator| !operator.chars().skip(1).any(|it| it == '#'))
}

/// What follows the first name of an `external`.
pub(crate) fn linkage_ending(linkage: &Linkage) -> String {
    let name =
        linkage.native_name.iter().map(|it| format!(" \"{}\"", it.as_bytes().escape_ascii()));
    name.chain(linkage.is_noalloc.then(|| " [@@noalloc]".to_owned())).collect()
}
