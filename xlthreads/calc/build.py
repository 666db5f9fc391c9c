"""Builds xlthreads.oxt, a zip file of our functions and the files that declare them to Calc."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from .. import __version__
from ..signatures import Argument, Signature, signatures

FILE_NAME = "xlthreads.oxt"
IDENTIFIER = "org.xlthreads"
#: Saved files name a function by this service and its method, so neither may ever change.
SERVICE = f"{IDENTIFIER}.Functions"

_PACKAGE = Path(__file__).parents[1]
#: The parts of the package that the worksheet functions need, as glob patterns.
_PACKED_PATTERNS = (
    "__init__.py",
    "cells.py",
    "signatures.py",
    "functions/*",
    "core/**/*",
    "callouts/**/*",
    "lists/*",
)
_SOURCE_SUFFIXES = (".py", ".csv", ".toml")

#: The UNO type of a range of cells.
_GRID = "sequence< sequence<any> >"

_MEDIA_TYPES = {
    "functions.idl": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "functions.components": "application/vnd.sun.star.uno-components",
    "functions.xcu": "application/vnd.sun.star.configuration-data",
}

_DESCRIPTION = f"""\
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="{IDENTIFIER}"/>
  <version value="{__version__}"/>
  <display-name><name lang="en">xlthreads: screw-thread functions</name></display-name>
</description>"""

_COMPONENTS = f"""\
<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="./xlthreads_component.py">
    <implementation name="{SERVICE}">
      <service name="{SERVICE}"/>
      <service name="com.sun.star.sheet.AddIn"/>
    </implementation>
  </component>
</components>"""


def build() -> bytes:
    """Return the .oxt file's content. Once installed, it needs only LibreOffice's own Python."""
    functions = list(signatures().values())
    parts = {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _DESCRIPTION,
        "functions.components": _COMPONENTS,
        "functions.idl": _interface(functions),
        "functions.xcu": _configuration(functions),
    }
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
        archive.write(Path(__file__).with_name("component.py"), "xlthreads_component.py")
        for path in sorted(path for pattern in _PACKED_PATTERNS for path in _PACKAGE.glob(pattern)):
            if path.suffix in _SOURCE_SUFFIXES:
                archive.write(path, Path("pythonpath", path.relative_to(_PACKAGE.parent)))
    return result.getvalue()


def _manifest() -> str:
    """Return manifest.xml, which lists the files that LibreOffice must register."""
    entries = "".join(
        f'<m:file-entry m:full-path="{name}" m:media-type="{media_type}"/>'
        for name, media_type in _MEDIA_TYPES.items()
    )
    return f'<m:manifest xmlns:m="http://openoffice.org/2001/manifest">{entries}</m:manifest>'


def _interface(functions: list[Signature]) -> str:
    """Return functions.idl, which declares each function as a method of a UNO interface.

    An optional argument has the type `any`, because Calc lets a formula omit only those arguments.
    """

    def declaration(function: Signature) -> str:
        arguments = ", ".join(
            f"[in] {'any' if argument.optional else _GRID} {_identifier(argument)}"
            for argument in function.arguments
        )
        return f"    {_GRID} {function.name}({arguments});\n"

    methods = "".join(map(declaration, functions))
    return f"module org {{ module xlthreads {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _identifier(argument: Argument) -> str:
    """Return an argument's name without underscores, which IDL forbids in a lower-case name."""
    return argument.name.replace("_", "")


def _configuration(functions: list[Signature]) -> str:
    """Return functions.xcu, which gives Calc the names and the help of all the functions."""
    entries = "".join(map(_function_node, functions))
    service = _node(SERVICE, f'<node oor:name="AddInFunctions">{entries}</node>')
    return (
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        'oor:package="org.openoffice.Office" oor:name="CalcAddIns">'
        f'<node oor:name="AddInInfo">{service}</node></oor:component-data>'
    )


def _function_node(function: Signature) -> str:
    """Return the XML that describes one function and its arguments in functions.xcu.

    DisplayName is the name that people type, Description is the help, and CompatibilityName is the
    name in Excel's file formats.
    """
    arguments = "".join(
        _node(
            _identifier(argument),
            _text_property("DisplayName", argument.name)
            + _text_property("Description", argument.help),
        )
        for argument in function.arguments
    )
    return _node(
        function.name,
        _text_property("DisplayName", function.name)
        + _text_property("Description", function.help)
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + _text_property("CompatibilityName", function.name)
        + f'<node oor:name="Parameters">{arguments}</node>',
    )


def _node(name: str, content: str) -> str:
    """Return a named node of functions.xcu around `content`, which is already XML."""
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>\n'


def _text_property(name: str, text: str) -> str:
    """Return a named property of functions.xcu that holds an English text."""
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>'
