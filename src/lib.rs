//! podium grades programming contests. The command line is its interface; see the README.
#![allow(dead_code, unused_imports)]

mod judge;
mod load;
mod marathon;
mod model;
mod report;
mod sandbox;
