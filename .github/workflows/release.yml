# Builds the packages for all three systems when a version is tagged, and attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

jobs:
  check:
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - run: sudo --preserve-env=JAVA_HOME,PATH bash .ci/run

  package:
    needs: check
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux on offer, since the package needs a C library at least as new as the one it was built on.
        os: [ubuntu-22.04, macos-15, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        # The packages carry this runtime. Its collector does not disturb a heavy engine, as that of 17 can.
        with: { distribution: temurin, java-version: 25 }
      - name: Unit tests
        # Those that need no screen, sound card or Linux program.
        run: mvn -B --no-transfer-progress -Dquick test -Dtest="$TESTS"
        shell: bash
        env:
          TESTS: apse/dsp/*Test,apse/engine/*Test,apse/effect/*Test,apse/impulse/*Test,apse/app/store/*Test,apse/device/asio/*Test,apse/device/pacing/*Test
      - run: packaging/package
        shell: bash
      - name: List the devices and render with the packaged app
        run: |
          case $RUNNER_OS in
            Linux) apse=target/dist/apse/apse ;;
            macOS) apse=target/dist/Apse.app/Contents/MacOS/Apse ;;
            Windows) apse=target/dist/Apse/apse-cli.exe ;;
          esac
          "$apse" devices
          "$apse" render impulses/Spring.wav target/wet.wav
          "$apse" inspect target/wet.wav --json | grep -E '"channels" ?: ?2'
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            target/dist/*.deb
            target/dist/*.tar.gz
            target/dist/*.dmg
            target/dist/*.msi
            target/dist/*.zip

  release:
    needs: package
    runs-on: ubuntu-22.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
