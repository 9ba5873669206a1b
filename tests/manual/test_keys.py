"""The shell's keys do what its page says, on a terminal. The argument is the build folder."""

import os
import pty
import signal
import sys
import tempfile
import termios
import unittest
from pathlib import Path

import terminal

PROGRAM = Path(sys.argv.pop(1)).resolve() / "nsparql"
TRAVEL = Path(__file__).resolve().parents[2] / "examples" / "data" / "travel.ttl"
CTRL_C, CTRL_D, CTRL_R, UP = "\x03", "\x04", "\x12", "\x1b[A"
PROMPT, MORE = "nsparql> ", "...> "


class Keys(unittest.TestCase):
    def setUp(self) -> None:
        home = tempfile.TemporaryDirectory()
        self.addCleanup(home.cleanup)
        self.home = Path(home.name)
        self.start()

    def tearDown(self) -> None:
        if self.process:
            os.kill(self.process, signal.SIGKILL)
            self.wait()

    def start(self) -> None:
        self.process, self.screen = pty.fork()
        if self.process == 0:
            os.chdir(self.home)
            os.execve(
                PROGRAM, (PROGRAM, "shell", TRAVEL), {"HOME": str(self.home), "TERM": "xterm"}
            )
        termios.tcsetwinsize(self.screen, (terminal.ROWS, terminal.COLUMNS))
        self.press("", PROMPT)

    def wait(self) -> int:
        status = os.waitpid(self.process, 0)[1]
        os.close(self.screen)
        self.process = 0
        return os.waitstatus_to_exitcode(status)

    def press(self, keys: str, *expected: str) -> None:
        """Waits for the screen to show each of the texts in turn."""
        os.write(self.screen, keys.encode())
        shown = b""
        for text in expected:
            while text.encode() not in shown:
                more = terminal.read(self.screen)
                self.assertTrue(more, f"the shell ended with {shown[-200:]!r}, before {text!r}")
                shown = shown[-1000:] + more
            shown = shown.partition(text.encode())[2]

    def leave(self) -> None:
        self.press(CTRL_D, "\n")
        self.assertEqual(self.wait(), 0)

    def test_tab_completes_keywords_and_the_datas_names(self) -> None:
        self.press("SELE\t", "CT ")
        self.press("?to { :Calais :Sea\t", "france ")
        self.press("?to };\n", ":Dover", PROMPT)

    def test_tab_completes_commands_options_and_files(self) -> None:
        (self.home / "my script").write_text("ASK {}")
        self.press(".rea\t", "d ")
        self.press("my\t", "script ")
        self.press("\n", "true", PROMPT)
        self.press(".path --w\t", "itness ")

    def test_a_statement_is_recalled_whole_in_the_next_session(self) -> None:
        self.press("SELECT (6 * 7 AS ?n)\n", MORE)
        self.press("{};\n", "42", PROMPT)
        self.leave()
        self.start()
        self.press(UP + "\n", "42", PROMPT)
        self.press("ASK {};\n", "true", PROMPT)
        self.press(CTRL_R + "6 \n", "42", PROMPT)
        self.assertEqual((self.home / ".local/state/nsparql/history").stat().st_mode & 0o77, 0)

    def test_ctrl_c_stops_the_query_and_not_the_shell(self) -> None:
        endless = " ".join(f"?s{i} ?p{i} ?o{i} ." for i in range(12))
        self.press(".format tsv\n", PROMPT)
        self.press(f"SELECT ?s0 {{ {endless} }};\n", "<http://example.org/")
        self.press(CTRL_C, "cancelled", PROMPT)
        self.press("ASK {};\n", "true", PROMPT)
        self.leave()

    def test_ctrl_c_drops_what_was_typed(self) -> None:
        self.press("SELECT * {\n", MORE)
        self.press("?s", "?s")
        self.press(CTRL_C, PROMPT)
        self.press("ASK {};\n", "true", PROMPT)

    def test_a_command_without_its_dot_points_to_help(self) -> None:
        self.press("quit\n", "unknown command 'quit'; .help", PROMPT)

    def test_leaving_a_transaction_takes_two_tries(self) -> None:
        self.press(".begin\n", "nsparql*> ")
        self.press(CTRL_D, "a transaction is open", "nsparql*> ")
        self.press(".rollback\n", PROMPT)
        self.leave()


if __name__ == "__main__":
    unittest.main()
