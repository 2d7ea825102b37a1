"""Drives luge through a pseudo-terminal, as a person at the keyboard would."""

import os
import pty
import select
import signal
import termios
import time

PATIENCE = 30  # seconds


class Terminal:
    def __init__(self, *arguments: str, history: str = "history") -> None:
        luge = os.environ["LUGE"]
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "1", "LUGE_HISTORY": history}
        environment["HOME"] = os.getcwd()
        self.process, self.descriptor = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(luge, [luge, "-q", *arguments], environment)
        self.unseen = b""
        self.status: int | None = None

    def expect(self, text: str) -> str:
        """Waits for the text, and returns what came before it."""
        deadline = time.monotonic() + PATIENCE
        while text.encode() not in self.unseen:
            if not select.select([self.descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
                raise AssertionError(f"expected {text!r} after {self.unseen!r}")
            self.unseen += os.read(self.descriptor, 4096).replace(b"\r", b"")
        before, _, self.unseen = self.unseen.partition(text.encode())
        return before.decode()

    def takes_single_keys(self) -> bool:
        return not termios.tcgetattr(self.descriptor)[3] & termios.ICANON

    def send(self, keys: str) -> None:
        os.write(self.descriptor, keys.encode())

    def press(self, keys: str) -> None:
        """Sends keys once luge takes them one by one, so that the terminal leaves them alone."""
        deadline = time.monotonic() + PATIENCE
        while not self.takes_single_keys():
            if time.monotonic() > deadline:
                raise AssertionError("luge is not waiting for a key")
            time.sleep(0.002)
        self.send(keys)

    def ask(self, keys: str) -> None:
        self.expect("?- ")
        self.press(keys)

    def wait(self) -> int:
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        return self.status

    def close(self) -> None:
        if self.status is None:
            os.kill(self.process, signal.SIGKILL)
            self.wait()
        os.close(self.descriptor)
