//! Copies a file's owner, group, mode and access control list (ACL) to the temporary file that will
//! replace it.

use std::{fs::File, io, path::Path};

/// Gives the file `temporary` the owner, group, extended attributes (including the ACL) and mode of
/// the file at `old`, or fails. `temporary` must be private to its owner beforehand. The order of
/// the steps then ensures that nobody can open it at any time who cannot open `old`.
#[cfg(target_os = "linux")]
pub(super) fn copy(old: &Path, temporary: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, flistxattr, fremovexattr, fsetxattr, getxattr, listxattr};
    use std::os::unix::fs::{MetadataExt, fchown};

    let access = |file: &std::fs::Metadata| (file.uid(), file.gid(), file.mode());
    let metadata = old.metadata()?;
    fchown(temporary, Some(metadata.uid()), Some(metadata.gid()))?;

    // ACLs and security labels are extended attributes. The temporary file may have inherited some
    // from its folder that the old file lacks.
    let names = attributes(|list| listxattr(old, list))?;
    for name in attributes(|list| flistxattr(temporary, list))? {
        if !names.contains(&name) {
            fremovexattr(temporary, name)?;
        }
    }
    for name in &names {
        let value = read(|value| getxattr(old, name, value))?;
        fsetxattr(temporary, name, &value, XattrFlags::empty())?;
    }

    temporary.set_permissions(metadata.permissions())?;
    // Some file systems report success for these calls without applying them, so check the result.
    match access(&temporary.metadata()?) == access(&metadata) {
        true => Ok(()),
        false => Err(io::ErrorKind::Unsupported.into()),
    }
}

/// Always fails, because outside Linux a file's access control list cannot be read without unsafe
/// code. The caller then overwrites the old file in place, which keeps its permissions.
#[cfg(not(target_os = "linux"))]
pub(super) fn copy(_: &Path, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Returns the names of a file's extended attributes, which `list` writes into a buffer as
/// `listxattr` does. It leaves out those that apply only to the file's old contents: capabilities,
/// and integrity hashes or signatures.
#[cfg(target_os = "linux")]
fn attributes(
    list: impl FnOnce(&mut [u8]) -> rustix::io::Result<usize>,
) -> io::Result<Vec<Vec<u8>>> {
    const OF_CONTENTS: [&[u8]; 3] = [b"security.capability", b"security.evm", b"security.ima"];
    let list = match read(list) {
        Err(rustix::io::Errno::NOTSUP) => Vec::new(),
        list => list?,
    };
    let names = list.split(|&byte| byte == 0);
    let kept = names.filter(|name| !name.is_empty() && !OF_CONTENTS.contains(name));
    Ok(kept.map(Vec::from).collect())
}

/// Returns the bytes that `fill`, a system call that reads a file's extended attributes, writes
/// into a buffer. `fill` returns how many bytes it wrote.
#[cfg(target_os = "linux")]
fn read(fill: impl FnOnce(&mut [u8]) -> rustix::io::Result<usize>) -> rustix::io::Result<Vec<u8>> {
    /// Linux's limit, in bytes, on the value of an extended attribute and on the list of a file's
    /// attribute names.
    const MOST_BYTES: usize = 64 << 10;
    let mut bytes = vec![0; MOST_BYTES];
    let len = fill(&mut bytes)?;
    bytes.truncate(len);
    Ok(bytes)
}
