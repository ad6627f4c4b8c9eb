//! How deep and how large a script may grow. Each limit lies well above real use.

use std::thread::{Builder, JoinHandle};

pub const MAX_CALL_DEPTH: usize = 1000;
/// In the parser's levels: a bracket takes about three, and each operator of a chain one.
pub const MAX_EXPRESSION_DEPTH: usize = 1000;
pub const MAX_IMPORT_DEPTH: usize = 32;
/// Of arrays and maps inside each other, when they are shown.
pub const MAX_VALUE_DEPTH: usize = 64;
/// Items of an array, or rows of a table, made by one call.
pub const MAX_ITEMS: usize = 2_000_000;
/// Of a table made from its rows.
pub const MAX_CELLS: usize = 4_000_000;
/// Of a text made by one call.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// Of a name, a formula, an equation, a feed or any other text that a function reads.
pub const MAX_ARGUMENT_BYTES: usize = 100_000;
pub const MAX_SCRIPT_BYTES: u64 = 8 << 20;
/// Rhai's own size limits walk a whole array on every call, so the heap is measured instead.
pub const MAX_MEMORY_BYTES: usize = 512 << 20;

/// The name of the threads that run scripts. Their panics are caught and reported as errors.
pub const SCRIPT_THREAD: &str = "script";
const STACK_BYTES: usize = 128 << 20;
/// The rest is kept for native code.
pub(super) const MAX_STACK_USE: usize = STACK_BYTES / 2;

/// Roughly where the top of the stack is.
#[inline(never)]
pub(super) fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

fn script_thread() -> Builder {
    Builder::new().name(SCRIPT_THREAD.to_owned()).stack_size(STACK_BYTES)
}

/// Starts a thread with the stack that a session needs.
pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> std::io::Result<JoinHandle<T>> {
    script_thread().spawn(work)
}

/// Runs `work` on such a thread and waits. `None` if it could not start, or panicked.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    std::thread::scope(|scope| script_thread().spawn_scoped(scope, work).ok()?.join().ok())
}
