//! The function that adds a class to a table.
//!
//! What it must ask of the table is only found out while the methods and the constructor are lowered,
//! each in a frame of its own. So its frame is put aside, and taken up whenever it needs more code.

use la_arena::Idx;
use rondo_diagnostics::Span;
use rondo_ir::{Constant, Expr, ExprId};
use rondo_names::Name;
use rondo_typed::{ClassLayout, MemberLayout};

use crate::emit::{Frame, Prefix, Variable};
use crate::lowering::Lowering;

pub(super) type TableId = Idx<Table>;

pub(super) struct Table {
    frame: Frame,
    code: Prefix,
    /// The parameter that holds the table.
    pub(super) variable: Variable,
    pub(super) span: Span,
}

impl Table {
    /// Whether a value is the same for all that is made with one table.
    pub(super) fn owns(&self, variable: Variable) -> bool {
        self.frame.owns(variable)
    }

    pub(super) fn fresh(&mut self) -> Variable {
        self.frame.fresh()
    }
}

impl Lowering<'_> {
    /// `fun table -> …`. What `contents` gives is the result, and is lowered in that function.
    pub(super) fn table_function<T>(
        &mut self,
        span: Span,
        contents: impl FnOnce(&mut Self, TableId) -> T,
        result: impl FnOnce(&mut Self, T) -> ExprId,
    ) -> ExprId {
        self.lambda(1, |this| {
            let (variable, frame) = (this.frame.parameter(0), this.frame.put_aside());
            let table = Table { frame, code: Prefix::default(), variable, span };
            let table = this.objects.tables.alloc(table);
            let made = contents(this, table);
            let Table { frame, code, .. } = &mut this.objects.tables[table];
            std::mem::swap(&mut this.frame, frame);
            let (code, result) = (std::mem::take(code), result(this, made));
            this.finish(code, result)
        })
    }

    /// Lets `add` append to the code of a table's function.
    pub(super) fn in_table<T>(
        &mut self,
        id: TableId,
        add: impl FnOnce(&mut Self, &mut Prefix) -> T,
    ) -> T {
        let table = &mut self.objects.tables[id];
        let mut code = std::mem::take(&mut table.code);
        std::mem::swap(&mut self.frame, &mut table.frame);
        let result = add(self, &mut code);
        let table = &mut self.objects.tables[id];
        std::mem::swap(&mut self.frame, &mut table.frame);
        table.code = code;
        result
    }

    /// Calls a function of the library with the table, and then `args`.
    pub(super) fn ask_table(
        &mut self,
        id: TableId,
        function: &str,
        mut args: Vec<ExprId>,
    ) -> ExprId {
        let Table { variable, span, .. } = self.objects.tables[id];
        args.insert(0, self.read_variable(variable));
        self.call_library(function, args, span)
    }

    /// What `add` gives the table keeps only the names that `layout` shows.
    pub(super) fn narrowed<T>(
        &mut self,
        table: TableId,
        layout: &ClassLayout,
        add: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.in_table(table, |this, code| {
            let methods =
                |is_virtual| layout.methods.iter().filter(move |it| it.is_virtual == is_virtual);
            let shown = vec![
                this.names_of(&layout.variables),
                this.names_of(methods(true)),
                this.names_of(methods(false)),
            ];
            code.effect(this.ask_table(table, "narrow", shown));
        });
        let result = add(self);
        self.in_table(table, |this, code| code.effect(this.ask_table(table, "widen", Vec::new())));
        result
    }

    /// A new table, with room for the public methods of `layout`.
    pub(super) fn create_table(&mut self, layout: &ClassLayout, span: Span) -> ExprId {
        let mut public: Vec<_> = layout.methods.iter().filter(|it| it.is_public).collect();
        public.sort_by_cached_key(|method| self.names.tag_hash(method.name));
        let names = self.names_of(public);
        self.call_library("create_table", vec![names], span)
    }

    /// An array of strings.
    pub(super) fn names_of<'m>(
        &mut self,
        members: impl IntoIterator<Item = &'m MemberLayout>,
    ) -> ExprId {
        let mut string =
            |name: Name| self.ir.constant(Constant::String(self.names.text(name).into()));
        let fields: Vec<_> = members.into_iter().map(|member| string(member.name)).collect();
        let array = match fields.is_empty() {
            true => Expr::Array(Vec::new()),
            false => Expr::Constant(self.ir.constant(Constant::Block { tag: 0, fields })),
        };
        self.ir.add(array)
    }
}
