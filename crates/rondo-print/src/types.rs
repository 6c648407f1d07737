//! Type expressions.

use rondo_diagnostics::with_stack;
use rondo_names::{ArgLabel, Linkage};
use rondo_normalize::{Cx, manifest_step};
use rondo_types::{Predefined, Row, RowField, Type, TypeKind};
use rustc_hash::FxHashSet;

use crate::text::{CUT, applied, word};
use crate::{Printer, limits};

/// How tightly a form of type binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Alias,
    Arrow,
    Tuple,
    Atom,
}

/// The printing of one type expression.
#[derive(Default)]
struct Walk {
    /// The nodes around the one being printed.
    enclosing: FxHashSet<Type>,
    /// The nodes that are named with `as`.
    aliased: FxHashSet<Type>,
}

impl Printer {
    /// Looks over types that share their variables, before they are printed.
    pub(crate) fn prepare(&mut self, cx: &mut Cx<'_>, roots: &[Type]) {
        self.variables.occurrences.clear();
        let mut pending: Vec<Type> = roots.iter().rev().copied().collect();
        for _ in 0..self.budget.nodes {
            let Some(ty) = pending.pop() else { break };
            let ty = self.exposed(cx, ty);
            let count = self.variables.occurrences.entry(ty).or_default();
            if *count < 2 {
                *count += 1;
                self.variables.reserve(cx, ty);
                if Some(ty) != self.variables.self_type {
                    pending.extend(cx.children(ty).into_iter().rev());
                }
            }
        }
    }

    /// `ty`, past the abbreviations at its head that have no name in scope.
    pub(crate) fn exposed(&mut self, cx: &mut Cx<'_>, ty: Type) -> Type {
        let (mut ty, mut seen) = (cx.repr(ty), FxHashSet::default());
        while let TypeKind::Con(path, arguments) = cx.kind(ty)
            && self.public(cx, path).is_none()
            && seen.insert(ty)
            && seen.len() < limits::PATH_STEPS
        {
            let key = (path, cx.list(arguments).iter().map(|&it| cx.repr(it)).collect());
            let known = self.variables.expansions.get(&key).copied();
            let Some(expansion) = known.or_else(|| manifest_step(cx, ty)) else { break };
            self.variables.expansions.insert(key, expansion);
            ty = cx.repr(expansion);
        }
        ty
    }

    pub(crate) fn value_type(&mut self, cx: &mut Cx<'_>, ty: Type) -> String {
        self.variables.marks_weak = true;
        self.prepare(cx, &[ty]);
        let text = self.whole_type(cx, ty);
        self.variables.marks_weak = false;
        text
    }

    /// The type of an `external`, with the attributes that say how each value is passed.
    pub(crate) fn linked_type(
        &mut self,
        cx: &mut Cx<'_>,
        mut ty: Type,
        linkage: &Linkage,
        arity: usize,
    ) -> String {
        self.prepare(cx, &[ty]);
        let (mut walk, mut parts) = (Walk::default(), Vec::new());
        let marked = |text: String, position| match linkage.passing_at(position).attribute() {
            Some(attribute) => format!("({text} [@{attribute}])"),
            None => text,
        };
        while parts.len() < arity
            && let TypeKind::Arrow(label, parameter, result) = cx.kind(cx.repr(ty))
        {
            let text = self.parameter(cx, &mut walk, label, parameter);
            let (label, text) = text.split_at(if label == ArgLabel::None {
                0
            } else {
                text.find(':').map_or(0, |at| at + 1)
            });
            parts.push(format!("{label}{}", marked(text.to_owned(), parts.len())));
            ty = result;
        }
        // OCaml counts the arrows that are written.
        let result = self.exposed(cx, ty);
        self.unnamed +=
            usize::from(parts.len() < arity || matches!(cx.kind(result), TypeKind::Arrow(..)));
        parts.push(marked(self.node(cx, &mut walk, ty, Precedence::Tuple), arity));
        parts.join(" -> ")
    }

    pub(crate) fn whole_type(&mut self, cx: &mut Cx<'_>, ty: Type) -> String {
        self.type_at(cx, ty, Precedence::Alias)
    }

    /// A prepared type, where only forms that bind at least as tightly as `context` may stand bare.
    pub(crate) fn type_at(&mut self, cx: &mut Cx<'_>, ty: Type, context: Precedence) -> String {
        self.node(cx, &mut Walk::default(), ty, context)
    }

    /// What a constrained parameter, which is otherwise printed as a variable, is constrained to.
    pub(crate) fn bound_of(&mut self, cx: &mut Cx<'_>, param: Type) -> String {
        self.form(cx, &mut Walk::default(), param).0
    }

    /// A parameter of a class, with its label.
    pub(crate) fn labelled_parameter(
        &mut self,
        cx: &mut Cx<'_>,
        label: ArgLabel,
        ty: Type,
    ) -> String {
        self.parameter(cx, &mut Walk::default(), label, ty)
    }

    fn node(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, ty: Type, context: Precedence) -> String {
        if !self.budget.node() || !self.budget.depth(walk.enclosing.len()) {
            return CUT.to_owned();
        }
        let ty = self.exposed(cx, ty);
        let is_variable = matches!(
            cx.kind(ty),
            TypeKind::Var(_) | TypeKind::Rigid(_) | TypeKind::Universal(_, None)
        );
        if is_variable
            || self.variables.constrained.contains(&ty)
            || self.variables.self_type == Some(ty)
        {
            return self.variables.name(cx, ty);
        } else if cx.is_poly(ty) {
            // It can have no name, and a cycle through it passes an object that can.
            return with_stack(|| self.form(cx, walk, ty)).0;
        } else if walk.aliased.contains(&ty) || !walk.enclosing.insert(ty) {
            walk.aliased.insert(ty);
            return self.variables.name(cx, ty);
        }
        // A row that can still change is a variable, which must be seen to be the same one.
        let is_shared = self.variables.occurrences.get(&ty).is_some_and(|&count| count > 1);
        let is_bound = matches!(cx.kind(ty), TypeKind::Universal(..));
        if is_bound || cx.is_variable(ty) && (is_shared || self.variables.is_weak(cx, ty)) {
            walk.aliased.insert(ty);
            self.variables.name(cx, ty);
        }
        let (mut text, mut precedence) = with_stack(|| self.form(cx, walk, ty));
        walk.enclosing.remove(&ty);
        if walk.aliased.contains(&ty) {
            text = format!("{text} as {}", self.variables.name(cx, ty));
            precedence = Precedence::Alias;
        }
        if precedence < context { format!("({text})") } else { text }
    }

    fn form(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, ty: Type) -> (String, Precedence) {
        let children = cx.children(ty);
        let atom = match cx.kind(ty) {
            TypeKind::Arrow(label, parameter, result) => {
                let parameter = self.parameter(cx, walk, label, parameter);
                let result = self.node(cx, walk, result, Precedence::Arrow);
                return (format!("{parameter} -> {result}"), Precedence::Arrow);
            }
            TypeKind::Tuple(_) => {
                let parts = self.nodes(cx, walk, &children, Precedence::Atom);
                return (parts.join(" * "), Precedence::Tuple);
            }
            TypeKind::Con(..) if self.needs_roundabout(cx, ty) => {
                return self.roundabout(|this| this.form(cx, walk, ty));
            }
            TypeKind::Con(path, _) => {
                let context =
                    if children.len() == 1 { Precedence::Atom } else { Precedence::Alias };
                // The name comes first out of the budget: it says more than the arguments do.
                let name = self.name(cx, path);
                applied(&self.nodes(cx, walk, &children, context), &name)
            }
            TypeKind::Row(row) | TypeKind::Universal(_, Some(row)) => {
                let row = cx.row(row).clone();
                if row.is_object() {
                    self.methods(cx, walk, &row)
                } else {
                    self.row(cx, walk, &row)
                }
            }
            TypeKind::Poly(_) => return (self.quantified(cx, walk, ty), Precedence::Alias),
            TypeKind::Package(package, _) => {
                let package = cx.package(package).clone();
                let mut text = format!("(module {}", self.name(cx, package.signature));
                let types = self.nodes(cx, walk, &children, Precedence::Arrow);
                for (position, (names, ty)) in package.names.iter().zip(types).enumerate() {
                    let names: Vec<String> = names.iter().map(|&it| word(cx.names(), it)).collect();
                    let keyword = if position == 0 { "with" } else { "and" };
                    text += &format!(" {keyword} type {} = {ty}", names.join("."));
                }
                text + ")"
            }
            TypeKind::Var(_) | TypeKind::Rigid(_) | TypeKind::Universal(_, None) => {
                self.variables.name(cx, ty)
            }
            TypeKind::Unsupported => {
                self.unnamed += 1;
                "[%extension]".to_owned()
            }
            TypeKind::Error(_) => "_".to_owned(),
        };
        (atom, Precedence::Atom)
    }

    /// The types in turn, up to the first that is cut.
    fn nodes(
        &mut self,
        cx: &mut Cx<'_>,
        walk: &mut Walk,
        types: &[Type],
        context: Precedence,
    ) -> Vec<String> {
        let mut texts = Vec::new();
        for &ty in types {
            texts.push(self.node(cx, walk, ty, context));
            if texts.last().is_some_and(|text| text == CUT) {
                break;
            }
        }
        texts
    }

    fn parameter(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, label: ArgLabel, ty: Type) -> String {
        let is_option = cx.path_of(ty) == Some(Predefined::Option.path());
        let (prefix, ty) = match label {
            ArgLabel::None => (String::new(), ty),
            ArgLabel::Labelled(name) => (format!("{}:", word(cx.names(), name)), ty),
            ArgLabel::Optional(name) => {
                let given = if is_option { cx.children(ty)[0] } else { ty };
                (format!("?{}:", word(cx.names(), name)), given)
            }
        };
        prefix + &self.node(cx, walk, ty, Precedence::Tuple)
    }

    fn quantified(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, ty: Type) -> String {
        let (universals, body) = cx.split_poly(ty);
        let names: Vec<String> = universals.iter().map(|&it| self.variables.name(cx, it)).collect();
        // What is named inside a quantifier has no name outside it.
        let aliased = walk.aliased.clone();
        let body = self.node(cx, walk, body, Precedence::Alias);
        let enclosing = &walk.enclosing;
        walk.aliased
            .retain(|it| aliased.contains(it) || enclosing.contains(it) || cx.is_variable(*it));
        format!("{}. {body}", names.join(" "))
    }

    fn methods(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, row: &Row) -> String {
        let mut methods: Vec<_> =
            row.fields.iter().map(|field| field.tag).zip(row.types()).collect();
        methods.sort_by_key(|&(name, _)| cx.names().text(name));
        let mut parts = Vec::new();
        for (name, ty) in methods {
            let ty = self.node(cx, walk, ty, Precedence::Alias);
            parts.push(format!(" {} : {ty}", word(cx.names(), name)));
            if ty == CUT {
                break;
            }
        }
        parts.extend((!row.is_closed).then(|| " ..".to_owned()));
        format!("<{} >", parts.join(";"))
    }

    fn row(&mut self, cx: &mut Cx<'_>, walk: &mut Walk, row: &Row) -> String {
        let mut fields: Vec<&RowField> = row.fields.iter().collect();
        fields.sort_by_key(|field| cx.names().text(field.tag));
        let (mut cases, mut present) = (Vec::new(), Vec::new());
        for field in fields {
            if !self.budget.node() {
                cases.push(CUT.to_owned());
                break;
            }
            let tag = format!("`{}", word(cx.names(), field.tag));
            let arguments = self.nodes(cx, walk, &field.arguments, Precedence::Arrow).join(" & ");
            cases.push(match (arguments.is_empty(), field.is_constant) {
                (true, _) => tag.clone(),
                (false, true) => format!("{tag} of & {arguments}"),
                (false, false) => format!("{tag} of {arguments}"),
            });
            present.extend(field.is_present().then_some(tag));
        }
        let opening = match (row.is_closed, row.fields.iter().all(RowField::is_present)) {
            (true, true) => "[",
            (true, false) => "[<",
            (false, true) => "[>",
            // Only while a match is inferred: some tags are possible, and others may come.
            (false, false) => "[?",
        };
        let mut parts = vec![opening.to_owned(), cases.join(" | ")];
        if !present.is_empty() && !row.fields.iter().all(RowField::is_present) {
            parts.push(format!("> {}", present.join(" ")));
        }
        parts.retain(|part| !part.is_empty());
        parts.join(" ") + " ]"
    }
}
