//! A compiled interface, and the questions that it answers.

use std::fmt;

use crate::decoder::Decoder;
use crate::dump::{Locations, dump};
use crate::marshal::{Heap, Input, Word, unmarshal};
use crate::version::Layout;
use crate::{
    Class, ClassId, ClassTypeDecl, ClassTypeDeclId, Damage, Extension, ExtensionId, Flags, Import,
    Item, Module, ModuleId, ModuleTypeDecl, ModuleTypeDeclId, Result, SignatureId, Type, TypeDecl,
    TypeDeclId, TypeId, Value, ValueId, Version,
};

/// The budgets for one view, and for a whole dump, in steps for each word of the interface.
/// Without sharing, a step passes three words at least.
const VIEW_BUDGET: usize = 4;
const DUMP_BUDGET: usize = 64;

/// The contents of a `.cmi` file. It never changes, so threads can share it.
pub struct Interface {
    heap: Heap,
    layout: &'static Layout,
    name: String,
    signature: Word,
    imports: Word,
    flags: Word,
    /// How many of the file's bytes its own digest covers.
    digested: usize,
}

impl Interface {
    /// Unmarshals a file: a magic string, the name with the signature, the imports and the flags.
    /// Whatever follows is ignored, as a `.cmt` file may start with an interface.
    pub fn read(bytes: &[u8]) -> Result<Interface> {
        let (layout, rest) = Layout::of_file(bytes)?;
        let (mut input, mut heap) = (Input(rest), Heap::default());
        let unit = unmarshal(&mut input, &mut heap)?;
        let digested = bytes.len() - input.0.len();
        let mut next = || unmarshal(&mut input, &mut heap);
        let (imports, flags) = (next()?, next()?);
        let decoder = Decoder::new(&heap, layout, VIEW_BUDGET);
        let [name, signature] = decoder.record(unit)?;
        let name = decoder.text(name)?.to_owned();
        Ok(Interface { heap, layout, name, signature, imports, flags, digested })
    }

    /// As [`Interface::read`], for a file whose signature still has the digest that the compiler
    /// gave it. Without that test, a changed byte may well leave another interface.
    pub fn read_intact(bytes: &[u8]) -> Result<Interface> {
        let interface = Interface::read(bytes)?;
        let digest = Some(md5::compute(&bytes[..interface.digested]).0);
        let is_own = |it: &Import<'_>| it.name == interface.name && it.digest == digest;
        let is_intact = interface.imports()?.iter().any(is_own);
        if is_intact { Ok(interface) } else { Err(Damage::Digest.into()) }
    }

    /// The version of OCaml that wrote the file.
    pub fn version(&self) -> Version {
        self.layout.version
    }

    /// The unit's name, such as `Stdlib__List`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The units that this one was compiled against, and itself.
    pub fn imports(&self) -> Result<Vec<Import<'_>>> {
        self.decoder().imports(self.imports)
    }

    pub fn flags(&self) -> Result<Flags<'_>> {
        self.decoder().flags(self.flags)
    }

    /// The signature of the whole unit.
    pub fn signature(&self) -> SignatureId {
        SignatureId::of_unit(self.signature)
    }

    /// Lists a signature in its order, without decoding any type or submodule.
    pub fn items(&self, id: SignatureId) -> Result<Vec<Item<'_>>> {
        self.decoder().items(id)
    }

    pub fn value(&self, id: ValueId) -> Result<Value<'_>> {
        self.decoder().value(id)
    }

    pub fn type_decl(&self, id: TypeDeclId) -> Result<TypeDecl<'_>> {
        self.decoder().type_decl(id)
    }

    pub fn extension(&self, id: ExtensionId) -> Result<Extension<'_>> {
        self.decoder().extension(id)
    }

    pub fn module(&self, id: ModuleId) -> Result<Module<'_>> {
        self.decoder().module(id)
    }

    pub fn module_type_decl(&self, id: ModuleTypeDeclId) -> Result<ModuleTypeDecl<'_>> {
        self.decoder().module_type_decl(id)
    }

    pub fn class(&self, id: ClassId) -> Result<Class<'_>> {
        self.decoder().class(id)
    }

    pub fn class_type_decl(&self, id: ClassTypeDeclId) -> Result<ClassTypeDecl<'_>> {
        self.decoder().class_type_decl(id)
    }

    /// One node of a type.
    pub fn ty(&self, id: TypeId) -> Result<Type<'_>> {
        self.decoder().ty(id)
    }

    /// Decodes everything, and gives the unit as text, for tests and debugging.
    pub fn dump(&self) -> Result<String> {
        self.dump_with(Locations::Omitted)
    }

    /// Like [`Interface::dump`], with the place of each declaration.
    pub fn dump_with_locations(&self) -> Result<String> {
        self.dump_with(Locations::Shown)
    }

    fn dump_with(&self, locations: Locations) -> Result<String> {
        dump(self, &Decoder::new(&self.heap, self.layout, DUMP_BUDGET), locations)
    }

    fn decoder(&self) -> Decoder<'_> {
        Decoder::new(&self.heap, self.layout, VIEW_BUDGET)
    }
}

impl fmt::Debug for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Interface({}, OCaml {})", self.name, self.version())
    }
}
