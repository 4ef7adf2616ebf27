"""One process, one runtime, one channel: an Ada future publishes numbers, a Rust task publishes their
squares, and Python subscribes, then cancels them both. The arguments are the Ada and the Rust library."""

import ctypes
import struct
import sys

import mainspring
from mainspring import raw

MESSAGE = struct.Struct("=QQ")  # author, number
BY_ADA, BY_RUST = 1, 2
ROUNDS = 5


def start(path: str, name: str, scope: int, channel: int) -> "mainspring.WorkerTask[int | None]":
    """Handles cross as integers. One from another copy of the shared object would be refused."""
    task = ctypes.c_uint64()
    status = ctypes.CDLL(path)[name](ctypes.c_uint64(scope), ctypes.c_uint64(channel), ctypes.byref(task))
    if status != raw.MSP_OK:
        sys.exit(f"{name}: {raw.msp_status_message(status).decode()}")
    return mainspring.WorkerTask.from_handle(task.value, owned=True)


async def main(runtime: mainspring.Runtime, ada_library: str, rust_library: str) -> None:
    channel = mainspring.Channel(capacity=4096, message_size=MESSAGE.size)
    messages = channel.subscribe()
    scope = mainspring.Scope(runtime, name="polyglot")
    rust = start(rust_library, "transform_start", scope.handle, channel.handle)
    ada = start(ada_library, "publisher_start", scope.handle, channel.handle)

    numbers: list[int] = []
    squares: list[int] = []
    async for message in messages:
        author, number = MESSAGE.unpack(message)
        print(f"Python received {number:2} from {'Ada' if author == BY_ADA else 'Rust'}", flush=True)
        (numbers if author == BY_ADA else squares).append(number)
        if len(squares) == ROUNDS:
            break
    if numbers[:ROUNDS] != list(range(1, ROUNDS + 1)) or squares != [n * n for n in numbers[:ROUNDS]]:
        sys.exit("the messages are wrong")

    for language, task in ("Ada", ada), ("Rust", rust):
        task.cancel()
        if await task.outcome() != raw.MSP_CANCELLED:
            sys.exit(f"the {language} task had ended by itself")
        print(f"Python cancelled the {language} task")
    if runtime.report().tasks or channel.report().subscribers != 1:
        sys.exit("a task or Rust's subscription is left")


if __name__ == "__main__":
    with mainspring.Runtime(workers=2) as shared:
        mainspring.run(main(shared, sys.argv[1], sys.argv[2]), runtime=shared)
