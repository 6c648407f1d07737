//! Reads a format for what it demands of its caller. Its literal text is passed over.

use rondo_diagnostics::with_stack;
use rondo_types::Predefined;

use super::Demand;
use super::error::{FormatError, Problem};
use super::specification::{Class, Specification, skip};

/// How deep formats may be nested: the size of their type grows with the square of this.
pub(super) const MAX_DEPTH: usize = 1_000;

pub(super) fn demands(text: &[u8]) -> Result<Vec<Demand>, FormatError> {
    let mut parser = Parser { demands: Vec::new(), conversion: 0, depth: 0 };
    match parser.format(text, text.len()) {
        Ok(()) => Ok(parser.demands),
        Err(problem) => Err(FormatError { offset: parser.conversion, problem }),
    }
}

struct Parser {
    demands: Vec<Demand>,
    /// The offset of the last `%` that was met.
    conversion: usize,
    depth: usize,
}

impl Parser {
    /// Reads `text`, which stops at the offset `end` of the whole string.
    fn format(&mut self, mut text: &[u8], end: usize) -> Result<(), Problem> {
        while let Some(&byte) = text.split_off_first() {
            match (byte, text) {
                (b'%', _) => {
                    self.conversion = end - text.len() - 1;
                    self.conversion(&mut text, end)?;
                }
                (b'@', [b'%', b'%', rest @ ..]) => text = rest,
                (b'@', [b'%', ..]) => {}
                // The description of a box or a tag is a format of its own.
                (b'@', [b'[' | b'{', b'<', rest @ ..]) => {
                    let length = rest.iter().position(|&byte| byte == b'>').map_or(0, |at| at + 1);
                    let description;
                    (description, text) = rest.split_at(length);
                    self.nested(description, end - text.len())?;
                }
                (b'@', [_, rest @ ..]) => text = rest,
                _ => {}
            }
        }
        Ok(())
    }

    fn nested(&mut self, text: &[u8], end: usize) -> Result<(), Problem> {
        if self.depth == MAX_DEPTH {
            return Err(Problem::TooDeep);
        }
        self.depth += 1;
        with_stack(|| self.format(text, end))?;
        self.depth -= 1;
        Ok(())
    }

    fn conversion(&mut self, text: &mut &[u8], end: usize) -> Result<(), Problem> {
        let spec = Specification::read(text)?;
        let mut symbol = next(text)?;
        let mut integer = Predefined::Int;
        if let Some(sized) = sized_integer(symbol)
            && text.first().is_some_and(|next| b"diuxXo".contains(next))
        {
            (integer, symbol) = (sized, next(text)?);
        }
        let value = |ty| Some(Demand::Value(ty));
        let (class, demand) = match symbol {
            b'!' | b',' | b'%' | b'@' => (Class::Bare, None),
            b'a' => (Class::Bare, Some(Demand::PrinterAndValue)),
            b't' => (Class::Bare, Some(Demand::Printer)),
            b'r' => (Class::Ignorable, Some(Demand::Reader)),
            b'l' | b'n' | b'L' | b'N' => (Class::Ignorable, value(Predefined::Int)),
            b'C' => (Class::Ignorable, value(Predefined::Char)),
            b'c' => (Class::Character, value(Predefined::Char)),
            b's' | b'S' => (Class::Padded, value(Predefined::String)),
            b'b' | b'B' => (Class::Padded, value(Predefined::Bool)),
            b'd' | b'i' => (Class::Signed, value(integer)),
            b'u' | b'x' | b'X' | b'o' => (Class::Unsigned, value(integer)),
            b'e'..=b'h' | b'E'..=b'H' => (Class::Float, value(Predefined::Float)),
            b'[' => {
                skip_character_set(text)?;
                (Class::Bracketed, value(Predefined::String))
            }
            b'(' | b'{' => {
                spec.check(symbol, Class::Bracketed)?;
                return self.inner_format(text, end, symbol, spec);
            }
            _ => return Err(Problem::UnknownConversion(symbol)),
        };
        spec.check(symbol, class)?;
        self.demands.extend(std::iter::repeat_n(Demand::Value(Predefined::Int), spec.stars()));
        self.demands.extend(match demand {
            Some(Demand::Reader) if spec.is_ignored => Some(Demand::IgnoredReader),
            _ => demand.filter(|_| !spec.is_ignored),
        });
        Ok(())
    }

    /// Reads the rest of a `%( … %)` or a `%{ … %}`.
    fn inner_format(
        &mut self,
        text: &mut &[u8],
        end: usize,
        opening: u8,
        spec: Specification,
    ) -> Result<(), Problem> {
        let (inner, rest) = text.split_at(inner_length(text, opening)?);
        let start = self.demands.len();
        self.nested(inner, end - rest.len())?;
        *text = &rest[2..];
        let (length, is_substituted) = (self.demands.len() - start, opening == b'(');
        if !spec.is_ignored {
            self.demands.insert(start, Demand::Format { length, is_substituted });
        } else if !is_substituted {
            self.demands.truncate(start);
        }
        Ok(())
    }
}

fn next(text: &mut &[u8]) -> Result<u8, Problem> {
    text.split_off_first().copied().ok_or(Problem::Unfinished)
}

fn sized_integer(prefix: u8) -> Option<Predefined> {
    match prefix {
        b'l' => Some(Predefined::Int32),
        b'L' => Some(Predefined::Int64),
        b'n' => Some(Predefined::Nativeint),
        _ => None,
    }
}

/// The number of bytes before the bracket that closes `opening`. As in OCaml, brackets are paired
/// before conversions are read, so an inner one that has a width does not count.
fn inner_length(text: &[u8], opening: u8) -> Result<usize, Problem> {
    let closing = |opening| if opening == b'(' { b')' } else { b'}' };
    let (mut awaited, mut rest) = (vec![closing(opening)], text);
    while let Some(&bracket) = awaited.last() {
        rest = match rest {
            [b'%', b'_', opening @ (b'(' | b'{'), rest @ ..]
            | [b'%', opening @ (b'(' | b'{'), rest @ ..] => {
                awaited.push(closing(*opening));
                rest
            }
            [b'%', found, rest @ ..] if *found == bracket => {
                awaited.pop();
                rest
            }
            [] | [b'%', b')' | b'}', ..] => return Err(Problem::Unclosed(bracket)),
            [b'%', b'_', _, rest @ ..] | [b'%', _, rest @ ..] | [_, rest @ ..] => rest,
        };
    }
    Ok(text.len() - rest.len() - 2)
}

/// Passes over the rest of a `%[ … ]`, in which a first `]` is a member.
fn skip_character_set(text: &mut &[u8]) -> Result<(), Problem> {
    skip(text, b'^');
    // The member that a `-` would start a range from.
    let mut previous = Some(next(text)?);
    loop {
        previous = match (previous, next(text)?) {
            (_, b']') => return Ok(()),
            (None, b'-') | (Some(b'%'), b'%' | b'@') => None,
            (Some(_), b'-') => match next(text)? {
                b']' => return Ok(()),
                b'%' if !matches!(next(text)?, b'%' | b'@') => {
                    return Err(Problem::PercentInCharacterSet);
                }
                _ => None,
            },
            (Some(b'%'), _) => return Err(Problem::PercentInCharacterSet),
            (_, member) => Some(member),
        };
    }
}
