//! The primitives of effect handlers.

use rondo_ir::{EffectOp, ExprId};

use super::data::array;
use super::{Compiler, Destination};
use crate::bytecode::effects::{Handle, Perform, Reperform, Resume, WithHandlers};

impl Compiler<'_> {
    pub(super) fn effect_primitive(&mut self, op: EffectOp, args: &[ExprId], to: Destination) {
        match self.is_tail(to) && op != EffectOp::Perform {
            true => self.effect_call::<true>(op, args, to),
            false => self.effect_call::<false>(op, args, to),
        }
    }

    fn effect_call<const TAIL: bool>(&mut self, op: EffectOp, args: &[ExprId], to: Destination) {
        let scope = self.scope();
        let operands = self.operands(args);
        let args = self.load_all(&operands);
        match op {
            EffectOp::Handle => {
                let handlers = array(&args[2..]);
                self.assembler.emit(Handle::<TAIL> { body: args[0], argument: args[1], handlers });
            }
            EffectOp::Perform => self.assembler.emit(Perform(args[0])),
            EffectOp::Reperform => {
                self.assembler.emit(Reperform::<TAIL> { effect: args[0], continuation: args[1] });
            }
            EffectOp::Continue | EffectOp::Discontinue => {
                let raises = op == EffectOp::Discontinue;
                self.assembler.emit(Resume::<TAIL> {
                    continuation: args[0],
                    result: args[1],
                    raises,
                });
            }
            EffectOp::WithHandlers => {
                let handlers = array(&args[1..]);
                return self.compute(WithHandlers { continuation: args[0], handlers }, to);
            }
        }
        if !TAIL {
            self.come_back(scope, scope.top, to);
        }
    }
}
