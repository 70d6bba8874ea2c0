"""The program that the engine starts. It must parse in any Python, so that an old one can be told so."""

import sys

OLDEST = (3, 10)

if __name__ == "__main__":
    if sys.version_info < OLDEST:
        sys.exit("It is version " + sys.version.split()[0] + ", and 3.10 or later is needed.")

    from fairbandits_bridge.server import serve

    serve(int(sys.argv[1]))
