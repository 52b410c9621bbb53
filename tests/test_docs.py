"""The manual's examples run, its links lead somewhere, and it describes all that is public."""

import dataclasses
import inspect
import re
import shlex
import shutil
import tomllib
from pathlib import Path

import diagrams
import nbformat
import numpy as np
import pytest
from helpers import ROOT
from nbclient import NotebookClient
from PIL import Image

import mechsim
from mechsim.api.options import FileOptions, ParallelOptions
from mechsim.cli import cli
from mechsim.machines import MACHINES
from mechsim.running.options import about

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        block
        for page in PAGES
        for block in re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)
    ]


# tests/workers starts a cluster, tests/viewers a viewer, and .ci/run installs as the README does.
LINES = [
    line
    for block in blocks("sh")
    for line in block.splitlines()
    if not re.search(r"^dask |--scheduler|^mechsim view(?!.* --(save|worksheet))|^python3 -m venv", line)
]


# In the tutorial, a command is followed by what it prints. "..." stands for lines that are left out.
SHOWN = dict(
    re.findall(
        r"```sh\n([^\n]*)\n```\n\n```text\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text("utf-8"), re.S
    )
)


def rough_lines(text):
    """Without their spacing and their decimal numbers, which depend on the engine."""
    return [re.sub(r"\d+\.\d+", "#", line).split() for line in text.splitlines() if line != "..."]


@pytest.mark.slow
@pytest.mark.parametrize("line", dict.fromkeys(LINES))
def test_each_command_in_the_docs_runs(invoke, line):
    shutil.copytree(ROOT / "scenarios", "scenarios")
    typed, _, code = line.partition("# exits ")
    echoed, _, command = typed.rpartition("|")
    program, *arguments = shlex.split(command)
    run = invoke(*arguments, input=echoed.removeprefix("echo"))
    assert (program, run.exit_code) == ("mechsim", int(code or 0)), run.stderr
    printed = iter(rough_lines(run.stdout + run.stderr))
    assert all(shown in printed for shown in rough_lines(SHOWN.get(line, ""))), run.output  # in that order


@pytest.mark.parametrize("block", blocks("python"), ids=range(len(blocks("python"))))
def test_each_python_example_prints_what_it_says(block, capsys, monkeypatch):
    """A comment is output if it has a line to itself, or if it shows a dictionary."""
    monkeypatch.chdir(ROOT)
    exec(block, {})
    printed = capsys.readouterr().out
    assert printed and all(said in printed for said in re.findall(r"(?:^# |# (?=\{))(.*)", block, re.M))


API = re.sub(r"```.*?```", "", (ROOT / "docs" / "api.md").read_text("utf-8"), flags=re.S)  # less its examples
OPTIONS, FILE_OPTIONS = about(ParallelOptions), about(FileOptions)


def as_written(value):
    return repr(value).replace("'", '"')


def call_of(name, function):
    """Its signature as the reference writes it: without types, and with the shared options as one."""
    given = inspect.signature(function).parameters
    shared = (*OPTIONS, *FILE_OPTIONS) if given.keys() & OPTIONS else ()
    own = [p.replace(annotation=p.empty) for key, p in given.items() if key not in (*shared, "self")]
    if given.keys() & OPTIONS:
        own.append(inspect.Parameter("options", inspect.Parameter.VAR_KEYWORD))
    return name + str(inspect.Signature(own)).replace("'", '"')


def entries_of(name):
    """What the reference must have for a public name: each signature, property and field."""
    thing = getattr(mechsim, name)
    if inspect.isfunction(thing):
        return [call_of(name, thing)]
    if issubclass(thing, Exception):
        return [name]
    members = dict(inspect.getmembers(thing))
    if dataclasses.is_dataclass(thing):
        members |= dict.fromkeys(field.name for field in dataclasses.fields(thing))
    built_by_users = [call_of(name, thing)] if thing is mechsim.Machine else []
    return built_by_users + [
        call_of(key, member) if inspect.isfunction(member) else key
        for key, member in members.items()
        if not key.startswith("_")
    ]


@pytest.mark.parametrize("name", sorted(set(mechsim.__all__) - {"__version__"}))
def test_the_api_reference_describes_each_public_name_in_full(name):
    sections = [part for part in re.split(r"^#+ ", API, flags=re.M) if f"`{name}`" in part.partition("\n")[0]]
    assert len(sections) == 1, f"one heading of docs/api.md should name `{name}`"
    assert [entry for entry in entries_of(name) if f"`{entry}`" not in sections[0]] == []


def test_the_api_reference_has_no_heading_for_what_is_not_public():
    headings = " ".join(re.findall(r"^#+ .*", API, re.M))
    assert set(re.findall(r"`(\w+)`", headings)) <= set(mechsim.__all__)
    assert "`mechsim.__version__`" in API


def test_the_api_reference_has_each_option_with_its_default():
    table = API.split("\n## Options\n")[1].split("\n## ")[0]
    given = inspect.signature(mechsim.multiply).parameters
    assert re.findall(r"^\| `(\w+)` \| `(.*?)` \|", table, re.M) == [
        (name, as_written(given[name].default)) for name in OPTIONS
    ]


@pytest.mark.slow
def test_the_notebook_runs():
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", 4)
    NotebookClient(notebook, timeout=200).execute()
    distances, replay, triangles, broken = (
        cell.outputs[-1] for cell in notebook.cells if cell.cell_type == "code"
    )
    assert distances.data["text/plain"] == "{0: 0, 1: 1, 2: 1, 3: 1, 4: 2}"
    assert replay.data["text/html"].startswith("<iframe")
    assert "(2, 3, 4)" in triangles.data["text/plain"] and "axis 1 had stalled" in broken.text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-").replace("'", "") for heading in headings]


@pytest.mark.parametrize("name", diagrams.DIAGRAMS)
def test_each_diagram_shows_the_model_as_it_is(name):
    with Image.open(diagrams.FOLDER / f"{name}.png") as picture:
        assert picture.text["Description"] == diagrams.digest(diagrams.DIAGRAMS[name]()), "run diagrams.py"


def test_the_readme_shows_the_files_that_it_multiplies_and_their_product():
    shown = re.search(r"product\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    a, b, product = np.hsplit(np.loadtxt(shown.splitlines()), 3)
    files = [ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB"]
    assert [mechsim.show(file).matrix.tolist() for file in files] == [a.tolist(), b.tolist()]
    assert mechsim.multiply(*files).product.tolist() == product.tolist()


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name}" not in PAGES[0].read_text("utf-8")] == []


def test_the_architecture_page_has_the_layers_that_ci_enforces():
    contract = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"][
        "contracts"
    ][0]
    rows = re.findall(
        r"^\| (`.*?`) \|", (ROOT / "docs" / "architecture.md").read_text("utf-8").split("\n## ")[0], re.M
    )
    assert [row.replace("`", "").replace(",", " |") for row in rows] == contract["layers"][1:]


ARGUMENTS = {
    "multiply": "g.txt g.txt",
    "run": "case.toml",
    "check": "g.txt",
    "limits": "",
    "export": "g.txt -o out --format mjcf",
    "scaling": "--sizes 1,2",
    "tolerance": "g.txt g.txt --trials 1 --journal j",
    "reach": "g.txt --from 0",
    "closure": "g.txt",
    "triangles": "g.txt",
}
VALUES = {
    "--design": "wooden",
    "--set": "physics.gravity=9.8",
    "--vary": "length=0.00001",
    "--seed": "3",
    "--schedule": "sequential",
    "--engine": "mujoco",
    "--segments": "latched",
    "--jobs": "1",
    "--input-format": "grid",
    "--output": "o.mtx",
    "--witnesses": "w.npy",
    "--report": "r.json",
    "--plot": "p.svg",
}


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("command", ARGUMENTS)
@pytest.mark.slow
def test_each_command_takes_its_options_together_on_each_machine(invoke, command, machine):
    Path("g.txt").write_text("0 1\n1 0\n")
    Path("case.toml").write_text(f'a = "g.txt"\nb = "g.txt"\nmachine = "{machine}"\n')
    values = VALUES | {
        "--machine": machine,
        "--fault": f"missing-{MACHINES[machine].roles.entry}:0,0",
    }
    if command == "limits":  # a design that falls early is searched quickly
        values["--set"] = "physics.stiffness_scale=0.001"
    if command in ("closure", "triangles"):  # their matrices have a 1 there
        del values["--fault"]
    offered = {flag for option in cli.commands[command].params for flag in option.opts} - {
        "--output" * (command == "export")
    }
    given = {flag: value for flag, value in values.items() if flag in offered}
    run = invoke(command, *ARGUMENTS[command].split(), *(word for pair in given.items() for word in pair))
    assert run.exit_code == 0, run.stderr
    assert all(
        Path(given[flag]).stat().st_size
        for flag in given.keys() & {"--output", "--witnesses", "--report", "--plot"}
    )
