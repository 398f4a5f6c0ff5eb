name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      # The public data is not in the repository, and tests fail without it in CI.
      # DATA_URL is a repository variable: a .tar.gz of the folder that CONTRIBUTING.md describes.
      - name: Fetch the public data
        env:
          DATA_URL: ${{ vars.DATA_URL }}
        run: |
          mkdir -p /tmp/data
          curl -fsSL "${DATA_URL:?set the repository variable DATA_URL}" | tar -xz -C /tmp/data
      - run: bash .ci/run
        env:
          NNCHAIN_DATA: /tmp/data
