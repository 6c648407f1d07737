//! Patterns that are well typed by construction, and the naive way to match them.

use super::types::{Head, INT, Known, Type, Value, apply};
use crate::traps::parts::Draft;

pub(super) enum Pattern {
    Any,
    /// It binds `n#`, an integer.
    Integer(usize),
    Built(&'static str, Vec<Pattern>),
    Or(Box<Pattern>, Box<Pattern>),
    /// It binds `e#` to a value that the pattern shows to be `None`, and so an option of any type.
    Empty(Box<Pattern>, usize),
}

/// Draws the patterns of one case, from left to right.
pub(super) struct Case<'a, 'tape> {
    pub draft: &'a mut Draft<'tape>,
    /// The types that the match's calls choose `a` from.
    pub candidates: &'a [Known],
    /// The percentage of or-patterns, and of tests of integers. They make a match less regular.
    pub noise: usize,
    /// What the patterns so far say that `a` is.
    pub a: Option<Known>,
    pub integers: usize,
    pub empties: usize,
}

impl Case<'_, '_> {
    pub(super) fn pattern(&mut self, ty: &Type) -> Pattern {
        self.draw(ty, true)
    }

    fn draw(&mut self, ty: &Type, may_bind: bool) -> Pattern {
        let is_integer = *ty == INT || *ty == Type::Unknown && self.a == Some(Known::Int);
        if is_integer && !self.draft.percent(self.noise.min(40)) {
            if !may_bind {
                return Pattern::Any;
            }
            self.integers += 1;
            return Pattern::Integer(self.integers - 1);
        }
        // A case needs only one column to decide `a`.
        let wildcards = match ty {
            Type::Witness if self.a.is_some() => 70,
            Type::Witness => 35,
            Type::Lazy(inner) if matches!(**inner, Type::Equal(_)) => 45,
            _ => 12,
        };
        // An or-pattern binds little, so one around a cell would leave nothing to read from it.
        let is_shell = matches!(ty, Type::Cell(_) | Type::Lazy(_) | Type::Pair(..));
        let alternatives = if is_shell { self.noise / 5 } else { self.noise };
        let pattern = if self.draft.percent(wildcards) {
            Pattern::Any
        } else if self.draft.percent(alternatives) {
            self.alternatives(ty, may_bind)
        } else {
            self.built(ty, may_bind)
        };
        if may_bind && pattern.is_none() && self.draft.percent(70) {
            self.empties += 1;
            return Pattern::Empty(Box::new(pattern), self.empties - 1);
        }
        pattern
    }

    fn built(&mut self, ty: &Type, may_bind: bool) -> Pattern {
        self.head(ty).map_or(Pattern::Any, |head| self.with_head(&head, may_bind))
    }

    fn head(&mut self, ty: &Type) -> Option<Head> {
        let mut heads = ty.heads(self.a);
        heads.retain(|head| head.equation.is_none_or(|it| self.candidates.contains(&it)));
        heads.get(self.draft.below(heads.len())).cloned()
    }

    pub(super) fn with_head(&mut self, head: &Head, may_bind: bool) -> Pattern {
        self.a = self.a.or(head.equation);
        Pattern::Built(head.text, head.arguments.iter().map(|ty| self.draw(ty, may_bind)).collect())
    }

    /// The equations of an alternative do not outlast it.
    fn alternatives(&mut self, ty: &Type, may_bind: bool) -> Pattern {
        let (a, shared) = (self.a, self.head(ty).filter(|_| self.draft.percent(50)));
        let mut sides = [(); 2].map(|()| {
            let side = match &shared {
                Some(head) => self.with_head(head, false),
                None => self.built(ty, false),
            };
            self.a = a;
            side
        });
        if let (true, [Some(left), Some(right)]) =
            (may_bind, sides.each_mut().map(Pattern::free_integer))
        {
            (*left, *right) = (Pattern::Integer(self.integers), Pattern::Integer(self.integers));
            self.integers += 1;
        }
        let [left, right] = sides.map(Box::new);
        Pattern::Or(left, right)
    }
}

impl Pattern {
    /// An argument of a constructor that is an integer whatever `a` is.
    fn free_integer(&mut self) -> Option<&mut Pattern> {
        match self {
            Pattern::Built("(Name $)" | "(Number ($, $))" | "(Many $)" | "(`B $)", arguments) => {
                arguments.last_mut()
            }
            Pattern::Built(_, arguments) => arguments.iter_mut().find_map(Pattern::free_integer),
            Pattern::Any | Pattern::Integer(_) | Pattern::Or(..) | Pattern::Empty(..) => None,
        }
    }

    fn is_none(&self) -> bool {
        match self {
            Pattern::Built(head, _) => *head == "None",
            Pattern::Or(left, right) => left.is_none() && right.is_none(),
            Pattern::Any | Pattern::Integer(_) | Pattern::Empty(..) => false,
        }
    }

    pub(super) fn written(&self) -> String {
        match self {
            Pattern::Any => "_".to_owned(),
            Pattern::Integer(number) => format!("n{number}"),
            Pattern::Built(head, arguments) => apply(head, arguments.iter().map(Pattern::written)),
            Pattern::Or(left, right) => format!("({} | {})", left.written(), right.written()),
            Pattern::Empty(inner, number) => format!("({} as e{number})", inner.written()),
        }
    }

    /// If the value matches, the sum of the integers that are bound. One that raises matches no
    /// `lazy`.
    pub(super) fn matches(&self, value: &Value) -> Option<usize> {
        match (self, value) {
            (Pattern::Any, _) => Some(0),
            (Pattern::Or(left, right), _) => left.matches(value).or_else(|| right.matches(value)),
            (Pattern::Empty(inner, _), _) => inner.matches(value),
            (_, Value::Raising) => None,
            (Pattern::Integer(_), Value::Built(digits, _)) => digits.parse().ok(),
            (Pattern::Built(head, _), Value::Built(other, _)) if head != other => None,
            (Pattern::Built(_, patterns), Value::Built(_, values)) => match_all(patterns, values),
        }
    }
}

pub(super) fn match_all(patterns: &[Pattern], values: &[Value]) -> Option<usize> {
    patterns.iter().zip(values).map(|(pattern, value)| pattern.matches(value)).sum()
}
