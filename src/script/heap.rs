//! Measures the heap, and ends the program in good order when it runs out.
//!
//! A script is stopped between two operations, at a far lower limit. This is for a single
//! operation that asks for too much, which Rust would answer with an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use cap::Cap;

const MAX_HEAP_BYTES: usize = 2 << 30;
const MESSAGE: &[u8] = b"error: too much memory: one step needs more than the limit of 2 GiB, \
                         or than the system gives\n  hint: work on smaller parts\n";

struct Heap(Cap<System>);

#[global_allocator]
static HEAP: Heap = Heap(Cap::new(System, MAX_HEAP_BYTES));
static BEFORE_EXIT: OnceLock<fn()> = OnceLock::new();

pub(super) fn heap_in_use() -> usize {
    HEAP.0.allocated()
}

/// Gives the terminal back before the message is printed.
pub fn before_memory_exit(restore: fn()) {
    BEFORE_EXIT.get_or_init(|| restore);
}

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit() } else { block }
}

#[cold]
fn exit() -> ! {
    // The restoring may need memory too.
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    if !IS_ENDING.swap(true, Ordering::Relaxed) {
        BEFORE_EXIT.get().inspect(|restore| restore());
    }
    let _ = std::io::stderr().write_all(MESSAGE);
    std::process::exit(1)
}

// SAFETY: each call goes to another allocator unchanged, and so does its result.
#[allow(unsafe_code, reason = "stable Rust has no other hook for a failed allocation")]
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { self.0.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { self.0.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { self.0.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { self.0.dealloc(block, layout) }
    }
}
