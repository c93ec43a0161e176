//! Decides how many threads and how much memory the command may use.
//!
//! [`Machine::measure`] asks the operating system what is available. [`Machine::start`] combines
//! that with `--threads` and `--max-memory`, starts the thread pool, and returns the [`Limits`].

#[cfg(any(target_os = "linux", target_os = "android"))]
mod cgroup;
#[cfg(not(any(target_os = "linux", target_os = "android")))]
mod elsewhere;
#[cfg(any(target_os = "linux", target_os = "android"))]
mod linux;
mod pool;
mod space;

use anyhow::Result;
#[cfg(not(any(target_os = "linux", target_os = "android")))]
use elsewhere as system;
#[cfg(any(target_os = "linux", target_os = "android"))]
use linux as system;
use space::{Space, saturate};
use std::{num::NonZero, thread};

/// The most threads that are started for each core, whatever `--threads` asks for. More would only
/// slow the work.
const THREADS_PER_CORE: usize = 4;

/// The bytes allowed for the program's code, its stack and its output buffer.
const PROGRAM_MEMORY: u128 = 8 << 20;

/// The most bytes that the allocator is assumed to keep for reuse, for each thread: glibc keeps
/// freed blocks of up to this size in each thread's arena. In measurements, this added up to 50% to
/// the memory of a small job, and little to a large one.
const RETAINED: u128 = 32 << 20;

/// If a computation's numbers take at most this many bytes, the program's own overhead is not
/// counted against the memory limit. The program is already in memory, so refusing such a small job
/// would save nothing.
const NEGLIGIBLE_MEMORY: u128 = 256 << 10;

/// The cores, memory and address space that the operating system makes available to this process.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Machine {
    cores: usize,
    /// The bytes of memory that are free, within the limits of any Linux cgroups of the process, or
    /// `None` if that is unknown.
    memory: Option<u64>,
    space: Space,
}

/// The number of threads and the amount of memory that the command may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limits {
    pub(crate) threads: usize,
    /// The most bytes of memory that the whole process may use.
    pub(crate) memory: u64,
}

impl Machine {
    pub(crate) fn measure() -> Self {
        let mut space = system::space();
        space.addresses = space.addresses.min(isize::MAX as u64);
        Self {
            cores: thread::available_parallelism().map_or(1, NonZero::get),
            memory: system::free_memory(),
            space,
        }
    }

    /// Reserves address space for one thread outside the thread pool, such as the one that draws
    /// the progress bar. Returns `false`, and reserves nothing, if `ulimit` leaves too little.
    pub(crate) fn reserve_thread(&mut self) -> bool {
        let affordable = self.space.threads() > 0;
        self.space = self.space.without_threads(affordable.into());
        affordable
    }

    /// Starts the thread pool, and returns the limits for the command. `threads` and `max_memory`
    /// (in bytes) are the values of `--threads` and `--max-memory`, or `None` for an option that
    /// was not given.
    pub(crate) fn start(self, threads: Option<u64>, max_memory: Option<u128>) -> Result<Limits> {
        let threads = pool::start(self.threads(threads))?;
        let memory = self.memory(threads, max_memory);
        Ok(Limits { threads, memory })
    }

    fn threads(self, asked: Option<u64>) -> usize {
        (asked.map_or(self.cores, saturate))
            .min(self.cores * THREADS_PER_CORE)
            .min(self.space.threads().saturating_add(1))
    }

    /// Returns the process's memory limit in bytes. It is `asked`, the value of `--max-memory`, if
    /// that is given, and otherwise the free memory. `asked` may exceed the free memory, since the
    /// user may know of more, such as swap. But the result never exceeds what `ulimit` leaves once
    /// `threads` threads are running.
    fn memory(self, threads: usize, asked: Option<u128>) -> u64 {
        let Space { addresses, data } = self.space.without_threads(threads - 1);
        let asked = asked.map(|bytes| bytes.try_into().unwrap_or(u64::MAX));
        (asked.or(self.memory).unwrap_or(u64::MAX)).min(addresses.min(data))
    }
}

impl Limits {
    /// Returns the bytes that the whole process needs when a computation's data takes `numbers`
    /// bytes. It adds the program itself and the allocator's overhead, unless `numbers` is
    /// negligible.
    pub(crate) fn with_overhead(self, numbers: u128) -> u128 {
        if numbers <= NEGLIGIBLE_MEMORY {
            return numbers;
        }
        let retained = (numbers / 2).min(RETAINED * (self.threads as u128 + 2));
        numbers.saturating_add(PROGRAM_MEMORY + retained + numbers / 64)
    }

    /// Returns the most bytes that the inputs and a computation may take together. That is the
    /// process's memory limit, less the overhead of the program and the allocator. This is the
    /// inverse of [`with_overhead`](Self::with_overhead).
    pub(crate) fn for_numbers(self) -> u64 {
        let fits = |numbers: u64| self.with_overhead(numbers.into()) <= self.memory.into();
        let with_bit = |most: u64, bit: u32| most | u64::from(fits(most | 1 << bit)) << bit;
        (0..u64::BITS).rev().fold(0, with_bit)
    }
}

#[cfg(test)]
mod tests {
    use super::{space::THREAD, *};

    const GB: u64 = 1_000_000_000;
    const SERVER: Machine = Machine {
        cores: 64,
        memory: Some(GB),
        space: Space {
            addresses: u64::MAX,
            data: u64::MAX,
        },
    };

    #[test]
    fn threads_follow_the_cores() {
        let threads = |asked| Machine { cores: 2, ..SERVER }.threads(asked);
        assert_eq!(
            [None, Some(1), Some(3), Some(u64::MAX)].map(threads),
            [2, 1, 3, 8]
        );
    }

    #[test]
    fn the_option_replaces_the_free_memory() {
        let memory = |asked: Option<u64>| SERVER.memory(1, asked.map(u128::from));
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
    fn threads_and_numbers_share_the_space() {
        let within = |addresses, data| {
            let machine = Machine {
                space: Space { addresses, data },
                ..SERVER
            };
            let threads = machine.threads(None);
            (threads, machine.memory(threads, Some(u128::MAX)))
        };
        assert_eq!(within(GB, u64::MAX), (4, GB - 3 * THREAD.addresses));
        assert_eq!(within(u64::MAX, GB), (64, GB - 63 * THREAD.data));
        assert_eq!([within(0, GB), within(GB, 0)], [(1, 0); 2]);
    }

    #[cfg(any(target_os = "linux", target_os = "macos", windows))]
    #[test]
    fn the_system_tells_its_free_memory() {
        let free = Machine::measure().memory.unwrap();
        assert!((1 << 20..1 << 50).contains(&free), "{free}");
    }
}
