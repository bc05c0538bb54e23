//! What the program asks of the operating system beyond the standard library.

/// Calls `handler` on another thread for each signal that asks the program to end, and tells it
/// whether the signal is Ctrl-C's.
#[cfg(unix)]
pub fn on_signal(mut handler: impl FnMut(bool) + Send + 'static) -> std::io::Result<()> {
    use libc::{SIGHUP, SIGINT, SIGTERM};
    // `nohup` works by starting the program with the hang-up ignored.
    let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    let wanted = [SIGINT, SIGTERM].into_iter().chain(hang_up);
    let mut signals = signal_hook::iterator::Signals::new(wanted)?;
    let listen = move || signals.forever().for_each(|signal| handler(signal == SIGINT));
    std::thread::Builder::new().spawn(listen).map(drop)
}

#[cfg(not(unix))]
pub fn on_signal(mut handler: impl FnMut(bool) + Send + 'static) -> std::io::Result<()> {
    ctrlc::set_handler(move || handler(true)).map_err(std::io::Error::other)
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
