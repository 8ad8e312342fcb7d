#!/bin/sh
# Gives this user a menu entry, the .kitgui file type and the kitgui command, which all run kitgui
# from this folder. With --remove, takes them away again.
set -eu

here=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
command=$HOME/.local/bin/kitgui
entry=$data/applications/kitgui.desktop
icon=$data/icons/hicolor/scalable/apps/kitgui.svg
file_type=$data/mime/packages/kitgui.xml

case ${1:-} in
"")
    for file in "$command" "$entry" "$icon" "$file_type"; do
        mkdir -p "$(dirname "$file")"
    done
    rm -f "$icon" "$file_type"
    ln -sf "$here/kitgui" "$command"
    cp "$here/kitgui.svg" "$icon"
    cp "$here/kitgui.xml" "$file_type"
    # The menu may not have ~/.local/bin on its path.
    { grep -v '^Exec=' "$here/kitgui.desktop"; printf 'Exec="%s" %%f\n' "$command"; } >"$entry"
    echo "kitgui is in the applications menu. If you move this folder, run this again."
    ;;
--remove)
    rm -f "$command" "$entry" "$icon" "$file_type"
    echo "kitgui is out of the menu. Delete $here to remove the program itself."
    ;;
*)
    echo "usage: $0 [--remove]" >&2
    exit 2
    ;;
esac

# A desktop that lacks these tools has no such lists to refresh.
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
