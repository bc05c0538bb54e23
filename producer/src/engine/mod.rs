//! From an algebra and a request to a finished document.

pub mod assemble;
pub mod job;
#[cfg(any(test, feature = "kernel-timing"))]
pub mod kernel_timing;
mod lift;
pub mod operations;
pub mod ordering;
mod pipeline;
pub mod proof;
mod replay;
pub mod request;
mod search;
mod task;
mod trace;
mod vote;
