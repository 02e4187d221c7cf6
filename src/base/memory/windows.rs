//! What a Windows process can have.

use std::ptr;

use windows_sys::Win32::System::Memory::{MEM_FREE, MEMORY_BASIC_INFORMATION, VirtualQuery};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
use windows_sys::Win32::System::Threading::GetCurrentProcess;

use super::Resource;

/// A free region that is smaller than this holds no segment of the heap.
const MIN_USEFUL_REGION: usize = 1 << 20;

/// The memory that the process has committed.
pub fn held() -> usize {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    // SAFETY: the pointer is to a structure of the size given, which a failure leaves at zero.
    unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &mut counters, size_of_val(&counters) as u32) };
    counters.PagefileUsage
}

/// A 32-bit host's free space lies in pieces between its own, so each is looked at.
pub fn address_space() -> Resource {
    if usize::BITS >= 64 {
        return Resource::UNLIMITED;
    }
    let mut space = Resource::new(0, 0);
    let mut region = MEMORY_BASIC_INFORMATION::default();
    // SAFETY: the address is only asked about, and the pointer is to a structure of the size given.
    while unsafe {
        VirtualQuery(
            ptr::without_provenance(space.capacity),
            &mut region,
            size_of_val(&region),
        )
    } > 0
    {
        if region.State == MEM_FREE && region.RegionSize >= MIN_USEFUL_REGION {
            space.free += region.RegionSize;
            space.largest_block = space.largest_block.max(region.RegionSize);
        }
        match space.capacity.checked_add(region.RegionSize) {
            Some(next) if next > space.capacity => space.capacity = next,
            _ => break,
        }
    }
    space
}

/// What the process may still commit, in memory or in the paging file.
pub fn physical() -> Resource {
    let mut status = MEMORYSTATUSEX {
        dwLength: size_of::<MEMORYSTATUSEX>() as u32,
        ..MEMORYSTATUSEX::default()
    };
    // SAFETY: the pointer is to a structure that states its own size.
    if unsafe { GlobalMemoryStatusEx(&mut status) } == 0 {
        return Resource::UNLIMITED;
    }
    let bytes = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
    Resource::new(bytes(status.ullTotalPageFile), bytes(status.ullAvailPageFile))
}

/// The heap gives back its free pages by itself.
pub fn return_free_pages() {}

/// What the heap keeps for reuse is not known, and counts as used.
pub fn free_in_heap() -> usize {
    0
}

/// All threads share one heap.
pub fn prepare_for_thread(_reserve: usize) {}
