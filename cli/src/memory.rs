//! A budget that fits the memory of the process, so that a search ends in `unknown` before an allocation fails.

use std::fs;

use pldl::api::Request;

/// A state takes about 50 bytes, but a table that has just doubled is half empty, and its old copy is still there.
const BYTES_PER_STATE: u64 = 140;

/// The budget under Linux's limits on address space and on a container's memory, if there are any.
pub fn budget() -> Option<u64> {
    let number_after = |path, heading| {
        let text = fs::read_to_string(path).ok()?;
        text.split_once(heading)?.1.split_whitespace().next()?.parse::<u64>().ok()
    };
    let limits = [
        number_after("/proc/self/limits", "Max address space"),
        number_after("/sys/fs/cgroup/memory.max", ""),
    ];
    limits.into_iter().flatten().min().map(|bytes| (bytes / BYTES_PER_STATE).min(Request::DEFAULT_BUDGET))
}
