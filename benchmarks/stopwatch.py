"""Runs a command and reports its status, seconds, peak memory and processor seconds on standard error.

A child's peak memory counts its parent's too, so this small process stands between the two.
"""

import os
import signal
import sys
import time


def main() -> None:
    cap, *command = sys.argv[1:]
    silence = [(os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
    start = time.perf_counter()
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=silence)
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(cap))
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(
        os.waitstatus_to_exitcode(status),
        seconds,
        megabytes,
        usage.ru_utime + usage.ru_stime,
        file=sys.stderr,
    )


if __name__ == "__main__":
    main()
