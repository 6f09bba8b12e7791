name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  licences:
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/upload-artifact@v4
        with:
          name: gnu-licences
          path: /usr/share/common-licenses/*GPL-3

  build:
    needs: licences
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu that Qt's packages suit: the result runs on it and on later systems.
          - { system: linux, runner: ubuntu-22.04 }
          - { system: windows, runner: windows-2022 }
          - { system: macos, runner: macos-14 }
    runs-on: ${{ matrix.runner }}
    env:
      BUILD: python installer/build.py ${{ matrix.system }} --gnu-licences build/gnu
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v4
        with:
          name: gnu-licences
          path: build/gnu

      - if: matrix.system == 'linux'
        run: |
          $BUILD
          sudo apt-get update && sudo apt-get install -y xvfb ./dist/*.deb
          xvfb-run pondwise self-test --out build/self-test

      - if: matrix.system == 'windows'
        run: |
          choco install nsis --yes --no-progress
          export PATH="$PATH:/c/Program Files (x86)/NSIS"
          curl --fail --output build/python.zip \
            https://www.python.org/ftp/python/3.12.10/python-3.12.10-embed-amd64.zip
          $BUILD --python-zip build/python.zip
          dist/*-installer.exe //S
          "$LOCALAPPDATA/Programs/Pondwise/bin/pondwise.cmd" self-test --out build/self-test

      - if: matrix.system == 'macos'
        run: |
          $BUILD
          hdiutil attach dist/*.dmg
          /Volumes/Pondwise/Pondwise.app/Contents/MacOS/pondwise self-test --out build/self-test

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: self-test-${{ matrix.system }}
          path: build/self-test
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.system }}
          path: dist
