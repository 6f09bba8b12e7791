from installer.files import user_path


def test_the_users_path_keeps_its_other_folders():
    assert user_path.changed(r"%A%\x;C:\P\bin;y", r"c:\p\bin", True) == r"%A%\x;y;c:\p\bin"
    assert user_path.changed(r"%A%\x;C:\P\bin", r"C:\P\bin", False) == r"%A%\x"
