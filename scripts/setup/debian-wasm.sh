#!/usr/bin/env bash
# Makes a Rust toolchain with the wasm32 target where Debian's packages can be had but rustup's
# cannot: debian-wasm.sh FOLDER, then RUSTUP_TOOLCHAIN=FOLDER/usr.
#
# It unpacks Debian's rustc-web and compiles the standard library for wasm32 from the matching
# source. It needs no root, and changes nothing outside FOLDER.

set -euo pipefail

target=wasm32-unknown-unknown
prefix=${1:?usage: debian-wasm.sh FOLDER}
sysroot=$prefix/usr
host=$(rustc -vV | sed -n 's/^host: //p')
native=$(rustc --print sysroot)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Package lists of our own, since updating the system's takes root.
mkdir -p "$work/lists/partial" "$work/cache" "$prefix"
apt=(-o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o Debug::NoLocking=true
  -o "APT::Sandbox::User=$(id -un)")
apt-get "${apt[@]}" update -qq
if ! apt-cache "${apt[@]}" show rustc-web >/dev/null 2>&1; then
  echo "error: this system's packages have no rustc-web, so rustup has to reach its server." >&2
  exit 1
fi

depends() { apt-cache "${apt[@]}" depends "$1" | awk -v name="$2" '$1 == "Depends:" && $2 ~ name {print $2}'; }
runtime=$(depends libstd-rust-web-dev ^libstd-rust-web-)
packages=(rustc-web libstd-rust-web-dev "$runtime" rust-web-src rust-web-clippy rustfmt-web)
# LLVM, and whatever it needs that the system lacks. An upgrade has its old version in brackets.
while read -r library; do packages+=("$library"); done < <(
  apt-get "${apt[@]}" install --simulate --no-install-recommends "$(depends "$runtime" ^libllvm)" |
    awk '$1 == "Inst" && $3 !~ /^\[/ {print $2}'
)
(cd "$work" && apt-get "${apt[@]}" download -qq "${packages[@]}")
rm -rf "$sysroot"
for package in "$work"/*.deb; do dpkg -x "$package" "$prefix"; done

# rustup puts only lib/ on the loader's path. Cargo and the linker are borrowed from its toolchain.
find "$prefix" -path '*/lib/*-linux-gnu/*.so*' ! -path '*/rustlib/*' -exec mv {} "$sysroot/lib/" \;
ln -sf "$native/bin/cargo" "$sysroot/bin/cargo"
linker=lib/rustlib/$host/bin/rust-lld
mkdir -p "$(dirname "$sysroot/$linker")"
rm -f "$sysroot/$linker"
printf '#!/bin/sh\nLD_LIBRARY_PATH="%s/lib" exec "%s" "$@"\n' "$native" "$native/$linker" >"$sysroot/$linker"
chmod +x "$sysroot/$linker"

RUSTUP_TOOLCHAIN=$sysroot RUSTC_BOOTSTRAP=1 __CARGO_DEFAULT_LIB_METADATA=debian-wasm \
  RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes -Cpanic=abort" \
  cargo build --quiet --release --target $target --target-dir "$work/std" \
  --manifest-path "$sysroot/lib/rustlib/src/rust/library/sysroot/Cargo.toml" --features compiler-builtins-mem
mkdir -p "$sysroot/lib/rustlib/$target/lib"
cp "$work/std/$target"/release/deps/*.{rlib,rmeta} "$sysroot/lib/rustlib/$target/lib/"
touch "$prefix/complete"
