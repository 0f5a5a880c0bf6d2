name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# A new run of a pull request cancels the one that it supersedes. Each push to main is a group of its own.
concurrency:
  group: ci-${{ github.event.pull_request.number || github.sha }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  gate:
    runs-on: ubuntu-latest
    # Debian and root, as .ci/run expects. With --init, processes that the tests kill are reaped.
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The speed gate builds an earlier commit.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"

      - name: Lint, types, tests, planted faults, golden gate and speed gate
        run: bash .ci/run
        env:
          SPEED_BASE: ${{ github.event.pull_request.base.sha }}
      - name: Show the gates' reports
        if: always()
        run: for report in reports/*-gate.md; do [ ! -e "$report" ] || cat "$report" >> "$GITHUB_STEP_SUMMARY"; done
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: gate-reports
          path: reports/

  newer-node:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        node: ['22', 'lts/*', latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci
      - run: npm test
      - run: npm run gate

  dashboard:
    needs: gate
    # It is wanted most when a gate has failed.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 30
    # Runs on main take turns, so that each adds to the history of the last. Of several that wait, the newest is kept.
    concurrency:
      group: dashboard-${{ github.ref }}
    steps:
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: npm ci
      - name: Install the peers of the benchmarks
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends g++ libgsl-dev python3-numpy

      - name: Fetch the gates' reports
        uses: actions/download-artifact@v7
        continue-on-error: true # A run that failed early has none.
        with:
          name: gate-reports
          path: reports/
      - name: Fetch the benchmark history
        uses: actions/cache/restore@v6
        with:
          path: ratchet-history.jsonl
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: history-
      - name: Benchmark
        run: |
          [ -e ratchet-history.jsonl ] || cp benchmarks/history.jsonl ratchet-history.jsonl
          [ ! -e reports/speed-gate.json ] || set -- --gate reports/speed-gate.json
          node dist/src/cli/main.js bench "$@" --github reports/github-action-benchmark.json --bencher reports/bencher.json
      - name: Keep the benchmark history
        if: github.event_name == 'push'
        uses: actions/cache/save@v6
        with:
          path: ratchet-history.jsonl
          key: history-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Dashboard
        if: ${{ !cancelled() }}
        run: node dist/src/cli/main.js verify --report reports/dashboard.html --junit reports/claims.xml
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: dashboard-and-reports
          path: |
            reports/
            ratchet-history.jsonl
