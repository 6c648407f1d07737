//! Types as text. They may be of any depth, so what is left to print is kept on a stack.

use rustc_hash::FxHashMap;

use super::Printer;
use crate::{Applied, Label, Object, Path, Presence, Result, Row, Type, TypeId};

/// A type whose text is longer than this is labelled, so that sharing cannot blow the dump up.
const LONG: usize = 200;

/// What has been printed of the current item's types.
#[derive(Default)]
pub(super) struct Nodes {
    variables: FxHashMap<TypeId, usize>,
    labels: FxHashMap<TypeId, usize>,
    /// Where the text starts of each node that is being printed.
    entered: FxHashMap<TypeId, usize>,
    /// Shown without its name, which it has only in some versions.
    pub(super) self_type: Option<TypeId>,
}

enum Piece<'a> {
    Text(&'a str),
    Label(Label<'a>),
    Path(Path<'a>),
    Type(TypeId),
    End(TypeId),
}

use Piece::Text;

impl<'a> Printer<'a> {
    pub(super) fn type_after(&mut self, prefix: &'a str, ty: TypeId) -> Result<()> {
        let mut pending = vec![Piece::Type(ty), Text(prefix)];
        while let Some(piece) = pending.pop() {
            match piece {
                Text(text) => write!(self, "{text}")?,
                Piece::Label(label) => self.label(label)?,
                Piece::Path(path) => self.path(&path)?,
                Piece::Type(id) => pending.extend(self.enter(id)?.into_iter().rev()),
                Piece::End(id) => self.leave(id)?,
            }
        }
        Ok(())
    }

    pub(super) fn label(&mut self, label: Label<'a>) -> Result<()> {
        match label {
            Label::None => Ok(()),
            Label::Labelled(name) => write!(self, "{name}:"),
            Label::Optional(name) => write!(self, "?{name}:"),
        }
    }

    /// Prints a variable or a reference to a label, or else gives the pieces of the node.
    fn enter(&mut self, id: TypeId) -> Result<Vec<Piece<'a>>> {
        let mut pieces = Pieces::default();
        if self.nodes.labels.contains_key(&id) || self.nodes.entered.contains_key(&id) {
            let label = number(&mut self.nodes.labels, id);
            write!(self, "#{label}")?;
            return Ok(pieces.0);
        }
        let mut ty = self.decoder.ty(id)?;
        if let Type::Object(object) = &mut ty
            && self.nodes.self_type == Some(id)
        {
            object.name = None;
        }
        if let Type::Variable(name) | Type::Universal(name) = ty {
            let quotes = if matches!(ty, Type::Variable(_)) { "'" } else { "''" };
            let number = number(&mut self.nodes.variables, id);
            write!(self, "{quotes}{}/{number}", name.unwrap_or("_"))?;
        } else {
            self.nodes.entered.insert(id, self.text.len());
            pieces.ty(ty);
            pieces.add([Piece::End(id)]);
        }
        Ok(pieces.0)
    }

    fn leave(&mut self, id: TypeId) -> Result<()> {
        let is_long =
            self.nodes.entered.remove(&id).is_some_and(|start| self.text.len() - start > LONG);
        if is_long || self.nodes.labels.contains_key(&id) {
            let label = number(&mut self.nodes.labels, id);
            write!(self, " as #{label}")?;
        }
        Ok(())
    }
}

/// Numbers nodes from 1, as they are first met.
fn number(numbers: &mut FxHashMap<TypeId, usize>, id: TypeId) -> usize {
    let next = numbers.len() + 1;
    *numbers.entry(id).or_insert(next)
}

/// The text of one node, in order.
#[derive(Default)]
struct Pieces<'a>(Vec<Piece<'a>>);

impl<'a> Pieces<'a> {
    fn add(&mut self, pieces: impl IntoIterator<Item = Piece<'a>>) {
        self.0.extend(pieces);
    }

    fn types(&mut self, open: &'a str, types: &[TypeId], separator: &'a str, close: &'a str) {
        for (position, &ty) in types.iter().enumerate() {
            self.add([Text(if position == 0 { open } else { separator }), Piece::Type(ty)]);
        }
        self.add(types.first().map(|_| Text(close)));
    }

    fn ty(&mut self, ty: Type<'a>) {
        match ty {
            Type::Variable(_) | Type::Universal(_) => {}
            Type::Arrow { label, parameter, result } => {
                self.add([Text("("), Piece::Label(label)]);
                self.types("", &[parameter, result], " -> ", ")");
            }
            Type::Tuple(components) => self.types("(", &components, " * ", ")"),
            Type::Constructor(applied) => self.applied(applied),
            Type::Object(object) => self.object(object),
            Type::Variant(row) => self.row(row),
            Type::Polymorphic { variables, body } => {
                self.types("(", &variables, " ", ". ");
                self.add([Piece::Type(body), Text(")")]);
            }
            Type::Package { signature, constraints } => {
                self.add([Text("(module "), Piece::Path(signature)]);
                for (name, ty) in constraints {
                    for (position, part) in name.into_iter().enumerate() {
                        self.add([Text(if position == 0 { " with " } else { "." }), Text(part)]);
                    }
                    self.add([Text(" = "), Piece::Type(ty)]);
                }
                self.add([Text(")")]);
            }
        }
    }

    fn applied(&mut self, Applied { path, arguments }: Applied<'a>) {
        self.add([Piece::Path(path)]);
        self.types("<", &arguments, ", ", ">");
    }

    fn object(&mut self, object: Object<'a>) {
        self.add([Text("<")]);
        for (name, ty) in object.methods {
            self.add([Text(" "), Text(name), Text(" : "), Piece::Type(ty), Text(";")]);
        }
        self.end_of_row(object.rest, object.name);
        self.add([Text(" >")]);
    }

    fn row(&mut self, row: Row<'a>) {
        self.add([Text(if row.is_closed { "[" } else { "[>" })]);
        for (name, presence) in row.tags {
            self.add([Text(" `"), Text(name)]);
            match presence {
                Presence::Present(argument) => self.types(" of ", argument.as_slice(), "", ""),
                Presence::Either { is_constant, arguments } => {
                    self.add([Text("?")]);
                    self.types(if is_constant { " of & " } else { " of " }, &arguments, " & ", "");
                }
                Presence::Absent => self.add([Text(" absent")]),
            }
        }
        self.end_of_row(row.rest, row.name);
        self.add(row.fixed.map(|_| Text(" fixed")));
        self.add([Text(" ]")]);
    }

    fn end_of_row(&mut self, rest: Option<TypeId>, name: Option<Applied<'a>>) {
        self.types(" ..", rest.as_slice(), "", "");
        if let Some(name) = name {
            self.add([Text(" named ")]);
            self.applied(name);
        }
    }
}
