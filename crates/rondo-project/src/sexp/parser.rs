//! Builds lists out of words and parentheses, and recovers from errors.

use rondo_diagnostics::Range;

use super::{MAX_DEPTH, Parsed, Sexp, SexpKind, SyntaxError, SyntaxErrorKind};

/// Each error may cost a pass over the rest of the file.
const MAX_ERRORS: usize = 20;

pub fn parse(bytes: &[u8]) -> Parsed {
    let mut parsed = Parsed::default();
    if u32::try_from(bytes.len()).is_err() {
        let kind = SyntaxErrorKind::TooLong;
        parsed.errors.push(SyntaxError { range: Range::default(), kind, remains: None });
        return parsed;
    }
    let mut start = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    while parsed.errors.len() < MAX_ERRORS {
        let mut parser = Parser::new(bytes, start);
        let outcome = parser.run();
        let Err((range, kind)) = outcome else {
            parsed.forms.append(&mut parser.forms);
            break;
        };
        let spoilt = parser.drop_spoilt_form(range.start as usize, start);
        parsed.forms.append(&mut parser.forms);
        start = next_margin_form(bytes, spoilt);
        let remains = Parser::new(&bytes[..start], spoilt).first_form_at_any_cost();
        parsed.errors.push(SyntaxError { range, kind, remains });
    }
    parsed
}

/// Where the next line after `position` starts with a parenthesis, or else the end.
fn next_margin_form(bytes: &[u8], position: usize) -> usize {
    let found = bytes[position..].windows(2).position(|pair| pair == b"\n(");
    found.map_or(bytes.len(), |offset| position + offset + 1)
}

pub(super) type Failure = (Range, SyntaxErrorKind);

pub(super) fn range(start: usize, end: usize) -> Range {
    Range { start: start as u32, end: end as u32 }
}

pub(super) struct Parser<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) position: usize,
    forms: Vec<Sexp>,
    /// The start and the items of each open list, outermost first.
    open: Vec<(usize, Vec<Sexp>)>,
}

impl<'a> Parser<'a> {
    fn new(bytes: &'a [u8], position: usize) -> Self {
        Parser { bytes, position, forms: Vec::new(), open: Vec::new() }
    }

    fn run(&mut self) -> Result<(), Failure> {
        while let Some(&byte) = self.bytes.get(self.position) {
            let start = self.position;
            let here = range(start, start + 1);
            match byte {
                b';' => self.skip_while(|byte| byte != b'\n'),
                b'(' if self.open.len() == MAX_DEPTH => {
                    return Err((here, SyntaxErrorKind::TooDeep));
                }
                b'(' => {
                    self.position += 1;
                    self.open.push((start, Vec::new()));
                }
                b')' if self.open.is_empty() => return Err((here, SyntaxErrorKind::UnopenedList)),
                b')' => {
                    self.position += 1;
                    self.close();
                }
                _ if byte.is_ascii_whitespace() => self.position += 1,
                _ => {
                    let kind = SexpKind::Word(self.word()?);
                    self.push(Sexp { range: range(start, self.position), kind });
                }
            }
        }
        match self.open.first() {
            Some(&(start, _)) => Err((range(start, start + 1), SyntaxErrorKind::UnclosedList)),
            None => Ok(()),
        }
    }

    pub(super) fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        self.position +=
            self.bytes[self.position..].iter().take_while(|&&byte| skips(byte)).count();
    }

    fn push(&mut self, form: Sexp) {
        self.open.last_mut().map_or(&mut self.forms, |(_, items)| items).push(form);
    }

    fn close(&mut self) {
        if let Some((start, items)) = self.open.pop() {
            self.push(Sexp { range: range(start, self.position), kind: SexpKind::List(items) });
        }
    }

    /// Finds where the form with an error starts. One parenthesis too many ends a stanza early and
    /// leaves its other fields at the top level, so the form is the last to start at the margin.
    fn drop_spoilt_form(&mut self, error: usize, floor: usize) -> usize {
        if let Some(&(start, _)) = self.open.first() {
            return start;
        }
        let at_margin = |start: usize| start == floor || self.bytes[start - 1] == b'\n';
        let starts = self.forms.iter().map(|form| form.range.start as usize);
        let Some((index, start)) = starts.enumerate().rfind(|&(_, start)| at_margin(start)) else {
            return error;
        };
        self.forms.truncate(index);
        start
    }

    fn first_form_at_any_cost(mut self) -> Option<Sexp> {
        if self.run().is_err() {
            while !self.open.is_empty() {
                self.close();
            }
        }
        self.forms.into_iter().next()
    }
}
