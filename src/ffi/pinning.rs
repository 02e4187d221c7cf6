//! Keeping the library in memory, so that a host may unload it while one of its threads runs.

use std::sync::Once;

/// From now on, unloading the module that holds this code leaves it mapped.
pub(super) fn pin_library() {
    static PINNED: Once = Once::new();
    PINNED.call_once(|| pin(pin as *const ()));
}

#[cfg(windows)]
fn pin(address: *const ()) {
    use windows_sys::Win32::System::LibraryLoader::{
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, GET_MODULE_HANDLE_EX_FLAG_PIN, GetModuleHandleExW,
    };
    let flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    // SAFETY: with these flags the name is only an address within the module, and the handle goes to a valid place.
    unsafe { GetModuleHandleExW(flags, address.cast(), &mut std::ptr::null_mut()) };
}

/// The module may also be a host's own plug-in, which has linked the static library.
#[cfg(unix)]
fn pin(address: *const ()) {
    // SAFETY: zeros are a valid `Dl_info`. The name that `dladdr` gives lives as long as the module, and with
    // `RTLD_NOLOAD` nothing new is loaded. A main program is not found by its name, and is never unloaded.
    unsafe {
        let mut module: libc::Dl_info = std::mem::zeroed();
        let flags = libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE;
        if libc::dladdr(address.cast(), &mut module) != 0 && libc::dlopen(module.dli_fname, flags).is_null() {
            libc::dlerror();
        }
    }
}
