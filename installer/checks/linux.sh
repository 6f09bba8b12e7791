#!/usr/bin/env bash
# Try the archive and the .deb in dist/, each in a minimal Debian with no Python and no network.
# Needs root, debootstrap, Xvfb, xdotool and ImageMagick. Pictures go to build/checks/linux.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$PWD/build/checks/linux
base=$PWD/build/checks/debian

if [ "${1:-}" != offline ]; then
    if [ ! -e "$base/ready" ]; then
        rm -rf "$base" && mkdir -p "$base"
        desktop=libgl1,libegl1,libfontconfig1,libx11-xcb1,xz-utils
        debootstrap --variant=minbase --include=$desktop bookworm "$base" >"$base.log"
        touch "$base/ready"
    fi
    exec unshare -n bash installer/checks/linux.sh offline
fi

rm -rf "$work" && mkdir -p "$work"
root=$work/root
home="/home/field station é"
Xvfb :77 -screen 0 1366x768x24 -ac 2>/dev/null &
trap "kill $!" EXIT
export DISPLAY=:77
settings=(PATH=/usr/bin:/usr/sbin "DISPLAY=$DISPLAY" "HOME=$home" LANG=C.UTF-8)
user=(chroot --userspec=1000:1000 "$root" env -i "${settings[@]}")

new_root() {
    rm -rf "$root" && cp -a "$base" "$root"
    mkdir "$root/stick" && cp dist/*.tar.xz dist/*.deb "$root/stick"
    install -d -o 1000 -g 1000 "$root$home"
    if compgen -G "$root/usr/bin/python*"; then echo "The root has Python." && exit 1; fi
}

try_program() { # NAME PROGRAM
    "${user[@]}" "$2" self-test --out "$home/self test"
    cp -r "$root$home/self test" "$work/$1"
    "${user[@]}" "$2" demo --out "$home" >/dev/null
    "${user[@]}" "$2" "$home/treefrog.pond" &
    local program=$!
    timeout 60 xdotool search --sync --onlyvisible --name "treefrog.*Pondwise" >/dev/null
    sleep 2 && import -window root "$work/$1/window.png"
    kill $program && { wait $program || true; }
}

projects_stay() {
    test -s "$root$home/treefrog.pond"
    test -s "$root$home/.local/share/Pondwise/settings.ini"
}

echo "The archive, without root"
new_root
folder=$home/.local/opt/pondwise
"${user[@]}" sh -c 'cd && tar -xf /stick/*.tar.xz && pondwise/install.sh'
grep -qF "Exec=\"$folder/pondwise\"" "$root$home/.local/share/applications/pondwise.desktop"
chmod -R a-w "$root$folder"
try_program archive "$home/.local/bin/pondwise"
chmod -R u+w "$root$folder"
"${user[@]}" cp "$home/treefrog.pond" "$folder/_internal/kept.pond"
"${user[@]}" "$home/pondwise/install.sh"
"${user[@]}" "$home/.local/bin/pondwise" --version
"${user[@]}" "$folder/uninstall.sh"
test "$(find "$root$folder" ! -type d)" = "$root$folder/_internal/kept.pond"
test ! -e "$root$home/.local/share/applications/pondwise.desktop"
projects_stay

echo "The .deb"
new_root
chroot "$root" sh -c 'dpkg -i /stick/*.deb'
try_program deb pondwise
chroot "$root" sh -c 'dpkg -i /stick/*.deb && dpkg --purge pondwise'
test ! -e "$root/opt/pondwise"
projects_stay

rm -rf "$root"
echo "Both passed."
