"""Generates the add-in's VBA source from the templates in this folder.

There are three modules. ThisWorkbook registers the help of each worksheet function, ThreadFunctions
has a wrapper for each function, and the class PythonLink calls Python.
"""

import re
from collections.abc import Mapping
from importlib.resources import files
from string import Template

from ..cells import ERRORS
from ..signatures import CATEGORY, Signature, signatures
from .launcher import IF_DENIED, Launcher

# The names of the three VBA modules.
WORKBOOK = "ThisWorkbook"
FUNCTIONS = "ThreadFunctions"
LINK = "PythonLink"
#: Joins two VBA strings across a line break.
_LINE_CONTINUATION = " & _\n        "
#: How many characters of a long text go on one line. Even if each becomes a ChrW call, the line
#: stays within VBA's limit of 1,023 characters.
_CHARACTERS_PER_LINE = 50
#: One part of a VBA string expression: a quoted text, or a ChrW call with a character's code.
_STRING_PART = re.compile(r'"((?:[^"]|"")*)"|ChrW\((\d+)\)')


def modules(launcher: Launcher) -> dict[str, str]:
    """Return the VBA source of each module, keyed by the module's name."""
    functions = signatures().values()
    return {
        WORKBOOK: _fill_template(
            "workbook.cls", registrations="\n".join(map(_registration, functions))
        ),
        FUNCTIONS: _fill_template("functions.bas", wrappers="\n\n".join(map(_wrapper, functions))),
        LINK: _fill_template(
            "python_link.cls",
            command=_literal(launcher.command),
            dll_folder=_literal(launcher.dll_folder),
            dll_32=launcher.dll_name(32),
            dll_64=launcher.dll_name(64),
            if_denied=_literal(IF_DENIED),
            error_cases="\n".join(
                f'        Case "{text}": AsError = CVErr({code})' for text, code in ERRORS.items()
            ),
        ),
    }


def launcher_in(sources: Mapping[str, str]) -> Launcher:
    """Recover the launcher from an add-in's VBA sources. This is the reverse of `modules`.

    An add-in of version 0.2.0 has no PythonLink, and holds the launcher in the module of wrappers.
    """
    code = sources.get(LINK) or sources[FUNCTIONS]
    (interpreter,) = re.findall(r'^"(.*?)" -', _returned_text("LaunchCommand", code))
    (version,) = set(re.findall(r'"xlwings64-(.*?)\.dll"', code))
    return Launcher(interpreter, _returned_text("DllFolder", code), version)


def _fill_template(file_name: str, **values: str) -> str:
    """Return a template file with its $placeholders filled in, and with Windows line ends."""
    template = Template((files(__package__) / file_name).read_text(encoding="ascii"))
    return template.substitute(values).replace("\n", "\r\n")


def _wrapper(function: Signature) -> str:
    """Return the VBA function that a cell calls, which passes its arguments on to Python."""
    parameters = ", ".join(
        f"{'Optional ' if argument.optional else ''}{argument.name} As Variant"
        for argument in function.arguments
    )
    names = ", ".join(argument.name for argument in function.arguments)
    return (
        f"Public Function {function.name}({parameters}) As Variant\n"
        f'    {function.name} = Link.Answer("{function.name}", Array({names}))\n'
        "End Function"
    )


def _registration(function: Signature) -> str:
    """Return the VBA statement that registers a function's category and help with Excel."""
    arguments = ", _\n        ".join(_literal(argument.help) for argument in function.arguments)
    return (
        f'    Application.MacroOptions Macro:="{function.name}", Category:="{CATEGORY}", _\n'
        f"        Description:={_literal(function.help)}, _\n"
        f"        ArgumentDescriptions:=Array({arguments})"
    )


def _literal(text: str) -> str:
    """Return a VBA expression for the text, in ASCII so that it is the same in every code page.

    >>> print(_literal('"in" or mm²'))
    \"""in"" or mm" & ChrW(178) & ""
    """
    pieces = (
        text[start : start + _CHARACTERS_PER_LINE].replace('"', '""')
        for start in range(0, len(text), _CHARACTERS_PER_LINE)
    )
    quoted = _LINE_CONTINUATION.join(f'"{piece}"' for piece in pieces)
    return re.sub(r"[^\n -~]", lambda match: f'" & ChrW({ord(match[0])}) & "', quoted)


def _returned_text(function: str, module: str) -> str:
    """Return the text that a VBA function returns, if its body only assigns a `_literal`.

    `function` is the VBA function's name, and `module` is the source that contains it.
    """
    (literal,) = re.findall(rf"(?s)    {function} = (.*?)\r?\nEnd Function", module)
    return "".join(
        chr(int(code)) if code else text.replace('""', '"')
        for text, code in _STRING_PART.findall(literal)
    )
