//! A value as source text. Its type says what its words stand for.

use rondo_eval::{ValueRef, View};
use rondo_ir::tag;
use rondo_names::{Name, Namespace};
use rondo_normalize::{component, datatype, decl, expand, head, locate, supertype};
use rondo_types::{
    Arguments, Constructor, Datatype, Extension, Item, Key, Path, Predefined, Record, Sort, Type,
    TypeKind, TypeList, Types, Variants,
};

use super::layout::Doc;
use super::{Inspector, literals};

/// How many parts of a value are shown, and to what depth.
const MAX_PARTS: usize = 300;
const MAX_DEPTH: usize = 100;

/// The blocks that the value at hand is inside.
struct Trail<'t, 'm> {
    value: ValueRef<'m>,
    depth: usize,
    outer: Option<&'t Trail<'t, 'm>>,
}

/// A value as text, and whether it needs parentheses as the argument of a constructor.
struct Shown(Doc, bool);

/// A datatype's parameters, and what they stand for in the value at hand.
struct Instance {
    params: TypeList,
    arguments: Types,
}

impl Shown {
    fn atom(text: impl Into<String>) -> Shown {
        let text = text.into();
        let is_negative = text.starts_with('-');
        Shown(Doc::Text(text), is_negative)
    }

    fn list(open: &str, separator: &'static str, parts: Vec<Doc>, close: &'static str) -> Shown {
        Shown(Doc::list(open, separator, parts, close), false)
    }

    /// A constructor, or `lazy`, with any number of arguments.
    fn applied(word: String, mut arguments: Vec<Shown>) -> Shown {
        let argument = match arguments.pop() {
            None => return Shown::atom(word),
            Some(Shown(only, false)) if arguments.is_empty() => only,
            Some(last) => Doc::list(
                "(",
                ",",
                arguments.into_iter().chain([last]).map(|it| it.0).collect(),
                ")",
            ),
        };
        Shown(Doc::applied(word, argument), true)
    }
}

impl Inspector<'_, '_> {
    pub(super) fn whole_value(&mut self, ty: Type, value: ValueRef<'_>) -> Doc {
        self.parts_left = MAX_PARTS;
        self.shown(ty, &Trail { value, depth: 0, outer: None }).0
    }

    fn shown(&mut self, ty: Type, at: &Trail<'_, '_>) -> Shown {
        if self.parts_left == 0 || at.depth > MAX_DEPTH {
            return Shown::atom("...");
        }
        self.parts_left -= 1;
        self.by_type(ty, at).unwrap_or_else(|| Shown::atom("<abstr>"))
    }

    fn part<'m>(&mut self, ty: Type, value: ValueRef<'m>, whole: &Trail<'_, 'm>) -> Shown {
        if std::iter::successors(Some(whole), |it| it.outer).any(|it| it.value.is(value)) {
            return Shown::atom("<cycle>");
        }
        self.shown(ty, &Trail { value, depth: whole.depth + 1, outer: Some(whole) })
    }

    /// The same value at another type, as for an unboxed constructor.
    fn again(&mut self, ty: Type, at: &Trail<'_, '_>) -> Shown {
        self.shown(ty, &Trail { depth: at.depth + 1, ..*at })
    }

    fn parts<'m>(
        &mut self,
        parts: impl Iterator<Item = (Type, ValueRef<'m>)>,
        whole: &Trail<'_, 'm>,
    ) -> Vec<Doc> {
        let mut docs = Vec::new();
        for (ty, value) in parts {
            let is_last = self.parts_left == 0;
            docs.push(self.part(ty, value, whole).0);
            if is_last {
                break;
            }
        }
        docs
    }

    fn by_type(&mut self, ty: Type, at: &Trail<'_, '_>) -> Option<Shown> {
        let ty = head(self.cx, ty);
        let children = self.cx.children(ty);
        Some(match (self.cx.kind(ty), at.value.view()) {
            (TypeKind::Var(_) | TypeKind::Rigid(_), _) => Shown::atom("<poly>"),
            (TypeKind::Arrow(..), _) => Shown::atom("<fun>"),
            (TypeKind::Package(..), _) => Shown::atom("<module>"),
            (TypeKind::Tuple(_), View::Block { fields, .. }) => {
                Shown::list("(", ",", self.parts(children.into_iter().zip(fields), at), ")")
            }
            (TypeKind::Row(row), _) if self.cx.row(row).sort == Sort::Object => {
                Shown::atom("<obj>")
            }
            (TypeKind::Row(_), _) => self.tagged(ty, at)?,
            (TypeKind::Con(path, _), _) => match (Predefined::of(path), supertype(self.cx, ty)) {
                (Some(Predefined::Bool | Predefined::Unit | Predefined::Option), _)
                | (Some(Predefined::Exn) | None, None) => self.data(path, children, at)?,
                (Some(predefined), _) => {
                    self.built_in(predefined, children.first().copied(), at)?
                }
                (None, Some(public)) => self.again(public, at),
            },
            _ => return None,
        })
    }

    fn built_in(&mut self, ty: Predefined, of: Option<Type>, at: &Trail<'_, '_>) -> Option<Shown> {
        Some(match (ty, at.value.view()) {
            (Predefined::Int, View::Int(number)) => Shown::atom(number.to_string()),
            (Predefined::Char, View::Int(code)) => Shown::atom(literals::character(code as u8)),
            (Predefined::Float, View::Float(number)) => Shown::atom(literals::float(number)),
            (Predefined::Int32, View::BoxedInt(number)) => Shown::atom(format!("{number}l")),
            (Predefined::Int64, View::BoxedInt(number)) => Shown::atom(format!("{number}L")),
            (Predefined::Nativeint, View::BoxedInt(number)) => Shown::atom(format!("{number}n")),
            (Predefined::String, View::String(bytes)) => Shown::atom(literals::string(bytes)),
            (Predefined::Bytes, View::String(bytes)) => {
                Shown::applied("Bytes.of_string".into(), vec![Shown::atom(literals::string(bytes))])
            }
            (Predefined::List, _) => self.list(of?, at),
            (Predefined::Array, View::Block { fields, .. }) => {
                let parts = self.parts(std::iter::repeat(of?).zip(fields), at);
                Shown::list("[|", ";", parts, "|]")
            }
            (Predefined::Array, View::Floats(numbers)) => {
                let shown = numbers.iter().take(self.parts_left).map(|&it| literals::float(it));
                let rest = (numbers.len() > self.parts_left).then(|| "...".to_owned());
                self.parts_left = self.parts_left.saturating_sub(numbers.len());
                Shown::list("[|", ";", shown.chain(rest).map(Doc::Text).collect(), "|]")
            }
            (Predefined::Lazy, View::Suspended) => Shown::atom("<lazy>"),
            (Predefined::Lazy, View::Forced(value)) => {
                Shown::applied("lazy".into(), vec![self.part(of?, value, at)])
            }
            (Predefined::Lazy, _) => Shown::applied("lazy".into(), vec![self.again(of?, at)]),
            _ => return None,
        })
    }

    fn list<'m>(&mut self, element: Type, at: &Trail<'_, 'm>) -> Shown {
        let (mut cells, mut heads, mut cell) = (Vec::<ValueRef<'m>>::new(), Vec::new(), at.value);
        let mut is_cyclic = false;
        while let View::Block { fields, .. } = cell.view()
            && let [first, rest] = fields[..]
            && heads.len() <= self.parts_left
            && !is_cyclic
        {
            cells.push(cell);
            heads.push((element, first));
            (cell, is_cyclic) = (rest, cells.iter().any(|earlier| earlier.is(rest)));
        }
        let mut parts = self.parts(heads.into_iter(), at);
        parts.extend(is_cyclic.then(|| Doc::text("<cycle>")));
        Shown::list("[", ";", parts, "]")
    }

    fn tagged(&mut self, ty: Type, at: &Trail<'_, '_>) -> Option<Shown> {
        let (hash, argument) = match at.value.view() {
            View::Block { fields, .. } => (fields.first()?.view(), fields.get(1).copied()),
            constant => (constant, None),
        };
        let (View::Int(hash), row) = (hash, self.cx.row_of(ty)?) else { return None };
        let field = row.field(hash as i32)?;
        let argument = field.arguments.first().zip(argument);
        let arguments = argument.map(|(&ty, value)| self.part(ty, value, at)).into_iter().collect();
        Some(Shown::applied(format!("`{}", self.cx.names().text(field.tag)), arguments))
    }

    fn data(&mut self, path: Path, arguments: Types, at: &Trail<'_, '_>) -> Option<Shown> {
        let id = decl(self.cx, path)?;
        let is_unboxed = self.cx.decl(id).is_unboxed;
        let instance = Instance { params: self.cx.decl(id).params, arguments };
        // A constructor or a field is qualified as its type is.
        let name = self.printer.path(self.cx, path);
        let qualifier = &name[..name.rfind('.').map_or(0, |dot| dot + 1)];
        match (datatype(self.cx, id), at.value.view()) {
            (Datatype::Variant(variants), _) => {
                let (constructor, fields) = constructor_of(&variants, is_unboxed, at.value)?;
                let name = format!("{qualifier}{}", self.cx.names().text(constructor.name));
                Some(self.constructed(name, constructor, &instance, fields.as_deref(), at))
            }
            (Datatype::Record(record), _) if is_unboxed => {
                Some(self.record(qualifier, &record, &instance, None, at))
            }
            (Datatype::Record(record), View::Block { fields, .. }) => {
                Some(self.record(qualifier, &record, &instance, Some(&fields), at))
            }
            (Datatype::Extensible, View::Block { tag, fields }) => {
                let (constructor, fields) = match tag {
                    tag::EXTENSION => (at.value, &[][..]),
                    _ => fields.split_first().map(|(first, rest)| (*first, rest))?,
                };
                self.extension(constructor, instance.arguments, fields, at)
            }
            _ => None,
        }
    }

    /// Without `fields`, the value is its own only argument.
    fn constructed<'m>(
        &mut self,
        name: String,
        constructor: &Constructor,
        instance: &Instance,
        fields: Option<&[ValueRef<'m>]>,
        at: &Trail<'_, 'm>,
    ) -> Shown {
        let arguments = match &constructor.arguments {
            Arguments::Record(record) => vec![self.record("", record, instance, fields, at)],
            Arguments::Tuple(types) => self.fields(&self.cx.to_vec(*types), instance, fields, at),
        };
        Shown::applied(name, arguments)
    }

    fn record<'m>(
        &mut self,
        mut qualifier: &str,
        record: &Record,
        instance: &Instance,
        fields: Option<&[ValueRef<'m>]>,
        at: &Trail<'_, 'm>,
    ) -> Shown {
        let values = self.fields(&record.types(), instance, fields, at);
        let named = record.fields.iter().zip(values).map(|(field, value)| {
            let (qualifier, name) =
                (std::mem::take(&mut qualifier), self.cx.names().text(field.name));
            Doc::applied(format!("{qualifier}{name} ="), value.0)
        });
        Shown::list("{", ";", named.collect(), "}")
    }

    fn fields<'m>(
        &mut self,
        types: &[Type],
        instance: &Instance,
        fields: Option<&[ValueRef<'m>]>,
        at: &Trail<'_, 'm>,
    ) -> Vec<Shown> {
        let show = |(index, &ty): (usize, &Type)| {
            let ty = expand(self.cx, instance.params, ty, &instance.arguments).unwrap_or(ty);
            match fields.map(|fields| fields.get(index)) {
                None => self.again(ty, at),
                Some(Some(&value)) => self.part(ty, value, at),
                Some(None) => Shown::atom("<abstr>"),
            }
        };
        types.iter().enumerate().map(show).collect()
    }

    fn extension<'m>(
        &mut self,
        constructor: ValueRef<'m>,
        arguments: Types,
        fields: &[ValueRef<'m>],
        at: &Trail<'_, 'm>,
    ) -> Option<Shown> {
        let View::Block { fields: identity, .. } = constructor.view() else { return None };
        let View::String(name) = identity.first()?.view() else { return None };
        let name = String::from_utf8_lossy(name).into_owned();
        Some(match self.only_extension(&name).filter(|_| !fields.is_empty()) {
            Some(Extension { params, constructor, .. }) => {
                let instance = Instance { params, arguments };
                self.constructed(name, &constructor, &instance, Some(fields), at)
            }
            None => Shown::applied(name, fields.iter().map(|&field| untyped(field)).collect()),
        })
    }

    /// The declaration of the constructor that is printed as `name`, unless that is in doubt.
    fn only_extension(&mut self, name: &str) -> Option<Extension> {
        let mut modules: Vec<Name> = name.split('.').map(|it| self.cx.names().intern(it)).collect();
        let key = Key::new(Namespace::Constructor, modules.pop()?);
        let first = modules.first().map_or(key, |&name| Key::module(name));
        let earlier = self.cx.earlier_holders(first);
        let holders = self.visible.iter().chain(&earlier);
        if holders.filter(|&&module| locate(self.cx, module, first).is_found()).count() > 1 {
            return None;
        }
        let Some(owner) = self.owner(&modules, key, None) else {
            return self.cx.predefined_exception(key.name).filter(|_| modules.is_empty());
        };
        match component(self.cx, owner, key).item()? {
            Item::Extension(extension) => Some((*extension).clone()),
            _ => None,
        }
    }
}

/// The constructor that made a value, and its arguments unless it is unboxed.
fn constructor_of<'v, 'm>(
    variants: &'v Variants,
    is_unboxed: bool,
    value: ValueRef<'m>,
) -> Option<(&'v Constructor, Option<Vec<ValueRef<'m>>>)> {
    let (number, fields) = match value.view() {
        _ if is_unboxed => return Some((variants.constructors.first()?, None)),
        View::Int(number) => (number, Vec::new()),
        // The constructors for which no tag is left keep their number in their first field.
        View::Block { tag: tag::LAST_CONSTRUCTOR, fields } => match fields.first()?.view() {
            View::Int(number) => (number, fields[1..].to_vec()),
            _ => return None,
        },
        View::Block { tag, fields } => (tag.into(), fields),
        _ => return None,
    };
    let mut numbered = variants.constructors.iter().zip(&*variants.tags);
    let (constructor, _) = numbered
        .find(|&(it, &tag)| i64::from(tag) == number && (it.arity() == 0) == fields.is_empty())?;
    Some((constructor, Some(fields)))
}

/// What can be told of a value without its type.
fn untyped(value: ValueRef<'_>) -> Shown {
    Shown::atom(match value.view() {
        View::Int(number) => number.to_string(),
        View::Float(number) => literals::float(number),
        View::String(bytes) => literals::string(bytes),
        _ => "_".to_owned(),
    })
}
