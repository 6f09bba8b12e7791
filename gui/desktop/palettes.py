"""The window's colours, light and dark. Widgets take them from their palette, by role."""

from PySide6.QtGui import QColor, QPalette

_Role = QPalette.ColorRole
_COLOURS = {  # light, dark
    (_Role.Window,): ("#f4f6f8", "#2c3138"),
    (_Role.Base, _Role.ToolTipBase): ("#ffffff", "#1b1e22"),
    (_Role.AlternateBase,): ("#f7f9fa", "#22262b"),
    (_Role.Button, _Role.Light): ("#ffffff", "#3a4049"),
    (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText): ("#1d2730", "#e8ebee"),
    (_Role.PlaceholderText,): ("#586572", "#a6b0ba"),
    # The accent as a fill, the text on it, and the accent as ink.
    (_Role.Highlight, _Role.Accent): ("#0f6c8f", "#277da1"),
    (_Role.HighlightedText, _Role.BrightText): ("#ffffff", "#ffffff"),
    (_Role.Link, _Role.LinkVisited): ("#0f6c8f", "#6fc3e4"),
    # A faint fill, a rule between areas, and the edge of a control.
    (_Role.Midlight,): ("#e9edf1", "#363c44"),
    (_Role.Mid,): ("#d8dee4", "#444b54"),
    (_Role.Dark,): ("#b4bec8", "#5d6671"),
    (_Role.Shadow,): ("#7d8894", "#0e1012"),
}
_DISABLED = {
    (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.Link): ("#8b95a0", "#7f8994"),
    (_Role.Button,): ("#f4f6f8", "#2c3138"),
    (_Role.Highlight, _Role.Accent): ("#9aa7b2", "#525b66"),
    (_Role.Dark,): ("#d8dee4", "#444b54"),
}


def palette_for(*, dark: bool) -> QPalette:
    """Every role is set, so nothing of the system's palette shows through."""
    palette = QPalette()
    groups = ((QPalette.ColorGroup.All, _COLOURS), (QPalette.ColorGroup.Disabled, _DISABLED))
    for group, colours in groups:
        for roles, (in_light, in_dark) in colours.items():
            for role in roles:
                palette.setColor(group, role, QColor(in_dark if dark else in_light))
    return palette


def mixed(ground: QColor, colour: QColor, share: float) -> QColor:
    """A ground with a share of another colour in it."""
    return QColor(
        round(ground.red() + share * (colour.red() - ground.red())),
        round(ground.green() + share * (colour.green() - ground.green())),
        round(ground.blue() + share * (colour.blue() - ground.blue())),
    )


def wash(palette: QPalette, share: float = 0.16) -> QColor:
    """The ground of what is selected. Ordinary text reads on it."""
    return mixed(palette.base().color(), palette.link().color(), share)


def with_soft_selection(palette: QPalette) -> QPalette:
    """For lists and tables. What is selected is tinted, and its text keeps its colour."""
    soft = QPalette(palette)
    soft.setColor(_Role.Highlight, wash(palette, 0.22))
    soft.setBrush(_Role.HighlightedText, palette.text())
    return soft
