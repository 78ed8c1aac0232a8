#!/usr/bin/env bash
# Builds, serves, tests and packages pinlay, installing whatever is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

usage() {
  cat <<'USAGE'
usage: ./build.sh [COMMAND]
  (none)        build the site, and its offline copy, in dist/
  serve [PORT]  build, then serve dist/ on this machine (port 8000 or the next free one)
  test          run every check and every test
  package       build the crate and the npm package in target/package/
USAGE
}

build_site() {
  need_wasm_tools
  need_node
  say "Compiling the solver to WebAssembly"
  # The first load must be small and the solver fast, but stable Rust has one optimisation level for a whole crate.
  # So LLVM is told to minimise every function except the inner loops, which `cfg(site)` names hot_*.
  local flags=(--cfg site --cap-lints allow -Cno-vectorize-loops -Cllvm-args=-force-attribute=minsize -Cllvm-args=-force-attribute=optsize) name
  for name in $(grep -rhoE '"hot_[a-z_]+"' src | tr -d '"' | sort); do
    flags+=("-Cllvm-args=-force-remove-attribute=$name:minsize" "-Cllvm-args=-force-remove-attribute=$name:optsize")
  done
  cargo rustc --profile wasm --lib --target wasm32-unknown-unknown --no-default-features -- "${flags[@]}"
  wasm-bindgen --target web --omit-default-module-path --remove-name-section --remove-producers-section \
    --out-dir www/wasm "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/wasm/pinlay.wasm"
  node scripts/bundle.js
}

build_packages() {
  say "Packaging the crate and the npm package"
  cargo package --allow-dirty --no-verify --quiet
  npm pack ./pkg --silent --pack-destination "${CARGO_TARGET_DIR:-target}/package"
}

run_tests() {
  build_site
  need_browser
  need_test_peers
  say "Checking format, lints and types"
  cargo fmt --check
  cargo clippy --all-targets -- -D warnings
  cargo clippy --all-targets --target wasm32-unknown-unknown -- -D warnings
  npx eslint .
  npx tsc
  say "Testing natively"
  cargo test
  say "Testing the wasm module in Chrome"
  node scripts/webdriver.js >webdriver.json
  CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false WASM_BINDGEN_TEST_TIMEOUT=120 \
    wasm-pack test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install --lib --no-default-features
  build_packages
  say "Testing the page, the packages and the manual"
  node --test --test-concurrency=1 --test-reporter=spec tests/site/*.test.js
}

case "${1:-}" in
  "") build_site ;;
  serve) build_site && exec node scripts/serve.js "${2:-8000}" ;;
  test) run_tests ;;
  package) build_site && build_packages ;;
  -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
