"""Text grids as people save them, and the ones that must be refused."""

import io
import subprocess
import sys

import numpy as np
import pytest

from mechsim.errors import InputError
from mechsim.matrices import B_LIMITS, format_matrix, read_matrix


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "m.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_matrix(path, **options)

    return read


def packed(matrix):
    return "/".join(format_matrix(matrix.bits).replace(" ", "").split())


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1\n1 0 0",
        "  0   1 1 \n\n\t1\t0 0\n\n",
        "0\t1\t1\t\r\n1\t0\t0\t\r\n",
        "0,1,1\r1,0,0\r",
        "0, 1, 1,\n1, 0, 0\n",
        "0,\t1,\t1\n1,\t0,\t0\n",
        ",,\n0,1,1\n,,\n1,0,0\n,,\n",
        ",0,1,1\n,1,0,0\n",
        '"0","1","1"\n"1","0","0"\n',
        "0;1;1;\n1;0;0;\n",
        "sep=;\n0;1;1\n1;0;0\n",
        "|0|1|1|\n|1|0|0|\n",
        "0,0;1,0;1,0\n1,0;0,0;0,0\n",
        "0,0\t1,0\t1,0\n1,0\t0,0\t0,0\n",
        "0,0 1,0 1,0\n1,0 0,0 0,0\n",
        "0.000e+00 1.000e+00 +1\n1. -0.0 .0\n",
        "FALSE True true\nTRUE false False\n",
        "011\n100\n",
        "```\n0 1 1\n1 0 0\n```\n",
        "# a, b; c\n0 1 1  # first\n% more\n// and more\n1 0 0\n",
        "[[0, 1, 1], [1, 0, 0]]",
        "[\n  [\n    false,\n    true,\n    true\n  ],\n  [true, false, false],\n]\n",
        "[[0. 1. 1.]\n [1. 0. 0.]]\n",
        "array([[0, 1, 1],\n       [1, 0, 0]], dtype=uint8)\n",
        "A = np.array([[0, 1, 1], [1, 0, 0]])\n",
        "((0, 1, 1), (1, 0, 0))",
        "{{0, 1, 1}, {1, 0, 0}}",
        "[0, 1, 1],\n[1, 0, 0]\n",
        "[0 1 1; 1 0 0]",
        "A = [0 1 1\n     1 0 0];\n",
        "[0 1 ...\n 1; 1 0 0]",
        "0 1 1; 1 0 0",
        "0,1,1;\n1,0,0;\n",
        "     [,1] [,2] [,3]\n[1,]    0    1    1\n[2,]    1    0    0\n",
    ],
)
def test_spellings_of_one_matrix(read, text):
    matrix = read(text)
    assert packed(matrix) == "011/100"
    assert (matrix.row_labels, matrix.column_labels, matrix.notes) == (None, None, ())


@pytest.mark.parametrize(
    "title",
    ["A", "Matrix", "Matrix A", "Matrix 1", "A =", "My matrix, as of 2024", "Links,,", "Run of May 2", "2 3"],
)
@pytest.mark.parametrize(
    "table", ["0 1 1\n1 0 0\n", "0,1,1\n1,0,0\n", ",x,y,z\na,0,1,1\nb,1,0,0\n", "011\n100\n"]
)
def test_a_title_is_skipped(read, title, table):
    if title == "2 3" and not table.startswith("0 "):
        title = "Sizes:"
    assert packed(read(f"{title}\n\n{table}")) == "011/100"


@pytest.mark.parametrize(
    ("text", "bits", "rows", "columns"),
    [
        (",x,y\na,0,1\nb,1,1\n", "01/11", "ab", "xy"),
        ("\tx\ty\na\t0\t1\nb\t1\t1\n", "01/11", "ab", "xy"),
        ("x,y\n0,1\n1,1\n", "01/11", "", "xy"),
        ("a,0,1\nb,1,1\n", "01/11", "ab", ""),
        ("a 01\nb 11\n", "01/11", "ab", ""),
        ("from/to,x,y\na,0,1\nb,1,1\n", "01/11", "ab", "xy"),
        ("#,x,y\n1,0,1\n2,1,1\n", "01/11", "12", "xy"),
        ("id,x,y\n0,0,1\n1,1,1\n", "01/11", "01", "xy"),
        ("patient,x,y\n7,0,1\n9,1,1\n", "01/11", "79", "xy"),
        ('"","x","y"\n"1",0,1\n"2",1,1\n', "01/11", "12", "xy"),
        ('"x" "y"\n"1" 0 1\n"2" 1 1\n', "01/11", "12", "xy"),
        ('"1" "2"\n"1" 0 1\n"2" 1 1\n', "01/11", "12", "12"),
        ("x,y\na,0,1\nb,1,1\n", "01/11", "ab", "xy"),
        ("x,y,\na,0,1,\nb,1,1,\n", "01/11", "ab", "xy"),
        (";7;5\n7;0;1\n5;1;1\n", "01/11", "75", "75"),
        (",0,1\n0,0,1\n1,1,1\n", "01/11", "01", "01"),
        ("   0  1\n0  0  1\n1  1  1\n", "01/11", "01", "01"),
        ("   x  y\n0  0  1\n1  1  1\n", "01/11", "01", "xy"),
        ("0,1\n0.0,1.0\n1.0,1.0\n", "01/11", "", "01"),
        ("0,1,2\n0,1,0\n1,1,0\n", "010/110", "", "012"),
        ("1,0,1\n2,1,1\n3,0,0\n", "01/11/00", "123", ""),
        ("0,1,2,3\n1,0,1,0\n2,1,1,0\n3,0,0,0\n", "010/110/000", "123", "123"),
        (",0\n0,1\n1,0\n", "1/0", "01", "0"),
        ('"x"\n"1" 1\n"2" 0\n', "1/0", "12", "x"),
        ("x\n1\n0\n", "1/0", "", "x"),
        ("a,1\nb,0\n", "1/0", "ab", ""),
        ("x,y\n1,0\n", "10", "", "xy"),
        (",x,y\na,,\nb,1,\n", "00/10", "ab", "xy"),
        ("a,,\nb,,1\nc,1,\n", "00/01/10", "abc", ""),
        # Numbers that only resemble labels.
        ("0 1\n1 0\n", "01/10", "", ""),
        ("0,1\n1,0\n0,1\n", "01/10/01", "", ""),
        ("1 2 3\n0 1 0\n0 0 1\n", "111/010/001", "", ""),
        ("1 2\n0 1\n", "11/01", "", ""),
        ("0 1 2\n1 0 3\n2 3 0\n", "011/101/110", "", ""),
        (",1,0\n1,0,1\n0,1,0\n", "010/101/010", "", ""),
        (",1\n1,\n", "01/10", "", ""),
        ("1,,\n,1,\n,,\n", "100/010/000", "", ""),
        ("G =\n1 1\n0 1\n", "11/01", "", ""),
        ("Matrix G:\n1 1\n0 1\n", "11/01", "", ""),
        ("1 | \n | 1\n", "10/01", "", ""),
        ("0011\n", "0011", "", ""),
        ("10\n25\n0\n", "1/1/0", "", ""),
        ("1e-999 0\n", "10", "", ""),
        ("[1] 1 0 1\n", "101", "", ""),
        ("1\n", "1", "", ""),
    ],
)
def test_labels_are_told_from_cells(read, text, bits, rows, columns):
    matrix = read(text)
    assert packed(matrix) == bits
    assert (matrix.row_labels, matrix.column_labels) == (tuple(rows) or None, tuple(columns) or None)


def test_a_column_named_like_its_neighbours_holds_cells(read):
    assert packed(read("V1,V2\n0,1\n1,0\n2,1\n")) == "01/10/11"


def test_awkward_labels(read):
    matrix = read(',NA,"b, ""c""\nd",3\nNA,1,0,0\nx y,0,1,1\n')
    assert (matrix.row_labels, matrix.column_labels) == (("NA", "x y"), ("NA", 'b, "c" d', "3"))


@pytest.mark.parametrize("label", ["Total", "#tag"])
def test_a_row_that_may_not_belong_is_kept_and_noted(read, label):
    matrix = read(f",x,y\na,1,0\n{label},1,0\n")
    assert packed(matrix) == "10/10"
    assert label in matrix.notes[0]


def test_a_stray_byte_does_not_spoil_other_labels(read):
    assert read("Zoë Léné,Tôgô,x".encode() + b"\xff\n1,0,1\n").column_labels[:2] == ("Zoë Léné", "Tôgô")


def test_numbered_labels_get_a_note_and_can_be_overruled(read):
    assert "line 1 as labels" in read("0,1,2\n0,1,0\n").notes[0]
    assert packed(read("0,1,2\n0,1,0\n", input_format="grid")) == "011/010"


def test_one_note_for_other_numbers_and_one_for_empty_cells(read):
    matrix = read("1,2.5,\n-3,,0\n")
    assert packed(matrix) == "110/100"
    others, empty = matrix.notes
    assert "2 numbers other than 0 and 1" in others and "line 1, column 2" in others
    assert "2 empty cells" in empty and "line 1, column 3" in empty


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("# only this\n,,\n", "is empty"),
        ("x,y\n", "line 1: found only text"),
        ("1 0\n\n0 NA\n", "line 3, column 2: 'NA' is a missing"),
        ("NaN 0\n0 1\n", "line 1, column 1: 'NaN'"),
        ("NA,NA\n0,1\n", "line 1, column 1: 'NA'"),
        ("NA,1\nNA,0\n", "line 1, column 1: 'NA'"),
        ("1,0\n#N/A,1\n", "line 2, column 1: '#N/A'"),
        ("x 1\n0 1\n", "line 1, column 1: 'x'"),
        ("1 x 0\n0 1 1\n", "line 1, column 2: 'x'"),
        ("1 0\nx 1\n", "line 2, column 1: 'x'"),
        ("1 0\noops 1\n0 1\n", "line 2, column 1: 'oops'"),
        (",x,y\na,1,0\nb,1,?\n", "line 3, column 3"),
        ("1 0 1\n1 0\n0 0 1\n", "line 2: 2 cells .* line 1 has 3"),
        ("0 1\n0 1 1\n1 0 0\n", "line 1: 2 cells"),
        ("a 1\nb 1 0\nc 0 0\n", "line 1: 2 cells"),
        ("1101\n101\n0011\n", "line 2: 3 cells"),
        ("1101\n1201\n", "line 2, column 2: '2'"),
        ("1101\n1x01\n", "line 2, column 2: 'x'"),
        ("1101 0011\n", "packed row"),
        ('1,0\n"1,0\n0,1\n', "line 2: unbalanced quotes"),
        ("[[1, 0], [1]]", "same length"),
        ("[[1, 0],\n [1, 1]", "line 1: this bracket never closes"),
        ("[[1, 0], 1]", "outside the brackets"),
        ("[[[1]]]", "three deep"),
        ("[[1, 0]]\n[[0, 1]]", "line 2: unexpected"),
        ("[1,,0]", "two commas"),
        ("[]", "empty"),
        ("[[None, 1], [0, 1]]", "'None'"),
        (str(np.ones((40, 40), int)), "abbreviated"),
        (repr(np.ones((40, 40), int)), "abbreviated"),
        (str(np.ones(2000, int)), "abbreviated"),
        ("0 1\n1 2\n2 0\n", "--input-format edges"),
        ("0 1 1\n1 2 1\n2 0 1\n", "--input-format edges"),
        ("1 2\n2 3\n3 1\n", "--input-format edges"),
        ("1 2 1\n2 3 1\n3 1 1\n", "--input-format edges"),
        ("ann bob\nbob cy\n", "--input-format edges"),
        ("Source,Target\n0,1\n", "--input-format edges"),
        ("3 4\n" * 600, "--input-format edges"),
        ("1\n" * 513, "too large"),
        ("1\n" * 100_000, "line 523: .*too large"),
        ("1 " * 513, "too large"),
        ("1" * 513, "too large"),
        ("1," * 2**20, "too large"),
        ("[" + "1," * 2**20, "too large"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary data"),
        (b"\x1f\x8b\x08\0", "gzip"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_refusals_name_the_file_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=rf"m\.txt.*{message}"):
        read(text)


@pytest.mark.parametrize("show", [str, repr])
@pytest.mark.parametrize("shape", [(2, 50), (50,), (74,), (3, 1)])
@pytest.mark.parametrize("dtype", [int, float, bool])
def test_numpy_wraps_long_rows(read, show, shape, dtype):
    array = np.random.default_rng(0).integers(2, size=shape).astype(dtype)
    assert np.array_equal(read(show(array)).bits, np.atleast_2d(array))


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    matrix = read(";Zürich;Genève\r\nZürich;0;1\r\nGenève;1;1\r\n".encode(encoding))
    assert (packed(matrix), matrix.row_labels) == ("01/11", ("Zürich", "Genève"))


def test_a_guessed_code_page_is_noted(read):
    cities = ("Москва", "Новосибирск", "Екатеринбург")
    matrix = read((",".join(cities) + "\n1,0,1\n").encode("cp1251"))
    assert matrix.column_labels == cities
    assert "cp1251" in matrix.notes[0]


def test_brackets_may_hold_more_than_a_line_of_a_table_does(read):
    assert read(str([[1.0] * 512] * 512)).bits.shape == (512, 512)


def test_b_may_be_wider_than_a(read):
    assert read("1" * 4096, limits=B_LIMITS).bits.shape == (1, 4096)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("1 0\n".encode("utf-16"))))
    assert packed(read_matrix("-")) == "10"


def test_unknown_format(read):
    with pytest.raises(InputError, match="did you mean 'edges'"):
        read("1", input_format="edge")


def test_a_plain_grid_imports_nothing_heavy():
    code = "import sys, mechsim.matrices as m; m.read_matrix('-'); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", code], input="1 0", capture_output=True, text=True, check=True
    )
    assert not {"scipy", "openpyxl", "pandas", "charset_normalizer"} & set(run.stdout.split())
