#!/usr/bin/env bash
# Build a trial Windows installer, and try it under wine with no network: wine.sh PYTHON_ZIP
# Needs root, nsis, wine, Xvfb and binutils-mingw-w64-x86-64.
# Pictures go to build/checks/wine.
#
# Wine 8 loads neither NumPy from 2.2.2 nor PySide6 from 6.10, and needs Qt's offscreen platform.
# mend_wine.sh works around the rest.
set -euo pipefail
repository=$(cd "$(dirname "$0")/../.." && pwd)
work=$repository/build/checks/wine

if [ "$1" != offline ]; then
    python3 "$repository/installer/build.py" windows --python-zip "$1" --out "$work/dist" \
        --trial numpy==2.2.1 PySide6-Essentials==6.9.3 shiboken6==6.9.3
    exec unshare -n xvfb-run -a bash "$0" offline
fi
if [ "$(grep -c : /proc/net/dev)" -gt 1 ] && grep -q '^[a-z].*\s00000000\s' /proc/net/route; then
    echo "Run this under unshare -n: wine calls outside hosts." && exit 1
fi

export WINEPREFIX=$work/prefix WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" WINEDEBUG=-all LANG=C.UTF-8
export WINEQT_QPA_PLATFORM=offscreen # wine passes on QT_ variables only under this prefix
rm -rf "$WINEPREFIX" "$work/self-test"
trap 'wineserver --kill || true' EXIT
wineboot --init && winecfg -v win10
drive=$WINEPREFIX/drive_c
folder="$drive/Field station é/Pondwise"
menu=$(echo "$drive"/users/"$(id -un)"/AppData/Roaming/Microsoft/Windows/Start*/Programs)

install_it() {
    # NSIS takes the folder without quotes, as the last arguments.
    wine "$work"/dist/*-installer.exe /S '/D=C:\Field' station 'é\Pondwise'
    "$repository/installer/checks/mend_wine.sh" "$folder"
}
pondwise() { (cd "$folder/bin" && timeout 600 wine cmd /c pondwise "$@" </dev/null 2>&1 | cat); }
registry() { wine reg query "$1" 2>&1 | cat; }

echo "Installing"
install_it
test -f "$menu/Pondwise.lnk"
registry 'HKCU\Software\Classes\Pondwise.Project\shell\open\command' | grep -a 'Pondwise.exe" "%1"'
registry 'HKCU\Environment' | grep -a 'Pondwise\\bin'

echo "The demo and the self-test"
pondwise demo --out 'C:\projects' | tail -n 3
pondwise self-test --out 'C:\self-test'
cp -r "$drive/self-test" "$work/self-test"

echo "Installing again, and uninstalling"
cp "$drive/projects/treefrog.pond" "$folder/app/kept.pond"
install_it
pondwise --version
wine "$folder/Uninstall.exe" /S && wineserver --wait
test "$(find "$folder" -type f)" = "$folder/app/kept.pond"
test ! -e "$menu/Pondwise.lnk" && test -s "$drive/projects/treefrog.pond"
if { registry 'HKCU\Software\Classes\.pond' || true; registry 'HKCU\Environment'; } | grep -a Pondwise; then
    exit 1
fi

echo "The portable zip"
python3 -m zipfile --extract "$work"/dist/*-portable.zip "$drive/stick"
"$repository/installer/checks/mend_wine.sh" "$drive/stick/Pondwise"
wine start 'C:\stick\Pondwise\Pondwise.exe' demo --out 'C:\from stick' </dev/null 2>&1 | cat
wineserver --wait
test -s "$drive/from stick/treefrog.pond"
echo "All passed."
