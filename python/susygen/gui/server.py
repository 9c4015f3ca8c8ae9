"""The web server, which answers only its own page on this machine."""

import json
import mimetypes
import threading
import webbrowser
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from .._core import InputError, NothingToCompute, RunError
from .form import by_field, describe_form
from .session import Json, Session

STATIC = {f"/{path.name}": path for path in (Path(__file__).parent / "static").iterdir()}
STATIC["/"] = STATIC["/index.html"]
ARCHIVES = {"/events.zip": "events", "/scan.zip": "scan"}
ACTIONS: dict[str, Callable[[Session, Json], Json]] = {
    "/api/point": Session.point,
    "/api/cards": Session.card_file,
    "/api/events": Session.events,
    "/api/scan": Session.scan,
    "/api/scan-figure": Session.scan_figure,
}
LARGEST_REQUEST = 4 << 20
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def parse_request(body: bytes) -> Json:
    request = json.loads(body)
    fields = request.setdefault("fields", {}) if isinstance(request, dict) else None
    if not isinstance(fields, dict):
        raise InputError("a request is a JSON object with an object of fields")
    texts = [*fields.values(), request.get("slha", ""), request.get("column", "")]
    if not all(isinstance(text, str) for text in texts):
        raise InputError("the values of a request are strings")
    return dict(request)


class Server(ThreadingHTTPServer):
    def __init__(self, folder: Path, port: int) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.session = Session(folder)
        self.hosts = {f"{name}:{self.server_port}" for name in ("127.0.0.1", "localhost")}


class Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 60

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not logged: a slider makes dozens a second."""

    def reply(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        self.send_response(status)
        for name, value in {**HEADERS, "Content-Type": kind, "Content-Length": len(body)}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def reply_json(self, answer: Json, status: HTTPStatus = HTTPStatus.OK) -> None:
        self.reply(status, "application/json", json.dumps(answer).encode())

    def refuse(self, status: HTTPStatus, cause: object) -> None:
        self.reply_json({"errors": by_field(str(cause).splitlines())}, status)

    def is_from_our_page(self) -> bool:
        """The Host stops DNS rebinding; the other two headers stop the pages of other sites."""
        host = self.headers.get("Host")
        return (
            host in self.server.hosts
            and self.headers.get("Origin") in (None, f"http://{host}")
            and self.headers.get("Sec-Fetch-Site") in (None, "none", "same-origin")
        )

    def answer(self, route: Callable[[], None]) -> None:
        try:
            if self.is_from_our_page():
                route()
            else:
                self.refuse(HTTPStatus.FORBIDDEN, "only this server's own page may use it")
        except (InputError, NothingToCompute, json.JSONDecodeError, UnicodeError) as fault:
            self.refuse(HTTPStatus.BAD_REQUEST, fault)
        except ConnectionError:
            pass  # The page was closed.
        except (RunError, OSError) as fault:
            self.refuse(HTTPStatus.INTERNAL_SERVER_ERROR, fault)

    def get(self) -> None:
        path = self.path.partition("?")[0]
        if path in STATIC:
            kind = mimetypes.guess_type(STATIC[path])[0]
            self.reply(HTTPStatus.OK, f"{kind}; charset=utf-8", STATIC[path].read_bytes())
        elif path in ARCHIVES:
            self.reply(
                HTTPStatus.OK, "application/zip", self.server.session.archive(ARCHIVES[path])
            )
        elif path == "/api/form":
            self.reply_json(describe_form())
        else:
            self.refuse(HTTPStatus.NOT_FOUND, "there is no such page")

    def post(self) -> None:
        length = self.headers.get("Content-Length", "")
        if self.path not in ACTIONS:
            self.refuse(HTTPStatus.NOT_FOUND, "there is no such action")
        elif self.headers.get_content_type() != "application/json":
            self.refuse(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "a request must be JSON")
        elif not length.isdecimal() or int(length) > LARGEST_REQUEST:
            self.refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "a request may have up to 4 MiB")
        else:
            request = parse_request(self.rfile.read(int(length)))
            self.reply_json(ACTIONS[self.path](self.server.session, request))

    def do_GET(self) -> None:
        self.answer(self.get)

    def do_POST(self) -> None:
        self.answer(self.post)


def serve_forever(folder: Path, port: int, open_browser: bool) -> None:
    with Server(folder, port) as server:
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"susygen gui: {address}\nFiles go to {folder}. Ctrl-C stops it.", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
