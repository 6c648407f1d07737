use expect_test::expect;
use rondo_normalize::{CycleFinder, Guard};
use rondo_sketch::Sketch;

use crate::{check, head};

const CYCLES: &str = "type ping = pong * int  type pong = ping list
    type node = { node list }
    type 'a dropped = int  type phantom = phantom dropped
    type 'a opaque  type knot = knot opaque";
const TYPES: [&str; 4] = ["ping", "node", "phantom", "knot"];

fn cycle(guard: Guard) -> impl Fn(&mut Sketch, &str) -> String {
    move |sketch, path| {
        let path = sketch.path(path);
        let Err(cycle) = CycleFinder::new(guard, false).check(sketch, path) else {
            return "none".to_owned();
        };
        let links: Vec<String> = cycle.links.iter().map(|&it| sketch.show_path(it)).collect();
        format!("{:?} through {}", cycle.kind, links.join(", "))
    }
}

#[test]
fn a_cycle_is_given_with_its_links() {
    check(
        &mut Sketch::new(CYCLES),
        &TYPES,
        cycle(Guard::Nothing),
        expect![[r#"
        ping: Unguarded through ping, pong
        node: none
        phantom: none
        knot: Unguarded through knot
    "#]],
    );
}

#[test]
fn a_constructor_guards_a_cycle_unless_it_may_be_the_identity() {
    check(
        &mut Sketch::new(CYCLES),
        &TYPES,
        cycle(Guard::Constructor),
        expect![[r#"
        ping: none
        node: none
        phantom: none
        knot: NonContractive through knot
    "#]],
    );
}

#[test]
fn the_members_of_a_vacuous_cycle_have_one_normal_form() {
    let mut sketch = Sketch::new("type a = b  type b = a  type outside = b  type alone = alone");
    check(
        &mut sketch,
        &["a", "b", "outside", "alone"],
        head,
        expect![[r#"
        a: b
        b: b
        outside: b
        alone: alone
    "#]],
    );
}
