# Runs the tests on each system. Linux runs all that a change must pass, and skips no tool.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt --target wasm32-unknown-unknown
      - run: rustup default 1.95
      - uses: actions/cache@v6
        with:
          path: target/tools/bin
          key: compiled-tools-${{ runner.os }}-${{ hashFiles('crates/xtask/src/cargo_tools.rs') }}
      - if: runner.os == 'Linux'
        run: bash .ci/run
      - if: runner.os != 'Linux'
        run: cargo xtask test
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: screenshots-${{ runner.os }}
          path: target/browser-tests
