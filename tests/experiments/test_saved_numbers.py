"""A sweep's numbers mean the same after another program has saved its file."""

import pytest

from arrival.experiments.results import as_csv, rows_in

ROW = {"family": "1,000", "method": "auto", "status": "ok", "note": "2,5"}
NUMBERS = ("n", "seconds", "steps", "visits")


def read(*numbers, separator=";"):
    written = ROW | dict(zip(NUMBERS, numbers, strict=True))
    columns = [*as_csv([]).strip().split(","), "visits", "note"]
    lines = columns, [f'"{written.get(column, "")}"' for column in columns]
    (row,) = rows_in("".join(separator.join(line) + "\n" for line in lines).encode(), "runs.csv")
    assert row.items() >= ROW.items()
    return tuple(row[column] for column in NUMBERS)


@pytest.mark.parametrize("separator", ";,")
@pytest.mark.parametrize(
    "saved",
    [
        ("2000", "1234.5", "1234567", "2.434"),
        ("2000.0", "1234.5", "1234567.0", "2.434"),
        ("2000.000", "1234.5", "1234567.000", "2.434"),
        ("2000", "1234,5", "1234567", "2,434"),
        ("2,000", "1,234.5", "1,234,567.00", "2.434"),
        ("2.000", "1.234,5", "1.234.567,00", "2,434"),
        ("2\xa0000", "1\xa0234,5", "1\u202f234\u202f567", "2,434"),
        ("2’000", "1’234.5", "1’234’567", "2.434"),
    ],
)
def test_each_way_to_write_a_number_gives_ours(saved, separator):
    assert read(*saved, separator=separator) == ("2000", "1234.5", "1234567", "2.434")


def test_our_own_numbers_stay_as_they_are():
    ours = ("8", "10.000000", "9" * 60, "2.0")
    assert read(*ours) == ours


def test_a_row_with_whole_seconds_and_one_with_exponents():
    assert read("2.000", "10", "1,234", "0,125") == ("2000", "10", "1234", "0.125")
    assert read("8", "10", "1", "2.434")[3] == "2.434"
    assert read("8", "9,02E-04", "1,2E+25", "n/a") == ("8", "9.02E-04", "1.2E+25", "n/a")


def test_a_count_that_was_rounded_does_not_pass_for_exact():
    assert read("8", "0.5", "1,234,567,890,123,450,000", "")[2] == "1.23456789012345e+18"
