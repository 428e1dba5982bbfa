"""Stands in for "cqp -c" by replaying exchanges that were recorded from the real program.

Usage: replay.py RECORDING [cqp's arguments]
With a file "record" in the working folder, it passes each exchange to the real cqp and adds it to the recording.
With a file "fault" there, it misbehaves as that file says.
"""
import json
import pathlib
import re
import subprocess
import sys
import time

RECORDING = pathlib.Path(sys.argv[1])


def recorded():
    return json.loads(RECORDING.read_text(encoding="utf-8")) if RECORDING.exists() else {}


exchanges = recorded()
real = pathlib.Path("record").exists() and subprocess.Popen(
    ["cqp", *sys.argv[2:]], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
)
results = {}


def key(request):
    """The request without what differs from run to run: the lock's number, and the name of a held result."""
    request = re.sub(r"(QueryLock|unlock) \d+", r"\1 N", request)
    # Which result is the oldest depends on the order of the tests.
    request = re.sub(r"discard Hits\d+", "discard Hits", request)
    stored = re.search(r"(Hits\d+)_\w+ = ", request)
    if stored:
        results[stored[1]] = " ".join(re.findall(r"^Part\d+ = .*", request, re.M))
    request = re.sub(r"Hits\d+", lambda name: "Hits" if stored else f"<{results[name[0]]}>", request)
    # A later question about a page has different answers for different pages.
    if page := re.search(r"^Page_\w+ = .*\ncut .*", request, re.M):
        results["Page"] = page[0]
        return request
    return re.sub(r"Page_\w+", lambda name: f"<{results['Page']}>", request)


def until(stream, mark):
    lines = [stream.readline()]
    while lines[-1] and mark not in lines[-1]:
        lines.append(stream.readline())
    return "".join(lines)


def write(stream, text):
    stream.buffer.write(text.encode())
    stream.flush()


def misbehave(fault, out):
    if fault == "HUNG":
        time.sleep(600)
    while fault in ("DRIPPING", "OVERSIZED"):
        write(sys.stdout, "1" if fault == "DRIPPING" else "1\n" * 50000)
        time.sleep(0.05 if fault == "DRIPPING" else 0)
    if fault == "NONSENSE":
        return "\x00<?>\n-::-EOL-::-\n"
    write(sys.stdout, out[: len(out) // 2] if fault == "CUT_OFF" else "")
    sys.exit(1)


sys.stdin.reconfigure(encoding="utf-8")
while request := until(sys.stdin, ".EOL.;"):
    name = key(request)
    if real:
        write(real.stdin, request)
        err = until(real.stderr, "`FcsGatewayEnd'")
        out = until(real.stdout, "-::-EOL-::-")
        # Of what cqp prints while debugging, the gateway reads only the errors.
        # Another process may have recorded in the meantime.
        exchanges = recorded()
        exchanges[name] = {"out": out, "err": "".join(re.findall(r"^(?:CQP|PARSE|CL: Regex \w+ Error|\s).*\n", err, re.M))}
        RECORDING.write_text(json.dumps(exchanges, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    if name not in exchanges:
        sys.exit("not recorded: " + name)
    out, fault = exchanges[name]["out"], pathlib.Path("fault")
    write(sys.stdout, misbehave(fault.read_text(), out) if fault.exists() else out)
    write(sys.stderr, exchanges[name]["err"])
