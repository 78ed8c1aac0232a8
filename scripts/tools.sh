# shellcheck shell=bash
# Finds the tools that build.sh needs. It uses what is there, then rustup, then micromamba, and says what it installs.
# Whatever it installs goes in a per-user cache, so that a second clone does not pay for it again.

TOOLS="${PINLAY_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/pinlay}"
BINDGEN_VERSION="$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)"
RUST_MINOR="$(sed -n 's/^rust-version = "1\.\(.*\)"/\1/p' Cargo.toml)"
# The oldest Rust for which conda-forge has a wasm standard library.
CONDA_RUST=1.96.0
WASM_PACK_VERSION=0.14.0
PATH="$TOOLS/rust/bin:$TOOLS/bindgen/bin:$TOOLS/wasm-pack/bin:$TOOLS/node/bin:$PATH"
export PATH="$PATH:$HOME/.cargo/bin:$TOOLS/graphviz/bin"

say() { printf '==> %d:%02d %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*" >&2; }
fail() { printf 'build.sh: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# conda_install FOLDER PACKAGE...
conda_install() {
  has micromamba || return 1
  say "Installing ${*:2} from conda-forge into $TOOLS/$1"
  micromamba create --yes --quiet --prefix "$TOOLS/$1" --channel conda-forge "${@:2}" && hash -r
}

apt_install() {
  has apt-get || return 1
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "Installing $* with apt-get"
  ${as_root[@]+"${as_root[@]}"} apt-get update -qq &&
    ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq --yes --no-install-recommends "$@" >/dev/null
}

rust_builds_wasm() {
  has rustc && [ "$(rustc --version 2>/dev/null | cut -d. -f2)" -ge "$RUST_MINOR" ] 2>/dev/null &&
    [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]
}

rustup_install() {
  if ! has rustup && ! has micromamba; then
    say "Installing rustup, the Rust project's installer"
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path --default-toolchain none
  fi
  has rustup || return 1
  say "Asking rustup for the wasm target"
  { rustup target add wasm32-unknown-unknown && rust_builds_wasm; } 2>/dev/null && return
  rustup toolchain install stable --target wasm32-unknown-unknown 2>/dev/null &&
    export RUSTUP_TOOLCHAIN=stable && rust_builds_wasm
}

need_rust() {
  rust_builds_wasm || rustup_install ||
    conda_install rust "rust=$CONDA_RUST" "rust-std-wasm32-unknown-unknown=$CONDA_RUST" ||
    fail "Rust 1.$RUST_MINOR or later with the wasm32-unknown-unknown target is needed: install rustup or micromamba"
}

need_bindgen() {
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $BINDGEN_VERSION" ]; then
    say "Installing wasm-bindgen $BINDGEN_VERSION into $TOOLS/bindgen (once; a minute or two)"
    # Unoptimised, it compiles several times faster and still runs in seconds.
    (cd / && CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --force --debug --root "$TOOLS/bindgen" \
      wasm-bindgen-cli --version "$BINDGEN_VERSION")
  fi
}

need_node() {
  { has npm && node -e 'process.exit(+(parseInt(process.versions.node) < 20))'; } ||
    conda_install node "nodejs>=20" ||
    fail "Node.js 20 or later is needed: install it, or micromamba"
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing the page's build tools into node_modules"
    npm ci --silent --no-audit --no-fund
  fi
}

find_chrome() {
  local name
  for name in "${CHROME:-}" chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    "/Applications/Chromium.app/Contents/MacOS/Chromium"; do
    command -v "$name" 2>/dev/null && return
  done
  return 1
}

# Sets CHROME and CHROMEDRIVER. Root is needed only if there is no Chrome at all.
need_browser() {
  find_chrome >/dev/null || apt_install chromium chromium-driver fonts-liberation ||
    fail "the tests need Chrome or Chromium: install one, or set CHROME"
  CHROME="$(find_chrome)"
  CHROMEDRIVER="${CHROMEDRIVER:-$(command -v chromedriver || true)}"
  if [ -z "$CHROMEDRIVER" ] && [ "$(id -u)" = 0 ] && apt_install chromium-driver; then
    CHROMEDRIVER="$(command -v chromedriver)"
  elif [ -z "$CHROMEDRIVER" ]; then
    say "Installing the chromedriver that matches Chrome into $TOOLS/chromedriver"
    local major
    major="$("$CHROME" --version | grep -oE '[0-9]+' | head -n 1)"
    CHROMEDRIVER="$(npx --yes @puppeteer/browsers install "chromedriver@$major" --path "$TOOLS/chromedriver" |
      cut -d' ' -f2-)"
  fi
  export CHROME CHROMEDRIVER
  if [ "$(wasm-pack --version 2>/dev/null)" != "wasm-pack $WASM_PACK_VERSION" ] &&
    ! conda_install wasm-pack "wasm-pack=$WASM_PACK_VERSION"; then
    say "Installing wasm-pack $WASM_PACK_VERSION into $TOOLS/wasm-pack"
    (cd / && cargo install --quiet --force --debug --root "$TOOLS/wasm-pack" wasm-pack --version "$WASM_PACK_VERSION")
  fi
}

find_firefox() {
  local name
  for name in "${FIREFOX:-}" firefox-esr firefox "$TOOLS/firefox/bin/firefox" \
    /Applications/Firefox.app/Contents/MacOS/firefox; do
    command -v "$name" 2>/dev/null && return
  done
  return 1
}

# Sets FIREFOX.
need_firefox() {
  find_firefox >/dev/null || apt_install firefox-esr || conda_install firefox firefox ||
    fail "the tests need Firefox: install it, or set FIREFOX"
  FIREFOX="$(find_firefox)"
  export FIREFOX
}

# Exports are checked by Graphviz itself.
need_graphviz() {
  has neato || conda_install graphviz graphviz || { has brew && brew install graphviz; } || apt_install graphviz ||
    fail "the tests need Graphviz: install it, or micromamba"
}

# need_python REQUIREMENT... sets PYTHON to an environment of our own, with those installed by pip.
need_python() {
  export PYTHON="$TOOLS/python/bin/python"
  local is_current='import sys, pip; sys.exit(sys.version_info < (3, 10))'
  if ! "$PYTHON" -c "$is_current" 2>/dev/null; then
    say "Making a Python environment in $TOOLS/python"
    rm -rf "$TOOLS/python"
    { python3 -m venv "$TOOLS/python" && "$PYTHON" -c "$is_current"; } 2>/dev/null ||
      { rm -rf "$TOOLS/python" && conda_install python "python>=3.10" pip; } ||
      fail "Python 3.10 or later is needed, with its venv module: install it, or micromamba"
  fi
  "$PYTHON" -m pip install --quiet --no-compile --disable-pip-version-check "$@"
}
