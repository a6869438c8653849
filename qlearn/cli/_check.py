"""`qlearn check`"""

import typer


def check() -> None:
    """Run every identity in the book and list each with its strength."""
    from qlearn import identities

    names, failed = identities.names(), 0
    for name in names:
        result = identities.run(name)
        failed += not result
        heading, strength = repr(result).split("\n", 1)
        typer.echo(f"{heading}  [{name}]\n    {strength}")
    typer.echo(f"{len(names) - failed} of {len(names)} identities hold.")
    raise typer.Exit(1 if failed else 0)
