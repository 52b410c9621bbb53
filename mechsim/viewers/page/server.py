"""Serves the page to this computer alone. It keeps no state: each request brings the page's fields."""

import base64
import errno
import json
import os
from collections.abc import Iterable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from mechsim.errors import InputError, MechsimError
from mechsim.matrices.matrix import MAX_FILE_BYTES
from mechsim.running.listeners import Listener
from mechsim.scenarios import parse_scenario
from mechsim.viewers.page.description import Json
from mechsim.viewers.page.documents import as_json, served_page
from mechsim.viewers.page.fields import Fields, all_fields, base_of, job_of, on_engine
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.page.messages import Messages
from mechsim.viewers.page.setups import setup_of
from mechsim.viewers.page.transfers import TOO_LARGE, download, with_matrix
from mechsim.viewers.recording.recorder import Recording

HOST = "127.0.0.1"
_USUAL_PORTS = range(8080, 8180)
_MOST_BYTES = 1.4 * MAX_FILE_BYTES  # a file comes in base 64


class Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # there it would share a port that is in use

    def __init__(self, start: Job, port: int | None, *, with_lesson: bool) -> None:
        """On exactly this port, or with None on the first free one from the usual."""
        self.start, self.page = start, served_page(start, with_lesson=with_lesson).encode()
        self.latest: tuple[Fields, list[Recording]] = {}, []  # the last run, which a download need not repeat
        for number in _USUAL_PORTS if port is None else [port]:
            try:
                super().__init__((HOST, number), _Handler)
                return
            except OSError as error:
                reason = os.strerror(error.errno or errno.EADDRINUSE).lower()
        raise InputError(f"cannot serve on port {number}: {reason}. Choose another --port, or leave it out")

    def handle_error(self, *_: object) -> None:
        """Say nothing: what fails in a request is told to its page, unless that has gone."""


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        if self._is_own():
            path = self.path.partition("?")[0]
            status = HTTPStatus.OK if path in ("/", "/alive") else HTTPStatus.NOT_FOUND
            self._begin(status, "text/html")
            self.wfile.write(self.server.page if path == "/" else b"")

    def do_POST(self) -> None:
        if not self._is_own():
            return
        self._begun = False
        try:
            if not 0 <= (size := int(self.headers.get("Content-Length", 0))) <= _MOST_BYTES:
                raise InputError(TOO_LARGE)
            self._answer(json.loads(self.rfile.read(size)))
        except Exception as error:  # a page can send anything, and must hear what came of it
            if not self._begun:
                self._begin(HTTPStatus.BAD_REQUEST)
            self._send(
                [
                    {
                        "error": str(error)
                        if isinstance(error, MechsimError)
                        else f"the request failed: {error!r}"
                    }
                ]
            )

    def log_message(self, *_: Any) -> None:
        """Say nothing."""

    def _is_own(self) -> bool:
        """Refuse another site's page, and a host name that another site has pointed at this computer."""
        port = self.server.server_port
        hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        if host in hosts and (origin == f"http://{host}" or (origin is None and self.command == "GET")):
            return True
        self._begin(HTTPStatus.FORBIDDEN, "text/plain")
        self.wfile.write(f"mechsim answers only its own page, at http://{HOST}:{port}\n".encode())
        return False

    def _answer(self, asked: Json) -> None:
        fields, start = asked["fields"], self.server.start
        base = base_of(fields.get("scenario"), start)
        job, notes = job_of(fields, base)
        match self.path:
            case "/run":
                self._begin(HTTPStatus.OK)
                self._run(job, fields)
                return
            case "/download":
                latest, recordings = self.server.latest
                recordings = recordings if latest == fields else list(job.record(lambda *_: None, Listener()))
                content = download(asked["what"], job, recordings)
                self._begin(HTTPStatus.OK, "application/octet-stream")
                self.wfile.write(content)
                return
            case "/upload" if asked["what"] == "scenario":
                scenario = parse_scenario(base64.b64decode(asked["content"]), asked["name"])
                job, base = on_engine(scenario, job.options.engine), start
            case "/upload":
                content = base64.b64decode(asked["content"])
                read, said = with_matrix(job, asked["what"], content, asked["name"], asked["form"])
                matrices = {
                    key: text for key, text in all_fields(read, base).items() if key in ("a", "b", "labels")
                }
                job, notes = job_of(fields | matrices, base)
                notes += said
        setup = setup_of(job, base, notes)
        if base is not start:
            setup["fields"]["scenario"] = fields["scenario"]
        self._begin(HTTPStatus.OK)
        self._send([setup])

    def _run(self, job: Job, fields: Fields) -> None:
        """Send each frame as it is simulated. Once the page has gone, a write fails, which ends the run."""
        messages, recordings, send = Messages(), [], self._send

        class Progress(Listener):
            def progress(self, done: int, total: int) -> None:
                send([{"progress": done / total}])

        for recording in job.record(lambda *frame: send(messages.frame(*frame)), Progress()):
            send(messages.end(recording))
            recordings.append(recording)
        self.server.latest = fields, recordings
        send([{"finished": True}])

    def _begin(self, status: HTTPStatus, kind: str = "application/x-ndjson") -> None:
        self._begun = True
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Frame-Options", "DENY")
        self.end_headers()

    def _send(self, messages: Iterable[Json]) -> None:
        self.wfile.write("".join(f"{as_json(message)}\n" for message in messages).encode())
