//! The system's allocator, asking for huge pages for large blocks. The large tables are read at
//! random, so with small pages much of their time goes to translating addresses and to page faults.
//! It also ends the program with a message where the system refuses a block.
#![allow(unsafe_code)]

use crate::exit::{Code, code_without_result};
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{Cursor, Write};

/// A block must span a few huge pages to gain from them, and for the last one to waste little.
const LARGE: usize = 4 << 20;

struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        end_for_lack_of(size);
    } else if size >= LARGE {
        // The whole mapping is advised, as a split one could not be grown in place.
        // SAFETY: the call has no precondition.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) }.max(1) as usize;
        let before = block.addr() % page;
        // SAFETY: this advice changes no contents, and a failure is harmless.
        unsafe {
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
        };
    }
    block
}

/// One allocation can pass a limit between two measurements. Nothing here allocates.
#[cold]
fn end_for_lack_of(bytes: usize) -> ! {
    let mut line = Cursor::new([0; 200]);
    let _ = writeln!(
        line,
        "sigcert: stopped by the system's memory limit, such as that of ulimit -v, which refused \
         {bytes} more bytes"
    );
    // SAFETY: the bytes up to the cursor are in the buffer, and the process may end at any time.
    unsafe {
        libc::write(libc::STDERR_FILENO, line.get_ref().as_ptr().cast(), line.position() as usize);
        libc::_exit(code_without_result(Code::Failed) as i32)
    }
}

// SAFETY: every call is passed on to the system's allocator, whose block is returned unchanged.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
