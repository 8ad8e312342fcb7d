"""Run by the setup program: user_path.py add|remove FOLDER.

NSIS cuts text at 1,024 characters, so it would damage a long PATH if it did this itself.
"""

import sys


def edited(path: str, folder: str, present: bool) -> str:
    """The other entries stay exactly as they are."""
    entries = path.split(";") if path else []
    others = [entry for entry in entries if entry.rstrip("\\").lower() != folder.lower()]
    if not present:
        return ";".join(others)
    return path if others != entries else ";".join([*entries, folder])


if __name__ == "__main__" and sys.platform == "win32":
    import winreg

    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            old, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            old, kind = "", winreg.REG_EXPAND_SZ
        winreg.SetValueEx(key, "Path", 0, kind, edited(old, sys.argv[2], sys.argv[1] == "add"))
