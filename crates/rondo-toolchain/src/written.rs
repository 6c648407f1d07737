//! A stanza as it is written. It is edited by splicing bytes, so comments and layout stay as they are.

use std::ops::Range;

use rondo_project::sexp::{self, Sexp};

use crate::rewriters::MARK;

pub(crate) struct Splice {
    pub(crate) range: Range<usize>,
    pub(crate) text: String,
}

pub(crate) struct Written<'a> {
    /// The whole file.
    pub(crate) bytes: &'a [u8],
    pub(crate) stanza: &'a Sexp,
    /// Its `preprocess`, whoever wrote that.
    pub(crate) field: Option<&'a Sexp>,
    /// The rule that `rondo adopt` has put beside it.
    pub(crate) rule: Option<&'a Sexp>,
    /// The forms among which it stands.
    pub(crate) neighbours: &'a [Sexp],
}

impl Written<'_> {
    pub(crate) fn spelling(&self, form: &Sexp) -> String {
        String::from_utf8_lossy(&self.bytes[range(form)]).replace('\r', "")
    }

    pub(crate) fn spellings(&self, forms: &[Sexp]) -> Vec<String> {
        forms.iter().map(|form| self.spelling(form)).collect()
    }

    pub(crate) fn subdir(&self, folder: &str) -> Option<&Sexp> {
        let is_meant = |form: &&Sexp| form.arguments().first().and_then(Sexp::text) == Some(folder);
        self.neighbours.iter().filter(|form| form.head() == Some("subdir")).find(is_meant)
    }

    fn margin(&self) -> usize {
        column(self.bytes, self.stanza.range.start as usize)
    }

    pub(crate) fn set_field(&self, text: &str) -> Option<Splice> {
        set(self.field, text, end_of_items(self.stanza), "\n", self.margin() + 1)
    }

    /// Makes a form beside the stanza say `text`, or adds one that does.
    pub(crate) fn set_neighbour(&self, old: Option<&Sexp>, text: &str) -> Option<Splice> {
        set(old, text, self.stanza.range.end as usize, "\n\n", self.margin())
    }

    /// Adds items to a field, each with a mark. The field is added too, if need be.
    pub(crate) fn add_marked(&self, name: &str, items: &[String]) -> Option<Splice> {
        items.first()?;
        let marked: String = items.iter().map(|it| format!("\n {it} {MARK}")).collect();
        let Some(field) = self.stanza.field(name) else {
            let field = format!("({name}{marked}\n )");
            return set(None, &field, end_of_items(self.stanza), "\n", self.margin() + 1);
        };
        let end = end_of_items(field);
        Some(Splice { range: end..end, text: indented(&(marked + "\n "), self.margin() + 1) })
    }

    pub(crate) fn remove(&self, form: &Sexp) -> Splice {
        removal(self.bytes, form)
    }

    /// Takes out the items that [`Self::add_marked`] put in, each by a splice.
    pub(crate) fn remove_marked(&self, field: &Sexp) -> Vec<Splice> {
        let (mut splices, mut start) = (Vec::new(), 0);
        for item in field.items() {
            let after = self.bytes[range(item).end..].trim_ascii_start();
            let Some(rest) = after.strip_prefix(MARK.as_bytes()) else {
                start = range(item).end;
                continue;
            };
            let is_last = rest.trim_ascii_start().starts_with(b")");
            let end = self.bytes.len() - if is_last { rest.trim_ascii_start() } else { rest }.len();
            // A comment of the user's must keep its line to itself.
            let has_comment = self.bytes[start..range(item).start].contains(&b';');
            splices.push(Splice {
                range: if has_comment { range(item).start } else { start }..end,
                text: String::new(),
            });
            start = end;
        }
        splices
    }
}

/// Makes `old` say `text`, or puts that at the offset `end`, after a gap.
fn set(old: Option<&Sexp>, text: &str, end: usize, gap: &str, margin: usize) -> Option<Splice> {
    match old {
        Some(old) if says(old, text) => None,
        Some(old) => Some(Splice { range: range(old), text: indented(text, margin) }),
        None => Some(Splice {
            range: end..end,
            text: format!("{gap}{:margin$}{}", "", indented(text, margin)),
        }),
    }
}

fn indented(text: &str, margin: usize) -> String {
    text.replace('\n', &format!("\n{:margin$}", ""))
}

/// Where the last item of a list ends. A comment may follow.
fn end_of_items(list: &Sexp) -> usize {
    range(list.items().last().unwrap_or(list)).end
}

fn range(form: &Sexp) -> Range<usize> {
    form.range.start as usize..form.range.end as usize
}

/// How many bytes of its line come before an offset.
fn column(bytes: &[u8], offset: usize) -> usize {
    bytes[..offset].iter().rev().take_while(|&&it| it != b'\n').count()
}

/// Takes out a form, and the blanks before it unless they end a comment.
fn removal(bytes: &[u8], form: &Sexp) -> Splice {
    let Range { start, end } = range(form);
    let kept = bytes[..start].trim_ascii_end().len();
    let may_end_comment = bytes[kept - column(bytes, kept)..kept].contains(&b';');
    Splice { range: if may_end_comment { start } else { kept }..end, text: String::new() }
}

/// Whether a form is `text`, but for its layout.
fn says(form: &Sexp, text: &str) -> bool {
    fn are_same(left: &Sexp, right: &Sexp) -> bool {
        let (ours, theirs) = (left.items(), right.items());
        left.text() == right.text()
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(left, right)| are_same(left, right))
    }
    sexp::parse(text.as_bytes()).forms.first().is_some_and(|it| are_same(form, it))
}
