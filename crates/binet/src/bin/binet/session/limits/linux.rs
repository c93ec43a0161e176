//! What Linux tells in /proc.

use super::cgroup::{self, field, read};
use super::space::Space;
use rustix::process::{Resource, getrlimit};
use std::path::Path;

pub(super) fn free_memory() -> Option<u64> {
    let available = field(&read("/proc/meminfo"), "MemAvailable:").map(|kib| kib << 10);
    let room = cgroup::room(Path::new("/proc/self"));
    available.into_iter().chain(room).min()
}

/// `ulimit -v` is held against all mappings, and `ulimit -d` against the private, writable ones.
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
