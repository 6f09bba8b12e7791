#!/bin/sh
# Remove only the files that Pondwise came with. Projects and settings stay, wherever they are.
set -eu
folder=$(cd "$(dirname "$0")" && pwd -P)
share=${XDG_DATA_HOME:-$HOME/.local/share}

if [ "$(readlink "$HOME/.local/bin/pondwise")" = "$folder/pondwise" ]; then
    rm -f "$HOME/.local/bin/pondwise" "$share/applications/pondwise.desktop" \
        "$share/mime/packages/pondwise.xml" "$share/icons/hicolor/scalable/apps/pondwise.svg"
    update-mime-database "$share/mime" 2>/dev/null || true
fi
while IFS= read -r name; do
    if [ -d "$folder/$name" ] && [ ! -L "$folder/$name" ]; then
        rmdir --ignore-fail-on-non-empty "$folder/$name"
    else
        rm -f "$folder/$name"
    fi
done <"$folder/files.txt"
rmdir --ignore-fail-on-non-empty "$folder"
echo "Pondwise is removed. Your projects and settings are where they were."
