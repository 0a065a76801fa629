"""A small HTTP server on a loopback port, to stand in for another system."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace


@contextmanager
def serving(answer, tls=None):
    """Yields its `url` and the `requests` that it got. `answer(request)` gives status, headers and body."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            requests.append(
                SimpleNamespace(path=self.path, headers=self.headers, body=body, stream=self.wfile)
            )
            if answered := answer(requests[-1]):
                status, headers, content = answered
                self.send_response(status)
                for name, value in {**headers, "Content-Length": len(content)}.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(content)

        do_GET = do_POST = respond

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield SimpleNamespace(
                url=f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}", requests=requests
            )
        finally:
            server.shutdown()
