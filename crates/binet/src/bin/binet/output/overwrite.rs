//! Overwrites a file in place, for when it cannot be replaced by renaming a temporary file. The
//! disk space for all the new contents is reserved before any byte of the old contents changes.

use super::temporary_file::sync;
use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
};

/// Replaces the contents of `file` with the `length` bytes that `contents` writes. If the disk
/// space cannot be reserved, this fails and leaves the old contents as they were.
pub(super) fn overwrite(
    mut file: &File,
    length: u64,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    check_size_limit(length)?;
    let old = file.metadata()?;
    if let Err(error) = reserve_space(file, old.len(), length) {
        // Restoring the old length frees any space that was reserved. Only the file's owner may
        // restore its time.
        file.set_len(old.len())?;
        let _ = old.modified().and_then(|time| file.set_modified(time));
        return Err(error);
    }
    file.rewind()?;
    let written = contents(&mut file)
        .and_then(|()| file.set_len(length))
        .and_then(|()| sync(file));
    written.map_err(|error| io::Error::other(format!("{error}; the file is incomplete")))
}

/// Returns the number of bytes that `contents` writes, by calling it with a writer that only counts
/// them.
pub(super) fn length_of(
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<u64> {
    struct Counter(u64);

    impl Write for Counter {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 += bytes.len() as u64;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut counter = Counter(0);
    contents(&mut counter).map(|()| counter.0)
}

/// Reserves disk space for `length` bytes in `file`, without changing the `old_length` bytes that
/// it has now.
fn reserve_space(mut file: &File, old_length: u64, length: u64) -> io::Result<()> {
    // Linux can allocate the space, also for holes in a sparse file, with no change that a reader
    // would see. Where that is not supported, the file is padded with newlines.
    #[cfg(target_os = "linux")]
    {
        use rustix::{fs::FallocateFlags, io::Errno};
        match rustix::fs::fallocate(file, FallocateFlags::KEEP_SIZE, 0, length.max(1)) {
            Err(Errno::OPNOTSUPP | Errno::NOSYS) => {}
            allocated => return Ok(allocated?),
        }
    }
    file.seek(SeekFrom::End(0))?;
    io::copy(
        &mut io::repeat(b'\n').take(length.saturating_sub(old_length)),
        &mut file,
    )?;
    sync(file)
}

/// Fails if `length` bytes exceed the limit on a file's size, `ulimit -f`. Reserving disk space
/// does not always reveal that limit, because it stops a write even within the space that a file
/// already has.
fn check_size_limit(length: u64) -> io::Result<()> {
    #[cfg(unix)]
    let limit = rustix::process::getrlimit(rustix::process::Resource::Fsize).current;
    #[cfg(not(unix))]
    let limit = None;
    match limit {
        Some(limit) if length > limit => Err(io::ErrorKind::FileTooLarge.into()),
        _ => Ok(()),
    }
}
