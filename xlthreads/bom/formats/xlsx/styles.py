"""Cell formats: reads which show dates, and appends those of our cells. None is renumbered."""

import re

from ..sheet import Look
from .colours import can_be_read
from .markup import Attributes, appended, children, element, elements, settings_of, whole_number

_BUILT_IN_DATES = {*range(14, 18), 22, *range(27, 37), *range(50, 59)}
_FIRST_CUSTOM_FORMAT = 164
_MOST_PLACES = 6  # of any number that we write
_NOT_A_CODE = re.compile(r"&quot;.*?&quot;|\[.*?\]|\\.|General|&\w+;")
_UNDERLINED = re.compile(r'<u/>|<u val="(?!none)')
_AMBER = "FFFFE69A"  # a shade off Excel's own, so that a later run can tell it from a user's
_HIGHLIGHT = f'<patternFill patternType="solid"><fgColor rgb="{_AMBER}"/></patternFill>'

Format = tuple[Attributes, str]  # an xf element's attributes and content


class Styles:
    """A workbook may have no styles; then every cell has format 0."""

    def __init__(self, part: str = "<styleSheet/>") -> None:
        self._part = part
        self._formats = children(part, "cellXfs", "xf")
        self._fonts = [content for _, content in children(part, "fonts", "font")]
        self._fills = [content for _, content in children(part, "fills", "fill")]
        self._codes = {
            whole_number(settings.get("numFmtId")): settings.get("formatCode", "")
            for settings, _ in children(part, "numFmts", "numFmt")
        }
        self._old = len(self._formats), len(self._fills), len(self._codes)

    def is_date(self, index: int) -> bool:
        """Whether the format at this index shows a number as a date."""
        number = self._id(index, "numFmtId")
        code = _NOT_A_CODE.sub("", self._codes.get(number, "")).lower()
        return number in _BUILT_IN_DATES or "d" in code or "y" in code

    def shows_when_empty(self, index: int) -> bool:
        """Whether the format at this index has a fill or a border."""
        return bool(self._id(index, "fillId") or self._id(index, "borderId"))

    def like(self, index: int, look: Look) -> int:
        """A format with this one's font, fill and border, as far as they can be read."""
        if index >= len(self._formats):
            return 0
        old, content = self._formats[index]
        settings = {name: value for name, value in old.items() if name != "quotePrefix"}
        if (number := self._number_format(look.places)) != self._id(index, "numFmtId"):
            settings |= {"numFmtId": str(number), "applyNumberFormat": "1"}
        font = self._font(index)
        if _UNDERLINED.search(font) and not look.is_header:  # our cells are no links
            settings |= {"fontId": "0", "xfId": "0"}
        if not can_be_read(font, self._fill(index)):
            settings |= {"fontId": "0", "fillId": "0"}
        content = _with_alignment(content, look)
        settings["applyAlignment"] = "1"
        return self.highlighted(self._index((settings, content)), look.stands_out)

    def highlighted(self, index: int, stands_out: bool, usual: int = 0) -> int:
        """This format with our highlight, or with the fill of `usual` in place of it."""
        if (_AMBER in self._fill(index)) == stands_out or index >= len(self._formats):
            return index
        settings, content = self._formats[index]
        if stands_out:
            fill = self._highlight()
        else:
            fill = 0 if _AMBER in self._fill(usual) else self._id(usual, "fillId")
        settings = settings | {"fillId": str(fill), "applyFill": "1"}
        if not can_be_read(self._font(index), _at(self._fills, fill)):
            settings["fontId"] = "0" if stands_out else str(self._id(usual, "fontId"))
        return self._index((settings, content))

    def to_text(self) -> str:
        """The part, with the formats that were added."""
        part, (formats, fills, codes) = self._part, self._old
        new_codes = [
            element("numFmt", {"numFmtId": str(number), "formatCode": code})
            for number, code in list(self._codes.items())[codes:]
        ]
        if new_codes and not elements("numFmts").search(part):
            part = re.sub(r"<styleSheet[^>]*>", r"\g<0><numFmts/>", part, count=1)
        part = appended(part, "numFmts", new_codes, len(self._codes))
        new_fills = [element("fill", {}, fill) for fill in self._fills[fills:]]
        part = appended(part, "fills", new_fills, len(self._fills))
        new_formats = [element("xf", *new) for new in self._formats[formats:]]
        return appended(part, "cellXfs", new_formats, len(self._formats))

    @property
    def is_changed(self) -> bool:
        """Whether any format was added."""
        return len(self._formats) > self._old[0]

    def _id(self, index: int, name: str) -> int:
        return whole_number(self._formats[index][0].get(name)) if index < len(self._formats) else 0

    def _font(self, index: int) -> str:
        return _at(self._fonts, self._id(index, "fontId"))

    def _fill(self, index: int) -> str:
        return _at(self._fills, self._id(index, "fillId"))

    def _index(self, wanted: Format) -> int:
        if wanted not in self._formats:
            self._formats.append(wanted)
        return self._formats.index(wanted)

    def _highlight(self) -> int:
        if not self._fills:
            return 0
        if not any(_AMBER in fill for fill in self._fills):
            if (
                len(self._fills) == 1
            ):  # Excel takes the second fill for its own grey, whatever it is
                self._fills.append('<patternFill patternType="gray125"/>')
            self._fills.append(_HIGHLIGHT)
        return next(at for at, fill in enumerate(self._fills) if _AMBER in fill)

    def _number_format(self, places: int | None) -> int:
        if places is None:
            return 0
        # A cell shows all its decimals, since a .csv file is saved as it is shown.
        code = "0." + ("0" * places).ljust(_MOST_PLACES, "#") if places else "0"
        for number, known in self._codes.items():
            if known == code:
                return number
        used = map(int, re.findall(r'numFmtId="([0-9]{1,9})"', self._part))
        number = max([_FIRST_CUSTOM_FORMAT - 1, *used, *self._codes]) + 1
        self._codes[number] = code
        return number


def _at(items: list[str], index: int) -> str:
    return items[index] if index < len(items) else ""


def _with_alignment(content: str, look: Look) -> str:
    """A format's content without rotation or a check box. Only prose and some headers wrap."""
    kept = ("vertical", "wrapText") if look.is_header and not look.is_hidden else ("vertical",)
    settings = {k: v for k, v in settings_of(content, "alignment").items() if k in kept}
    if not look.is_hidden:
        settings["horizontal"] = "center" if look.is_centred else "left"
    settings |= {"wrapText": "1"} if look.is_prose else {}
    # LibreOffice prints what runs over from a hidden column into the cells beside it.
    settings |= {"shrinkToFit": "1"} if look.is_hidden else {}
    protection = elements("protection").search(content)
    return element("alignment", settings) + (protection[0] if protection else "")
