//! The type of a format literal, for `Printf`, `Scanf` and `Format`.
//!
//! In `(a, b, c, d, e, f) format6`, `a` is `f` after one arrow for each argument, and `d` is `e`
//! after one for each reader. `b` is the channel, and `c` what a `%a` or `%t` printer returns.

mod error;
mod parse;
mod specification;
#[cfg(test)]
mod tests;

use rondo_diagnostics::with_stack;
use rondo_names::ArgLabel;
use rondo_types::{Path, Predefined, Store, Type};

pub(crate) use error::FormatError;

pub(crate) fn format_type(
    store: &mut Store,
    format6: Path,
    text: &[u8],
) -> Result<Type, FormatError> {
    let demands = parse::demands(text)?;
    let mut builder = Builder { store, format6 };
    let mut parameters = Vec::new();
    builder.add_parameters(&demands, &mut parameters);
    Ok(builder.format(&parameters))
}

/// What a conversion asks of the caller.
#[derive(Clone, Copy, Debug)]
enum Demand {
    Value(Predefined),
    /// `%a`
    PrinterAndValue,
    /// `%t`
    Printer,
    /// `%r`
    Reader,
    /// `%_r`
    IgnoredReader,
    /// `%{ … %}` or `%( … %)`, whose own demands are the next `length`. Those of a substitution are
    /// also made of the caller.
    Format {
        length: usize,
        is_substituted: bool,
    },
}

/// A demand with its types chosen, which a substitution shares with the format around it.
#[derive(Clone, Copy)]
enum Parameter {
    Value(Type),
    PrinterOf(Type),
    Printer,
    ReaderOf(Type),
}

struct Builder<'a> {
    store: &'a mut Store,
    format6: Path,
}

impl Builder<'_> {
    fn add_parameters(&mut self, mut demands: &[Demand], parameters: &mut Vec<Parameter>) {
        while let Some(&demand) = demands.split_off_first() {
            match demand {
                Demand::Value(ty) => parameters.push(Parameter::Value(self.store.base(ty))),
                Demand::Printer => parameters.push(Parameter::Printer),
                Demand::IgnoredReader => parameters.push(Parameter::ReaderOf(self.store.var())),
                Demand::PrinterAndValue => {
                    let value = self.store.var();
                    parameters.extend([Parameter::PrinterOf(value), Parameter::Value(value)]);
                }
                Demand::Reader => {
                    let value = self.store.var();
                    parameters.extend([Parameter::ReaderOf(value), Parameter::Value(value)]);
                }
                Demand::Format { length, is_substituted } => {
                    let (own, rest) = demands.split_at(length);
                    demands = rest;
                    let mut inner = Vec::new();
                    with_stack(|| self.add_parameters(own, &mut inner));
                    parameters.push(Parameter::Value(self.format(&inner)));
                    if is_substituted {
                        parameters.extend(inner);
                    }
                }
            }
        }
    }

    fn format(&mut self, parameters: &[Parameter]) -> Type {
        let [channel, printed, receiver, result] = [(); 4].map(|()| self.store.var());
        let (mut arguments, mut readers) = (result, receiver);
        for &parameter in parameters.iter().rev() {
            match parameter {
                Parameter::Value(value) => arguments = self.arrows(&[value], arguments),
                Parameter::PrinterOf(value) => {
                    let printer = self.arrows(&[channel, value], printed);
                    arguments = self.arrows(&[printer], arguments);
                }
                Parameter::Printer => {
                    let printer = self.arrows(&[channel], printed);
                    arguments = self.arrows(&[printer], arguments);
                }
                Parameter::ReaderOf(value) => {
                    let reader = self.arrows(&[channel], value);
                    readers = self.arrows(&[reader], readers);
                }
            }
        }
        self.store.con(self.format6, &[arguments, channel, printed, readers, receiver, result])
    }

    fn arrows(&mut self, parameters: &[Type], result: Type) -> Type {
        let arrow = |result, &parameter| self.store.arrow(ArgLabel::None, parameter, result);
        parameters.iter().rev().fold(result, arrow)
    }
}
