//! What the command line and Python do where the user has not said.

use crate::api::memory::{address_space, physical, unmapped};
use crate::run::resources::resident;
use std::time::Duration;

/// A run that may never end must not take the machine with it.
pub const DEFAULT_MEMORY_LIMIT: u64 = 4 << 30;
/// More are refused as a slip.
pub const MOST_THREADS: u16 = 1024;
/// The rest is for the system, and for the file that is written.
const SHARE_OF_MEMORY: f64 = 0.875;
/// Stacks, arenas and the spare room of lists take about as much address space as is resident.
const SHARE_OF_ADDRESS_SPACE: f64 = 0.5;
/// A search stops well below the limit, and one that would have ended should not be stopped.
const SHARE_OF_ADDRESS_SPACE_WITH_BOUND: f64 = 0.75;
/// A late result is better than none. So a run that may yet save one gets this many times its
/// limits, and some seconds and bytes more.
const PATIENCE: u32 = 2;
const SPARE_TIME: Duration = Duration::from_secs(5);
const SPARE_MEMORY: u64 = 256 << 20;

fn part(bytes: Option<u64>, share: f64) -> Option<u64> {
    bytes.map(|bytes| (bytes as f64 * share) as u64)
}

/// A run with a bound ends by itself, and may take what the system has. That of `confirm` does not
/// count as one, since the search may go beyond it.
pub fn default_memory_limit(has_bound: bool) -> Option<u64> {
    let share = if has_bound { SHARE_OF_ADDRESS_SPACE_WITH_BOUND } else { SHARE_OF_ADDRESS_SPACE };
    let limits = [
        part(physical("/".as_ref()), SHARE_OF_MEMORY),
        part(address_space(), share),
        (!has_bound).then_some(DEFAULT_MEMORY_LIMIT),
    ];
    limits.into_iter().flatten().min()
}

/// The resident bytes that the system's limits let a process add to what it holds already.
pub fn room_to_grow() -> Option<u64> {
    let of_memory = part(physical("/".as_ref()), SHARE_OF_MEMORY);
    let of_memory = of_memory.map(|bytes| bytes.saturating_sub(resident()));
    [of_memory, part(unmapped(), SHARE_OF_ADDRESS_SPACE)].into_iter().flatten().min()
}

/// When a front end gives up on a run that was to stop at this time.
pub fn most_time_to_save(limit: Duration) -> Duration {
    limit.saturating_mul(PATIENCE).saturating_add(SPARE_TIME)
}

/// The same for memory.
pub fn most_memory_to_save(limit: u64) -> u64 {
    limit.saturating_mul(PATIENCE.into()).saturating_add(SPARE_MEMORY)
}
