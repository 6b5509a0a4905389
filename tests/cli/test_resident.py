"""`fcea2` with PYCEA_RESIDENT: whatever happens, the caller sees what it would see without."""

import contextlib
import os
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from pycea._cli.legacy import PROMPT

pytestmark = pytest.mark.skipif(os.name != "posix" or not shutil.which("cc"), reason="needs POSIX and a C compiler")
ROOT = Path(__file__).parents[2]
OWN = ROOT / "tests" / "conformance" / "own"
DECK = "reac name N2 wt=1 t=300\nprob tp p=1 t=6000\noutp short plot t\nend\n"
LONG = f"reac fuel CH4 t=300 oxid O2 t=300\nprob hp p={' '.join(map(str, range(1, 2000)))} o/f=2 3 4 5\nend\n" * 9
PRIVATE = (OWN / "syntax_inline_databases.inp").read_text()
THERMO = PRIVATE[PRIVATE.index("thermo\n") : PRIVATE.index("transport fits")]
# As an installer writes it, with a line in a log for each process.
SCRIPT = f"""#!{sys.executable}
import os, sys
with open(os.environ["STARTS"], "a") as log:
    print("server" if "_PYCEA_SERVE" in os.environ else "ordinary", os.getpid(), file=log)
from pycea._cli import fcea2
sys.exit(fcea2())
"""


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    source = ROOT / "ext" / "client" / "fcea2.c"
    subprocess.run(["cc", "-O1", "-Wall", "-Wextra", "-Werror", source, "-o", folder / "fcea2"], check=True)
    (folder / "fcea2-python").write_text(SCRIPT)
    (folder / "fcea2-python").chmod(0o755)
    return folder / "fcea2"


class Machine:
    """Its own sockets and servers."""

    def __init__(self, client, runtime):
        self.client, self.log, self.sockets = client, runtime / "starts", runtime / f"pycea-{os.geteuid()}"
        self.log.touch()
        self.environment = os.environ | {
            "XDG_RUNTIME_DIR": str(runtime),
            "STARTS": str(self.log),
            "PYTHONPATH": os.pathsep.join(sys.path),
            "PYCEA_RESIDENT": "60",
        }

    def start(self, *arguments, program=None, env=(), **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [program or self.client, *arguments]
        return subprocess.Popen(command, env=self.environment | dict(env), **pipes | options)

    def run(self, typed=b"a\n", *arguments, **options):
        process = self.start(*arguments, **options)
        output = process.communicate(typed, timeout=60)
        return process.returncode, *output

    def begin_long_run(self):
        assert self.run() == SOLVED
        Path("a.inp").write_text(LONG)
        process = self.start()
        process.stdin.write(b"a\n")
        process.stdin.flush()
        time.sleep(0.2)
        return process

    def started(self, kind):
        return [int(line.split()[1]) for line in self.log.read_text().splitlines() if line.startswith(kind)]

    @property
    def counts(self):
        return len(self.started("server")), len(self.started("ordinary"))

    def wait_until_no_server(self):
        deadline = time.monotonic() + 30
        while list(self.sockets.glob("*-*")):
            assert time.monotonic() < deadline
            time.sleep(0.02)


SOLVED = 0, (PROMPT + "\n").encode(), b""
ORDINARY = {"PYCEA_RESIDENT": ""}


@pytest.fixture
def machine(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.inp").write_text(DECK)
    with tempfile.TemporaryDirectory(dir="/tmp") as runtime:  # a socket's path is short
        machine = Machine(client, Path(runtime))
        yield machine
        for server in machine.started("server"):
            with contextlib.suppress(ProcessLookupError):
                os.kill(server, signal.SIGKILL)


def files(folder="."):
    return {path.name: (path.read_bytes(), path.stat().st_mode) for path in Path(folder).iterdir() if path.is_file()}


def test_files_messages_and_status_are_the_same(machine):
    decks = {
        "rocket": (OWN / "rocket_iac_equilibrium.inp").read_text(),
        "warnéd": DECK.replace("t=6000", "t=30000 größe"),
        "unreadable": DECK.replace("N2", "N9"),
        "thermo": THERMO,
    }
    for number, (name, text) in enumerate(decks.items()):
        seen = []
        for at, env in enumerate([ORDINARY, {}, {}]):
            (folder := Path(f"{number}-{at}")).mkdir()
            (folder / f"{name}.inp").write_text(text, "utf-8")
            seen.append(
                (machine.run(f'"{name}"\r\n'.encode(), cwd=folder, env=env, umask=0o20 + number), files(folder))
            )
        assert seen[0] == seen[1] == seen[2]
        assert f"{name}.out" in seen[0][1]
        assert bool(seen[0][0][2]) == (name in ("warnéd", "unreadable"))
    assert machine.run(b"a") == machine.run(b"", "a") == SOLVED
    assert machine.counts == (1, len(decks))


@pytest.mark.parametrize("words", [[b"missing\n"], [b""], [b"a\0\n"], [b" " * 3000 + b"a\n"], [b"a\n", "--help"]])
def test_odd_calls_are_the_same(machine, words):
    assert machine.run(*words) == machine.run(*words, env=ORDINARY)


def test_a_report_may_be_a_link_to_standard_output(machine):
    Path("a.out").symlink_to("/dev/stdout")
    assert b"THERMODYNAMIC PROPERTIES" in machine.run()[1]


def test_the_prompt_comes_before_the_name_is_read(machine):
    with machine.start() as process:
        assert process.stdout.read(len(SOLVED[1])) == SOLVED[1]
        process.stdin.write(b"a\n")
        process.stdin.flush()
        assert process.wait(60) == 0


def test_it_is_off_by_default(machine):
    del machine.environment["PYCEA_RESIDENT"]
    assert machine.run() == machine.run(env={"PYCEA_RESIDENT": "0"}) == SOLVED
    assert machine.counts == (0, 2)
    assert not machine.sockets.exists()


def test_only_its_user_can_open_the_socket(machine):
    assert machine.run(umask=0) == SOLVED
    (socket,) = machine.sockets.glob("*-*")
    assert stat.S_ISSOCK(socket.stat().st_mode)
    assert socket.stat().st_mode & 0o77 == machine.sockets.stat().st_mode & 0o77 == 0
    machine.sockets.chmod(0o755)
    assert machine.run() == SOLVED
    assert machine.counts == (1, 1)


def test_a_server_keeps_no_pipe_of_its_first_caller(machine):
    reading, writing = os.pipe()
    assert machine.run(pass_fds=[writing]) == SOLVED
    os.close(writing)
    os.set_blocking(reading, False)
    assert os.read(reading, 1) == b""
    os.close(reading)


def test_parallel_callers_get_their_own_answers(machine):
    def call(T):
        (folder := Path(str(T))).mkdir()
        (folder / "a.inp").write_text(DECK.replace("6000", str(T)))
        assert machine.run(cwd=folder) == SOLVED
        return float((folder / "a.plt").read_text().splitlines()[1])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(call, range(3000, 3060))) == list(range(3000, 3060))
    servers, ordinary = machine.counts
    assert servers <= 4
    assert ordinary < 30


def test_an_edited_database_counts_at_once(machine):
    """Even with the same size and time."""
    Path("a.inp").write_text(PRIVATE[PRIVATE.index("reac name") :])
    trans = PRIVATE[PRIVATE.index("transport fits") : PRIVATE.index("reac name")]
    reports = []
    for name, text in [
        ("thermo.inp", THERMO),
        ("thermo.inp", THERMO.replace("2.500000000D+00", "2.600000000D+00")),
        ("trans.inp", trans),
        ("trans.inp", trans.replace("E 01", "E 00")),
    ]:
        Path(name).write_text(text)
        os.utime(name, (0, 0))
        assert (machine.run(), files()) == (machine.run(env=ORDINARY), files())
        reports.append(Path("a.out").read_text())
    assert len(set(reports)) == 4
    assert machine.counts == (1, 4)


def test_the_environment_of_each_caller_counts(machine):
    Path("a.inp").write_text(DECK.replace("N2", "Né"), "utf-8")
    assert "Né".encode() in machine.run(env={"PYTHONIOENCODING": "utf-8"})[2]
    assert "Né".encode("latin-1") in machine.run(env={"PYTHONIOENCODING": "latin-1"})[2]
    assert machine.counts == (2, 0)


def test_an_upgraded_pycea_counts_at_once(machine, tmp_path):
    def run_with_label(label):
        rows = tmp_path / "site" / "pycea" / "deck" / "_report" / "pages.py"
        rows.write_text(source.replace("THERMODYNAMIC PROPERTIES", label))
        for _ in range(2):
            assert machine.run() == SOLVED
            assert label in Path("a.out").read_text()

    machine.environment["PYTHONPATH"] = f"site{os.pathsep}{machine.environment['PYTHONPATH']}"
    assert machine.run() == SOLVED
    for name in ("pycea", "data"):
        shutil.copytree(ROOT / name, tmp_path / "site" / name)
    source = (ROOT / "pycea" / "deck" / "_report" / "pages.py").read_text()
    run_with_label("OF A COPY THAT COMES FIRST")
    run_with_label("OF A LATER VERSION")
    assert machine.counts == (3, 2)
    next((tmp_path / "site" / "data").glob("*.csv")).touch()
    assert (machine.run(), machine.counts) == (SOLVED, (3, 3))


@pytest.mark.parametrize(("number", "counts"), [("SIGKILL", (2, 0)), ("SIGSTOP", (2, 1))])
def test_a_server_that_is_dead_or_hangs_is_replaced(machine, number, counts):
    assert machine.run() == SOLVED
    os.kill(machine.started("server")[0], getattr(signal, number))
    time.sleep(0.3)
    assert machine.run() == machine.run() == SOLVED
    assert machine.counts == counts


def test_a_server_that_is_killed_during_a_run(machine):
    process = machine.begin_long_run()
    Path("a.inp").write_text(DECK.replace("6000", "4321"))  # which only a second reading can see
    os.kill(machine.started("server")[0], signal.SIGKILL)
    assert (*process.communicate(timeout=60), process.returncode) == (*SOLVED[1:], 0)
    assert "4321.00" in Path("a.out").read_text()


@pytest.mark.parametrize(
    ("number", "status", "message"), [("SIGINT", 130, b"pycea: interrupted\n"), ("SIGKILL", -9, b"")]
)
def test_a_caller_that_is_stopped_leaves_the_report_as_it_was(machine, number, status, message):
    process = machine.begin_long_run()
    before = files()
    process.send_signal(getattr(signal, number))
    assert (process.communicate(timeout=60)[1], process.returncode) == (message, status)
    machine.wait_until_no_server()
    assert files() == before


def test_an_idle_server_ends_itself(machine):
    assert machine.run(env={"PYCEA_RESIDENT": "1.01"}) == SOLVED
    assert machine.counts == (1, 0)
    assert list(machine.sockets.glob("*-*"))
    machine.wait_until_no_server()


def test_a_link_and_a_copy_find_their_python(machine, client):
    Path("link").symlink_to(client)
    shutil.copy(client, "copy")
    nowhere, there = {"PATH": "/nowhere"}, {"PATH": f"/nowhere:{client.parent}"}
    assert machine.run(program="./link", env=nowhere) == machine.run(program="./copy", env=there) == SOLVED
    status, _, message = machine.run(b"", program="./copy", env=nowhere)
    assert (status, b"Link to the installed fcea2" in message) == (2, True)


def test_a_link_into_an_installers_cache_finds_the_script_beside_the_link(machine, client):
    for folder in "cache", "bin":
        os.mkdir(folder)
    shutil.copy(client, "cache/fcea2")
    shutil.copy(client.parent / "fcea2-python", "bin")
    Path("bin/fcea2").symlink_to("../cache/fcea2")
    Path("FCEA2").symlink_to("bin/fcea2")
    for program in "bin/fcea2", "./FCEA2":
        assert machine.run(program=program, env={"PATH": "/nowhere"}) == SOLVED


def test_no_script_is_run_from_a_place_that_the_user_did_not_choose(machine, client):
    os.mkdir("elsewhere")
    shutil.copy(client, "elsewhere/fcea2")
    shutil.copy(client.parent / "fcea2-python", ".")
    assert machine.run(b"", program="elsewhere/fcea2", env={"PATH": ":.:/nowhere"})[0] == 2
    if os.geteuid() == 0:
        os.chown(shutil.copy("fcea2-python", "elsewhere"), 12345, 12345)
        assert machine.run(b"", program="elsewhere/fcea2", env={"PATH": "/nowhere"})[0] == 2
