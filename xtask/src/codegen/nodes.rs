//! Generates the typed AST: an enum for each choice between nodes, a struct for every other node.

use ungrammar::{Grammar, Node, Rule};

use super::tokens::{is_class, snake_case, variant};

pub(super) fn generate(grammar: &Grammar) -> String {
    let mut code = String::from("use super::AstNode;\nuse crate::{Node, SyntaxKind, Token};\n\n");
    for node in grammar.iter() {
        code += &match variants(grammar, node) {
            Some(variants) => generate_enum(grammar, &grammar[node].name, &variants),
            None => generate_struct(grammar, &grammar[node].name, &grammar[node].rule),
        };
    }
    code
}

/// The alternatives of a node that is only a choice between other nodes.
pub(super) fn variants(grammar: &Grammar, node: Node) -> Option<Vec<Node>> {
    let Rule::Alt(rules) = &grammar[node].rule else { return None };
    rules.iter().map(|rule| if let Rule::Node(node) = rule { Some(*node) } else { None }).collect()
}

fn generate_enum(grammar: &Grammar, name: &str, members: &[Node]) -> String {
    let (mut cases, mut casts, mut unwraps) = (String::new(), String::new(), String::new());
    let mut otherwise = String::from("None");
    for &node in members {
        let member = &grammar[node].name;
        cases += &format!("{member}({member}<'a>),");
        unwraps += &format!("Self::{member}(it) => it.node(),");
        if variants(grammar, node).is_some() {
            otherwise = format!("{member}::cast(node).map(Self::{member})");
        } else {
            casts += &format!("SyntaxKind::{member} => Some(Self::{member}({member}(node))),");
        }
    }
    format!(
        "#[derive(Clone, Copy, Debug)]
        pub enum {name}<'a> {{ {cases} }}

        impl<'a> AstNode<'a> for {name}<'a> {{
            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {{
                match node.kind() {{ {casts} _ => {otherwise}, }}
            }}
            #[inline]
            fn node(self) -> Node<'a> {{ match self {{ {unwraps} }} }}
        }}\n\n"
    )
}

fn generate_struct(grammar: &Grammar, name: &str, rule: &Rule) -> String {
    let mut fields = Fields { grammar, list: Vec::new() };
    fields.collect(rule, None, false);
    let accessors: String = fields.list.iter().map(Field::accessor).collect();
    let inherent = match accessors.is_empty() {
        true => String::new(),
        false => format!("impl<'a> {name}<'a> {{ {accessors} }}\n\n"),
    };
    format!(
        "#[derive(Clone, Copy, Debug)]
        pub struct {name}<'a>(Node<'a>);

        impl<'a> AstNode<'a> for {name}<'a> {{
            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {{
                (node.kind() == SyntaxKind::{name}).then_some(Self(node))
            }}
            #[inline]
            fn node(self) -> Node<'a> {{ self.0 }}
        }}\n\n{inherent}"
    )
}

struct Field {
    name: String,
    target: Target,
    many: bool,
}

enum Target {
    /// The child at `position` among those of type `name`.
    Node { name: String, position: usize },
    /// A token of any of these kinds.
    Token(Vec<String>),
}

impl Field {
    fn accessor(&self) -> String {
        let (item, all, position) = match &self.target {
            Target::Node { name, position } => {
                (name.as_str(), "self.0.children()".into(), *position)
            }
            Target::Token(kinds) => {
                let kinds: Vec<_> =
                    kinds.iter().map(|kind| format!("SyntaxKind::{kind}")).collect();
                let kinds = kinds.join("|");
                ("Token", format!("self.0.tokens().filter(|it| matches!(it.kind(), {kinds}))"), 0)
            }
        };
        let (result, body) = match (self.many, position) {
            (true, _) => (format!("impl Iterator<Item = {item}<'a>>"), all),
            (false, 0) if item == "Token" => {
                (format!("Option<{item}<'a>>"), all.replace(".filter(", ".find("))
            }
            (false, 0) => (format!("Option<{item}<'a>>"), format!("{all}.next()")),
            (false, _) => (format!("Option<{item}<'a>>"), format!("{all}.nth({position})")),
        };
        format!("pub fn {}(self) -> {result} {{ {body} }}\n", self.name)
    }
}

struct Fields<'g> {
    grammar: &'g Grammar,
    list: Vec<Field>,
}

impl Fields<'_> {
    fn collect(&mut self, rule: &Rule, label: Option<&str>, many: bool) {
        match rule {
            Rule::Labeled { label, rule } => self.collect(rule, Some(label), many),
            Rule::Opt(rule) => self.collect(rule, label, many),
            Rule::Rep(rule) => self.collect(rule, label, true),
            Rule::Node(node) => self.add_node(&self.grammar[*node].name, label, many),
            Rule::Token(_) => self.add_tokens(std::slice::from_ref(rule), label, many),
            Rule::Alt(rules) if label.is_some() => self.add_tokens(rules, label, many),
            Rule::Alt(rules) | Rule::Seq(rules) => {
                rules.iter().for_each(|rule| self.collect(rule, None, many));
            }
        }
    }

    fn add_node(&mut self, node: &str, label: Option<&str>, many: bool) {
        let default = match snake_case(node) {
            name if many => name + "s",
            name if name == "type" => "ty".into(),
            name => name,
        };
        let same_type =
            |field: &&Field| matches!(&field.target, Target::Node { name, .. } if name == node);
        let position = self.list.iter().filter(same_type).count();
        let target = Target::Node { name: node.into(), position };
        self.add(Field { name: label.map_or(default, String::from), target, many });
    }

    fn add_tokens(&mut self, rules: &[Rule], label: Option<&str>, many: bool) {
        let tokens: Vec<&str> = (rules.iter())
            .filter_map(|rule| if let Rule::Token(token) = rule { Some(*token) } else { None })
            .map(|token| &*self.grammar[token].name)
            .collect();
        let kinds: Vec<String> = tokens.iter().map(|token| variant(token)).collect();
        let name = match label {
            Some(label) => label.into(),
            // Separators tell a reader of the tree nothing.
            None if many => return,
            None if is_class(tokens[0]) => snake_case(&kinds[0]),
            None => snake_case(kinds[0].trim_end_matches("Kw")) + "_token",
        };
        self.add(Field { name, target: Target::Token(kinds), many });
    }

    fn add(&mut self, field: Field) {
        if self.list.iter().all(|other| other.name != field.name) {
            self.list.push(field);
        }
    }
}
