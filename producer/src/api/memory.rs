//! The memory that the system lets this process have.

use crate::run::hints::limit_arenas;
use std::fs::read_to_string;
use std::path::Path;

/// The bytes that `ulimit -v` allows, where it is set and enforced.
pub fn address_space() -> Option<u64> {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(target_os = "linux"))]
    None
}

/// The bytes that the process may still map, where `ulimit -v` or `ulimit -d` is set and enforced.
pub fn unmapped() -> Option<u64> {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, getrlimit};
        let left = |(resource, key)| {
            let limit = getrlimit(resource).current?;
            Some(limit.saturating_sub(bytes_in("/proc/self/status".as_ref(), key).unwrap_or(0)))
        };
        [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(left).min()
    }
    #[cfg(not(target_os = "linux"))]
    None
}

/// glibc reserves address space for an arena of each thread. Under `ulimit -v` that can leave none
/// for the work, so the threads then share a few. To be called before the threads start.
pub fn fit_allocator_to_address_space() {
    /// An arena reserves 64 MiB, so that all of them together idle an eighth of the space.
    const SPACE_PER_ARENA: u64 = 512 << 20;
    if let Some(space) = address_space().and_then(|_| unmapped()) {
        limit_arenas(space / SPACE_PER_ARENA);
    }
}

/// The least of the machine's memory and the limits of the control groups around this process, as
/// Docker and Slurm set them. `root` holds Linux's `proc` and `sys`.
pub fn physical(root: &Path) -> Option<u64> {
    let groups = read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    let limits = groups.lines().filter_map(|line| group_limit(root, line));
    limits.chain(bytes_in(&root.join("proc/meminfo"), "MemTotal:")).min()
}

fn bytes_in(file: &Path, key: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    let line = text.lines().find_map(|line| line.strip_prefix(key))?;
    line.trim().strip_suffix(" kB")?.parse::<u64>().ok()?.checked_mul(1024)
}

/// A limit holds for the groups inside its own. In a container, only an outer folder may exist.
fn group_limit(root: &Path, line: &str) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
    let (mount, file) = match controllers {
        "" => ("sys/fs/cgroup", "memory.max"),
        _ if controllers.split(',').any(|name| name == "memory") => {
            ("sys/fs/cgroup/memory", "memory.limit_in_bytes")
        }
        _ => return None,
    };
    let limit =
        |group| read_to_string(root.join(mount).join(group).join(file)).ok()?.trim().parse().ok();
    Path::new(group).ancestors().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    fn physical(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        super::physical(root.path())
    }

    #[test]
    fn the_least_limit_around_the_process_counts() {
        let machine = ("proc/meminfo", "MemTotal:        9000 kB\nMemFree:  10 kB\n");
        assert_eq!(physical(&[]), None);
        assert_eq!(physical(&[machine]), Some(9000 << 10));
        let job = [
            machine,
            ("proc/self/cgroup", "0::/slurm/job/step\n"),
            ("sys/fs/cgroup/slurm/job/step/memory.max", "max\n"),
            ("sys/fs/cgroup/slurm/job/memory.max", "5000\n"),
            ("sys/fs/cgroup/slurm/memory.max", "7000\n"),
            ("sys/fs/cgroup/other/memory.max", "1\n"),
        ];
        assert_eq!(physical(&job), Some(5000));
        let groups = ("proc/self/cgroup", "5:cpu:/a\n4:memory:/docker/abc\n0::/\n");
        let file = "sys/fs/cgroup/memory/memory.limit_in_bytes";
        assert_eq!(physical(&[machine, groups, (file, "3000\n")]), Some(3000));
        assert_eq!(physical(&[machine, groups, (file, "9223372036854771712\n")]), Some(9000 << 10));
    }
}
