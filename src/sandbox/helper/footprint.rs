//! Keeping a launcher small, since each run's peak memory starts at its launcher's.

use std::ffi::{c_int, c_void};
use std::fs;

/// Unmaps the code and constants that this process has touched so far, which come back when next
/// needed, and has the kernel forget the peak that they made.
pub(super) fn shrink() {
    // SAFETY: the callback has the signature that the loader expects, and uses no data.
    unsafe { libc::dl_iterate_phdr(Some(unmap_constants), std::ptr::null_mut()) };
    let _ = fs::write("/proc/self/clear_refs", "5");
}

unsafe extern "C" fn unmap_constants(
    object: *mut libc::dl_phdr_info,
    _size: usize,
    _data: *mut c_void,
) -> c_int {
    // SAFETY: the loader passes a valid description, with `dlpi_phnum` headers.
    let (base, segments) = unsafe {
        let object = &*object;
        (
            object.dlpi_addr,
            std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()),
        )
    };
    let page = rustix::param::page_size() as u64;
    for segment in segments {
        let start = (base + segment.p_vaddr).next_multiple_of(page);
        let end = (base + segment.p_vaddr + segment.p_filesz) / page * page;
        if segment.p_type == libc::PT_LOAD && segment.p_flags & libc::PF_W == 0 && start < end {
            // SAFETY: these pages were never writable, so their file holds just what they do.
            unsafe { libc::madvise(start as _, (end - start) as usize, libc::MADV_DONTNEED) };
        }
    }
    0
}
