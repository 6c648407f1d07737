//! Functions, closures and calls.
//!
//! A closed function is an item of the structure. Any other is printed where its closure is made,
//! and names its captures as OCaml would have, so that `ocamlopt` still knows what they are.

use rondo_ir::{Closure, Expr, ExprId, FunctionId, Local};

use super::operands::Operand;
use super::{Frame, Printer, Variable};
use crate::text;

impl Printer<'_> {
    fn function_name(&self, function: FunctionId) -> String {
        text::numbered(
            &self.program.functions[function].name,
            function.into_raw().into_u32() as usize,
        )
    }

    /// A name for one copy of a function that is not closed.
    fn local_name(&mut self, function: FunctionId) -> String {
        format!("{}{}", self.function_name(function), self.fresh())
    }

    pub(super) fn define_functions(&mut self, group: &[FunctionId]) {
        for (position, &function) in group.iter().enumerate() {
            if position > 0 {
                self.out.break_line();
            }
            let name = self.function_name(function);
            self.push(format_args!("{} {name} ", if position == 0 { "let rec" } else { "and" }));
            match self.survey.functions[&function].captures {
                None => self.function(function, Vec::new(), Vec::new()),
                Some(count) => {
                    let captures: Vec<String> = (0..count).map(|_| self.fresh()).collect();
                    captures.iter().for_each(|capture| self.push(format_args!("{capture} ")));
                    self.push(if count == 0 { "_ = " } else { "= " });
                    self.closure_in_place(function, captures);
                }
            }
        }
    }

    /// The parameters of a function, and its body.
    fn function(
        &mut self,
        id: FunctionId,
        captures: Vec<String>,
        family: Vec<(FunctionId, String)>,
    ) {
        let (function, facts) = (&self.program.functions[id], Some(&self.survey.functions[&id]));
        let outer = std::mem::replace(
            &mut self.frame,
            Frame { facts, captures, family, ..Frame::default() },
        );
        let is_never_inlined = self.program.never_inlined.contains(&id);
        self.push(if is_never_inlined { "= fun[@inline never] " } else { "" });
        self.parameters((0..function.arity).map(Local), if is_never_inlined { "->" } else { "=" });
        self.body(function.body);
        self.frame = outer;
    }

    /// Members of a `let rec`: a function called `name`, and those that it gives its closure to.
    fn family(&mut self, function: FunctionId, name: String, captures: &[String]) {
        let (survey, mut family) = (self.survey, vec![(function, name)]);
        let mut next = 0;
        while let Some(&(member, _)) = family.get(next) {
            for &sharer in &survey.functions[&member].sharers {
                if !survey.is_closed(sharer) && family.iter().all(|&(known, _)| known != sharer) {
                    family.push((sharer, self.local_name(sharer)));
                }
            }
            next += 1;
        }
        for (position, (member, name)) in family.iter().enumerate() {
            self.push(format_args!("{}{name} ", if position == 0 { "" } else { " and " }));
            self.function(*member, captures.to_vec(), family.clone());
        }
    }

    fn closure_in_place(&mut self, function: FunctionId, captures: Vec<String>) {
        let name = self.local_name(function);
        self.push("let rec ");
        self.family(function, name.clone(), &captures);
        self.push(format_args!(" in m {name}"));
    }

    fn captures(&mut self, closure: &Closure) -> Vec<String> {
        let mut captures: Vec<String> =
            closure.captures.iter().rev().map(|&it| self.held(it)).collect();
        captures.reverse();
        captures
    }

    pub(super) fn closure(&mut self, closure: &Closure) {
        self.push("(");
        let (captures, function) = (self.captures(closure), closure.function);
        match self.survey.functions[&function].captures {
            None => self.push(format_args!("m {}", self.function_name(function))),
            Some(count) if self.survey.has_maker(function) => {
                self.push(self.function_name(function));
                let used = captures.into_iter().take(count as usize);
                self.arguments(&used.map(Operand::Named).collect::<Vec<_>>());
            }
            Some(_) => self.closure_in_place(function, captures),
        }
        self.push(")");
    }

    /// `let rec … in`, for closures that may capture one another.
    pub(super) fn bind_closures(&mut self, closures: &[(Local, Closure)]) {
        let mut members = Vec::new();
        for (local, closure @ Closure { function, .. }) in closures {
            let is_closed = self.survey.is_closed(*function);
            let name =
                if is_closed { self.function_name(*function) } else { self.local_name(*function) };
            self.frame.locals.insert(*local, Variable::Fixed(format!("(m {name})")));
            members.extend((!is_closed).then_some((closure, name)));
        }
        let captures: Vec<_> = members.iter().map(|(closure, _)| self.captures(closure)).collect();
        for (position, ((closure, name), captures)) in members.iter().zip(captures).enumerate() {
            self.push(if position == 0 { "let rec " } else { " and " });
            self.family(closure.function, name.clone(), &captures);
        }
        self.push(if members.is_empty() { "" } else { " in " });
    }

    pub(super) fn call(
        &mut self,
        id: ExprId,
        function: FunctionId,
        closure: Option<ExprId>,
        args: &[ExprId],
    ) {
        let is_own =
            closure.is_some_and(|it| matches!(self.program.exprs[it], Expr::CurrentClosure));
        let relative = self.frame.family.iter().find(|(member, _)| is_own && *member == function);
        match (relative, closure) {
            (Some((_, name)), _) => self.helper(id, &name.clone(), args),
            (None, Some(closure)) if !self.survey.is_closed(function) => {
                self.apply(id, closure, args)
            }
            // A closure that is not used is still evaluated: that may define what the function reads.
            (None, _) => {
                self.with_operands(&[closure.as_slice(), args].concat(), |this, operands| {
                    let (closure, args) = operands.split_at(operands.len() - args.len());
                    for unused in closure {
                        this.push("let _ = ");
                        this.operand(unused);
                        this.push(" in ");
                    }
                    this.locate(id);
                    this.push(this.function_name(function));
                    this.arguments(args);
                })
            }
        }
    }

    pub(super) fn apply(&mut self, id: ExprId, callee: ExprId, args: &[ExprId]) {
        self.with_operands(&[&[callee], args].concat(), |this, operands| {
            this.locate(id);
            this.push("(m ");
            this.operand(&operands[0]);
            this.push(")");
            this.arguments(&operands[1..]);
        });
    }
}
