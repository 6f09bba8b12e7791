import pytest

from installer import windows


def test_the_windows_build_refuses_another_python(tmp_path):
    (tmp_path / "python.zip").write_bytes(b"not it")
    with pytest.raises(SystemExit, match="checksum differs"):
        windows.build(tmp_path, tmp_path, tmp_path / "python.zip", None)
