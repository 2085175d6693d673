"""Workbooks put together from their XML, for what openpyxl does not write. Run, it writes seeds for the fuzzer."""

import io
import sys
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
STRICT_TYPES = "http://purl.oclc.org/ooxml/officeDocument/relationships"
# Styles 1 to 4: a date, hours and minutes, a percentage, and an indent.
STYLES = (
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\-mmm;@"/></numFmts>'
    '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="46"/>'
    '<xf numFmtId="9"/><xf><alignment indent="1"/></xf></cellXfs></styleSheet>'
)


def zipped(parts, method=zipfile.ZIP_STORED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, contents in parts.items():
            archive.writestr(name, contents)
    return data.getvalue()


def cell(value):
    """Text that begins with < is the cell's own XML."""
    if not isinstance(value, str):
        return "<c/>" if value is None else f"<c><v>{value}</v></c>"
    return value if value.startswith("<") else f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'


def parts_of(rows, strings="", settings="", after="", types=TYPES):
    """One sheet, whose rows and cells have no references."""

    def relations(**targets):
        each = (f'<Relationship Id="{kind}" Type="{types}/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f"<Relationships>{''.join(each)}</Relationships>"

    data = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    return {
        "_rels/.rels": relations(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": relations(worksheet="/xl/a.xml", sharedStrings="t.xml", styles="../s.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{types}">{settings}'
        '<sheets><sheet name="Jobs" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/a.xml": f"<worksheet><sheetData>{data}</sheetData>{after}</worksheet>",
        "xl/t.xml": f"<sst>{strings}</sst>",
        "s.xml": STYLES,
    }


def workbook(rows, **details):
    return zipped(parts_of(rows, **details))


def day(serial):
    return f'<c s="1"><v>{serial}</v></c>'


def write_seeds(folder):
    indented = '<c s="4" t="s"><v>0</v></c>'
    seeds = {
        "matrix": workbook(
            [["Task", "Joiner", "Mason", "After"], ["Wall", 2.5, 4], ["Door", 1, '<c t="e"><v>#N/A</v></c>', "Wall"]]
        ),
        "chart": workbook(
            [
                ["Task", "Planned", None, "Duration", "%", day(46447), day(46448), day(46449)],
                [None, "Start", "End"],
                ["Base"],
                [indented, day(46447), '<c t="d"><v>2027-03-02T17:00:00</v></c>', "<c><f>C4-B4</f><v>2</v></c>"],
                [
                    indented,
                    None,
                    None,
                    '<c r="D5" s="2"><v>0.25</v></c>',
                    '<c s="3"><v>0.5</v></c>',
                    '<c t="b"><v>1</v></c>',
                ],
            ],
            strings="<si><r><t>Dig_x0020_</t></r><r><t>out</t></r><rPh><t>x</t></rPh></si>",
            settings='<workbookPr date1904="0"/><calcPr fullCalcOnLoad="1"/>',
            after='<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:C1"/><mergeCell ref="A3:E3"/></mergeCells>',
        ),
    }
    for name, data in seeds.items():
        Path(folder, f"{name}.xlsx").write_bytes(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [part.encode() + b"\n" + archive.read(part) for part in archive.namelist()]
        Path(folder, f"{name}.parts").write_bytes(b"\f".join(parts))


if __name__ == "__main__":
    write_seeds(sys.argv[1])
