"""The command `soomp`."""

import sys

from soomp import _java


def main() -> None:
    try:
        _java.become(_java.command_line("soomp.cli.Main", *sys.argv[1:]))
    except _java.SoompError as error:
        sys.exit(f"soomp: {error}")


if __name__ == "__main__":
    main()
