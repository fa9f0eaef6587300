"""Writes the module `commands` from the jar's declaration. It imports only the standard library, for the build."""

from __future__ import annotations

import keyword
import re
import textwrap
from typing import Any

_HEAD = '''"""The commands as functions, written from the options that the jar declares."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, overload

from ._call import call as _call

if TYPE_CHECKING:
    import pandas
    import pyspark.sql

    from ._options import Location, LocalData, Value
    from ._result import Result

'''
_TYPES = {"flag": "bool", "whole": "int", "number": "float", "setting": "Mapping[str, Value]"}
_DATA = (
    "A pandas frame, whose DatetimeIndex is the time; a PySpark frame; or a path, or a list of paths and pandas frames."
)
# Where Python differs from the command line.
_MEANINGS = {
    "out": "A folder to save the results in. Default: none, also for a job; see Result.save.",
    "model": "A result that has the table models, that table, or a folder of such results.",
}


def python_name(key: str) -> str:
    """`max-ar-order` is `max_ar_order`, and `from` is `from_`."""
    name = key.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def _parameter(option: dict[str, Any]) -> str:
    one = f"Literal{option['choices']}" if option["choices"] else _TYPES.get(option["kind"], "Value")
    if option["key"] == "model" or option["label"] == "FILE":
        one = "Location | pandas.DataFrame | pyspark.sql.DataFrame" + " | Result[Any]" * (option["key"] == "model")
    kind = f"{one} | Sequence[{one}]" if option["list"] and option["kind"] not in ("text", "setting") else one
    default = "" if option["required"] else " = False" if option["kind"] == "flag" else " | None = None"
    return f"{python_name(option['key'])}: {kind}{default}"


def _docstring(command: dict[str, Any], operand: str) -> str:
    def entry(name: str, label: str, meaning: str) -> str:
        meaning = re.sub(r"--([a-z][a-z-]*)", lambda found: f"`{python_name(found[1])}`", meaning)
        text = textwrap.fill(meaning.replace("Repeatable.", "May be a list."), 100)
        return f"{name}{' : ' if label else ''}{label}\n{textwrap.indent(text, '    ')}"

    entries = [entry(operand, "", _DATA if operand == "data" else command["operand"]["help"])]
    for option in command["options"]:
        meaning = _MEANINGS.get(option["key"], option["help"])
        entries.append(entry(python_name(option["key"]), option["label"], meaning))
    text = "\n".join([command["purpose"], "", "Parameters", "----------", *entries, "", *command["footer"]])
    return '"""' + text.strip().replace("\\", "\\\\").replace('"', '\\"') + '\n"""'


def _function(command: dict[str, Any]) -> str:
    name, options = python_name(command["name"]), command["options"]
    operand = command["operand"]["label"].lower()
    parameters = "".join(f"    {_parameter(option)},\n" for option in options)

    def head(takes: str, gives: str) -> str:
        return f"def {name}(\n    {operand}: {takes},\n    *,\n{parameters}) -> {gives}:\n"

    docstring = textwrap.indent(_docstring(command, operand), "    ") + "\n"
    given = "".join(
        f"        ({option['key']!r}, {option['label']!r}, {option['repeatable']}, {python_name(option['key'])}),\n"
        for option in options
    )
    body = f"{docstring}    return _call({command['name']!r}, {operand}, [\n{given}    ])\n"
    local, spark = "Result[pandas.DataFrame]", "Result[pyspark.sql.DataFrame]"
    if operand != "data":
        # Left out, as for `simulate(list=True)`, it is the command that says whether it is needed.
        return head("Location | tuple[()] = ()", local) + body
    return "\n\n".join(
        [
            f"@overload\n{head('LocalData', local)}{docstring}",
            f"@overload\n{head('pyspark.sql.DataFrame', spark)}{docstring}",
            head("LocalData | pyspark.sql.DataFrame", f"{local} | {spark}") + body,
        ]
    )


def source(declaration: dict[str, Any]) -> str:
    """The module's text."""
    commands = declaration["commands"]
    names = [python_name(command["name"]) for command in commands]
    constants = f"VERSION = {declaration['version']!r}\n__all__ = {names}\n"
    return "\n\n".join([_HEAD + constants, *map(_function, commands)])
