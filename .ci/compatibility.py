#!/usr/bin/env python3
"""Builds each release from git history, and checks that today's code still works with it.

japicmp compares the supported Java API. Then each one's host leads the other's virtual board, and each replays the
recording that came of it.
"""

import json
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

RELEASES = ["b6582d8"]
ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "releases"
JAPICMP = "com.github.siom79.japicmp:japicmp:0.26.1:jar:jar-with-dependencies"
SUPPORTED_API = "org.bodybox.client;org.bodybox.protocol.port"
PATIENCE_S = 900


def run(*words: object) -> str:
    done = subprocess.run([str(word) for word in words], cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, timeout=PATIENCE_S, check=False)
    require(done.returncode == 0, f"{words} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise SystemExit(f"compatibility: {otherwise}")


def bodybox(checkout: Path, *words: object) -> Any:
    return json.loads(run(checkout / "bodybox", *words, "--json"))


def check_out(release: str) -> Path:
    checkout = WORK / release
    if not (checkout / "bodybox").exists():
        checkout.mkdir(parents=True, exist_ok=True)
        run("git", "archive", "--output", WORK / "release.tar", release)
        run("tar", "-xf", WORK / "release.tar", "-C", checkout)
    run(checkout / "bodybox", "--help")
    return checkout


def compare_api(release: Path) -> None:
    run("mvn", "-B", "-q", "-N", "dependency:copy", f"-Dartifact={JAPICMP}", f"-DoutputDirectory={WORK}")
    arguments: list[object] = []
    for side, checkout in ("old", release), ("new", ROOT):
        jars = sorted((checkout / "controller/service/target/quick/lib").glob("*.jar"))
        api = next(jar for jar in jars if jar.name.startswith("bodybox-protocol-"))
        arguments += [f"--{side}", api, f"--{side}-classpath", ":".join(map(str, jars))]
    run("java", "-jar", next(WORK.glob("japicmp-*.jar")), *arguments, "--include", SUPPORTED_API,
        "--only-incompatible", "--error-on-binary-incompatibility", "--error-on-source-incompatibility")


@contextmanager
def virtual_board(checkout: Path) -> Iterator[str]:
    with subprocess.Popen([checkout / "bodybox", "simulate", "--speed", "20"], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as board:
        try:
            assert board.stdout is not None
            yield board.stdout.readline().strip()
        finally:
            board.terminate()


def lead(host: Path, board: Path) -> None:
    with virtual_board(board) as port, tempfile.TemporaryDirectory() as folder:
        bodybox(host, "status", "--port", port)
        measured = bodybox(host, "measure", "--port", port, "--auto", "--out", folder)["results"]
        require({"sReff", "P01", "FRCpleth", "FEV1"} <= measured.keys(), f"results are missing: {list(measured)}")
        bodybox(host, "calibrate", "zero", "--port", port, "--yes")
        bodybox(host, "calibrate", "history", "--port", port)
        for reader in host, board:
            replayed = bodybox(reader, "analyze", Path(folder, "recording.bdf"))["results"]
            # A later release may correct a result, so only the board's own replay must agree to the bit.
            tolerance = 0 if reader == board else 0.02
            for name in "sReff", "FRCpleth", "FEV1":
                require(abs(replayed[name]["value"] / measured[name]["value"] - 1) <= tolerance,
                        f"{reader} replays {name} as {replayed[name]['value']}, not {measured[name]['value']}")
            bodybox(reader, "compare", Path(folder, "results.json"), Path(folder, "results.json"))


def challenge(board: Path) -> None:
    with virtual_board(board) as port, tempfile.TemporaryDirectory() as folder:
        protocol = Path(folder, "one-dose.toml")
        protocol.write_text("dose_ug = [25]\ndiluent = false\n", encoding="utf-8")
        led = bodybox(ROOT, "challenge", "--port", port, "--auto", "--protocol", protocol, "--folder", folder)
        require(led["status"] == "recovered" and {"FEV1", "sGeff"} <= led["endpoints"].keys(), f"challenge: {led}")


def main() -> None:
    run(ROOT / "bodybox", "--help")
    for name in RELEASES:
        release = check_out(name)
        compare_api(release)
        lead(host=release, board=ROOT)
        lead(host=ROOT, board=release)
        challenge(board=release)
        with tempfile.TemporaryDirectory() as folder:
            bodybox(ROOT, "demo", "--set", "u_flow_gain_percent=1", "--out", folder)
            bodybox(release, "analyze", Path(folder, "recording.bdf"))
        print(f"compatibility: {name} has the same API, and works as the host and as the board")


if __name__ == "__main__":
    main()
