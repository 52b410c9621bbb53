"""A teacher's file of exercises: what it poses, what it refuses, and its worksheet and package."""

import itertools
import re
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from lxml import etree, html

import mechsim
from mechsim.running.listeners import Listener
from mechsim.viewers.exercises import variants
from mechsim.viewers.exercises.sets import load_exercises
from mechsim.viewers.exercises.worksheet import worksheet_and_key
from mechsim.viewers.page.courses import course_of

ONE = '[[exercise]]\nkind = "predict"\na = ["1"]\nb = ["1"]\n'


def load(tmp_path, text):
    (tmp_path / "set.toml").write_bytes(text.encode())
    return load_exercises(tmp_path / "set.toml")


@pytest.mark.parametrize("kind", ["predict", "choose", "build", "reach"])
def test_a_generated_exercise_has_an_answer_and_is_not_trivial(kind):
    posed = variants.generate(kind, (1, 1), 4, 0.35)
    assert len({(one.a.tobytes(), one.b.tobytes()) for one in posed}) == len(posed) > 100
    for a, b, goal, source, _ in posed:
        if kind == "reach":
            steps = nx.shortest_path_length(nx.DiGraph(a), source)
            assert max(steps.values()) >= 2 and len(steps) < 4
        elif kind == "predict":
            assert 0 < (a @ b).sum() < 16 and (a @ b != a).any() and (a @ b != b).any()
        else:
            assert (a @ b == goal).all() and 0 < goal.sum() < goal.size
            guesses = [np.ones_like(goal), goal, *([np.eye(4, dtype=bool)] if kind == "build" else [])]
            assert all(((x @ b if kind == "build" else a @ x) != goal).any() for x in guesses)


def test_each_generated_fault_gives_the_machine_a_wrong_bit():
    posed = {one.fault: one for one in variants.generate("repair", (5, 1), 3, 0.4)}
    assert {fault.partition(":")[0] for fault in posed} == set(variants.FAULTS)
    for fault, one in posed.items():
        assert not mechsim.multiply(one.a, np.eye(3), faults=fault, engine="mujoco", jobs=1).correct, fault


def test_a_goal_is_refused_exactly_when_no_v_gives_it():
    every = [np.array(bits, dtype=bool)[:, None] for bits in itertools.product((0, 1), repeat=3)]
    for a in np.random.default_rng(0).random((30, 3, 3)) < 0.5:
        for goal in every:
            assert bool(variants.choosing(a, goal)) == any((a @ v == goal).all() for v in every)


def test_the_page_is_given_no_answer_and_keeps_its_id_when_only_words_change(tmp_path):
    text = '[[exercise]]\nkind = "choose"\n[[exercise]]\nkind = "build"\n'
    course, reworded, other = (
        course_of(load(tmp_path, text + more)) for more in ("", 'text = "x"', "seed = 1")
    )
    assert course["id"] == reworded["id"] != other["id"]
    for exercise, sought in zip(course["exercises"], "ba", strict=True):
        assert not any("1" in "".join(variant[sought]) for variant in exercise["variants"])


def test_a_graph_comes_from_a_file_with_its_names(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\nOslo,Rome\nRome,Bern\n")
    _, (one,), _, notes = load(tmp_path, '[[exercise]]\nkind = "reach"\na = "g.csv"\nfrom = "Rome"')
    assert "its 3 nodes" in notes[0]
    assert one.labels[0][one.variant(7).source] == "Rome" and one.variant(7).a.sum() == 2


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("title = 3", 1, "title is 3; it must be a string"),
        (f"\n\ntitel = 'x'\n{ONE}", 3, "did you mean 'title'"),
        ("title = 'x'", 1, "1 to 30 tables"),
        ("\n[exercise]\nkind = 'predict'", 2, "it must be an array"),
        (f"{ONE}\n[[exercise]]\ntext = 'x'", 6, "needs a kind"),
        (f"{ONE}[[exercise]]\nkind = 'guess'", 6, "unknown kind of exercise"),
        (f"{ONE}[[exercise]]\nkind = 'predict'\na = ['12']\nb = ['1']", 7, "may hold only 0 and 1"),
        (f"{ONE}[[exercise]]\r\nkind = 'predict'\r\na = ['11', '01']\r\nb = ['1']", 8, "needs 2"),
        (f"{ONE}[[exercise]]\nkind = 'predict'\na = ['1']", 5, "'b' is missing"),
        (f"{ONE}size = 3", 5, "is for an exercise that is generated"),
        (f"{ONE}goal = '1'", 5, "unknown key 'goal'"),
        (f"{ONE}machine = 'abacus'", 5, "unknown machine"),
        (f"{ONE}text = '{'x' * 601}'", 5, "601 letters"),
        (
            "[[exercise]]\nkind = 'choose'\ntext = '''\nsize = 3\n[[exercise]]\n'''\nsize = 9",
            7,
            "from 2 to 8",
        ),
        ("[[exercise]]\nkind = 'choose'\nsize = true", 3, "a whole number"),
        ("[[exercise]]\nkind = 'choose'\ndensity = nan", 3, "density is nan"),
        ("[[exercise]]\nkind = 'choose'\nsize = 2", 3, "is trivial"),
        ("[[exercise]]\nkind = 'choose'\na = ['11', '11']\ngoal = '10'", 4, "no v gives this goal"),
        ("[[exercise]]\nkind = 'choose'\na = ['11', '11']\ngoal = '101'", 4, "the goal has 3 rows"),
        ("[[exercise]]\nkind = 'build'\nb = ['11']\ngoal = ['10']", 4, "no A gives this goal"),
        ("[[exercise]]\nkind = 'repair'\na = ['10']\nfault = 'stuck-axis:1'", 4, "gives no wrong bit"),
        ("[[exercise]]\nkind = 'repair'\na = ['10']\nfault = 'stuck-axis:2'", 4, "no column 2"),
        ("[[exercise]]\nkind = 'reach'\na = ['01', '00']\nfrom = 'Zed'", 4, "no node 'Zed'"),
        ("[[exercise]]\nkind = 'reach'\nsize = 4\nnames = ['x', 'x']", 4, "4 different strings"),
        ("[[exercise]]\nkind = 'reach'\na = 'none.csv'", 3, "none.csv"),
        ("[[exercise]]\nkind = predict", 2, "not valid TOML"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, text, line, words):
    with pytest.raises(mechsim.InputError, match=rf"line {line}\b") as refusal:
        load(tmp_path, text)
    assert words in str(refusal.value)


@pytest.mark.slow
def test_the_worksheet_has_blanks_and_its_key_the_machines_answers(tmp_path):
    exercises = load_exercises("discrete-mathematics")._replace(title="<i>&")
    sheet, key = map(html.fromstring, worksheet_and_key(exercises, 2, Listener()))

    def bits(table):
        return np.array(
            [[cell.text_content() == "1" for cell in row.findall("td")] for row in table.findall("tr")[1:]]
        )

    assert [heading.text for heading in sheet.iter("h1")] == ["<i>&"] * 2
    assert {cell.text for cell in sheet.xpath("//table[@class='blank']//td")} == {None}
    assert not sheet.xpath("//td/b | //table[@class='answer']") and key.xpath("//td/b")
    answered = key.xpath("//li[.//table[@class='answer']]")
    assert len(answered) == 2 * 6
    for item in answered:
        a, b, product = map(bits, item.iter("table"))
        assert (a @ b == product).all()
    assert html.tostring(answered[1]) != html.tostring(answered[7])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--worksheet", "w.html"], "--exercises"),
        (["--exercises", "discrete-maths", "--save", "s.zip"], "did you mean 'discrete-mathematics'"),
        (["--exercises", "discrete-mathematics", "--variants", "3"], "it is for --worksheet"),
        (["--exercises", "discrete-mathematics", "--save", "w-key.html", "--worksheet", "w.html"], "both"),
    ],
)
def test_bad_usage_writes_nothing(invoke, tmp_path, arguments, words):
    run = invoke("view", *arguments)
    assert run.exit_code == 2 and words in run.stderr and not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_package_has_a_manifest_that_names_its_page(invoke):
    Path("set.toml").write_text(f'title = "Sets & <maps>"\n{ONE}')
    assert (
        invoke("view", "--exercises", "set.toml", "--save", "set.zip", "--worksheet", "w.html").exit_code == 0
    )
    with zipfile.ZipFile("set.zip") as package:
        manifest = etree.fromstring(package.read("imsmanifest.xml"))
        (resource,) = manifest.iter("{*}resource")
        assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
        assert next(manifest.iter("{*}item")).get("identifierref") == resource.get("identifier")
        assert {title.text for title in manifest.iter("{*}title")} == {"Sets & <maps>"}
        assert re.match(b"<!doctype html>", package.read(resource.get("href")))
    assert Path("w-key.html").is_file()
