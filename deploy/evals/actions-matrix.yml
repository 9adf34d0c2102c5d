# Runs evals/suite.yml in four shards, and fails on a regression against evals/baseline.json. Copy it to .github/workflows.
name: Evaluation
on: workflow_dispatch
permissions:
  contents: read
env:
  SUITE: evals/suite.yml

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: git clone --depth 1 https://github.com/OWNER/codeloop "$RUNNER_TEMP/codeloop"
      # Install the agents and the fixtures' toolchains here.
      - env:
          SHARD: ${{ matrix.shard }}/4
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
        # Attempts that fail are results. Only a mistake in the suite fails this step.
        run: |
          "$RUNNER_TEMP/codeloop/codeloop" eval run "$SUITE" --shard "$SHARD" --store "$RUNNER_TEMP/store" || [ $? != 2 ]
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: eval-shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/store

  compare:
    needs: shard
    # The attempts of a shard that did not finish are missing, which is a regression.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: git clone --depth 1 https://github.com/OWNER/codeloop "$RUNNER_TEMP/codeloop"
      - uses: actions/download-artifact@v6
        with:
          pattern: eval-shard-*
          path: ${{ runner.temp }}/shards
      - run: |
          "$RUNNER_TEMP/codeloop/codeloop" eval merge "$SUITE" "$RUNNER_TEMP/shards" || [ $? != 2 ]
          "$RUNNER_TEMP/codeloop/codeloop" eval report "$SUITE" --format markdown >>"$GITHUB_STEP_SUMMARY"
          "$RUNNER_TEMP/codeloop/codeloop" eval compare "$SUITE" --baseline evals/baseline.json
