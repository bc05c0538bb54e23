//! Lets a run end arithmetic, of which a single operation can take hours.
//!
//! A field is shared by all runs on its algebra, so the flag belongs to the threads of a run.

use crate::error::Error;
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

thread_local! {
    static ABORT: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// From now on, arithmetic on this thread fails while the flag is set.
pub fn heed_on_this_thread(abort: Arc<AtomicBool>) {
    ABORT.with(|own| _ = own.set(abort));
}

pub fn flag_of_this_thread() -> Option<Arc<AtomicBool>> {
    ABORT.with(|own| own.get().cloned())
}

/// Whether this thread's work is no longer wanted.
pub fn is_aborted() -> bool {
    ABORT.with(|own| own.get().is_some_and(|abort| abort.load(Relaxed)))
}

pub fn go_on() -> Result<(), Error> {
    if is_aborted() { Err(Error::Stopped) } else { Ok(()) }
}
