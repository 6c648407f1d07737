//! Constants, blocks, and what is imported.

use rondo_diagnostics::with_stack;
use rondo_ir::{
    BoxedInt, ComponentName, Constant, ConstantId, Expr, ExprId, Import, ImportId, ImportKind,
    LayoutId, Predefined, Size, tag,
};

use super::Printer;
use super::declarations::{Mutability, Support};
use super::operands::Operand;
use crate::{Unprintable, text};

/// A short array is built faster than a call could copy it.
const LONGEST_BUILT_ARRAY: usize = 16;

impl Printer<'_> {
    pub(super) fn integer(&mut self, value: i64) {
        self.push(format_args!("(m ({value}))"));
    }

    pub(super) fn define_constants(&mut self) {
        for &id in &self.survey.named_constants {
            self.push(format_args!("let k{} : v = ", id.into_raw().into_u32()));
            self.constant(id);
            self.out.break_line();
            self.named_constants.insert(id);
        }
    }

    pub(super) fn constant(&mut self, id: ConstantId) {
        if self.named_constants.contains(&id) {
            return self.push(format_args!("k{}", id.into_raw().into_u32()));
        }
        let literal = match self.program.constants[id] {
            Constant::Int(value) => return self.integer(value),
            Constant::Float(value) if value.is_finite() => format!("{value:?}"),
            Constant::Float(value) if value.is_infinite() => format!("{:?}e999", value.signum()),
            Constant::Float(value) => format!("Stdlib.Int64.float_of_bits {:#x}L", value.to_bits()),
            Constant::BoxedInt(BoxedInt::Int32, value) => format!("{value}l"),
            Constant::BoxedInt(BoxedInt::Int64, value) => format!("{value}L"),
            Constant::BoxedInt(BoxedInt::Nativeint, value) => format!("{value}n"),
            Constant::String(ref bytes) => text::string(bytes),
            Constant::Format(ref bytes) => {
                format!("{} : (_, _, _, _, _, _) Stdlib.format6", text::string(bytes))
            }
            Constant::Block { tag, ref fields } => {
                let field = |this: &mut Self, at: usize| with_stack(|| this.constant(fields[at]));
                return self.allocate(tag, fields.len(), Mutability::Immutable, field);
            }
        };
        self.push(format_args!("(m ({literal}))"));
    }

    /// A block of `size` fields, each of which `field` prints.
    fn allocate(
        &mut self,
        tag: u8,
        size: usize,
        mutability: Mutability,
        mut field: impl FnMut(&mut Self, usize),
    ) {
        match tag {
            _ if size == 0 => return self.push("(m [||])"),
            ..=tag::LAST_CONSTRUCTOR => {}
            tag::FORCING | tag::CONTINUATION => return self.fail(Unprintable::Tag(tag::FORCING)),
            _ => {
                self.push(format_args!("(with_tag {tag} "));
                self.allocate(0, size, mutability, field);
                return self.push(")");
            }
        }
        let constructor = self.declarations.constructor(tag, size, mutability);
        let is_record = mutability == Mutability::Mutable;
        self.push(format_args!("(m ({constructor} {}", if is_record { "{" } else { "(" }));
        for position in 0..size {
            match (is_record, position) {
                (true, _) => self.push(format_args!(" f{position} = ")),
                (false, 0) => {}
                (false, _) => self.push(", "),
            }
            field(self, position);
            self.push(if is_record { ";" } else { "" });
        }
        self.push(if is_record { " }))" } else { ")))" });
    }

    pub(super) fn block(&mut self, tag: u8, fields: &[ExprId]) {
        match (tag, fields) {
            (tag::FLOAT_ARRAY, _) => self.array(fields, "float"),
            (tag::LAZY, &[function]) => {
                self.push("(");
                let function = self.named(function);
                self.push(format_args!("m (lazy ((m {function}) (m 0) : v)))"));
            }
            _ => self.with_operands(fields, |this, operands| {
                this.allocate(tag, fields.len(), Mutability::Mutable, |this, at| {
                    this.operand(&operands[at])
                });
            }),
        }
    }

    /// Each module is an item. In one expression they would all be live at once, and the time that
    /// `ocamlopt` takes to allocate registers would grow with the square of their number.
    pub(super) fn define_exports(&mut self, id: ExprId) {
        let Expr::Block { tag: 0, ref fields } = self.program.exprs[id] else {
            self.push(format_args!("let {} : v = ", crate::EXPORTS));
            return self.expr(id);
        };
        let names: Vec<String> = fields.iter().map(|_| self.fresh()).collect();
        for (&field, name) in fields.iter().zip(&names).rev() {
            self.push(format_args!("let {name} : v = "));
            self.exported(field);
            self.out.break_line();
        }
        self.push(format_args!("let {} : v = ", crate::EXPORTS));
        self.allocate(0, names.len(), Mutability::Immutable, |this, at| this.push(&names[at]));
    }

    /// What a library gives its clients. They can call a function directly only through blocks
    /// that `ocamlopt` knows to be immutable.
    fn exported(&mut self, id: ExprId) {
        let Expr::Block { tag: 0, ref fields } = self.program.exprs[id] else {
            return self.expr(id);
        };
        self.push("(");
        let mut names = Vec::new();
        for &field in fields.iter().rev() {
            let name = self.fresh();
            self.push(format_args!("let {name} = "));
            with_stack(|| self.exported(field));
            self.push(" in ");
            names.push(name);
        }
        names.reverse();
        self.allocate(0, names.len(), Mutability::Immutable, |this, at| this.push(&names[at]));
        self.push(")");
    }

    pub(super) fn array(&mut self, elements: &[ExprId], ty: &str) {
        if elements.len() > LONGEST_BUILT_ARRAY && self.copy_of_constants(elements) {
            return;
        }
        self.with_operands(elements, |this, operands| {
            this.push("m [|");
            for operand in operands {
                this.cast(ty, |this| this.operand(operand));
                this.push(";");
            }
            this.push("|]");
        });
    }

    /// Prints an array of constants as a copy of static data, if that is what it is. Otherwise
    /// `ocamlopt` would compile a store for each element.
    fn copy_of_constants(&mut self, elements: &[ExprId]) -> bool {
        let (mut floats, mut others) = (Vec::new(), Vec::new());
        for &element in elements {
            match self.program.exprs[element] {
                Expr::Constant(id) => match self.program.constants[id] {
                    Constant::Float(it) => {
                        floats.extend(it.is_finite().then(|| format!("({it:?})")))
                    }
                    _ => others.push(Operand::InPlace(element)),
                },
                Expr::Int(_) => others.push(Operand::InPlace(element)),
                _ => {}
            }
        }
        if floats.len() == elements.len() {
            self.push(format_args!("(m [|{}|])", floats.join(";")));
        } else if others.len() == elements.len() {
            self.push("(Stdlib.Obj.dup (m (");
            self.separated(&others, ",");
            self.push(")))");
        }
        [floats.len(), others.len()].contains(&elements.len())
    }

    pub(super) fn separated(&mut self, operands: &[Operand], separator: &str) {
        for (position, operand) in operands.iter().enumerate() {
            self.push(if position == 0 { "" } else { separator });
            self.operand(operand);
        }
    }

    pub(super) fn field(&mut self, block: ExprId, index: u32) {
        let label = self.declarations.label(index);
        self.push("(m ");
        self.expr(block);
        self.push(format_args!(").{label}"));
    }

    pub(super) fn set_field(&mut self, block: ExprId, index: u32, value: ExprId) {
        let label = self.declarations.label(index);
        self.with_operands(&[block, value], |this, operands| {
            this.push("m ((m ");
            this.operand(&operands[0]);
            this.push(format_args!(").{label} <- "));
            this.operand(&operands[1]);
            this.push(")");
        });
    }

    pub(super) fn placeholder(&mut self, size: Size) {
        match size {
            Size::Block(size) => self.push(format_args!("(placeholder {size})")),
            Size::Module(size) => self.push(format_args!("(placeholder {})", size + 1)),
            Size::Closure(_) => self.fail(Unprintable::ForMachine("placeholders for closures")),
        }
    }

    /// A module that is read by name. Its first field lists the names of the others.
    pub(super) fn record(&mut self, layout: LayoutId, fields: &[ExprId]) {
        let names = self.declarations.layout(&self.program.layouts[layout]);
        self.with_operands(fields, |this, operands| {
            this.allocate(0, fields.len() + 1, Mutability::Mutable, |this, at| match at {
                0 => this.push(&names),
                _ => this.operand(&operands[at - 1]),
            });
        });
    }

    /// Reads a component of such a module, or given a value, writes it.
    pub(super) fn component(&mut self, record: ExprId, name: ComponentName, value: Option<ExprId>) {
        self.declarations.require(Support::Records);
        self.with_operands(&[&[record], value.as_slice()].concat(), |this, operands| {
            this.push(if value.is_some() { "set_component " } else { "component " });
            this.operand(&operands[0]);
            this.push(format_args!(" {} ", name.0));
            this.separated(&operands[1..], "");
        });
    }

    pub(super) fn predefined(&mut self, exception: Predefined) {
        self.push(format_args!("(m [%extension_constructor Stdlib.{}])", exception.name()));
    }

    pub(super) fn new_extension(&mut self, name: &str) {
        self.push(format_args!("(new_extension {})", text::string(name.as_bytes())));
    }

    pub(super) fn import(&mut self, id: ImportId) {
        let Import { path, kind } = &self.program.imports[id];
        match (text::path(path), kind) {
            (Err(failure), _) => self.fail(failure),
            (Ok(path), ImportKind::Value) => self.push(format_args!("(m {path})")),
            (Ok(path), ImportKind::Constructor) => {
                self.push(format_args!("(m [%extension_constructor {path}])"));
            }
            (Ok(path), &ImportKind::Class(parameters)) => {
                let name = self.declarations.class(&path, parameters);
                self.push(name);
            }
            (Ok(path), ImportKind::Module) => {
                let name = self.declarations.packed(&path);
                self.push(name);
            }
        }
    }
}
