//! First-class modules.

use rondo_diagnostics::Range;
use rondo_infer::is_immediate;
use rondo_names::Name;
use rondo_normalize::{decl, head_by_manifests, last_name, locate};
use rondo_resolve::hir::{ModuleExprId, ReferenceId};
use rondo_types::{
    Constraint, Decl, Item, Key, Lookup, ModType, ModTypeKind, Package, Path, Reported, Scoped,
    Slot, SlotState, Store, Type, TypeKind, TypeList,
};

use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::errors::Problem;
use crate::mentions::Mention;
use crate::module_exprs::Role;
use crate::recursion::{Record, Safety};

impl Checker<'_> {
    pub(crate) fn resolve_package_name(
        &mut self,
        reference: ReferenceId,
    ) -> Result<Path, Reported> {
        let (path, _) = self.resolve_static(reference)?;
        Ok(if self.store.ends_hidden(path) { last_name(self, path) } else { path })
    }

    /// A module type that has been substituted away may be left in no package type.
    pub(crate) fn check_packages_are_named(&mut self, module: Path, range: Range) {
        let has_only_named = self.survey_mentions(module, &mut |this, mention| {
            let Mention::Types(types) = mention else { return true };
            let is_nameless = |store: &Store, ty| match store.kind(ty) {
                TypeKind::Package(id, _) => store.ends_hidden(store.package(id).signature),
                _ => false,
            };
            !this
                .store
                .reachable(types, |_, _| true)
                .into_iter()
                .any(|ty| is_nameless(&this.store, ty))
        });
        if !has_only_named {
            self.report(range, Problem::NamelessPackage);
        }
    }

    /// The module type of what a package of this type holds.
    pub(crate) fn package_signature(&mut self, package: Type, range: Range) -> ModType {
        let TypeKind::Package(id, types) = self.store.kind(package) else {
            let reported = self.store.expect_error("a package without its type");
            return self.store.error_module(reported);
        };
        let (Package { signature, names }, span) =
            (self.store.package(id).clone(), self.span(range));
        let mut ty = self.store.mod_type(ModTypeKind::Named(signature));
        for (path, manifest) in names.iter().zip(self.store.to_vec(types)) {
            let Some((&name, modules)) = path.split_last() else { continue };
            let decl = self.store.new_decl(Decl {
                manifest: Some(manifest),
                ..self.store.abstract_decl(TypeList::default(), Some(span))
            });
            let definition = self.store.new_slot(Slot {
                state: SlotState::Ready(Item::Type(decl)),
                span,
                arity: 0,
            });
            ty = self.store.constrain(
                ty,
                Constraint {
                    modules: modules.into(),
                    key: Key::ty(name),
                    definition,
                    renamed: None,
                    earlier: None,
                },
            );
        }
        ty
    }

    pub(crate) fn require_package_constraints(&mut self, package: Type, range: Range) {
        if !self.store.children(package).is_empty() {
            self.oblige(Safety::Package(package), range);
        }
    }

    /// A package type may constrain only abstract types without parameters, and an immediate one
    /// only to be another.
    pub(crate) fn check_package_constraints(&mut self, package: Type, range: Range) {
        let TypeKind::Package(id, types) = self.store.kind(package) else { return };
        let Package { signature, names } = self.store.package(id).clone();
        let module = self.instance_of(signature);
        for (names, given) in names.iter().zip(self.store.to_vec(types)) {
            let problem = match self.type_under(module, names) {
                Ok(path) => self.misfit(path, names[names.len() - 1], given),
                Err(missing) => missing.map(Problem::NothingToConstrain),
            };
            problem.into_iter().for_each(|problem| self.report(range, problem));
        }
    }

    /// Why the type at `path` cannot be constrained to be `given`.
    fn misfit(&mut self, path: Path, name: Name, given: Type) -> Option<Problem> {
        let Some(id) = decl(self, path) else {
            self.pass_over("an unfinished package type");
            return None;
        };
        let decl = self.store.decl(id);
        if !decl.params.is_empty() || decl.manifest.is_some() || decl.is_datatype() {
            return Some(Problem::ConcretePackageConstraint(name));
        }
        (decl.is_immediate && !self.store.is_error(given) && !is_immediate(self, given))
            .then_some(Problem::BoxedPackageConstraint(name))
    }

    /// The type that `names` lead to; or the component that is missing, unless an error hid it.
    fn type_under(&mut self, module: Path, names: &[Name]) -> Result<Path, Option<Key>> {
        let key = |(index, &name)| {
            if index + 1 == names.len() { Key::ty(name) } else { Key::module(name) }
        };
        names.iter().enumerate().map(key).try_fold(module, |module, key| {
            match locate(self, module, key) {
                Lookup::Found(_) => Ok(self.store.dot(module, key)),
                Lookup::Missing => Err(Some(key)),
                Lookup::Broken(_) => Err(None),
            }
        })
    }

    pub(crate) fn check_pack(&mut self, module: ModuleExprId, package: Type) {
        self.deeper(|this| {
            this.within(this.in_expression(), |this| this.match_package(module, package))
        });
    }

    fn match_package(&mut self, module: ModuleExprId, package: Type) {
        let range = self.hir().module_exprs.range(module);
        let actual = self.path_of_module(module).and_then(Result::ok).unwrap_or_else(|| {
            let home = self.store.anonymous_root();
            self.module_expr(module, home, Role::Body);
            home
        });
        let TypeKind::Package(id, types) = self.store.kind(package) else { return };
        let Package { signature, names } = self.store.package(id).clone();
        for (names, expected) in names.iter().zip(self.store.to_vec(types)) {
            // Matching reports a type that is missing, or that has parameters.
            let Ok(path) = self.type_under(actual, names) else { continue };
            if self
                .store
                .parent(path)
                .zip(self.store.last_key(path))
                .and_then(|(owner, key)| locate(self, owner, key).found())
                .is_some_and(|it| it.arity > 0)
            {
                continue;
            }
            let found = self.store.con(path, &[]);
            self.infer().require_type(found, expected, range);
        }
        let expected = self.store.mod_type(ModTypeKind::Named(signature));
        self.check_match(actual, expected, range);
        self.oblige(Safety::Offered(expected), range);
        self.file().packed.insert(module, (actual, signature));
        let is_packed = self.unpacked.get(&actual) == Some(&signature);
        if self.program.may_run() && !is_packed || self.program.targets_ocaml() {
            self.oblige(Record::Package(module, signature), range);
        }
    }

    /// The type of the module at `home`, which comes out of a package. `fact` says, given the
    /// package's module type, what to record for OCaml.
    pub(crate) fn unpack(
        &mut self,
        home: Path,
        package: Type,
        fact: impl FnOnce(Path) -> Record,
        range: Range,
    ) -> ModType {
        if let TypeKind::Package(id, _) = self.store.kind(package) {
            let signature = self.store.package(id).signature;
            self.unpacked.insert(home, signature);
            if self.program.targets_ocaml() {
                self.oblige(fact(signature), range);
            }
        }
        self.package_signature(package, range)
    }

    pub(crate) fn package_equalities(&mut self, packages: [Type; 2]) -> Option<Vec<(Type, Type)>> {
        let [TypeKind::Package(left, _), TypeKind::Package(right, _)] =
            packages.map(|it| self.store.kind(it))
        else {
            return None;
        };
        let written = [left, right].map(|id| self.store.package(id).clone());
        let (mut pairs, mut stand_ins) = (Vec::new(), FxHashMap::default());
        let mut signatures = Vec::new();
        for (side, own) in written.iter().enumerate() {
            let (other, theirs) = (&written[1 - side], self.store.children(packages[1 - side]));
            let mut types = Vec::new();
            for (names, given) in own.names.iter().zip(self.store.children(packages[side])) {
                // What only one side constrains, the other must define. The rest may be any type.
                let (counterpart, stand_in) = match other.names.iter().position(|it| it == names) {
                    Some(index) => (
                        theirs[index],
                        *stand_ins.entry(names).or_insert_with(|| self.unknown_type()),
                    ),
                    None => self.fixed_type(other.signature, names).map(|ty| (ty, ty))?,
                };
                pairs.push(if side == 0 { (given, counterpart) } else { (counterpart, given) });
                types.push(stand_in);
            }
            let package = self.store.new_package(own.clone(), &types);
            signatures.push(self.package_signature(package, Range::default()));
        }
        self.are_equivalent(signatures[0], signatures[1]).then_some(pairs)
    }

    fn unknown_type(&mut self) -> Type {
        let path = self.store.fresh_type(self.store.names().hidden(), self.store.level());
        self.store.con(path, &[])
    }

    /// A module of the module type at `signature`, of which nothing else is known.
    pub(crate) fn instance_of(&mut self, signature: Path) -> Path {
        let ty = self.store.mod_type(ModTypeKind::Named(signature));
        self.store.fresh_module(ty)
    }

    /// The type that every module of a module type has under `names`.
    fn fixed_type(&mut self, signature: Path, names: &[Name]) -> Option<Type> {
        let module = self.instance_of(signature);
        let path = self.type_under(module, names).ok()?;
        decl(self, path).filter(|&id| self.store.decl(id).params.is_empty())?;
        let ty = self.store.con(path, &[]);
        let ty = head_by_manifests(self, ty);
        let mut parts = self.store.reachable(&[ty], |_, _| true).into_iter();
        parts
            .all(|part| self.store.path_of(part).is_none_or(|it| !self.store.mentions(it, module)))
            .then_some(ty)
    }

    /// Whether every package of one type is one of the other, as it stands.
    pub(crate) fn is_package_subtype(&mut self, sub: Type, sup: Type) -> bool {
        let [sub, sup] =
            [sub, sup].map(|package| self.package_signature(package, Range::default()));
        self.note_offer(sup);
        self.is_subtype_in_place(sub, sup)
    }
}
