//! The limits and the progress of a run, and what it falls back on when it is stopped.

pub mod control;
pub mod goal;
pub mod hints;
pub mod ladder;
pub mod progress;
pub mod resources;
pub mod timetable;
