//! Memory limits on systems other than Linux and Android. The free memory is found on Windows,
//! macOS and FreeBSD, and the `ulimit` limits on FreeBSD only.

use super::space::Space;

/// Returns the bytes of free physical memory, but no more than the page file allows to be
/// committed. Returns `None` if Windows does not report them.
#[cfg(windows)]
pub(super) fn free_memory() -> Option<u64> {
    let status = winsafe::GlobalMemoryStatusEx().ok()?;
    Some(status.ullAvailPhys.min(status.ullAvailPageFile))
}

/// Returns the bytes of memory that are free or hold only caches. If the system does not report
/// those, this returns half of the total memory, or `None` if that is unknown too.
#[cfg(any(target_os = "macos", target_os = "freebsd"))]
pub(super) fn free_memory() -> Option<u64> {
    use sysctl::{Ctl, Sysctl};

    let (total, free): (_, &[_]) = if cfg!(target_os = "macos") {
        let cached = "vm.page_pageable_external_count";
        (
            "hw.memsize",
            &["vm.page_free_count", cached, "vm.page_purgeable_count"],
        )
    } else {
        (
            "hw.physmem",
            &["vm.stats.vm.v_free_count", "vm.stats.vm.v_inactive_count"],
        )
    };
    let number =
        |name: &str| -> Option<u64> { Ctl::new(name).ok()?.value_string().ok()?.parse().ok() };
    let pages: Option<u64> = free.iter().map(|name| number(name)).sum();
    match pages {
        Some(pages) => Some(pages * rustix::param::page_size() as u64),
        None => Some(number(total)? / 2),
    }
}

#[cfg(not(any(windows, target_os = "macos", target_os = "freebsd")))]
pub(super) fn free_memory() -> Option<u64> {
    None
}

#[cfg(target_os = "freebsd")]
pub(super) fn space() -> Space {
    use rustix::process::{Resource, getrlimit};
    let limit = |resource| getrlimit(resource).current.unwrap_or(u64::MAX);
    Space {
        addresses: limit(Resource::As),
        data: limit(Resource::Data),
    }
}

#[cfg(not(target_os = "freebsd"))]
pub(super) fn space() -> Space {
    Space {
        addresses: u64::MAX,
        data: u64::MAX,
    }
}
