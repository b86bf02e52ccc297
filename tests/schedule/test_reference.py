"""The input reference, and the spellings that it promises."""

from scripts import input_reference

from wallcalc.schedule import headings, names, spellings


def test_the_page_is_up_to_date() -> None:
    assert input_reference.PAGE.read_text(encoding="utf-8") == input_reference.page(), "run make docs"


def test_every_listed_spelling_means_its_own_field() -> None:
    start = {"foundation": "Foundation ", "load": "Load 1 ", "lift": "Lift 1 "}
    listed = [(start.get(name.group, "") + text, name) for name in names.every() for text in spellings.of(name)]
    listed += [(str(name), name) for name in names.every()]
    assert [text for text, name in listed if headings.read(text, {}).name != name] == []
    assert set(spellings.SYNONYMS) <= set(map(str, names.every()))
