"""Put a folder on the Windows user's PATH, or take it off: user_path.py add|remove FOLDER

NSIS cuts a long PATH short, so the installer leaves this to Python.
"""

import sys


def changed(path: str, folder: str, add: bool) -> str:
    """The PATH with the folder once at its end, or without it."""
    others = [entry for entry in path.split(";") if entry and entry.casefold() != folder.casefold()]
    return ";".join([*others, folder] if add else others)


if sys.platform == "win32" and __name__ == "__main__":
    import winreg

    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            before, _ = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            before = ""
        after = changed(before, sys.argv[2], sys.argv[1] == "add")
        winreg.SetValueEx(key, "Path", 0, winreg.REG_EXPAND_SZ, after)
