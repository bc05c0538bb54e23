//! What Ctrl-C and the termination signals do.

use crate::{progress, system};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// GNU `timeout` signals the program and then its whole group. Signals this close count as one.
const ECHO: Duration = Duration::from_millis(200);
/// What a shell reports for a program that Ctrl-C ended.
const QUIT_CODE: i32 = 130;

/// The first signal sets the flag. Only a later Ctrl-C gives up the result.
pub fn flag(saves: bool) -> Option<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    let shared = Arc::clone(&flag);
    let mut first: Option<Instant> = None;
    let handler = move |is_ctrl_c: bool| match first {
        None => {
            first = Some(Instant::now());
            shared.store(true, Relaxed);
            let aim = if saves { ", to save what can be certified" } else { "" };
            progress::remark(&format!("stopping{aim}; Ctrl-C now quits at once"));
        }
        Some(first) if is_ctrl_c && first.elapsed() > ECHO => {
            progress::note("sigcert: interrupted again; nothing was saved");
            std::process::exit(QUIT_CODE);
        }
        Some(_) => {}
    };
    system::on_signal(handler).ok().map(|()| flag)
}
