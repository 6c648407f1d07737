//! Tells the crate whether the compiler will turn calls in tail position into jumps.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(sibling_calls)");
    let is_one_of =
        |key, values: &[&str]| env::var(key).is_ok_and(|value| values.contains(&value.as_str()));
    if is_one_of("OPT_LEVEL", &["2", "3"])
        && is_one_of("CARGO_CFG_TARGET_ARCH", &["x86_64", "aarch64"])
    {
        println!("cargo::rustc-cfg=sibling_calls");
    }
}
