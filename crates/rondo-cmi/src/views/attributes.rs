//! Doc comments and alerts. An attribute's payload is a piece of the compiler's syntax tree.

use crate::Result;
use crate::decoder::Decoder;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attributes<'a> {
    /// The compiler drops doc comments unless it is given `-keep-docs`, which few libraries do.
    /// Otherwise, look for them in the source, at the declaration's location.
    pub docs: Vec<&'a str>,
    /// `[@deprecated]` and `[@deprecated_mutable]` count as alerts of those categories.
    pub alerts: Vec<Alert<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alert<'a> {
    pub category: &'a str,
    /// May be empty.
    pub message: &'a str,
}

impl<'a> Decoder<'a> {
    /// A payload may be any code, so one of an unexpected form is skipped, and is no damage.
    pub(crate) fn attributes(&self, list: Word) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        self.for_each(list, |attribute| {
            let [located_name, payload] = self.record(attribute)?;
            let [name] = self.record(located_name)?;
            let name = self.text(name)?;
            let expression = self.sole_expression(payload);
            let string = || self.string_literal(expression?);
            match name.strip_prefix("ocaml.").unwrap_or(name) {
                "doc" => attributes.docs.extend(string()),
                "alert" => attributes.alerts.extend(expression.and_then(|it| self.alert(it))),
                category @ ("deprecated" | "deprecated_mutable") => {
                    attributes.alerts.push(Alert { category, message: string().unwrap_or("") });
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(attributes)
    }

    /// The expression of a payload that is a structure with nothing else.
    fn sole_expression(&self, payload: Word) -> Option<Word> {
        let Block(0, &[structure]) = self.contents(payload) else { return None };
        let [item] = self.record(self.sole_element(structure)?).ok()?;
        let Block(0, &[expression, _attributes]) = self.contents(item) else { return None };
        Some(expression)
    }

    fn sole_element(&self, list: Word) -> Option<Word> {
        let [head, tail] = self.record(list).ok()?;
        (self.contents(tail) == Int(0)).then_some(head)
    }

    /// `category`, or `category "message"`.
    fn alert(&self, expression: Word) -> Option<Alert<'a>> {
        let [form] = self.record(expression).ok()?;
        match self.contents(form) {
            Block(tag, &[function, arguments]) if tag == self.layout.application_tag => {
                let [_label, argument] = self.record(self.sole_element(arguments)?).ok()?;
                let message = self.string_literal(argument)?;
                Some(Alert { category: self.plain_name(function)?, message })
            }
            _ => Some(Alert { category: self.plain_name(expression)?, message: "" }),
        }
    }

    fn plain_name(&self, expression: Word) -> Option<&'a str> {
        let [form] = self.record(expression).ok()?;
        let Block(0, &[located_name]) = self.contents(form) else { return None };
        let [long_name] = self.record(located_name).ok()?;
        let Block(0, &[name]) = self.contents(long_name) else { return None };
        self.text(name).ok()
    }

    fn string_literal(&self, expression: Word) -> Option<&'a str> {
        let [form] = self.record(expression).ok()?;
        let Block(1, &[mut constant]) = self.contents(form) else { return None };
        if self.layout.has_located_constants {
            [constant] = self.record(constant).ok()?;
        }
        let Block(2, &[text, _location, _delimiter]) = self.contents(constant) else { return None };
        self.text(text).ok()
    }
}
