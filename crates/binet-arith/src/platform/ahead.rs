//! An iterator whose items are computed by idle threads before the caller asks for them.
//!
//! The caller never waits for a thread to become free, and never runs unrelated work from the
//! thread pool, as it might in rayon's `join`. So the caller may hold any lock, as a caller of
//! `Display` often does.

use alloc::{collections::VecDeque, sync::Arc};
use std::sync::{LazyLock, Mutex};

/// Returns an iterator over the results of `tasks`, in order. Up to `window` tasks at a time are
/// offered to the thread pool. If no thread has started a task when its result is wanted, the
/// caller runs the task itself.
pub(crate) fn results<T, F>(
    window: usize,
    mut tasks: impl Iterator<Item = F>,
) -> impl Iterator<Item = T>
where
    T: Send + 'static,
    F: FnOnce() -> T + Send + 'static,
{
    let mut offered = VecDeque::with_capacity(window);
    core::iter::from_fn(move || {
        for task in tasks.by_ref().take(window - offered.len()) {
            // The task runs on whichever thread asks for its result first: the caller or a thread
            // of the pool. The other thread waits for that result.
            let result = Arc::new(LazyLock::new(|| Mutex::new(Some(task()))));
            let offer = Arc::downgrade(&result);
            rayon_core::spawn(move || {
                if let Some(result) = offer.upgrade() {
                    LazyLock::force(&result);
                }
            });
            offered.push_back(result);
        }
        offered.pop_front()?.lock().ok()?.take()
    })
}
