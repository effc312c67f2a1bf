//! Interactive problems: a solution and the jury's interactor, talking over two pipes.

mod link;
mod referee;
mod start;

pub use start::interact;
