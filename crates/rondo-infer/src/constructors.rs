//! Choosing a constructor, by its name and by the type that is expected, and applying it.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_names::Name;
use rondo_normalize::{
    Cx, canonical, datatype, decl, head_with_equation, same_path, substitution_step,
};
use rondo_resolve::hir::{Expr, ExprId, ReferenceId, Scope};
use rondo_typed::{ConstructorLayout, RecordLayout, Resolution, Tag, Uses};
use rondo_types::{
    Arguments, Constructor, Datatype, Decl, DeclId, Extension, Instance, MapTypes, Path,
    Predefined, Record, Reported, Store, Type, TypeKind, TypeList, Types, Variance, Variants,
};

use crate::errors::{DataProblem, DeclProblem, Subject};
use crate::{Infer, Member};

/// A constructor, with the declaration that it comes from.
#[derive(Clone, Debug)]
pub(crate) enum Chosen {
    Variant { owner: Path, decl: DeclId, variants: Arc<Variants>, index: usize },
    Extension(Arc<Extension>),
}

/// A constructor's types at one use.
pub(crate) struct Applied {
    pub(crate) result: Type,
    pub(crate) arguments: Types,
}

impl Chosen {
    pub(crate) fn constructor(&self) -> &Constructor {
        match self {
            Chosen::Variant { variants, index, .. } => &variants.constructors[*index],
            Chosen::Extension(extension) => &extension.constructor,
        }
    }

    pub(crate) fn owner(&self) -> Path {
        match self {
            Chosen::Variant { owner, .. } => *owner,
            Chosen::Extension(extension) => extension.extended,
        }
    }

    pub(crate) fn has_inline_record(&self) -> bool {
        matches!(self.constructor().arguments, Arguments::Record(_))
    }

    pub(crate) fn params(&self, store: &Store) -> TypeList {
        match self {
            Chosen::Variant { decl, .. } => store.decl(*decl).params,
            Chosen::Extension(extension) => extension.params,
        }
    }

    fn layout(&self, store: &Store) -> ConstructorLayout {
        let arity = self.constructor().arity() as u32;
        let (tag, constants, blocks) = match self {
            Chosen::Extension(_) => (Tag::Extension, 0, 0),
            Chosen::Variant { decl, variants, index, .. } => {
                let tag = match variants.tags[*index] {
                    _ if store.decl(*decl).is_unboxed => Tag::Unboxed,
                    position if arity == 0 => Tag::Constant(position),
                    position => Tag::Block(position),
                };
                (tag, variants.constants, variants.constructors.len() as u32 - variants.constants)
            }
        };
        ConstructorLayout {
            tag,
            arity,
            is_inline_record: self.has_inline_record(),
            constants,
            blocks,
        }
    }
}

/// Whether values of the datatype at `path` cannot be made or changed here.
pub(crate) fn is_private(cx: &mut Cx<'_>, path: Path) -> bool {
    let mut path = canonical(cx, path);
    for _ in 0..rondo_types::Limit::RESOLUTION_DEPTH {
        let Some(id) = decl(cx, path) else { return true };
        if !cx.decl(id).is_private {
            return !cx.decl(id).is_datatype();
        }
        let forward =
            cx.decl(id).manifest.filter(|_| cx.decl(id).is_forward).and_then(|ty| cx.path_of(ty));
        match forward.or_else(|| Some(substitution_step(cx, path)?.0)) {
            Some(inner) => path = canonical(cx, inner),
            None => break,
        }
    }
    true
}

impl Infer<'_> {
    /// The datatype that `ty` is known to be.
    pub(crate) fn known_datatype(&mut self, ty: Type) -> Option<(Path, DeclId)> {
        let head = self.head(ty);
        let TypeKind::Con(path, _) = self.cx.kind(head) else { return None };
        decl(self.cx, path).filter(|&id| self.cx.decl(id).is_datatype()).map(|id| (path, id))
    }

    /// Whether the type at `path` is the one at `head`, which is in head normal form.
    pub(crate) fn is_same_datatype(&mut self, path: Path, head: Path) -> bool {
        path == head || {
            let Some(id) = decl(self.cx, path) else { return false };
            let params = self.cx.to_vec(self.cx.decl(id).params);
            let ty = self.cx.con(path, &params);
            self.known_datatype(ty).is_some_and(|(own, _)| same_path(self.cx, own, head))
        }
    }

    pub(crate) fn choose_constructor(
        &mut self,
        reference: ReferenceId,
        expected: Type,
    ) -> Result<Chosen, Reported> {
        let (name, range) =
            (self.hir.references[reference].name, self.hir.references.range(reference));
        let is_qualified = matches!(self.hir.references[reference].scope, Scope::Module(_));
        let first = self.cx.members(reference, false).pop();
        let known = self.known_datatype(expected);
        let mut member = first.clone();
        if let Some((path, id)) = known
            && !first.as_ref().is_some_and(|member| self.belongs_to(member, path))
        {
            let has_name = match &self.cx.decl(id).datatype {
                Datatype::Variant(variants) => variants.position(name).is_some(),
                _ => false,
            };
            member = if has_name && !is_qualified {
                Some(Member::Of(path))
            } else {
                let all = self.cx.members(reference, true);
                all.into_iter().find(|member| self.belongs_to(member, path)).or(first)
            };
            if member.is_none()
                && !is_qualified
                && !matches!(self.cx.decl(id).datatype, Datatype::Extensible)
            {
                self.cx.choose_owner(reference, path);
                return Err(self.refuse(range, DataProblem::NoSuchMember { name, owner: path }));
            }
        }
        let chosen = match member {
            Some(Member::Of(owner)) => {
                self.variant_constructor(owner, name).ok_or_else(|| self.unfinished_owner(range))?
            }
            Some(Member::Extension(extension, resolution)) => {
                self.record_extension(reference, &extension, resolution);
                return Ok(Chosen::Extension(extension));
            }
            Some(Member::Broken(reported)) => return Err(reported),
            None => {
                self.intact(expected)?;
                return Err(self.cx.report_unbound(reference));
            }
        };
        self.cx.choose_owner(reference, chosen.owner());
        let layout = chosen.layout(self.cx);
        self.typed().constructors.insert(reference, layout);
        Ok(chosen)
    }

    /// A constructor or a field is in scope, but its type does not show it.
    pub(crate) fn unfinished_owner(&mut self, range: Range) -> Reported {
        self.report_fault(range)
            .unwrap_or_else(|| self.cx.expect_error("a constructor or a field without its type"))
    }

    /// Checks the parts of a value whose constructor or record is not known.
    pub(crate) fn check_orphans(
        &mut self,
        parts: impl IntoIterator<Item = ExprId>,
        reported: Reported,
    ) {
        let error = self.cx.error_type(reported);
        parts.into_iter().for_each(|part| self.check(part, error));
    }

    pub(crate) fn belongs_to(&mut self, member: &Member, head: Path) -> bool {
        match member {
            Member::Of(owner) => self.is_same_datatype(*owner, head),
            Member::Extension(extension, _) => self.is_same_datatype(extension.extended, head),
            Member::Broken(_) => false,
        }
    }

    pub(crate) fn record_extension(
        &mut self,
        reference: ReferenceId,
        extension: &Arc<Extension>,
        resolution: Option<Resolution>,
    ) {
        let layout = Chosen::Extension(extension.clone()).layout(self.cx);
        self.typed().constructors.insert(reference, layout);
        if let Some(resolution) = resolution {
            self.typed().resolutions.insert(reference, resolution);
        }
    }

    fn variant_constructor(&mut self, owner: Path, name: Name) -> Option<Chosen> {
        let decl = decl(self.cx, owner)?;
        let Datatype::Variant(variants) = datatype(self.cx, decl) else { return None };
        Some(Chosen::Variant { owner, decl, index: variants.position(name)?, variants })
    }

    /// The constructor's types as declared. An inline record is one argument, of a type of its own.
    pub(crate) fn declared_arguments(&mut self, chosen: &Chosen) -> Types {
        match &chosen.constructor().arguments {
            Arguments::Tuple(types) => self.cx.to_vec(*types),
            Arguments::Record(record) => Types::from_slice(&[self.inline_type(chosen, record)]),
        }
    }

    pub(crate) fn instantiate(&mut self, chosen: &Chosen, expected: Type) -> Applied {
        let (arguments, params) = (self.declared_arguments(chosen), chosen.params(self.cx));
        if let Some(result) = chosen.constructor().result {
            let mut instance = self.cx.instance();
            return Applied { result: instance.of(result), arguments: instance.of_all(&arguments) };
        }
        let given = self.arguments_of(expected, chosen.owner(), params);
        let params = self.cx.to_vec(params);
        let mut instance = self.cx.instance();
        params
            .iter()
            .zip(given.iter().flatten())
            .for_each(|(&param, &ty)| instance.choose(param, ty));
        let (params, arguments) = (instance.of_all(&params), instance.of_all(&arguments));
        let result = if given.is_some() { expected } else { self.cx.con(chosen.owner(), &params) };
        Applied { result, arguments }
    }

    /// The arguments of `ty`, if it is plainly the type at `owner`, and needs no unification.
    pub(crate) fn arguments_of(
        &mut self,
        ty: Type,
        owner: Path,
        params: TypeList,
    ) -> Option<Types> {
        let (head, equation) = head_with_equation(self.cx, ty);
        let is_plain = equation.is_none()
            && self.cx.path_of(head) == Some(owner)
            && !self.cx.is_constrained(params);
        is_plain.then(|| self.cx.children(head))
    }

    fn inline_type(&mut self, chosen: &Chosen, record: &Arc<Record>) -> Type {
        let params = self.cx.variables(&record.types());
        let address = Arc::as_ptr(record) as usize;
        if let Some(&(_, path)) = self.cx.facts().inline_types.get(&address) {
            return self.cx.con(path, &params);
        }
        let (name, scope) = (chosen.constructor().name, self.cx.scope(chosen.owner()));
        let path = self.cx.fresh_root(name, scope);
        let is_private = match chosen {
            Chosen::Variant { decl, .. } => self.cx.decl(*decl).is_private,
            Chosen::Extension(extension) => extension.is_private,
        };
        let list = self.cx.new_list(&params);
        let decl = Decl {
            datatype: Datatype::Record(record.clone()),
            claimed: vec![Variance::INVARIANT; params.len()].into(),
            is_private,
            ..self.cx.abstract_decl(list, chosen.constructor().span)
        };
        self.cx.define_type(path, decl);
        let layout = match chosen.layout(self.cx).tag {
            Tag::Block(tag) | Tag::Constant(tag) => RecordLayout::Inline(tag),
            Tag::Unboxed => RecordLayout::Unboxed,
            Tag::Extension => RecordLayout::InlineExtension,
        };
        let facts = self.cx.facts();
        facts.inline_types.insert(address, (record.clone(), path));
        facts.inline_layouts.insert(path, layout);
        self.cx.con(path, &params)
    }

    pub(crate) fn is_inline_record(&mut self, ty: Type) -> bool {
        let path = self.cx.path_of(ty);
        path.is_some_and(|path| self.cx.facts().inline_layouts.contains_key(&path))
    }

    /// A re-exported constructor's inline record is that of the original.
    pub(crate) fn original(&mut self, chosen: Chosen) -> Chosen {
        let Chosen::Variant { owner, decl, .. } = chosen else { return chosen };
        if !chosen.has_inline_record() || self.cx.decl(decl).is_private {
            return chosen;
        }
        let params = self.cx.to_vec(self.cx.decl(decl).params);
        let ty = self.cx.con(owner, &params);
        let original = self
            .known_datatype(ty)
            .and_then(|(path, _)| self.variant_constructor(path, chosen.constructor().name));
        original.filter(Chosen::has_inline_record).unwrap_or(chosen)
    }

    pub(crate) fn construct(
        &mut self,
        reference: ReferenceId,
        argument: Option<ExprId>,
        expected: Type,
        range: Range,
    ) {
        let hir = self.hir;
        let chosen = match self.choose_constructor(reference, expected) {
            Ok(chosen) => chosen,
            Err(reported) => {
                self.cx.solve_as_error(expected, reported);
                return self.check_orphans(argument, reported);
            }
        };
        self.use_constructor(reference, chosen.constructor(), Uses::BUILD);
        let is_private = match &chosen {
            Chosen::Variant { owner, decl, .. } => {
                self.cx.decl(*decl).is_private && is_private(self.cx, *owner)
            }
            Chosen::Extension(extension) => extension.is_private,
        };
        if is_private {
            self.report(range, DataProblem::Private(chosen.owner()));
        }
        let chosen = self.original(chosen);
        let Applied { result, arguments } = self.instantiate(&chosen, expected);
        let given = match argument.map(|argument| &hir.exprs[argument]) {
            Some(Expr::Tuple(parts)) if arguments.len() > 1 => parts,
            _ => argument.as_slice(),
        };
        if given.len() != arguments.len() {
            let name = chosen.constructor().name;
            let problem = DataProblem::ConstructorArity {
                name,
                expected: arguments.len(),
                found: given.len(),
            };
            let reported = self.refuse(range, problem);
            return self.check_orphans(given.iter().copied(), reported);
        }
        self.require(Subject::Expression, range, result, expected);
        for (&argument, ty) in given.iter().zip(arguments) {
            if chosen.has_inline_record() {
                self.inline_record(argument, ty)
            } else {
                self.argument(argument, ty)
            }
        }
    }

    pub(crate) fn extension_constructor(&mut self, reference: ReferenceId) -> Type {
        let unknown = self.cx.var();
        match self.choose_constructor(reference, unknown) {
            Ok(Chosen::Variant { owner, .. }) => {
                self.report(self.hir.references.range(reference), DeclProblem::NotExtensible(owner))
            }
            Ok(chosen) => self.use_constructor(reference, chosen.constructor(), Uses::BUILD),
            Err(_) => {}
        }
        self.cx.base(Predefined::ExtensionConstructor)
    }
}

/// A copy of the constructor with new variables, and the type that it makes. `own` is that type as
/// declared, unless the constructor gives its own.
pub(crate) fn instantiate_constructor(
    store: &mut Store,
    constructor: &Constructor,
    own: Type,
) -> (Constructor, Type) {
    struct Fresh<'a>(Instance<'a>);

    impl MapTypes for Fresh<'_> {
        fn ty(&mut self, ty: Type) -> Type {
            self.0.of(ty)
        }

        fn list(&mut self, list: TypeList) -> TypeList {
            self.0.of_list(list)
        }
    }

    let mut fresh = Fresh(store.instance());
    let constructor = fresh.constructor(constructor);
    let result = constructor.result.unwrap_or_else(|| fresh.ty(own));
    (constructor, result)
}
