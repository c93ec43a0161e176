//! Results that idle threads make ahead of their use.
//!
//! Unlike rayon's `join`, the caller neither waits for a free thread nor takes on the pool's other
//! work. So it may hold any lock, as the caller of `Display` often does.

use alloc::{collections::VecDeque, sync::Arc};
use std::sync::{LazyLock, Mutex};

/// The results of the tasks, in order. Up to `window` of them are offered to the pool at a time.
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
            // Whichever thread asks for a result first makes it, and the other waits for that.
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
