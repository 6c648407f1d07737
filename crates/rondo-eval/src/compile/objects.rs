//! Calls of methods, and the variables of objects.

use rondo_ir::{ExprId, Selector, Send, tag};

use super::data::array;
use super::registers::Scope;
use super::{Compiler, Destination};
use crate::bytecode::calls::{Apply, MAX_APPLIED};
use crate::bytecode::objects::{FieldAt, MethodAt, PublicMethod, StoreFieldAt};
use crate::bytecode::{Operand, Register, Source};

impl Compiler<'_> {
    pub(super) fn send(&mut self, send: &Send, to: Destination) {
        let (scope, ids) = (self.scope(), [&[send.object], &send.args[..]].concat());
        let operands = match ids.len() <= MAX_APPLIED {
            true => self.operands(&ids),
            false => self.stable_operands(&ids),
        };
        let args = self.load_all(&operands);
        match send.method {
            Selector::Public { hash, .. } => {
                let cache = self
                    .runtime
                    .heap_mut()
                    .statics
                    .block(tag::ABSTRACT, &[PublicMethod::EMPTY_CACHE]);
                let method = PublicMethod { object: args[0], hash, cache: cache.slot(0) };
                self.call_method(scope, method, &args, to);
            }
            Selector::Index(index) => {
                let index = self.operand(index);
                specialise!(self, index: Field => self.call_method(scope, MethodAt(args[0], index), &args, to));
            }
        }
    }

    /// Finds the method and calls it in one dispatch, unless it has too many arguments for that.
    fn call_method(
        &mut self,
        scope: Scope,
        method: impl Source,
        args: &[Register],
        to: Destination,
    ) {
        if args.len() > MAX_APPLIED {
            self.compute(method, Destination::Register(self.frame.top));
            let callee = Operand::Register(self.keep());
            let args: Vec<_> = args.iter().copied().map(Operand::Register).collect();
            return self.apply_in_groups(scope, callee, &args, to);
        }
        let is_tail = self.is_tail(to);
        with_constant!(N = args.len(), [1 2 3 4 5 6] => match is_tail {
            true => self.assembler.emit(Apply::<_, N, true>(method, array(args))),
            false => self.assembler.emit(Apply::<_, N, false>(method, array(args))),
        });
        if !is_tail {
            self.come_back(scope, scope.top, to);
        }
    }

    pub(super) fn field_at(&mut self, args: &[ExprId], to: Destination) {
        let [block, index] = self.operand_array(args);
        let block = self.load(block);
        specialise!(self, index: Field => self.compute_or_return(FieldAt(block, index), to));
    }

    pub(super) fn set_field_at(&mut self, args: &[ExprId]) {
        let [block, index, value] = self.operand_array(args);
        let block = self.load(block);
        specialise!(self, index: Field => specialise!(self, value: Immediate | Field => {
            self.assembler.emit(StoreFieldAt(FieldAt(block, index), value))
        }));
    }
}
