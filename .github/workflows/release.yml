# For a tag such as v1.2.0: checks, builds and tries every package, and attaches them to a draft release.
# Started by hand, it does all but the last. See docs/packages.md.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # The system that the checks are written for. Its sound servers need real-time priority and shared memory.
    container:
      image: debian:12
      options: --init --cap-add SYS_NICE --ulimit rtprio=95 --ulimit memlock=-1 --shm-size 1g
    env:
      CI: "true"
    steps:
      - run: apt-get update -q && apt-get install -qy --no-install-recommends ca-certificates git openjdk-17-jdk maven procps
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with: { init-shell: none }
      - run: packaging/check
      - run: packaging/check-windows
      # Only now: the linters in packaging/check run on 17, and the packages are made with 25.
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 25 }
      - run: packaging/check-release

  package:
    needs: check
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - name: Keep the files' line endings
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - name: The tag names the project's version
        if: github.ref_type == 'tag'
        run: grep -qF "<version>${GITHUB_REF_NAME#v}</version>" <(head -n 10 pom.xml)
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 25 }
      - name: Install what the window needs
        if: runner.os == 'Linux'
        run: sudo bash -c 'source packaging/common.sh && need_screen && need_packages binutils libasound2t64'
      - name: Unit tests
        # Those that need no screen, sound card or Linux program.
        run: mvn -B --no-transfer-progress -Dquick test -Dtest="$TESTS"
        env:
          TESTS: apse/dsp/*Test,apse/engine/*Test,apse/effect/*Test,apse/impulse/*Test,apse/app/store/*Test,apse/device/asio/*Test,apse/device/pacing/*Test
      - run: packaging/package
      - name: Start each package, and render a file with it
        run: packaging/try install
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            target/dist/*.deb
            target/dist/*.tar.gz
            target/dist/*.dmg
            target/dist/*.msi
            target/dist/*.zip

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
