//! The types and exceptions that the language itself defines.

use std::sync::Arc;

use rondo_names::Name;

use crate::{
    Arguments, Constructor, Datatype, Decl, Extension, GENERIC, Path, Root, Store, Type, TypeKind,
    TypeList, Variance, Variants,
};

macro_rules! predefined {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Predefined { $($variant,)* }

        impl Predefined {
            pub const ALL: &[Predefined] = &[$(Predefined::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Predefined::$variant => $name,)* }
            }
        }
    };
}

predefined! {
    Int "int",
    Char "char",
    String "string",
    Bytes "bytes",
    Float "float",
    Bool "bool",
    Unit "unit",
    Exn "exn",
    Array "array",
    List "list",
    Option "option",
    Nativeint "nativeint",
    Int32 "int32",
    Int64 "int64",
    Lazy "lazy_t",
    ExtensionConstructor "extension_constructor",
    FloatArray "floatarray",
    Effect "eff",
    Continuation "continuation",
}

impl Predefined {
    /// The same in every store, since these paths are made first.
    pub fn path(self) -> Path {
        Path::from_raw((self as u32).into())
    }

    pub fn of(path: Path) -> Option<Predefined> {
        Predefined::ALL.get(path.into_raw().into_u32() as usize).copied()
    }

    pub fn arity(self) -> usize {
        self.variances().len()
    }

    fn variances(self) -> &'static [Variance] {
        match self {
            Predefined::List | Predefined::Option | Predefined::Lazy => &[Variance::COVARIANT],
            Predefined::Array => &[Variance::MUTABLE],
            Predefined::Effect => &[Variance::INVARIANT],
            Predefined::Continuation => &[Variance::CONTRAVARIANT, Variance::COVARIANT],
            _ => &[],
        }
    }
}

pub const PREDEFINED_EXCEPTIONS: [&str; 12] = [
    "Out_of_memory",
    "Sys_error",
    "Failure",
    "Invalid_argument",
    "End_of_file",
    "Division_by_zero",
    "Not_found",
    "Match_failure",
    "Stack_overflow",
    "Sys_blocked_io",
    "Assert_failure",
    "Undefined_recursive_module",
];

impl Store {
    /// A predefined type that has no parameters.
    pub fn base(&mut self, ty: Predefined) -> Type {
        self.con(ty.path(), &[])
    }

    pub fn predefined_exception(&mut self, name: Name) -> Option<Extension> {
        let (string, int) = (self.base(Predefined::String), self.base(Predefined::Int));
        let argument = match self.names().text(name) {
            "Sys_error" | "Failure" | "Invalid_argument" => Some(string),
            "Match_failure" | "Assert_failure" | "Undefined_recursive_module" => {
                Some(self.tuple(&[string, int, int]))
            }
            text if PREDEFINED_EXCEPTIONS.contains(&text) => None,
            _ => return None,
        };
        Some(Extension {
            extended: Predefined::Exn.path(),
            params: TypeList::default(),
            constructor: self.plain_constructor(name, argument.as_slice()),
            is_private: false,
        })
    }

    pub(crate) fn declare_predefined_types(&mut self) {
        for &ty in Predefined::ALL {
            let path = self.root(Root::Predefined(ty));
            let params: Vec<Type> =
                ty.variances().iter().map(|_| self.node(TypeKind::Var(None), GENERIC)).collect();
            let list = self.new_list(&params);
            let decl = Decl {
                datatype: self.predefined_datatype(ty, &params),
                claimed: ty.variances().into(),
                is_immediate: matches!(ty, Predefined::Int | Predefined::Char),
                is_nominal: true,
                ..self.abstract_decl(list, None)
            };
            self.define_type(path, decl);
        }
    }

    fn predefined_datatype(&mut self, ty: Predefined, params: &[Type]) -> Datatype {
        let own = self.con(ty.path(), params);
        let cases: &[(Name, &[Type])] = match ty {
            Predefined::Bool => &[(Name::FALSE, &[]), (Name::TRUE, &[])],
            Predefined::Unit => &[(Name::UNIT, &[])],
            Predefined::Option => &[(Name::NONE, &[]), (Name::SOME, params)],
            Predefined::List => &[(Name::NIL, &[]), (Name::CONS, &[params[0], own])],
            Predefined::Exn | Predefined::Effect => return Datatype::Extensible,
            _ => return Datatype::None,
        };
        let constructors = cases.iter().map(|&(name, types)| self.plain_constructor(name, types));
        Datatype::Variant(Arc::new(Variants::new(constructors.collect())))
    }

    fn plain_constructor(&mut self, name: Name, arguments: &[Type]) -> Constructor {
        let arguments = Arguments::Tuple(self.new_list(arguments));
        Constructor { name, arguments, result: None, span: None, alerts: None }
    }
}
