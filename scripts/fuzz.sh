#!/usr/bin/env bash
# Runs libFuzzer on the readers, one after another. Crashing inputs are left in target/fuzz.
#
# usage: scripts/fuzz.sh SECONDS_EACH SAMPLES [ENDING...]
#
# SAMPLES is a folder of files to start from. The harness is written here, and not kept as a second crate, because
# `cargo install --git` refuses a repository that has two crates with programs.
set -euo pipefail
seconds="$1"
samples="$(cd "$2" && pwd)"
endings=("${@:3}")
[ ${#endings[@]} -gt 0 ] || endings=(csv txt gv gml graphml json net mtx graph col dat hgr nets)
cd "$(dirname "$0")/.."
mkdir -p target/fuzz/src
cd target/fuzz

cat >Cargo.toml <<'TOML'
[package]
name = "fuzz"
edition = "2024"
[dependencies]
libfuzzer-sys = "0.4"
pinlay = { path = "../..", default-features = false }
[profile.dev]
opt-level = 2
debug = "line-tables-only"
[workspace]
TOML
cat >src/main.rs <<'RUST'
#![no_main]
static NAME: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| std::env::var("FILE_NAME").unwrap());
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(pinlay::Problem::read(&NAME, bytes)));
RUST

host="$(rustc -vV | sed -n 's/^host: //p')"
RUSTFLAGS="-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
-Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
-Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares" \
  cargo build --quiet --target "$host" --target-dir build

status=0
for ending in "${endings[@]}"; do
  mkdir -p "corpus/$ending"
  find "$samples" -name "*.$ending" -exec cp -f {} "corpus/$ending" \;
  FILE_NAME="graph.$ending" "build/$host/debug/fuzz" "corpus/$ending" \
    -max_total_time="$seconds" -max_len=1024 -timeout=10 2>"$ending.log" || status=1
  echo "$ending: $(grep -E -m 1 -A 1 'panicked|ERROR|^Done' "$ending.log")"
done
exit $status
