name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  # Every outside tool is installed, and no test may skip.
  complete:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      image: debian:12
      # The sandbox's tests make namespaces, and the tests of process trees need orphans reaped.
      options: --init --privileged
    env:
      LANG: C.UTF-8
    steps:
      - run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git maven openjdk-17-jdk unzip
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # The checkout belongs to the runner's user, and .ci/lint asks git for its files as the container's.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
      - uses: ./
        id: codeloop
        with:
          project: examples/cart
          name: ${{ matrix.os }}
          comment: false
      - shell: bash
        env:
          VERDICT: ${{ steps.codeloop.outputs.verdict }}
        run: test "$VERDICT" = pass
