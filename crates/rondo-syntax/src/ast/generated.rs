//! Generated from `rondo.ungram` by `cargo xtask codegen`. Do not edit by hand.

use super::AstNode;
use crate::{Node, SyntaxKind, Token};

#[derive(Clone, Copy, Debug)]
pub struct SourceFile<'a>(Node<'a>);

impl<'a> AstNode<'a> for SourceFile<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::SourceFile).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> SourceFile<'a> {
    pub fn items(self) -> impl Iterator<Item = Item<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    LetItem(LetItem<'a>),
    ExprItem(ExprItem<'a>),
    ValItem(ValItem<'a>),
    TypeItem(TypeItem<'a>),
    TypeExtensionItem(TypeExtensionItem<'a>),
    ExceptionItem(ExceptionItem<'a>),
    ModuleItem(ModuleItem<'a>),
    ModuleTypeItem(ModuleTypeItem<'a>),
    OpenItem(OpenItem<'a>),
    IncludeItem(IncludeItem<'a>),
    ClassItem(ClassItem<'a>),
    ExtensionItem(ExtensionItem<'a>),
    AttributeItem(AttributeItem<'a>),
}

impl<'a> AstNode<'a> for Item<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::LetItem => Some(Self::LetItem(LetItem(node))),
            SyntaxKind::ExprItem => Some(Self::ExprItem(ExprItem(node))),
            SyntaxKind::ValItem => Some(Self::ValItem(ValItem(node))),
            SyntaxKind::TypeItem => Some(Self::TypeItem(TypeItem(node))),
            SyntaxKind::TypeExtensionItem => Some(Self::TypeExtensionItem(TypeExtensionItem(node))),
            SyntaxKind::ExceptionItem => Some(Self::ExceptionItem(ExceptionItem(node))),
            SyntaxKind::ModuleItem => Some(Self::ModuleItem(ModuleItem(node))),
            SyntaxKind::ModuleTypeItem => Some(Self::ModuleTypeItem(ModuleTypeItem(node))),
            SyntaxKind::OpenItem => Some(Self::OpenItem(OpenItem(node))),
            SyntaxKind::IncludeItem => Some(Self::IncludeItem(IncludeItem(node))),
            SyntaxKind::ClassItem => Some(Self::ClassItem(ClassItem(node))),
            SyntaxKind::ExtensionItem => Some(Self::ExtensionItem(ExtensionItem(node))),
            SyntaxKind::AttributeItem => Some(Self::AttributeItem(AttributeItem(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::LetItem(it) => it.node(),
            Self::ExprItem(it) => it.node(),
            Self::ValItem(it) => it.node(),
            Self::TypeItem(it) => it.node(),
            Self::TypeExtensionItem(it) => it.node(),
            Self::ExceptionItem(it) => it.node(),
            Self::ModuleItem(it) => it.node(),
            Self::ModuleTypeItem(it) => it.node(),
            Self::OpenItem(it) => it.node(),
            Self::IncludeItem(it) => it.node(),
            Self::ClassItem(it) => it.node(),
            Self::ExtensionItem(it) => it.node(),
            Self::AttributeItem(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Error<'a>(Node<'a>);

impl<'a> AstNode<'a> for Error<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Error).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Error<'a> {
    pub fn bad_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::BadToken))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Path<'a>(Node<'a>);

impl<'a> AstNode<'a> for Path<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Path).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Path<'a> {
    pub fn paths(self) -> impl Iterator<Item = Path<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OperatorName<'a>(Node<'a>);

impl<'a> AstNode<'a> for OperatorName<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OperatorName).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OperatorName<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn let_op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetOp))
    }
    pub fn and_op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::AndOp))
    }
    pub fn dot_op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DotOp))
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Tag<'a>(Node<'a>);

impl<'a> AstNode<'a> for Tag<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Tag).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Tag<'a> {
    pub fn backquote_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Backquote))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Lident))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Literal<'a>(Node<'a>);

impl<'a> AstNode<'a> for Literal<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Literal).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Literal<'a> {
    pub fn sign(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Minus | SyntaxKind::Plus))
    }
    pub fn value(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Int | SyntaxKind::Float | SyntaxKind::Char | SyntaxKind::String
            )
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a>(Node<'a>);

impl<'a> AstNode<'a> for Attribute<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Attribute).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Attribute<'a> {
    pub fn opener(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::LBracketAt | SyntaxKind::LBracketAt2 | SyntaxKind::LBracketAt3
            )
        })
    }
    pub fn attribute_name(self) -> Option<AttributeName<'a>> {
        self.0.children().next()
    }
    pub fn payload(self) -> Option<Payload<'a>> {
        self.0.children().next()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributeName<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributeName<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributeName).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Payload<'a>(Node<'a>);

impl<'a> AstNode<'a> for Payload<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Payload).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Payload<'a> {
    pub fn items(self) -> impl Iterator<Item = Item<'a>> {
        self.0.children()
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn question_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Question))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn when_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WhenKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Extension<'a>(Node<'a>);

impl<'a> AstNode<'a> for Extension<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Extension).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Extension<'a> {
    pub fn l_bracket_percent_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracketPercent))
    }
    pub fn l_bracket_percent2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracketPercent2))
    }
    pub fn attribute_name(self) -> Option<AttributeName<'a>> {
        self.0.children().next()
    }
    pub fn payload(self) -> Option<Payload<'a>> {
        self.0.children().next()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
    pub fn quoted_extension(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::QuotedExtension))
    }
    pub fn quoted_item_extension(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::QuotedItemExtension))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct KeywordExtension<'a>(Node<'a>);

impl<'a> AstNode<'a> for KeywordExtension<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::KeywordExtension).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> KeywordExtension<'a> {
    pub fn percent_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Percent))
    }
    pub fn attribute_name(self) -> Option<AttributeName<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Type<'a> {
    VarType(VarType<'a>),
    WildcardType(WildcardType<'a>),
    PathType(PathType<'a>),
    ArrowType(ArrowType<'a>),
    TupleType(TupleType<'a>),
    AliasType(AliasType<'a>),
    ParenType(ParenType<'a>),
    PolyType(PolyType<'a>),
    LocallyAbstractType(LocallyAbstractType<'a>),
    VariantType(VariantType<'a>),
    PackageType(PackageType<'a>),
    OpenType(OpenType<'a>),
    ObjectType(ObjectType<'a>),
    ClassPathType(ClassPathType<'a>),
    AttributedType(AttributedType<'a>),
    ExtensionType(ExtensionType<'a>),
}

impl<'a> AstNode<'a> for Type<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::VarType => Some(Self::VarType(VarType(node))),
            SyntaxKind::WildcardType => Some(Self::WildcardType(WildcardType(node))),
            SyntaxKind::PathType => Some(Self::PathType(PathType(node))),
            SyntaxKind::ArrowType => Some(Self::ArrowType(ArrowType(node))),
            SyntaxKind::TupleType => Some(Self::TupleType(TupleType(node))),
            SyntaxKind::AliasType => Some(Self::AliasType(AliasType(node))),
            SyntaxKind::ParenType => Some(Self::ParenType(ParenType(node))),
            SyntaxKind::PolyType => Some(Self::PolyType(PolyType(node))),
            SyntaxKind::LocallyAbstractType => {
                Some(Self::LocallyAbstractType(LocallyAbstractType(node)))
            }
            SyntaxKind::VariantType => Some(Self::VariantType(VariantType(node))),
            SyntaxKind::PackageType => Some(Self::PackageType(PackageType(node))),
            SyntaxKind::OpenType => Some(Self::OpenType(OpenType(node))),
            SyntaxKind::ObjectType => Some(Self::ObjectType(ObjectType(node))),
            SyntaxKind::ClassPathType => Some(Self::ClassPathType(ClassPathType(node))),
            SyntaxKind::AttributedType => Some(Self::AttributedType(AttributedType(node))),
            SyntaxKind::ExtensionType => Some(Self::ExtensionType(ExtensionType(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::VarType(it) => it.node(),
            Self::WildcardType(it) => it.node(),
            Self::PathType(it) => it.node(),
            Self::ArrowType(it) => it.node(),
            Self::TupleType(it) => it.node(),
            Self::AliasType(it) => it.node(),
            Self::ParenType(it) => it.node(),
            Self::PolyType(it) => it.node(),
            Self::LocallyAbstractType(it) => it.node(),
            Self::VariantType(it) => it.node(),
            Self::PackageType(it) => it.node(),
            Self::OpenType(it) => it.node(),
            Self::ObjectType(it) => it.node(),
            Self::ClassPathType(it) => it.node(),
            Self::AttributedType(it) => it.node(),
            Self::ExtensionType(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Pat<'a> {
    WildcardPat(WildcardPat<'a>),
    VarPat(VarPat<'a>),
    LiteralPat(LiteralPat<'a>),
    ConstructorPat(ConstructorPat<'a>),
    TagPat(TagPat<'a>),
    TagsOfTypePat(TagsOfTypePat<'a>),
    ParenPat(ParenPat<'a>),
    TuplePat(TuplePat<'a>),
    ListPat(ListPat<'a>),
    ArrayPat(ArrayPat<'a>),
    RecordPat(RecordPat<'a>),
    ConsPat(ConsPat<'a>),
    OrPat(OrPat<'a>),
    AliasPat(AliasPat<'a>),
    LazyPat(LazyPat<'a>),
    ExceptionPat(ExceptionPat<'a>),
    EffectPat(EffectPat<'a>),
    UnpackPat(UnpackPat<'a>),
    OpenPat(OpenPat<'a>),
    AttributedPat(AttributedPat<'a>),
    ExtensionPat(ExtensionPat<'a>),
}

impl<'a> AstNode<'a> for Pat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::WildcardPat => Some(Self::WildcardPat(WildcardPat(node))),
            SyntaxKind::VarPat => Some(Self::VarPat(VarPat(node))),
            SyntaxKind::LiteralPat => Some(Self::LiteralPat(LiteralPat(node))),
            SyntaxKind::ConstructorPat => Some(Self::ConstructorPat(ConstructorPat(node))),
            SyntaxKind::TagPat => Some(Self::TagPat(TagPat(node))),
            SyntaxKind::TagsOfTypePat => Some(Self::TagsOfTypePat(TagsOfTypePat(node))),
            SyntaxKind::ParenPat => Some(Self::ParenPat(ParenPat(node))),
            SyntaxKind::TuplePat => Some(Self::TuplePat(TuplePat(node))),
            SyntaxKind::ListPat => Some(Self::ListPat(ListPat(node))),
            SyntaxKind::ArrayPat => Some(Self::ArrayPat(ArrayPat(node))),
            SyntaxKind::RecordPat => Some(Self::RecordPat(RecordPat(node))),
            SyntaxKind::ConsPat => Some(Self::ConsPat(ConsPat(node))),
            SyntaxKind::OrPat => Some(Self::OrPat(OrPat(node))),
            SyntaxKind::AliasPat => Some(Self::AliasPat(AliasPat(node))),
            SyntaxKind::LazyPat => Some(Self::LazyPat(LazyPat(node))),
            SyntaxKind::ExceptionPat => Some(Self::ExceptionPat(ExceptionPat(node))),
            SyntaxKind::EffectPat => Some(Self::EffectPat(EffectPat(node))),
            SyntaxKind::UnpackPat => Some(Self::UnpackPat(UnpackPat(node))),
            SyntaxKind::OpenPat => Some(Self::OpenPat(OpenPat(node))),
            SyntaxKind::AttributedPat => Some(Self::AttributedPat(AttributedPat(node))),
            SyntaxKind::ExtensionPat => Some(Self::ExtensionPat(ExtensionPat(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::WildcardPat(it) => it.node(),
            Self::VarPat(it) => it.node(),
            Self::LiteralPat(it) => it.node(),
            Self::ConstructorPat(it) => it.node(),
            Self::TagPat(it) => it.node(),
            Self::TagsOfTypePat(it) => it.node(),
            Self::ParenPat(it) => it.node(),
            Self::TuplePat(it) => it.node(),
            Self::ListPat(it) => it.node(),
            Self::ArrayPat(it) => it.node(),
            Self::RecordPat(it) => it.node(),
            Self::ConsPat(it) => it.node(),
            Self::OrPat(it) => it.node(),
            Self::AliasPat(it) => it.node(),
            Self::LazyPat(it) => it.node(),
            Self::ExceptionPat(it) => it.node(),
            Self::EffectPat(it) => it.node(),
            Self::UnpackPat(it) => it.node(),
            Self::OpenPat(it) => it.node(),
            Self::AttributedPat(it) => it.node(),
            Self::ExtensionPat(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Expr<'a> {
    ValuePath(ValuePath<'a>),
    ConstructorPath(ConstructorPath<'a>),
    TagExpr(TagExpr<'a>),
    LiteralExpr(LiteralExpr<'a>),
    ParenExpr(ParenExpr<'a>),
    TupleExpr(TupleExpr<'a>),
    ListExpr(ListExpr<'a>),
    ArrayExpr(ArrayExpr<'a>),
    RecordExpr(RecordExpr<'a>),
    FieldExpr(FieldExpr<'a>),
    IndexExpr(IndexExpr<'a>),
    AssignExpr(AssignExpr<'a>),
    ApplyExpr(ApplyExpr<'a>),
    PrefixExpr(PrefixExpr<'a>),
    InfixExpr(InfixExpr<'a>),
    SeqExpr(SeqExpr<'a>),
    LetExpr(LetExpr<'a>),
    LetOpExpr(LetOpExpr<'a>),
    LetModuleExpr(LetModuleExpr<'a>),
    LetExceptionExpr(LetExceptionExpr<'a>),
    LetOpenExpr(LetOpenExpr<'a>),
    OpenExpr(OpenExpr<'a>),
    FunExpr(FunExpr<'a>),
    FunctionExpr(FunctionExpr<'a>),
    MatchExpr(MatchExpr<'a>),
    TryExpr(TryExpr<'a>),
    IfExpr(IfExpr<'a>),
    WhileExpr(WhileExpr<'a>),
    ForExpr(ForExpr<'a>),
    AssertExpr(AssertExpr<'a>),
    LazyExpr(LazyExpr<'a>),
    PackExpr(PackExpr<'a>),
    ObjectExpr(ObjectExpr<'a>),
    NewExpr(NewExpr<'a>),
    SendExpr(SendExpr<'a>),
    OverrideExpr(OverrideExpr<'a>),
    AttributedExpr(AttributedExpr<'a>),
    ExtensionExpr(ExtensionExpr<'a>),
}

impl<'a> AstNode<'a> for Expr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::ValuePath => Some(Self::ValuePath(ValuePath(node))),
            SyntaxKind::ConstructorPath => Some(Self::ConstructorPath(ConstructorPath(node))),
            SyntaxKind::TagExpr => Some(Self::TagExpr(TagExpr(node))),
            SyntaxKind::LiteralExpr => Some(Self::LiteralExpr(LiteralExpr(node))),
            SyntaxKind::ParenExpr => Some(Self::ParenExpr(ParenExpr(node))),
            SyntaxKind::TupleExpr => Some(Self::TupleExpr(TupleExpr(node))),
            SyntaxKind::ListExpr => Some(Self::ListExpr(ListExpr(node))),
            SyntaxKind::ArrayExpr => Some(Self::ArrayExpr(ArrayExpr(node))),
            SyntaxKind::RecordExpr => Some(Self::RecordExpr(RecordExpr(node))),
            SyntaxKind::FieldExpr => Some(Self::FieldExpr(FieldExpr(node))),
            SyntaxKind::IndexExpr => Some(Self::IndexExpr(IndexExpr(node))),
            SyntaxKind::AssignExpr => Some(Self::AssignExpr(AssignExpr(node))),
            SyntaxKind::ApplyExpr => Some(Self::ApplyExpr(ApplyExpr(node))),
            SyntaxKind::PrefixExpr => Some(Self::PrefixExpr(PrefixExpr(node))),
            SyntaxKind::InfixExpr => Some(Self::InfixExpr(InfixExpr(node))),
            SyntaxKind::SeqExpr => Some(Self::SeqExpr(SeqExpr(node))),
            SyntaxKind::LetExpr => Some(Self::LetExpr(LetExpr(node))),
            SyntaxKind::LetOpExpr => Some(Self::LetOpExpr(LetOpExpr(node))),
            SyntaxKind::LetModuleExpr => Some(Self::LetModuleExpr(LetModuleExpr(node))),
            SyntaxKind::LetExceptionExpr => Some(Self::LetExceptionExpr(LetExceptionExpr(node))),
            SyntaxKind::LetOpenExpr => Some(Self::LetOpenExpr(LetOpenExpr(node))),
            SyntaxKind::OpenExpr => Some(Self::OpenExpr(OpenExpr(node))),
            SyntaxKind::FunExpr => Some(Self::FunExpr(FunExpr(node))),
            SyntaxKind::FunctionExpr => Some(Self::FunctionExpr(FunctionExpr(node))),
            SyntaxKind::MatchExpr => Some(Self::MatchExpr(MatchExpr(node))),
            SyntaxKind::TryExpr => Some(Self::TryExpr(TryExpr(node))),
            SyntaxKind::IfExpr => Some(Self::IfExpr(IfExpr(node))),
            SyntaxKind::WhileExpr => Some(Self::WhileExpr(WhileExpr(node))),
            SyntaxKind::ForExpr => Some(Self::ForExpr(ForExpr(node))),
            SyntaxKind::AssertExpr => Some(Self::AssertExpr(AssertExpr(node))),
            SyntaxKind::LazyExpr => Some(Self::LazyExpr(LazyExpr(node))),
            SyntaxKind::PackExpr => Some(Self::PackExpr(PackExpr(node))),
            SyntaxKind::ObjectExpr => Some(Self::ObjectExpr(ObjectExpr(node))),
            SyntaxKind::NewExpr => Some(Self::NewExpr(NewExpr(node))),
            SyntaxKind::SendExpr => Some(Self::SendExpr(SendExpr(node))),
            SyntaxKind::OverrideExpr => Some(Self::OverrideExpr(OverrideExpr(node))),
            SyntaxKind::AttributedExpr => Some(Self::AttributedExpr(AttributedExpr(node))),
            SyntaxKind::ExtensionExpr => Some(Self::ExtensionExpr(ExtensionExpr(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::ValuePath(it) => it.node(),
            Self::ConstructorPath(it) => it.node(),
            Self::TagExpr(it) => it.node(),
            Self::LiteralExpr(it) => it.node(),
            Self::ParenExpr(it) => it.node(),
            Self::TupleExpr(it) => it.node(),
            Self::ListExpr(it) => it.node(),
            Self::ArrayExpr(it) => it.node(),
            Self::RecordExpr(it) => it.node(),
            Self::FieldExpr(it) => it.node(),
            Self::IndexExpr(it) => it.node(),
            Self::AssignExpr(it) => it.node(),
            Self::ApplyExpr(it) => it.node(),
            Self::PrefixExpr(it) => it.node(),
            Self::InfixExpr(it) => it.node(),
            Self::SeqExpr(it) => it.node(),
            Self::LetExpr(it) => it.node(),
            Self::LetOpExpr(it) => it.node(),
            Self::LetModuleExpr(it) => it.node(),
            Self::LetExceptionExpr(it) => it.node(),
            Self::LetOpenExpr(it) => it.node(),
            Self::OpenExpr(it) => it.node(),
            Self::FunExpr(it) => it.node(),
            Self::FunctionExpr(it) => it.node(),
            Self::MatchExpr(it) => it.node(),
            Self::TryExpr(it) => it.node(),
            Self::IfExpr(it) => it.node(),
            Self::WhileExpr(it) => it.node(),
            Self::ForExpr(it) => it.node(),
            Self::AssertExpr(it) => it.node(),
            Self::LazyExpr(it) => it.node(),
            Self::PackExpr(it) => it.node(),
            Self::ObjectExpr(it) => it.node(),
            Self::NewExpr(it) => it.node(),
            Self::SendExpr(it) => it.node(),
            Self::OverrideExpr(it) => it.node(),
            Self::AttributedExpr(it) => it.node(),
            Self::ExtensionExpr(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetItem<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn let_bindings(self) -> impl Iterator<Item = LetBinding<'a>> {
        self.0.children()
    }
    pub fn semi2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Semi2))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExprItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExprItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExprItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExprItem<'a> {
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ValItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ValItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ValItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ValItem<'a> {
    pub fn val_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ValKw))
    }
    pub fn external_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ExternalKw))
    }
    pub fn var_pat(self) -> Option<VarPat<'a>> {
        self.0.children().next()
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn literals(self) -> impl Iterator<Item = Literal<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeItem<'a> {
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn nonrec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::NonrecKw))
    }
    pub fn type_decls(self) -> impl Iterator<Item = TypeDecl<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeExtensionItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeExtensionItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeExtensionItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeExtensionItem<'a> {
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn type_params(self) -> impl Iterator<Item = TypeParam<'a>> {
        self.0.children()
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn plus_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::PlusEqual))
    }
    pub fn private_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::PrivateKw))
    }
    pub fn constructor_decls(self) -> impl Iterator<Item = ConstructorDecl<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExceptionItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExceptionItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExceptionItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExceptionItem<'a> {
    pub fn exception_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ExceptionKw))
    }
    pub fn constructor_decl(self) -> Option<ConstructorDecl<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ModuleItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ModuleItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ModuleItem<'a> {
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn module_bindings(self) -> impl Iterator<Item = ModuleBinding<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleTypeItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ModuleTypeItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ModuleTypeItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ModuleTypeItem<'a> {
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Lident))
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenItem<'a> {
    pub fn open_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OpenKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct IncludeItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for IncludeItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::IncludeItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> IncludeItem<'a> {
    pub fn include_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::IncludeKw))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ClassItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ClassItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ClassItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ClassItem<'a> {
    pub fn class_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ClassKw))
    }
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn class_bindings(self) -> impl Iterator<Item = ClassBinding<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionItem<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributeItem<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributeItem<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributeItem).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributeItem<'a> {
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetBinding<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetBinding<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetBinding).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetBinding<'a> {
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn params(self) -> impl Iterator<Item = Param<'a>> {
        self.0.children()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VarPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for VarPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::VarPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> VarPat<'a> {
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn operator_name(self) -> Option<OperatorName<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeDecl<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeDecl<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeDecl).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeDecl<'a> {
    pub fn type_params(self) -> impl Iterator<Item = TypeParam<'a>> {
        self.0.children()
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn private_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::PrivateKw))
    }
    pub fn manifest(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn variant_decl(self) -> Option<VariantDecl<'a>> {
        self.0.children().next()
    }
    pub fn record_decl(self) -> Option<RecordDecl<'a>> {
        self.0.children().next()
    }
    pub fn dot2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot2))
    }
    pub fn type_constraints(self) -> impl Iterator<Item = TypeConstraint<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeParam<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeParam<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeParam).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeParam<'a> {
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorDecl<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstructorDecl<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstructorDecl).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstructorDecl<'a> {
    pub fn name(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn of_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OfKw))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn type_vars(self) -> Option<TypeVars<'a>> {
        self.0.children().next()
    }
    pub fn args(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn record_decl(self) -> Option<RecordDecl<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn constructor_result(self) -> Option<ConstructorResult<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn original(self) -> Option<Path<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleBinding<'a>(Node<'a>);

impl<'a> AstNode<'a> for ModuleBinding<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ModuleBinding).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ModuleBinding<'a> {
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Underscore))
    }
    pub fn functor_params(self) -> impl Iterator<Item = FunctorParam<'a>> {
        self.0.children()
    }
    pub fn defines(self) -> Option<Defines<'a>> {
        self.0.children().next()
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn colon_greater_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonGreater))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleType<'a> {
    PathModuleType(PathModuleType<'a>),
    SigModuleType(SigModuleType<'a>),
    FunctorModuleType(FunctorModuleType<'a>),
    ArrowModuleType(ArrowModuleType<'a>),
    WithModuleType(WithModuleType<'a>),
    TypeOfModuleType(TypeOfModuleType<'a>),
    ParenModuleType(ParenModuleType<'a>),
    RecModuleType(RecModuleType<'a>),
    AttributedModuleType(AttributedModuleType<'a>),
    ExtensionModuleType(ExtensionModuleType<'a>),
}

impl<'a> AstNode<'a> for ModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::PathModuleType => Some(Self::PathModuleType(PathModuleType(node))),
            SyntaxKind::SigModuleType => Some(Self::SigModuleType(SigModuleType(node))),
            SyntaxKind::FunctorModuleType => Some(Self::FunctorModuleType(FunctorModuleType(node))),
            SyntaxKind::ArrowModuleType => Some(Self::ArrowModuleType(ArrowModuleType(node))),
            SyntaxKind::WithModuleType => Some(Self::WithModuleType(WithModuleType(node))),
            SyntaxKind::TypeOfModuleType => Some(Self::TypeOfModuleType(TypeOfModuleType(node))),
            SyntaxKind::ParenModuleType => Some(Self::ParenModuleType(ParenModuleType(node))),
            SyntaxKind::RecModuleType => Some(Self::RecModuleType(RecModuleType(node))),
            SyntaxKind::AttributedModuleType => {
                Some(Self::AttributedModuleType(AttributedModuleType(node)))
            }
            SyntaxKind::ExtensionModuleType => {
                Some(Self::ExtensionModuleType(ExtensionModuleType(node)))
            }
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::PathModuleType(it) => it.node(),
            Self::SigModuleType(it) => it.node(),
            Self::FunctorModuleType(it) => it.node(),
            Self::ArrowModuleType(it) => it.node(),
            Self::WithModuleType(it) => it.node(),
            Self::TypeOfModuleType(it) => it.node(),
            Self::ParenModuleType(it) => it.node(),
            Self::RecModuleType(it) => it.node(),
            Self::AttributedModuleType(it) => it.node(),
            Self::ExtensionModuleType(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleExpr<'a> {
    PathModule(PathModule<'a>),
    StructModule(StructModule<'a>),
    FunctorModule(FunctorModule<'a>),
    ApplyModule(ApplyModule<'a>),
    ParenModule(ParenModule<'a>),
    UnpackModule(UnpackModule<'a>),
    RecModule(RecModule<'a>),
    AttributedModule(AttributedModule<'a>),
    ExtensionModule(ExtensionModule<'a>),
}

impl<'a> AstNode<'a> for ModuleExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::PathModule => Some(Self::PathModule(PathModule(node))),
            SyntaxKind::StructModule => Some(Self::StructModule(StructModule(node))),
            SyntaxKind::FunctorModule => Some(Self::FunctorModule(FunctorModule(node))),
            SyntaxKind::ApplyModule => Some(Self::ApplyModule(ApplyModule(node))),
            SyntaxKind::ParenModule => Some(Self::ParenModule(ParenModule(node))),
            SyntaxKind::UnpackModule => Some(Self::UnpackModule(UnpackModule(node))),
            SyntaxKind::RecModule => Some(Self::RecModule(RecModule(node))),
            SyntaxKind::AttributedModule => Some(Self::AttributedModule(AttributedModule(node))),
            SyntaxKind::ExtensionModule => Some(Self::ExtensionModule(ExtensionModule(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::PathModule(it) => it.node(),
            Self::StructModule(it) => it.node(),
            Self::FunctorModule(it) => it.node(),
            Self::ApplyModule(it) => it.node(),
            Self::ParenModule(it) => it.node(),
            Self::UnpackModule(it) => it.node(),
            Self::RecModule(it) => it.node(),
            Self::AttributedModule(it) => it.node(),
            Self::ExtensionModule(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ClassBinding<'a>(Node<'a>);

impl<'a> AstNode<'a> for ClassBinding<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ClassBinding).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ClassBinding<'a> {
    pub fn virtual_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::VirtualKw))
    }
    pub fn type_params(self) -> impl Iterator<Item = TypeParam<'a>> {
        self.0.children()
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn params(self) -> impl Iterator<Item = Param<'a>> {
        self.0.children()
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn class_type(self) -> Option<ClassType<'a>> {
        self.0.children().next()
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Param<'a> {
    Pat(Pat<'a>),
    LabelledParam(LabelledParam<'a>),
    NewTypes(NewTypes<'a>),
}

impl<'a> AstNode<'a> for Param<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::LabelledParam => Some(Self::LabelledParam(LabelledParam(node))),
            SyntaxKind::NewTypes => Some(Self::NewTypes(NewTypes(node))),
            _ => Pat::cast(node).map(Self::Pat),
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::Pat(it) => it.node(),
            Self::LabelledParam(it) => it.node(),
            Self::NewTypes(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Annotation<'a>(Node<'a>);

impl<'a> AstNode<'a> for Annotation<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Annotation).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Annotation<'a> {
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Coercion<'a>(Node<'a>);

impl<'a> AstNode<'a> for Coercion<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Coercion).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Coercion<'a> {
    pub fn colon_greater_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonGreater))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LabelledParam<'a>(Node<'a>);

impl<'a> AstNode<'a> for LabelledParam<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LabelledParam).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LabelledParam<'a> {
    pub fn label(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Tilde
                    | SyntaxKind::Question
                    | SyntaxKind::Label
                    | SyntaxKind::OptionalLabel
            )
        })
    }
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn default(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NewTypes<'a>(Node<'a>);

impl<'a> AstNode<'a> for NewTypes<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::NewTypes).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> NewTypes<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn names(self) -> impl Iterator<Item = Token<'a>> {
        self.0.tokens().filter(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VariantDecl<'a>(Node<'a>);

impl<'a> AstNode<'a> for VariantDecl<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::VariantDecl).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> VariantDecl<'a> {
    pub fn constructor_decls(self) -> impl Iterator<Item = ConstructorDecl<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecordDecl<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecordDecl<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecordDecl).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecordDecl<'a> {
    pub fn l_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBrace))
    }
    pub fn field_decls(self) -> impl Iterator<Item = FieldDecl<'a>> {
        self.0.children()
    }
    pub fn r_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBrace))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeConstraint<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeConstraint<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeConstraint).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeConstraint<'a> {
    pub fn constraint_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ConstraintKw))
    }
    pub fn left(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn right(self) -> Option<Type<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeVars<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeVars<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeVars).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeVars<'a> {
    pub fn var_types(self) -> impl Iterator<Item = VarType<'a>> {
        self.0.children()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorResult<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstructorResult<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstructorResult).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstructorResult<'a> {
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FieldDecl<'a>(Node<'a>);

impl<'a> AstNode<'a> for FieldDecl<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FieldDecl).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FieldDecl<'a> {
    pub fn mutable_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::MutableKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunctorParam<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunctorParam<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunctorParam).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunctorParam<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Underscore))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Defines<'a>(Node<'a>);

impl<'a> AstNode<'a> for Defines<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Defines).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Defines<'a> {
    pub fn defines_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DefinesKw))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn paths(self) -> impl Iterator<Item = Path<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SelfBinder<'a>(Node<'a>);

impl<'a> AstNode<'a> for SelfBinder<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::SelfBinder).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> SelfBinder<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Underscore))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PathModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for PathModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PathModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PathModule<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct StructModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for StructModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::StructModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> StructModule<'a> {
    pub fn struct_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::StructKw))
    }
    pub fn items(self) -> impl Iterator<Item = Item<'a>> {
        self.0.children()
    }
    pub fn end_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EndKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunctorModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunctorModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunctorModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunctorModule<'a> {
    pub fn functor_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FunctorKw))
    }
    pub fn functor_params(self) -> impl Iterator<Item = FunctorParam<'a>> {
        self.0.children()
    }
    pub fn defines(self) -> Option<Defines<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn fat_arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FatArrow))
    }
    pub fn body(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ApplyModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for ApplyModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ApplyModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ApplyModule<'a> {
    pub fn functor(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn argument(self) -> Option<ModuleExpr<'a>> {
        self.0.children().nth(1)
    }
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenModule<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn ascription(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Colon | SyntaxKind::ColonGreater | SyntaxKind::LessColon
            )
        })
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct UnpackModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for UnpackModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::UnpackModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> UnpackModule<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn val_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ValKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecModule<'a> {
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn self_binder(self) -> Option<SelfBinder<'a>> {
        self.0.children().next()
    }
    pub fn body(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributedModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributedModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributedModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributedModule<'a> {
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionModule<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PathModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for PathModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PathModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PathModuleType<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SigModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for SigModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::SigModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> SigModuleType<'a> {
    pub fn sig_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::SigKw))
    }
    pub fn items(self) -> impl Iterator<Item = Item<'a>> {
        self.0.children()
    }
    pub fn end_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EndKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunctorModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunctorModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunctorModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunctorModuleType<'a> {
    pub fn functor_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FunctorKw))
    }
    pub fn functor_params(self) -> impl Iterator<Item = FunctorParam<'a>> {
        self.0.children()
    }
    pub fn defines(self) -> Option<Defines<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn fat_arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FatArrow))
    }
    pub fn result(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ArrowModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ArrowModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ArrowModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ArrowModuleType<'a> {
    pub fn param(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn result(self) -> Option<ModuleType<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WithModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for WithModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WithModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WithModuleType<'a> {
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn with_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WithKw))
    }
    pub fn with_constraints(self) -> impl Iterator<Item = WithConstraint<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeOfModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for TypeOfModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TypeOfModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TypeOfModuleType<'a> {
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn of_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OfKw))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenModuleType<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecModuleType<'a> {
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn self_binder(self) -> Option<SelfBinder<'a>> {
        self.0.children().next()
    }
    pub fn body(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributedModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributedModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributedModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributedModuleType<'a> {
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionModuleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionModuleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionModuleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionModuleType<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum WithConstraint<'a> {
    WithType(WithType<'a>),
    WithModule(WithModule<'a>),
    WithSignature(WithSignature<'a>),
}

impl<'a> AstNode<'a> for WithConstraint<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::WithType => Some(Self::WithType(WithType(node))),
            SyntaxKind::WithModule => Some(Self::WithModule(WithModule(node))),
            SyntaxKind::WithSignature => Some(Self::WithSignature(WithSignature(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::WithType(it) => it.node(),
            Self::WithModule(it) => it.node(),
            Self::WithSignature(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WithType<'a>(Node<'a>);

impl<'a> AstNode<'a> for WithType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WithType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WithType<'a> {
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn type_params(self) -> impl Iterator<Item = TypeParam<'a>> {
        self.0.children()
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn private_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::PrivateKw))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn type_constraints(self) -> impl Iterator<Item = TypeConstraint<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WithModule<'a>(Node<'a>);

impl<'a> AstNode<'a> for WithModule<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WithModule).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WithModule<'a> {
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn target(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn source(self) -> Option<Path<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WithSignature<'a>(Node<'a>);

impl<'a> AstNode<'a> for WithSignature<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WithSignature).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WithSignature<'a> {
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn colon_equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ColonEqual))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ValuePath<'a>(Node<'a>);

impl<'a> AstNode<'a> for ValuePath<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ValuePath).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ValuePath<'a> {
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn operator_name(self) -> Option<OperatorName<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorPath<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstructorPath<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstructorPath).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstructorPath<'a> {
    pub fn uident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident))
    }
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn colon2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon2))
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn l_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracket))
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
    pub fn true_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TrueKw))
    }
    pub fn false_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FalseKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TagExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for TagExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TagExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TagExpr<'a> {
    pub fn backquote_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Backquote))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Lident))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LiteralExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LiteralExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LiteralExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LiteralExpr<'a> {
    pub fn value(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Int | SyntaxKind::Float | SyntaxKind::Char | SyntaxKind::String
            )
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenExpr<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn begin_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::BeginKw))
    }
    pub fn end_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EndKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TupleExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for TupleExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TupleExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TupleExpr<'a> {
    pub fn exprs(self) -> impl Iterator<Item = Expr<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ListExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ListExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ListExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ListExpr<'a> {
    pub fn l_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracket))
    }
    pub fn exprs(self) -> impl Iterator<Item = Expr<'a>> {
        self.0.children()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ArrayExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ArrayExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ArrayExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ArrayExpr<'a> {
    pub fn l_bracket_bar_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracketBar))
    }
    pub fn exprs(self) -> impl Iterator<Item = Expr<'a>> {
        self.0.children()
    }
    pub fn bar_r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::BarRBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecordExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecordExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecordExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecordExpr<'a> {
    pub fn l_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBrace))
    }
    pub fn base(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn with_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WithKw))
    }
    pub fn record_expr_fields(self) -> impl Iterator<Item = RecordExprField<'a>> {
        self.0.children()
    }
    pub fn r_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBrace))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FieldExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for FieldExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FieldExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FieldExpr<'a> {
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct IndexExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for IndexExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::IndexExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> IndexExpr<'a> {
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DotOp))
    }
    pub fn indices(self) -> Option<Indices<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AssignExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for AssignExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AssignExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AssignExpr<'a> {
    pub fn target(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn left_arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LeftArrow))
    }
    pub fn value(self) -> Option<Expr<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ApplyExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ApplyExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ApplyExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ApplyExpr<'a> {
    pub fn args(self) -> impl Iterator<Item = Arg<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PrefixExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for PrefixExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PrefixExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PrefixExpr<'a> {
    pub fn op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Minus
                    | SyntaxKind::MinusDot
                    | SyntaxKind::Plus
                    | SyntaxKind::PlusDot
                    | SyntaxKind::Bang
                    | SyntaxKind::PrefixOp
            )
        })
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct InfixExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for InfixExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::InfixExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> InfixExpr<'a> {
    pub fn left(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn op(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::ColonEqual
                    | SyntaxKind::OrKw
                    | SyntaxKind::Bar2
                    | SyntaxKind::Amp
                    | SyntaxKind::Amp2
                    | SyntaxKind::Equal
                    | SyntaxKind::Less
                    | SyntaxKind::Greater
                    | SyntaxKind::ComparisonOp
                    | SyntaxKind::ConcatOp
                    | SyntaxKind::Colon2
                    | SyntaxKind::Plus
                    | SyntaxKind::PlusDot
                    | SyntaxKind::PlusEqual
                    | SyntaxKind::Minus
                    | SyntaxKind::MinusDot
                    | SyntaxKind::AdditiveOp
                    | SyntaxKind::Star
                    | SyntaxKind::Percent
                    | SyntaxKind::MultiplicativeOp
                    | SyntaxKind::PowerOp
                    | SyntaxKind::HashOp
            )
        })
    }
    pub fn right(self) -> Option<Expr<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SeqExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for SeqExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::SeqExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> SeqExpr<'a> {
    pub fn exprs(self) -> impl Iterator<Item = Expr<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetExpr<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn let_bindings(self) -> impl Iterator<Item = LetBinding<'a>> {
        self.0.children()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetOpExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetOpExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetOpExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetOpExpr<'a> {
    pub fn operators(self) -> impl Iterator<Item = Token<'a>> {
        self.0.tokens().filter(|it| matches!(it.kind(), SyntaxKind::LetOp | SyntaxKind::AndOp))
    }
    pub fn let_bindings(self) -> impl Iterator<Item = LetBinding<'a>> {
        self.0.children()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetModuleExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetModuleExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetModuleExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetModuleExpr<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn module_binding(self) -> Option<ModuleBinding<'a>> {
        self.0.children().next()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetExceptionExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetExceptionExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetExceptionExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetExceptionExpr<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn exception_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ExceptionKw))
    }
    pub fn constructor_decl(self) -> Option<ConstructorDecl<'a>> {
        self.0.children().next()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetOpenExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetOpenExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetOpenExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetOpenExpr<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn open_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OpenKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenExpr<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunExpr<'a> {
    pub fn fun_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FunKw))
    }
    pub fn params(self) -> impl Iterator<Item = Param<'a>> {
        self.0.children()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunctionExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunctionExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunctionExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunctionExpr<'a> {
    pub fn function_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FunctionKw))
    }
    pub fn cases(self) -> impl Iterator<Item = Case<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct MatchExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for MatchExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::MatchExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> MatchExpr<'a> {
    pub fn match_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::MatchKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn with_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WithKw))
    }
    pub fn cases(self) -> impl Iterator<Item = Case<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TryExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for TryExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TryExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TryExpr<'a> {
    pub fn try_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TryKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn with_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WithKw))
    }
    pub fn cases(self) -> impl Iterator<Item = Case<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct IfExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for IfExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::IfExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> IfExpr<'a> {
    pub fn if_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::IfKw))
    }
    pub fn condition(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn then_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ThenKw))
    }
    pub fn then_branch(self) -> Option<Expr<'a>> {
        self.0.children().nth(1)
    }
    pub fn else_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ElseKw))
    }
    pub fn else_branch(self) -> Option<Expr<'a>> {
        self.0.children().nth(2)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WhileExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for WhileExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WhileExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WhileExpr<'a> {
    pub fn while_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WhileKw))
    }
    pub fn condition(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn do_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DoKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().nth(1)
    }
    pub fn done_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DoneKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ForExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ForExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ForExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ForExpr<'a> {
    pub fn for_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ForKw))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn first(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn to_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ToKw))
    }
    pub fn downto_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DowntoKw))
    }
    pub fn last(self) -> Option<Expr<'a>> {
        self.0.children().nth(1)
    }
    pub fn do_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DoKw))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().nth(2)
    }
    pub fn done_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::DoneKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AssertExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for AssertExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AssertExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AssertExpr<'a> {
    pub fn assert_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::AssertKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LazyExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for LazyExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LazyExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LazyExpr<'a> {
    pub fn lazy_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LazyKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PackExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for PackExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PackExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PackExpr<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn module_expr(self) -> Option<ModuleExpr<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ObjectExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ObjectExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ObjectExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ObjectExpr<'a> {
    pub fn object_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ObjectKw))
    }
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn class_fields(self) -> impl Iterator<Item = ClassField<'a>> {
        self.0.children()
    }
    pub fn end_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EndKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NewExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for NewExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::NewExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> NewExpr<'a> {
    pub fn new_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::NewKw))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SendExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for SendExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::SendExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> SendExpr<'a> {
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn hash_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Hash))
    }
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OverrideExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for OverrideExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OverrideExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OverrideExpr<'a> {
    pub fn l_brace_less_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBraceLess))
    }
    pub fn record_expr_fields(self) -> impl Iterator<Item = RecordExprField<'a>> {
        self.0.children()
    }
    pub fn greater_r_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::GreaterRBrace))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributedExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributedExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributedExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributedExpr<'a> {
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionExpr<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionExpr).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionExpr<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecordExprField<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecordExprField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecordExprField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecordExprField<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Indices<'a>(Node<'a>);

impl<'a> AstNode<'a> for Indices<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Indices).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Indices<'a> {
    pub fn bracket(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(it.kind(), SyntaxKind::LParen | SyntaxKind::LBracket | SyntaxKind::LBrace)
        })
    }
    pub fn exprs(self) -> impl Iterator<Item = Expr<'a>> {
        self.0.children()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
    pub fn r_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBrace))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Arg<'a> {
    Expr(Expr<'a>),
    LabelledArg(LabelledArg<'a>),
}

impl<'a> AstNode<'a> for Arg<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::LabelledArg => Some(Self::LabelledArg(LabelledArg(node))),
            _ => Expr::cast(node).map(Self::Expr),
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::Expr(it) => it.node(),
            Self::LabelledArg(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LabelledArg<'a>(Node<'a>);

impl<'a> AstNode<'a> for LabelledArg<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LabelledArg).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LabelledArg<'a> {
    pub fn label(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Tilde
                    | SyntaxKind::Question
                    | SyntaxKind::Label
                    | SyntaxKind::OptionalLabel
            )
        })
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a>(Node<'a>);

impl<'a> AstNode<'a> for Case<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Case).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Case<'a> {
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn guard(self) -> Option<Guard<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn body(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
    pub fn refutation(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Guard<'a>(Node<'a>);

impl<'a> AstNode<'a> for Guard<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::Guard).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> Guard<'a> {
    pub fn when_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::WhenKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WildcardPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for WildcardPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WildcardPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WildcardPat<'a> {
    pub fn underscore_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Underscore))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LiteralPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for LiteralPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LiteralPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LiteralPat<'a> {
    pub fn first(self) -> Option<Literal<'a>> {
        self.0.children().next()
    }
    pub fn dot2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot2))
    }
    pub fn last(self) -> Option<Literal<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstructorPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstructorPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstructorPat<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn new_types(self) -> Option<NewTypes<'a>> {
        self.0.children().next()
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TagPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for TagPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TagPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TagPat<'a> {
    pub fn tag(self) -> Option<Tag<'a>> {
        self.0.children().next()
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TagsOfTypePat<'a>(Node<'a>);

impl<'a> AstNode<'a> for TagsOfTypePat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TagsOfTypePat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TagsOfTypePat<'a> {
    pub fn hash_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Hash))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenPat<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TuplePat<'a>(Node<'a>);

impl<'a> AstNode<'a> for TuplePat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TuplePat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TuplePat<'a> {
    pub fn pats(self) -> impl Iterator<Item = Pat<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ListPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ListPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ListPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ListPat<'a> {
    pub fn l_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracket))
    }
    pub fn pats(self) -> impl Iterator<Item = Pat<'a>> {
        self.0.children()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ArrayPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ArrayPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ArrayPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ArrayPat<'a> {
    pub fn l_bracket_bar_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracketBar))
    }
    pub fn pats(self) -> impl Iterator<Item = Pat<'a>> {
        self.0.children()
    }
    pub fn bar_r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::BarRBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecordPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecordPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecordPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecordPat<'a> {
    pub fn l_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBrace))
    }
    pub fn record_pat_fields(self) -> impl Iterator<Item = RecordPatField<'a>> {
        self.0.children()
    }
    pub fn underscore_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Underscore))
    }
    pub fn r_brace_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBrace))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConsPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConsPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConsPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConsPat<'a> {
    pub fn head(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn colon2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon2))
    }
    pub fn tail(self) -> Option<Pat<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OrPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for OrPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OrPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OrPat<'a> {
    pub fn left(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn bar_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bar))
    }
    pub fn right(self) -> Option<Pat<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AliasPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for AliasPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AliasPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AliasPat<'a> {
    pub fn inner(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn as_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::AsKw))
    }
    pub fn alias(self) -> Option<Pat<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LazyPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for LazyPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LazyPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LazyPat<'a> {
    pub fn lazy_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LazyKw))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExceptionPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExceptionPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExceptionPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExceptionPat<'a> {
    pub fn exception_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ExceptionKw))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct EffectPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for EffectPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::EffectPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> EffectPat<'a> {
    pub fn effect_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EffectKw))
    }
    pub fn effect(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn comma_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Comma))
    }
    pub fn continuation(self) -> Option<Pat<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct UnpackPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for UnpackPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::UnpackPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> UnpackPat<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Uident | SyntaxKind::Underscore))
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenPat<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributedPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributedPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributedPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributedPat<'a> {
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionPat<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionPat<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionPat).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionPat<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RecordPatField<'a>(Node<'a>);

impl<'a> AstNode<'a> for RecordPatField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::RecordPatField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> RecordPatField<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn pat(self) -> Option<Pat<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VarType<'a>(Node<'a>);

impl<'a> AstNode<'a> for VarType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::VarType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> VarType<'a> {
    pub fn quote_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Quote))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident | SyntaxKind::Uident))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WildcardType<'a>(Node<'a>);

impl<'a> AstNode<'a> for WildcardType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::WildcardType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> WildcardType<'a> {
    pub fn underscore_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Underscore))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PathType<'a>(Node<'a>);

impl<'a> AstNode<'a> for PathType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PathType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PathType<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn args(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ArrowType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ArrowType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ArrowType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ArrowType<'a> {
    pub fn question_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Question))
    }
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn optional_label(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OptionalLabel))
    }
    pub fn param(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn result(self) -> Option<Type<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TupleType<'a>(Node<'a>);

impl<'a> AstNode<'a> for TupleType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TupleType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TupleType<'a> {
    pub fn types(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AliasType<'a>(Node<'a>);

impl<'a> AstNode<'a> for AliasType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AliasType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AliasType<'a> {
    pub fn inner(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn as_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::AsKw))
    }
    pub fn alias(self) -> Option<Type<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenType<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PolyType<'a>(Node<'a>);

impl<'a> AstNode<'a> for PolyType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PolyType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PolyType<'a> {
    pub fn type_vars(self) -> Option<TypeVars<'a>> {
        self.0.children().next()
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LocallyAbstractType<'a>(Node<'a>);

impl<'a> AstNode<'a> for LocallyAbstractType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LocallyAbstractType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LocallyAbstractType<'a> {
    pub fn type_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::TypeKw))
    }
    pub fn names(self) -> impl Iterator<Item = Token<'a>> {
        self.0.tokens().filter(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VariantType<'a>(Node<'a>);

impl<'a> AstNode<'a> for VariantType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::VariantType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> VariantType<'a> {
    pub fn opener(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::LBracket | SyntaxKind::LBracketGreater | SyntaxKind::LBracketLess
            )
        })
    }
    pub fn row_fields(self) -> impl Iterator<Item = RowField<'a>> {
        self.0.children()
    }
    pub fn greater_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Greater))
    }
    pub fn present(self) -> impl Iterator<Item = Tag<'a>> {
        self.0.children()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PackageType<'a>(Node<'a>);

impl<'a> AstNode<'a> for PackageType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::PackageType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> PackageType<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn module_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ModuleKw))
    }
    pub fn module_type(self) -> Option<ModuleType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenType<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenType<'a> {
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn dot_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ObjectType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ObjectType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ObjectType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ObjectType<'a> {
    pub fn less_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Less))
    }
    pub fn method_types(self) -> impl Iterator<Item = MethodType<'a>> {
        self.0.children()
    }
    pub fn types(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn dot2_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Dot2))
    }
    pub fn greater_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Greater))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ClassPathType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ClassPathType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ClassPathType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ClassPathType<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn args(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn hash_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Hash))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributedType<'a>(Node<'a>);

impl<'a> AstNode<'a> for AttributedType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::AttributedType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> AttributedType<'a> {
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn attribute(self) -> Option<Attribute<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionType<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum RowField<'a> {
    TagField(TagField<'a>),
    Type(Type<'a>),
}

impl<'a> AstNode<'a> for RowField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::TagField => Some(Self::TagField(TagField(node))),
            _ => Type::cast(node).map(Self::Type),
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::TagField(it) => it.node(),
            Self::Type(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TagField<'a>(Node<'a>);

impl<'a> AstNode<'a> for TagField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::TagField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> TagField<'a> {
    pub fn tag(self) -> Option<Tag<'a>> {
        self.0.children().next()
    }
    pub fn of_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OfKw))
    }
    pub fn constant_mark(self) -> Option<ConstantMark<'a>> {
        self.0.children().next()
    }
    pub fn types(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstantMark<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstantMark<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstantMark).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstantMark<'a> {
    pub fn amp_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Amp))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct MethodType<'a>(Node<'a>);

impl<'a> AstNode<'a> for MethodType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::MethodType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> MethodType<'a> {
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ClassType<'a> {
    NamedClassType(NamedClassType<'a>),
    ObjectClassType(ObjectClassType<'a>),
    ArrowClassType(ArrowClassType<'a>),
    OpenClassType(OpenClassType<'a>),
    ExtensionClassType(ExtensionClassType<'a>),
}

impl<'a> AstNode<'a> for ClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::NamedClassType => Some(Self::NamedClassType(NamedClassType(node))),
            SyntaxKind::ObjectClassType => Some(Self::ObjectClassType(ObjectClassType(node))),
            SyntaxKind::ArrowClassType => Some(Self::ArrowClassType(ArrowClassType(node))),
            SyntaxKind::OpenClassType => Some(Self::OpenClassType(OpenClassType(node))),
            SyntaxKind::ExtensionClassType => {
                Some(Self::ExtensionClassType(ExtensionClassType(node)))
            }
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::NamedClassType(it) => it.node(),
            Self::ObjectClassType(it) => it.node(),
            Self::ArrowClassType(it) => it.node(),
            Self::OpenClassType(it) => it.node(),
            Self::ExtensionClassType(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ClassExpr<'a> {
    NamedClass(NamedClass<'a>),
    ObjectExpr(ObjectExpr<'a>),
    FunClass(FunClass<'a>),
    ApplyClass(ApplyClass<'a>),
    LetClass(LetClass<'a>),
    OpenClass(OpenClass<'a>),
    ParenClass(ParenClass<'a>),
    ExtensionClass(ExtensionClass<'a>),
}

impl<'a> AstNode<'a> for ClassExpr<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::NamedClass => Some(Self::NamedClass(NamedClass(node))),
            SyntaxKind::ObjectExpr => Some(Self::ObjectExpr(ObjectExpr(node))),
            SyntaxKind::FunClass => Some(Self::FunClass(FunClass(node))),
            SyntaxKind::ApplyClass => Some(Self::ApplyClass(ApplyClass(node))),
            SyntaxKind::LetClass => Some(Self::LetClass(LetClass(node))),
            SyntaxKind::OpenClass => Some(Self::OpenClass(OpenClass(node))),
            SyntaxKind::ParenClass => Some(Self::ParenClass(ParenClass(node))),
            SyntaxKind::ExtensionClass => Some(Self::ExtensionClass(ExtensionClass(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::NamedClass(it) => it.node(),
            Self::ObjectExpr(it) => it.node(),
            Self::FunClass(it) => it.node(),
            Self::ApplyClass(it) => it.node(),
            Self::LetClass(it) => it.node(),
            Self::OpenClass(it) => it.node(),
            Self::ParenClass(it) => it.node(),
            Self::ExtensionClass(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NamedClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for NamedClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::NamedClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> NamedClass<'a> {
    pub fn l_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracket))
    }
    pub fn args(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FunClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for FunClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::FunClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> FunClass<'a> {
    pub fn fun_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::FunKw))
    }
    pub fn params(self) -> impl Iterator<Item = Param<'a>> {
        self.0.children()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ApplyClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for ApplyClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ApplyClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ApplyClass<'a> {
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
    pub fn args(self) -> impl Iterator<Item = Arg<'a>> {
        self.0.children()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LetClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for LetClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::LetClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> LetClass<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn rec_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RecKw))
    }
    pub fn let_bindings(self) -> impl Iterator<Item = LetBinding<'a>> {
        self.0.children()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenClass<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn open_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OpenKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ParenClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for ParenClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ParenClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ParenClass<'a> {
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn class_type(self) -> Option<ClassType<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionClass<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionClass<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionClass).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionClass<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NamedClassType<'a>(Node<'a>);

impl<'a> AstNode<'a> for NamedClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::NamedClassType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> NamedClassType<'a> {
    pub fn l_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LBracket))
    }
    pub fn args(self) -> impl Iterator<Item = Type<'a>> {
        self.0.children()
    }
    pub fn r_bracket_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RBracket))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ObjectClassType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ObjectClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ObjectClassType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ObjectClassType<'a> {
    pub fn object_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ObjectKw))
    }
    pub fn l_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LParen))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn r_paren_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::RParen))
    }
    pub fn class_fields(self) -> impl Iterator<Item = ClassField<'a>> {
        self.0.children()
    }
    pub fn end_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::EndKw))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ArrowClassType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ArrowClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ArrowClassType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ArrowClassType<'a> {
    pub fn question_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Question))
    }
    pub fn lident(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn colon_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Colon))
    }
    pub fn optional_label(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OptionalLabel))
    }
    pub fn ty(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn arrow_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Arrow))
    }
    pub fn class_type(self) -> Option<ClassType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OpenClassType<'a>(Node<'a>);

impl<'a> AstNode<'a> for OpenClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::OpenClassType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> OpenClassType<'a> {
    pub fn let_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::LetKw))
    }
    pub fn open_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::OpenKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn path(self) -> Option<Path<'a>> {
        self.0.children().next()
    }
    pub fn in_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InKw))
    }
    pub fn class_type(self) -> Option<ClassType<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionClassType<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionClassType<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionClassType).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionClassType<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ClassField<'a> {
    InheritField(InheritField<'a>),
    VariableField(VariableField<'a>),
    MethodField(MethodField<'a>),
    ConstraintField(ConstraintField<'a>),
    InitializerField(InitializerField<'a>),
    ExtensionField(ExtensionField<'a>),
}

impl<'a> AstNode<'a> for ClassField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        match node.kind() {
            SyntaxKind::InheritField => Some(Self::InheritField(InheritField(node))),
            SyntaxKind::VariableField => Some(Self::VariableField(VariableField(node))),
            SyntaxKind::MethodField => Some(Self::MethodField(MethodField(node))),
            SyntaxKind::ConstraintField => Some(Self::ConstraintField(ConstraintField(node))),
            SyntaxKind::InitializerField => Some(Self::InitializerField(InitializerField(node))),
            SyntaxKind::ExtensionField => Some(Self::ExtensionField(ExtensionField(node))),
            _ => None,
        }
    }
    #[inline]
    fn node(self) -> Node<'a> {
        match self {
            Self::InheritField(it) => it.node(),
            Self::VariableField(it) => it.node(),
            Self::MethodField(it) => it.node(),
            Self::ConstraintField(it) => it.node(),
            Self::InitializerField(it) => it.node(),
            Self::ExtensionField(it) => it.node(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct InheritField<'a>(Node<'a>);

impl<'a> AstNode<'a> for InheritField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::InheritField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> InheritField<'a> {
    pub fn inherit_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InheritKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn class_expr(self) -> Option<ClassExpr<'a>> {
        self.0.children().next()
    }
    pub fn class_type(self) -> Option<ClassType<'a>> {
        self.0.children().next()
    }
    pub fn as_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::AsKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VariableField<'a>(Node<'a>);

impl<'a> AstNode<'a> for VariableField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::VariableField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> VariableField<'a> {
    pub fn val_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ValKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn mutable_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::MutableKw))
    }
    pub fn virtual_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::VirtualKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct MethodField<'a>(Node<'a>);

impl<'a> AstNode<'a> for MethodField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::MethodField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> MethodField<'a> {
    pub fn method_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::MethodKw))
    }
    pub fn bang_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Bang))
    }
    pub fn private_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::PrivateKw))
    }
    pub fn virtual_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::VirtualKw))
    }
    pub fn name(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Lident))
    }
    pub fn params(self) -> impl Iterator<Item = Param<'a>> {
        self.0.children()
    }
    pub fn annotation(self) -> Option<Annotation<'a>> {
        self.0.children().next()
    }
    pub fn coercion(self) -> Option<Coercion<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ConstraintField<'a>(Node<'a>);

impl<'a> AstNode<'a> for ConstraintField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ConstraintField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ConstraintField<'a> {
    pub fn constraint_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::ConstraintKw))
    }
    pub fn left(self) -> Option<Type<'a>> {
        self.0.children().next()
    }
    pub fn equal_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::Equal))
    }
    pub fn right(self) -> Option<Type<'a>> {
        self.0.children().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct InitializerField<'a>(Node<'a>);

impl<'a> AstNode<'a> for InitializerField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::InitializerField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> InitializerField<'a> {
    pub fn initializer_token(self) -> Option<Token<'a>> {
        self.0.tokens().find(|it| matches!(it.kind(), SyntaxKind::InitializerKw))
    }
    pub fn expr(self) -> Option<Expr<'a>> {
        self.0.children().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ExtensionField<'a>(Node<'a>);

impl<'a> AstNode<'a> for ExtensionField<'a> {
    #[inline]
    fn cast(node: Node<'a>) -> Option<Self> {
        (node.kind() == SyntaxKind::ExtensionField).then_some(Self(node))
    }
    #[inline]
    fn node(self) -> Node<'a> {
        self.0
    }
}

impl<'a> ExtensionField<'a> {
    pub fn extension(self) -> Option<Extension<'a>> {
        self.0.children().next()
    }
}
