"""The generated workbooks: the reference to hand out, and the template with the design sheets.

The packages `reference` and `template` each build a workbook from these modules:

- `book` wraps an openpyxl workbook, and saves each formula together with its value.
- `cell_xml` writes the XML of those formulas, and of long tables.
- `style` has the fonts and colours, and the helpers that write styled cells.
- `paper` has the sizes of paper.
- `data_sheet` lays out the tables in which formulas look threads up.
- `size_values` computes the values of every size for those tables.
- `spellings` lets a formula find a typed designation in a table.
- `limit_tables` tabulates the limits of size in each usual tolerance class.
"""

from .reference import reference_workbook
from .template import template_workbook

__all__ = ["reference_workbook", "template_workbook"]
