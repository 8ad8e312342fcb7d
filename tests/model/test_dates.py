from datetime import date

import pytest

from kitgui.model.dates import DateColumn, is_date, period_of, read_clock, read_day


@pytest.mark.parametrize(
    "text",
    [
        *("5 Jan 2027", "2027-01-05", "5.1.2027", "05/01/27", "January 5th, 2027", "20270105"),
        *("Tue, 5 Jan 2027", "5-JAN-27", "5. Januar 2027", "2027年1月5日", "5 de enero de 2027"),
        *("2027-01-05T06:30:00+01:00", "5/1/2027 6:30 PM", "46392", "2027/1/5 (Tue)", "05Jan2027"),
    ],
)
def test_a_day_in_any_spelling(text):
    assert read_day(text) == date(2027, 1, 5)


@pytest.mark.parametrize(
    "text", ["", "Mon", "1", "12.5", "KW 52", "Jan 2027", "31.2.2027", "MB-10"]
)
def test_what_is_no_day(text):
    assert read_day(text) is None and not is_date(text)


def test_a_day_with_no_year_is_the_nearest():
    day = read_day("3 March")
    assert (day.month, day.day) == (3, 3) and abs(day - date.today()).days <= 183
    column = DateColumn(["12/30", "1/4"], beside=["1/15/2031"])
    assert [*map(column.read, ["12/30", "1/4"])] == [date(2030, 12, 30), date(2031, 1, 4)]


@pytest.mark.parametrize(
    ("cells", "month_first", "is_unsure"),
    [
        (["01/02/2027", "13/02/2027"], False, False),
        (["01/02/2027", "01/13/2027"], True, False),
        (["01.02.2027"], False, False),
        (["3/1/2027", "3/2/2027", "3/3/2027", "3/4/2027"], True, False),
        (["1/1/2027", "1/2/2027", "1/3/2027"], True, True),
        (["01/02/2027"], False, True),
    ],
)
def test_the_whole_column_decides_on_day_and_month(cells, month_first, is_unsure):
    column = DateColumn(cells)
    assert (column.month_first, column.is_unsure) == (month_first, is_unsure)


@pytest.mark.parametrize("code", ["2402", "24W02", "2024-W02", "202402", "2024-01-08", "240108"])
def test_date_codes(code):
    assert DateColumn().read_code(code) == date(2024, 1, 8)


def test_what_is_no_date_code():
    assert [*map(DateColumn().read_code, ["2460", "2400", "", "soon"])] == [None] * 4


def test_times_and_periods():
    times = ["6:05", "2027-01-05 14:30:00", "12:15 AM", "2:00 pm", "25:00", "5 Jan"]
    assert [*map(read_clock, times)] == ["06:05", "14:30", "00:15", "14:00", "", ""]
    assert [*map(period_of, [1, 5, 28, 45, 360])] == ["day", "week", "month", "", "year"]


def test_a_given_order_gives_way_to_dates_that_rule_it_out():
    assert DateColumn(["01/02/2027", "13/02/2027"], month_first=True).month_first is False
    assert DateColumn(["01.02.2027"], month_first=True).read("01.02.2027") == date(2027, 1, 2)
