//! Values, type declarations and extension constructors.

use std::sync::Arc;

use rondo_cmi::{self as cmi, Definition, Immediacy, NativeRepr, RecordLayout};
use rondo_diagnostics::Span;
use rondo_names::{Linkage, Name, Namespace, Passing};
use rondo_types::{
    Arguments, Constructor, Datatype, Decl, Extension, Field, Path, Primitive, Record, Value,
    Variance, Variants,
};

use crate::error::{Result, malformed};
use crate::types::Converter;

fn primitive(written: &cmi::Primitive<'_>) -> Primitive {
    let passing = written.parameters.iter().chain([&written.result]).map(|it| match it {
        NativeRepr::Value => Passing::Value,
        NativeRepr::Untagged => Passing::Untagged,
        NativeRepr::UnboxedFloat => Passing::Float,
        NativeRepr::UnboxedNativeint => Passing::Nativeint,
        NativeRepr::UnboxedInt32 => Passing::Int32,
        NativeRepr::UnboxedInt64 => Passing::Int64,
    });
    let (native_name, is_noalloc) = (written.native_name.map(Box::from), written.is_noalloc);
    let linkage = Some(Arc::new(Linkage { native_name, is_noalloc, passing: passing.collect() }));
    Primitive { name: written.name.into(), arity: written.arity, linkage }
}

impl Converter<'_> {
    pub(crate) fn value(&mut self, id: cmi::ValueId) -> Result<Value> {
        let value = self.importer.interface().value(id)?;
        let primitive = value.primitive.as_ref().map(primitive);
        Ok(Value { primitive, ..Value::new(self.ty(value.ty)?) })
    }

    /// The declaration of the type at `path`.
    pub(crate) fn decl(&mut self, id: cmi::TypeDeclId, path: Path, span: Span) -> Result<Decl> {
        let written = self.importer.interface().type_decl(id)?;
        self.own_row = written.is_private.then_some(path);
        let params = self.list(&written.params)?;
        let manifest = written.manifest.map(|ty| self.ty(ty)).transpose()?;
        let (datatype, is_unboxed) = self.datatype(&written.definition)?;
        let is_abstract = manifest.is_none() && matches!(datatype, Datatype::None);
        let mut decl = Decl {
            manifest,
            datatype,
            is_private: written.is_private && !is_abstract,
            is_unboxed,
            // Of any other type, the checker works it out. Integers always have 63 bits in Rondo.
            is_immediate: is_abstract && written.immediacy != Immediacy::Unknown,
            is_immediate64: is_abstract && written.immediacy == Immediacy::On64Bits,
            ..self.store.abstract_decl(params, Some(span))
        };
        decl.claimed = self.claims(&decl, &written.variances);
        Ok(decl)
    }

    /// The compiler records a variance for every parameter. It is a claim, as an annotation would
    /// be, only where the definition does not settle it.
    fn claims(&self, decl: &Decl, variances: &[cmi::Variance]) -> Arc<[Variance]> {
        let is_settled = !decl.is_private
            && !self.store.is_constrained(decl.params)
            && match &decl.datatype {
                Datatype::None => decl.manifest.is_some(),
                Datatype::Variant(variants) => !variants.is_generalized,
                Datatype::Record(_) => true,
                Datatype::Extensible => false,
            };
        let claim = |it: &cmi::Variance| {
            let is_injective = it.is_injective && !decl.is_datatype();
            Variance::claimed(it.may_be_positive, it.may_be_negative, is_injective)
        };
        if is_settled || variances.iter().all(|it| claim(it) == Variance::UNKNOWN) {
            return Arc::default();
        }
        variances.iter().map(claim).collect()
    }

    /// With whether it is unboxed.
    fn datatype(&mut self, definition: &Definition<'_>) -> Result<(Datatype, bool)> {
        Ok(match definition {
            Definition::Abstract => (Datatype::None, false),
            Definition::Extensible => (Datatype::Extensible, false),
            Definition::Record { fields, layout } => {
                let record = self.record(fields)?;
                _ = record.is_flat.set(*layout == RecordLayout::Floats);
                (Datatype::Record(record), *layout == RecordLayout::Unboxed)
            }
            &Definition::Variant { ref constructors, is_unboxed } => {
                let constructors: Vec<Constructor> =
                    constructors.iter().map(|it| self.constructor(it)).collect::<Result<_>>()?;
                if is_unboxed && !matches!(&constructors[..], [only] if only.arity() == 1) {
                    return malformed("an unboxed type");
                }
                (Datatype::Variant(Arc::new(Variants::new(constructors))), is_unboxed)
            }
        })
    }

    fn record(&mut self, fields: &[cmi::Field<'_>]) -> Result<Arc<Record>> {
        if fields.is_empty() {
            return malformed("a record");
        }
        let convert = |field: &cmi::Field<'_>| {
            let ty = self.member(field.ty)?;
            let (name, span) =
                (self.importer.intern(field.name), self.importer.span(field.location, field.name));
            let alerts = self.importer.alerts(&field.attributes.alerts);
            Ok(Field { name, is_mutable: field.is_mutable, ty, span: Some(span), alerts })
        };
        Ok(Arc::new(Record::new(fields.iter().map(convert).collect::<Result<_>>()?)))
    }

    fn constructor(&mut self, written: &cmi::Constructor<'_>) -> Result<Constructor> {
        Ok(Constructor {
            name: self.importer.intern(written.name),
            arguments: self.arguments(&written.arguments)?,
            result: self.result(written.result)?,
            span: Some(self.importer.span(written.location, written.name)),
            alerts: self.importer.alerts(&written.attributes.alerts),
        })
    }

    fn arguments(&mut self, arguments: &cmi::Arguments<'_>) -> Result<Arguments> {
        Ok(match arguments {
            cmi::Arguments::Tuple(types) => Arguments::Tuple(self.list(types)?),
            cmi::Arguments::Record(fields) => Arguments::Record(self.record(fields)?),
        })
    }

    fn result(&mut self, result: Option<cmi::TypeId>) -> Result<Option<rondo_types::Type>> {
        match result.map(|ty| self.ty(ty)).transpose()? {
            Some(ty) if self.store.path_of(ty).is_none() => malformed("a constructor's result"),
            result => Ok(result),
        }
    }

    pub(crate) fn extension(
        &mut self,
        id: cmi::ExtensionId,
        name: Name,
        span: Span,
    ) -> Result<Extension> {
        let written = self.importer.interface().extension(id)?;
        let params = self.list(&written.params)?;
        let (arguments, result) =
            (self.arguments(&written.arguments)?, self.result(written.result)?);
        let alerts = self.importer.alerts(&written.attributes.alerts);
        Ok(Extension {
            extended: self.path(&written.extended, Namespace::Type)?,
            params,
            constructor: Constructor { name, arguments, result, span: Some(span), alerts },
            is_private: written.is_private,
        })
    }
}
