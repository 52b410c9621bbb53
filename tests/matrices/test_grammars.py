"""What holds for every grammar: files read back, advice works, damage is refused, and the manual agrees."""

import random
import re
import shlex
from pathlib import Path

import pytest
from writers import MATRICES, WRITERS, sample

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, INPUT_FORMATS, ReadOptions
from mechsim.matrices.grammars.order import NOTATIONS, TABLES
from mechsim.matrices.graphs import as_graph
from mechsim.matrices.reading import parse

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

ADVICE = re.compile(r"(?:add|or) ((?:--[a-z-]+ (?:(?:edges|grid|adjacency|columns|[\d,]+) )?)+)to ")
# These put no quotes around a name that holds their separator, so no reader can tell where it ends.
UNQUOTED = dict.fromkeys(["edgelist", "edgelist bare", "weighted", "adjlist", "printed", "grid printed"], " ")
UNQUOTED |= dict.fromkeys(["edgelist commas", "edgelist commas and data"], ",")


def attempt(content, graph, **options):
    """The matrix or None, and all that was said."""
    try:
        matrix = parse(content, "g", ReadOptions(**options), A_LIMITS, graph=graph)
        return as_graph(matrix).matrix if graph else matrix, " ".join(matrix.notes)
    except InputError as error:
        return None, str(error)


def advised(said):
    """Each set of options that a message names."""
    for flags in ADVICE.findall(said):
        words, options = shlex.split(flags), {}
        while words:
            flag = words.pop(0)
            name = flag.removeprefix("--").removeprefix("no-").replace("-", "_")
            options[name] = flag == "--header" if name == "header" else words.pop(0)
        yield options


def is_right(file, matrix):
    return matrix is not None and file.is_read_by(matrix.bits, matrix.row_labels, matrix.column_labels)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_written_file_reads_back_at_once_or_by_the_option_that_is_named(writer):
    graph, at_once = writer not in MATRICES, 0
    for seed in (seeds := range(11 if "xlsx" in writer or writer == "DOT" else 44)):
        file = sample(writer, seed)
        matrix, said = attempt(file.content, graph)
        names = {name for edge in file.edges or () for name in edge.split(">") if name[0] != "("}
        if any(UNQUOTED.get(writer, "\n") in name for name in names):
            assert matrix is None or "as a title" in said, file.content
            assert not any(
                attempt(file.content, graph, **x)[0] for x in advised(said) if "adjacency" not in str(x)
            )
        elif is_right(file, matrix):
            at_once += 1
        else:
            assert any(is_right(file, attempt(file.content, graph, **x)[0]) for x in advised(said)), (
                file.content
            )
    assert at_once > len(seeds) / 2


def damaged(content, chance):
    pieces = re.findall(rb"\w+|.|\n", content)
    for _ in range(chance.randint(1, 3)):
        place = chance.randrange(len(pieces))
        odd = chance.choice([*rb', ; : | " [ ] { } ( ) -> - # = 0 2 x null \ .'.split(), b"\n", b" ", b""])
        pieces[place : place + chance.choice([0, 1, 1, 99])] = [chance.choice([odd, chance.choice(pieces)])]
    return b"".join(pieces)


@pytest.mark.parametrize("writer", [writer for writer in WRITERS if "xlsx" not in writer])
def test_a_damaged_file_gives_no_traceback_and_each_option_that_is_named_reads_it(writer):
    chance = random.Random(writer)
    for seed in range(8):
        content = sample(writer, seed).content
        for _ in range(6):
            text, graph = damaged(content, chance), chance.random() < 0.7
            given = {"input_format": chance.choice(["auto", "auto", *INPUT_FORMATS])}
            try:
                matrix = parse(text, "g", ReadOptions(**given), A_LIMITS, graph=graph)
                said = " ".join(matrix.notes)
                assert matrix.bits.size
            except InputError as error:
                said = str(error)
            for options in advised(said):
                assert parse(text, "g", ReadOptions(**given | options), A_LIMITS, graph=True).bits.size


def test_the_manual_lists_the_grammars_in_their_order():
    manual = (Path(__file__).parents[2] / "docs/files.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| \d+ \| ([^|]+?) \|", manual, re.MULTILINE)
    assert listed == [re.sub("^an? ", "", grammar.name) for grammar in NOTATIONS + TABLES]
