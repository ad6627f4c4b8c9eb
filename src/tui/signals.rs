//! What the system tells an interface: signals, and that its terminal has gone.

use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Interrupt,
    /// The process goes on after it was stopped.
    Resume,
    End,
}

#[cfg(unix)]
pub fn forward(post: impl Fn(Signal) + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGCONT, SIGHUP, SIGTERM, SIGQUIT])?;
    let meaning = |signal| match signal {
        SIGINT => Signal::Interrupt,
        SIGCONT => Signal::Resume,
        _ => {
            end_soon();
            Signal::End
        }
    };
    std::thread::Builder::new().spawn(move || signals.forever().map(meaning).for_each(post))?;
    Ok(())
}

/// The interface may be stuck in a write to a terminal that takes no more.
#[cfg(unix)]
fn end_soon() {
    const GRACE: std::time::Duration = std::time::Duration::from_secs(5);
    let _ = std::thread::Builder::new().spawn(|| {
        std::thread::sleep(GRACE);
        std::process::exit(1);
    });
}

#[cfg(not(unix))]
pub fn forward(_post: impl Fn(Signal) + Send + 'static) -> io::Result<()> {
    Ok(())
}

/// SIGHUP may never come, and crossterm spins for good on a terminal that has gone.
#[cfg(unix)]
pub fn on_hang_up(tell: impl FnOnce() + Send + 'static) -> io::Result<()> {
    use std::io::IsTerminal;
    let (mut poll, mut events) = (mio::Poll::new()?, mio::Events::with_capacity(1));
    poll.registry().register(
        &mut mio::unix::SourceFd(&0),
        mio::Token(0),
        mio::Interest::READABLE,
    )?;
    std::thread::Builder::new().spawn(move || {
        while io::stdout().is_terminal() && !events.iter().any(|event| event.is_read_closed()) {
            let _ = poll.poll(&mut events, None);
        }
        tell();
    })?;
    Ok(())
}

#[cfg(not(unix))]
pub fn on_hang_up(_tell: impl FnOnce() + Send + 'static) -> io::Result<()> {
    Ok(())
}
