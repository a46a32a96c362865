"""An LSP client that keeps one document open in the real server."""

import json
import queue
import re
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Self

from .bench import LIMIT, WrongAnswer

Message = dict[str, Any]


class Client:
    def __init__(self, binary: Path, file: Path, added: Sequence[str] = ()) -> None:
        """The `added` lines go before the last parenthesis, in the buffer only."""
        self.process = subprocess.Popen(
            [binary], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self.inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self.listen, daemon=True).start()
        self.document = {"uri": file.resolve().as_uri()}
        text = file.read_text(encoding="utf-8-sig")
        if added:
            axioms, _, rest = text.rpartition(")")
            text = "\n".join([axioms, *added, f"){rest}"])
        self.lines = re.split(r"\r\n|\r|\n", text)
        self.version = self.requests = 0
        # The newest status and diagnostics of the document, and how often it said "checking".
        self.status: Message = {}
        self.published: Message = {}
        self.checks = 0
        capabilities = {
            "textDocument": {
                "publishDiagnostics": {"relatedInformation": True, "versionSupport": True}
            }
        }
        self.request(
            "initialize", {"processId": None, "rootUri": None, "capabilities": capabilities}
        )
        self.send(method="initialized", params={})
        opened = {**self.document, "languageId": "owl", "version": 0, "text": "\n".join(self.lines)}
        self.send(method="textDocument/didOpen", params={"textDocument": opened})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def listen(self) -> None:
        assert self.process.stdout
        length = 0
        for header in self.process.stdout:
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
            elif not header.strip():
                self.inbox.put(self.process.stdout.read(length))
        self.inbox.put(b"")

    def send(self, **message: object) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Message:
        try:
            message: Message = json.loads(self.inbox.get(timeout=LIMIT))
        except (queue.Empty, json.JSONDecodeError):
            raise WrongAnswer("the server stopped answering") from None
        method, params = message.get("method"), message.get("params") or {}
        if method and "id" in message:
            self.send(id=message["id"], result=None)
        elif method == "owl-lsp/status" and params["uri"] == self.document["uri"]:
            self.status = params
            self.checks += params["state"] == "checking"
        elif method == "textDocument/publishDiagnostics" and params["uri"] == self.document["uri"]:
            self.published = params
        return message

    def wait(self, done: Callable[[], bool]) -> None:
        while not done():
            self.receive()

    def request(self, method: str, params: Message) -> object:
        self.requests += 1
        self.send(id=self.requests, method=method, params=params)
        while (message := self.receive()).get("id") != self.requests or "method" in message:
            pass
        if "error" in message:
            raise WrongAnswer(f"{method} failed: {message['error']}")
        return message["result"]

    def replace(self, line: int, text: str) -> None:
        """A text of several lines must be replaced again before any later line is."""
        self.version += 1
        *whole_lines, last = self.lines[line].split("\n")
        end = {"line": line + len(whole_lines), "character": len(last.encode("utf-16-le")) // 2}
        span = {"start": {"line": line, "character": 0}, "end": end}
        self.lines[line] = text
        document = {**self.document, "version": self.version}
        changes = [{"range": span, "text": text}]
        self.send(
            method="textDocument/didChange",
            params={"textDocument": document, "contentChanges": changes},
        )

    def is_settled(self) -> bool:
        return self.status.get("version") == self.version and self.status["state"] != "checking"

    def verdict(self) -> str:
        self.wait(self.is_settled)
        return str(self.status["state"])

    def timed_edit(self, line: int, text: str) -> float:
        """Seconds from didChange to that version's verdict."""
        start = time.perf_counter()
        self.replace(line, text)
        self.verdict()
        return time.perf_counter() - start

    def errors(self) -> list[Message]:
        return [
            found for found in self.published.get("diagnostics", []) if found.get("severity") == 1
        ]

    def megabytes(self) -> float:
        kilobytes = subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])
        return int(kilobytes) / 1024
