//! What Linux tells in /proc.

use super::{Space, cgroup};
use rustix::process::{Resource, getrlimit};
use std::{fs, path::Path};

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

/// Empty if the file is not there. The names in it may be in any encoding.
pub(super) fn read(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

/// The number after this key, in lines of keys and numbers.
pub(super) fn field(table: &str, key: &str) -> Option<u64> {
    table.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == key).then(|| words.next()?.parse().ok())?
    })
}
