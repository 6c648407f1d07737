//! From the notation to types and signatures.

use std::collections::HashMap;
use std::sync::Arc;

use rondo_names::{ArgLabel, Name};
use rondo_types::{
    Datatype, Entry, Field, GENERIC, Item, Key, ModType, ModTypeKind, Path, Predefined, Record,
    Slot, SlotState, Store, Strength, Table, Type, TypeKind, Variance,
};

use crate::SPAN;

const KEYWORDS: [&str; 4] = ["type", "module", "include", "end"];

pub(crate) struct Reader<'a> {
    store: &'a mut Store,
    top: Path,
    /// Those that are left, the next one last.
    tokens: Vec<String>,
    variables: HashMap<String, Type>,
}

impl<'a> Reader<'a> {
    /// Runs `read`, which must use up the text.
    pub(crate) fn whole<T>(
        store: &'a mut Store,
        top: Path,
        text: &str,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let marks = ["(", ")", ",", "+", "!", "-'"];
        let spaced = marks.iter().fold(text.to_owned(), |text, &mark| match mark {
            "-'" => text.replace(mark, " - '"),
            _ => text.replace(mark, &format!(" {mark} ")),
        });
        let tokens = spaced.split_whitespace().rev().map(str::to_owned).collect();
        let mut reader = Reader { store, top, tokens, variables: HashMap::new() };
        let result = read(&mut reader);
        assert_eq!(reader.peek(), "", "in `{text}`");
        result
    }

    fn peek(&self) -> &str {
        self.tokens.last().map_or("", String::as_str)
    }

    fn next(&mut self) -> String {
        self.tokens.pop().expect("the text ends too soon")
    }

    fn eat(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert_eq!(self.next(), token);
    }

    fn name(&mut self) -> Name {
        let text = self.next();
        self.store.names().intern(&text)
    }

    fn is_at_name(&self) -> bool {
        self.peek().starts_with(char::is_alphabetic) && !KEYWORDS.contains(&self.peek())
    }

    fn separated<T>(&mut self, separator: &str, read: fn(&mut Self) -> T) -> Vec<T> {
        let mut parts = vec![read(self)];
        while self.eat(separator) {
            parts.push(read(self));
        }
        parts
    }

    fn parenthesised<T>(&mut self, read: fn(&mut Self) -> T) -> Option<Vec<T>> {
        let parts = self.eat("(").then(|| self.separated(",", read))?;
        self.expect(")");
        Some(parts)
    }

    pub(crate) fn signature(&mut self, own: Path) -> ModType {
        let (mut table, mut slots) = (Table::default(), Vec::new());
        while !["", "end"].contains(&self.peek()) {
            let (entry, item) = match self.next().as_str() {
                "type" => self.declaration(),
                "module" => self.module(own),
                "include" => self.include(),
                other => panic!("`{other}` starts no item"),
            };
            let arity =
                if let Item::Type(id) = item { self.store.decl(id).params.len() } else { 0 };
            table.push(entry);
            slots.push(Slot { state: SlotState::Ready(item), span: SPAN, arity: arity as u32 });
        }
        let sig = self.store.new_sig(own, Arc::new(table), slots);
        self.store.mod_type(ModTypeKind::Sig(sig))
    }

    fn module(&mut self, outer: Path) -> (Entry, Item) {
        let key = Key::module(self.name());
        self.expect("=");
        let ty = if self.eat("sig") {
            let own = self.store.dot(outer, key);
            let ty = self.signature(own);
            self.expect("end");
            ty
        } else {
            let target = self.path();
            self.store.mod_type(ModTypeKind::Alias(target))
        };
        (Entry::new(key), Item::Module(ty))
    }

    fn include(&mut self) -> (Entry, Item) {
        let (key, source) = (Key::module(self.store.names().hidden_include()), self.path());
        let ty = self.store.type_of(source, Strength::Aliases);
        (Entry { is_include: true, ..Entry::new(key) }, Item::Module(ty))
    }

    fn declaration(&mut self) -> (Entry, Item) {
        self.variables.clear();
        let params = match self.parenthesised(|this| (this.claim(), this.ty())) {
            Some(params) => params,
            None if self.is_at_name() => Vec::new(),
            None => vec![(self.claim(), self.variable())],
        };
        let (claims, params): (Vec<Variance>, Vec<Type>) = params.into_iter().unzip();
        let (name, params) = (self.name(), self.store.new_list(&params));
        let mut decl = self.store.abstract_decl(params, Some(SPAN));
        if claims.iter().any(|&claim| claim != Variance::UNKNOWN) {
            decl.claimed = claims.into();
        }
        if self.eat("=") {
            decl.is_private = self.eat("private");
            if self.eat("{") {
                decl.datatype = self.record(name);
            } else {
                decl.manifest = Some(self.ty());
            }
        }
        (Entry::new(Key::ty(name)), Item::Type(self.store.new_decl(decl)))
    }

    fn claim(&mut self) -> Variance {
        let [is_covariant, is_contravariant, is_injective] = ["+", "-", "!"].map(|it| self.eat(it));
        Variance::claimed(!is_contravariant, !is_covariant, is_injective)
    }

    fn record(&mut self, name: Name) -> Datatype {
        let (is_mutable, ty) = (self.eat("mutable"), self.ty());
        self.expect("}");
        let field = Field { name, is_mutable, ty, span: None, alerts: None };
        Datatype::Record(Arc::new(Record::new(vec![field])))
    }

    pub(crate) fn ty(&mut self) -> Type {
        let parts = self.separated("*", Self::application);
        let left = if let [only] = parts[..] { only } else { self.store.tuple(&parts) };
        if !self.eat("->") {
            return left;
        }
        let result = self.ty();
        self.store.arrow(ArgLabel::None, left, result)
    }

    fn application(&mut self) -> Type {
        let mut arguments = match self.parenthesised(Self::ty) {
            Some(arguments) => arguments,
            None if self.is_at_name() => Vec::new(),
            None => vec![self.variable()],
        };
        while self.is_at_name() {
            let path = self.path();
            arguments = vec![self.store.con(path, &arguments)];
        }
        assert_eq!(arguments.len(), 1, "arguments need a type constructor");
        arguments[0]
    }

    fn variable(&mut self) -> Type {
        let text = self.next();
        let name = self.store.names().intern(text.strip_prefix('\'').expect("expected a type"));
        let fresh = || self.store.node(TypeKind::Var(Some(name)), GENERIC);
        *self.variables.entry(text).or_insert_with(fresh)
    }

    pub(crate) fn path(&mut self) -> Path {
        let text = self.next();
        if let Some(predefined) = Predefined::ALL.iter().find(|it| it.name() == text) {
            return predefined.path();
        }
        text.split('.').fold(self.top, |module, part| {
            let key = if part.starts_with(char::is_uppercase) { Key::module } else { Key::ty };
            let name = self.store.names().intern(part);
            self.store.dot(module, key(name))
        })
    }
}
