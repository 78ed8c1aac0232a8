#!/usr/bin/env bash
# Builds, serves, tests and packages pinlay, installing whatever is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

mkdir -p "${CARGO_TARGET_DIR:-target}"
TARGET="$(cd "${CARGO_TARGET_DIR:-target}" && pwd)"
WASM_CRATES=(--package pinlay --package pinlay-workbook)

usage() {
  cat <<'USAGE'
usage: ./build.sh [COMMAND]
  (none)        build the site, and its offline copy, in dist/
  serve [PORT]  build, then serve dist/ on this machine (port 8000 or the next free one)
  check         after a build: check format, lints and types, and run the native tests
  test          run every check and every test
  package       build the crate, the npm package and the Python wheel in target/package/
USAGE
}

build_site() {
  need_rust
  need_node
  # The last step of a compilation uses one core, so wasm-bindgen's own overlaps with the solver's.
  need_bindgen &
  local installing=$!
  say "Compiling the solver to WebAssembly"
  cargo build --profile wasm --lib --target wasm32-unknown-unknown --no-default-features "${WASM_CRATES[@]}"
  wait "$installing"
  local module
  for module in pinlay pinlay_workbook; do
    wasm-bindgen --target web --omit-default-module-path --remove-name-section --remove-producers-section \
      --out-dir www/wasm "$TARGET/wasm32-unknown-unknown/wasm/$module.wasm"
  done
  node scripts/bundle.js
}

# Any arguments go to maturin.
build_packages() {
  say "Packaging the crate, the npm package and the wheel"
  cargo package --allow-dirty --no-verify --quiet
  npm pack ./pkg --silent --pack-destination "$TARGET/package"
  need_python "$(grep ^maturin python/requirements-test.txt)"
  cp dist/pinlay-offline.html python/pinlay/page.html
  rm -f "$TARGET"/package/pinlay-*.whl
  (cd python && "$TOOLS/python/bin/maturin" build --quiet --interpreter "$PYTHON" --out "$TARGET/package" "$@")
  rm python/pinlay/page.html
}

check_code() {
  need_python --requirement python/requirements-test.txt
  say "Checking format, lints and types"
  cargo fmt --all --check
  PYO3_PYTHON="$PYTHON" cargo clippy --workspace --all-targets -- -D warnings
  cargo clippy --all-targets --target wasm32-unknown-unknown "${WASM_CRATES[@]}" -- -D warnings
  npx prettier --check --log-level warn .
  npx eslint .
  npx tsc
  "$PYTHON" -m ruff format --check
  "$PYTHON" -m ruff check
  "$PYTHON" -m mypy
  say "Testing the page's model"
  node_tests tests/model/*.test.js
  say "Testing natively"
  cargo test
}

node_tests() { node --test --test-concurrency=1 --test-reporter=spec "$@"; }

unoptimised() { CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false "$@"; }

test_in_browsers() {
  say "Testing the page"
  node_tests tests/site/{page,editing,dialogs,open,steps,course,keeping,element}.test.js
  say "Testing the wasm module in Chrome"
  node scripts/webdriver.js >webdriver.json
  WASM_BINDGEN_TEST_TIMEOUT=120 unoptimised \
    wasm-pack test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install --lib --no-default-features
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
  # The page's tests leave a core free, so the compiler works meanwhile, at a lower priority.
  local log status=0
  log="$(mktemp)"
  nice ./build.sh check >"$log" 2>&1 &
  local checking=$!
  test_in_browsers &
  wait $! || status=$?
  wait "$checking" || { cat "$log" && fail "a check or a native test failed"; }
  cat "$log" && rm "$log"
  [ "$status" = 0 ] || fail "a test in a browser failed"
  say "Testing the exports"
  node_tests tests/site/peers.test.js &
  local testing=$!
  # The tests of the packages use this folder and the user's own Rust too, so that the dependencies compile once.
  PATH="$USER_PATH:$PATH" unoptimised build_packages --target-dir "$TARGET/outside"
  wait "$testing"
  say "Testing the packages and the manual"
  node --test --test-concurrency=2 --test-reporter=spec tests/site/{packages,npm,python}.test.js
  say "All passed"
}

case "${1:-}" in
  "") build_site ;;
  serve) build_site && exec node scripts/serve.js "${2:-8000}" ;;
  check) need_rust && need_node && check_code ;;
  test) run_tests ;;
  package) build_site && build_packages --release ;;
  -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
