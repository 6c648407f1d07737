//! Written object types, and the names of classes in written types.

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_normalize::decl;
use rondo_resolve::hir::{self, MethodField, ReferenceId, TypeId};
use rondo_typed::Resolution;
use rondo_types::{Class, ClassType, Path, Reported, Stage, Type};
use rustc_hash::FxHashMap;

use crate::Infer;
use crate::context::Reading;
use crate::errors::{ObjectProblem, Subject};

impl Infer<'_> {
    pub(crate) fn object_annotation(
        &mut self,
        fields: &[MethodField],
        is_open: bool,
        range: Range,
    ) -> Result<Type, Reported> {
        let mut written = Vec::new();
        for field in fields {
            match field {
                MethodField::Method(name, ty) => written.push((*name, self.universal_type(ty))),
                &MethodField::Inherit(parent) => written.extend(self.inherited_methods(parent)?),
            }
        }
        let (mut methods, mut by_hash) = (Vec::new(), FxHashMap::default());
        for (name, ty) in written {
            match by_hash.insert(self.cx.names().tag_hash(name), (name, ty)) {
                None => methods.push((name, ty)),
                Some((same, earlier)) if same == name => {
                    self.require(Subject::Type, range, ty, earlier)
                }
                Some((other, _)) => {
                    return Err(self.refuse(range, ObjectProblem::SameHash(other, name)));
                }
            }
        }
        Ok(self.cx.object_type(methods, !is_open))
    }

    fn inherited_methods(&mut self, written: TypeId) -> Result<Vec<(Name, Type)>, Reported> {
        let ty = match self.hir.types[written] {
            // As in OCaml, what other annotations say of a variable is not known yet.
            hir::Type::Var(name) if !self.aliases.contains(&name) => self.cx.var(),
            _ => self.annotation(written),
        };
        self.intact(ty)?;
        let head = self.head(ty);
        if let Some(row) = self.cx.row_of(head).filter(|row| row.is_object() && row.is_closed) {
            return Ok(row.fields.iter().map(|field| field.tag).zip(row.types()).collect());
        }
        let is_pending = [ty, head]
            .into_iter()
            .any(|ty| self.cx.path_of(ty).is_some_and(|path| decl(self.cx, path).is_none()));
        let problem =
            if is_pending { ObjectProblem::UnfinishedType } else { ObjectProblem::NotClosed };
        Err(self.refuse(self.hir.types.range(written), problem(ty)))
    }

    /// `#c`: the objects that have at least the public methods of `c`.
    pub(crate) fn subclass_annotation(
        &mut self,
        name: ReferenceId,
        arguments: &[TypeId],
        range: Range,
    ) -> Result<Type, Reported> {
        let class = self.cx.class(name, false)?;
        // As in OCaml, it is one type throughout the item that defines the class.
        let resolution = self.typed().resolutions.get(name).copied();
        let own = self
            .own_classes
            .iter()
            .find(|it| resolution == Some(Resolution::Binding(it.class_type)));
        let class = own.map_or(class, |it| it.declared.clone());
        // A declaration would keep variables that are not generalised.
        if class.stage != Stage::Final && self.reading == Reading::Declaration {
            let name = self.hir.references[name].name;
            return Err(self.refuse(range, ObjectProblem::UnfinishedClass(name)));
        }
        let is_all = matches!(arguments, &[only] if matches!(self.hir.types[only], hir::Type::Any));
        let arguments = Some(arguments).filter(|_| !is_all || class.params.len() < 2);
        Ok(self.class_instance(&class, name, arguments)?.self_type)
    }

    /// An instance of a class, at the `arguments` that are written for its parameters, if any are.
    pub(super) fn class_instance(
        &mut self,
        class: &Class,
        name: ReferenceId,
        arguments: Option<&[TypeId]>,
    ) -> Result<ClassType, Reported> {
        let params = self.cx.to_vec(class.params);
        if let Some(found) = arguments.map(<[_]>::len).filter(|&it| it != params.len()) {
            let (range, name) = (self.hir.references.range(name), self.hir.references[name].name);
            return Err(
                self.refuse(range, ObjectProblem::Arity { name, expected: params.len(), found })
            );
        }
        let mut instance = self.cx.instance();
        let (params, ty) = (instance.of_all(&params), class.ty.map(|ty| instance.of(ty)));
        for (&written, param) in arguments.into_iter().flatten().zip(params) {
            let argument = self.annotation(written);
            self.require(Subject::Type, self.hir.types.range(written), argument, param);
        }
        Ok(ty)
    }

    /// Inside its own item, the type of a class is used only at its parameters. Tells whether the
    /// type at `path` is such a one.
    pub(crate) fn use_own_class(&mut self, path: Path, arguments: &[Type], range: Range) -> bool {
        let Some(own) = self.own_classes.iter().find(|it| it.path == path) else { return false };
        for (&argument, param) in arguments.iter().zip(own.params.clone()) {
            self.require(Subject::Type, range, argument, param);
        }
        true
    }
}
