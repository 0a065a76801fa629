"""An SMTP server on a free loopback port, which keeps what it is given or refuses it."""

import email
import email.policy
import socketserver
import threading


class MailServer(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Conversation)
        self.refusing = False
        self.received = []  # (recipients, message)
        self.url = f"smtp://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        recipients = []
        self._say("220 ready")
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"MAIL" and self.server.refusing:
                self._say("451 not now")
            elif verb == b"DATA":
                self._say("354 go on")
                self._receive(recipients)
            elif verb == b"QUIT":
                self._say("221 goodbye")
            else:
                if verb == b"RCPT":
                    recipients.append(line.decode().partition("<")[2].partition(">")[0])
                self._say("250 ok")

    def _receive(self, recipients):
        lines = []
        for line in self.rfile:
            if line == b".\r\n":
                message = email.message_from_bytes(b"".join(lines), policy=email.policy.default)
                self.server.received.append((recipients, message))
                self._say("250 taken")
                return
            lines.append(line.removeprefix(b"."))

    def _say(self, reply):
        self.wfile.write(f"{reply}\r\n".encode())
