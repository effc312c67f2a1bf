//! podium grades programming contests. The command line is its interface; see the README.
