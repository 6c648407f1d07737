//! The stable names of the kinds of problem.

use crate::Severity;

macro_rules! codes {
    ($($severity:ident $variant:ident $name:literal,)*) => {
        /// A kind of problem. Its name is stable across releases.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $(Code::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Error Syntax "syntax",
    Error Unsupported "unsupported",
    Error Limit "limit",
    Error Internal "internal",
    Error TypeMismatch "type-mismatch",
    Error CyclicType "cyclic-type",
    Error CyclicModule "cyclic-module",
    Error NeedsAnnotation "needs-annotation",
    Error UnboundName "unbound-name",
    Error DuplicateName "duplicate-name",
    Error WrongArity "wrong-arity",
    Error InvalidLiteral "invalid-literal",
    Error InvalidFormat "invalid-format",
    Error InvalidPattern "invalid-pattern",
    Error InvalidRecord "invalid-record",
    Error InvalidApplication "invalid-application",
    Error InvalidType "invalid-type",
    Error InvalidDeclaration "invalid-declaration",
    Error InvalidRecursion "invalid-recursion",
    Error InvalidConstraint "invalid-constraint",
    Error InvalidModule "invalid-module",
    Error InvalidObject "invalid-object",
    Error PrivateType "private-type",
    Error Variance "variance",
    Error NotRefuted "not-refuted",
    Error WeakType "weak-type",
    Error SignatureMismatch "signature-mismatch",
    Error Generativity "generativity",
    Error Linking "linking",
    Error Project "project",
    Error NotBuilt "not-built",
    Error Preprocessor "preprocessor",
    Error UnknownPrimitive "unknown-primitive",
    Error MissingImplementation "missing-implementation",
    Error CompiledInterface "compiled-interface",
    Warning IgnoredSetting "ignored-setting",
    Warning NotDerived "not-derived",
    Warning StaleSource "stale-source",
    Warning OtherVersion "other-version",
    Warning WeakerInterface "weaker-interface",
    Warning NonExhaustive "non-exhaustive",
    Warning RedundantCase "redundant-case",
    Warning UnusedVariable "unused-variable",
    Warning UnusedValue "unused-value",
    Warning UnusedOpen "unused-open",
    Warning InitialisationCycle "initialisation-cycle",
    Warning NotOcaml "not-ocaml",
    Warning InitialisationOrder "initialisation-order",
    Warning Deprecated "deprecated",
    Warning Alert "alert",
    Warning PartialApplication "partial-application",
    Warning LabelsOmitted "labels-omitted",
    Warning MissingFields "missing-fields",
    Warning DiscardedValue "discarded-value",
    Warning UnerasableOptional "unerasable-optional",
    Warning ExtraArgument "extra-argument",
    Warning NeverReturns "never-returns",
    Warning UnusedType "unused-type",
    Warning UnusedIndex "unused-index",
    Warning UnusedConstructor "unused-constructor",
    Warning UnusedExtension "unused-extension",
    Warning UnusedRec "unused-rec",
    Warning UnusedField "unused-field",
}

impl Code {
    /// The warnings that rest on counting the uses of types and their members.
    pub const UNUSED_DECLARATIONS: [Code; 4] =
        [Code::UnusedType, Code::UnusedConstructor, Code::UnusedExtension, Code::UnusedField];

    /// The numbers of the warnings of OCaml that this code stands for, the usual one first.
    #[inline]
    pub fn numbers(self) -> &'static [u8] {
        match self {
            Code::Deprecated => &[3],
            Code::PartialApplication => &[5],
            Code::LabelsOmitted => &[6],
            Code::NonExhaustive => &[8],
            Code::MissingFields => &[9],
            Code::DiscardedValue => &[10],
            Code::RedundantCase => &[11],
            Code::UnerasableOptional => &[16],
            Code::ExtraArgument => &[20],
            Code::NeverReturns => &[21],
            Code::UnusedVariable => &[26, 27, 36],
            Code::UnusedValue => &[32],
            Code::UnusedOpen => &[33],
            Code::UnusedType => &[34],
            Code::UnusedIndex => &[35],
            Code::UnusedConstructor => &[37],
            Code::UnusedExtension => &[38],
            Code::UnusedRec => &[39],
            Code::UnusedField => &[69],
            _ => &[],
        }
    }

    pub fn from_name(name: &str) -> Option<Code> {
        Code::ALL.iter().copied().find(|code| code.name() == name)
    }
}
