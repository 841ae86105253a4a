#!/usr/bin/python3
"""Measures the figures of docs/performance.md on this machine, and prints them as a Markdown table.

It needs root for real-time priority, and gcc, python3-numpy, rt-tests and stress-ng. All parts take about 80 minutes.
"""
import argparse
import itertools
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Iterator, Optional

ROOT = Path(__file__).resolve().parent.parent
MODULE = ROOT / "hil-tests"
BUILD = MODULE / "target" / "benchmarks"
CLASSPATH = f"{BUILD}/test-classes:{BUILD}/lib/*"
BODYBOX = str(ROOT / "bodybox")
PROGRAM = ROOT / "controller/service/target/quick"
OPTIONS = f"@{ROOT}/deploy/realtime.options"
JAVA = f"{os.environ['JAVA_HOME']}/bin/java" if "JAVA_HOME" in os.environ else "java"
PRIORITY = "45"
CPU = str(max(os.sched_getaffinity(0)))
RUN_IN_S = 1
HISTOGRAM_MICROS = 50_000

# What, the figure, its worst case, the baseline.
Row = tuple[str, str, str, str]
Part = Callable[[argparse.Namespace, Path], Iterator[Row]]


def output(command: list[str], env: Optional[dict[str, str]] = None, statuses: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run(command, cwd=MODULE, env=os.environ | (env or {}), capture_output=True, text=True)
    if done.returncode not in statuses or (done.returncode and not done.stdout):
        sys.exit(f"{done.stdout}{done.stderr}benchmarks.py: {command[0]} failed; its messages above give the cause")
    return done.stdout


def bench(seconds: int, folder: Path, options: list[str], meanwhile: Callable[[], object]) -> Any:
    """Calls meanwhile when the warm-up is over. A machine that is not fit still has figures.

    It runs a copy of the program, which no build can replace, and the figures go straight to a file in the folder.
    """
    with tempfile.TemporaryDirectory(prefix="bodybox") as copy, (folder / "bench.json").open("w+") as report:
        shutil.copytree(PROGRAM / "lib", Path(copy) / "lib")
        environment = os.environ | {"BODYBOX_CLASSPATH": str(shutil.copy(PROGRAM / "bodybox.jar", copy))}
        command = [str(ROOT / "deploy/bin/bodybox"), "bench", "--json", "--seconds", str(seconds), "--priority",
                   PRIORITY, "--cpu", CPU, *options]
        with subprocess.Popen(command, stdout=report, env=environment) as process:
            while process.poll() is None and not sampling(process.pid):
                time.sleep(0.1)
            time.sleep(RUN_IN_S)
            meanwhile()
        report.seek(0)
        return json.loads(report.read() or sys.exit("benchmarks.py: bench failed; see above"))


def sampling(pid: int) -> bool:
    try:
        return any(name.read_text() == "bodybox-sample\n" for name in Path(f"/proc/{pid}/task").glob("*/comm"))
    except OSError:  # a thread ended meanwhile
        return False


def spread(micros: dict[str, float]) -> str:
    return f"median {micros['p50']:,.1f} µs, 99% {micros['p99']:,.1f} µs, 99.99% {micros['p9999']:,.1f} µs"


def worst(micros: dict[str, float]) -> str:
    return f"{micros['max']:,.0f} µs"


def beside_cyclictest(name: str, seconds: int, folder: Path, *options: str) -> Iterator[Row]:
    """At the same time on the same processor, so that both meet the same noise."""
    if subprocess.run(["chrt", "-f", PRIORITY, "true"], capture_output=True).returncode:
        sys.exit("benchmarks.py: real-time priority was refused; run this as root")
    report = folder / "cyclictest.json"
    figures = bench(seconds, folder, list(options), lambda: subprocess.run([
        "cyclictest", "-q", "-m", "--default-system", "-i1000", f"-p{PRIORITY}", f"-a{CPU}", f"-D{seconds}",
        f"-h{HISTOGRAM_MICROS}", f"--json={report}"], stdout=subprocess.DEVNULL))
    others = figures["otherThreadsAllocatedBytes"]
    yield (f"Garbage, {name}: {figures['samples']:,} samples, {figures['examinations']} examinations, "
           f"{figures['summaries']} summaries and {figures['summariesRefused']} refused",
           f"{figures['collections']} collections, {figures['collectionsBetweenExaminations']} of them between "
           f"examinations; sample thread {figures['allocatedBytes']:,} B", "",
           f"other threads: {others['steady']:,} B steady, {others['betweenExaminations']:,} B as examinations begin "
           f"and end, {others['summaries']:,} B for summaries")
    thread = json.loads(report.read_text())["thread"]["0"]
    counts = sorted((int(micros), count) for micros, count in thread["histogram"].items())
    totals = itertools.accumulate(count for _, count in counts)
    p99 = next((at[0] for at, total in zip(counts, totals) if total >= 0.99 * thread["cycles"]), HISTOGRAM_MICROS)
    beyond = thread["cycles"] - sum(count for _, count in counts)
    late = beyond + sum(count for micros, count in counts if micros >= 1000)
    periods = beyond * HISTOGRAM_MICROS // 1000 + sum(micros // 1000 * count for micros, count in counts)
    lateness = figures["latenessMicros"]
    yield (f"Lateness, {name}",
           f"99% {lateness['p99']:,.0f} µs, {lateness['p99'] / p99:.2f} times the baseline",
           f"{worst(lateness)}; {figures['lostSamples']:,} lost, {figures['overruns']:,} overruns",
           f"cyclictest: 99% {p99:,} µs, worst {thread['max']:,} µs; {late:,} wake-ups a period or more late, which "
           f"missed {periods:,} periods")
    yield (f"Work per sample, {name}", spread(figures["workMicros"]), worst(figures["workMicros"]),
           f"the virtual cabin's step: {spread(figures['cabinMicros'])}")
    if "breathToLinkMicros" in figures:
        yield breaths(name, figures)


def breaths(name: str, figures: Any) -> Row:
    micros = figures["breathToLinkMicros"]
    return (f"Breath to link, {name}",
            f"median {micros['p50'] / 1000:.1f} ms, 99% {micros['p99'] / 1000:.1f} ms of {figures['breaths']} breaths",
            f"{micros['max'] / 1000:.1f} ms", "")


def idle(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    yield from beside_cyclictest("idle", args.seconds, scratch)


def gases(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    yield from beside_cyclictest("with gases", args.seconds, scratch, "--with", "all")


def stress(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    with subprocess.Popen(["stress-ng", "-q", "--cpu", "0", "--io", "1", "--vm", "1", "--vm-bytes", "256M",
                           "--timeout", str(args.seconds + 60)], cwd=scratch) as load:
        try:
            rows = list(beside_cyclictest("under stress-ng", args.seconds, scratch))
        finally:
            load.terminate()
    yield from rows


def soak(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    """Its raw figures are kept, since they take an hour."""
    kept = ROOT / "target" / time.strftime("soak-%Y%m%dT%H%M%S")
    kept.mkdir(parents=True)
    print(f"benchmarks.py: the soak's figures go to {kept}", file=sys.stderr)
    yield from beside_cyclictest("soak", args.soak_seconds, kept, "--summaries", str(args.summaries))


def flags(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    peak = scratch / "peak"
    for name, options in {
        "as shipped": "",
        "both compilers": "-XX:TieredStopAtLevel=4 -XX:CompileThresholdScaling=1",
        "G1": "-XX:-UseSerialGC -XX:+UseG1GC",
        "ZGC": "-XX:-UseSerialGC -XX:+UseZGC",
    }.items():
        command = ["time", "-qf%M", f"-o{peak}", BODYBOX, "bench", "--json", "--seconds", str(args.seconds)]
        figures = json.loads(output(command, {"BODYBOX_JAVA_OPTS": options}, (0, 1)))
        yield (f"Options: {name}",
               f"work {spread(figures['workMicros'])}; warm-up {figures['warmUpMs']:,} ms; "
               f"{int(peak.read_text()) / 1024:.0f} MB; sample thread {figures['allocatedBytes']:,} B",
               worst(figures["workMicros"]), "")


def jmh(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    shim = str(scratch / "idle-devices.so")
    output(["gcc", "-shared", "-fPIC", "-O2", "src/test/c/idle-devices.c", "-ldl", "-o", shim])

    def measure(pattern: str, options: str = OPTIONS, preload: str = "") -> dict[str, tuple[str, str]]:
        report = scratch / "jmh.json"
        output([JAVA, "-cp", CLASSPATH, "org.openjdk.jmh.Main", pattern, "-foe", "true", "-bm", "avgt", "-tu", "ns",
                "-f", "2", "-wi", "2", "-w", "500ms", "-i", "4", "-r", "500ms", "-prof", "gc", "-jvmArgs", options,
                "-rf", "json", "-rff", str(report)], {"LD_PRELOAD": preload})
        return {"".join(run.get("params", {}).values()): (
            f"{run['primaryMetric']['scorePercentiles']['50.0']:,.1f} ns"
            + (f", {run['secondaryMetrics']['gc.alloc.rate.norm']['score']:,.0f} B" if preload else ""),
            f"{run['primaryMetric']['scorePercentiles']['100.0']:,.1f} ns") for run in json.loads(report.read_text())}

    step = measure("StepBenchmark")
    yield "JMH: one pass", *step["true"], f"without its own timing: {step['false'][0]}"
    yield "JMH: analysis of one breath", *measure("BreathBenchmark")[""], ""
    yield "JMH: 256 B framed and unframed", *measure("FramingBenchmark")[""], ""
    for name, options in {"as shipped": OPTIONS, "both compilers": "-XX:+UseSerialGC"}.items():
        ring = measure("RingBenchmark", options)
        yield f"JMH: a sample through the ring, {name}", *ring["ours"], f"Agrona: {ring['agrona'][0]}"
    for name, pattern in {"SPI frame, bus aside": "SpiBenchmark", "GPIO input read": "GpioBenchmark.read",
                          "GPIO output changed": "GpioBenchmark.change"}.items():
        providers = measure(pattern, preload=shim)
        yield f"JMH: {name}", *providers["ours"], f"Pi4J's linuxfs provider: {providers['stock'][0]}"


def analyze(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    """The file is one virtual examination, repeated to fill an hour."""
    import numpy

    output([BODYBOX, "demo", "--out", str(scratch / "visit")])
    lines = output([BODYBOX, "export", str(scratch / "visit" / "recording.bdf")]).splitlines()
    header = [line for line in lines if line.startswith("#")]
    names = lines[len(header)].split(",")
    at = [names.index(name) for name in ("flow_L_s", "box_mL", "mouth_kPa", "shutter", "phase")]
    cells = (line.split(",") for line in lines[len(header) + 1:])
    rows = [f"{float(c[at[0]]):.5f},{float(c[at[1]]):.4f},{float(c[at[2]]):.5f},{c[at[3]]},{c[at[4]]}" for c in cells]
    hour = scratch / "hour.csv"
    with hour.open("w") as out:
        out.write("\n".join(header + ["time_s,flow_L_s,box_mL,mouth_kPa,shutter,phase", ""]))
        out.writelines(f"{i / 1000:.3f},{rows[i % len(rows)]}\n" for i in range(3_600_000))
    ours, theirs = [], []
    for _ in range(5):
        start = time.perf_counter()
        output([BODYBOX, "analyze", str(hour)])
        between = time.perf_counter()
        numpy.loadtxt(hour, delimiter=",", skiprows=len(header) + 1, usecols=range(5))
        ours.append(between - start)
        theirs.append(time.perf_counter() - between)
    median, baseline = statistics.median(ours), statistics.median(theirs)
    yield (f"analyze, 1 hour at 1 kHz ({hour.stat().st_size / 1e6:.0f} MB)",
           f"{median:.2f} s, {median / baseline:.2f} times the baseline", f"{max(ours):.2f} s",
           f"numpy.loadtxt {numpy.__version__}: {baseline:.2f} s")


def study(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    """The recordings are copies of ten virtual examinations of adults, each with every test but the gases."""
    visits = [scratch / f"visit{seed}" for seed in range(min(10, args.recordings))]
    for seed, visit in enumerate(visits):
        output([BODYBOX, "demo", "--subject", ("healthy", "asthma", "copd")[seed % 3], "--seed", str(seed),
                "--out", str(visit)])
    files = [str(shutil.copy(visits[i % len(visits)] / "recording.bdf", scratch / f"{i}.bdf"))
             for i in range(args.recordings)]

    def together(some: list[str]) -> tuple[float, float]:
        peak = scratch / "peak"
        start = time.perf_counter()
        rows = output(["time", "-qf%M", f"-o{peak}", BODYBOX, "analyze", "--csv", *some]).splitlines()
        if len(rows) != len(some) + 1:
            sys.exit(f"benchmarks.py: analyze gave {len(rows) - 1} rows for {len(some)} recordings")
        return time.perf_counter() - start, int(peak.read_text()) / 1024

    seconds, peaks = zip(*(together(files) for _ in range(3)))
    start = time.perf_counter()
    for file in files:
        output([BODYBOX, "analyze", "--csv", file])
    median, baseline = statistics.median(seconds), time.perf_counter() - start
    yield (f"analyze, {len(files)} recordings in one call", f"{median:.1f} s, {median / baseline:.2f} of the baseline",
           f"{max(seconds):.1f} s", f"{len(files)} separate calls: {baseline:.1f} s")
    few = files[:max(1, len(files) // 10)]
    yield (f"Peak memory of analyze, {len(files)} recordings", f"{statistics.median(peaks):.0f} MB",
           f"{max(peaks):.0f} MB", f"{len(few)} recordings: {together(few)[1]:.0f} MB")


def run(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    figures = json.loads(output([JAVA, "-cp", CLASSPATH, "org.bodybox.hil.bench.RunFootprint", str(scratch), "3",
                                 OPTIONS]))
    for name, key in {"ready, door open": "doorOpenS", "ready, door shut": "doorShutS",
                      "the self-test's end, door shut": "doorShutTestedS"}.items():
        yield f"Start to {name}", f"{statistics.median(figures[key]):.2f} s", f"{max(figures[key]):.2f} s", ""
    yield ("Resident memory of run, after each of three examinations",
           ", ".join(f"{mb:.0f}" for mb in figures["residentMb"][1:]) + " MB", f"{figures['peakMb']:.0f} MB",
           f"before the first: {figures['residentMb'][0]:.0f} MB")


def line(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    for baud in 115_200, 921_600:
        command = [JAVA, "-cp", CLASSPATH, "org.bodybox.hil.bench.LineLoad", str(scratch), str(baud)]
        for name, rate in json.loads(output(command)).items():
            yield f"The line at {baud:,} baud: {name}", f"{rate:,.0f} B/s, {rate / (baud / 10):.1%}", "", ""


def spin(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    figures = json.loads(output(["taskset", "-c", CPU, JAVA, OPTIONS, "-cp", CLASSPATH,
                                 "org.bodybox.hil.bench.SpinningLoop"]))
    above, ordinary = figures["aboveMs"], figures["ordinaryMs"]
    yield ("Drive dropped while the sample thread spins, on one processor", f"{statistics.median(above):.0f} ms",
           f"{max(above):.0f} ms", f"a watchdog at ordinary priority: up to {max(ordinary):.0f} ms of a 300 ms spin")


def day(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    figures = json.loads(output([JAVA, OPTIONS, "-cp", CLASSPATH, "org.bodybox.hil.bench.LongDay", str(scratch), "24"]))
    resident, live = figures["residentMb"], figures["liveHeapMb"]
    yield (f"Memory after 24 simulated hours, {figures['examinations']} examinations",
           f"{resident[-1]:.1f} MB resident, {live[-1]:.1f} MB live", f"{max(resident):.1f} MB",
           f"after 1 hour: {resident[0]:.1f} and {live[0]:.1f} MB; after 12: {resident[11]:.1f} and {live[11]:.1f} MB")


PARTS: dict[str, tuple[Part, list[str]]] = {
    "idle": (idle, ["cyclictest"]),
    "gases": (gases, ["cyclictest"]),
    "stress": (stress, ["cyclictest", "stress-ng"]),
    "jmh": (jmh, ["gcc"]),
    "analyze": (analyze, []),
    "study": (study, ["time"]),
    "run": (run, ["gcc"]),
    "line": (line, ["gcc"]),
    "spin": (spin, ["taskset"]),
    "day": (day, []),
    "flags": (flags, ["time"]),
    "soak": (soak, ["cyclictest"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Example: hil-tests/benchmarks.py idle jmh")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--seconds", type=int, default=60, help="of each run of bench but the soak (%(default)s)")
    parser.add_argument("--soak-seconds", type=int, default=3600, help="(%(default)s)")
    parser.add_argument("--summaries", type=int, default=180, help="seconds between two, in the soak (%(default)s)")
    parser.add_argument("--recordings", type=int, default=200, help="of the study (%(default)s)")
    parser.add_argument("--no-build", action="store_true", help="use the benchmarks as they were last built")
    args = parser.parse_args()
    names = args.parts or list(PARTS)
    for name in names:
        if name not in PARTS:
            parser.error(f"there is no part {name}; choose from {', '.join(PARTS)}")
        for tool in PARTS[name][1]:
            if not shutil.which(tool):
                parser.error(f"{name} needs {tool}; on Debian: apt install gcc rt-tests stress-ng time")
    if not args.no_build:
        output(["mvn", "-B", "-q", "-f", str(ROOT), "-Dquick", "-Pbenchmarks", "-DskipTests", "-pl", "hil-tests", "-am",
                "package"])
    output([BODYBOX, "--version"])
    print("| What | Measured | Worst case | Baseline | Load |\n|---|---|---|---|---|")
    for name in names:
        with tempfile.TemporaryDirectory(prefix="bodybox") as scratch:
            for row in PARTS[name][0](args, Path(scratch)):
                print("| " + " | ".join([*row, f"{os.getloadavg()[0]:.1f}"]) + " |", flush=True)


if __name__ == "__main__":
    main()
