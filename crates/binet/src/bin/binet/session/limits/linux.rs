//! Finds the free memory and the `ulimit` limits on Linux and Android, with the help of `/proc`.

use super::cgroup::{self, field, read};
use super::space::Space;
use rustix::process::{Resource, getrlimit};
use std::path::Path;

/// Returns the bytes of memory that are available, within the limits of the process's cgroups, or
/// `None` if that is unknown.
pub(super) fn free_memory() -> Option<u64> {
    let available = field(&read("/proc/meminfo"), "MemAvailable:").map(|kib| kib << 10);
    let room = cgroup::room(Path::new("/proc/self"));
    available.into_iter().chain(room).min()
}

/// Returns how many more bytes the process may map under `ulimit -v`, which counts all mappings,
/// and under `ulimit -d`, which counts the private, writable ones. Each figure is `u64::MAX` if its
/// limit is not set.
pub(super) fn space() -> Space {
    let left = |resource, usage| {
        let Some(limit) = getrlimit(resource).current else {
            return u64::MAX;
        };
        limit.saturating_sub(field(&read("/proc/self/status"), usage).unwrap_or(0) << 10)
    };
    Space {
        addresses: left(Resource::As, "VmSize:"),
        data: left(Resource::Data, "VmData:"),
    }
}
