"""Write `readings.jsonl`: the files that the releases were tested on, and what each release read in them.

Run it from the repository's root. The README says more.
"""

import base64
import hashlib
import json
import os
import pickle
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
RELEASES = "8bb7c3d", "a8ed73d", "7e0e7f6"
LARGEST = 1500  # bytes; most workbooks are larger, and a few stand for them all
SEEDS = int(os.environ.get("SEEDS", 11))  # for each writer


def digest(bits, rows, columns):
    """A reading in eight characters."""
    return hashlib.sha256(repr((bits.astype(int).tolist(), rows, columns)).encode()).hexdigest()[:8]


def content_of(entry):
    return entry["text"].encode() if "text" in entry else base64.b64decode(entry["base64"])


def pytest_configure():
    """As a plugin of a release's own tests, keep each file that they read."""
    from mechsim.matrices import reading

    parse = reading.parse

    def keeping(data, name, form, limits, **graph):
        told = {"input_format": form} if isinstance(form, str) else vars(form)
        options = {key: value for key, value in told.items() if value not in (None, "auto")}
        with Path(os.environ["KEPT"]).open("ab") as stream:
            pickle.dump((data, Path(name).name, options | {k: v for k, v in graph.items() if v}), stream)
        return parse(data, name, form, limits, **graph)

    reading.parse = keeping


def read_all(path):
    """In a release's own process, replace each file in the pickle by its reading, or None."""
    from mechsim import matrices
    from mechsim.errors import InputError
    from mechsim.matrices.reading import parse

    options_class = getattr(matrices, "ReadOptions", None) or getattr(matrices, "Reading", None)

    def read(data, name, options):
        options = dict(options)
        graph = options.pop("graph", False)
        try:
            if options_class:
                matrix = parse(data, name, options_class(**options), matrices.A_LIMITS, graph=graph)
            elif options.keys() <= {"input_format"} and options.get("input_format") != "adjacency":
                matrix = parse(data, name, options.get("input_format", "auto"), matrices.A_LIMITS)
            else:
                return None
        except InputError:
            return None
        return matrix.bits, matrix.row_labels, matrix.column_labels

    path.write_bytes(pickle.dumps([read(*case) for case in pickle.loads(path.read_bytes())]))


def fixtures(checkouts, scratch):
    """What the releases' tests read, but for those that draw their files at random."""
    cases = {}
    for checkout in checkouts:
        kept = scratch / f"{checkout.name}.kept"
        environment = os.environ | {"KEPT": str(kept), "PYTHONPATH": f"{checkout}{os.pathsep}{HERE}"}
        chosen = "not (any_text or random or written_graph or multiline or damage or printed_sparse)"
        command = [sys.executable, "-m", "pytest", "-q", "-p", Path(__file__).stem, "-k", chosen]
        subprocess.run([*command, "tests/matrices"], cwd=checkout, env=environment, check=True)
        with kept.open("rb") as stream:
            while stream.peek(1):
                data, name, options = case = pickle.load(stream)
                if len(data) <= LARGEST or (name.endswith(".xlsx") and len(data) < 4900):
                    cases.setdefault((data, json.dumps(options, sort_keys=True)), case)
    return list(cases.values())


def generated():
    from writers import MATRICES, WRITERS, sample

    for writer in WRITERS:
        ways = [{}, {"graph": True}, {"input_format": "grid" if writer in MATRICES else "edges"}]
        for seed in range(2 if "xlsx" in writer else SEEDS):
            file = sample(writer, seed)
            yield from (((file.content, writer, options), file) for options in ways)


def main(output):
    sys.path.append(str(HERE.parent / "matrices"))
    decided = {x["text"]: x["right"] for x in tomllib.loads((HERE / "decided.toml").read_text())["file"]}
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for release in RELEASES:
            (scratch / release).mkdir()
            subprocess.run(f"git archive {release} | tar -x -C {scratch / release}", shell=True, check=True)
        files = [(case, None) for case in fixtures([scratch / x for x in RELEASES], scratch)]
        files += generated()
        readings = []
        for release in RELEASES:
            (path := scratch / "cases").write_bytes(pickle.dumps([case for case, _ in files]))
            environment = os.environ | {"PYTHONPATH": str(scratch / release)}
            subprocess.run([sys.executable, __file__, "--read", path], env=environment, check=True)
            readings.append(pickle.loads(path.read_bytes()))

    entries = {}
    for ((data, name, options), file), *found in zip(files, *readings, strict=True):
        digests = [reading and digest(*reading) for reading in found]
        text = data.decode(errors="replace")
        if file:  # its writer says what is right
            right = [x for x, read in zip(digests, found, strict=True) if read and file.is_read_by(*read)]
        elif text in decided and digests[-1] is None:
            right = [x for x, release in zip(digests, RELEASES, strict=True) if release == decided[text]]
        else:
            right = digests[-1:] if any(digests) else []
        if right:
            is_text = text.encode() == data and "\0" not in text
            content = {"text": text} if is_text else {"base64": base64.b64encode(data).decode()}
            entry = entries.setdefault((data, name), {"name": name, **content, "readings": []})
            entry["readings"].append([options, *digests, right[-1]])
    lines = (json.dumps(entry, ensure_ascii=False, separators=(",", ":")) for entry in entries.values())
    output.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1] == "--read":
        read_all(Path(sys.argv[2]))
    else:
        main(Path(sys.argv[1]))
