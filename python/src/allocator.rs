//! The system's allocator, but a thread whose block is refused waits for it. Rust would otherwise
//! end the process, and the interpreter with it.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// The address space that is kept for the interpreter, so that it can go on after a refusal.
pub const MARGIN: usize = 4 << 20;
const RETRY_PERIOD: Duration = Duration::from_millis(20);

static WAITING: AtomicU64 = AtomicU64::new(0);

struct Waiting;

#[global_allocator]
static ALLOCATOR: Waiting = Waiting;

/// How many threads wait for a block.
pub fn waiting_threads() -> u64 {
    WAITING.load(Relaxed)
}

/// Address space that nothing else can take while this lives. It is never touched.
pub struct Reserve(*mut u8, Layout);

// SAFETY: any thread may free a block of the system's allocator.
unsafe impl Send for Reserve {}

impl Reserve {
    pub fn take(bytes: usize) -> Option<Self> {
        let layout = Layout::array::<u8>(bytes.max(1)).ok()?;
        // SAFETY: the layout has a size. The compiler must not see that the block is unused.
        let block = std::hint::black_box(unsafe { System.alloc(layout) });
        (!block.is_null()).then(|| Self(block, layout))
    }
}

impl Drop for Reserve {
    fn drop(&mut self) {
        // SAFETY: `take` got the block with this layout.
        unsafe { System.dealloc(self.0, self.1) }
    }
}

#[inline]
fn granted(ask: impl Fn() -> *mut u8) -> *mut u8 {
    let block = ask();
    if block.is_null() { wait_for(ask) } else { block }
}

/// The caller of the work sees this, aborts the work and gives up its own reserve. That lets the
/// work go on to where it finds that it is aborted. Nothing here allocates.
#[cold]
fn wait_for(ask: impl Fn() -> *mut u8) -> *mut u8 {
    // SAFETY: any thread may ask this, with or without the GIL.
    let is_pythons = !unsafe { pyo3::ffi::PyGILState_GetThisThreadState() }.is_null();
    if is_pythons {
        return std::ptr::null_mut();
    }
    WAITING.fetch_add(1, Relaxed);
    loop {
        std::thread::sleep(RETRY_PERIOD);
        if let Some(block) = Reserve::take(MARGIN).map(|_kept| ask()).filter(|it| !it.is_null()) {
            WAITING.fetch_sub(1, Relaxed);
            return block;
        }
    }
}

// SAFETY: every call is passed on to the system's allocator, whose block is returned unchanged. A
// refused `realloc` leaves the old block as it was, so it may be asked again.
unsafe impl GlobalAlloc for Waiting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
