//! How much memory the process may have and has. Every system gives that of the machine, and Linux the rest.

use std::fs;
use std::path::Path;

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// Two amounts of memory, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    /// That which is touched. Past its limit the system ends the process.
    pub resident: u64,
    /// That which is reserved. Past its limit an allocation fails.
    pub mapped: u64,
}

impl Memory {
    /// What the machine, its control group and the limits of the process allow.
    pub fn allowed() -> Self {
        let limits = read("/proc/self/limits");
        let mapped = ["Max address space", "Max data size"].into_iter().filter_map(|key| number_after(&limits, key));
        Self {
            resident: [installed(), control_group_limit()].into_iter().flatten().fold(u64::MAX, u64::min),
            mapped: mapped.fold(u64::MAX, u64::min),
        }
    }

    /// What the process has now, or 0 where the system does not say.
    pub fn used() -> Self {
        let status = read("/proc/self/status");
        let [resident, mapped] = ["VmRSS:", "VmSize:"].map(|key| kibibytes_after(&status, key).unwrap_or(0));
        Self { resident, mapped }
    }

    /// By how much each amount passes that of `other`.
    #[must_use]
    pub fn beyond(self, other: Self) -> Self {
        Self {
            resident: self.resident.saturating_sub(other.resident),
            mapped: self.mapped.saturating_sub(other.mapped),
        }
    }

    pub(crate) fn least(self) -> u64 {
        self.resident.min(self.mapped)
    }
}

/// The memory of the machine, unless the system hides it.
fn installed() -> Option<u64> {
    let only_ram = RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram());
    Some(System::new_with_specifics(only_ram).ok()?.total_memory()).filter(|&bytes| bytes > 0)
}

/// The most that has ever been resident.
pub(crate) fn peak() -> u64 {
    kibibytes_after(&read("/proc/self/status"), "VmHWM:").unwrap_or(0)
}

/// The same as `number_after`, in bytes.
fn kibibytes_after(text: &str, key: &str) -> Option<u64> {
    number_after(text, key).map(|kibibytes| kibibytes << 10)
}

/// The number that follows `key` on a line of `text`.
fn number_after(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The least limit of our control group and those above it, in either version of their files.
fn control_group_limit() -> Option<u64> {
    let limit_of = |line: &str| {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<&str>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let above = Path::new(group.trim_start_matches('/')).ancestors();
        above.filter_map(|group| number_after(&read(Path::new(root).join(group).join(file)), "")).min()
    };
    read("/proc/self/cgroup").lines().filter_map(limit_of).min()
}
