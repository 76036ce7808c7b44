name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        # All but `captures`, whose files are kept outside the repository.
        part: [lint, test, oldest-rust, semver, released, consumers, targets, firmware, emulate, bench, desktop, package]
    steps:
      - uses: actions/checkout@v4
        with:
          # Some checks build the released commits.
          fetch-depth: 0
      - if: matrix.part == 'oldest-rust'
        uses: mamba-org/setup-micromamba@v2
      - run: rustup component add rust-src
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.part }}
      - run: .ci/run ${{ matrix.part }}
