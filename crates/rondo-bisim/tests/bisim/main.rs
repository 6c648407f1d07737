//! Declarations and two types in, a verdict out. They are written in the notation of `rondo-sketch`.

mod equality;
mod parameters;

use rondo_sketch::Sketch;

fn sketch(items: &str) -> Sketch {
    let mut sketch = Sketch::new(items);
    sketch.matcher = rondo_bisim::match_parameters;
    sketch
}
