//! The public interface of release 0.1.0, as a program may rely on it. The compiler is the judge: if
//! this does not build, neither does some user's program. Add to it at a release, and never weaken it.
#![allow(clippy::type_complexity)]

#[macro_use]
mod shapes;

mod behaviour;
mod checker;
mod documents;
mod format;
mod presentation;
mod producer;
mod sections;
mod strategies;
