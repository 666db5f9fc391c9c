"""Starts the add-in's Python as Excel does, through xlwings' DLL. This works only on Windows."""

import ctypes
import struct
import subprocess
import sys

from .launcher import IMPORTS, OPTIONS, Launcher

# The modes of the DLL's function XLPyDLLActivateAuto.
_START = 1
_STOP = -1
_ANY_LANGUAGE = 0  # the locale ID for a COM call
_SECONDS_TO_IMPORT = 60


class ServerError(Exception):
    """The add-in's Python did not start, or did not answer."""


class _Variant(ctypes.Structure):
    """A COM VARIANT that holds a pointer: to the server, or to the text of an error."""

    _fields_ = (
        ("type", ctypes.c_uint16 * 4),
        ("pointer", ctypes.c_void_p),
        ("unused", ctypes.c_void_p),
    )


def call_once(launcher: Launcher, function: str, *arguments: object) -> object:
    """Start the add-in's Python, call one worksheet function, stop Python, and return the result.

    Raise `ServerError` if Python does not start or the call fails.
    """
    if sys.platform != "win32":
        raise ServerError("this is not Windows")
    try:
        import pythoncom

        # The size of a pointer tells whether this Python has 32 or 64 bits.
        dll = ctypes.WinDLL(launcher.dll(8 * struct.calcsize("P")))
    except (ImportError, OSError) as error:
        raise ServerError(str(error)) from error
    result = _Variant()
    command = launcher.command.encode("mbcs")
    # A status other than zero is a failure, and `result` then points to the error's text.
    if dll.XLPyDLLActivateAuto(ctypes.byref(result), command, _START):
        dll_message = " ".join(ctypes.wstring_at(result.pointer).split())
        raise ServerError(_startup_error(launcher) or dll_message)
    try:
        server = pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch)
        method = server.GetIDsOfNames("CallUDF"), _ANY_LANGUAGE, pythoncom.DISPATCH_METHOD
        # True asks for the result. The values after it are the arguments of CallUDF.
        return server.Invoke(*method, True, "xlthreads.udfs", function, arguments)
    except pythoncom.com_error as error:
        raise ServerError(str(error)) from error
    finally:
        dll.XLPyDLLActivateAuto(ctypes.byref(_Variant()), command, _STOP)


def _startup_error(launcher: Launcher) -> str:
    """Run the launcher's imports directly, and return the last line of their error, or "".

    The DLL hides Python's console, so this is how to learn why Python did not start.
    """
    try:
        process = subprocess.run(
            [launcher.interpreter, *OPTIONS, "-c", IMPORTS],
            input="",
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_SECONDS_TO_IMPORT,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    return process.stderr.strip().rpartition("\n")[2] if process.returncode else ""
