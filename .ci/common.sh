# What the checks in this folder share. Source it; it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Debian's Rust goes in /usr/bin, and must never hide rustup's.
PATH=$(dirname "$(command -v rustup)"):$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { printf '\n== [%d s] %s\n' "$SECONDS" "$*"; "$@"; }

fail() { echo "error: $*" >&2; exit 1; }

# Installs those Debian packages, unless they are there.
need() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  local -a as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  step "${as_root[@]}" apt-get update -qq
  step "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# The tracked files take less than $1 MB, so that a reviewer's clone stays small.
tree_is_under() {
  local bytes
  bytes=$(git ls-files -z | xargs -0 cat | wc -c)
  [ "$bytes" -lt $(($1 * 1000000)) ] || fail "the tree has $bytes bytes; adopt runs with --portable-only, or drop one"
  echo "The tree has $bytes bytes."
}

# The `ffr` command, started by these words, does its main jobs. The products are from FIPS 197.
gives_known_answers() {
  local -a ffr=("$@")
  answers() {
    local found
    found=$("${ffr[@]}" "${@:2}")
    [ "$found" = "$1" ] || fail "ffr ${*:2} printed '$found', not '$1'"
  }
  answers 0xc1 reduce --modulus 0x11b 0x2b79
  answers 0xc1 mul --modulus 0x11b 0x57 0x83
  answers 'x^233 + x^74 + 1' search --degree 233
  echo 'The command gives the known answers.'
}

# Rustup's cargo for this machine, whatever the functions below have set.
native_cargo() {
  env -u RUSTC -u RUSTDOC -u CARGO_TARGET_DIR -u CARGO_BUILD_TARGET -u FFR_PEERS cargo "$@"
}

# From here on, `cargo` is Debian's, whose standard library comes for other targets or as source.
use_debian_rust() {
  need rustc-web cargo-web rust-web-src
  export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc CARGO_TARGET_DIR=$PWD/target/cross FFR_PEERS=none
  cargo() { /usr/bin/cargo "$@"; }
}

# From here on, cargo builds for aarch64 Linux, and runs what it builds through `qemu`.
use_aarch64() {
  use_debian_rust
  need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
  local version sysroot
  version=$(dpkg-query --show --showformat '${Version}' rustc-web)
  sysroot=$CARGO_TARGET_DIR/std-arm64-$version
  if [ ! -d "$sysroot" ]; then
    # With lists of its own, apt fetches an arm64 package and the system stays as it is.
    local -a apt=(apt-get -qq -o APT::Architectures::=arm64 -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch")
    mkdir -p "$scratch/lists/partial" "$CARGO_TARGET_DIR"
    (cd "$scratch" && "${apt[@]}" update && "${apt[@]}" download "libstd-rust-web-dev:arm64=$version")
    dpkg-deb --extract "$scratch"/libstd-rust-web-dev_*.deb "$scratch/std"
    mv "$scratch/std/usr" "$sysroot"
  fi
  qemu=(qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu)
  export CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=${qemu[*]}
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUSTFLAGS="--sysroot $sysroot"
}
