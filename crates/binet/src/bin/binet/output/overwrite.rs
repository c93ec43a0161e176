//! Writing into a file itself. The room for all the new contents is secured before a byte of the old
//! ones changes.

use super::draft::sync;
use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
};

/// Replaces the file's contents with the `length` bytes that `contents` writes.
pub(super) fn overwrite(
    mut file: &File,
    length: u64,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    check_size_limit(length)?;
    let old_length = file.metadata()?.len();
    if let Err(error) = secure_room(file, old_length, length) {
        // This gives back the room that was got.
        return file.set_len(old_length).and(Err(error));
    }
    file.rewind()?;
    let written = contents(&mut file)
        .and_then(|()| file.set_len(length))
        .and_then(|()| sync(file));
    written.map_err(|error| io::Error::other(format!("{error}; the file is incomplete")))
}

/// The length of what `contents` writes.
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

fn secure_room(mut file: &File, old_length: u64, length: u64) -> io::Result<()> {
    // Linux can allocate the room, and fill any holes, without a change that a reader would see.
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

/// `ulimit -f` stops a write even within the room that a file already has.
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
