#!/usr/bin/env bash
# Builds, serves, tests and packages pinlay, installing whatever is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

mkdir -p "${CARGO_TARGET_DIR:-target}"
TARGET="$(cd "${CARGO_TARGET_DIR:-target}" && pwd)"
VERSION="$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)"
WEB=(--package pinlay-web --target wasm32-unknown-unknown)

usage() {
  cat <<'USAGE'
usage: ./build.sh [COMMAND]
  (none)        build the site, and its offline copy, in dist/
  serve [PORT]  build, then serve dist/ on this machine (port 8000 or the next free one)
  dev [PORT]    serve the page, and build it again whenever a source file changes
  wasm          build only the wasm module, in www/wasm/
  check         after a build: check format, lints and types, and run the native tests
  test          run every check and every test
  package       build the crates, the npm package and the Python wheel in target/package/
USAGE
}

build_wasm() {
  need_rust
  need_bindgen &
  local installing=$!
  say "Compiling to WebAssembly"
  cargo build --profile wasm "${WEB[@]}"
  wait "$installing"
  wasm-bindgen --target web --omit-default-module-path --remove-name-section --remove-producers-section \
    --out-dir www/wasm --out-name pinlay "$TARGET/wasm32-unknown-unknown/wasm/pinlay_web.wasm"
}

build_site() {
  need_node
  build_wasm
  node scripts/bundle.js
}

# A .crate finds its siblings in a registry. This archive holds them all, and tells cargo where each one is.
package_crates() {
  cargo package --allow-dirty --no-verify --quiet --workspace --exclude pinlay-python --exclude pinlay-web
  local folder="$TARGET/package/pinlay-crates" crate
  rm -rf "$folder"
  mkdir -p "$folder/.cargo"
  echo "[patch.crates-io]" >"$folder/.cargo/config.toml"
  for crate in pinlay pinlay-core pinlay-formats pinlay-run pinlay-scene; do
    mkdir "$folder/$crate"
    tar xzf "$TARGET/package/$crate-$VERSION.crate" --strip-components 1 -C "$folder/$crate"
    [ "$crate" = pinlay ] || echo "$crate.path = \"$crate\"" >>"$folder/.cargo/config.toml"
  done
  tar czf "$folder-$VERSION.tar.gz" -C "$TARGET/package" pinlay-crates
  rm -r "$folder"
}

# Any arguments go to maturin.
build_packages() {
  say "Packaging the crates, the npm package and the wheel"
  package_crates
  npm pack ./pkg --silent --pack-destination "$TARGET/package"
  need_python "$(grep ^maturin python/requirements-test.txt)"
  cp dist/pinlay-offline.html python/pinlay/page.html
  rm -f "$TARGET"/package/pinlay-*.whl
  (cd python && "$TOOLS/python/bin/maturin" build --quiet --interpreter "$PYTHON" --out "$TARGET/package" "$@")
  rm python/pinlay/page.html
}

node_tests() { node --test --test-reporter=spec "$@"; }

check_code() {
  need_python --requirement python/requirements-test.txt
  say "Checking format, lints and types"
  cargo fmt --all --check
  PYO3_PYTHON="$PYTHON" cargo clippy --quiet --workspace --all-targets -- -D warnings
  cargo clippy --quiet --all-targets "${WEB[@]}" -- -D warnings
  npx prettier --check --log-level warn .
  npx eslint .
  npx tsc
  "$PYTHON" -m ruff format --check
  "$PYTHON" -m ruff check
  "$PYTHON" -m mypy
  say "Testing the page's model"
  node_tests --test-concurrency=1 tests/model/*.test.js
  say "Testing natively"
  cargo test --quiet
}

test_wasm_module() {
  say "Testing the wasm module in Chrome"
  node scripts/webdriver.js >src/web/webdriver.json
  WASM_BINDGEN_TEST_TIMEOUT=180 \
    wasm-pack test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install src/web --profile wasm
}

# The checks that keep a core busy. They run beside the page's tests, which often wait.
check_and_package() {
  check_code
  test_wasm_module
  build_packages --config profile.dev.package.pinlay-core.opt-level=0 --config profile.dev.package.pinlay-scene.opt-level=0
}

need_test_tools() {
  need_browser
  need_firefox
  need_graphviz
  need_python --requirement python/requirements-test.txt
}

run_tests() {
  # Each crate is compiled once, so the records that speed up a second time are wasted, as are a debugger's.
  export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
  need_rust
  need_node
  # Downloads go on while the site compiles. The second call finds the tools, and sets their variables here.
  need_test_tools &
  local downloading=$!
  build_site
  wait "$downloading"
  need_test_tools
  local log status=0
  log="$(mktemp)"
  check_and_package >"$log" 2>&1 &
  local checking=$!
  say "Testing the page"
  node_tests --test-concurrency=1 tests/site/*.test.js || status=$?
  wait "$checking" || { cat "$log" && fail "a check or a native test failed"; }
  cat "$log" && rm "$log"
  [ "$status" = 0 ] || fail "a test in a browser failed"
  say "Testing the packages and the manual"
  # Installing a package builds another command in its place.
  cp "$TARGET/debug/pinlay" "$TARGET/package/pinlay"
  node_tests --test-concurrency=2 tests/packages/*.test.js
  say "All passed"
}

case "${1:-}" in
  "") build_site ;;
  serve) build_site; exec node scripts/serve.js "${2:-8000}" ;;
  dev) need_node; build_wasm; exec node scripts/dev.js "${2:-8000}" ;;
  wasm) build_wasm ;;
  check) need_rust; need_node; check_code ;;
  test) run_tests ;;
  package) build_site; build_packages --release ;;
  -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
