//! Generated from `rondo.ungram` by `cargo xtask codegen`. Do not edit by hand.

/// The kind of a token or of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SyntaxKind {
    Whitespace,
    Comment,
    LineDirective,
    Eof,
    Bang,
    Hash,
    AdditiveOp,
    AndOp,
    BadToken,
    Char,
    ComparisonOp,
    ConcatOp,
    DotOp,
    Float,
    HashOp,
    Int,
    Label,
    LetOp,
    Lident,
    MultiplicativeOp,
    OptionalLabel,
    PowerOp,
    PrefixOp,
    QuotedExtension,
    QuotedItemExtension,
    String,
    Uident,
    Percent,
    Amp,
    Amp2,
    Quote,
    LParen,
    RParen,
    Star,
    Plus,
    PlusDot,
    PlusEqual,
    Comma,
    Minus,
    MinusDot,
    Arrow,
    Dot,
    Dot2,
    Colon,
    Colon2,
    ColonEqual,
    ColonGreater,
    Semi,
    Semi2,
    Less,
    LeftArrow,
    LessColon,
    Equal,
    FatArrow,
    Greater,
    GreaterRBrace,
    Question,
    LBracket,
    LBracketPercent,
    LBracketPercent2,
    LBracketLess,
    LBracketGreater,
    LBracketAt,
    LBracketAt2,
    LBracketAt3,
    LBracketBar,
    RBracket,
    Underscore,
    Backquote,
    AndKw,
    AsKw,
    AssertKw,
    BeginKw,
    ClassKw,
    ConstraintKw,
    DefinesKw,
    DoKw,
    DoneKw,
    DowntoKw,
    EffectKw,
    ElseKw,
    EndKw,
    ExceptionKw,
    ExternalKw,
    FalseKw,
    ForKw,
    FunKw,
    FunctionKw,
    FunctorKw,
    IfKw,
    InKw,
    IncludeKw,
    InheritKw,
    InitializerKw,
    LazyKw,
    LetKw,
    MatchKw,
    MethodKw,
    ModuleKw,
    MutableKw,
    NewKw,
    NonrecKw,
    ObjectKw,
    OfKw,
    OpenKw,
    OrKw,
    PrivateKw,
    RecKw,
    SigKw,
    StructKw,
    ThenKw,
    ToKw,
    TrueKw,
    TryKw,
    TypeKw,
    ValKw,
    VirtualKw,
    WhenKw,
    WhileKw,
    WithKw,
    LBrace,
    LBraceLess,
    Bar,
    BarRBracket,
    Bar2,
    RBrace,
    Tilde,
    SourceFile,
    Error,
    Path,
    OperatorName,
    Tag,
    Literal,
    Attribute,
    AttributeName,
    Payload,
    Extension,
    KeywordExtension,
    LetItem,
    ExprItem,
    ValItem,
    TypeItem,
    TypeExtensionItem,
    ExceptionItem,
    ModuleItem,
    ModuleTypeItem,
    OpenItem,
    IncludeItem,
    ClassItem,
    ExtensionItem,
    AttributeItem,
    LetBinding,
    VarPat,
    TypeDecl,
    TypeParam,
    ConstructorDecl,
    ModuleBinding,
    ClassBinding,
    Annotation,
    Coercion,
    LabelledParam,
    NewTypes,
    VariantDecl,
    RecordDecl,
    TypeConstraint,
    TypeVars,
    ConstructorResult,
    FieldDecl,
    FunctorParam,
    Defines,
    SelfBinder,
    PathModule,
    StructModule,
    FunctorModule,
    ApplyModule,
    ParenModule,
    UnpackModule,
    RecModule,
    AttributedModule,
    ExtensionModule,
    PathModuleType,
    SigModuleType,
    FunctorModuleType,
    ArrowModuleType,
    WithModuleType,
    TypeOfModuleType,
    ParenModuleType,
    RecModuleType,
    AttributedModuleType,
    ExtensionModuleType,
    WithType,
    WithModule,
    WithSignature,
    ValuePath,
    ConstructorPath,
    TagExpr,
    LiteralExpr,
    ParenExpr,
    TupleExpr,
    ListExpr,
    ArrayExpr,
    RecordExpr,
    FieldExpr,
    IndexExpr,
    AssignExpr,
    ApplyExpr,
    PrefixExpr,
    InfixExpr,
    SeqExpr,
    LetExpr,
    LetOpExpr,
    LetModuleExpr,
    LetExceptionExpr,
    LetOpenExpr,
    OpenExpr,
    FunExpr,
    FunctionExpr,
    MatchExpr,
    TryExpr,
    IfExpr,
    WhileExpr,
    ForExpr,
    AssertExpr,
    LazyExpr,
    PackExpr,
    ObjectExpr,
    NewExpr,
    SendExpr,
    OverrideExpr,
    AttributedExpr,
    ExtensionExpr,
    RecordExprField,
    Indices,
    LabelledArg,
    Case,
    Guard,
    WildcardPat,
    LiteralPat,
    ConstructorPat,
    TagPat,
    TagsOfTypePat,
    ParenPat,
    TuplePat,
    ListPat,
    ArrayPat,
    RecordPat,
    ConsPat,
    OrPat,
    AliasPat,
    LazyPat,
    ExceptionPat,
    EffectPat,
    UnpackPat,
    OpenPat,
    AttributedPat,
    ExtensionPat,
    RecordPatField,
    VarType,
    WildcardType,
    PathType,
    ArrowType,
    TupleType,
    AliasType,
    ParenType,
    PolyType,
    LocallyAbstractType,
    VariantType,
    PackageType,
    OpenType,
    ObjectType,
    ClassPathType,
    AttributedType,
    ExtensionType,
    TagField,
    ConstantMark,
    MethodType,
    NamedClass,
    FunClass,
    ApplyClass,
    LetClass,
    OpenClass,
    ParenClass,
    ExtensionClass,
    NamedClassType,
    ObjectClassType,
    ArrowClassType,
    OpenClassType,
    ExtensionClassType,
    InheritField,
    VariableField,
    MethodField,
    ConstraintField,
    InitializerField,
    ExtensionField,
}

impl SyntaxKind {
    /// Every kind, in the order of its number. Tokens come first.
    pub const ALL: &[Self] = &[
        Self::Whitespace,
        Self::Comment,
        Self::LineDirective,
        Self::Eof,
        Self::Bang,
        Self::Hash,
        Self::AdditiveOp,
        Self::AndOp,
        Self::BadToken,
        Self::Char,
        Self::ComparisonOp,
        Self::ConcatOp,
        Self::DotOp,
        Self::Float,
        Self::HashOp,
        Self::Int,
        Self::Label,
        Self::LetOp,
        Self::Lident,
        Self::MultiplicativeOp,
        Self::OptionalLabel,
        Self::PowerOp,
        Self::PrefixOp,
        Self::QuotedExtension,
        Self::QuotedItemExtension,
        Self::String,
        Self::Uident,
        Self::Percent,
        Self::Amp,
        Self::Amp2,
        Self::Quote,
        Self::LParen,
        Self::RParen,
        Self::Star,
        Self::Plus,
        Self::PlusDot,
        Self::PlusEqual,
        Self::Comma,
        Self::Minus,
        Self::MinusDot,
        Self::Arrow,
        Self::Dot,
        Self::Dot2,
        Self::Colon,
        Self::Colon2,
        Self::ColonEqual,
        Self::ColonGreater,
        Self::Semi,
        Self::Semi2,
        Self::Less,
        Self::LeftArrow,
        Self::LessColon,
        Self::Equal,
        Self::FatArrow,
        Self::Greater,
        Self::GreaterRBrace,
        Self::Question,
        Self::LBracket,
        Self::LBracketPercent,
        Self::LBracketPercent2,
        Self::LBracketLess,
        Self::LBracketGreater,
        Self::LBracketAt,
        Self::LBracketAt2,
        Self::LBracketAt3,
        Self::LBracketBar,
        Self::RBracket,
        Self::Underscore,
        Self::Backquote,
        Self::AndKw,
        Self::AsKw,
        Self::AssertKw,
        Self::BeginKw,
        Self::ClassKw,
        Self::ConstraintKw,
        Self::DefinesKw,
        Self::DoKw,
        Self::DoneKw,
        Self::DowntoKw,
        Self::EffectKw,
        Self::ElseKw,
        Self::EndKw,
        Self::ExceptionKw,
        Self::ExternalKw,
        Self::FalseKw,
        Self::ForKw,
        Self::FunKw,
        Self::FunctionKw,
        Self::FunctorKw,
        Self::IfKw,
        Self::InKw,
        Self::IncludeKw,
        Self::InheritKw,
        Self::InitializerKw,
        Self::LazyKw,
        Self::LetKw,
        Self::MatchKw,
        Self::MethodKw,
        Self::ModuleKw,
        Self::MutableKw,
        Self::NewKw,
        Self::NonrecKw,
        Self::ObjectKw,
        Self::OfKw,
        Self::OpenKw,
        Self::OrKw,
        Self::PrivateKw,
        Self::RecKw,
        Self::SigKw,
        Self::StructKw,
        Self::ThenKw,
        Self::ToKw,
        Self::TrueKw,
        Self::TryKw,
        Self::TypeKw,
        Self::ValKw,
        Self::VirtualKw,
        Self::WhenKw,
        Self::WhileKw,
        Self::WithKw,
        Self::LBrace,
        Self::LBraceLess,
        Self::Bar,
        Self::BarRBracket,
        Self::Bar2,
        Self::RBrace,
        Self::Tilde,
        Self::SourceFile,
        Self::Error,
        Self::Path,
        Self::OperatorName,
        Self::Tag,
        Self::Literal,
        Self::Attribute,
        Self::AttributeName,
        Self::Payload,
        Self::Extension,
        Self::KeywordExtension,
        Self::LetItem,
        Self::ExprItem,
        Self::ValItem,
        Self::TypeItem,
        Self::TypeExtensionItem,
        Self::ExceptionItem,
        Self::ModuleItem,
        Self::ModuleTypeItem,
        Self::OpenItem,
        Self::IncludeItem,
        Self::ClassItem,
        Self::ExtensionItem,
        Self::AttributeItem,
        Self::LetBinding,
        Self::VarPat,
        Self::TypeDecl,
        Self::TypeParam,
        Self::ConstructorDecl,
        Self::ModuleBinding,
        Self::ClassBinding,
        Self::Annotation,
        Self::Coercion,
        Self::LabelledParam,
        Self::NewTypes,
        Self::VariantDecl,
        Self::RecordDecl,
        Self::TypeConstraint,
        Self::TypeVars,
        Self::ConstructorResult,
        Self::FieldDecl,
        Self::FunctorParam,
        Self::Defines,
        Self::SelfBinder,
        Self::PathModule,
        Self::StructModule,
        Self::FunctorModule,
        Self::ApplyModule,
        Self::ParenModule,
        Self::UnpackModule,
        Self::RecModule,
        Self::AttributedModule,
        Self::ExtensionModule,
        Self::PathModuleType,
        Self::SigModuleType,
        Self::FunctorModuleType,
        Self::ArrowModuleType,
        Self::WithModuleType,
        Self::TypeOfModuleType,
        Self::ParenModuleType,
        Self::RecModuleType,
        Self::AttributedModuleType,
        Self::ExtensionModuleType,
        Self::WithType,
        Self::WithModule,
        Self::WithSignature,
        Self::ValuePath,
        Self::ConstructorPath,
        Self::TagExpr,
        Self::LiteralExpr,
        Self::ParenExpr,
        Self::TupleExpr,
        Self::ListExpr,
        Self::ArrayExpr,
        Self::RecordExpr,
        Self::FieldExpr,
        Self::IndexExpr,
        Self::AssignExpr,
        Self::ApplyExpr,
        Self::PrefixExpr,
        Self::InfixExpr,
        Self::SeqExpr,
        Self::LetExpr,
        Self::LetOpExpr,
        Self::LetModuleExpr,
        Self::LetExceptionExpr,
        Self::LetOpenExpr,
        Self::OpenExpr,
        Self::FunExpr,
        Self::FunctionExpr,
        Self::MatchExpr,
        Self::TryExpr,
        Self::IfExpr,
        Self::WhileExpr,
        Self::ForExpr,
        Self::AssertExpr,
        Self::LazyExpr,
        Self::PackExpr,
        Self::ObjectExpr,
        Self::NewExpr,
        Self::SendExpr,
        Self::OverrideExpr,
        Self::AttributedExpr,
        Self::ExtensionExpr,
        Self::RecordExprField,
        Self::Indices,
        Self::LabelledArg,
        Self::Case,
        Self::Guard,
        Self::WildcardPat,
        Self::LiteralPat,
        Self::ConstructorPat,
        Self::TagPat,
        Self::TagsOfTypePat,
        Self::ParenPat,
        Self::TuplePat,
        Self::ListPat,
        Self::ArrayPat,
        Self::RecordPat,
        Self::ConsPat,
        Self::OrPat,
        Self::AliasPat,
        Self::LazyPat,
        Self::ExceptionPat,
        Self::EffectPat,
        Self::UnpackPat,
        Self::OpenPat,
        Self::AttributedPat,
        Self::ExtensionPat,
        Self::RecordPatField,
        Self::VarType,
        Self::WildcardType,
        Self::PathType,
        Self::ArrowType,
        Self::TupleType,
        Self::AliasType,
        Self::ParenType,
        Self::PolyType,
        Self::LocallyAbstractType,
        Self::VariantType,
        Self::PackageType,
        Self::OpenType,
        Self::ObjectType,
        Self::ClassPathType,
        Self::AttributedType,
        Self::ExtensionType,
        Self::TagField,
        Self::ConstantMark,
        Self::MethodType,
        Self::NamedClass,
        Self::FunClass,
        Self::ApplyClass,
        Self::LetClass,
        Self::OpenClass,
        Self::ParenClass,
        Self::ExtensionClass,
        Self::NamedClassType,
        Self::ObjectClassType,
        Self::ArrowClassType,
        Self::OpenClassType,
        Self::ExtensionClassType,
        Self::InheritField,
        Self::VariableField,
        Self::MethodField,
        Self::ConstraintField,
        Self::InitializerField,
        Self::ExtensionField,
    ];
    pub(crate) const TOKEN_COUNT: usize = 127;

    /// The spelling of a keyword or a punctuation mark.
    #[inline]
    pub fn text(self) -> Option<&'static str> {
        Some(match self {
            Self::Bang => "!",
            Self::Hash => "#",
            Self::Percent => "%",
            Self::Amp => "&",
            Self::Amp2 => "&&",
            Self::Quote => "'",
            Self::LParen => "(",
            Self::RParen => ")",
            Self::Star => "*",
            Self::Plus => "+",
            Self::PlusDot => "+.",
            Self::PlusEqual => "+=",
            Self::Comma => ",",
            Self::Minus => "-",
            Self::MinusDot => "-.",
            Self::Arrow => "->",
            Self::Dot => ".",
            Self::Dot2 => "..",
            Self::Colon => ":",
            Self::Colon2 => "::",
            Self::ColonEqual => ":=",
            Self::ColonGreater => ":>",
            Self::Semi => ";",
            Self::Semi2 => ";;",
            Self::Less => "<",
            Self::LeftArrow => "<-",
            Self::LessColon => "<:",
            Self::Equal => "=",
            Self::FatArrow => "=>",
            Self::Greater => ">",
            Self::GreaterRBrace => ">}",
            Self::Question => "?",
            Self::LBracket => "[",
            Self::LBracketPercent => "[%",
            Self::LBracketPercent2 => "[%%",
            Self::LBracketLess => "[<",
            Self::LBracketGreater => "[>",
            Self::LBracketAt => "[@",
            Self::LBracketAt2 => "[@@",
            Self::LBracketAt3 => "[@@@",
            Self::LBracketBar => "[|",
            Self::RBracket => "]",
            Self::Underscore => "_",
            Self::Backquote => "`",
            Self::AndKw => "and",
            Self::AsKw => "as",
            Self::AssertKw => "assert",
            Self::BeginKw => "begin",
            Self::ClassKw => "class",
            Self::ConstraintKw => "constraint",
            Self::DefinesKw => "defines",
            Self::DoKw => "do",
            Self::DoneKw => "done",
            Self::DowntoKw => "downto",
            Self::EffectKw => "effect",
            Self::ElseKw => "else",
            Self::EndKw => "end",
            Self::ExceptionKw => "exception",
            Self::ExternalKw => "external",
            Self::FalseKw => "false",
            Self::ForKw => "for",
            Self::FunKw => "fun",
            Self::FunctionKw => "function",
            Self::FunctorKw => "functor",
            Self::IfKw => "if",
            Self::InKw => "in",
            Self::IncludeKw => "include",
            Self::InheritKw => "inherit",
            Self::InitializerKw => "initializer",
            Self::LazyKw => "lazy",
            Self::LetKw => "let",
            Self::MatchKw => "match",
            Self::MethodKw => "method",
            Self::ModuleKw => "module",
            Self::MutableKw => "mutable",
            Self::NewKw => "new",
            Self::NonrecKw => "nonrec",
            Self::ObjectKw => "object",
            Self::OfKw => "of",
            Self::OpenKw => "open",
            Self::OrKw => "or",
            Self::PrivateKw => "private",
            Self::RecKw => "rec",
            Self::SigKw => "sig",
            Self::StructKw => "struct",
            Self::ThenKw => "then",
            Self::ToKw => "to",
            Self::TrueKw => "true",
            Self::TryKw => "try",
            Self::TypeKw => "type",
            Self::ValKw => "val",
            Self::VirtualKw => "virtual",
            Self::WhenKw => "when",
            Self::WhileKw => "while",
            Self::WithKw => "with",
            Self::LBrace => "{",
            Self::LBraceLess => "{<",
            Self::Bar => "|",
            Self::BarRBracket => "|]",
            Self::Bar2 => "||",
            Self::RBrace => "}",
            Self::Tilde => "~",
            _ => return None,
        })
    }

    pub(crate) fn from_keyword(text: &str) -> Option<Self> {
        Some(match text {
            "and" => Self::AndKw,
            "as" => Self::AsKw,
            "assert" => Self::AssertKw,
            "begin" => Self::BeginKw,
            "class" => Self::ClassKw,
            "constraint" => Self::ConstraintKw,
            "defines" => Self::DefinesKw,
            "do" => Self::DoKw,
            "done" => Self::DoneKw,
            "downto" => Self::DowntoKw,
            "effect" => Self::EffectKw,
            "else" => Self::ElseKw,
            "end" => Self::EndKw,
            "exception" => Self::ExceptionKw,
            "external" => Self::ExternalKw,
            "false" => Self::FalseKw,
            "for" => Self::ForKw,
            "fun" => Self::FunKw,
            "function" => Self::FunctionKw,
            "functor" => Self::FunctorKw,
            "if" => Self::IfKw,
            "in" => Self::InKw,
            "include" => Self::IncludeKw,
            "inherit" => Self::InheritKw,
            "initializer" => Self::InitializerKw,
            "lazy" => Self::LazyKw,
            "let" => Self::LetKw,
            "match" => Self::MatchKw,
            "method" => Self::MethodKw,
            "module" => Self::ModuleKw,
            "mutable" => Self::MutableKw,
            "new" => Self::NewKw,
            "nonrec" => Self::NonrecKw,
            "object" => Self::ObjectKw,
            "of" => Self::OfKw,
            "open" => Self::OpenKw,
            "or" => Self::OrKw,
            "private" => Self::PrivateKw,
            "rec" => Self::RecKw,
            "sig" => Self::SigKw,
            "struct" => Self::StructKw,
            "then" => Self::ThenKw,
            "to" => Self::ToKw,
            "true" => Self::TrueKw,
            "try" => Self::TryKw,
            "type" => Self::TypeKw,
            "val" => Self::ValKw,
            "virtual" => Self::VirtualKw,
            "when" => Self::WhenKw,
            "while" => Self::WhileKw,
            "with" => Self::WithKw,
            _ => return None,
        })
    }
}

/// The kind of the keyword or punctuation mark with this spelling.
#[macro_export]
macro_rules! T {
    ("!") => {
        $crate::SyntaxKind::Bang
    };
    ("#") => {
        $crate::SyntaxKind::Hash
    };
    ("%") => {
        $crate::SyntaxKind::Percent
    };
    ("&") => {
        $crate::SyntaxKind::Amp
    };
    ("&&") => {
        $crate::SyntaxKind::Amp2
    };
    ("'") => {
        $crate::SyntaxKind::Quote
    };
    ("(") => {
        $crate::SyntaxKind::LParen
    };
    (")") => {
        $crate::SyntaxKind::RParen
    };
    ("*") => {
        $crate::SyntaxKind::Star
    };
    ("+") => {
        $crate::SyntaxKind::Plus
    };
    ("+.") => {
        $crate::SyntaxKind::PlusDot
    };
    ("+=") => {
        $crate::SyntaxKind::PlusEqual
    };
    (",") => {
        $crate::SyntaxKind::Comma
    };
    ("-") => {
        $crate::SyntaxKind::Minus
    };
    ("-.") => {
        $crate::SyntaxKind::MinusDot
    };
    ("->") => {
        $crate::SyntaxKind::Arrow
    };
    (".") => {
        $crate::SyntaxKind::Dot
    };
    ("..") => {
        $crate::SyntaxKind::Dot2
    };
    (":") => {
        $crate::SyntaxKind::Colon
    };
    ("::") => {
        $crate::SyntaxKind::Colon2
    };
    (":=") => {
        $crate::SyntaxKind::ColonEqual
    };
    (":>") => {
        $crate::SyntaxKind::ColonGreater
    };
    (";") => {
        $crate::SyntaxKind::Semi
    };
    (";;") => {
        $crate::SyntaxKind::Semi2
    };
    ("<") => {
        $crate::SyntaxKind::Less
    };
    ("<-") => {
        $crate::SyntaxKind::LeftArrow
    };
    ("<:") => {
        $crate::SyntaxKind::LessColon
    };
    ("=") => {
        $crate::SyntaxKind::Equal
    };
    ("=>") => {
        $crate::SyntaxKind::FatArrow
    };
    (">") => {
        $crate::SyntaxKind::Greater
    };
    (">}") => {
        $crate::SyntaxKind::GreaterRBrace
    };
    ("?") => {
        $crate::SyntaxKind::Question
    };
    ("[") => {
        $crate::SyntaxKind::LBracket
    };
    ("[%") => {
        $crate::SyntaxKind::LBracketPercent
    };
    ("[%%") => {
        $crate::SyntaxKind::LBracketPercent2
    };
    ("[<") => {
        $crate::SyntaxKind::LBracketLess
    };
    ("[>") => {
        $crate::SyntaxKind::LBracketGreater
    };
    ("[@") => {
        $crate::SyntaxKind::LBracketAt
    };
    ("[@@") => {
        $crate::SyntaxKind::LBracketAt2
    };
    ("[@@@") => {
        $crate::SyntaxKind::LBracketAt3
    };
    ("[|") => {
        $crate::SyntaxKind::LBracketBar
    };
    ("]") => {
        $crate::SyntaxKind::RBracket
    };
    ("_") => {
        $crate::SyntaxKind::Underscore
    };
    ("`") => {
        $crate::SyntaxKind::Backquote
    };
    ("and") => {
        $crate::SyntaxKind::AndKw
    };
    ("as") => {
        $crate::SyntaxKind::AsKw
    };
    ("assert") => {
        $crate::SyntaxKind::AssertKw
    };
    ("begin") => {
        $crate::SyntaxKind::BeginKw
    };
    ("class") => {
        $crate::SyntaxKind::ClassKw
    };
    ("constraint") => {
        $crate::SyntaxKind::ConstraintKw
    };
    ("defines") => {
        $crate::SyntaxKind::DefinesKw
    };
    ("do") => {
        $crate::SyntaxKind::DoKw
    };
    ("done") => {
        $crate::SyntaxKind::DoneKw
    };
    ("downto") => {
        $crate::SyntaxKind::DowntoKw
    };
    ("effect") => {
        $crate::SyntaxKind::EffectKw
    };
    ("else") => {
        $crate::SyntaxKind::ElseKw
    };
    ("end") => {
        $crate::SyntaxKind::EndKw
    };
    ("exception") => {
        $crate::SyntaxKind::ExceptionKw
    };
    ("external") => {
        $crate::SyntaxKind::ExternalKw
    };
    ("false") => {
        $crate::SyntaxKind::FalseKw
    };
    ("for") => {
        $crate::SyntaxKind::ForKw
    };
    ("fun") => {
        $crate::SyntaxKind::FunKw
    };
    ("function") => {
        $crate::SyntaxKind::FunctionKw
    };
    ("functor") => {
        $crate::SyntaxKind::FunctorKw
    };
    ("if") => {
        $crate::SyntaxKind::IfKw
    };
    ("in") => {
        $crate::SyntaxKind::InKw
    };
    ("include") => {
        $crate::SyntaxKind::IncludeKw
    };
    ("inherit") => {
        $crate::SyntaxKind::InheritKw
    };
    ("initializer") => {
        $crate::SyntaxKind::InitializerKw
    };
    ("lazy") => {
        $crate::SyntaxKind::LazyKw
    };
    ("let") => {
        $crate::SyntaxKind::LetKw
    };
    ("match") => {
        $crate::SyntaxKind::MatchKw
    };
    ("method") => {
        $crate::SyntaxKind::MethodKw
    };
    ("module") => {
        $crate::SyntaxKind::ModuleKw
    };
    ("mutable") => {
        $crate::SyntaxKind::MutableKw
    };
    ("new") => {
        $crate::SyntaxKind::NewKw
    };
    ("nonrec") => {
        $crate::SyntaxKind::NonrecKw
    };
    ("object") => {
        $crate::SyntaxKind::ObjectKw
    };
    ("of") => {
        $crate::SyntaxKind::OfKw
    };
    ("open") => {
        $crate::SyntaxKind::OpenKw
    };
    ("or") => {
        $crate::SyntaxKind::OrKw
    };
    ("private") => {
        $crate::SyntaxKind::PrivateKw
    };
    ("rec") => {
        $crate::SyntaxKind::RecKw
    };
    ("sig") => {
        $crate::SyntaxKind::SigKw
    };
    ("struct") => {
        $crate::SyntaxKind::StructKw
    };
    ("then") => {
        $crate::SyntaxKind::ThenKw
    };
    ("to") => {
        $crate::SyntaxKind::ToKw
    };
    ("true") => {
        $crate::SyntaxKind::TrueKw
    };
    ("try") => {
        $crate::SyntaxKind::TryKw
    };
    ("type") => {
        $crate::SyntaxKind::TypeKw
    };
    ("val") => {
        $crate::SyntaxKind::ValKw
    };
    ("virtual") => {
        $crate::SyntaxKind::VirtualKw
    };
    ("when") => {
        $crate::SyntaxKind::WhenKw
    };
    ("while") => {
        $crate::SyntaxKind::WhileKw
    };
    ("with") => {
        $crate::SyntaxKind::WithKw
    };
    ("{") => {
        $crate::SyntaxKind::LBrace
    };
    ("{<") => {
        $crate::SyntaxKind::LBraceLess
    };
    ("|") => {
        $crate::SyntaxKind::Bar
    };
    ("|]") => {
        $crate::SyntaxKind::BarRBracket
    };
    ("||") => {
        $crate::SyntaxKind::Bar2
    };
    ("}") => {
        $crate::SyntaxKind::RBrace
    };
    ("~") => {
        $crate::SyntaxKind::Tilde
    };
}
