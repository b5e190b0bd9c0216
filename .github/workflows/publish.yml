name: Publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  site:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # The standard library's licences are among its documentation.
      - run: rustup update stable && rustup component add rust-docs
      - run: scripts/web.sh
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/web
      - id: deploy
        uses: actions/deploy-pages@v4

  binaries:
    if: github.ref_type == 'tag'
    strategy:
      matrix:
        # An older Linux, so that its binary runs on more systems.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      # Line ends are part of the built-in scenes.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup update stable && rustup component add rust-docs
      - run: scripts/dist.sh
      - uses: actions/upload-artifact@v4
        with:
          name: archive-${{ matrix.os }}
          path: dist/*.tar.gz
          if-no-files-found: error

  wheels:
    if: github.ref_type == 'tag'
    strategy:
      matrix:
        include:
          # Zig links against an old C library, so that the wheel installs on any Linux in use.
          - { os: ubuntu-22.04, options: --zig --compatibility manylinux_2_17 }
          - { os: ubuntu-22.04-arm, options: --zig --compatibility manylinux_2_17 }
          - { os: macos-latest, options: "" }
          - { os: macos-15-intel, options: "" }
          - { os: windows-latest, options: "" }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup update stable && rustup component add rust-docs
      - run: pip install "maturin[zig]"
      - run: scripts/wheel.sh ${{ matrix.options }}
      - run: pip install dist/wheels/*.whl && fernfall render snow
      - uses: actions/upload-artifact@v4
        with:
          name: archive-wheel-${{ matrix.os }}
          path: dist/wheels/*.whl
          if-no-files-found: error

  release:
    needs: [binaries, wheels]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: archive-*
          path: archives
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" archives/* --clobber
