//! How many threads and how much memory a job may have.

use crate::size::Size;
use std::{num::NonZero, thread};
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

pub(crate) const THREAD_STACK: usize = 2 << 20;

/// The address space that a further thread takes: its stack, and an arena of glibc's allocator.
const THREAD_ADDRESS_SPACE: u64 = THREAD_STACK as u64 + (64 << 20);

/// Threads may take one part in this many of the address space.
const THREADS_SHARE: u64 = 4;

/// More threads than this many a core only slow the work.
const THREADS_PER_CORE: usize = 4;

/// The program's code and stack, and the output buffer.
const PROGRAM_MEMORY: u128 = 8 << 20;

/// glibc keeps freed blocks of up to this size for reuse, in each thread's arena. Measured, that
/// adds up to a half to a small job and little to a large one.
const RETAINED: u128 = 32 << 20;

/// Numbers this small are not refused for the sake of a program that is already in memory.
const NEGLIGIBLE_MEMORY: u128 = 256 << 10;

/// What the system leaves to this process. `None` is no known limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Machine {
    cores: usize,
    /// Free memory, within the cgroup.
    memory: Option<u64>,
    /// What `ulimit -v` and `ulimit -d` leave. Pages count here even if they are never touched.
    address_space: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limits {
    pub(crate) threads: usize,
    /// For the whole process.
    pub(crate) memory: u64,
}

impl Machine {
    pub(crate) fn measure() -> Self {
        let (memory, mapped) = free_and_mapped_memory().unwrap_or_default();
        Self {
            cores: thread::available_parallelism().map_or(1, NonZero::get),
            memory,
            address_space: address_space_limit().map(|limit| limit.saturating_sub(mapped)),
        }
    }

    /// Sets address space aside for a thread that does no arithmetic, if there is enough.
    pub(crate) fn spare_a_thread(&mut self) -> bool {
        match &mut self.address_space {
            Some(space) if *space / THREADS_SHARE < THREAD_ADDRESS_SPACE => return false,
            Some(space) => *space -= THREAD_ADDRESS_SPACE,
            None => {}
        }
        true
    }

    /// The limits when the user asks for these. A user may know of more memory than is free now,
    /// swap for instance, but cannot have more address space.
    pub(crate) fn limits(self, threads: Option<u64>, max_memory: Option<Size>) -> Limits {
        let wanted = threads
            .map_or(self.cores, saturate)
            .min(self.cores * THREADS_PER_CORE);
        let address_space = self
            .address_space
            .unwrap_or(u64::MAX)
            .min(isize::MAX as u64);
        let affordable = 1 + saturate(address_space / THREADS_SHARE / THREAD_ADDRESS_SPACE);
        let threads = wanted.min(affordable);
        let address_space = address_space - (threads as u64 - 1) * THREAD_ADDRESS_SPACE;

        let asked = max_memory.map(|bytes| bytes.0.try_into().unwrap_or(u64::MAX));
        let memory = asked.or(self.memory).unwrap_or(u64::MAX).min(address_space);
        Limits { threads, memory }
    }
}

fn free_and_mapped_memory() -> Option<(Option<u64>, u64)> {
    let mut system = System::new().ok()?;
    system.refresh_memory();
    let pid = sysinfo::get_current_pid().ok()?;
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, wanted);
    let process = system.process(pid);
    // A cgroup's own figure for free memory leaves out the file cache, which would yield.
    let cgroup = process.and_then(|process| process.cgroup_limits());
    let cgroup = cgroup.map(|cgroup| cgroup.total_memory.saturating_sub(cgroup.rss));
    let free = Some(system.available_memory()).filter(|&free| free > 0);
    let mapped = process.map_or(0, |process| process.virtual_memory());
    Some((free.into_iter().chain(cgroup).min(), mapped))
}

impl Limits {
    /// The memory that the process needs for numbers of this size.
    pub(crate) fn with_overhead(self, numbers: u128) -> u128 {
        if numbers <= NEGLIGIBLE_MEMORY {
            return numbers;
        }
        let retained = (numbers / 2).min(RETAINED * (self.threads as u128 + 2));
        numbers.saturating_add(PROGRAM_MEMORY + retained + numbers / 64)
    }

    /// The most that the numbers may take.
    pub(crate) fn for_numbers(self) -> u64 {
        let fits = |numbers: u64| self.with_overhead(numbers.into()) <= self.memory.into();
        let bits = (0..u64::BITS).rev().map(|bit| 1 << bit);
        bits.fold(
            0,
            |most, bit| if fits(most | bit) { most | bit } else { most },
        )
    }
}

fn saturate(count: u64) -> usize {
    count.try_into().unwrap_or(usize::MAX)
}

#[cfg(any(target_os = "linux", target_os = "freebsd"))]
fn address_space_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data]
        .into_iter()
        .filter_map(|limit| getrlimit(limit).current)
        .min()
}

#[cfg(not(any(target_os = "linux", target_os = "freebsd")))]
fn address_space_limit() -> Option<u64> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    const GB: u64 = 1_000_000_000;
    const SERVER: Machine = Machine {
        cores: 64,
        memory: Some(GB),
        address_space: None,
    };

    #[test]
    fn threads_follow_the_cores() {
        let threads = |asked| Machine { cores: 2, ..SERVER }.limits(asked, None).threads;
        assert_eq!(
            [None, Some(1), Some(3), Some(u64::MAX)].map(threads),
            [2, 1, 3, 8]
        );
    }

    #[test]
    fn the_option_replaces_the_free_memory() {
        let memory = |asked: Option<u64>| {
            SERVER
                .limits(Some(1), asked.map(|bytes| Size(bytes.into())))
                .memory
        };
        assert_eq!(
            [None, Some(1000), Some(2 * GB)].map(memory),
            [GB, 1000, 2 * GB]
        );
    }

    #[test]
    fn the_memory_that_a_refusal_names_is_just_enough() {
        let limits = |memory| Limits { threads: 2, memory };
        for numbers in (0..60).flat_map(|bit| [1 << bit, (3 << bit) - 1]) {
            let memory = limits(0)
                .with_overhead(u128::from(numbers))
                .try_into()
                .unwrap();
            assert_eq!(limits(memory).for_numbers(), numbers);
        }
        assert!(limits(6 * GB).for_numbers() > GB / 10 * 57);
    }

    #[test]
    fn threads_and_numbers_share_the_address_space() {
        let capped = Machine {
            address_space: Some(GB),
            ..SERVER
        };
        let Limits { threads, memory } = capped.limits(None, Some(Size(u128::MAX)));
        assert_eq!(threads, 4);
        assert_eq!(memory, GB - 3 * THREAD_ADDRESS_SPACE);
        let exhausted = Machine {
            address_space: Some(0),
            ..SERVER
        };
        assert_eq!(
            exhausted.limits(None, None),
            Limits {
                threads: 1,
                memory: 0
            }
        );
    }
}
