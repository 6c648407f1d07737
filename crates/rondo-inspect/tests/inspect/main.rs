//! A program and a question in, the answer out. There is no standard library.

mod comparisons;
mod values;
