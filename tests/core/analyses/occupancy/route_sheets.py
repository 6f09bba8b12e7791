"""Route sheets for tests, and the almanac's sunset to check them against."""

from datetime import UTC, datetime, timedelta

import numpy as np

from tests.support.helpers import run

STOP = {
    "route": "R",
    "start_time": "21:00",
    "end_time": "22:40",
    "time": "",
    "latitude": 42.4,
    "longitude": -72.5,
    "temperature": 12,
    "wind": 1,
    "sky": 1,
    "quiz": "",
    "peeper": 2,
}


LIST = "route,stop,latitude,longitude,region,retired\n" + "".join(
    f"R,{stop},42.4,-72.5,North,\n" for stop in range(1, 10)
)


FULL_LIST = LIST + "R,10,42.4,-72.5,North,"


def night(day="2025-05-01", stops=range(1, 11), **cells):
    """A list gives each stop its own cell."""
    return [
        {"stop": stop, "date": day, **STOP}
        | {key: value[at] if isinstance(value, list) else value for key, value in cells.items()}
        for at, stop in enumerate(stops)
    ]


def text_of(rows):
    return "\n".join([",".join(rows[0]), *(",".join(map(str, row.values())) for row in rows)])


def prepare(rows, stops=None, time_zone="America/New_York", **options):
    data = {"sheets": text_of(rows)} | ({"stops": stops} if stops else {})
    return run("occupancy.prepare", data, time_zone=time_zone, **options)


def visits(result, key):
    return result.table("visits").column(key)


def almanac_sunset(day, latitude, longitude):
    """By the Astronomical Almanac's short formula for the sun, good to about a minute."""
    epoch, hours = datetime(2000, 1, 1, 12, tzinfo=UTC), 6
    noon = (day - epoch.date()).days - longitude / 360
    for _ in range(3):
        n = noon + hours / 24
        mean, anomaly = 280.46 + 0.9856474 * n, np.radians(357.528 + 0.9856003 * n)
        sun = np.radians(mean + 1.915 * np.sin(anomaly) + 0.02 * np.sin(2 * anomaly))
        tilt, north = np.radians(23.436), np.radians(latitude)
        ascension = np.degrees(np.arctan2(np.cos(tilt) * np.sin(sun), np.cos(sun)))
        up = np.arcsin(np.sin(tilt) * np.sin(sun))
        cosine = (
            (np.sin(np.radians(-0.79)) - np.sin(north) * np.sin(up)) / np.cos(north) / np.cos(up)
        )
        hours = (np.degrees(np.arccos(cosine)) + (ascension - mean + 180) % 360 - 180) / 15
    return epoch + timedelta(days=noon, hours=hours)
