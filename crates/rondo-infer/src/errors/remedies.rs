//! What to do about two types that differ, where the types and their place make that likely.

use rondo_diagnostics::{Advice, Span};
use rondo_names::ArgLabel;
use rondo_normalize::{decl, head};
use rondo_resolve::hir::{Expr, ExprId, Literal, Scope};
use rondo_types::{Datatype, Predefined, Type, TypeKind};

use super::Words;
use super::site::{Call, Role, Site};

/// How many parameters of a function are looked at.
const MAX_PARAMETERS: usize = 32;

impl Words<'_> {
    /// For an expression whose type is `found` where `expected` is needed. They differ at `parts`.
    pub(super) fn remedy(
        &mut self,
        site: Site<'_>,
        whole: [Type; 2],
        parts: [Type; 2],
    ) -> Option<Advice> {
        let ([found, expected], parts) =
            (whole.map(|ty| head(self.cx, ty)), parts.map(|ty| head(self.cx, ty)));
        if parts.iter().any(|&ty| matches!(self.cx.kind(ty), TypeKind::Rigid(_))) {
            return Some(Advice::new(
                "the annotation promises that this works at every type; make the code general, or \
                 the annotation less so",
            ));
        }
        if self.is_alike(found, expected) {
            return self.for_parts(site, found, parts);
        }
        (self.run_on(site.span))
            .or_else(|| self.for_role(site, found, expected))
            .or_else(|| self.for_literal(site, expected))
            .or_else(|| self.for_function(site, found, expected))
            .or_else(|| self.for_container(site, found, expected))
            .or_else(|| self.conversion(found, expected).map(Advice::new))
    }

    /// For types that differ only inside.
    fn for_parts(
        &mut self,
        site: Site<'_>,
        found: Type,
        [left, right]: [Type; 2],
    ) -> Option<Advice> {
        let is_format = matches!(site.expr, Some(Expr::Literal(Literal::String(_))));
        Some(Advice::new(match (self.cx.kind(left), self.cx.kind(right)) {
            (TypeKind::Arrow(..), TypeKind::Arrow(..)) => return None,
            (TypeKind::Arrow(..), _) | (_, TypeKind::Arrow(..)) if is_format => {
                "give one argument for each conversion of the format, such as `%d`"
            }
            (TypeKind::Tuple(parts), _) if self.content(found, "list") == Some(left) => {
                let parts = self.cx.to_vec(parts);
                parts.iter().all(|&part| self.is_alike(part, right)).then_some(())?;
                "the elements of a list are separated by `;`, and `,` makes a tuple"
            }
            _ => return None,
        }))
    }

    fn for_role(&mut self, site: Site<'_>, found: Type, expected: Type) -> Option<Advice> {
        match (site.role, site.expr) {
            (Role::LoneBranch, _) if !self.is_function(found) => {
                Some(Advice::new("add an `else` branch, or discard the value with `ignore`"))
            }
            (Role::FieldValue, Some(Expr::Tuple(_))) => {
                Some(Advice::new("fields are separated by `;`, and `,` makes a tuple"))
            }
            (Role::Argument(call), _) => (self.for_operand(site, call, found, expected))
                .or_else(|| self.for_argument(site, call, found, expected)),
            _ => None,
        }
    }

    fn for_operand(
        &mut self,
        site: Site<'_>,
        call: Call<'_>,
        found: Type,
        expected: Type,
    ) -> Option<Advice> {
        use Predefined::{Array, Bool, Float, List, String};
        let operator = Span { range: self.hir.exprs.range(call.function), ..site.span };
        let write = |text: &str, what: &str| {
            Some(Advice::new(format!("for {what}, write `{text}`")).replacing(operator, text))
        };
        let is_reference = self.content(expected, "ref").is_some_and(|it| self.is_alike(found, it));
        let is_number = |it: &(ArgLabel, ExprId)| {
            matches!(self.hir.exprs[it.1], Expr::Literal(Literal::Int(_)))
        };
        let has_number = call.arguments.iter().any(is_number);
        let help = match (self.name_of(call.function), call.index, self.predefined(found)) {
            (name @ ("+" | "-" | "*" | "/"), _, Some(Float)) => {
                return write(&format!("{name}."), "floats");
            }
            ("+", _, Some(String)) if !has_number => return write("^", "strings"),
            ("+", _, Some(List)) if !has_number => return write("@", "lists"),
            ("!", 0, Some(Bool)) => {
                return Some(
                    Advice::new("`!` reads a reference, and `not` negates")
                        .replacing(operator, "not "),
                );
            }
            ("-", 0, _) if self.is_function(found) => {
                "put a negative argument in brackets, as in `f (-1)`"
            }
            (":=", 0, _) if self.is_assignable(site) => {
                return write("<-", "a field, an element or an instance variable");
            }
            (":=", 0, _) => {
                "only a reference can be assigned: define it with `ref`, and read it with `!`"
            }
            ("=" | "<>" | "<" | ">" | "<=" | ">=", 1, _) if is_reference => {
                let other = Span { range: self.hir.exprs.range(call.arguments[0].1), ..site.span };
                return Some(
                    Advice::new("read the reference with `!`").label(other, "this is a reference"),
                );
            }
            ("@", 0, _) => "to put one element before a list, write `::`",
            ("get" | "set", 0, Some(String)) if self.predefined(expected) == Some(Array) => {
                "a string is indexed as `s.[i]`"
            }
            ("get" | "set", 0, Some(Array)) if self.predefined(expected) == Some(String) => {
                "an array is indexed as `a.(i)`"
            }
            ("get", 0, Some(List)) => "a list has no indices: use `List.nth`, or an array",
            ("raise", 0, Some(String)) => return write("failwith", "a message"),
            _ => return None,
        };
        Some(Advice::new(help))
    }

    fn is_assignable(&self, site: Site<'_>) -> bool {
        match site.expr {
            Some(Expr::Field(..)) => true,
            Some(&Expr::Apply(function, _)) => self.name_of(function) == "get",
            Some(&Expr::Name(reference)) => matches!(
                self.hir.references[reference].scope,
                Scope::Lexical { binding: Some(it), .. } if self.hir.object_names.contains_key(&it)
            ),
            _ => false,
        }
    }

    fn for_argument(
        &mut self,
        site: Site<'_>,
        call: Call<'_>,
        found: Type,
        expected: Type,
    ) -> Option<Advice> {
        let is_named = self.name_of(call.function).starts_with(|c: char| c.is_alphabetic());
        let [ours, theirs] = [found, expected].map(|ty| self.content(ty, "option"));
        Some(Advice::new(match (call.arguments[call.index].0, site.expr) {
            (ArgLabel::Optional(name), _) if theirs.is_some_and(|it| self.is_alike(found, it)) => {
                let name = self.cx.names().text(name);
                format!("`?{name}:` passes an option: to give the value itself, write `~{name}:`")
            }
            (ArgLabel::Labelled(name), _) if ours.is_some_and(|it| self.is_alike(it, expected)) => {
                let name = self.cx.names().text(name);
                format!("if the parameter is optional, pass the option on with `?{name}:`")
            }
            (ArgLabel::None, Some(Expr::Tuple(_))) if is_named && call.arguments.len() == 1 => {
                "arguments are separated by spaces, as in `f x y`, and `(x, y)` is one tuple"
                    .to_owned()
            }
            (ArgLabel::None, _)
                if is_named
                    && call.arguments.len() > 1
                    && self.is_swapped(call, found, expected) =>
            {
                "check the order of the arguments".to_owned()
            }
            _ => return None,
        }))
    }

    /// Whether a function and a collection seem to have changed places.
    fn is_swapped(&self, call: Call<'_>, found: Type, expected: Type) -> bool {
        let is_collection =
            |ty| matches!(self.predefined(ty), Some(Predefined::List | Predefined::Array));
        self.is_function(expected) && is_collection(found) && call.index + 1 < call.arguments.len()
    }

    fn for_literal(&mut self, site: Site<'_>, expected: Type) -> Option<Advice> {
        let Some(Expr::Literal(literal)) = site.expr else { return None };
        let text = match (literal, self.predefined(expected)?) {
            (Literal::Int(number), Predefined::Float) => format!("{number}."),
            (Literal::Int(number), Predefined::Int32) => format!("{number}l"),
            (Literal::Int(number), Predefined::Int64) => format!("{number}L"),
            (Literal::Int(number), Predefined::Nativeint) => format!("{number}n"),
            (Literal::Int32(number), Predefined::Int) => number.to_string(),
            (Literal::Int64(number) | Literal::Nativeint(number), Predefined::Int) => {
                number.to_string()
            }
            (Literal::String(text), Predefined::Char) if text.len() == 1 && text.is_ascii() => {
                format!("'{}'", text.escape_ascii())
            }
            (Literal::Char(byte), Predefined::String) if byte.is_ascii() => {
                format!("\"{}\"", byte.escape_ascii())
            }
            _ => return None,
        };
        let text = if text.starts_with('-') { format!("({text})") } else { text };
        Some(Advice::did_you_mean(site.span, &text))
    }

    fn for_function(&mut self, site: Site<'_>, found: Type, expected: Type) -> Option<Advice> {
        if let Some(Expr::Function(_)) = site.expr {
            let help =
                "this function has more parameters than its type allows, or is not wanted here";
            return Some(Advice::new(help));
        }
        let is_unit = |this: &mut Self, ty| {
            let ty = head(this.cx, ty);
            this.predefined(ty) == Some(Predefined::Unit)
        };
        if let Some(&[(_, parameter)]) = self.parameters_before(expected, found).as_deref() {
            return is_unit(self, parameter).then(|| Advice::new("delay it with `fun () ->`"));
        }
        let mut missing = self.parameters_before(found, expected)?;
        missing.retain(|(label, _)| !label.is_optional());
        Some(Advice::new(match missing[..] {
            [] => return None,
            [(ArgLabel::None, ty)] if is_unit(self, ty) => {
                "this is a function: give it its argument `()`".to_owned()
            }
            [(ArgLabel::Labelled(name), _)] => {
                format!(
                    "this is a function: give it its argument `~{}`",
                    self.cx.names().text(name)
                )
            }
            [_] => "this is a function: is an argument missing?".to_owned(),
            _ => format!("this is a function: are {} arguments missing?", missing.len()),
        }))
    }

    /// The parameters of `function`, if it has any, and if all of them lead to `result`.
    pub(super) fn parameters_before(
        &mut self,
        function: Type,
        result: Type,
    ) -> Option<Vec<(ArgLabel, Type)>> {
        let (mut parameters, mut rest) = (Vec::new(), head(self.cx, function));
        while let TypeKind::Arrow(label, parameter, next) = self.cx.kind(rest)
            && parameters.len() < MAX_PARAMETERS
        {
            parameters.push((label, parameter));
            rest = head(self.cx, next);
        }
        (!parameters.is_empty() && self.is_alike(rest, result)).then_some(parameters)
    }

    fn for_container(&mut self, site: Site<'_>, found: Type, expected: Type) -> Option<Advice> {
        let mut holds = |outer, name, inner| {
            self.content(outer, name).is_some_and(|it| self.is_alike(it, inner))
        };
        if holds(found, "ref", expected) {
            let advice = Advice::new("this is a reference: read it with `!`");
            let is_name = matches!(site.expr, Some(Expr::Name(_)));
            return Some(if is_name { advice.inserting_before(site.span, "!") } else { advice });
        }
        Some(Advice::new(if holds(found, "option", expected) {
            "take the value out of the option with `match`"
        } else if holds(expected, "option", found) {
            "wrap the value in `Some`"
        } else if holds(found, "lazy_t", expected) {
            "force it with `Lazy.force`"
        } else if self.is_object(found) && self.is_record(expected)
            || self.is_record(found) && self.is_object(expected)
        {
            "a field of a record is read with `.`, and a method is called with `#`"
        } else if self.predefined(expected) == Some(Predefined::Unit) && self.is_discardable(site) {
            "to discard the value, use `ignore`"
        } else {
            return None;
        }))
    }

    /// Whether this is a call of a function by name, which may be made for its effect.
    fn is_discardable(&self, site: Site<'_>) -> bool {
        let Some(&Expr::Apply(function, _)) = site.expr else { return false };
        self.name_of(function).starts_with(|c: char| c.is_alphabetic())
            && !matches!(site.role, Role::Argument(_))
    }

    fn conversion(&mut self, found: Type, expected: Type) -> Option<String> {
        use Predefined::{Array, Bytes, Char, Float, Int, Int32, Int64, List, String};
        let is_format =
            self.cx.path_of(expected).is_some_and(|path| self.cx.format6() == Some(path));
        if is_format && self.predefined(found) == Some(String) {
            return Some(
                "only a literal can be a format: to print a string, write `\"%s\"` before it"
                    .into(),
            );
        }
        let function = match (self.predefined(found)?, self.predefined(expected)?) {
            (Int, Float) => "float_of_int",
            (Float, Int) => "int_of_float",
            (Int, String) => "string_of_int",
            (Float, String) => "string_of_float",
            (Char, String) => "String.make 1",
            (Char, Int) => "Char.code",
            (Bytes, String) => "Bytes.to_string",
            (String, Bytes) => "Bytes.of_string",
            (Array, List) => "Array.to_list",
            (List, Array) => "Array.of_list",
            (Int, Int32) => "Int32.of_int",
            (Int32, Int) => "Int32.to_int",
            (Int, Int64) => "Int64.of_int",
            (Int64, Int) => "Int64.to_int",
            _ => return None,
        };
        Some(format!("`{function}` converts it"))
    }

    /// Whether two types have one head, or may come to.
    pub(super) fn is_alike(&mut self, left: Type, right: Type) -> bool {
        let [left, right] = [left, right].map(|ty| head(self.cx, ty));
        match (self.cx.kind(left), self.cx.kind(right)) {
            (TypeKind::Var(_), _) | (_, TypeKind::Var(_)) => true,
            (TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) => ours == theirs,
            (ours, theirs) => std::mem::discriminant(&ours) == std::mem::discriminant(&theirs),
        }
    }

    /// The one argument of a type that is called `name`.
    pub(super) fn content(&mut self, ty: Type, name: &str) -> Option<Type> {
        let TypeKind::Con(path, arguments) = self.cx.kind(ty) else { return None };
        let own = self.cx.last_key(path).map(|key| self.cx.names().text(key.name));
        let is_called = own.or(Predefined::of(path).map(Predefined::name)) == Some(name);
        match self.cx.to_vec(arguments)[..] {
            [content] if is_called => Some(head(self.cx, content)),
            _ => None,
        }
    }

    pub(super) fn predefined(&self, ty: Type) -> Option<Predefined> {
        self.cx.path_of(ty).and_then(Predefined::of)
    }

    fn is_function(&self, ty: Type) -> bool {
        matches!(self.cx.kind(ty), TypeKind::Arrow(..))
    }

    pub(super) fn is_object(&self, ty: Type) -> bool {
        self.cx.row_of(ty).is_some_and(|row| row.is_object())
    }

    fn is_record(&mut self, ty: Type) -> bool {
        let id = self.cx.path_of(ty).and_then(|path| decl(self.cx, path));
        id.is_some_and(|id| matches!(self.cx.decl(id).datatype, Datatype::Record(_)))
    }
}
