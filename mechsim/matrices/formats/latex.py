"""A matrix in LaTeX."""

import re
from dataclasses import replace

from mechsim.errors import InputError
from mechsim.matrices.cells import Kind, kind
from mechsim.matrices.grammars.grid import read_cells, read_grid
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Matrix, ReadOptions, Source

_BEGIN = r"\\begin\{((?:[pbBvV]?(?:small)?matrix|array|tabular)\*?)\}"
LATEX_START = re.compile(rf"^[^%#\n]*?{_BEGIN}", re.MULTILINE)

_COMMENT = re.compile(r"(?<!\\)%.*")
_POSITION = re.compile(r"(?:\[[a-z]\])?")
_COLUMNS = re.compile(r"(?:\[[a-z]\])?\s*+\{(?:[^{}]|\{[^{}]*+\})*+\}")
_ROW_END = re.compile(r"\\\\(?:\[[^\]\[]{0,20}\])?|\\cr\b|\Z")
_DECORATION = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|mathbf|textbf|mathrm|text)\b|\\[,;!]|[{}$~]")
_DOTS = re.compile(r"\\[cvdl]?dots")
_POWER = re.compile(r"(?:\s|\\right\s*+\\?.|\\[,;!]|[)\]}])*+['^]")
_WRAPPING = re.compile(r"\\(?:left|right)\b|\\(?:begin|end)\{\w+\*?\}|\w+\s*=|[\s$\\\[\](){}.,]")


def read_latex(text: str, source: Source) -> Matrix:
    """The one matrix, array or tabular environment in the text."""
    name, source = source.name, replace(source, options=ReadOptions("grid"))
    text = _COMMENT.sub("", text)
    begins = re.finditer(_BEGIN, text)
    begin, second = next(begins, None), next(begins, None)
    if begin is None or second is not None:
        raise InputError(f"{name}: expected exactly one LaTeX matrix; put each in its own file")
    environment, closer = begin[1], f"\\end{{{begin[1]}}}"
    line = text.count("\n", 0, begin.start()) + 1
    columns = (_POSITION if "matrix" in environment else _COLUMNS).match(text, begin.end())
    end = text.find(closer, columns.end()) if columns else -1
    if columns is None or end < 0:
        missing = closer if columns else "list of columns"
        raise InputError(f"{name}, line {line}: the LaTeX {environment} has no {missing}; is it cut off?")
    if _POWER.match(text, end + len(closer)):
        raise InputError(f"{name}: the LaTeX matrix is transposed or raised to a power; write out the result")

    rows: list[Row] = []
    position = columns.end()
    for row_end in _ROW_END.finditer(text, position, end):
        part, position = text[position : row_end.start()], row_end.end()
        source.limits.check(max(len(rows), 1), part.count("&") + 1, f"{name}, line {line}")
        first = line + part[: len(part) - len(part.lstrip())].count("\n")
        rows.append(Row(first, [_cell(cell) for cell in part.split("&")]))
        line += part.count("\n")
    rows = [row for row in rows if row.cells != [""]]
    labelled = bool(rows) and kind(rows[0].cells[0]) in (Kind.BLANK, Kind.WORD) and len(rows) > 1
    matrix = read_grid(rows, source) if labelled else read_cells(rows, source, "")
    around = text[: begin.start()] + text[end + len(closer) :]
    remark = "; the text around it ignored" if len(around) > 200 or _WRAPPING.sub("", around) else ""
    return replace(matrix, read_as="{}×{} LaTeX {}{}".format(*matrix.bits.shape, environment, remark))


def _cell(source: str) -> str:
    # A blank keeps {1}{0} from becoming 10.
    cell = " ".join(_DECORATION.sub(" ", _DOTS.sub("...", source)).split())
    return cell.replace("- ", "-")
