//! Which instructions the kernels may use.

use std::fmt;
use std::sync::OnceLock;

/// The environment variable that forces a back end by name.
pub const BACKEND_VARIABLE: &str = "FFR_BACKEND";

/// An instruction set for the kernels, the most capable last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Portable,
    /// PCLMULQDQ and the SSE2 that every x86-64 CPU has.
    Pclmul,
    /// PCLMULQDQ and AVX2.
    Avx2,
    /// PCLMULQDQ, AVX2 and VPCLMULQDQ.
    Vpclmul,
    /// PCLMULQDQ, AVX2 and AVX-512 F, BW and VL. It does not imply VPCLMULQDQ.
    Avx512,
}

impl Level {
    const ALL: [Self; 5] = [Self::Portable, Self::Pclmul, Self::Avx2, Self::Vpclmul, Self::Avx512];

    const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Vpclmul => "vpclmul",
            Self::Avx512 => "avx512",
        }
    }

    #[cfg(target_arch = "x86_64")]
    fn is_supported(self) -> bool {
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Portable => true,
            Self::Pclmul => has!("pclmulqdq"),
            Self::Avx2 => Self::Pclmul.is_supported() && has!("avx2"),
            Self::Vpclmul => Self::Avx2.is_supported() && has!("vpclmulqdq"),
            Self::Avx512 => {
                Self::Avx2.is_supported() && has!("avx512f") && has!("avx512bw") && has!("avx512vl")
            }
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn is_supported(self) -> bool {
        self == Self::Portable
    }
}

/// An instruction set that this CPU has: holding a value is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Level);

/// A back end was asked for by a name that is unknown, or that this CPU cannot run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "no back end named `{name}` runs on this CPU; set {BACKEND_VARIABLE} to one of {}",
    names()
)]
pub struct UnknownBackend {
    name: String,
}

fn names() -> String {
    Backend::available().map(Backend::name).collect::<Vec<_>>().join(", ")
}

impl Backend {
    /// Plain Rust, for any CPU.
    pub const PORTABLE: Self = Self(Level::Portable);

    /// Every back end that this CPU runs, the most capable last.
    pub fn available() -> impl Iterator<Item = Self> {
        Level::ALL.into_iter().filter(|level| level.is_supported()).map(Self)
    }

    /// The back end called `name`: `portable`, `pclmul`, `avx2`, `vpclmul` or `avx512`.
    ///
    /// # Errors
    ///
    /// If there is none of that name, or this CPU lacks it.
    pub fn named(name: &str) -> Result<Self, UnknownBackend> {
        Self::available()
            .find(|backend| backend.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownBackend { name: name.to_owned() })
    }

    /// The back end that `FFR_BACKEND` names, or else the most capable one.
    ///
    /// # Errors
    ///
    /// If the variable holds a name that [`Backend::named`] refuses.
    pub fn from_environment() -> Result<Self, UnknownBackend> {
        match std::env::var_os(BACKEND_VARIABLE).filter(|name| !name.is_empty()) {
            Some(name) => Self::named(&name.to_string_lossy()),
            None => Ok(Self::available().last().unwrap_or(Self::PORTABLE)),
        }
    }

    /// The library's default: [`Backend::from_environment`], read once. A name that it refuses
    /// gives the portable back end, which is always safe.
    pub fn detect() -> Self {
        static DETECTED: OnceLock<Backend> = OnceLock::new();
        *DETECTED.get_or_init(|| Self::from_environment().unwrap_or(Self::PORTABLE))
    }

    /// The name used in records and in `FFR_BACKEND`.
    pub const fn name(self) -> &'static str {
        self.0.name()
    }

    #[inline]
    pub(crate) const fn level(self) -> Level {
        self.0
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
