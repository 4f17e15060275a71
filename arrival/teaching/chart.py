"""The chart of Theorem 11's two costs against φ. `player/lesson/chart.js` draws it."""

from functools import cache

from arrival.replay.frames import Json


@cache
def chart_data() -> Json:
    return {}
