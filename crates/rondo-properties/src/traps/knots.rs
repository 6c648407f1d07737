//! The signatures of a recursive group include one another. Where that is a cycle, it must be
//! reported as one, and not be followed until a budget runs out.

use super::parts::{Draft, fill, routes};

/// Each is a signature that has all the components of the signature `$`.
const COPIES: &[&str] = &["sig include $ end", "sig val v# : int include $ end", "($)"];

pub(super) fn write(draft: &mut Draft) {
    let count = 1 + draft.below(3);
    let members: Vec<_> = (0..count).map(|position| member(draft, position, count)).collect();
    draft.add(&format!("module rec {}\nlet main = 0", members.join("\nand ")));
}

fn member(draft: &mut Draft, position: usize, count: usize) -> String {
    // Most members look only at those after them, which makes no cycle.
    let other = if draft.percent(25) { draft.below(count) } else { position + 1 };
    if other == count {
        return format!("M{position} : sig val v : int end = struct let v = 1 end");
    }
    let other = format!("M{other}");
    let signature = routes::signature_of(draft, &other);
    let signature = draft.nest(COPIES, 2, &signature);
    let own: String = (signature.split("val ").skip(1))
        .filter_map(|rest| rest.split(' ').next())
        .map(|name| format!(" let {name} = 1"))
        .collect();
    let body = format!("struct include {other}{own} end");
    let template = format!("M{position} «: $ = {body}¦: $ = {body}¦= ({body} : $)¦= {body}»");
    fill(&template, &signature)
}
