//! What a Unix process can have. What it uses is known only where there is Linux's `/proc`, and elsewhere counts as 0.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::Resource;

/// The control groups that limit this process's memory. The files are found once, and read each time.
static GROUPS: LazyLock<Vec<Group>> = LazyLock::new(|| {
    groups(
        &fs::read_to_string("/proc/self/cgroup").unwrap_or_default(),
        Path::new("/sys/fs/cgroup"),
    )
});

/// What the process uses, in bytes.
#[derive(Default)]
struct Usage {
    address_space: usize,
    /// Private and writable mappings, which `RLIMIT_DATA` limits.
    data: usize,
    /// Resident, and backed by no file.
    anonymous: usize,
}

impl Usage {
    fn now() -> Self {
        let text = fs::read_to_string("/proc/self/statm").unwrap_or_default();
        let bytes = |pages: &str| {
            pages
                .parse::<usize>()
                .unwrap_or(0)
                .saturating_mul(configured(libc::_SC_PAGESIZE))
        };
        match text.split_whitespace().map(bytes).collect::<Vec<_>>()[..] {
            [address_space, resident, shared, _, _, data, ..] => Self {
                address_space,
                data,
                anonymous: resident.saturating_sub(shared),
            },
            _ => Self::default(),
        }
    }
}

/// The memory that the process holds.
pub fn held() -> usize {
    Usage::now().anonymous
}

/// Under `RLIMIT_AS`, `RLIMIT_DATA` and the width of a pointer.
pub fn address_space() -> Resource {
    // A 32-bit kernel keeps a quarter for itself.
    let widest = if usize::BITS < 64 {
        usize::MAX / 4 * 3
    } else {
        usize::MAX
    };
    let [address_space, data] = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: the pointer is to a whole `rlimit`, which a failure leaves as it is.
        unsafe { libc::getrlimit(resource, &mut limit) };
        if limit.rlim_cur == libc::RLIM_INFINITY {
            widest
        } else {
            usize::try_from(limit.rlim_cur).unwrap_or(widest)
        }
    });
    if address_space.min(data) == usize::MAX {
        return Resource::UNLIMITED;
    }
    let used = Usage::now();
    Resource::new(address_space, address_space.saturating_sub(used.address_space))
        .tighter(Resource::new(data, data.saturating_sub(used.data)))
}

/// The machine's memory and swap, under the limits of the control groups.
pub fn physical() -> Resource {
    let capacity = configured(libc::_SC_PHYS_PAGES).saturating_mul(configured(libc::_SC_PAGESIZE));
    let capacity = if capacity == 0 { usize::MAX } else { capacity };
    let text = fs::read_to_string("/proc/meminfo").unwrap_or_default();
    let free = match figure(&text, "MemAvailable:") {
        Some(kilobytes) => kilobytes
            .saturating_add(figure(&text, "SwapFree:").unwrap_or(0))
            .saturating_mul(1024),
        None => capacity,
    };
    GROUPS
        .iter()
        .filter_map(Group::resource)
        .fold(Resource::new(capacity, free), Resource::tighter)
}

fn configured(name: libc::c_int) -> usize {
    // SAFETY: it takes any number, and gives -1 for one that it does not know.
    usize::try_from(unsafe { libc::sysconf(name) }).unwrap_or(0)
}

/// The number after a key that starts a line.
fn figure(text: &str, key: &str) -> Option<usize> {
    let mut lines = text.lines().map(str::split_whitespace);
    lines.find_map(|mut words| {
        if words.next()? == key {
            number(words.next()?)
        } else {
            None
        }
    })
}

fn number(text: &str) -> Option<usize> {
    text.trim()
        .parse::<u64>()
        .ok()
        .map(|number| usize::try_from(number).unwrap_or(usize::MAX))
}

/// The names that a version of control groups has for its files, and for the page cache in `memory.stat`.
struct Version {
    limit: &'static str,
    usage: &'static str,
    cache: [&'static str; 2],
}

const VERSION_1: Version = Version {
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    cache: ["total_active_file", "total_inactive_file"],
};
const VERSION_2: Version = Version {
    limit: "memory.max",
    usage: "memory.current",
    cache: ["active_file", "inactive_file"],
};

struct Group {
    folder: PathBuf,
    version: &'static Version,
}

impl Group {
    /// `None` if it sets no limit. The page cache counts as free, since the kernel drops that first.
    fn resource(&self) -> Option<Resource> {
        let read = |name| fs::read_to_string(self.folder.join(name)).ok();
        let limit = number(&read(self.version.limit)?)?;
        let usage = number(&read(self.version.usage)?)?;
        let statistics = read("memory.stat").unwrap_or_default();
        let cache = self
            .version
            .cache
            .iter()
            .filter_map(|key| figure(&statistics, key))
            .fold(0, usize::saturating_add);
        Some(Resource::new(limit, limit.saturating_sub(usage.saturating_sub(cache))))
    }
}

/// The groups that `/proc/self/cgroup` lists, and those above them, as far as they are mounted under `root`.
fn groups(membership: &str, root: &Path) -> Vec<Group> {
    let mut groups = Vec::new();
    for line in membership.lines() {
        let (mount, version, path) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", path] => (root.to_owned(), &VERSION_2, path),
            [_, "memory", path] => (root.join("memory"), &VERSION_1, path),
            _ => continue,
        };
        for group in Path::new(path.trim_start_matches('/')).ancestors() {
            let folder = mount.join(group);
            if folder.join(version.limit).exists() {
                groups.push(Group { folder, version });
            }
        }
    }
    groups
}

pub use allocator::{free_in_heap, prepare_for_thread, return_free_pages};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocator {
    /// The address space that glibc maps to give a thread a heap of its own, or to extend that.
    const THREAD_HEAP_BYTES: usize = 128 << 20;

    /// Has the allocator give back what it can.
    pub fn return_free_pages() {
        // SAFETY: it touches only memory that is free, under the allocator's locks.
        unsafe { libc::malloc_trim(0) };
    }

    /// What the allocator has mapped and not handed out. The count wraps at 4 GB, and so can only be too low.
    pub fn free_in_heap() -> usize {
        // SAFETY: it only reads, under the allocator's locks.
        unsafe { libc::mallinfo() }.fordblks as u32 as usize
    }

    /// A thread whose heap cannot be mapped takes a whole page for each allocation, which no estimate covers. So where
    /// the reserve of address space is less than such a heap, new threads share the heaps that exist.
    pub fn prepare_for_thread(reserve: usize) {
        if reserve < THREAD_HEAP_BYTES {
            // SAFETY: it only sets a parameter, under the allocator's lock.
            unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
        }
    }
}

/// Other allocators tell nothing, and take no advice.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod allocator {
    pub fn return_free_pages() {}

    pub fn free_in_heap() -> usize {
        0
    }

    pub fn prepare_for_thread(_reserve: usize) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    fn free_in(membership: &str, files: &[(&str, &str)]) -> Vec<usize> {
        let root = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        groups(membership, root.path())
            .iter()
            .filter_map(Group::resource)
            .map(|resource| resource.free)
            .collect()
    }

    #[test]
    fn the_limit_of_a_group_above_counts_and_its_page_cache_is_free() {
        let files = [
            ("jobs/own/memory.max", "max\n"),
            ("jobs/memory.max", "1000\n"),
            ("jobs/memory.current", "900\n"),
            ("jobs/memory.stat", "anon 600\ninactive_file 200\nactive_file 100\n"),
        ];
        assert_eq!(free_in("0::/jobs/own\n", &files), [400]);
    }

    #[test]
    fn a_container_sees_its_own_group_at_the_root_of_the_first_version() {
        let files = [
            ("memory/memory.limit_in_bytes", "1000\n"),
            ("memory/memory.usage_in_bytes", "300\n"),
        ];
        assert_eq!(free_in("5:cpu:/box/a\n4:memory:/box/a\n", &files), [700]);
    }
}
