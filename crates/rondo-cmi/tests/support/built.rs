//! Interfaces in OCaml 5.3's layout, put together value by value, so that they can be wrong.

use std::collections::HashMap;

#[derive(Clone)]
pub(crate) enum Data {
    Int(i32),
    Text(String),
    Block(u8, Vec<Data>),
    /// Gives a block a label, by which what is inside or after it can be `Shared`.
    Labelled(u32, Box<Data>),
    Shared(u32),
}

pub(crate) const NIL: Data = Data::Int(0);

pub(crate) fn text(text: &str) -> Data {
    Data::Text(text.to_owned())
}

pub(crate) fn block<const N: usize>(tag: u8, fields: [Data; N]) -> Data {
    Data::Block(tag, fields.into())
}

pub(crate) fn labelled(label: u32, block: Data) -> Data {
    Data::Labelled(label, Box::new(block))
}

pub(crate) fn list<const N: usize>(elements: [Data; N]) -> Data {
    elements.into_iter().rfold(NIL, |tail, head| block(0, [head, tail]))
}

pub(crate) fn ident(name: &str) -> Data {
    block(0, [text(name), Data::Int(1)])
}

pub(crate) fn path(name: &str) -> Data {
    block(0, [ident(name)])
}

pub(crate) fn node(description: Data) -> Data {
    block(0, [description, NIL, NIL, NIL])
}

pub(crate) fn variable() -> Data {
    node(block(0, [NIL]))
}

pub(crate) fn link(ty: Data) -> Data {
    node(block(6, [ty]))
}

pub(crate) fn tuple(components: Data) -> Data {
    node(block(2, [components]))
}

pub(crate) fn named(path: Data) -> Data {
    node(block(3, [path, NIL, block(0, [NIL])]))
}

pub(crate) fn variant(tags: Data, rest: Data, is_closed: bool) -> Data {
    node(block(8, [block(0, [tags, rest, Data::Int(is_closed.into()), NIL, NIL])]))
}

fn nowhere() -> Data {
    let position = block(0, [text("_none_"), NIL, NIL, Data::Int(-1)]);
    block(0, [position.clone(), position, Data::Int(1)])
}

pub(crate) fn value(name: &str, ty: Data) -> Data {
    block(0, [ident(name), block(0, [ty, NIL, nowhere(), NIL, NIL]), NIL])
}

pub(crate) fn module(name: &str, ty: Data) -> Data {
    block(3, [ident(name), NIL, block(0, [ty, NIL, nowhere(), NIL]), NIL, NIL])
}

/// The bytes of a unit `Built` with this list of items.
pub(crate) fn file(items: Data) -> Vec<u8> {
    let values = [block(0, [text("Built"), items]), NIL, NIL];
    b"Caml1999I035".iter().copied().chain(values.iter().flat_map(marshal)).collect()
}

fn marshal(root: &Data) -> Vec<u8> {
    let (mut payload, mut objects, mut labels) = (Vec::new(), 0, HashMap::new());
    let mut pending = vec![root];
    while let Some(data) = pending.pop() {
        let (code, number, bytes) = match data {
            Data::Int(number) => (0x02, number.cast_unsigned(), ""),
            Data::Text(text) => (0x0a, text.len() as u32, text.as_str()),
            Data::Shared(label) => (0x06, objects - labels[label], ""),
            Data::Block(tag, fields) => {
                pending.extend(fields.iter().rev());
                (0x08, (fields.len() as u32) << 10 | u32::from(*tag), "")
            }
            Data::Labelled(label, block) => {
                labels.insert(*label, objects);
                pending.push(block);
                continue;
            }
        };
        objects += u32::from(matches!(data, Data::Text(_) | Data::Block(..)));
        payload.extend([&[code][..], &number.to_be_bytes(), bytes.as_bytes()].concat());
    }
    let header = [0x8495_a6be, payload.len() as u32, objects, 0, 0];
    header.into_iter().flat_map(u32::to_be_bytes).chain(payload).collect()
}
