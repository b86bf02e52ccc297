"""A checker with a calculator: reads a sheet's HTML, and evaluates each substitution as it is printed.

It knows nothing of the terms behind the page.
"""

import math
import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from wallcalc.report import templating
from wallcalc.report.blocks import Compositor
from wallcalc.sheet.sheet import Figure

FUNCTIONS = {
    "sin": lambda a: math.sin(math.radians(a)),
    "cos": lambda a: math.cos(math.radians(a)),
    "tan": lambda a: math.tan(math.radians(a)),
    "arctan": lambda a: math.degrees(math.atan(a)),
    "arccos": lambda a: math.degrees(math.acos(a)),
    "sqrt": lambda a: math.sqrt(max(a, 0) if a > -1e-12 else a),
    "exp": math.exp,
    "min": min,
    "max": max,
}


def parsed(html):
    html = re.sub(r"<(br|col)\b([^>]*)>", r"<\1\2/>", str(html)).replace("&nbsp;", " ").replace("&ensp;", " ")
    return ElementTree.fromstring(f"<div>{html}</div>")


def has(element, name):
    return name in element.get("class", "").split()


def keys(element):
    """The keys to press: fractions, roots and powers become brackets and signs."""
    if isinstance(element, str):
        element = parsed(element)
    inner = (element.text or "") + "".join(keys(child) + (child.tail or "") for child in element)
    inner = inner.replace("\u00a0", " ").replace("\u2009", "")
    forms = {"fraction": "(({})", "under": ")/({})", "root": "({})"}
    return ("^({})" if element.tag == "sup" else forms.get(element.get("class"), "{}")).format(inner)


def evaluate(text):
    text = text.replace("−", "-").replace("×", "*").replace("√", "sqrt").replace("½", "0.5").replace("°", "")
    tokens = [*re.findall(r"\d+\.?\d*(?:e-?\d+)?|[a-z]+|\S", text), "end"]

    def take(*expected):
        return tokens.pop(0) if tokens[0] in expected else None

    def expression():
        value = -product() if take("-") else product()
        while sign := take("+", "-"):
            value += product() * (1 if sign == "+" else -1)
        return value

    def product():
        value = power()
        while sign := take("*", "/"):
            value = value * power() if sign == "*" else value / power()
        return value

    def power():
        value = atom()
        return value ** atom() if take("^") else value

    def atom():
        token = tokens.pop(0)
        if token in FUNCTIONS:
            exponent = atom() if take("^") else 1
            return FUNCTIONS[token](*(listed(")") if take("(") else [atom()])) ** exponent
        if token == "(":
            return listed(")")[0]
        return abs(listed("|")[0]) if token == "|" else float(token)

    def listed(closing):
        values = [expression()]
        while take(","):
            values.append(expression())
        assert take(closing), text
        return values

    value = expression()
    assert tokens == ["end"], text
    return value


def number(element):
    """The result printed in a step or a cell, and the size of its last digit. None where there is none."""
    digits = keys(element).rpartition("=")[2].strip()
    if not re.fullmatch(r"−?[0-9.]+", digits):
        return None
    return float(digits.replace("−", "-")), 10.0 ** -(len(digits.partition(".")[2]) if digits != "0" else 4)


def lines(sheet, units="si"):
    """Each step and each table, in order."""
    blocks = Compositor(units).blocks([item for item in sheet.items if not isinstance(item, Figure)])
    page = parsed(templating.environment().get_template("sheet.html").module.print(blocks))
    return [element for element in page if has(element, "step") or element.tag == "table"]


def substitutions(found):
    """(keys, printed result, its last digit) for every step and every worked cell."""
    for line in found:
        for numbers in line.findall(".//span[@class='numbers']"):
            yield keys(numbers).lstrip("= "), *number(line.find(".//b"))
        for cell, following in (pair for row in line.iter("tr") for pair in pairwise(row)):
            if has(cell, "work") and keys(cell) and cell.find("var") is None:
                yield keys(cell).rstrip("= "), *number(following)


def force_tables(found):
    """For each table with a column "Moment", its rows: whether it is a total, then its numbers."""
    return [
        [(has(row, "total"), *(number(cell) for cell in row if has(cell, "value"))) for row in table.findall("tr")]
        for table in found
        if table.tag == "table" and "Moment" in keys(table.find("thead"))
    ]


def assert_calculable(sheet, units="si"):
    """Every substitution gives its printed result, and every table fits the page. Returns how many there were."""
    found = lines(sheet, units)
    for table in (line for line in found if line.tag == "table"):
        widths = [float(re.search("-?[0-9.]+", column.get("style"))[0]) for column in table.iter("col")]
        assert min(widths) > 0
        assert sum(widths) == pytest.approx(505, abs=1)
    sums = list(substitutions(found))
    for pressed, result, digit in sums:
        assert evaluate(pressed) == pytest.approx(result, abs=1.01 * digit, rel=5.1e-4), pressed
    return len(sums)
