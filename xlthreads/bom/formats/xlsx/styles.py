"""Reads a workbook's cell formats, and adds the formats of the cells that we write.

A cell's attribute `s` is the index of its format, an <xf> element, which in turn refers to a font,
a fill, a border and a number format. New entries are only appended, so no index ever changes.
"""

import re

from ..sheet import Look
from .colours import is_legible
from .markup import Attributes, appended, attributes_of, children, element, elements, whole_number

# The ids of Excel's built-in date formats. Those from 27 on belong to East Asian locales.
_BUILT_IN_DATES = {*range(14, 18), 22, *range(27, 37), *range(50, 59)}
_FIRST_CUSTOM_FORMAT = 164  # lower ids are reserved for built-in number formats
_MOST_PLACES = 6  # the decimals of any number that we write
# The pieces of a number format in which a "d" or a "y" means no date: quoted text, brackets such as
# [Red], a character after a backslash, the word General, and XML entities.
_FORMAT_LITERAL = re.compile(r"&quot;.*?&quot;|\[.*?\]|\\.|General|&\w+;")
# The underline of a font: <u/>, or <u val="..."/> with any value but "none".
_UNDERLINED = re.compile(r'<u/>|<u val="(?!none)')
_AMBER = "FFFFE69A"  # a shade off Excel's own, so that a later run can tell it from a user's
_HIGHLIGHT = f'<patternFill patternType="solid"><fgColor rgb="{_AMBER}"/></patternFill>'

Format = tuple[Attributes, str]  # an xf element's attributes and content


class Styles:
    """The cell formats of a workbook, given the XML of its styles part.

    A workbook may have no such part. Then every cell has format 0.
    """

    def __init__(self, part: str = "<styleSheet/>") -> None:
        self._part = part
        self._formats = children(part, "cellXfs", "xf")
        self._fonts = [content for _, content in children(part, "fonts", "font")]
        self._fills = [content for _, content in children(part, "fills", "fill")]
        # The codes of the custom number formats, such as "0.00", by id.
        self._codes = {
            whole_number(attrs.get("numFmtId")): attrs.get("formatCode", "")
            for attrs, _ in children(part, "numFmts", "numFmt")
        }
        self._old_format_count = len(self._formats)
        self._old_fill_count = len(self._fills)
        self._old_code_count = len(self._codes)

    def is_date(self, index: int) -> bool:
        """Return whether the format at this index shows a number as a date."""
        number = self._attribute(index, "numFmtId")
        code = _FORMAT_LITERAL.sub("", self._codes.get(number, "")).lower()
        return number in _BUILT_IN_DATES or "d" in code or "y" in code

    def shows_when_empty(self, index: int) -> bool:
        """Return whether the format at this index has a fill or a border."""
        return bool(self._attribute(index, "fillId") or self._attribute(index, "borderId"))

    def adapted(self, index: int, look: Look) -> int:
        """Return the index of a format for a new cell: the format at `index`, adapted to `look`.

        The font, the fill and the border are kept, unless the text would be illegible or look like
        a link. The format is added if the workbook does not have it yet.
        """
        if index >= len(self._formats):
            return 0
        old_attrs, content = self._formats[index]
        # quotePrefix marks a cell as text that was typed after an apostrophe.
        attrs = {name: value for name, value in old_attrs.items() if name != "quotePrefix"}
        if (number := self._number_format(look.places)) != self._attribute(index, "numFmtId"):
            attrs |= {"numFmtId": str(number), "applyNumberFormat": "1"}
        font = self._font(index)
        if _UNDERLINED.search(font) and not look.is_header:  # our cells are no links
            attrs |= {"fontId": "0", "xfId": "0"}
        if not is_legible(font, self._fill(index)):
            attrs |= {"fontId": "0", "fillId": "0"}
        content = _with_alignment(content, look)
        attrs["applyAlignment"] = "1"
        return self.highlighted(self._index_of((attrs, content)), look.is_highlighted)

    def highlighted(self, index: int, is_highlighted: bool, neighbour: int = 0) -> int:
        """Return the index of a format like that at `index`, with or without the amber highlight.

        `is_highlighted` says which. Where the highlight is removed, the fill of the format at
        `neighbour` takes its place. The font changes only if it would be illegible on the new fill.
        """
        was_highlighted = _AMBER in self._fill(index)
        if was_highlighted == is_highlighted or index >= len(self._formats):
            return index
        attrs, content = self._formats[index]
        if is_highlighted:
            fill = self._highlight_fill()
        else:
            fill = 0 if _AMBER in self._fill(neighbour) else self._attribute(neighbour, "fillId")
        attrs = attrs | {"fillId": str(fill), "applyFill": "1"}
        if not is_legible(self._font(index), _item_or_empty(self._fills, fill)):
            attrs["fontId"] = "0" if is_highlighted else str(self._attribute(neighbour, "fontId"))
        return self._index_of((attrs, content))

    def to_text(self) -> str:
        """Return the XML of the styles part, with the formats and fills that were added."""
        part = self._part
        new_codes = [
            element("numFmt", {"numFmtId": str(number), "formatCode": code})
            for number, code in list(self._codes.items())[self._old_code_count :]
        ]
        if new_codes and not elements("numFmts").search(part):
            # Insert the missing element right after the root's start tag, where it belongs.
            part = re.sub(r"<styleSheet[^>]*>", r"\g<0><numFmts/>", part, count=1)
        part = appended(part, "numFmts", new_codes, len(self._codes))
        new_fills = [element("fill", {}, fill) for fill in self._fills[self._old_fill_count :]]
        part = appended(part, "fills", new_fills, len(self._fills))
        new_formats = [element("xf", *new) for new in self._formats[self._old_format_count :]]
        return appended(part, "cellXfs", new_formats, len(self._formats))

    @property
    def is_changed(self) -> bool:
        """Whether any format has been added, so that the styles part must be rewritten."""
        return len(self._formats) > self._old_format_count

    def _attribute(self, index: int, name: str) -> int:
        """Return an attribute, such as "fontId", of the format at this index, or 0 if absent."""
        return whole_number(self._formats[index][0].get(name)) if index < len(self._formats) else 0

    def _font(self, index: int) -> str:
        """Return the XML inside the font of the format at this index, or "" if it has none."""
        return _item_or_empty(self._fonts, self._attribute(index, "fontId"))

    def _fill(self, index: int) -> str:
        """Return the XML inside the fill of the format at this index, or "" if it has none."""
        return _item_or_empty(self._fills, self._attribute(index, "fillId"))

    def _index_of(self, wanted: Format) -> int:
        """Return the index of a format, after adding it if it is new."""
        if wanted not in self._formats:
            self._formats.append(wanted)
        return self._formats.index(wanted)

    def _highlight_fill(self) -> int:
        """Return the index of the amber fill, adding it if needed, or 0 if there are no fills."""
        if not self._fills:
            return 0
        if not any(_AMBER in fill for fill in self._fills):
            # Excel takes the second fill for its own grey, whatever it is.
            if len(self._fills) == 1:
                self._fills.append('<patternFill patternType="gray125"/>')
            self._fills.append(_HIGHLIGHT)
        return next(index for index, fill in enumerate(self._fills) if _AMBER in fill)

    def _number_format(self, places: int | None) -> int:
        """Return the id of a number format with at least so many decimals, adding it if needed.

        None gives 0, which is the format General.
        """
        if places is None:
            return 0
        # A cell shows all its decimals, since a .csv file is saved as it is shown.
        # So two places give 0.00####, which has at least two decimals and at most six.
        code = "0." + ("0" * places).ljust(_MOST_PLACES, "#") if places else "0"
        for number, existing_code in self._codes.items():
            if existing_code == code:
                return number
        # A new id must also avoid those that only other elements, such as <dxf>, mention.
        used = map(int, re.findall(r'numFmtId="([0-9]{1,9})"', self._part))
        number = max([_FIRST_CUSTOM_FORMAT - 1, *used, *self._codes]) + 1
        self._codes[number] = code
        return number


def _item_or_empty(items: list[str], index: int) -> str:
    """Return the item at an index, or "" if the list is too short."""
    return items[index] if index < len(items) else ""


def _with_alignment(content: str, look: Look) -> str:
    """Return the content of an <xf> element with the alignment that `look` asks for.

    The vertical alignment and the protection are kept, but a rotation or a check box is not. Prose
    always wraps, and a visible header wraps if the old format did.
    """
    old_attrs = attributes_of(content, "alignment")
    kept_names = (
        ("vertical", "wrapText") if look.is_header and not look.is_hidden else ("vertical",)
    )
    attrs = {name: value for name, value in old_attrs.items() if name in kept_names}
    if not look.is_hidden:
        attrs["horizontal"] = "center" if look.is_centred else "left"
    if look.is_prose:
        attrs["wrapText"] = "1"
    if look.is_hidden:
        # LibreOffice prints what runs over from a hidden column into the cells beside it.
        attrs["shrinkToFit"] = "1"
    protection = elements("protection").search(content)
    return element("alignment", attrs) + (protection[0] if protection else "")
