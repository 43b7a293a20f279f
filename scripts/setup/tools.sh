# shellcheck shell=bash
# Finds the tools that the scripts need and installs those that are missing. Each need_* function
# returns at once when its tool is there. This has to run in macOS's bash 3.2.

trunk_version=0.21.14
wasm_target=wasm32-unknown-unknown

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/greenroute
PATH=$cache/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
export TRUNK_SKIP_VERSION_CHECK=true

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }

# Prints the comment at the top of the running script.
usage() { sed -n '2,/^$/s/^# \{0,1\}//p' "$0"; }

need_rust() {
  has cargo || fail "Rust is not installed. Get it from https://rustup.rs and run this again."
  has cc || fail "Rust needs a C compiler: xcode-select --install, or apt install build-essential."
  local wanted found
  wanted=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' "$root/Cargo.toml")
  found=$(rustc --version | cut -d. -f2)
  [ "$found" -ge "$wanted" ] || fail "Rust 1.$found is older than 1.$wanted. Run: rustup update"
}

need_wasm_target() {
  [ -d "$(rustc --print target-libdir --target $wasm_target)" ] && return
  if [ ! -f "$cache/debian-wasm/complete" ]; then
    has rustup || fail "This Rust lacks the $wasm_target target. Use one from https://rustup.rs."
    say "Installing Rust's $wasm_target target with rustup"
    rustup target add $wasm_target && return
    has apt-get || fail "rustup could not fetch the $wasm_target target. Is the network up?"
    say "rustup could not fetch it. Building it from Debian's Rust in $cache (2 minutes)"
    "$root/scripts/setup/debian-wasm.sh" "$cache/debian-wasm"
  fi
  export RUSTUP_TOOLCHAIN=$cache/debian-wasm/usr
}

# need_crate COMMAND CRATE VERSION [CARGO FLAGS]. A debug build takes a third of the time.
need_crate() {
  local command=$1 crate=$2 version=$3
  shift 3
  [ "$("$command" --version 2>/dev/null)" = "$command $version" ] && return
  say "Installing $crate $version in $cache (a few minutes, once)"
  cargo install --root "$cache" --force --debug --config profile.dev.debug=false \
    --bin "$command" "$@" "$crate@$version"
  hash -r
}

# The tool and the library have to be of exactly the same version.
need_wasm_bindgen() {
  local version
  version=$(grep -A1 '^name = "wasm-bindgen"' "$root/Cargo.lock" | tail -1 | cut -d'"' -f2)
  need_crate wasm-bindgen wasm-bindgen-cli "$version" --config profile.dev.opt-level=1
}

# Everything that `trunk build` calls.
need_page_tools() {
  need_rust
  need_wasm_target
  need_crate trunk trunk $trunk_version --locked --no-default-features
  need_wasm_bindgen
}

# The program behind scripts/serve, which is then at $server.
build_server() {
  cargo build --locked --manifest-path "$root/scripts/server/Cargo.toml" --target-dir "$root/target/server"
  # shellcheck disable=SC2034
  server=$root/target/server/debug/greenroute-server
}

need_node_packages() {
  has npm || fail "Node.js is not installed. Get version 20 or later from https://nodejs.org."
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || fail "Node.js is older than 20."
  PATH=$root/node_modules/.bin:$PATH
  cmp -s "$root/package-lock.json" "$root/node_modules/.installed" && return
  say "Installing the packages of package.json in $root/node_modules"
  (cd "$root" && npm ci --ignore-scripts)
  cp "$root/package-lock.json" "$root/node_modules/.installed"
}

need_linters() {
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    say "Installing rustfmt and clippy with rustup"
    rustup component add rustfmt clippy
  fi
  local list=$root/scripts/setup/linters.txt
  if ! cmp -s "$list" "$cache/python/installed" || ! "$cache/python/bin/python" -c '' 2>/dev/null; then
    say "Installing ruff, mypy and ShellCheck in $cache"
    python3 -m venv --clear "$cache/python" || fail "This needs Python 3 with its venv module."
    "$cache/python/bin/pip" install --quiet --disable-pip-version-check --requirement "$list"
    cp "$list" "$cache/python/installed"
  fi
  PATH=$cache/python/bin:$PATH
}

# need_browser NAME DEBIAN_PACKAGE DOWNLOAD
need_browser() {
  local name=$1 package=$2 download=$3 path
  tsx -e "import('$root/scripts/site/browsers.ts').then((found) => process.exit(+!found.${name}Path))" &&
    return
  if [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ] && ! grep -q '^ID=ubuntu' /etc/os-release; then
    say "Installing $package with apt-get"
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
      "$package" fonts-liberation >/dev/null
  else
    say "Downloading $download into $cache"
    path=$(browsers install "$download" --path "$cache/browsers" --format '{{path}}') ||
      fail "The download failed. Install $package yourself and run this again."
    mkdir -p "$cache/bin"
    printf '#!/bin/sh\nexec "%s" "$@"\n' "$path" >"$cache/bin/$name"
    chmod +x "$cache/bin/$name"
  fi
}

need_browsers() {
  need_browser chromium chromium chrome@stable
  need_browser firefox firefox-esr firefox@stable
}
