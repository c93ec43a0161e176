//! Writes a result to a regular file, the *target*, in the safest of these ways that works:
//!
//! 1. The result is written to a temporary file in the target's folder. That file is given the
//!    target's owner and permissions, and is renamed over the target.
//! 2. The complete result is written into the target itself, once the disk space for it is
//!    reserved.
//! 3. The result is left in a temporary file, in the target's folder or in the system's temporary
//!    folder, and the error message gives its path.

use super::{
    access,
    interrupt::Interrupt,
    overwrite::{length_of, overwrite},
    temporary_file::{Readers, TemporaryFile, sync, try_name},
};
use binet::ByteCount;
use std::{
    env,
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{self, Path, PathBuf},
};

/// A regular file that will receive the command's result. Its old contents stay until the result is
/// complete.
pub(super) struct Replacement {
    target: PathBuf,
    interrupt: Interrupt,
    /// Whether a temporary file can be created in the same folder as the output file, according to
    /// a trial before the computation.
    can_create_temporary: bool,
}

impl Replacement {
    /// Checks that the file `target` can be written or created, without changing it, and installs
    /// the signal handlers that protect the later write.
    pub(super) fn prepare(target: PathBuf) -> io::Result<Self> {
        let typed = target.to_string_lossy();
        if matches!(
            typed.rsplit(path::is_separator).next(),
            Some("" | "." | "..")
        ) {
            return Err(io::Error::other("the path does not end in a file name"));
        }
        // Renaming over the file would ignore its write protection, so test that by opening it.
        let exists = match File::options().write(true).open(&target) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            opened => opened.is_ok(),
        };
        let interrupt = Interrupt::install()?;
        let directory = directory_of(&target);
        let trial = interrupt.deferred(|| {
            TemporaryFile::create(directory, Readers::Owner)?;
            match target.file_name() {
                Some(name) if !exists => try_name(directory, name),
                _ => Ok(()),
            }
        });
        match trial {
            Err(error) if !exists => Err(error),
            _ => Ok(Self {
                target,
                interrupt,
                can_create_temporary: trial.is_ok(),
            }),
        }
    }

    /// Fails if the disk is known to have no room for a result of `needed` bytes.
    pub(super) fn check_room(&self, needed: u64) -> io::Result<()> {
        let for_a_temporary =
            free_space(directory_of(&self.target)).filter(|_| self.can_create_temporary);
        // A file that is itself a mount point may be on a different disk from its folder.
        let old = self.target.metadata().map_or(0, |old| old.len());
        let in_the_file = free_space(&self.target).map(|free| free.saturating_add(old));
        match for_a_temporary.into_iter().chain(in_the_file).min() {
            Some(free) if free < needed => Err(io::Error::other(format!(
                "the result needs {}, but the disk has only {} free; \
                 free some space, or write to another disk",
                ByteCount(needed.into()),
                ByteCount(free.into())
            ))),
            _ => Ok(()),
        }
    }

    /// Replaces the output file with the bytes that `contents` writes. `contents` may be called
    /// more than once, to measure the result or to save it elsewhere after a failure, so it must
    /// write the same bytes each time.
    pub(super) fn write(
        &self,
        contents: impl Fn(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.interrupt.deferred(|| {
            let written = match self.create_temporary() {
                Ok(temporary) => match self.fill(temporary, &contents) {
                    Ok(temporary) => return self.deliver(temporary),
                    Err(error) => Err(error),
                },
                // There is no temporary file, so overwrite the target. The dry run that measures
                // the length also lets `--verify` fail before the target is changed.
                Err(_) => {
                    length_of(&contents).and_then(|length| self.write_in_place(length, &contents))
                }
            };
            written.map_err(|error| with_saved_path(error, self.save_in_temp_dir(&contents)))
        })
    }

    /// Replaces the output file with the bytes that `contents` writes, calling `contents` only
    /// once. This suits a result that is computed while it is written. The bytes go to a temporary
    /// file, and the output file is not changed until they are complete.
    pub(super) fn stream<E: From<io::Error>>(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), E> {
        self.interrupt.deferred(|| {
            let temporary =
                (self.create_temporary()).or_else(|error| create_in_temp_dir().or(Err(error)))?;
            Ok(self.deliver(self.fill(temporary, contents)?)?)
        })
    }

    /// Creates a temporary file in the same folder as the output file that it will replace. If the
    /// output file exists, only the owner can read the temporary file, until the output file's
    /// permissions are copied to it.
    fn create_temporary(&self) -> io::Result<TemporaryFile> {
        let readers = match self.target.exists() {
            true => Readers::Owner,
            false => Readers::Usual,
        };
        TemporaryFile::create(directory_of(&self.target), readers)
    }

    /// Lets `contents` write to the file `temporary`, syncs that file to the disk, and returns it.
    /// Fails if a signal such as Ctrl-C arrives meanwhile.
    fn fill<E: From<io::Error>>(
        &self,
        mut temporary: TemporaryFile,
        contents: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<TemporaryFile, E> {
        contents(&mut self.interrupt.interruptible(&mut temporary))?;
        sync(&temporary.file)?;
        self.interrupt.check()?;
        Ok(temporary)
    }

    /// Moves the complete result from the file `temporary` to the output file, by renaming or else
    /// by copying. If both fail, the result is kept in a temporary file if possible, and the error
    /// gives its path.
    fn deliver(&self, mut temporary: TemporaryFile) -> io::Result<()> {
        let delivered = match self.rename(&mut temporary) {
            Ok(()) => return self.sync_name(&temporary.file),
            Err(_) => {
                // Give the temporary file a name, so that the result survives a crash during the
                // copy.
                let _ = temporary.name();
                (temporary.file.metadata()).and_then(|whole| {
                    self.write_in_place(whole.len(), |out| temporary.copy_to(out))
                })
            }
        };
        delivered.map_err(|error| match temporary.can_be_found() {
            true => with_saved_path(error, temporary.keep()),
            false => with_saved_path(error, self.save_in_temp_dir(|out| temporary.copy_to(out))),
        })
    }

    /// Renames the file `temporary` to the output file's path. If a file is already there,
    /// `temporary` first gets its owner and permissions.
    fn rename(&self, temporary: &mut TemporaryFile) -> io::Result<()> {
        // Name the file first: Linux may refuse to link it once it belongs to another user.
        temporary.name()?;
        if self.target.exists() {
            access::copy(&self.target, &temporary.file)?;
            sync(&temporary.file)?;
        }
        temporary.rename(&self.target)
    }

    /// Overwrites the output file in place with the `length` bytes that `contents` writes. Signals
    /// such as Ctrl-C are not checked meanwhile, since stopping halfway would leave neither the old
    /// contents nor the new.
    fn write_in_place(
        &self,
        length: u64,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        // In a folder with the sticky bit, Linux refuses to open another user's existing file with
        // `create` set.
        let is_new = !self.target.exists();
        let mut options = File::options();
        let file = (options.write(true).truncate(false).create(is_new)).open(&self.target)?;
        match overwrite(&file, length, contents) {
            Ok(()) if is_new => self.sync_name(&file),
            Err(error) if is_new => fs::remove_file(&self.target).and(Err(error)),
            written => written,
        }
    }

    /// Saves the bytes that `contents` writes in a new file in the system's temporary folder, and
    /// returns its path. This is the last resort when the output file cannot be written.
    fn save_in_temp_dir(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<PathBuf> {
        self.fill(create_in_temp_dir()?, contents)?.keep()
    }

    /// Syncs the output file's folder to the disk, so that the file's name survives a power cut.
    /// `file` is the open output file. If the folder cannot be opened, Linux syncs the whole file
    /// system of `file` instead.
    fn sync_name(&self, file: &File) -> io::Result<()> {
        match File::open(directory_of(&self.target)) {
            Ok(directory) => sync(&directory),
            Err(_) => sync_file_system(file),
        }
    }
}

/// Syncs the whole file system that contains `file` to the disk. This is the only way to sync a
/// folder that the user has no permission to read.
#[cfg(target_os = "linux")]
fn sync_file_system(file: &File) -> io::Result<()> {
    Ok(rustix::fs::syncfs(file)?)
}

#[cfg(not(target_os = "linux"))]
fn sync_file_system(_: &File) -> io::Result<()> {
    Ok(())
}

fn create_in_temp_dir() -> io::Result<TemporaryFile> {
    TemporaryFile::create(&env::temp_dir(), Readers::Owner)
}

/// Extends `error`, a failure to write the output file, with the path `place` where the result was
/// saved instead. Returns `error` unchanged if `place` is an error, because saving failed too.
fn with_saved_path(error: io::Error, place: io::Result<PathBuf>) -> io::Error {
    match place {
        Ok(place) => io::Error::other(format!(
            "{error}; the result was saved in {}",
            place.display()
        )),
        Err(_) => error,
    }
}

pub(super) fn directory_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Returns the bytes that this user may still write on the file system of `path`, or `None` if that
/// is unknown.
#[cfg(unix)]
fn free_space(path: &Path) -> Option<u64> {
    // Some virtual file systems report a size of 0, which says nothing about their free space.
    let disk = rustix::fs::statvfs(path)
        .ok()
        .filter(|disk| disk.f_blocks > 0)?;
    let blocks = if rustix::process::geteuid().is_root() {
        disk.f_bfree
    } else {
        disk.f_bavail
    };
    Some(blocks.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_space(_: &Path) -> Option<u64> {
    None
}
