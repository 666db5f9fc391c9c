"""Which of the standards' tables a workbook rests on."""

import re
from collections.abc import Iterator

from ...core import tables
from .contents import Contents

#: For each table, its families, and the start of the name of a quantity that needs it.
USED_FOR = {
    "asme_b18_2_8_clearance": (["UN"], "clearance_hole"),
    "asme_b18_3_countersunk": (["UN"], "socket_countersink"),
    "asme_b18_3_socket_head": (["UN"], "hex_key"),
    "asme_b1_1_areas": (["UN"], "stress_area"),
    "asme_b1_1_sizes": (["UN"], ""),
    "asme_b1_20_1_npt": (["NPT"], ""),
    "asme_b1_2_class_x": ([], ""),  # the workbook has no gauges
    "asme_b1_5_sizes": (["Acme", "Stub Acme"], ""),
    "ba_sizes": (["BA"], ""),
    "bs84_whitworth": (["BSW", "BSF"], ""),
    "din13_old_sizes": (["M"], "odd size"),
    "din40430_pg": (["Pg"], ""),
    "din76_1_runouts": (["M"], "blind_hole"),
    "din76_1_undercuts": (["M"], "undercut"),
    "din974_1_counterbore": (["M"], "counterbore"),
    "drill_sizes": (["UN"], "tap_drill_name"),
    "forming_drill": (["M", "UN", "G"], "forming_drill"),
    "inch_grades": (["UN"], "proof_load"),
    "insert_drill": (["M", "UN"], "insert_drill"),
    "iso10642_countersunk": (["M"], "socket_countersink"),
    "iso1478_st": (["ST"], ""),
    "iso1502_gauges": ([], ""),
    "iso228_1_G": (["G"], ""),
    "iso261_sizes": (["M"], ""),
    "iso273_clearance": (["M"], "clearance_hole"),
    "iso2902_sizes": (["Tr"], ""),
    "iso2903_by_pitch": (["Tr"], "screw_"),
    "iso2903_multistart": (["Tr"], "several starts"),
    "iso2903_pitch_dia_tol": (["Tr"], "screw_"),
    "iso2903_root_tol": (["Tr"], "screw_"),
    "iso2904_clearance": (["Tr"], ""),
    "iso3506_1_classes": (["M"], "preload_A"),
    "iso4014_across_flats": (["M"], "across_flats"),
    "iso4014_bearing_face": (["M"], "bearing_face"),
    "iso7_1_R": (["R"], ""),
    "iso898_1_classes": (["M"], "proof_load"),
    "iso965_1_crest_tol": (["M"], "screw_"),
    "iso965_1_deviations": (["M"], "screw_"),
    "iso965_1_engagement": (["M"], "engagement"),
    "iso965_1_pitch_dia_tol": (["M"], "screw_"),
    "tap_drill_coarse": (["M"], "tap_drill"),
    "tap_drill_fine": (["M"], "tap_drill"),
    "tap_drill_pipe": (["G", "R", "NPT"], "tap_drill"),
}
NOT_OPENED = (
    "The standards themselves were not opened, unless a line names a printed copy. Each line says "
    "where its figures come from."
)
_SAYS_SO = re.compile(r"(?<=\.) [^.]* opened\.$")


def sources_of(contents: Contents) -> Iterator[tuple[str, str]]:
    """What each table in use holds, and its source."""
    needs = {family.family: _needs(contents, family.family) for family in contents.families}
    for name, (content, source) in tables.sources().items():
        families, start = USED_FOR[name]
        if any(need.startswith(start) for family in families for need in needs.get(family, ())):
            yield content, _SAYS_SO.sub("", source)


def _needs(contents: Contents, family: str) -> list[str]:
    threads = [size for size in contents.threads if size.family == family]
    needs = [q.name for q in contents.in_use(threads)]
    if any(not size.standard for size in threads):
        needs.append("odd size")
    if any(size.starts > 1 for size in threads):
        needs.append("several starts")
    return needs
