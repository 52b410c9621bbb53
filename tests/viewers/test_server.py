"""`mechsim view` and its server, as far as they need no browser."""

import base64
import http.client
import json
import signal
import socket
import subprocess
import sys
import threading

import numpy as np
import pytest
from browser import PATIENCE, viewer
from helpers import PAPER_FILES, each_engine

import mechsim
from mechsim import InputError, bundle
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.scenarios import format_scenario, load_scenario, parse_scenario
from mechsim.viewers.page import built
from mechsim.viewers.page.fields import fields_of, job_of, on_engine, scenarios
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.page.server import Server

EYE = Matrix(np.eye(2, dtype=bool))
JOB = Job(Options.of(engine="mujoco"), EYE, EYE)


@pytest.fixture(scope="module")
def server():
    with Server(JOB, 0, with_lesson=False) as server:
        threading.Thread(target=server.serve_forever).start()
        yield server
        server.shutdown()


def ask(server, path, body=None, **headers):
    """The status and the content of the answer. A body is posted as the page posts it."""
    connection = http.client.HTTPConnection(*server.server_address, timeout=PATIENCE)
    own = {"Origin": f"http://127.0.0.1:{server.port}"} if body else {}
    sent = {name.replace("_", "-"): value for name, value in (own | headers).items() if value}
    connection.request("POST" if body else "GET", path, body and json.dumps(body), sent)
    response = connection.getresponse()
    return response.status, response.read()


def upload(server, what, content, fields=(), **form):
    body = {"fields": dict(fields), "what": what, "name": "file", "form": form}
    return json.loads(ask(server, "/upload", body | {"content": base64.b64encode(content).decode()})[1])


def refused(outcome, words):
    return outcome.exit_code == 2 and not outcome.stdout and words in outcome.stderr


def test_a_port_in_use_is_refused(invoke):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = invoke("view", "--no-browser", "--port", port, "--engine", "mujoco")
    assert refused(outcome, f"cannot serve on port {port}") and outcome.stderr.count("\n") == 1


@pytest.mark.parametrize(
    "arguments",
    [["view", "--no-browser"], ["view", "--save", "p.html"], ["run", "zeros", "--replay", "p.html"]],
)
def test_an_install_with_no_page_says_how_to_get_it(invoke, monkeypatch, tmp_path, arguments):
    monkeypatch.setattr(built, "BUILT", tmp_path)
    assert refused(invoke(*arguments), "pip install --force-reinstall")


def test_a_run_too_long_is_refused(invoke):
    np.savetxt("B.txt", np.ones((4, 2000)), "%d")
    assert refused(invoke("view", PAPER_FILES[0], "B.txt", "--no-browser"), "too long to record")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (PAPER_FILES[:1], "both A and B"),
        ([*PAPER_FILES, "--scenario", "zeros"], "not both"),
        ([*PAPER_FILES, "--problem", "closure"], "one graph, and no B"),
        ([PAPER_FILES[0], "--problem", "reach"], "needs a node to start from"),
        ([PAPER_FILES[0], "--problem", "reach", "--from", "9"], "has no node '9'"),
        ([PAPER_FILES[0], "--problem", "triangles"], "--undirected"),
        (["--scenario", "zeroes"], "did you mean 'zeros'"),
        (["--fault", "stuck-axis:9"], "no column 9"),
        (["--set", "segment.length=-1"], "segment.length"),
    ],
)
def test_bad_usage_is_refused_before_serving(invoke, arguments, words):
    assert refused(invoke("view", "--no-browser", *arguments), words)


@each_engine
@pytest.mark.slow
def test_ctrl_c_stops_the_viewer_cleanly_in_the_middle_of_a_run(engine):
    with viewer("--engine", engine) as (process, address):
        connection = http.client.HTTPConnection(address.removeprefix("http://"), timeout=PATIENCE)
        body = {"fields": {"b": ",".join(["10" * 100] * 4)}}
        connection.request("POST", "/run", json.dumps(body), {"Origin": address})
        assert b"machine" in connection.getresponse().read(100_000)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == ("", "")
        assert process.returncode == 0


def test_importing_mechsim_loads_no_viewer():
    script = "import sys, mechsim; mechsim.multiply; print({'http.server', 'PIL'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_the_server_answers_only_its_own_origin_and_host_name(server):
    port, body = server.port, {"fields": {}}
    assert server.server_address[0] == "127.0.0.1"
    assert (
        ask(server, "/")[0]
        == ask(server, "/", Host=f"localhost:{port}")[0]
        == ask(server, "/open", body)[0]
        == 200
    )
    for origin in ("http://other.test", f"http://127.0.0.1:{port + 1}", "null"):
        assert ask(server, "/", Origin=origin)[0] == ask(server, "/open", body, Origin=origin)[0] == 403
    forwarded = "localhost:9000"  # only a header, as ssh -L leaves it
    assert ask(server, "/open", body, Host=forwarded, Origin=f"http://{forwarded}")[0] == 200
    assert (
        ask(server, "/open", body, Host=forwarded)[0] == ask(server, "/", Host="localhost.test:9")[0] == 403
    )
    rebound = f"other.test:{port}"  # only a header: the connection is to this server
    assert ask(server, "/", Host=rebound)[0] == 403
    assert ask(server, "/open", body, Host=rebound, Origin=f"http://{rebound}")[0] == 403
    assert ask(server, "/open", body, Origin="")[0] == 403
    assert ask(server, "/../pyproject.toml") == (404, b"")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"a": ""}, "empty"),
        ({"a": ",".join(["10"] * 513)}, "the limit is 512 rows"),
        ({"a": ",".join(["1" * 200] * 200), "b": ",".join(["1" * 200] * 200)}, "too long to record"),
        ({"b": "1,0,1"}, "3"),
        ({"b": "12,01"}, "rows of 0s and 1s"),
        ({"machine": "../ladder"}, "unknown machine"),
        ({"scenario": PAPER_FILES[0]}, "unknown scenario"),
        ({"design": "wooden"}, "unknown field"),
        ({"set": "segment.length=<b>"}, "it must be a number"),
        ({"seed": "-1"}, "whole number"),
        ({"labels": "[1]"}, "damaged"),
        ({"a": "10", "problem": "closure"}, "square"),
        ({"problem": "reach", "from": "2"}, "no node 2"),
    ],
)
def test_bad_fields_are_refused(server, fields, words):
    status, content = ask(server, "/open", {"fields": fields})
    assert status == 400 and words in json.loads(content)["error"]


def test_a_new_size_keeps_the_faults_that_fit():
    job, notes = job_of({"a": "100", "b": "1,0,0", "faults": "stuck-axis:1 jammed-ladder:1"}, JOB)
    assert job.options.faults == ("stuck-axis:1",) and "jammed-ladder:1" in notes[0]


def test_an_upload_says_what_it_was_read_as_and_advises_only_what_a_page_can_do(server):
    setup = upload(server, "A", b"1 1 0\n0 0 1", {"faults": "stuck-axis:1"})
    assert (setup["a"], setup["b"], setup["fields"]["faults"]) == (
        ["110", "001"],
        ["10", "01", "00"],
        "stuck-axis:1",
    )
    assert "read as: 2×3 grid" in setup["notes"][0] and "B now has 3 rows" in setup["notes"][1]
    error = upload(server, "A", b"ann bo\nbo cy\n")["error"]
    assert "“Read as: edges”" in error and "--" not in error
    assert upload(server, "A", b"ann bo\nbo cy\n", format="edges")["labels"]["rows"] == ["ann", "bo", "cy"]
    assert "limit of 64 MB" in ask(server, "/upload", {"fields": {}}, Content_Length=str(2**27))[1].decode()


def test_uploads_are_matched_and_conformed_as_on_the_command_line(server):
    fields = upload(server, "A", b",p,q,r\nx,1,0,0\ny,0,0,1\n")["fields"]
    fields = upload(server, "B", b",u,v\nr,1,0\np,0,1\nq,1,1\n", fields)["fields"]
    assert fields["b"] == "01,11,10"
    assert upload(server, "A", b",q,r,p\nx,1,0,0\n", fields)["b"] == ["11", "10", "01"]
    assert "B needs 2 rows" in upload(server, "A", b",r,p\nx,1,0\n", fields)["error"]
    assert upload(server, "A", b",r,p\nx,1,0\n", fields | {"b": "00,00,00"})["b"] == ["00", "00"]

    path = b",Ann,Bo,Cy,Di\nDi,0,0,1,0\nBo,1,0,1,0\nAnn,0,1,0,0\nCy,0,1,0,1\n"
    job, _ = job_of(upload(server, "A", path)["fields"] | {"problem": "triangles"}, JOB)
    assert fields_of(job)["a"] == "0100,1010,0101,0010" and job.a.row_labels == ("Ann", "Bo", "Cy", "Di")

    fields = upload(server, "A", b"source,target\nann,bo\n", format="edges")["fields"]
    assert upload(server, "B", b"source,target\nbo,cy\n", fields, format="edges")["labels"]["inner"] == [
        "ann",
        "bo",
        "cy",
    ]


def test_a_graph_may_shrink_under_its_source_and_grow_past_its_numbers(server):
    fields = {"a": "010,001,000", "b": "1,0,0", "problem": "reach", "from": "2"}
    fields = upload(server, "A", b"source,target\n1,2\n", fields)["fields"]
    job, _ = job_of(fields | {"a": "010,000,000", "b": "0,0,0"}, JOB)
    assert (job.source, job.a.row_labels) == (0, ("1", "2", "3"))


@pytest.mark.parametrize(("size", "columns", "advice"), [(400, 1, "use a smaller A"), (4, 300, "use fewer")])
def test_a_refusal_to_save_advises_only_what_works(tmp_path, size, columns, advice):
    with pytest.raises(InputError) as refusal:
        mechsim.view(np.eye(size), np.ones((size, columns)), save=tmp_path / "page.html")
    assert str(refusal.value).partition(advice)[1:] in (
        (advice, ""),
        (advice, ", or save a replay with --replay"),
    )


def test_a_scenario_file_brings_the_job_back_and_passes(server, tmp_path):
    a = Matrix(EYE.bits, ('"x"\\\n', "é\x7f😀"), ("p", "q"))
    options = JOB.options.overlaid(
        settings={"segment.length": 0.051}, faults="stuck-axis:0", vary={"length": 1e-05}, seed=3
    )
    fields = fields_of(Job(options, a, Matrix(EYE.bits, ("p", "q"))))
    _, content = ask(server, "/download", {"fields": fields, "what": "scenario"})
    back, _ = job_of(upload(server, "scenario", content)["fields"], JOB)
    assert back.options == options and back.a.row_labels == a.row_labels and back.b.row_labels == ("p", "q")
    (tmp_path / "s.toml").write_bytes(content)
    run = mechsim.run(tmp_path / "s.toml", engine="mujoco")
    assert run.as_expected and not run.result.correct


def test_every_bundled_scenario_survives_a_file_and_an_address():
    assert len(scenarios()) == len(bundle.names("scenarios"))
    for old in scenarios().values():
        new = parse_scenario(format_scenario(old.options, old.a, old.b, None, "reach", 1).encode(), "s.toml")
        assert (new.options, new.problem, new.source) == (old.options, "reach", 1)
        job = on_engine(old, "mujoco")
        for back in (new, job_of(fields_of(job), JOB)[0]):
            assert np.array_equal(back.a.bits, old.a.bits) and np.array_equal(back.b.bits, old.b.bits)
        assert back.options == job.options


@pytest.mark.parametrize(
    "text",
    [
        "a = '{0}/m.txt'\nb = ['1']",
        "a = ['1']\nb = '{0}/m.txt'",
        "a = ['1']\nb = ['1']\ndesign = '{0}/design.toml'",
        "a = ['1']\nb = ['1']\n[expect]\nproduct = '{0}/m.txt'",
    ],
)
def test_an_uploaded_scenario_cannot_name_a_file(tmp_path, text):
    (tmp_path / "m.txt").write_text("1\n")
    (tmp_path / "design.toml").write_text("")
    (path := tmp_path / "s.toml").write_text(text.format(tmp_path))
    assert load_scenario(path).a.bits.all()  # from the command line it may
    with pytest.raises(InputError, match="names a file"):
        parse_scenario(path.read_bytes(), str(path))
