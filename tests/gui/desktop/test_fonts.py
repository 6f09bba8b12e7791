from PySide6.QtGui import QRawFont


def test_the_windows_font_has_the_signs_of_its_subject(qapp):
    font = QRawFont.fromFont(qapp.font())
    assert font.familyName() == "Source Sans Pro"
    assert [sign for sign in "φĉλψχ²×−≥…" if not font.supportsCharacter(ord(sign))] == []
