//! Calls that the program did not write: those of finalisers and of the handlers of signals.

use rondo_runtime::Implementation;
use rondo_runtime::raw::{Address, Value};

use super::calls::{Apply, CallRoutine, WidenFrame};
use super::control::Jump;
use super::fibers::SMALL_FRAME;
use super::operand::{Set, Slot};
use super::{Assembler, Core, Operand, Register};

impl Core {
    /// Has the function in a static slot applied to an integer, before the instruction that trapped
    /// is run again. The call has that instruction's context: it keeps the same registers alive,
    /// and an exception from it goes to the same handler.
    pub(crate) fn make_detour(&mut self, function: Address, argument: Value, checking: bool) {
        let routine = self.runtime.suspend_routine();
        let key = [self.pc.0, function.0, argument.0, routine.0];
        if let Some(&entry) = self.code.detours.get(&key) {
            self.pc = entry;
            return;
        }
        let context = self.code.sites[self.code.site_at(self.pc).0 as usize].context;
        // The size of this frame is not on record, so the call goes beyond that of any.
        let free = Register(self.code.largest_frame.max(SMALL_FRAME) + 1);
        let mut assembler = Assembler::new(&mut self.code, checking);
        assembler.context = context;
        let (entry, widened) = (assembler.here(), assembler.label());
        assembler.emit_to(WidenFrame(free.0 - SMALL_FRAME), widened);
        assembler.bind(widened);
        assembler.copy(free, Operand::constant(argument));
        assembler.emit(Apply::<_, 1, false>(Slot(function), [free]));
        assembler.return_point(free, free);
        assembler.copy(free, Operand::constant(routine));
        assembler.emit(Set(free, CallRoutine::<1>(Implementation::RESUME_ROUTINE, [free])));
        assembler.emit(Jump);
        assembler.far_target(self.pc);
        self.pc = assembler.finish().of(entry);
        self.code.detours.insert(key, self.pc);
    }
}
