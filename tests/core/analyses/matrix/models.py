"""Small models, and short ways to read their results."""

from resources import EXAMPLES

BULLFROG = {
    "matrix": EXAMPLES / "bullfrog_formulas.csv",
    "rates": EXAMPLES / "bullfrog_rates.csv",
    "fertility": EXAMPLES / "bullfrog_fertility.csv",
}


def square(cells):
    """A matrix of the stages a, b, c and so on."""
    names = "abcdefghijklmnopqrstuvwxyz"[: len(cells)]
    rows = (",".join([name, *map(str, row)]) for name, row in zip(names, cells, strict=True))
    return "\n".join([",".join(["stage", *names]), *rows])


def model(cells, fertility=None, **rates):
    """Each rate is a value, or the text of its cells: "value,kind,se,correlations"."""
    data = {"matrix": square(cells)}
    if fertility:
        data["fertility"] = square(fertility)
    if rates:
        rows = (
            f"{name},{cells}" + "," * (3 - str(cells).count(",")) for name, cells in rates.items()
        )
        data["rates"] = "\n".join(["name,value,kind,se,correlations", *rows])
    return data


def said(result, code):
    """The text of the notes with this code."""
    return " ".join(note.text for note in result.notes if note.code == code)


def by(result, table, key, column):
    return {row[key]: row[column] for row in result.table(table).records()}


def figure(result, key, choice=""):
    return next(each for each in result.figures if (each.key, each.choice) == (key, choice))
