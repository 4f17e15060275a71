"""`arrival generate`."""

import click

from arrival import families, formats
from arrival.base.budget import Budget
from arrival.cli.arguments import Count, plugin_option
from arrival.cli.output import say_file
from arrival.editing.draft import Draft

# "\b" keeps click from rewrapping the lines.
_FAMILIES = "\b\nFamilies:\n" + "\n".join(
    f"  {name:<11} {family.description}" for name, family in families.FAMILIES.items()
)


# Unknown options pass as arguments, so that a negative N is told its range.
@click.command(epilog=_FAMILIES, context_settings={"ignore_unknown_options": True})
@click.argument("family")
@click.argument("n", type=Count())
@click.option("--seed", type=int, default=0, metavar="K", help="The same K, the same instance.")
@plugin_option
def generate(family: str, n: int, seed: int) -> None:
    """Print a terminating instance of FAMILY with N switches."""
    text = formats.write(Draft.of(families.generate(family, n, seed, Budget())))
    say_file(text.encode())
