//! Finds how much more memory Linux's control groups (cgroups) allow this process to use.
//!
//! A group's limit applies to the group together with its descendants. So the memory left is the
//! smallest difference between limit and usage, over this process's group and its ancestors. In
//! cgroup version 1, a group whose `memory.use_hierarchy` is 0 limits only its own processes.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// The names of the files and keys that one version of Linux's cgroup memory controller uses.
struct Version {
    file_system: &'static str,
    /// The name under which `/proc/self/cgroup` lists Linux's memory controller. It is empty for
    /// cgroup version 2, which has one hierarchy for all controllers.
    controller: &'static str,
    /// Pairs of file names in a cgroup's folder: a file that holds a memory limit, and the file
    /// that holds the usage counted against that limit.
    limits: [(&'static str, &'static str); 2],
    /// The keys in the file `memory.stat` for memory that the kernel can reclaim, which is
    /// therefore not counted as used. The keys `file` and `cache` would not do, because they
    /// include tmpfs and locked pages.
    reclaimable: &'static [&'static str],
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limits: [
            ("memory.limit_in_bytes", "memory.usage_in_bytes"),
            ("memory.memsw.limit_in_bytes", "memory.memsw.usage_in_bytes"),
        ],
        reclaimable: &["total_active_file", "total_inactive_file"],
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        // Above `memory.high` a process is not killed, but it is slowed without bound, so that
        // counts as a limit too.
        limits: [
            ("memory.max", "memory.current"),
            ("memory.high", "memory.current"),
        ],
        reclaimable: &["active_file", "inactive_file", "slab_reclaimable"],
    },
];

/// The keys in cgroup version 1's `memory.stat` for the limits that a group inherits from its
/// ancestors: on memory, and on memory and swap together.
const INHERITED_LIMITS: [&str; 2] = ["hierarchical_memory_limit", "hierarchical_memsw_limit"];

/// Returns how many more bytes the process's cgroups allow it to use, or `None` if none of them has
/// a limit. `process` is the folder `/proc/self`, or a test's imitation of it.
pub(super) fn room(process: &Path) -> Option<u64> {
    let [groups, mounts] = ["cgroup", "mountinfo"].map(|name| read(process.join(name)));
    let rooms = VERSIONS.iter().filter_map(|version| {
        let group = version.group(&groups)?;
        let mounts = mounts.lines().filter_map(|line| version.mount(line));
        let rooms = mounts.filter_map(|(root, point)| {
            let below = group.strip_prefix(root).ok()?;
            // A path with `..` is a group outside this process's namespace, whose files cannot be
            // seen.
            if below.components().any(|part| part == Component::ParentDir) {
                return None;
            }
            let mut folders = below.ancestors().map(|group| point.join(group));
            let binds = |folder: &PathBuf| read(folder.join("memory.use_hierarchy")).trim() != "0";
            let folders = folders.next().into_iter().chain(folders.take_while(binds));
            folders.filter_map(|folder| version.room_in(&folder)).min()
        });
        rooms.min()
    });
    rooms.min()
}

impl Version {
    /// Returns the path of the process's memory cgroup for this cgroup version, or `None` if it has
    /// none. `groups` is the text of `/proc/self/cgroup`, whose lines are `ID:CONTROLLERS:PATH`.
    fn group<'a>(&self, groups: &'a str) -> Option<&'a Path> {
        groups.lines().find_map(|line| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            self.is_among(controllers).then_some(Path::new(path))
        })
    }

    /// Parses one `line` of `/proc/self/mountinfo`. If it describes a mount of the memory
    /// controller for this cgroup version (1 or 2), returns the path of the cgroup at the root of
    /// the mount, and the mount point.
    fn mount(&self, line: &str) -> Option<(PathBuf, PathBuf)> {
        let (mount, source) = line.split_once(" - ")?;
        let (mut mount, mut source) = (mount.split(' '), source.split(' '));
        let is_ours = source.next()? == self.file_system
            && (self.controller.is_empty() || self.is_among(source.nth(1)?));
        is_ours.then_some((unescape(mount.nth(3)?), unescape(mount.next()?)))
    }

    fn is_among(&self, list: &str) -> bool {
        list.split(',').any(|name| name == self.controller)
    }

    /// Returns how many more bytes the cgroup with the folder `group` may use, or `None` if it has
    /// no memory limit or no memory controller.
    fn room_in(&self, group: &Path) -> Option<u64> {
        let number = |name: &str| read(group.join(name)).trim().parse::<u64>().ok();
        let statistics = read(group.join("memory.stat"));
        let reclaimable = self.reclaimable.iter();
        let reclaimable: u64 = reclaimable.filter_map(|key| field(&statistics, key)).sum();
        // Version 1 also reports the limits inherited from ancestors, whose own folders a container
        // may hide.
        let inherited = (INHERITED_LIMITS.into_iter().zip(self.limits))
            .map(|(key, (_, usage))| (field(&statistics, key), usage));
        let limits = self.limits.map(|(limit, usage)| (number(limit), usage));
        let rooms = (limits.into_iter().chain(inherited)).filter_map(|(limit, usage)| {
            Some(limit?.saturating_sub(number(usage).unwrap_or(0).saturating_sub(reclaimable)))
        });
        rooms.min()
    }
}

/// Returns the text of the kernel's file at `path`, or an empty string if it cannot be read.
/// Invalid UTF-8 is replaced, because names in the file may be in any encoding.
pub(super) fn read(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

/// Returns the number that follows `key` in `table`, a text in which each line has a key and a
/// number. Returns `None` if no line has that key and a number.
pub(super) fn field(table: &str, key: &str) -> Option<u64> {
    table.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == key).then(|| words.next()?.parse().ok())?
    })
}

/// Decodes the octal escapes that `/proc/self/mountinfo` uses in a path, such as `\040` for a
/// space.
fn unescape(path: &str) -> PathBuf {
    let escapes = [
        (r"\040", " "),
        (r"\011", "\t"),
        (r"\012", "\n"),
        (r"\134", r"\"),
    ];
    let replace = |path: String, (code, plain)| path.replace(code, plain);
    escapes.into_iter().fold(path.to_owned(), replace).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const V1: &str = "cgroup cgroup rw,cpu,memory";
    const V2: &str = "cgroup2 cgroup2 rw,nsdelegate";

    /// Calls [`room`] on an imitation of `/proc/self` whose file `cgroup` has the text `groups`.
    /// The cgroup `root` is mounted from `source`, and contains `files`, given as names and
    /// contents.
    fn room_with(groups: &str, root: &str, source: &str, files: &[(&str, &str)]) -> Option<u64> {
        let process = tempfile::tempdir().unwrap();
        let point = process.path().join("control groups");
        for (name, contents) in files {
            fs::create_dir_all(point.join(name).parent().unwrap()).unwrap();
            fs::write(point.join(name), format!("{contents}\n")).unwrap();
        }
        let point = point.to_str().unwrap().replace(' ', r"\040");
        let mounts = format!(
            "22 1 8:1 / / rw - ext4 /dev/sda rw\n36 22 0:33 {root} {point} rw shared:9 - {source}\n"
        );
        fs::write(process.path().join("mountinfo"), mounts).unwrap();
        fs::write(process.path().join("cgroup"), groups).unwrap();
        room(process.path())
    }

    fn unified(files: &[(&str, &str)]) -> Option<u64> {
        room_with("0::/a/b\n", "/", V2, files)
    }

    #[test]
    fn a_sibling_can_make_the_parent_the_tighter() {
        let tree = |siblings_too| {
            unified(&[
                ("a/memory.max", "1000"),
                ("a/memory.current", siblings_too),
                ("a/b/memory.max", "500"),
                ("a/b/memory.current", "10"),
            ])
        };
        assert_eq!(["10", "900", "1100"].map(tree), [490, 100, 0].map(Some));
    }

    #[test]
    fn a_leaf_without_the_controller_has_its_ancestors_limits() {
        let files = [("a/memory.max", "1000"), ("a/b/cgroup.procs", "7")];
        assert_eq!(unified(&files), Some(1000));
        assert_eq!(unified(&[("a/memory.max", "max")]), None);
    }

    #[test]
    fn the_high_mark_is_a_limit() {
        let room = |max| unified(&[("a/b/memory.max", max), ("a/b/memory.high", "300")]);
        assert_eq!(["max", "400", "200"].map(room), [300, 300, 200].map(Some));
    }

    #[test]
    fn the_file_cache_yields_and_tmpfs_does_not() {
        let statistics = "anon 100\nfile 750\nshmem 600\ninactive_file 120\nactive_file 30";
        let files = [
            ("a/b/memory.max", "1000"),
            ("a/b/memory.current", "850"),
            ("a/b/memory.stat", statistics),
        ];
        assert_eq!(unified(&files), Some(300));
    }

    #[test]
    fn version_1_counts_all_below_a_group_and_swap_where_it_is_limited() {
        let statistics = "inactive_file 1\ntotal_cache 750\ntotal_inactive_file 150";
        let room = |with_swap| {
            let files = [
                ("a/memory.limit_in_bytes", "1000"),
                ("a/memory.usage_in_bytes", "850"),
                ("a/memory.memsw.limit_in_bytes", with_swap),
                ("a/memory.memsw.usage_in_bytes", "950"),
                ("a/memory.stat", statistics),
                ("a/b/memory.limit_in_bytes", "9223372036854771712"),
            ];
            room_with("5:pids:/c\n4:cpu,memory:/a/b\n0::/\n", "/", V1, &files)
        };
        assert_eq!(["2000", "1000"].map(room), [300, 200].map(Some));
    }

    #[test]
    fn version_1_applies_an_ancestors_limit_only_if_that_is_hierarchical() {
        let room = |is_hierarchical| {
            let files = [
                ("a/memory.limit_in_bytes", "100"),
                ("a/memory.use_hierarchy", is_hierarchical),
                ("a/b/memory.limit_in_bytes", "500"),
                ("a/b/memory.use_hierarchy", is_hierarchical),
            ];
            room_with("4:memory:/a/b\n", "/", V1, &files)
        };
        assert_eq!(["1", "0"].map(room), [100, 500].map(Some));
    }

    #[test]
    fn a_hidden_ancestor_may_limit_memory_and_swap_together() {
        let files = [
            (
                "memory.stat",
                "hierarchical_memory_limit 700\nhierarchical_memsw_limit 800",
            ),
            ("memory.usage_in_bytes", "100"),
            ("memory.memsw.usage_in_bytes", "600"),
        ];
        assert_eq!(room_with("4:memory:/x\n", "/x", V1, &files), Some(200));
    }

    #[test]
    fn a_container_sees_only_its_own_part() {
        let files = [
            ("memory.stat", "hierarchical_memory_limit 700"),
            ("memory.usage_in_bytes", "100"),
            ("memory.max", "400"),
        ];
        let group = "4:memory:/docker/x\n";
        assert_eq!(room_with(group, "/docker/x", V1, &files), Some(600));
        assert_eq!(room_with(group, "/docker/y", V1, &files), None);
        assert_eq!(room_with("0::/\n", "/", V2, &files), Some(400));
        assert_eq!(room_with("0::/../other\n", "/", V2, &files), None);
    }
}
