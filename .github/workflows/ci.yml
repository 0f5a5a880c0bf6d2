name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# Runs on main wait for each other, so that each adds to the history of the last.
# Without the queue, a new run would cancel the one that waits.
concurrency:
  group: ci-${{ github.ref }}
  queue: max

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

      - name: Lint, types, tests, golden gate and speed gate
        run: bash .ci/run
        env:
          SPEED_BASE: ${{ github.event.pull_request.base.sha }}
      - name: Show the gates' reports
        if: always()
        run: for report in reports/*-gate.md; do [ ! -e "$report" ] || cat "$report" >> "$GITHUB_STEP_SUMMARY"; done

      - name: Fetch the benchmark history
        uses: actions/cache/restore@v6
        with:
          path: ratchet-history.jsonl
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: history-
      - name: Benchmark
        run: |
          [ -e ratchet-history.jsonl ] || cp benchmarks/history.jsonl ratchet-history.jsonl
          node dist/src/cli/main.js bench --github reports/github-action-benchmark.json --bencher reports/bencher.json
      - name: Keep the benchmark history
        if: github.event_name == 'push'
        uses: actions/cache/save@v6
        with:
          path: ratchet-history.jsonl
          key: history-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Dashboard
        run: node dist/src/cli/main.js verify --report reports/dashboard.html --junit reports/claims.xml
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: dashboard-and-reports
          path: |
            reports/
            ratchet-history.jsonl
