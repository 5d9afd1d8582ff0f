//! Finds a peer library and its headers.

use std::env;
use std::path::{Path, PathBuf};

const SYSTEM_PREFIXES: [&str; 3] = ["/usr", "/usr/local", "/opt/homebrew"];

/// What to look for.
pub struct Wanted {
    pub library: &'static str,
    pub header: &'static str,
    pub prefix_variable: &'static str,
}

pub struct Installation {
    pub name: &'static str,
    pub include: PathBuf,
    pub library: PathBuf,
    /// The library's path for the record, which must not reveal where a user keeps files.
    pub recorded_path: String,
    pub is_system: bool,
}

impl Installation {
    pub fn is_static(&self) -> bool {
        self.library.extension().is_some_and(|extension| extension == "a")
    }

    /// The text of a header, or nothing if it is absent.
    pub fn header(&self, name: &str) -> String {
        std::fs::read_to_string(self.include.join(name)).unwrap_or_default()
    }
}

/// The installation to link, if any. A prefix that lacks the library is an error, never a reason
/// to measure another one.
pub fn locate(wanted: &Wanted) -> Result<Option<Installation>, String> {
    if variable("FFR_PEERS").is_some_and(|value| value.as_os_str() == "none") {
        return Ok(None);
    }
    let Wanted { prefix_variable, library, header } = wanted;
    let prefix = if cfg!(feature = "host-built") { variable(prefix_variable) } else { None };
    if let Some(prefix) = prefix {
        return below(&prefix, wanted, false).map(Some).ok_or_else(|| {
            format!(
                "{prefix_variable} is {}, which lacks include/{header} or lib/lib{library}",
                prefix.display()
            )
        });
    }
    Ok(SYSTEM_PREFIXES.iter().find_map(|prefix| {
        // Notices a package that is installed or removed later.
        let include = Path::new(prefix).join("include");
        if include.exists() {
            println!("cargo::rerun-if-changed={}", include.display());
        }
        below(Path::new(prefix), wanted, true)
    }))
}

fn variable(name: &str) -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn below(prefix: &Path, wanted: &Wanted, is_system: bool) -> Option<Installation> {
    let include = prefix.join("include");
    if !include.join(wanted.header).is_file() {
        return None;
    }
    let multiarch = format!("lib/{}-linux-gnu", env::var("CARGO_CFG_TARGET_ARCH").ok()?);
    // The system's shared library is what its users get. Below a prefix, a static one cannot be
    // displaced by the system's at run time.
    let extensions = if is_system { ["so", "dylib", "a"] } else { ["a", "so", "dylib"] };
    let relative = extensions
        .iter()
        .flat_map(|extension| {
            [&multiarch, "lib64", "lib"]
                .map(|folder| format!("{folder}/lib{}.{extension}", wanted.library))
        })
        .find(|relative| prefix.join(relative).is_file())?;
    let library = prefix.join(&relative);
    let shown_prefix = if is_system {
        prefix.display().to_string()
    } else {
        format!("${}", wanted.prefix_variable)
    };
    let recorded_path = format!("{shown_prefix}/{relative}");
    Some(Installation { name: wanted.library, include, library, recorded_path, is_system })
}
