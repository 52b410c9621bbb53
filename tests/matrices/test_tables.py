"""Tables as other programs write them: each is read rightly, or refused with advice that works."""

import io
import random
import re
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
from writers import ODD_NODES, PLAIN_NODES, random_graph, streamed

import mechsim
from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, ReadOptions, as_matrix, conform
from mechsim.matrices.grammars.document import MAX_LINES
from mechsim.matrices.graphs import as_graph
from mechsim.matrices.reading import parse


def read(content, form="edges", name="g", graph=True, **options):
    data = content.encode() if isinstance(content, str) else content
    return parse(data, name, ReadOptions(form, **options), A_LIMITS, graph=graph)


def edges(matrix):
    return {f"{matrix.row_labels[i]}>{matrix.column_labels[j]}" for i, j in np.argwhere(matrix.bits)}


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("from,to\n#x,b\n", "#x>b", "1 edge"),
        ("a %y\n%y b\n# a remark\n", "a>%y|%y>b", "1 comment line"),
        ("#p #q\n#q #r\n", "#p>#q|#q>#r", "3 nodes"),
        ("1 2\n#2 3\n3 4\n", "1>2|3>4", "1 comment line"),
        ("#size 3 3\na b 1\n", "a>b", "1 comment line"),
        ("1: 2 3\n2: 3\n", "1>2|1>3|2>3", "adjacency list"),
        ("sender_id,receiver_id\na,b\n", "a>b", "from sender_id to receiver_id"),
        ("1 2 # near\n2 3\n", "1>2|2>3", "2 edges"),
        ("a,Room 1 # 2\nb,a\n", "a>Room 1 # 2|b>a", "3 nodes"),
        ("(0, 0) (0, 1) {}\n(0, 1) (2, 2) {}\n", "(0, 0)>(0, 1)|(0, 1)>(2, 2)", "3 nodes"),
        ("(0, 0),(0, 1)\n(0, 1),(2, 2)\n", "(0, 0)>(0, 1)|(0, 1)>(2, 2)", "3 nodes"),
        ("a,b\nb,c;d\n", "a>b|b>c;d", "3 nodes"),
        ("1 2 0,5\n2 3 0,0\n", "1>2", "weight 0"),
        ('"p" "q"\n"1" "a" "b"\n"2" "b" "c"\n', "a>b|b>c", "from p to q, row numbers"),
        ('"from" "to"\n"1" 5 6\n"2" 6 7\n', "5>6|6>7", "row numbers"),
        (",p,q\n4,7,8\n9,8,7\n", "7>8|8>7", "row numbers"),
        ("id,p,q\n1,7,8\n2,8,9\n", "7>8|8>9", "row numbers"),
        ("0,a,b\n1,b,c\n", "a>b|b>c", "row numbers"),
        ("0,1\na,b\nb,c\n", "a>b|b>c", "3 nodes"),
        ("source,target,year\na,b,0\n", "a>b", "; column year ignored"),
        ("p,q,year\n1,2,0\n2,3,1999\n", "1>2|2>3", "; column year ignored"),
        ("Var1,Var2,Freq\na,b,2\nb,a,0\n", "a>b", "weights in Freq"),
        ("a b friend\nb c foe\n", "a>b|b>c", "; column 3 ignored"),
        ("a,b,friend\nb,c,foe\n", "a>b|b>c", "; column 3 ignored"),
        ("1 2 1 99\n1 3 1 98\n", "1>2|1>3", "; column 4 ignored"),
        ("a b {'weight': np.int64(0)}\nb c {'k': 1}\n", "b>c", "; attribute k ignored"),
        ("5\n2\n1 2\n2 3\n", "1>2|2>3", "5 nodes"),
        ("5 2\n1 2 1\n2 3 1\n", "1>2|2>3", "5 nodes"),
        ("3 2\na b\nb c\n", "a>b|b>c", "counts on line 1"),
        ("2 4 2\n1 4 1.0\n2 1 1.0\n", "1>4|2>1", "triplets, 2×4"),
        ("% sym positive\n% 1 3 3\n1 2 4 77\n", "1>2|2>1", "undirected edge list, 3 nodes, 1 edge"),
        ("% bip unweighted\n1 1\n1 2\n", "1>1|1>2", "bipartite edge list, 1×2"),
        ("# Undirected graph: g\n# Nodes: 3 Edges: 1\n0\t1\n", "0>1|1>0", "; it announces 3 nodes"),
        ("Quelle;Ziel;Typ\na;b;Ungerichtet\nb;c;Gerichtet\n", "a>b|b>a|b>c", "partly directed"),
        ("Source,Target,Type\na,b,Non dirigé\n", "a>b|b>a", "undirected"),
    ],
)
def test_edge_lists(text, expected, said):
    matrix = read(text)
    assert edges(matrix) == set(expected.split("|"))
    assert said in matrix.read_as


ADVICE = {
    "--header": {"header": True},
    "--no-header": {"header": False},
    "--columns 1,2": {"columns": "1,2"},
    "--columns 2,3": {"columns": "2,3"},
    "--columns 1,2,3": {"columns": "1,2,3"},
    "--input-format adjacency": {"form": "adjacency"},
}


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("a b c\nb c\n", {"--input-format adjacency": "a>b a>c b>c"}),
        ("a b friend\nb c foe\n", {"--columns 1,2": "a>b b>c"}),
    ],
)
def test_each_option_that_a_refusal_names_settles_it(text, readings):
    with pytest.raises(InputError) as refusal:
        read(text, "auto")
    assert set(
        re.findall(r"--(?:no-)?header|--columns [\d,]*\d|--input-format \w+", str(refusal.value))
    ) == set(readings)
    for option, expected in readings.items():
        assert edges(read(text, **ADVICE[option])) == set(expected.split())


@pytest.mark.parametrize(
    ("text", "taken", "option", "other"),
    [
        ("0,5,6\n1,6,7\n", "5>6 6>7", "--columns 1,2,3", "0>5 1>6"),
        ("1 2 4\n2 3 9\n3 4 2\n", "1>2 2>3 3>4", "--columns 2,3", "2>4 3>9 4>2"),
        ("from,to,toll\na,b,1\nb,c,0\n", "a>b b>c", "--columns 1,2,3", "a>b"),
        ("a knows b\nb knows c\n".replace(" ", "\t"), "a>b b>c", "--columns 1,2", "a>knows b>knows"),
        ("5 2\n1 2\n2 3\n", "5>2 1>2 2>3", "--header", "1>2 2>3"),
        ("source target\ntarget x\n", "target>x", "--no-header", "source>target target>x"),
        ("0,2,1\n1,2,0\n2,1,5\n", "2>1 2>0 1>5", "--columns 1,2,3", "0>2 2>1"),
        ("5 6 7\n6 7\n", "5>6 6>7", "--input-format adjacency", "5>6 5>7 6>7"),
        ("1 0 1 1\n", "1>0", "--input-format adjacency", "1>0 1>1"),
        ("no,start,end\n7,1,2\n9,2,3\n", "1>2 2>3", "--columns 1,2,3", "7>1 9>2"),
        ("p q\na b\nb c\n", "p>q a>b b>c", "--header", "a>b b>c"),
    ],
)
def test_the_first_reading_is_taken_and_a_note_names_the_other(text, taken, option, other):
    matrix = read(text)
    assert edges(matrix) == set(taken.split())
    assert any(f"add {option} " in note for note in matrix.notes)
    assert edges(read(text, **ADVICE[option])) == set(other.split())


def test_an_edge_that_was_commented_out_stays_out():
    matrix = read("a b\n#c b\n")
    assert edges(matrix) == {"a>b"}
    assert "line 2: '#c b' was skipped as a comment" in matrix.notes[0]
    assert edges(read('a b\n"#c" b\n')) == {"a>b", "#c>b"}


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ('""\n', {}, "no edges"),
        ("4\n3\n1 2\n", {}, "announces 3 edges, but 1 follow"),
        ("p,q\na,b\n", {"columns": "p,r"}, "no column 'r'; its headings are 'p', 'q'"),
        ("a,b\n", {"columns": "1,1"}, "twice"),
        ("a,b\n", {"columns": "1"}, "FROM,TO"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\n",
        "from,to\n0,1\n",
        ",source,target\n0,0,1\n1,1,2\n",
        "1 2\n2 3\n3 4\n",
        "% sym unweighted\n1 2\n2 3\n",
    ],
)
def test_a_graph_takes_an_unmistakable_edge_list_and_a_product_asks(text):
    assert edges(read(text, "auto")) == edges(read(text))
    with pytest.raises(InputError, match="add --input-format edges"):
        read(text, "auto", graph=False)


@pytest.mark.parametrize("graph", [True, False])
def test_the_order_is_silent_between_counts_and_an_edge_until_edges_are_asked_for(graph):
    ways = "edges --no-header to read line 1 as an edge, or .* edges --header to read line 1 as counts"
    with pytest.raises(InputError, match=ways):
        read("4 3\n1 2\n2 3\n3 4\n", "auto", graph=graph)


def test_a_square_of_numbers_is_not_taken_for_edges_unasked():
    assert not read("1 2\n2 3\n", "auto").from_edges
    with pytest.raises(InputError, match=r"--input-format edges .*, or --input-format grid"):
        read("1 2 1\n2 3 1\n3 1 1\n", "auto")


def test_a_bipartite_file_is_no_graph_to_search():
    with pytest.raises(InputError, match="bipartite"):
        as_graph(read("% bip unweighted\n1 2\n2 1\n"))


def test_market_entries_without_a_banner():
    assert edges(read("3 3 1\n1 2 5\n", "auto", "g.mtx")) == {"1>2"}
    with pytest.raises(InputError, match=r"header is missing, and .* announces 2 edges"):
        read("3 3 2\n1 2 5\n", "auto", "g.mtx")


def test_triplets_take_the_width_of_the_other_factor():
    a, b = conform(read("0 1 1\n3 0 1\n"), as_matrix([1, 0], "B"))
    assert (a.bits @ b.bits).tolist() == [[0], [0], [0], [1]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",a.b,X7\n7,0,0\na b,0,1\n", "a b>7"),
        (",,a\n,0,1\na,0,0\n", ">a"),
        ("#x b\n#x 0 1\nb 0 0\n", "#x>b"),
        (",#x,b\n#x,0,1\nb,0,0\n", "#x>b"),
    ],
)
def test_awkward_labels_of_a_grid(text, expected):
    assert edges(as_graph(read(text, "auto")).matrix) == {expected}


def test_a_graph_whose_labels_disagree_is_not_matched_by_position():
    with pytest.raises(InputError, match="the row 'z' has no column"):
        as_graph(read(",a,b,c\nb,0,0,1\na,0,0,0\nz,0,0,0\n", "auto"))


def test_the_header_of_a_grid_can_be_stated():
    assert read("7,9\n0,1\n", "auto", header=True).column_labels == ("7", "9")
    assert read("0,1,2\n0,1,0\n", "auto", graph=False, header=False).bits.shape == (2, 3)


def test_an_option_that_cannot_apply_is_noted():
    assert "--header and --sheet cannot apply" in read("[[1]]", "auto", header=True, sheet="x").notes[0]


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_a_sheet_of_edges_beside_a_sheet_of_nodes():
    data = workbook(
        People=[["Id", "Label"], [1, "a"], [2, "b"], [3, "c"]], Calls=[["Source", "Target"], [2, 1]], M=[[1]]
    )
    matrix = read(data, "auto")
    assert (edges(matrix), matrix.row_labels) == ({"2>1"}, ("1", "2", "3"))
    assert read(data, "auto", sheet="M").bits.tolist() == [[1]]
    with pytest.raises(InputError, match="no sheet 'x'; it has 'People', 'Calls', 'M'"):
        read(data, sheet="x")


@pytest.mark.parametrize("stale", [True, False])
def test_a_formula_saved_as_0_is_believed_only_if_it_was_calculated(stale):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(M=[[1, "=1-A1"]]))) as old, zipfile.ZipFile(stream, "w") as new:
        for part in old.namelist():
            content = re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", old.read(part))
            new.writestr(part, content if stale else content.replace(b'fullCalcOnLoad="1"', b""))
    if stale:
        with pytest.raises(InputError, match="column 2: the formula"):
            read(stream.getvalue(), "grid")
    else:
        assert read(stream.getvalue(), "grid").bits.tolist() == [[1, 0]]


def test_a_long_list_is_read_if_its_lines_repeat_and_refused_if_not():
    text = "1 2\n2 3\n" * MAX_LINES
    assert f"{2 * MAX_LINES - 2:,} repeated edges" in read(text).read_as
    with pytest.raises(InputError, match=f"line {2 * MAX_LINES + 1}:"):
        read(text + "4\n")
    with pytest.raises(InputError, match="too large"):
        read("".join(f"1 2 {n}\n" for n in range(MAX_LINES + 99)))


def test_show_prints_the_line_and_the_labelled_matrix(invoke, tmp_path):
    (path := tmp_path / "g.csv").write_text("p,year,q\nann,1999,bo\n")
    run = invoke("show", str(path), "--columns", "q,p")
    assert run.stdout == "    bo ann\nbo   0   1\nann  0   0\n"
    line = f"{path}: directed edge list, 2 nodes, 1 edge, from q to p; column year ignored"
    assert run.stderr.splitlines()[0] == line == mechsim.show(path, columns=("q", "p")).read_as
    assert invoke("check", str(path), "--columns", "q,p").stderr.splitlines()[0] == line


def test_functions_take_the_options_and_warn_of_what_is_ignored(tmp_path):
    (path := tmp_path / "g.csv").write_text("p,q,year\n0,1,1999\n")
    with pytest.warns(mechsim.MechsimWarning, match="column year ignored"):
        assert mechsim.check(A=path, columns=(1, 2), header=True).shape == (2, 2)
    with pytest.raises(InputError, match="header is for a file"):
        mechsim.check([[1]], header=True)


def test_a_multiline_adjacency_list_is_refused_as_one():
    for seed in range(40):
        graph = random_graph(random.Random(seed), (PLAIN_NODES + ODD_NODES)[seed % 9], weighted=True)
        for form in ("auto", "edges", "adjacency"):
            with pytest.raises(
                InputError, match=r"is a multiline adjacency list.* save the graph as GraphML"
            ):
                read(streamed(nx.write_multiline_adjlist)(graph), form)
