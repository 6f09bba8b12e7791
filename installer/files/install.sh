#!/bin/sh
# Install Pondwise for this user, with a menu entry: ./install.sh [FOLDER]
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
share=${XDG_DATA_HOME:-$HOME/.local/share}
folder=${1:-$HOME/.local/opt/pondwise}
mkdir -p "$folder"
folder=$(cd "$folder" && pwd -P)

if [ "$here" != "$folder" ]; then
    if [ -f "$folder/_internal/resources/icons/pondwise.svg" ]; then
        sh "$folder/uninstall.sh" >/dev/null
    fi
    mkdir -p "$folder"
    tar -C "$here" --no-recursion -T "$here/files.txt" -cf - |
        tar -C "$folder" --delay-directory-restore -xf -
    chmod u+x "$folder/pondwise"
fi

icons=$share/icons/hicolor/scalable/apps
mkdir -p "$HOME/.local/bin" "$share/applications" "$share/mime/packages" "$icons"
ln -sf "$folder/pondwise" "$HOME/.local/bin/pondwise"
cp -f "$folder/pondwise.svg" "$icons/"
cp -f "$folder/pondwise.xml" "$share/mime/packages/"
{
    grep -v '^Exec=' "$folder/pondwise.desktop"
    printf 'Exec="%s/pondwise" %%f\n' "$(printf %s "$folder" | sed 's/["`$]/\\\\&/g; s/%/%%/g')"
} >"$share/applications/pondwise.desktop"
update-mime-database "$share/mime" 2>/dev/null || true
update-desktop-database "$share/applications" 2>/dev/null || true
echo "Pondwise is in your menu. To remove it, run $folder/uninstall.sh"
