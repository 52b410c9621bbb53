"""Serves the page to this computer alone. Each request brings the whole job, so tabs share nothing."""

import base64
import json
import os
import re
import socket
from collections.abc import Iterable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Any

from mechsim.errors import InputError, MechsimError
from mechsim.matrices.matrix import MAX_FILE_BYTES
from mechsim.running.listeners import Listener
from mechsim.scenarios import parse_scenario
from mechsim.viewers.exercises.sets import ExerciseSet
from mechsim.viewers.page.description import Json
from mechsim.viewers.page.documents import as_json, served_page
from mechsim.viewers.page.fields import Fields, base_of, job_of, matrix_fields, on_engine
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.page.messages import Messages
from mechsim.viewers.page.setups import setup_of
from mechsim.viewers.page.transfers import TOO_LARGE, download, misread_bits, read_factor
from mechsim.viewers.recording.recorder import Recording

HOST = "127.0.0.1"
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?")  # any port: it may be forwarded
_USUAL_PORTS = range(8080, 8180)
_MOST_BYTES = 1.4 * MAX_FILE_BYTES  # a file comes in base 64


class Server(ThreadingTCPServer):
    """Not an `HTTPServer`, which looks its own name up, and on some networks waits long for that."""

    allow_reuse_address = os.name != "nt"  # there it would share a port that is in use

    def __init__(
        self, start: Job, port: int | None, *, with_lesson: bool, exercises: ExerciseSet | None = None
    ) -> None:
        """On exactly this port, or with None on the first free one from the usual."""
        self.start, self.page = start, served_page(start, with_lesson, exercises).encode()
        self.latest: tuple[Fields, list[Recording]] = {}, []  # the last run, which a download need not repeat
        self.connections: set[socket.socket] = set()
        for number in _USUAL_PORTS if port is None else [port]:
            try:
                super().__init__((HOST, number), _Handler)
                self.port = self.server_address[1]
                return
            except OSError as error:
                reason = os.strerror(error.errno or 0).lower()
        raise InputError(f"cannot serve on port {number}: {reason}. Choose another --port, or leave it out")

    def server_close(self) -> None:
        """End every run and wait for it, as an engine that is still at work would crash the exit."""
        for connection in self.connections:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        super().server_close()

    def process_request(self, request: Any, address: Any) -> None:
        self.connections = {one for one in self.connections if one.fileno() >= 0} | {request}
        super().process_request(request, address)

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
            cause = str(error) if isinstance(error, MechsimError) else f"the request failed: {error!r}"
            self._send([{"error": cause}])

    def log_message(self, *_: Any) -> None:
        """Say nothing."""

    def _is_own(self) -> bool:
        """Refuse another site's page, and a host name that another site has pointed at this computer."""
        port, host, origin = self.server.port, self.headers.get("Host", ""), self.headers.get("Origin")
        if _OWN_HOST.fullmatch(host) and (
            origin == f"http://{host}" or (origin is None and self.command == "GET")
        ):
            return True
        self._begin(HTTPStatus.FORBIDDEN, "text/plain")
        self.wfile.write(f"mechsim answers only its own page, at http://{HOST}:{port}\n".encode())
        return False

    def _answer(self, asked: Json) -> None:
        fields = asked["fields"]
        base = base_of(fields.get("scenario"), self.server.start)
        job, notes = job_of(fields, base)
        match self.path:
            case "/open":
                pass
            case "/run":
                self._begin(HTTPStatus.OK)
                self._run(job, fields)
                return
            case "/download":
                latest, recordings = self.server.latest
                if latest != fields:  # to send nothing fails too, once the connection is shut
                    recordings = list(job.record(lambda *_: self.connection.send(b""), Listener()))
                content = download(asked["what"], job, recordings)
                self._begin(HTTPStatus.OK, "application/octet-stream", misread_bits(recordings))
                self.wfile.write(content)
                return
            case "/upload" if asked["what"] == "scenario":
                scenario = parse_scenario(base64.b64decode(asked["content"]), asked["name"])
                (job := on_engine(scenario, job.options.engine)).check_length()
                fields = {}
            case "/upload":
                content = base64.b64decode(asked["content"])
                a, b, said = read_factor(job, asked["what"], content, asked["name"], asked["form"])
                job, notes = job_of(fields | matrix_fields(a, b) | {"from": "0"}, base)
                notes += said
            case _:
                raise InputError(f"there is no {self.path}")
        setup = setup_of(job, notes)
        # The engine that was chosen stays so, though another may have to run this job.
        setup["fields"] |= {key: fields[key] for key in ("scenario", "engine") if key in fields}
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

    def _begin(self, status: HTTPStatus, kind: str = "application/x-ndjson", misread: int = 0) -> None:
        self._begun = True
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Frame-Options", "DENY")
        self.send_header("X-Misread-Bits", str(misread))
        self.end_headers()

    def _send(self, messages: Iterable[Json]) -> None:
        self.wfile.write("".join(f"{as_json(message)}\n" for message in messages).encode())
