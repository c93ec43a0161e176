//! Writes a result to a regular file, the *target*, in the safest of these ways that works:
//!
//! 1. The result is written to a temporary file in the target's folder. That file is given the
//!    target's owner and permissions, and is renamed over the target.
//! 2. The complete result is written into the target itself, once the disk space for it is
//!    reserved. It is copied from a temporary file if any can hold it, because a copy cannot run
//!    out of memory halfway.
//! 3. The result is left in a temporary file, in the target's folder or in the system's temporary
//!    folder, and the error message gives its path.

use super::{
    access,
    interrupt::Interrupt,
    overwrite::{length_of, overwrite},
    temporary_file::{Readers, TemporaryFile, sync, try_name},
};
use crate::allocator::{self, Provisional};
use binet::ByteCount;
use std::{
    env,
    fs::File,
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
        require_room(needed, for_a_temporary)?;
        require_room(needed, self.room_in_place())
    }

    /// Returns the most bytes that the output file can hold if it is overwritten, or `None` if that
    /// is unknown. A file that is itself a mount point may be on a different disk from its folder.
    fn room_in_place(&self) -> Option<u64> {
        Some(free_space(&self.target)?.saturating_add(self.target.metadata().ok()?.len()))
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
                Err(_) => match self.stage_in_temp_dir(&contents) {
                    Some(spare) => return self.copy(spare),
                    None => self.write_directly(&contents),
                },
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
            Ok(match self.create_temporary() {
                Ok(temporary) => self.deliver(self.fill(temporary, contents)?),
                Err(error) => self.copy(self.fill(create_in_temp_dir().or(Err(error))?, contents)?),
            }?)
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
    /// by [copying](Self::copy).
    fn deliver(&self, mut temporary: TemporaryFile) -> io::Result<()> {
        match self.rename(&mut temporary) {
            Ok(()) => self.sync_name(&temporary.file),
            Err(_) => self.copy(temporary),
        }
    }

    /// Overwrites the output file with the complete result from the file `temporary`. If that
    /// fails, the result is kept in a temporary file if possible, and the error gives its path.
    fn copy(&self, mut temporary: TemporaryFile) -> io::Result<()> {
        // Give the temporary file a name, so that the result survives a crash during the copy.
        let _ = temporary.name();
        let copied = temporary.file.metadata().and_then(|whole| {
            let _others_wait = allocator::delay_other_threads();
            self.write_in_place(whole.len(), temporary.copier())
        });
        copied.map_err(|error| match temporary.can_be_found() {
            true => with_saved_path(error, temporary.keep()),
            false => with_saved_path(error, self.save_in_temp_dir(temporary.copier())),
        })
    }

    /// Returns a file in the system's temporary folder with the bytes that `contents` writes.
    /// Returns `None` if that fails, or if it leaves no room to copy them to the output file.
    fn stage_in_temp_dir(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Option<TemporaryFile> {
        let spare = self.fill(create_in_temp_dir().ok()?, contents).ok()?;
        require_room(spare.file.metadata().ok()?.len(), self.room_in_place()).ok()?;
        Some(spare)
    }

    /// Overwrites the output file with the bytes that `contents` writes, for when no temporary file
    /// can hold them. A dry run measures their length first. It also shows, before the file
    /// changes, whether `--verify` accepts the text and whether there is the memory to format it.
    fn write_directly(
        &self,
        contents: impl Fn(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let length = length_of(|out| contents(&mut self.interrupt.interruptible(out)))?;
        allocator::while_overwriting(|| self.write_in_place(length, contents))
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
        let mut options = File::options();
        options.write(true);
        if self.target.exists() {
            // A failed attempt to reserve the space would change the file's modification time.
            require_room(length, self.room_in_place())?;
            return overwrite(&options.open(&self.target)?, length, contents);
        }
        let create = |path: &Path| options.create_new(true).open(path);
        let (file, mut name) = Provisional::create(&self.target, create)?;
        overwrite(&file, length, contents)?;
        name.keep();
        self.sync_name(&file)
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

/// Fails if a result of `needed` bytes exceeds `free`, the bytes that the disk has for it. `None`
/// means that they are unknown.
fn require_room(needed: u64, free: Option<u64>) -> io::Result<()> {
    match free {
        Some(free) if free < needed => Err(io::Error::other(format!(
            "the result needs {}, but the disk has only {} free; \
             free some space, or write to another disk",
            ByteCount(needed.into()),
            ByteCount(free.into())
        ))),
        _ => Ok(()),
    }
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
