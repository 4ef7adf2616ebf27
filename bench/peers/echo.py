"""echo.py asyncio|uvloop: a coroutine a connection, on streams."""

import asyncio
import contextlib
import sys

import uvloop


async def echo(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    with contextlib.suppress(ConnectionError):
        while data := await reader.read(4096):
            writer.write(data)
            await writer.drain()
    writer.close()


async def serve() -> None:
    server = await asyncio.start_server(echo, "127.0.0.1", 0, backlog=4096)
    print(f"listening on 127.0.0.1:{server.sockets[0].getsockname()[1]}", flush=True)
    await server.serve_forever()


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["asyncio"]:
            asyncio.run(serve())
        case ["uvloop"]:
            uvloop.run(serve())
        case _:
            sys.exit(__doc__)
