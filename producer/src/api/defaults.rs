//! What the command line and Python do where the user has not said.

/// A run that may never end must not take the machine with it.
pub const DEFAULT_MEMORY_LIMIT: u64 = 4 << 30;
/// More are refused as a slip.
pub const MOST_THREADS: u16 = 1024;
/// Stacks, arenas and the spare room of lists take about as much address space as is resident.
const ADDRESS_SPACE_PER_BYTE: u64 = 2;

/// A run with a bound ends by itself, and has none. That of `confirm` does not count as one, since
/// the search may go beyond it.
pub fn default_memory_limit(has_bound: bool) -> Option<u64> {
    let room = address_space().map_or(u64::MAX, |space| space / ADDRESS_SPACE_PER_BYTE);
    (!has_bound).then_some(room.min(DEFAULT_MEMORY_LIMIT))
}

/// The bytes that `ulimit -v` allows, where it is set and enforced.
pub fn address_space() -> Option<u64> {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(target_os = "linux"))]
    None
}
