//! The command's global allocator. Where Rust would abort because an allocation has failed, it
//! removes the unfinished files, prints one line, and exits with the status for an error.
//!
//! It cannot tell an allocation that may fail, such as the trial in `Job::check_memory`, from any
//! other. So those end the command too, and the line gives their size.
//!
//! A thread whose allocation has failed takes the lock of standard error, and never releases it.
//! So only one thread reports, and the progress bar is not drawn again. The lock is reentrant, so
//! the thread may hold it already.
#![allow(unsafe_code)]

use crate::session::{ERROR_STATUS, say};
use binet::ByteCount;
use std::{
    alloc::{GlobalAlloc, Layout, System},
    fs,
    io::{self, StderrLock},
    path::{Path, PathBuf},
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    thread,
};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// The paths of the files that are removed if an allocation fails. Nothing is allocated while this
/// mutex is locked, so a thread whose allocation has failed never holds it.
static PROVISIONAL: Mutex<Vec<Arc<native::Path>>> = Mutex::new(Vec::new());

/// Whether the output file is being overwritten by code that allocates; see [`while_overwriting`].
static IS_OVERWRITING: AtomicBool = AtomicBool::new(false);

/// The system's allocator, except that it ends the process instead of returning a null pointer.
struct Allocator;

// SAFETY: each method returns what the same method of `System` returns, or ends the process
// without unwinding.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller guarantees what `System` requires of `layout`.
        or_exit(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller guarantees what `System` requires of `layout`.
        or_exit(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: `block` came from `System`, and the caller guarantees `layout` and `size`.
        or_exit(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `block` came from `System`, and the caller guarantees that it has this `layout`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Returns `block`, the system's answer to a request for `size` bytes, or ends the process if it is
/// null.
#[inline]
fn or_exit(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exit_for_lack_of(size);
    }
    block
}

/// Removes the [`Provisional`] files, reports that `size` bytes could not be allocated, and ends
/// the process. Nothing that this function calls may allocate.
#[cold]
fn exit_for_lack_of(size: usize) -> ! {
    let _others_wait = delay_other_threads();
    provisional().iter().for_each(|path| native::remove(path));
    let damage = match IS_OVERWRITING.load(SeqCst) {
        true => ", and the output file may be incomplete",
        false => "",
    };
    say(format_args!(
        "out of memory: the system refused a further {}{damage}; \
         ask for a smaller computation, or provide more memory",
        ByteCount(size as u128)
    ));
    // Unlike `process::exit`, this runs no destructors of thread-local values, which may allocate.
    signal_hook::low_level::exit(ERROR_STATUS.into())
}

/// Does early what allocates on its first use, where a later failure could not be reported. Call
/// this when the program starts.
pub(crate) fn prepare() {
    // The report needs these locks, and on some systems the first use of a lock allocates.
    drop((delay_other_threads(), provisional()));
    // The standard library allocates a thread's handle without the global allocator.
    drop(thread::current());
}

/// Returns a guard that stops a failed allocation on any other thread from ending the process,
/// until the guard is dropped. Its holder must not wait for another thread or start a progress bar.
pub(crate) fn delay_other_threads() -> StderrLock<'static> {
    io::stderr().lock()
}

/// Runs `work`, which overwrites the output file and may allocate. If an allocation fails
/// meanwhile, its message says that the file may be incomplete.
pub(crate) fn while_overwriting<T>(work: impl FnOnce() -> T) -> T {
    IS_OVERWRITING.store(true, SeqCst);
    let outcome = work();
    IS_OVERWRITING.store(false, SeqCst);
    outcome
}

fn provisional() -> MutexGuard<'static, Vec<Arc<native::Path>>> {
    PROVISIONAL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The path of a new file, which is removed when this value is dropped or an allocation fails,
/// unless [`keep`](Self::keep) has been called.
pub(crate) struct Provisional {
    path: PathBuf,
    /// The copy of `path` that is listed for removal if an allocation fails, or `None` once the
    /// file is to be kept.
    listed: Option<Arc<native::Path>>,
}

impl Provisional {
    /// Calls `create`, which makes a new file at `path`, and returns its result with the value that
    /// will remove the file. `create` must not allocate once the file exists.
    pub(crate) fn create<T>(
        path: &Path,
        create: impl FnOnce(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        let _others_wait = delay_other_threads();
        let (path, listed) = (path.to_owned(), Arc::new(native::path(path)?));
        let count = provisional().len();
        let mut list = Vec::with_capacity(count + 1);
        let created = create(&path)?;
        list.append(&mut provisional());
        list.push(Arc::clone(&listed));
        *provisional() = list;
        let listed = Some(listed);
        Ok((created, Self { path, listed }))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Stops the file from being removed, on a drop or on a failed allocation.
    pub(crate) fn keep(&mut self) {
        if let Some(listed) = self.listed.take() {
            let _others_wait = delay_other_threads();
            provisional().retain(|other| !Arc::ptr_eq(other, &listed));
        }
    }
}

impl Drop for Provisional {
    fn drop(&mut self) {
        if self.listed.is_some() {
            let _ = fs::remove_file(&self.path);
            self.keep();
        }
    }
}

/// Removes a file without allocating. `fs::remove_file` may allocate to convert the path, so here
/// the path is converted beforehand.
#[cfg(unix)]
mod native {
    use std::{io, os::unix::ffi::OsStrExt};

    pub(super) type Path = std::ffi::CString;

    pub(super) fn path(path: &std::path::Path) -> io::Result<Path> {
        Ok(Path::new(path.as_os_str().as_bytes())?)
    }

    pub(super) fn remove(path: &Path) {
        let _ = rustix::fs::unlink(path.as_c_str());
    }
}

/// Removes a file without allocating. `fs::remove_file` allocates to convert the path, so here the
/// path is converted beforehand.
#[cfg(windows)]
mod native {
    use std::{io, os::windows::ffi::OsStrExt};

    /// A path in UTF-16 that ends in a zero.
    pub(super) struct Path(Vec<u16>);

    pub(super) fn path(path: &std::path::Path) -> io::Result<Path> {
        Ok(Path(path.as_os_str().encode_wide().chain([0]).collect()))
    }

    pub(super) fn remove(path: &Path) {
        #[link(name = "kernel32")]
        unsafe extern "system" {
            fn DeleteFileW(path: *const u16) -> i32;
        }
        // SAFETY: the text ends in a zero, and outlives the call.
        unsafe { DeleteFileW(path.0.as_ptr()) };
    }
}
