"""Run outside the checkout, against an installed package."""

import sys
from pathlib import Path

import mainspring


async def main() -> bytes:
    with mainspring.listen(("127.0.0.1", 0)) as listener:
        async with mainspring.connect(listener.address) as client, await listener.accept() as server:
            await client.write(await mainspring.to_thread(bytes.upper, b"hello\n"))
            return await server.read_line()


package = Path(mainspring.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert Path(mainspring.library_path).parent == package, mainspring.library_path
assert (package / "py.typed").exists()
assert mainspring.run(main()) == b"HELLO\n"
