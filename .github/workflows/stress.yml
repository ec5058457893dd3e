# Stress on x86-64 and arm64, with JDK 17 and 25. docs/ci.md explains how to adapt it.
name: stress

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  BUDGET: 5m # for each shard
  FILTER: '.'

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: make dist
      - uses: actions/upload-artifact@v4
        with: {name: kit, path: target/dist/markword.jar}

  shard:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        arch: [x86-64, arm64]
        jdk: [17, 25]
        shard: [1/2, 2/2]
    runs-on: ${{ matrix.arch == 'arm64' && 'ubuntu-24.04-arm' || 'ubuntu-24.04' }}
    timeout-minutes: 15
    steps:
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.jdk }}
      - uses: actions/download-artifact@v4
        with: {name: kit}
      - name: Stress
        env:
          SHARD: ${{ matrix.shard }}
        run: java -jar markword.jar run -t "$FILTER" --budget "$BUDGET" --shard "$SHARD" --out results
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.arch }}-jdk${{ matrix.jdk }}-${{ strategy.job-index }}
          path: results/results.json

  # The gate. It runs after a failed shard too, and refuses to pass if a shard left no results.
  merge:
    needs: shard
    if: ${{ !cancelled() }}
    strategy:
      fail-fast: false
      matrix:
        arch: [x86-64, arm64]
        jdk: [17, 25]
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    steps:
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17}
      - uses: actions/download-artifact@v4
        with: {name: kit}
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-${{ matrix.arch }}-jdk${{ matrix.jdk }}-*
          path: shards
      - name: Merge
        run: java -jar markword.jar merge shards/* --out results
      - name: Summarize
        if: ${{ !cancelled() }}
        run: cat results/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: run-${{ matrix.arch }}-jdk${{ matrix.jdk }}
          path: results

  report:
    needs: merge
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    steps:
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17}
      - uses: actions/download-artifact@v4
        with: {name: kit}
      - uses: actions/download-artifact@v4
        with: {pattern: run-*, path: runs}
      - name: Report
        run: java -jar markword.jar report runs/* --out report
      - uses: actions/upload-artifact@v4
        with: {name: report, path: report}
