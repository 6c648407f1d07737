//! Holds the machine against a direct evaluator, on seeded programs that mix assignments, jumps,
//! calls and boxes in the middle of other expressions, where registers are hardest to allocate.

use std::rc::Rc;

use crate::check;

const PROGRAMS: u64 = 600;
const DEPTH: u32 = 6;
const FUNCTIONS: &str = "(fn id (x) x) (fn minus (a b) (- (. a 0) (. b 0))) (fn get0 (u) #0)";

#[test]
fn generated_programs_agree_with_a_direct_evaluator() {
    for seed in 0..PROGRAMS {
        let term = Generator { state: seed, variables: vec![Kind::Int], labels: 0 }.term(DEPTH);
        let mut variables = [1; DEPTH as usize + 2];
        let (Ok(result) | Err(Jump::Raise(result) | Jump::Exit(_, result))) =
            (term.run)(&mut variables);
        let source = format!("{FUNCTIONS} (fn test (v0) (try {} e (. e 1))) (test 1)", term.text);
        check(&source, &result.to_string());
    }
}

enum Jump {
    Exit(u64, i64),
    Raise(i64),
}

/// An integer expression, with its meaning.
#[derive(Clone)]
struct Term {
    text: String,
    run: Rc<Meaning>,
}

type Meaning = dyn Fn(&mut [i64]) -> Result<i64, Jump>;

fn term(text: String, run: impl Fn(&mut [i64]) -> Result<i64, Jump> + 'static) -> Term {
    Term { text, run: Rc::new(run) }
}

/// How a variable holds its integer.
#[derive(Clone, Copy)]
enum Kind {
    Int,
    Float,
    Reference,
}

impl Kind {
    fn wrap(self, int: &str) -> String {
        match self {
            Kind::Int => int.to_owned(),
            Kind::Float => format!("(%floatofint {int})"),
            Kind::Reference => format!("(tuple {int})"),
        }
    }

    fn unwrap(self, value: &str) -> String {
        match self {
            Kind::Int => value.to_owned(),
            Kind::Float => format!("(%intoffloat {value})"),
            Kind::Reference => format!("(. {value} 0)"),
        }
    }
}

struct Generator {
    state: u64,
    variables: Vec<Kind>,
    labels: u64,
}

impl Generator {
    fn below(&mut self, limit: u64) -> u64 {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    fn variable(&mut self) -> (usize, Kind) {
        let index = self.below(self.variables.len() as u64) as usize;
        (index, self.variables[index])
    }

    /// A term with one more variable in scope, and that variable.
    fn under(&mut self, kind: Kind, depth: u32) -> (usize, Term) {
        self.variables.push(kind);
        let body = self.term(depth);
        self.variables.pop();
        (self.variables.len(), body)
    }

    fn term(&mut self, depth: u32) -> Term {
        match if depth == 0 { self.below(2) } else { self.below(24) } {
            0 => {
                let number = self.below(9) as i64;
                term(number.to_string(), move |_| Ok(number))
            }
            1..=3 => {
                let (index, kind) = self.variable();
                term(kind.unwrap(&format!("v{index}")), move |variables| Ok(variables[index]))
            }
            4..=10 => self.difference(depth - 1),
            11..=12 => self.identity(depth - 1),
            13..=15 => self.assignment(depth - 1),
            16..=17 => self.binding(depth - 1),
            18..=19 => self.choice(depth - 1),
            20..=21 => self.handler(depth - 1),
            _ => self.jump(depth - 1),
        }
    }

    fn difference(&mut self, depth: u32) -> Term {
        let (left, right) = (self.term(depth), self.term(depth));
        let text = self.pick(&[
            "(- A B)",
            "(minus (tuple A) (tuple B))",
            "(@ (closure minus) (tuple A) (tuple B))",
            "(@ (closure id) (closure minus) (tuple A) (tuple B))",
            "(%intoffloat (%subfloat (%floatofint A) (id (%floatofint B))))",
            "(let t (array (%floatofint A) (%floatofint B)) (%intoffloat (%subfloat (get t 0) (get t 1))))",
            "(let t (tuple 0 A 0 0 0 0 B) (- (. t 1) (. t 6)))",
        ]);
        // The name of a temporary is not bound again under its binder.
        let text = text.replace(" t ", &format!(" t{depth} "));
        term(text.replace('A', &left.text).replace('B', &right.text), move |variables| {
            let right = (right.run)(variables)?;
            Ok((left.run)(variables)? - right)
        })
    }

    fn identity(&mut self, depth: u32) -> Term {
        let Term { text, run } = self.term(depth);
        let shape = self.pick(&[
            "(id A)",
            "(%identity A)",
            "(%lazy_force (block 246 (closure get0 A)))",
            "(demand $0 A)",
            "(demand A 0)",
            "(get (array 0 A) 1)",
            "(.m (module (3) A) 3)",
        ]);
        Term { text: shape.replace('A', &text), run }
    }

    fn assignment(&mut self, depth: u32) -> Term {
        let ((index, kind), value, rest) = (self.variable(), self.term(depth), self.term(depth));
        let assignment = match kind {
            Kind::Reference => format!("(. v{index} 0 {})", value.text),
            _ => format!("(set v{index} {})", kind.wrap(&value.text)),
        };
        term(format!("(do {assignment} {})", rest.text), move |variables| {
            variables[index] = (value.run)(variables)?;
            (rest.run)(variables)
        })
    }

    fn binding(&mut self, depth: u32) -> Term {
        let (kind, value) =
            (self.pick(&[Kind::Int, Kind::Float, Kind::Reference]), self.term(depth));
        let (index, body) = self.under(kind, depth);
        term(format!("(let v{index} {} {})", kind.wrap(&value.text), body.text), move |variables| {
            variables[index] = (value.run)(variables)?;
            (body.run)(variables)
        })
    }

    fn choice(&mut self, depth: u32) -> Term {
        let [condition, then, otherwise] = [(); 3].map(|()| self.term(depth));
        let shape = self.pick(&[
            "(if A B C)",
            "(if (== 0 A) C B)",
            "(switch A (0 C) (_ B))",
            "(if (id (%boolnot A)) C B)",
        ]);
        let text = shape
            .replace('A', &condition.text)
            .replace('B', &then.text)
            .replace('C', &otherwise.text);
        term(text, move |variables| {
            (if (condition.run)(variables)? != 0 { &then.run } else { &otherwise.run })(variables)
        })
    }

    fn handler(&mut self, depth: u32) -> Term {
        let label = self.labels;
        self.labels += 1;
        let body = self.term(depth);
        self.labels -= 1;
        let (index, handler) = self.under(Kind::Int, depth);
        let text = format!(
            "(catch (try {} e{label} (exit {label} 0 (. e{label} 1))) {label} (unused{index} p{index}) (let v{index} p{index} {}))",
            body.text, handler.text
        );
        term(text, move |variables| {
            variables[index] = match (body.run)(variables) {
                Err(Jump::Raise(value)) => value,
                Err(Jump::Exit(target, value)) if target == label => value,
                other => return other,
            };
            (handler.run)(variables)
        })
    }

    fn jump(&mut self, depth: u32) -> Term {
        let Term { text, run } = self.term(depth);
        match self.below(self.labels + 1) {
            label if label < self.labels => {
                term(format!("(exit {label} (tuple 0) {text})"), move |variables| {
                    Err(Jump::Exit(label, run(variables)?))
                })
            }
            _ => term(format!("(raise (tuple (exception e) {text}))"), move |variables| {
                Err(Jump::Raise(run(variables)?))
            }),
        }
    }
}
