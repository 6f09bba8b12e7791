"""What a seasonal fit sets side by side, when the captures are split."""

from collections.abc import Sequence

from core.analyses.seasonal.inputs.options import rate_label
from core.vocabulary.comparing import Comparison, Headline, doubts_of, headline_of
from core.vocabulary.results import Column, Result

_DOUBTS = {
    "residual-runs": "The model misses the pattern",
    "marks-lost": "Marks are being lost",
    "marks-taken-alive": "Marks may have died",
    "shared-marks": "Interval too narrow",
}


def stage_survivals(results: Sequence[Result]) -> Comparison:
    """Each fitted rate of survival, over the weeks for which it is met."""

    def headlines(result: Result) -> list[Headline]:
        parameters = {row["name"]: row for row in result.table("parameters").records()}
        rates = [
            row
            for row in result.table("survival").records()
            if not parameters[row["name"]]["fixed"]
        ]
        return [
            headline_of(
                row,
                "estimate",
                unit=f"{rate_label(row['name']).lower()} over {row['span']}",
                warning=doubts_of(result, _DOUBTS, parameters[row["name"]]["warning"]),
                beside={**result.values, "meaning": row["meaning"]},
            )
            for row in reversed(rates)
        ] or [Headline(warning="No survival was fitted", beside=result.values)]

    return Comparison(
        title="Survival",
        measure=Column("estimate", "Survival", 3),
        headlines=[headlines(result) for result in results],
        beside=[
            Column("meaning", "Meaning"),
            Column("n", "Points", 0),
            Column("loss_per_point", "Misfit per point", 3),
        ],
        caption="Before crowding. The misfits are of different data, and do not rank the parts.",
        is_share=True,
    )
