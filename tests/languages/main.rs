//! Every language, and every shape that a program comes in, through the real binary.

#[path = "../common/mod.rs"]
mod common;
mod each;
mod graders;
mod precompiled;
mod round;
mod shapes;
mod toolchains;
