//! Values, type declarations and extension constructors as text.

use super::Printer;
use crate::{
    Arguments, Definition, ExtensionId, Field, Immediacy, NativeRepr, Primitive, RecordLayout,
    Result, Separability, TypeDeclId, TypeId, ValueId, Variance,
};

impl<'a> Printer<'a> {
    pub(super) fn value(&mut self, id: ValueId) -> Result<()> {
        let value = self.decoder.value(id)?;
        self.type_after(" : ", value.ty)?;
        value.primitive.iter().try_for_each(|primitive| self.primitive(primitive))?;
        self.attributes(&value.attributes)
    }

    fn primitive(&mut self, primitive: &Primitive<'a>) -> Result<()> {
        let Primitive { name, native_name, arity, is_noalloc, parameters, result } = primitive;
        write!(self, " = {name:?}")?;
        native_name.iter().try_for_each(|name| write!(self, " {name:?}"))?;
        write!(self, " [arity {arity}]")?;
        if parameters.iter().chain([result]).any(|&repr| repr != NativeRepr::Value) {
            write!(self, " [{parameters:?} -> {result:?}]")?;
        }
        self.mark(*is_noalloc, "noalloc")
    }

    pub(super) fn type_decl(&mut self, id: TypeDeclId) -> Result<()> {
        let decl = self.decoder.type_decl(id)?;
        self.params(&decl.params, &decl.variances)?;
        decl.manifest.iter().try_for_each(|&manifest| self.type_after(" = ", manifest))?;
        self.mark(decl.is_private, "private")?;
        self.mark(decl.immediacy == Immediacy::Always, "immediate")?;
        self.mark(decl.immediacy == Immediacy::On64Bits, "immediate64")?;
        if decl.separabilities.iter().any(|&it| it != Separability::Independent) {
            write!(self, " {:?}", decl.separabilities)?;
        }
        self.attributes(&decl.attributes)?;
        self.definition(&decl.definition)
    }

    pub(super) fn params(&mut self, params: &[TypeId], variances: &[Variance]) -> Result<()> {
        for (position, &param) in params.iter().enumerate() {
            self.type_after(" ", param)?;
            variances.get(position).map_or(Ok(()), |&variance| self.variance(variance))?;
        }
        Ok(())
    }

    fn variance(&mut self, variance: Variance) -> Result<()> {
        let bits = [
            (variance.may_be_positive, "+?"),
            (variance.may_be_negative, "-?"),
            (variance.may_be_weak, "weak?"),
            (variance.is_injective, "!"),
            (variance.is_positive, "+"),
            (variance.is_negative, "-"),
            (variance.is_invariant, "="),
        ];
        let signs: Vec<&str> = bits.iter().filter(|bit| bit.0).map(|bit| bit.1).collect();
        write!(self, "{{{}}}", signs.join(" "))
    }

    fn definition(&mut self, definition: &Definition<'a>) -> Result<()> {
        match definition {
            Definition::Abstract => Ok(()),
            Definition::Extensible => write!(self, " = .."),
            Definition::Record { fields, layout } => {
                write!(self, " = record")?;
                self.mark(*layout == RecordLayout::Floats, "floats")?;
                self.mark(*layout == RecordLayout::Unboxed, "unboxed")?;
                self.fields(fields)
            }
            Definition::Variant { constructors, is_unboxed } => {
                write!(self, " = variant")?;
                self.mark(*is_unboxed, "unboxed")?;
                self.indented(|printer| {
                    constructors.iter().try_for_each(|constructor| {
                        printer.new_line()?;
                        write!(printer, "| {}", constructor.name)?;
                        printer.location(constructor.location)?;
                        printer.attributes(&constructor.attributes)?;
                        printer.constructor_type(&constructor.arguments, constructor.result)
                    })
                })
            }
        }
    }

    fn fields(&mut self, fields: &[Field<'a>]) -> Result<()> {
        self.indented(|printer| {
            fields.iter().try_for_each(|field| {
                printer.new_line()?;
                write!(printer, "{}", field.name)?;
                printer.location(field.location)?;
                printer.mark(field.is_mutable, "mutable")?;
                printer.type_after(" : ", field.ty)?;
                printer.attributes(&field.attributes)
            })
        })
    }

    fn constructor_type(
        &mut self,
        arguments: &Arguments<'a>,
        result: Option<TypeId>,
    ) -> Result<()> {
        result.iter().try_for_each(|&result| self.type_after(" : ", result))?;
        match arguments {
            Arguments::Tuple(types) => types.iter().enumerate().try_for_each(|(position, &ty)| {
                self.type_after(if position == 0 { " of " } else { " * " }, ty)
            }),
            Arguments::Record(fields) => {
                write!(self, " of record")?;
                self.fields(fields)
            }
        }
    }

    pub(super) fn extension(&mut self, id: ExtensionId) -> Result<()> {
        let extension = self.decoder.extension(id)?;
        write!(self, " extends ")?;
        self.path(&extension.extended)?;
        self.params(&extension.params, &[])?;
        self.mark(extension.is_private, "private")?;
        self.attributes(&extension.attributes)?;
        self.constructor_type(&extension.arguments, extension.result)
    }
}
