//! Choices among many cases: tables where the keys are dense, and binary search elsewhere.

use rondo_ir::{self as ir, Comparison, ExprId};
use rondo_runtime::raw::Value;
use rustc_hash::FxHashMap;

use super::{Compiler, Destination};
use crate::bytecode::arithmetic::{Orderings, SameString, StructuralTest};
use crate::bytecode::control::{Branch, LacksTag, Stop, Switch};
use crate::bytecode::operand::Immediate;
use crate::bytecode::{Label, Operand, Register, Trap};

/// The most keys that are tried one by one.
const MAX_LINEAR: usize = 3;
/// The most entries of a table, for each key.
const MAX_SPREAD: u64 = 32;

/// The alternatives of a choice. Cases with the same expression share their code.
struct Arms {
    to: Destination,
    end: Label,
    labels: FxHashMap<ExprId, Label>,
    /// In the order of their code. Without an expression, the arm of a value that has no case.
    pending: Vec<(Label, Option<ExprId>)>,
}

impl Compiler<'_> {
    pub(super) fn switch(&mut self, switch: &ir::Switch, to: Destination) {
        let (scope, scrutinee) = (self.scope(), self.register(switch.scrutinee));
        let value = Operand::Register(scrutinee);
        let mut arms = self.arms(to);
        // With two ways to go, one test is enough, and the first arm follows it.
        match (&switch.ints[..], &switch.tags[..], switch.default) {
            (&[(key, first)], &[], Some(second))
            | (&[(key, first)], &[(_, second)], None)
            | (&[(key, first), (_, second)], &[], None) => {
                let second = self.two_arms(&mut arms, first, second);
                self.branch_on_ints(
                    Comparison::NotEqual,
                    value,
                    Operand::constant(Value::int(key)),
                    second,
                );
            }
            (&[], &[(tag, first)], Some(second)) | (&[], &[(tag, first), (_, second)], None) => {
                let second = self.two_arms(&mut arms, first, second);
                self.assembler.emit_with_move(Branch(LacksTag(scrutinee, tag)));
                self.assembler.target(second);
            }
            _ => self.table(switch, scrutinee, &mut arms),
        }
        self.release(scope);
        self.finish_arms(arms);
    }

    fn table(&mut self, switch: &ir::Switch, scrutinee: Register, arms: &mut Arms) {
        let mut ints: Vec<_> =
            switch.ints.iter().map(|&(key, arm)| (key, self.arm(arms, Some(arm)))).collect();
        let tags: Vec<_> =
            switch.tags.iter().map(|&(tag, arm)| (tag, self.arm(arms, Some(arm)))).collect();
        let default = self.arm(arms, switch.default);
        ints.sort_unstable_by_key(|&(key, _)| key);

        let first = ints.first().map_or(0, |&(key, _)| key);
        let spread = ints.last().map_or(0, |&(key, _)| key.abs_diff(first) + 1);
        let is_dense = spread <= MAX_SPREAD * ints.len() as u64;
        let mut int_targets = vec![default; if is_dense { spread as usize } else { 0 }];
        for &(key, label) in ints.iter().filter(|_| is_dense) {
            int_targets[key.abs_diff(first) as usize] = label;
        }
        let mut tag_targets =
            vec![default; tags.iter().map(|&(tag, _)| usize::from(tag) + 1).max().unwrap_or(0)];
        tags.iter().for_each(|&(tag, label)| tag_targets[usize::from(tag)] = label);

        let other_ints = if is_dense { default } else { self.assembler.label() };
        self.assembler.emit_with_move(Switch {
            scrutinee,
            first,
            ints: int_targets.len() as u32,
            tags: tag_targets.len() as u32,
        });
        for label in [&int_targets[..], &[other_ints], &tag_targets, &[default]].concat() {
            self.assembler.target(label);
        }
        if !is_dense {
            self.assembler.bind(other_ints);
            let keys: Vec<_> = ints.iter().map(|&(key, label)| (Value::int(key), label)).collect();
            self.search(scrutinee, &keys, default);
        }
    }

    pub(super) fn string_switch(
        &mut self,
        scrutinee: ExprId,
        cases: &[(Vec<u8>, ExprId)],
        default: ExprId,
        to: Destination,
    ) {
        let (scope, scrutinee) = (self.scope(), self.register(scrutinee));
        let mut arms = self.arms(to);
        let mut keys = Vec::new();
        for (key, arm) in cases {
            keys.push((key, self.arm(&mut arms, Some(*arm))));
        }
        keys.sort_unstable_by_key(|&(key, _)| key);
        let statics = &mut self.runtime.heap_mut().statics;
        let keys: Vec<_> = keys.into_iter().map(|(key, arm)| (statics.string(key), arm)).collect();
        let default = self.arm(&mut arms, Some(default));
        self.search(scrutinee, &keys, default);
        self.release(scope);
        self.finish_arms(arms);
    }

    /// Jumps to the label of an integer or a string among sorted keys.
    fn search(&mut self, scrutinee: Register, keys: &[(Value, Label)], default: Label) {
        if keys.len() <= MAX_LINEAR {
            keys.iter().for_each(|&(key, label)| {
                self.branch_on_key(Comparison::Equal, scrutinee, key, label)
            });
            return self.assembler.jump(default);
        }
        let ((lower, upper), below) = (keys.split_at(keys.len() / 2), self.assembler.label());
        self.branch_on_key(Comparison::Less, scrutinee, upper[0].0, below);
        self.search(scrutinee, upper, default);
        self.assembler.bind(below);
        self.search(scrutinee, lower, default);
    }

    fn branch_on_key(&mut self, comparison: Comparison, left: Register, key: Value, target: Label) {
        let right = Immediate(key);
        if key.is_int() {
            self.branch_on_ints(
                comparison,
                Operand::Register(left),
                Operand::Immediate(right),
                target,
            );
        } else if comparison == Comparison::Equal {
            self.assembler.emit_to(Branch(SameString { left, right, truth: true }), target);
        } else {
            self.assembler.emit_to(
                Branch(StructuralTest(Orderings::new(comparison, true), left, right)),
                target,
            );
        }
    }

    fn arms(&mut self, to: Destination) -> Arms {
        Arms { to, end: self.assembler.label(), labels: FxHashMap::default(), pending: Vec::new() }
    }

    fn arm(&mut self, arms: &mut Arms, arm: Option<ExprId>) -> Label {
        let known = |arm| self.shortcut(arm, arms.to, arms.end).or(arms.labels.get(&arm).copied());
        arm.and_then(known).unwrap_or_else(|| self.new_arm(arms, arm))
    }

    fn new_arm(&mut self, arms: &mut Arms, arm: Option<ExprId>) -> Label {
        let label = self.assembler.label();
        arms.labels.extend(arm.map(|arm| (arm, label)));
        arms.pending.push((label, arm));
        label
    }

    /// Puts the first arm next, and returns the label of the second.
    fn two_arms(&mut self, arms: &mut Arms, first: ExprId, second: ExprId) -> Label {
        self.new_arm(arms, Some(first));
        self.arm(arms, Some(second))
    }

    fn finish_arms(&mut self, arms: Arms) {
        for (index, &(label, arm)) in arms.pending.iter().enumerate() {
            self.assembler.bind(label);
            match arm {
                Some(arm) => self.expr(arm, arms.to),
                None => self.assembler.emit(Stop(Trap::Unreachable)),
            }
            if index + 1 < arms.pending.len() {
                self.leave_arm(arms.to, arms.end);
            }
        }
        self.assembler.bind(arms.end);
    }
}
