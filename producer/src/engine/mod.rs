//! From an algebra and a request to a finished document.

pub mod assemble;
pub mod job;
#[cfg(any(test, feature = "kernel-timing"))]
pub mod kernel_timing;
mod lift;
mod models;
pub mod operations;
pub mod ordering;
mod pipeline;
pub mod proof;
mod replay;
pub mod request;
mod restating;
mod search;
pub mod shortening;
mod task;
mod trace;
mod turns;
mod vote;
