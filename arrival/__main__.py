"""`python -m arrival` is the command `arrival`."""

from arrival.cli import main

if __name__ == "__main__":
    main(prog_name="arrival")
