# This workflow has not been run yet. What has been run is .ci/run, on Linux.
name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        vscode: [oldest, newest]
        include: [{ os: ubuntu-latest, display: xvfb-run -a }]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      GRAPH_DIFF_DESKTOP: 1
      GRAPH_DIFF_VSCODE: ${{ matrix.vscode }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.vscode == 'oldest' && 20 || 24 }}
          cache: npm
      - run: ${{ matrix.display }} npm test

  # Desktop VS Code cannot be driven by mouse and keys as code-server is.
  remote:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: screenshots
          path: test-results
