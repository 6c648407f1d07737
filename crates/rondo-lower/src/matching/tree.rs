//! From rows of patterns to tests.
//!
//! A decision tree never tests a value twice, but copies rows, and so can be exponentially large.
//! A backtracking automaton copies nothing, but may repeat tests. This builds a tree for as long as
//! a budget that is linear in the patterns pays for the copies, and backtracks from there on. A
//! guarded row is never copied. See Maranget, *Compiling Pattern Matching to Good Decision Trees*,
//! and Le Fessant and Maranget, *Optimizing Pattern Matching*.
//!
//! # What makes the tests safe
//!
//! The checker types a row from left to right, and a record in the order of its declaration. What a
//! pattern reveals, be it an equation or an existential type, may give a type to the rest of its
//! row. So one column can hold heads of several types, and a test is only known to be well typed
//! once the earlier tests of its row have passed.
//!
//! 1. **Only the leftmost test of a row touches a value.** A part is read, or a suspension forced,
//!    for the leftmost test of the first row of a switch, or for a row that has no test left.
//! 2. **Other rows join a switch only with siblings of the first row's head.** That row has
//!    established the type of the value, and a sibling is a layout that this type may have. So the
//!    switch is safe, its keys are distinct, and counting them tells whether it is complete. A row
//!    that joins may mean another type, and be sorted by an accident of layout. But then one of its
//!    earlier tests is going to fail, and by the first rule nothing is read for it until then.
//! 3. **A match keeps its failure unless the checker's proof holds at every test.** The proof
//!    supposes that each suspension in a pattern has a value, which is unknown until it is forced,
//!    and that the value stays as it is, which a guard may not let it. So a match is total only if
//!    it forces nothing, and does not both read what is mutable and run code.
//! 4. **What a row has tested is what it takes apart and binds.** A part is read into a variable
//!    before its first test, and the rest of the row is compiled in the scope of that variable.
//!    Only a row that has learned nothing of a part may read it again.

use std::collections::VecDeque;

use rondo_diagnostics::with_stack;
use rondo_ir::{Access, Expr, ExprId, Handler, Primitive};
use rondo_resolve::hir::BindingId;
use rustc_hash::FxHashMap;

use super::pattern::{Head, Part, Pattern, PatternId};
use super::{Failure, Leaf, Matcher, Place, PlaceId};
use crate::emit::{Prefix, Variable};

/// How many rows that ignore a value may be carried along to reach one that tests it.
const MAX_CARRIED: usize = 8;

/// What remains to be matched of one case, or of one alternative of it.
#[derive(Clone)]
pub(super) struct Row {
    /// The leftmost comes last. None is a wildcard or a binding.
    tests: Vec<(PlaceId, PatternId)>,
    bindings: Vec<(BindingId, PlaceId)>,
    /// The list of leaves to which this row adds its own. A refutation has none: it forces what it
    /// rests on, and a value that gets past it all the same is left to the next rows.
    target: Option<usize>,
    is_guarded: bool,
}

impl Row {
    fn position_of(&self, place: PlaceId) -> Option<usize> {
        self.tests.iter().rposition(|&(tested, _)| tested == place)
    }

    fn size(&self) -> usize {
        1 + self.tests.len() + self.bindings.len()
    }
}

/// The rows that one switch chooses between.
#[derive(Default)]
struct Branches<'a> {
    arms: Vec<(Head<'a>, Vec<Row>)>,
    positions: FxHashMap<Head<'a>, usize>,
    /// The rows that ignore the value. Each arm has them too.
    others: Vec<Row>,
}

impl<'a> Matcher<'_, 'a> {
    pub(super) fn row(
        &mut self,
        place: PlaceId,
        pattern: PatternId,
        target: Option<usize>,
        is_guarded: bool,
    ) -> Row {
        let mut row = Row { tests: Vec::new(), bindings: Vec::new(), target, is_guarded };
        self.push_test(&mut row, place, pattern);
        row
    }

    fn push_test(&self, row: &mut Row, place: PlaceId, mut pattern: PatternId) {
        while let Pattern::Bind(binding, inner) = self.patterns[pattern] {
            row.bindings.push((binding, place));
            pattern = inner;
        }
        if !matches!(self.patterns[pattern], Pattern::Any) {
            row.tests.push((place, pattern));
        }
    }

    /// Replaces one test of a row with others, which are given from left to right.
    fn replace_test(&self, row: &mut Row, position: usize, tests: &[(PlaceId, PatternId)]) {
        let earlier = row.tests.split_off(position + 1);
        row.tests.pop();
        tests.iter().rev().for_each(|&(place, pattern)| self.push_test(row, place, pattern));
        row.tests.extend(earlier);
    }

    fn afford(&mut self, cost: usize) -> bool {
        // The patterns are all reduced before the first row is compiled.
        let is_affordable = self.spent + cost <= 64 + 8 * self.patterns.len();
        if is_affordable {
            self.spent += cost;
        }
        is_affordable
    }

    pub(super) fn compile(&mut self, rows: Vec<Row>, failure: Failure) -> ExprId {
        // As in OCaml, the first column is read once for all the rows, though a guard may change it.
        if self.hazards.may_change()
            && let Some(&(place, _)) = rows.first().and_then(|row| row.tests.last())
            && rows
                .iter()
                .all(|row| row.position_of(place).is_none_or(|it| it + 1 == row.tests.len()))
        {
            return self.holding(place, |this| this.attempts(rows, failure));
        }
        self.attempts(rows, failure)
    }

    /// Tries the rows in order. Each round takes as many as one test can tell apart.
    fn attempts(&mut self, rows: Vec<Row>, failure: Failure) -> ExprId {
        let mut rows = VecDeque::from(rows);
        let mut attempts = Vec::new();
        let last = loop {
            let next = self.lowering.frame.label();
            let otherwise =
                |rest: &VecDeque<Row>| if rest.is_empty() { failure } else { Some(next) };
            let Some(row) = rows.pop_front() else { break self.fail(failure) };
            let attempt = match row.tests.last() {
                None => self.leaf(row, otherwise(&rows)),
                Some(&(place, pattern)) => match self.patterns[pattern] {
                    Pattern::Node(head, _) => {
                        let branches = self.gather(place, head, row, &mut rows);
                        self.holding(place, |this| this.branch(place, branches, otherwise(&rows)))
                    }
                    _ => match self.expand(row, place, &mut rows) {
                        Ok(()) => continue,
                        Err(row) => self
                            .holding(place, |this| this.alternatives_alone(row, otherwise(&rows))),
                    },
                },
            };
            if !self.reached.contains(&next) {
                break attempt;
            }
            attempts.push((attempt, next));
        };
        let ir = &mut self.lowering.ir;
        attempts.into_iter().rfold(last, |rest, (attempt, next)| ir.catch(attempt, next, rest))
    }

    /// Reads a place once, for all the code that `tests` builds (rule 4).
    fn holding(&mut self, place: PlaceId, tests: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let mut prefix = Prefix::default();
        let unread = self.places[place].clone();
        if let Place::Part(..) = unread {
            let value = self.read(place);
            self.places[place] = Place::Variable(self.lowering.hold(&mut prefix, value));
        }
        let tests = with_stack(|| tests(self));
        self.places[place] = unread;
        self.lowering.finish(prefix, tests)
    }

    fn fail(&mut self, failure: Failure) -> ExprId {
        let Some(label) = failure else { return self.lowering.ir.add(Expr::Unreachable) };
        self.reached.insert(label);
        self.lowering.ir.exit(label)
    }

    fn leaf(&mut self, mut row: Row, failure: Failure) -> ExprId {
        let Some(target) = row.target else { return self.fail(failure) };
        row.bindings.sort_by_key(|&(binding, _)| binding);
        let values =
            row.bindings.iter().map(|&(binding, place)| (binding, self.read(place))).collect();
        let otherwise = row.is_guarded.then(|| self.fail(failure));
        let hole = self.lowering.ir.hole();
        self.leaves[target].push(Leaf { hole, values, otherwise });
        hole
    }

    fn alternatives(&self, pattern: PatternId) -> Vec<PatternId> {
        match &self.patterns[pattern] {
            Pattern::Or(alternatives) => alternatives.clone(),
            _ => vec![pattern],
        }
    }

    /// Puts back a row whose test of `place` is an or-pattern as one row for each alternative.
    fn expand(&mut self, row: Row, place: PlaceId, rows: &mut VecDeque<Row>) -> Result<(), Row> {
        let Some(position) = row.position_of(place) else { return Err(row) };
        let alternatives = self.alternatives(row.tests[position].1);
        if row.is_guarded || !self.afford(alternatives.len() * (row.size() - 2)) {
            return Err(row);
        }
        for alternative in alternatives.into_iter().rev() {
            let mut copy = row.clone();
            self.replace_test(&mut copy, position, &[(place, alternative)]);
            rows.push_front(copy);
        }
        Ok(())
    }

    /// Matches the or-pattern that a row starts with by itself, and then the rest of the row, once.
    fn alternatives_alone(&mut self, mut row: Row, failure: Failure) -> ExprId {
        let Some((place, pattern)) = row.tests.pop() else { return self.leaf(row, failure) };
        let join = self.leaves.len();
        self.leaves.push(Vec::new());
        let rows = self
            .alternatives(pattern)
            .into_iter()
            .map(|one| self.row(place, one, Some(join), false))
            .collect();
        let body = self.compile(rows, failure);
        let leaves = std::mem::take(&mut self.leaves[join]);
        let (label, variables) = self.lowering.join(&leaves);
        for &(binding, variable) in &variables {
            row.bindings.push((binding, self.places.alloc(Place::Variable(variable))));
        }
        let params = variables.iter().map(|(_, variable)| variable.local).collect();
        let handler = Handler { label, params, body: self.compile(vec![row], failure) };
        self.lowering.ir.add(Expr::Catch { body, handler })
    }

    /// Takes `first`, and as many of the next rows as can join it in a switch on `place`.
    fn gather(
        &mut self,
        place: PlaceId,
        head: Head<'a>,
        first: Row,
        rows: &mut VecDeque<Row>,
    ) -> Branches<'a> {
        let mut branches = Branches::default();
        branches.positions.insert(head, 0);
        branches.arms.push((head, vec![first]));
        // Rows that ignore the value are only worth copying if a later one tests it.
        let mut carried: Vec<Row> = Vec::new();
        while let Some(row) = rows.pop_front() {
            let test = row.position_of(place).map(|position| &self.patterns[row.tests[position].1]);
            let refused = match test {
                None if head.is_covered_by(1) => {
                    branches.arms[0].1.push(row);
                    continue;
                }
                None if !row.is_guarded && !row.tests.is_empty() && carried.len() < MAX_CARRIED => {
                    carried.push(row);
                    continue;
                }
                Some(&Pattern::Node(other, _)) if head.is_sibling(other) => {
                    self.admit(&mut branches, &mut carried, other, row)
                }
                Some(Pattern::Or(_)) => self.expand(row, place, rows),
                _ => Err(row),
            };
            if let Err(row) = refused {
                rows.push_front(row);
                break;
            }
        }
        carried.into_iter().rev().for_each(|row| rows.push_front(row));
        branches
    }

    /// Adds the carried rows and then `row` to the branches, if the copies can be paid for.
    fn admit(
        &mut self,
        branches: &mut Branches<'a>,
        carried: &mut Vec<Row>,
        head: Head<'a>,
        row: Row,
    ) -> Result<(), Row> {
        let size = |rows: &[Row]| rows.iter().map(Row::size).sum::<usize>();
        let mut cost = size(carried) * branches.arms.len();
        if !branches.positions.contains_key(&head) {
            cost += size(&branches.others) + size(carried);
        }
        if !self.afford(cost) {
            return Err(row);
        }
        if !carried.is_empty() {
            branches.arms.iter_mut().for_each(|(_, rows)| rows.extend_from_slice(carried));
            branches.others.append(carried);
        }
        let position = *branches.positions.entry(head).or_insert_with(|| {
            branches.arms.push((head, branches.others.clone()));
            branches.arms.len() - 1
        });
        branches.arms[position].1.push(row);
        Ok(())
    }

    fn branch(&mut self, place: PlaceId, branches: Branches<'a>, failure: Failure) -> ExprId {
        let Branches { arms, others, .. } = branches;
        let is_complete = arms.iter().all(|(head, _)| head.is_covered_by(arms.len()));
        let default = (!is_complete && (failure.is_some() || !others.is_empty())).then_some(others);
        let compile_arm = |(head, mut rows): (Head<'a>, Vec<Row>)| {
            let mut effects = Prefix::default();
            self.open(place, &mut rows, &mut effects);
            let arm = self.compile(rows, failure);
            (head, self.lowering.finish(effects, arm))
        };
        let arms: Vec<_> = arms.into_iter().map(compile_arm).collect();
        let default = default.map(|rows| self.compile(rows, failure));
        match (&arms[..], default) {
            (&[(_, only)], None) => only,
            _ => {
                let scrutinee = self.read(place);
                self.lowering.switch_on_heads(scrutinee, arms, default)
            }
        }
    }

    /// Replaces each row's test of `place`, which has been passed, with the tests of its parts.
    fn open(&mut self, place: PlaceId, rows: &mut [Row], effects: &mut Prefix) {
        let mut places: FxHashMap<Part, PlaceId> = FxHashMap::default();
        for row in rows {
            let Some(position) = row.position_of(place) else { continue };
            let Pattern::Node(_, parts) = &self.patterns[row.tests[position].1] else { continue };
            let parts = parts.clone();
            let locate = |(part, pattern)| {
                (*places.entry(part).or_insert_with(|| self.part(place, part, effects)), pattern)
            };
            let tests: Vec<_> = parts.into_iter().map(locate).collect();
            self.replace_test(row, position, &tests);
        }
    }

    fn part(&mut self, whole: PlaceId, part: Part, effects: &mut Prefix) -> PlaceId {
        let place = match (&self.places[whole], part) {
            (Place::Tuple(fields), Part::Field(index)) => Place::Variable(fields[index as usize]),
            (
                &Place::Variable(variable),
                Part::Field(_) | Part::FlatField(_) | Part::Element(_),
            ) => Place::Part(variable, part),
            // A suspension is forced even if nothing is asked of its value.
            (&Place::Variable(variable), Part::Forced) => {
                let forced = self.read_part(variable, part);
                Place::Variable(self.lowering.hold(effects, forced))
            }
            (other, _) => other.clone(),
        };
        self.places.alloc(place)
    }

    fn read(&mut self, place: PlaceId) -> ExprId {
        match self.places[place] {
            Place::Variable(variable) => self.lowering.read_variable(variable),
            Place::Part(variable, part) => self.read_part(variable, part),
            Place::Tuple(ref fields) => {
                let fields =
                    fields.iter().map(|&field| self.lowering.read_variable(field)).collect();
                self.lowering.ir.add(Expr::Block { tag: 0, fields })
            }
        }
    }

    fn read_part(&mut self, whole: Variable, part: Part) -> ExprId {
        let whole = self.lowering.read_variable(whole);
        let ir = &mut self.lowering.ir;
        match part {
            Part::Whole => whole,
            Part::Field(index) => ir.field(whole, index),
            Part::FlatField(index) => self.lowering.record_field(whole, index, true),
            Part::Element(index) => {
                let index = ir.int(index);
                ir.primitive(Primitive::ArrayGet(Access::Unsafe), &[whole, index])
            }
            Part::Forced => ir.primitive(Primitive::Force, &[whole]),
        }
    }
}
