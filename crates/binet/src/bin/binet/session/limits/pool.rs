//! Starts the pool of threads that do the arithmetic.

use anyhow::Result;
use rayon::{ThreadBuilder, ThreadPoolBuilder};
use std::{io, sync::mpsc, thread};

pub(super) const THREAD_STACK: usize = 2 << 20;

/// Starts rayon's global thread pool with `wanted` threads, or fewer if the system allows no more,
/// and returns their number. The calling thread is one of them.
pub(super) fn start(wanted: usize) -> Result<usize> {
    // If rayon fails to spawn one thread, its global pool can never be built. So the threads are
    // spawned first, and each waits for rayon to send it a worker to run.
    let spawn = |_| {
        let (sender, receiver) = mpsc::channel();
        let work = move || receiver.recv().map(ThreadBuilder::run);
        let builder = thread::Builder::new().stack_size(THREAD_STACK);
        builder.spawn(work).ok().and(Some(sender))
    };
    let mut waiting: Vec<_> = (1..wanted).map_while(spawn).collect();
    let threads = 1 + waiting.len();
    ThreadPoolBuilder::new()
        .num_threads(threads)
        .use_current_thread()
        .spawn_handler(|worker| {
            let sent = waiting.pop().and_then(|sender| sender.send(worker).ok());
            sent.ok_or_else(|| io::Error::other("a thread has ended early"))
        })
        .build_global()?;
    Ok(threads)
}
