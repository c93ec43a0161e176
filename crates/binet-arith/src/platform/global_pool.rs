//! Decides whether rayon's global thread pool is safe to use. rayon panics if the pool's threads
//! cannot start, and hangs if they no longer exist, as after a `fork`.

use std::sync::{Condvar, Mutex, OnceLock};
use std::{error::Error, fs, io::ErrorKind, panic, thread, time::Duration};

/// Returns the number of threads in rayon's global pool, or 1 if that pool must not be used. The
/// first call starts the pool.
pub(super) fn count() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    if has_forked_since_first_call() {
        return 1;
    }
    *COUNT.get_or_init(|| start().unwrap_or(1))
}

/// Starts rayon's global pool if necessary, and returns its number of threads. Returns `None` if
/// the pool is unusable.
fn start() -> Option<usize> {
    if cfg!(target_family = "wasm") {
        match thread::Builder::new().spawn(|| ()) {
            // On a target with no threads at all, rayon has a fallback of its own. A failed
            // `build_global` would take that fallback from the rest of the program.
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                return Some(rayon_core::current_num_threads());
            }
            // The target has threads, but its host provides none.
            Err(_) => return None,
            Ok(_) => {}
        }
    }
    match rayon_core::ThreadPoolBuilder::new().build_global() {
        Ok(()) => Some(rayon_core::current_num_threads()),
        // An error with a source is an I/O error: the threads could not be started.
        Err(error) if error.source().is_some() => None,
        // The program has already set the pool up. That may have failed, or have happened before a
        // fork, so check that the pool's threads exist.
        Err(_) => {
            let alive = threads_alive().unwrap_or(usize::MAX);
            let count = (alive > 1).then(|| panic::catch_unwind(rayon_core::current_num_threads));
            let count = count?.ok().filter(|&count| count < alive)?;
            // In a child of `fork`, the threads that are alive need not be the pool's.
            (is_child_of_fork() != Some(true) || runs_a_task()).then_some(count)
        }
    }
}

/// Returns whether the first call of this function was made in another process, of which this
/// process is a fork. A forked process does not inherit the threads of rayon's pool.
#[cfg(unix)]
fn has_forked_since_first_call() -> bool {
    use core::sync::atomic::{AtomicU32, Ordering::SeqCst};
    static FIRST: AtomicU32 = AtomicU32::new(0);
    let process = std::process::id();
    (FIRST.compare_exchange(0, process, SeqCst, SeqCst)).is_err_and(|first| first != process)
}

#[cfg(not(unix))]
fn has_forked_since_first_call() -> bool {
    false
}

/// Returns the number of threads in the whole process, or `None` if that cannot be read, as on
/// every system but Linux.
fn threads_alive() -> Option<usize> {
    let tasks = cfg!(target_os = "linux").then(|| fs::read_dir("/proc/self/task"));
    Some(tasks?.ok()?.count())
}

/// Returns whether this process was made by `fork` and has not called `exec` since. Returns `None`
/// if that cannot be read, as on every system but Linux.
fn is_child_of_fork() -> Option<bool> {
    const PF_FORKNOEXEC: u32 = 0x40;
    let stat = cfg!(target_os = "linux").then(|| fs::read("/proc/self/stat"));
    let stat = stat?.ok()?;
    // The kernel's flags are the seventh field after the program's name, which is in brackets and
    // may hold any bytes.
    let fields = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
    let flags: u32 = fields.split_ascii_whitespace().nth(6)?.parse().ok()?;
    Some(flags & PF_FORKNOEXEC != 0)
}

/// Gives rayon's global pool a trivial task, and returns whether the pool runs it within a
/// second. A pool that has lost its threads never does.
fn runs_a_task() -> bool {
    static HAS_RUN: Mutex<bool> = Mutex::new(false);
    static CHANGED: Condvar = Condvar::new();
    let task = || {
        _ = HAS_RUN.lock().map(|mut has_run| *has_run = true);
        CHANGED.notify_one();
    };
    // A new thread submits the task, because that takes locks which a lost thread may still hold.
    let submitter = thread::Builder::new().spawn(move || rayon_core::spawn(task));
    let (Ok(_), Ok(has_run)) = (submitter, HAS_RUN.lock()) else {
        return false;
    };
    let waited = CHANGED.wait_timeout_while(has_run, Duration::from_secs(1), |run| !*run);
    waited.is_ok_and(|(has_run, _)| *has_run)
}
