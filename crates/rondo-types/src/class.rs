//! The types of classes.

use rondo_names::{ArgLabel, Name};
use rustc_hash::FxHashMap;

use crate::{Path, Store, Type, TypeList};

/// A class or a class type. Its variables are quantified, the row of `self` among them.
#[derive(Clone, Debug)]
pub struct Class {
    pub params: TypeList,
    pub ty: ClassType,
    /// The type of `new c`. None for a class type, and for a virtual class.
    pub constructor: Option<Type>,
    pub is_virtual: bool,
    pub stage: Stage,
}

/// How much is known of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Only what its uses have shown. The path is that of the type of its objects.
    Declared(Path),
    /// Its body is inferred, so it can be inherited. Only the row of `self` is quantified.
    Inferred,
    Final,
}

#[derive(Clone, Debug)]
pub struct ClassType {
    pub parameters: Vec<(ArgLabel, Type)>,
    /// An open object type, with the public methods.
    pub self_type: Type,
    pub variables: Members,
    /// The public ones too.
    pub methods: Members,
}

/// Instance variables or methods, in the order of their first declarations.
#[derive(Clone, Debug, Default)]
pub struct Members {
    list: Vec<Member>,
    positions: FxHashMap<Name, usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub name: Name,
    pub ty: Type,
    pub is_virtual: bool,
    /// Never true of a method.
    pub is_mutable: bool,
    /// Never true of a variable.
    pub is_private: bool,
}

impl Members {
    pub fn get(&self, name: Name) -> Option<Member> {
        self.positions.get(&name).map(|&position| self.list[position])
    }

    /// Adds a member, or replaces the one of its name.
    pub fn set(&mut self, member: Member) {
        let position = *self.positions.entry(member.name).or_insert(self.list.len());
        match self.list.get_mut(position) {
            Some(known) => *known = member,
            None => self.list.push(member),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Member> {
        self.list.iter().copied()
    }

    /// In the order of their names' text.
    pub fn sorted(&self, store: &Store) -> Vec<Member> {
        let mut members = self.list.clone();
        members.sort_by_key(|member| store.names().text(member.name));
        members
    }
}

impl FromIterator<Member> for Members {
    fn from_iter<I: IntoIterator<Item = Member>>(members: I) -> Members {
        let mut all = Members::default();
        members.into_iter().for_each(|member| all.set(member));
        all
    }
}

impl ClassType {
    /// With no parameter and no member.
    pub fn new(self_type: Type) -> ClassType {
        let (parameters, variables, methods) = Default::default();
        ClassType { parameters, self_type, variables, methods }
    }

    pub fn members(&self) -> impl Iterator<Item = Member> {
        self.variables.iter().chain(self.methods.iter())
    }

    pub fn types(&self) -> impl Iterator<Item = Type> {
        let parameters = self.parameters.iter().map(|&(_, ty)| ty);
        parameters.chain([self.self_type]).chain(self.members().map(|member| member.ty))
    }

    pub fn map(&self, mut map: impl FnMut(Type) -> Type) -> ClassType {
        let mut copy = self.clone();
        let members = copy.variables.list.iter_mut().chain(&mut copy.methods.list);
        let parameters = copy.parameters.iter_mut().map(|(_, ty)| ty);
        let types = [&mut copy.self_type].into_iter().chain(parameters);
        types.chain(members.map(|member| &mut member.ty)).for_each(|ty| *ty = map(*ty));
        copy
    }
}

impl Class {
    /// The class type that a class defines.
    pub fn class_type(&self) -> Class {
        let ty = ClassType { parameters: Vec::new(), ..self.ty.clone() };
        Class { ty, constructor: None, ..*self }
    }

    /// All the types that it holds.
    pub fn types(&self, store: &Store) -> Vec<Type> {
        let params = store.list(self.params).iter().copied();
        params.chain(self.ty.types()).chain(self.constructor).collect()
    }
}
