//! Reads the terminal's events on a thread, which can be made to leave them to another program.

use std::io;
use std::sync::{Arc, Mutex};

use crossterm::event::{self, Event};

#[derive(Default)]
struct Turns {
    /// Held by whoever reads next.
    next: Mutex<()>,
    reading: Mutex<()>,
}

pub struct Keyboard(Arc<Turns>);

impl Keyboard {
    /// `post` gets `None` when there is no more to read.
    pub fn read(post: impl Fn(Option<Event>) + Send + 'static) -> io::Result<Self> {
        let turns = Arc::<Turns>::default();
        let shared = Arc::clone(&turns);
        std::thread::Builder::new().spawn(move || {
            while let Ok(event) = next_event(&shared) {
                event.into_iter().for_each(|event| post(Some(event)));
            }
            post(None);
        })?;
        Ok(Self(turns))
    }

    pub fn paused<T>(&self, work: impl FnOnce() -> T) -> T {
        let _next = self.0.next.lock();
        // A read cannot be cancelled, but it ends at a change of size.
        #[cfg(unix)]
        let _ = signal_hook::low_level::raise(signal_hook::consts::SIGWINCH);
        let _reading = self.0.reading.lock();
        work()
    }
}

fn next_event(turns: &Turns) -> io::Result<Option<Event>> {
    let next = turns.next.lock();
    let _reading = turns.reading.lock();
    drop(next);
    // Without signals, the turn must end by itself.
    if cfg!(not(unix)) && !event::poll(std::time::Duration::from_millis(100))? {
        return Ok(None);
    }
    event::read().map(Some)
}
