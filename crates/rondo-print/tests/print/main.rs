//! A program in, its types or its signature out. There is no standard library.

mod messages;
mod signatures;
