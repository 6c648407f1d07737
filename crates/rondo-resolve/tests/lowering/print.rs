//! Shows the HIR as S-expressions, an item to a line.
//!
//! The second binding of a name is `x/2`, and so on. A name that the file does not bind is `^x`.
//! One that `n` opens may hide is followed by `n` question marks.

use std::cell::RefCell;

use rondo_names::{ArgLabel, Name, Names, Namespace};
use rondo_resolve::hir::*;
use rustc_hash::FxHashMap;

pub(crate) fn print(names: &Names, hir: &Hir) -> String {
    let printer = Printer { names, hir, namesakes: RefCell::default() };
    hir.root.items.iter().map(|item| item.show(&printer) + "\n").collect()
}

struct Printer<'a> {
    names: &'a Names,
    hir: &'a Hir,
    /// The bindings of each name, in the order they were first shown.
    namesakes: RefCell<FxHashMap<(Name, Namespace), Vec<BindingId>>>,
}

trait Show {
    fn show(&self, p: &Printer) -> String;
}

/// The parts that are not empty, with spaces between them.
macro_rules! words {
    ($p:expr; $($part:expr),*) => { join([$($part.show($p)),*]) };
}

macro_rules! form {
    ($p:expr; $($part:expr),*) => { format!("({})", words!($p; $($part),*)) };
}

macro_rules! show {
    ($($ty:ty: |$it:ident, $p:ident| $body:expr;)*) => {
        $(impl Show for $ty {
            fn show(&self, $p: &Printer) -> String {
                let $it = self;
                $body
            }
        })*
    };
}

fn join(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn flag(is_set: bool, word: &str) -> &str {
    if is_set { word } else { "" }
}

impl<T: Show> Show for [T] {
    fn show(&self, p: &Printer) -> String {
        join(self.iter().map(|it| it.show(p)))
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self, p: &Printer) -> String {
        self.as_slice().show(p)
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self, p: &Printer) -> String {
        form!(p; self.0, self.1)
    }
}

show! {
    str: |it, _p| it.to_owned();
    Name: |it, p| p.names.text(*it).to_owned();
    Vec<Name>: |it, p| it[..].show(p);
    ArgLabel: |it, p| match it {
        ArgLabel::None => String::new(),
        ArgLabel::Labelled(name) => format!("~{}", name.show(p)),
        ArgLabel::Optional(name) => format!("?{}", name.show(p)),
    };
    BindingId: |it, p| {
        let Binding { name, namespace, .. } = p.hir.bindings[*it];
        let mut namesakes = p.namesakes.borrow_mut();
        let seen = namesakes.entry((name, namespace)).or_default();
        if !seen.contains(it) {
            seen.push(*it);
        }
        match seen.iter().take_while(|other| *other != it).count() {
            0 => name.show(p),
            earlier => format!("{}/{}", name.show(p), earlier + 1),
        }
    };
    ReferenceId: |it, p| {
        let Reference { name, scope, .. } = p.hir.references[*it];
        match scope {
            Scope::Module(path) => format!("{}.{}", path.show(p), name.show(p)),
            Scope::Lexical { binding, open } => {
                let depth = open.map_or(0, |open| p.hir.opens[open].depth);
                let outside = binding.map_or(0, |binding| p.hir.bindings[binding].open_depth);
                let shown = binding.map_or_else(|| format!("^{}", name.show(p)), |it| it.show(p));
                shown + &"?".repeat(depth.saturating_sub(outside) as usize)
            }
        }
    };
    ModulePathId: |it, p| match p.hir.module_paths[*it] {
        ModulePath::Name(name) => name.show(p),
        ModulePath::Apply(functor, argument) => format!("{}({})", functor.show(p), argument.show(p)),
    };
    Literal: |it, _p| match it {
        Literal::Int(value) => value.to_string(),
        Literal::Int32(value) => format!("{value}l"),
        Literal::Int64(value) => format!("{value}L"),
        Literal::Nativeint(value) => format!("{value}n"),
        Literal::Float(value) => format!("{value:?}"),
        Literal::Char(byte) => format!("'{}'", byte.escape_ascii()),
        Literal::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
    };

    ExprId: |it, p| match &p.hir.exprs[*it] {
        Expr::Missing => "<missing>".into(),
        Expr::Literal(literal) => literal.show(p),
        Expr::Name(name) | Expr::Construct(name, None) => name.show(p),
        Expr::Let(group, body) => form!(p; group, "in", body),
        Expr::LetItem(item, body) => form!(p; "let", item, "in", body),
        Expr::LetOperator(it) => {
            let operands = it.operands.iter().map(|(op, pattern, value)| words!(p; op, pattern, "=", value));
            form!(p; join(operands), "in", it.body)
        }
        Expr::Function(it) => form!(p; "fun", it.params, it.result, "->", it.body),
        Expr::Apply(function, arguments) => {
            form!(p; function, join(arguments.iter().map(|(label, value)| words!(p; label, value))))
        }
        Expr::Match(subject, cases) => form!(p; "match", subject, cases),
        Expr::Handle(ordinary, cases) => form!(p; "handle", ordinary, cases),
        Expr::Try(body, cases) => form!(p; "try", body, cases),
        Expr::Tuple(parts) => form!(p; "tuple", parts),
        Expr::Construct(constructor, argument) => form!(p; constructor, "of", argument),
        Expr::Tag(name, argument) => form!(p; "tag", name, argument),
        Expr::Record { base, fields } => form!(p; "record", base, fields),
        Expr::Field(record, field) => form!(p; "field", record, field),
        Expr::SetField(record, field, value) => form!(p; "set-field", record, field, value),
        Expr::Array(elements) => form!(p; "array", elements),
        Expr::If(condition, then, otherwise) => form!(p; "if", condition, then, otherwise),
        Expr::Sequence(steps) => form!(p; "sequence", steps),
        Expr::While(condition, body) => form!(p; "while", condition, body),
        Expr::For { index, from, to, is_upward, body } => {
            form!(p; "for", index, from, if *is_upward { "to" } else { "downto" }, to, body)
        }
        Expr::Constraint(expr, ty) => form!(p; expr, ":", ty),
        Expr::Coerce { expr, from, to } => form!(p; expr, ResultType::Coercion { from: *from, to: *to }),
        Expr::Assert(expr) => form!(p; "assert", expr),
        Expr::Lazy(expr) => form!(p; "lazy", expr),
        Expr::Pack(module) => form!(p; "pack", module),
        Expr::ExtensionConstructor(name) => form!(p; "extension-constructor", name),
        Expr::Unreachable => ".".into(),
        Expr::Object(object) => object.show(p),
        Expr::New(class) => form!(p; "new", class),
        Expr::Send(object, name, _) => form!(p; "send", object, name),
        Expr::SetVariable(variable, value) => form!(p; variable, "<-", value),
        Expr::Override(_, fields) => {
            form!(p; "copy", join(fields.iter().map(|(name, _, value)| form!(p; name, value))))
        }
    };
    LetGroup: |it, p| words!(p; "let", flag(it.is_recursive, "rec"), it.definitions);
    Definition: |it, p| format!("[{}]", words!(p; it.pattern, it.annotation, "=", it.value));
    Annotation: |it, p| match it {
        Annotation::Type(ty) => words!(p; ":", ty),
        Annotation::LocallyAbstract(names, ty) => words!(p; ": type", names, ".", ty),
    };
    ResultType: |it, p| match it {
        ResultType::Constraint(ty) => words!(p; ":", ty),
        ResultType::Coercion { from, to } => words!(p; flag(from.is_some(), ":"), from, ":>", to),
    };
    Param: |it, p| match it {
        Param::Value { label, default: None, pattern } => words!(p; label, pattern),
        Param::Value { label, default, pattern } => form!(p; label, pattern, "=", default),
        Param::Type(name) => form!(p; "type", name),
    };
    FunctionBody: |it, p| match it {
        FunctionBody::Expr(body) => body.show(p),
        FunctionBody::Cases(cases) => cases.show(p),
    };
    Case: |it, p| {
        format!("[{}]", words!(p; it.pattern, flag(it.guard.is_some(), "when"), it.guard, "->", it.body))
    };
    PatternId: |it, p| match &p.hir.patterns[*it] {
        Pattern::Missing => "<missing>".into(),
        Pattern::Any => "_".into(),
        Pattern::Var(binding) => binding.show(p),
        Pattern::Alias(inner, binding) => form!(p; inner, "as", binding),
        Pattern::Literal(literal) => literal.show(p),
        Pattern::Interval(low, high) => form!(p; Literal::Char(*low), "..", Literal::Char(*high)),
        Pattern::Tuple(parts) => form!(p; "tuple", parts),
        Pattern::Construct { constructor, argument: None, .. } => constructor.show(p),
        Pattern::Construct { constructor, existentials, argument } => {
            form!(p; constructor, existentials[..], "of", argument)
        }
        Pattern::Tag(name, argument) => form!(p; "tag", name, argument),
        Pattern::Tags(ty) => form!(p; "tags", ty),
        Pattern::Record(fields) => form!(p; "record", fields),
        Pattern::Array(elements) => form!(p; "array", elements),
        Pattern::Or(alternatives) => form!(p; "or", alternatives),
        Pattern::Constraint(inner, ty) => form!(p; inner, ":", ty),
        Pattern::Lazy(inner) => form!(p; "lazy", inner),
        Pattern::Unpack(module) => form!(p; "unpack", module),
        Pattern::Exception(inner) => form!(p; "exception", inner),
        Pattern::Open(open, inner) => form!(p; open, inner),
    };

    TypeId: |it, p| match &p.hir.types[*it] {
        Type::Missing => "<missing>".into(),
        Type::Unsupported => "<unsupported>".into(),
        Type::Any => "_".into(),
        Type::Var(name) => format!("'{}", name.show(p)),
        Type::Arrow(label, param, result) => form!(p; label, param, "->", result),
        Type::Tuple(parts) => form!(p; "tuple", parts),
        Type::Named(name, arguments) if arguments.is_empty() => name.show(p),
        Type::Named(name, arguments) => form!(p; name, arguments),
        Type::Alias(inner, name) => form!(p; inner, "as", name),
        Type::Variant(it) => match &it.bound {
            RowBound::Exact => form!(p; "exactly", it.fields),
            RowBound::AtLeast => form!(p; "at-least", it.fields),
            RowBound::AtMost(present) => form!(p; "at-most", it.fields, ">", present),
        },
        Type::Object { fields, is_open } => form!(p; "methods", fields, flag(*is_open, "..")),
        Type::Subclass(class, arguments) => form!(p; "#", class, arguments),
        Type::Package(it) => form!(p; "package", it.signature, it.constraints),
        Type::Open(open, inner) => form!(p; open, inner),
    };
    PolyType: |it, p| words!(p; it.universals, flag(!it.universals.is_empty(), "."), it.body);
    MethodField: |it, p| match it {
        MethodField::Method(name, ty) => form!(p; name, ty),
        MethodField::Inherit(ty) => ty.show(p),
    };
    ClassId: |it, p| {
        let it = &p.hir.classes[*it];
        let source = match it.source {
            ClassSource::Expr(class) => words!(p; "=", class),
            ClassSource::Type(ty) => words!(p; if it.class.is_some() { ":" } else { "type =" }, ty),
        };
        format!("[{}]", words!(p; flag(it.is_virtual, "virtual"), it.ty, it.params, source))
    };
    ClassExprId: |it, p| match &p.hir.class_exprs[*it] {
        ClassExpr::Missing => "<missing>".into(),
        ClassExpr::Name(name, arguments) => words!(p; name, arguments),
        ClassExpr::Object(object) => object.show(p),
        ClassExpr::Function { label, default, pattern, body } => form!(p; "fun", label, pattern, default, "->", body),
        ClassExpr::Apply(class, arguments) => {
            form!(p; class, join(arguments.iter().map(|(label, value)| words!(p; label, value))))
        }
        ClassExpr::Let(group, body) => form!(p; group, "in", body),
        ClassExpr::Open(open, body) => form!(p; open, body),
        ClassExpr::Constraint(class, ty) => form!(p; class, ":", ty),
    };
    ObjectId: |it, p| {
        let it = &p.hir.objects[*it];
        form!(p; "object", it.self_pattern, join(it.fields.iter().map(|(field, _)| field.show(p))))
    };
    ObjectField: |it, p| match it {
        ObjectField::Inherit { class, ancestor, .. } => form!(p; "inherit", class, ancestor),
        ObjectField::Variable { binding, source: VariableSource::Expr(value), .. } => form!(p; "val", binding, "=", value),
        ObjectField::Variable { binding, source: VariableSource::Virtual(ty), .. } => form!(p; "val", binding, ":", ty),
        ObjectField::Method(it) => form!(p; "method", it.name, it.annotation, it.body),
        ObjectField::Constraint(left, right) => form!(p; "constraint", left, right),
        ObjectField::Initializer(code) => form!(p; "initializer", code),
    };
    ClassTypeId: |it, p| match &p.hir.class_types[*it] {
        ClassType::Missing => "<missing>".into(),
        ClassType::Name(name, arguments) => words!(p; name, arguments),
        ClassType::Object { self_type, fields } => {
            form!(p; "object", self_type, join(fields.iter().map(|(field, _)| field.show(p))))
        }
        ClassType::Arrow(label, parameter, result) => form!(p; label, parameter, "->", result),
        ClassType::Open(open, body) => form!(p; open, body),
    };
    Specification: |it, p| match it {
        Specification::Inherit(parent) => form!(p; "inherit", parent),
        Specification::Variable { name, ty, .. } => form!(p; "val", name, ty),
        Specification::Method { name, ty, .. } => form!(p; "method", name, ty),
        Specification::Constraint(left, right) => form!(p; "constraint", left, right),
    };
    RowField: |it, p| match it {
        RowField::Tag { name, is_constant, arguments, .. } => {
            form!(p; name, flag(*is_constant, "constant"), arguments)
        }
        RowField::Inherit(ty) => ty.show(p),
    };
    TypeDeclId: |it, p| {
        let it = &p.hir.type_decls[*it];
        let marks = [(it.is_private, "private"), (it.is_unboxed, "unboxed"), (it.is_immediate, "immediate")];
        let marks = join(marks.map(|(is_set, word)| flag(is_set, word).to_owned()));
        let (equals, constraint) = (it.manifest.is_some(), !it.constraints.is_empty());
        let head = words!(p; it.binding, it.params, marks, flag(equals, "="), it.manifest);
        format!("[{}]", words!(p; head, it.kind, flag(constraint, "constraint"), it.constraints))
    };
    TypeParam: |it, p| {
        let marks = [flag(it.is_covariant, "+"), flag(it.is_contravariant, "-"), flag(it.is_injective, "!")];
        format!("{}'{}", marks.concat(), it.name.unwrap_or(Name::UNDERSCORE).show(p))
    };
    TypeKind: |it, p| match it {
        TypeKind::Abstract => String::new(),
        TypeKind::Variant(constructors) => form!(p; "variant", constructors),
        TypeKind::Record(fields) => form!(p; "record", fields),
        TypeKind::Extensible => "..".into(),
    };
    ConstructorDecl: |it, p| {
        let head = words!(p; it.binding, it.universals, flag(!it.universals.is_empty(), "."));
        form!(p; head, it.arguments, flag(it.result.is_some(), "->"), it.result)
    };
    ConstructorArguments: |it, p| match it {
        ConstructorArguments::Tuple(types) => types.show(p),
        ConstructorArguments::Record(fields) => format!("{{{}}}", fields.show(p)),
    };
    FieldDecl: |it, p| words!(p; flag(it.is_mutable, "mutable"), it.name, ":", it.ty);
    ExtensionConstructor: |it, p| match it {
        ExtensionConstructor::New(decl) => decl.show(p),
        ExtensionConstructor::Rebind { binding, original, .. } => form!(p; binding, "=", original),
    };

    ItemId: |it, p| match &p.hir.items[*it] {
        Item::Missing => "<missing>".into(),
        Item::Eval(expr) => expr.show(p),
        Item::Classes(classes) => form!(p; "class", classes),
        Item::Inherited(_) => "inherited".into(),
        Item::Let(group) => form!(p; group),
        Item::Value { binding, ty, primitive } => form!(p; "val", binding, ty, primitive.as_deref().unwrap_or("")),
        Item::Types { is_recursive, decls } => form!(p; "type", flag(!is_recursive, "nonrec"), decls),
        Item::TypeSubstitutions(decls) => form!(p; "substitute", decls),
        Item::Extension(it) => {
            form!(p; "extend", it.extended, it.params, flag(it.is_private, "private"), it.constructors)
        }
        Item::Exception(constructor) => form!(p; "exception", constructor),
        Item::Module(definition) => form!(p; "module", definition),
        Item::RecursiveModules(members) => form!(p; "module rec", members),
        Item::ModuleSubstitution { binding, module } => form!(p; "module", binding, ":=", module),
        Item::ModuleType { binding, definition, is_substitution } => {
            form!(p; "module type", binding, flag(*is_substitution, ":="), definition)
        }
        Item::Open { module, .. } => form!(p; "open", module),
        Item::Include { module, .. } => form!(p; "include", module),
    };
    ModuleDefinition: |it, p| format!("[{}]", words!(p; it.binding, it.source));
    ModuleSource: |it, p| match it {
        ModuleSource::Expr(module) => module.show(p),
        ModuleSource::Type(signature) => signature.show(p),
    };
    Block: |it, p| words!(p; flag(it.is_broken, "<broken>"), it.items);
    ModuleExprId: |it, p| match &p.hir.module_exprs[*it] {
        ModuleExpr::Missing => "<missing>".into(),
        ModuleExpr::Path(path) => path.show(p),
        ModuleExpr::Structure(block) => form!(p; "struct", block),
        ModuleExpr::Functor { param, body } => form!(p; "functor", param, body),
        ModuleExpr::Apply { functor, argument } => form!(p; "apply", functor, argument),
        ModuleExpr::Ascribe { module, signature, kind } => form!(p; format!("{kind:?}"), module, signature),
        ModuleExpr::Unpack(package) => form!(p; "unpack", package),
        ModuleExpr::Recursive { binding, declared, body } => form!(p; "rec", binding, declared, body),
    };
    FunctorParam: |it, p| match it {
        FunctorParam::Unit => "()".into(),
        FunctorParam::Named { binding, signature, kind } => words!(p; (*binding, *signature), kind),
    };
    FunctorKind: |it, p| match it {
        FunctorKind::Applicative => "->".into(),
        FunctorKind::Generative => "=>".into(),
        FunctorKind::Defines(path) => words!(p; "defines", path),
    };
    ModuleTypeId: |it, p| match &p.hir.module_types[*it] {
        ModuleType::Missing => "<missing>".into(),
        ModuleType::Name(name) => name.show(p),
        ModuleType::Signature(block) => form!(p; "sig", block),
        ModuleType::Functor { param, result } => form!(p; "functor", param, result),
        ModuleType::With { base, constraint } => form!(p; base, "with", constraint),
        ModuleType::TypeOf(module) => form!(p; "type-of", module),
        ModuleType::Alias(path) => form!(p; "alias", path),
        ModuleType::Recursive { binding, body } => form!(p; "rec", binding, body),
    };
    Constraint: |it, p| {
        words!(p; it.modules, it.name, if it.is_destructive { ":=" } else { "=" }, it.definition)
    };
    ConstraintDefinition: |it, p| match it {
        ConstraintDefinition::Type(decl) => decl.show(p),
        ConstraintDefinition::Module(path) => path.show(p),
        ConstraintDefinition::ModuleType(signature) => signature.show(p),
    };
}
