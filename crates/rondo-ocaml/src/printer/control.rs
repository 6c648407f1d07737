//! Choices, jumps, exceptions and loops.

use rondo_ir::{Expr, ExprId, Handler, Label, Local, Primitive, RaiseKind, Switch, tag};

use super::operands::{Impact, Operand};
use super::{Printer, Variable};
use crate::{Unprintable, text};

impl Printer<'_> {
    /// Whether a value is other than the integer 0, as a `bool`.
    fn condition(&mut self, id: ExprId) {
        use Primitive::{And, IsInt, Not, Or, Test};
        let is_boolean =
            matches!(self.program.exprs[id], Expr::Primitive(And | Or | Not | IsInt | Test(..), _));
        self.push(if is_boolean { "m " } else { "differ (m 0) " });
        self.expr(id);
    }

    pub(super) fn conditional(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId) {
        self.push("(if ");
        self.condition(condition);
        self.push(" then ");
        self.expr(then);
        self.push(" else ");
        self.body(otherwise);
        self.push(")");
    }

    pub(super) fn demand(&mut self, slot: ExprId, force: ExprId) {
        self.push("(");
        let value = self.named(slot);
        self.push(format_args!("if differ {value} (m uninitialised) then {value} else "));
        self.body(force);
        self.push(")");
    }

    pub(super) fn switch(&mut self, Switch { scrutinee, ints, tags, default }: &Switch) {
        self.push("(");
        let value = self.held(*scrutinee);
        let default = default.map(|default| {
            let name = self.fresh();
            self.push(format_args!("let {name} _ = "));
            self.expr(default);
            self.push(" in ");
            format!("{name} (m 0)")
        });
        let default = default.as_deref();
        let may_be_int = default.is_some() || !ints.is_empty();
        let may_be_block = default.is_some() || !tags.is_empty();
        if may_be_int && may_be_block {
            self.push(format_args!("if is_int {value} then "));
        }
        if may_be_int || !may_be_block {
            let cases: Vec<_> = ints.iter().map(|&(key, arm)| (format!("({key})"), arm)).collect();
            self.cases(&value, "int", &cases, default);
        }
        if may_be_int && may_be_block {
            self.push(" else ");
        }
        if may_be_block {
            self.switch_on_tags(&value, tags, default);
        }
        self.push(")");
    }

    /// OCaml supposes that a tag is one of its type's. So with a default, that type has them all.
    fn switch_on_tags(&mut self, value: &str, tags: &[(u8, ExprId)], default: Option<&str>) {
        let greatest = tags.iter().map(|&(tag, _)| tag).max().unwrap_or(0);
        if greatest > tag::LAST_CONSTRUCTOR {
            return self.fail(Unprintable::Tag(tag::LAST_CONSTRUCTOR + 1));
        }
        if let (Some(default), []) = (default, tags) {
            return self.push(default);
        }
        let last = if default.is_some() { tag::LAST_CONSTRUCTOR } else { greatest };
        let ty = self.declarations.tags(last);
        let cases: Vec<_> =
            tags.iter().map(|&(tag, arm)| (format!("T{last}_{tag} _"), arm)).collect();
        self.cases(value, &ty, &cases, default);
    }

    /// A `match`. With no default, the last case takes any value.
    fn cases(&mut self, value: &str, ty: &str, cases: &[(String, ExprId)], default: Option<&str>) {
        if cases.is_empty() {
            return self.push(default.unwrap_or("assert false"));
        }
        self.push(format_args!("(match (m {value} : {ty}) with"));
        for (position, (pattern, arm)) in cases.iter().enumerate() {
            let is_last = default.is_none() && position + 1 == cases.len();
            self.push(format_args!(" | {} -> ", if is_last { "_" } else { pattern }));
            self.expr(*arm);
        }
        default.into_iter().for_each(|default| self.push(format_args!(" | _ -> {default}")));
        self.push(")");
    }

    pub(super) fn string_switch(
        &mut self,
        scrutinee: ExprId,
        cases: &[(Vec<u8>, ExprId)],
        default: ExprId,
    ) {
        self.push("(");
        let value = self.held(scrutinee);
        let cases = cases.iter().map(|(key, arm)| (text::string(key), *arm));
        let cases: Vec<_> = cases.chain([("_".to_owned(), default)]).collect();
        self.cases(&value, "string", &cases, None);
        self.push(")");
    }

    pub(super) fn is_escaping(&self, label: Label) -> bool {
        self.frame.facts.is_some_and(|it| it.escaping.contains(&label))
    }

    /// A handler that is only reached from tail positions is a local function, which OCaml turns
    /// back into a jump.
    pub(super) fn bind_handler(&mut self, handler: &Handler) {
        let name = self.fresh();
        self.push(format_args!("let {name} "));
        self.parameters(handler.params.iter().copied(), "=");
        self.expr(handler.body);
        self.push(" in ");
        self.frame.labels.insert(handler.label, name);
    }

    /// Any other is reached by an exception of its own.
    pub(super) fn escaping_catch(&mut self, body: ExprId, handler: &Handler) {
        let exception = self.declarations.exception(handler.params.len());
        self.frame.labels.insert(handler.label, exception.clone());
        self.frame.escapes.push(exception.clone());
        self.push("(try ");
        self.expr(body);
        self.frame.escapes.pop();
        let names: Vec<String> = handler.params.iter().map(|_| self.fresh()).collect();
        self.push(format_args!(" with {exception} ({}) -> ", names.join(", ")));
        handler.params.iter().zip(names).for_each(|(&local, name)| self.receive(local, name));
        self.body(handler.body);
        self.push(")");
    }

    pub(super) fn exit(&mut self, label: Label, args: &[ExprId]) {
        self.with_operands(args, |this, operands| this.jump(label, operands));
    }

    fn jump(&mut self, label: Label, operands: &[Operand]) {
        let target = self.frame.labels[&label].clone();
        if self.is_escaping(label) {
            self.push(format_args!("jump ({target} ("));
            self.separated(operands, ", ");
            self.push("))");
        } else {
            self.push(target);
            self.arguments(operands);
        }
    }

    pub(super) fn try_with(&mut self, body: ExprId, exception: Local, handler: ExprId) {
        let catches = if let Expr::Exit(label, ref args) = self.program.exprs[body] {
            self.exit_from_try(label, args);
            "| exception"
        } else {
            self.push("(try ");
            self.expr(body);
            self.push(" with");
            "|"
        };
        let name = self.fresh();
        for escape in self.frame.escapes.clone() {
            self.push(format_args!(" {catches} ({escape} _ as {name}) -> jump {name}"));
        }
        self.push(format_args!(" {catches} {name} -> "));
        self.frame.locals.insert(exception, Variable::Fixed(format!("(m {name})")));
        self.body(handler);
        self.push(")");
    }

    /// The start of a `match` whose subject is the arguments of an exit, and whose case takes it.
    fn exit_from_try(&mut self, label: Label, args: &[ExprId]) {
        let names: Vec<String> = args.iter().map(|_| self.fresh()).collect();
        self.push("(match ");
        self.with_operands(args, |this, operands| this.separated(operands, ", "));
        self.push(format_args!(" with ({}) -> ", names.join(", ")));
        self.jump(label, &names.into_iter().map(Operand::Named).collect::<Vec<_>>());
    }

    pub(super) fn raise(&mut self, id: ExprId, kind: RaiseKind, exception: ExprId) {
        self.helper(id, if kind == RaiseKind::Fresh { "raise" } else { "reraise" }, &[exception]);
    }

    pub(super) fn while_loop(&mut self, condition: ExprId, body: ExprId) {
        self.push("(m (while ");
        self.condition(condition);
        self.loop_body(body);
    }

    pub(super) fn for_loop(
        &mut self,
        counter: Local,
        [from, to]: [ExprId; 2],
        upward: bool,
        body: ExprId,
    ) {
        self.push("(");
        let from = match self.effect(from) {
            Impact::None => Operand::InPlace(from),
            Impact::Reads | Impact::Acts => Operand::Named(self.named(from)),
        };
        let name = self.fresh();
        self.push(format_args!("(m (for {name} = m "));
        self.operand(&from);
        self.push(if upward { " to m " } else { " downto m " });
        self.expr(to);
        self.frame.locals.insert(counter, Variable::Fixed(format!("(m {name})")));
        self.loop_body(body);
        self.push(")");
    }

    fn loop_body(&mut self, body: ExprId) {
        self.push(" do m ");
        self.expr(body);
        self.push(" done))");
    }
}
