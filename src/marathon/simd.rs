//! Choosing vector instructions at run time, so that one binary suits every processor.
//!
//! The hot loops are plain Rust. [`Simd::run`] has the compiler vectorise the same source once per
//! instruction set, which is why they, and all they call, are `#[inline(always)]`.

/// An instruction set that this processor has. Only detection makes one, so holding it is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Simd {
    /// What every processor of the target has.
    pub(super) const PORTABLE: Self = Self(Level::Portable);

    /// Every instruction set that this processor has, the narrowest first.
    pub(super) fn available() -> Vec<Self> {
        let levels = [
            Some(Level::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(Level::Avx512),
        ];
        levels.into_iter().flatten().map(Self).collect()
    }

    /// The widest instruction set that this processor has.
    pub(super) fn best() -> Self {
        Self::available().pop().unwrap_or(Self::PORTABLE)
    }

    /// Whether AVX2 intrinsics may be called.
    #[cfg(target_arch = "x86_64")]
    pub(super) fn has_avx2(self) -> bool {
        self != Self::PORTABLE
    }

    /// Runs `kernel`, an `#[inline(always)]` closure, compiled for this instruction set.
    #[inline(always)]
    pub(super) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self.0 {
            Level::Portable => kernel(),
            // SAFETY: `available` makes this level only when it has detected every feature.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::with_avx2(kernel) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::with_avx512(kernel) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    pub(super) fn has_avx2() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
    }

    pub(super) fn has_avx512() -> bool {
        has_avx2() && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl")
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl")]
    pub(super) fn with_avx512<R>(kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

/// The lesser of `old` and `new`, for storing over `old`. Their difference must fit.
///
/// With a plain `min` the compiler stores through a mask, which takes AMD processors several times as
/// long as all the rest of a loop.
#[inline(always)]
pub(super) fn lowered(old: i64, new: i64) -> i64 {
    old + (new - old).min(0)
}
