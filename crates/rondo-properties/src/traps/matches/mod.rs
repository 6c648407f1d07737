//! A match on several columns, some of which are GADTs that decide the types of the others. A wrong
//! branch need not crash, so each call asserts the result that a naive matcher gives.

mod patterns;
mod types;

use self::patterns::{Case, Pattern, match_all};
use self::types::{Head, INT, Known, PRELUDE, Type, Value, witness_type};
use super::parts::{Draft, PAIR, SAME, unless_none};

/// The results of a call that takes no case. Those of the cases are multiples of 100, and a little.
const NO_CASE: usize = 1;
const RAISED: usize = 2;

const CALLS: usize = 8;

/// Guards and lazy values run this, which changes the cells that are being matched.
const DISTURB: &str = "!disturb (); ";

struct Row {
    patterns: Vec<Pattern>,
    guard: Option<bool>,
    /// The sum of all that the patterns bind.
    sum: String,
}

pub(super) fn write(draft: &mut Draft) {
    draft.need(SAME);
    draft.need(PRELUDE);
    let mut candidates = Known::ALL;
    // The first three are variants, on which a switch may be complete.
    let variety = draft.one_of(&[3, Known::ALL.len()]);
    draft.shuffle(&mut candidates[..variety]);
    let candidates = &candidates[..draft.one_of(&[2, 2, 3])];
    draft.add(&witness_type(candidates));
    let is_disturbed = draft.percent(25);
    let columns = columns(draft, candidates, is_disturbed);
    let noise = draft.one_of(&[0, 0, 10, 30]) + if is_disturbed { 50 } else { 0 };
    let rows = rows(draft, candidates, &columns, noise);
    let effect = if is_disturbed { DISTURB } else { "" };
    draft.ruse = if is_disturbed { "mutation" } else { "result" };
    draft.need(if is_disturbed { "let disturb = ref (fun () -> ())" } else { "" });
    function(draft, &columns, &rows, effect);
    draft.add(&format!(
        "let attempt f = try f () with Match_failure _ -> {NO_CASE} | Not_found -> {RAISED}"
    ));
    for _ in 0..CALLS {
        let a = draft.one_of(candidates);
        let values: Vec<_> = columns.iter().map(|ty| Value::draw(draft, ty, a)).collect();
        let call = match is_disturbed {
            true => disturbed_call(draft, &columns, &values, a),
            false => checked_call(&rows, &values),
        };
        draft.add(&call);
    }
    draft.add("let main = 0");
}

fn columns(draft: &mut Draft, candidates: &[Known], is_disturbed: bool) -> Vec<Type> {
    let drawn = |draft: &mut Draft, depth| Type::draw(draft, candidates, depth);
    if is_disturbed {
        let content = if draft.percent(60) { Type::Known(Known::Maybe) } else { drawn(draft, 1) };
        let mut columns = vec![Type::Cell(Box::new(content)), Type::Lazy(Box::new(INT))];
        columns.extend(draft.percent(40).then(|| drawn(draft, 2)));
        draft.shuffle(&mut columns);
        return columns;
    }
    // Two columns that can each decide `a` let cases test a later one under different equations.
    let second = match draft.below(6) {
        0 | 1 => Type::Witness,
        2 | 3 => Type::Lazy(Box::new(Type::Equal(candidates[0]))),
        _ => drawn(draft, 2),
    };
    let mut columns = vec![Type::Witness, second];
    columns.extend(draft.percent(20).then(|| drawn(draft, 2)));
    draft.shuffle(&mut columns);
    columns.extend(draft.percent(60).then_some(Type::Unknown));
    columns
}

/// Some matches are drawn case by case. Others have a case for each witness of some types, so that
/// the checker may find them exhaustive.
fn rows(draft: &mut Draft, candidates: &[Known], columns: &[Type], noise: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    let pivot = columns.iter().rposition(|ty| *ty == Type::Witness);
    if let Some(pivot) = pivot.filter(|_| draft.percent(35)) {
        for &a in &candidates[..1 + draft.below(candidates.len())] {
            for head in Type::Witness.heads(Some(a)) {
                rows.push(row(draft, &[a], columns, noise, Some((pivot, &head))));
            }
        }
        draft.shuffle(&mut rows);
    } else {
        rows.extend((0..1 + draft.below(5)).map(|_| row(draft, candidates, columns, noise, None)));
    }
    if draft.percent(30) {
        let patterns = columns.iter().map(|_| Pattern::Any).collect();
        rows.push(Row { patterns, guard: None, sum: String::new() });
    }
    rows
}

/// `pivot` fixes the head in one column.
fn row(
    draft: &mut Draft,
    candidates: &[Known],
    columns: &[Type],
    noise: usize,
    pivot: Option<(usize, &Head)>,
) -> Row {
    let guard = draft.percent(noise).then(|| draft.percent(65));
    let mut case = Case { draft, candidates, noise, a: None, integers: 0, empties: 0 };
    let pattern = |(position, ty)| match pivot {
        Some((column, head)) if column == position => case.with_head(head, true),
        _ => case.pattern(ty),
    };
    let patterns = columns.iter().enumerate().map(pattern).collect();
    let integers = (0..case.integers).map(|number| format!(" + n{number}"));
    let empties =
        (0..case.empties).map(|it| format!(" + {}", unless_none(PAIR.read, &format!("e{it}"))));
    Row { patterns, guard, sum: integers.chain(empties).collect() }
}

fn function(draft: &mut Draft, columns: &[Type], rows: &[Row], effect: &str) {
    let types: Vec<_> = columns.iter().map(Type::written).collect();
    let names: Vec<_> = (0..columns.len()).map(|position| format!("c{position}")).collect();
    let (parameters, tuple) = (names.join(" "), names.join(", "));
    draft.add(&format!(
        "let f : type a. {} -> int = fun {parameters} ->\n  \
         «match {tuple} with¦match {tuple} with¦let all = ({tuple}) in match all with»",
        types.join(" -> "),
    ));
    for (row, number) in rows.iter().zip(1..) {
        let patterns: Vec<_> = row.patterns.iter().map(Pattern::written).collect();
        let guard = row.guard.map(|holds| format!(" when ({effect}{holds})")).unwrap_or_default();
        draft.add(&format!("  | {}{guard} -> {number}00{}", patterns.join(", "), row.sum));
    }
}

/// Which lazy values a match forces is left open, so one that raises may always do so.
fn checked_call(rows: &[Row], values: &[Value]) -> String {
    let mut open = rows.iter().zip(1..).filter(|(row, _)| row.guard != Some(false));
    let taken =
        open.find_map(|(row, number)| Some(100 * number + match_all(&row.patterns, values)?));
    let expected = taken.unwrap_or(NO_CASE);
    let arguments: Vec<_> = values.iter().map(|value| value.written("")).collect();
    let result = format!("attempt (fun () -> f {})", arguments.join(" "));
    match values.iter().any(Value::may_raise) {
        true => {
            format!("let () = match {result} with {expected} | {RAISED} -> () | _ -> assert false")
        }
        false => format!("let () = assert ({result} = {expected})"),
    }
}

/// Which case is taken is left open too, once a cell changes during the match.
fn disturbed_call(draft: &mut Draft, columns: &[Type], values: &[Value], a: Known) -> String {
    let (mut bindings, mut changes, mut call) = (String::new(), String::new(), "f".to_owned());
    for (position, (ty, value)) in columns.iter().zip(values).enumerate() {
        bindings += &format!("let c{position} = {} in ", value.written(DISTURB));
        call += &format!(" c{position}");
        if let Type::Cell(content) = ty {
            changes += &format!("c{position} := {}; ", Value::draw(draft, content, a).written(""));
        }
    }
    format!("let _ = {bindings}\n  disturb := (fun () -> {changes}()); attempt (fun () -> {call})")
}
