"""An echo server with a coroutine for each connection."""

import argparse
import contextlib
import resource
import signal
import sys

import mainspring

ENOUGH_DESCRIPTORS = 1 << 20


async def echo(stream: mainspring.Stream) -> None:
    try:
        while data := await stream.read():
            await stream.write(data)
    except OSError:
        pass  # this client's trouble is no other's
    finally:
        stream.release()


async def serve(listener: mainspring.Listener, group: mainspring.TaskGroup) -> None:
    async for stream in listener:
        group.spawn(echo(stream))


async def serve_until_stopped(listener: mainspring.Listener, stops: mainspring.Signals) -> None:
    async with mainspring.TaskGroup() as group:
        group.spawn(serve(listener, group))
        await stops.wait()
        group.cancel()


def raise_descriptor_limit() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = ENOUGH_DESCRIPTORS if hard == resource.RLIM_INFINITY else min(hard, ENOUGH_DESCRIPTORS)
    while wanted > soft >= 0:
        with contextlib.suppress(ValueError, OSError):  # some systems refuse their own hard limit
            return resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
        wanted -= wanted // 8 + 1
    return None


def parse_flags(parser: argparse.ArgumentParser) -> argparse.Namespace:
    most = {"port": 65535, "workers": mainspring.raw.MSP_MAX_WORKERS}
    for name, meaning in (("port", "picks a free one"), ("workers", "is one: coroutines run on the first")):
        hint = f"from 0 to {most[name]}; 0, the default, {meaning}"
        parser.add_argument(f"--{name}", nargs="?", const="", default="0", metavar="N", help=hint)
    parser.add_argument("--backend", metavar="NAME", help=f"one of: {' '.join(mainspring.backends())}")
    parser.add_argument("--report", action="store_true", help="on stopping, print what each worker did")
    flags, unknown = parser.parse_known_args()
    if unknown:
        parser.error(f"unknown flag '{unknown[0]}'")
    for name, limit in most.items():
        text = getattr(flags, name)
        if not (text.isdecimal() and int(text) <= limit):
            parser.error(f"'{text}' is not a value for --{name}")
        setattr(flags, name, int(text))
    return flags


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    flags = parse_flags(parser)
    raise_descriptor_limit()
    stops = mainspring.Signals(signal.SIGINT, signal.SIGTERM)
    stops.detach()  # they stay caught to the end, so that a second one cannot change how the process exits
    try:
        runtime = mainspring.Runtime(flags.workers, hosted=True, backend=flags.backend)
    except (ValueError, OSError) as error:
        sys.exit(f"{parser.prog}: cannot start the runtime: {error}")
    try:
        listener = mainspring.listen(("127.0.0.1", flags.port))
    except OSError as error:
        sys.exit(f"{parser.prog}: cannot listen on 127.0.0.1:{flags.port}: {error.strerror}")
    with runtime, listener:
        print(f"listening on 127.0.0.1:{listener.port}", flush=True)
        mainspring.run(serve_until_stopped(listener, stops), runtime=runtime)
        for number, did in enumerate(runtime.worker_reports() if flags.report else []):
            print(f"worker {number}: ran {did.tasks_ended} tasks in {did.polls} polls, stole {did.steals}")


if __name__ == "__main__":
    main()
