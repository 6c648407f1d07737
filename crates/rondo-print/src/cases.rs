//! Constructors and fields, of datatypes, exceptions and other extensions.

use rondo_normalize::Cx;
use rondo_types::{Arguments, Constructor, Extension, Predefined, Record, Types, Variants};

use crate::text::{self, CUT, applied, block, fits, indented};
use crate::types::Precedence;
use crate::{Position, Printer};

impl Printer {
    pub(crate) fn extension(&mut self, cx: &mut Cx<'_>, extension: &Extension) -> String {
        let case = &extension.constructor;
        let held = if case.result.is_some() { Types::new() } else { cx.argument_types(case) };
        let (params, _) = self.parameters(cx, extension.params, &held);
        if extension.extended == Predefined::Exn.path() && !extension.is_private {
            return format!("exception {}", self.constructor(cx, case));
        }
        let arguments = cx.to_vec(extension.params);
        let extended = cx.con(extension.extended, &arguments);
        let extended = self.exposed(cx, extended);
        let extended = cx.path_of(extended).unwrap_or(extension.extended);
        self.unnamed += usize::from(self.is_pending(cx, extended));
        let extended = self.name(cx, extended);
        let private = if extension.is_private { " private" } else { "" };
        format!("type {} +={private} {}", applied(&params, &extended), self.constructor(cx, case))
    }

    /// The constructors of a variant, after `used` characters of its declaration.
    pub(crate) fn variants(&mut self, cx: &mut Cx<'_>, variants: &Variants, used: usize) -> String {
        let cases = self.listed(&variants.constructors, |it, case| it.constructor(cx, case));
        if cases.is_empty() {
            " |".to_owned()
        } else if fits(used, &cases) {
            format!(" {}", cases.join(" | "))
        } else {
            indented(&cases.iter().map(|case| format!("| {case}")).collect::<Vec<_>>())
        }
    }

    fn constructor(&mut self, cx: &mut Cx<'_>, case: &Constructor) -> String {
        self.bare_constructor(cx, case) + &self.anchor(case.span, Position::AfterCase)
    }

    fn bare_constructor(&mut self, cx: &mut Cx<'_>, case: &Constructor) -> String {
        let name = text::constructor(cx.names(), case.name);
        let Some(result) = case.result else {
            let arguments = self.arguments(cx, case);
            return if arguments.is_empty() { name } else { format!("{name} of {arguments}") };
        };
        // In GADT syntax the constructor has variables of its own.
        let outer = std::mem::take(&mut self.variables);
        let types: Types = cx.argument_types(case).into_iter().chain([result]).collect();
        self.prepare(cx, &types);
        let arguments = self.arguments(cx, case);
        let result = self.type_at(cx, result, Precedence::Atom);
        self.variables = outer;
        let arrow = if arguments.is_empty() { "" } else { " -> " };
        format!("{name} : {arguments}{arrow}{result}")
    }

    fn arguments(&mut self, cx: &mut Cx<'_>, case: &Constructor) -> String {
        match &case.arguments {
            Arguments::Record(record) => self.record(cx, record),
            Arguments::Tuple(types) => {
                let types = cx.to_vec(*types);
                let parts = types.iter().map(|&ty| self.type_at(cx, ty, Precedence::Atom));
                let mut parts: Vec<String> = parts.collect();
                parts.dedup_by(|next, previous| next == CUT && previous == CUT);
                parts.join(" * ")
            }
        }
    }

    pub(crate) fn record(&mut self, cx: &mut Cx<'_>, record: &Record) -> String {
        let fields = self.listed(&record.fields, |printer, field| {
            let mutable = if field.is_mutable { "mutable " } else { "" };
            let name = text::word(cx.names(), field.name);
            let ty = printer.field_type(cx, record, field.ty);
            let anchor = printer.anchor(field.span, Position::AfterCase);
            format!("{mutable}{name} : {}{anchor};", printer.whole_type(cx, ty))
        });
        let text = block("{", &fields, "}");
        text.strip_suffix("; }").map_or_else(|| text.clone(), |start| format!("{start} }}"))
    }

    /// Prints constructors or fields, as far as the budget goes.
    pub(crate) fn listed<T>(
        &mut self,
        parts: &[T],
        mut print: impl FnMut(&mut Printer, &T) -> String,
    ) -> Vec<String> {
        let mut texts = Vec::new();
        for part in parts {
            if !self.budget.item() {
                texts.push(CUT.to_owned());
                break;
            }
            texts.push(print(self, part));
        }
        texts
    }
}
