//! The floating-point environment. The solver computes with infinities and rounds to nearest, while Pascal traps on an
//! overflow or a division by zero, and other hosts round otherwise or flush small numbers to zero.

/// Runs work with the environment that Rust assumes, and gives the host its own back. The work must not unwind.
pub(super) fn with_defaults<T>(work: impl FnOnce() -> T) -> T {
    let hosts = FloatEnvironment::current();
    FloatEnvironment::DEFAULT.install();
    let result = apart(work);
    hosts.install();
    result
}

/// Keeps the compiler from moving the work's arithmetic past a change of environment. This is a best effort: Rust
/// promises nothing for code that runs under another environment, as the few instructions around the work do.
#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    std::hint::black_box(work)()
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[repr(C)]
struct FloatEnvironment {
    sse: u32,
    x87: u16,
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
impl FloatEnvironment {
    /// Every exception masked, and rounding to nearest.
    const DEFAULT: Self = Self {
        sse: 0x1F80,
        x87: 0x037F,
    };

    fn current() -> Self {
        let mut found = Self::DEFAULT;
        // SAFETY: each instruction stores into the field of its size.
        unsafe { std::arch::asm!("stmxcsr [{0}]", "fnstcw [{0} + 4]", in(reg) &raw mut found, options(nostack)) };
        found
    }

    fn install(&self) {
        // SAFETY: the words are the default or the processor's own. An x87 flag that is still raised would trap as soon
        // as it is unmasked, so those are cleared.
        unsafe { std::arch::asm!("fnclex", "ldmxcsr [{0}]", "fldcw [{0} + 4]", in(reg) self, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
struct FloatEnvironment(u64);

#[cfg(target_arch = "aarch64")]
impl FloatEnvironment {
    const DEFAULT: Self = Self(0);

    fn current() -> Self {
        let control;
        // SAFETY: this only reads the control register.
        unsafe { std::arch::asm!("mrs {0}, fpcr", out(reg) control, options(nostack)) };
        Self(control)
    }

    fn install(&self) {
        // SAFETY: the word is the default or the processor's own.
        unsafe { std::arch::asm!("msr fpcr, {0}", in(reg) self.0, options(nostack)) };
    }
}

/// On other processors the host's environment is used as it is.
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
struct FloatEnvironment;

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
impl FloatEnvironment {
    const DEFAULT: Self = Self;

    fn current() -> Self {
        Self
    }

    fn install(&self) {}
}
