//! From ocamldoc's markup to Markdown.

pub(super) fn from_ocamldoc(text: &str) -> String {
    let mut writer = Writer { rest: text, output: String::new(), closers: Vec::new() };
    while let Some(c) = writer.rest.chars().next() {
        writer.rest = &writer.rest[c.len_utf8()..];
        writer.step(c);
    }
    writer.output.trim().to_owned()
}

struct Writer<'a> {
    rest: &'a str,
    output: String,
    /// What each brace that is open becomes when it is closed.
    closers: Vec<String>,
}

impl<'a> Writer<'a> {
    fn step(&mut self, c: char) {
        match c {
            '[' => {
                let code = self.bracketed();
                self.code(code);
            }
            '{' => self.markup(),
            '}' if !self.closers.is_empty() => {
                self.trim();
                self.output.extend(self.closers.pop());
            }
            '@' if self.output.is_empty() || self.output.ends_with(char::is_whitespace) => {
                self.tag()
            }
            '\\' if self.rest.starts_with(['{', '}', '[', ']', '@']) => {
                self.output += &self.rest[..1];
                self.rest = &self.rest[1..];
            }
            '*' | '_' | '<' | '`' | '#' | '\\' => self.output.extend(['\\', c]),
            _ => self.output.push(c),
        }
    }

    fn trim(&mut self) {
        self.output.truncate(self.output.trim_end().len());
    }

    /// Takes the text up to `end`, and that too.
    fn until(&mut self, end: &str) -> &'a str {
        let (taken, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| c.is_whitespace() || "{}[".contains(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        word
    }

    /// The code up to the bracket that closes the one just read.
    fn bracketed(&mut self) -> &'a str {
        let mut depth = 1;
        let end = self.rest.find(|c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            depth == 0
        });
        let (code, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest.strip_prefix(']').unwrap_or(rest);
        code
    }

    fn code(&mut self, code: &str) {
        let (open, close) = if code.contains('`') { ("`` ", " ``") } else { ("`", "`") };
        self.output.extend([open, code, close]);
    }

    fn block(&mut self, language: &str, end: &str) {
        let code = self.until(end).trim_end().trim_start_matches(['\r', '\n']);
        self.trim();
        self.output.extend(["\n```", language, "\n", code, "\n```\n"]);
    }

    fn markup(&mut self) {
        let start = self.rest.chars().next().unwrap_or(' ');
        let after = self.rest.get(start.len_utf8()..).unwrap_or_default();
        match start {
            '[' | '@' => {
                self.until("[");
                self.block("ocaml", "]}");
            }
            'v' if after.starts_with(char::is_whitespace) => {
                self.rest = after;
                self.block("", "v}");
            }
            '!' => {
                self.rest = after;
                let target = self.until("}");
                self.code(target.rsplit([':', '-']).next().unwrap_or(target));
            }
            '{' => {
                self.rest = after;
                let url = self.until("}").strip_prefix(':');
                self.rest = self.rest.trim_start();
                self.output += if url.is_some() { "[" } else { "" };
                self.closers.push(url.map(|url| format!("]({url})")).unwrap_or_default());
            }
            _ => self.style(),
        }
    }

    fn style(&mut self) {
        let before = self.rest;
        let (open, close) = match self.word() {
            "b" => ("**", "**"),
            "i" | "e" => ("*", "*"),
            "ul" | "ol" => ("", "\n"),
            "-" | "li" => {
                self.trim();
                ("\n- ", "")
            }
            word if word.starts_with(|c: char| c.is_ascii_digit()) => ("### ", "\n"),
            _ => {
                self.rest = before;
                ("{", "}")
            }
        };
        self.output += open;
        self.closers.push(close.into());
    }

    fn tag(&mut self) {
        let tag = self.word();
        self.trim();
        self.output.extend(["\n\n*@", tag, "* "]);
        if matches!(tag, "param" | "raise" | "raises") && !self.rest.starts_with('[') {
            let name = self.word();
            self.code(name);
            self.output += " ";
        }
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    #[test]
    fn each_form_of_markup_has_its_markdown() {
        let text = "[sum [a; b]] is {b not} a_b, see {!val:List.map} or {{:file.html} this}.\n\
                    {[\nlet x = 1\n]}{ul {- one} {- two}}\n@raise Exit if {x}.";
        expect![[r#"
            `sum [a; b]` is **not** a\_b, see `List.map` or [this](file.html).
            ```ocaml
            let x = 1
            ```
            - one
            - two

            *@raise* `Exit` if {x}."#]]
        .assert_eq(&from_ocamldoc(text));
    }

    #[test]
    fn markup_may_stop_anywhere() {
        let text = "é[é{{:é} {v é v} {!é} {@x[é]} \\{ @param é {bé";
        for (end, _) in text.char_indices().skip(1) {
            assert!(from_ocamldoc(&text[..end]).starts_with('é'));
        }
    }
}
