#!/usr/bin/env bash
# Builds, serves, tests and packages pinlay, installing whatever is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

WASM_CRATES=(--package pinlay --package pinlay-workbook)

usage() {
  cat <<'USAGE'
usage: ./build.sh [COMMAND]
  (none)        build the site, and its offline copy, in dist/
  serve [PORT]  build, then serve dist/ on this machine (port 8000 or the next free one)
  check         after a build: check format, lints and types, and run the native tests
  test          run every check and every test
  package       build the crate and the npm package in target/package/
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
      --out-dir www/wasm "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/wasm/$module.wasm"
  done
  node scripts/bundle.js
}

build_packages() {
  say "Packaging the crate and the npm package"
  cargo package --allow-dirty --no-verify --quiet
  npm pack ./pkg --silent --pack-destination "${CARGO_TARGET_DIR:-target}/package"
}

check_code() {
  say "Checking format, lints and types"
  cargo fmt --all --check
  cargo clippy --all-targets -- -D warnings
  cargo clippy --all-targets --target wasm32-unknown-unknown "${WASM_CRATES[@]}" -- -D warnings
  npx prettier --check --log-level warn .
  npx eslint .
  npx tsc
  say "Testing the page's model"
  node_tests tests/model/*.test.js
  say "Testing natively"
  cargo test
}

node_tests() { node --test --test-concurrency=1 --test-reporter=spec "$@"; }

run_tests() {
  build_site
  need_browser
  need_firefox
  need_test_peers
  # The page's tests leave a core free, so the compiler works meanwhile, at a lower priority.
  local log page_status=0
  log="$(mktemp)"
  nice ./build.sh check >"$log" 2>&1 &
  local checking=$!
  say "Testing the page, while the code is checked and tested natively"
  node_tests tests/site/{page,editing,dialogs,open,steps,course,keeping,element}.test.js || page_status=$?
  wait "$checking" || { cat "$log" && fail "a check or a native test failed"; }
  cat "$log" && rm "$log"
  [ "$page_status" = 0 ] || fail "a test of the page failed"
  say "Testing the wasm module in Chrome"
  node scripts/webdriver.js >webdriver.json
  CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false WASM_BINDGEN_TEST_TIMEOUT=120 \
    wasm-pack test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install --lib --no-default-features
  build_packages
  say "Testing the exports, the packages and the manual"
  node_tests tests/site/{peers,packages}.test.js
}

case "${1:-}" in
  "") build_site ;;
  serve) build_site && exec node scripts/serve.js "${2:-8000}" ;;
  check) need_rust && need_node && check_code ;;
  test) run_tests ;;
  package) build_site && build_packages ;;
  -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
