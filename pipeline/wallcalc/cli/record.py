"""The commands that work on issued packages: `sign` and `verify`."""

import os
import sys
from pathlib import Path

import click

from wallcalc.exit_code import ExitCode

PASSPHRASE = "WALLCALC_PASSPHRASE"
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=FILE)
@click.option(
    "--as", "role", required=True, type=click.Choice(["prepared", "checked", "approved"]), help="What you sign for."
)
@click.option("--key", required=True, metavar="FILE.p12", type=FILE, help="Your own key, with its certificate.")
def sign(pdfs: tuple[Path, ...], role: str, key: Path) -> None:
    """Add your digital signature to packages.

    Each PDF is verified, and then signed in place. The key's passphrase is asked for, or is read from the environment
    variable WALLCALC_PASSPHRASE. Exits with 2 if any PDF is left unsigned.
    """
    from wallcalc.batch import signing
    from wallcalc.cli import terminal
    from wallcalc.report import signatures

    passphrase = os.environ.get(PASSPHRASE)
    if passphrase is None:
        try:
            passphrase = click.prompt("Passphrase", hide_input=True, default="", show_default=False, err=True)
        except click.Abort:
            raise click.UsageError(f"no passphrase was typed; type it, or set {PASSPHRASE}") from None
    try:
        signer = signatures.load_key(key, passphrase)
    except signatures.KeyFileError as error:
        raise click.BadParameter(str(error), param_hint="--key") from None
    code = ExitCode.PASSED
    for path in dict.fromkeys(pdfs):
        try:
            cautions = signing.sign(path, role, signer)
        except signing.NotSigned as error:
            terminal.error(f"{path} is not signed: {error}")
            code = ExitCode.BAD_INPUT
        else:
            terminal.message(f"{path}: {role} by {signatures.name_of(signer.signing_cert)}")
            for line in cautions:
                terminal.warning(f"{path}: {line}")
    terminal.notes(["The next wallcalc run lists the signatures in its summary."] * (code == ExitCode.PASSED))
    sys.exit(code)


@click.command()
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--trust", metavar="FILE", multiple=True, type=FILE, help="A signer's or an issuer's certificate. May be repeated."
)
def verify(path: Path, trust: tuple[Path, ...]) -> None:
    """Audit one PDF, or a whole output folder.

    Each wall is calculated again from the input that its PDF carries, its printed pages are held to that record, and
    its signatures are checked. In a folder, every hash is checked too. Exits with 0 if the record is intact, whatever
    its verdicts, and with 1 if anything differs. With --trust, a signature that is not trusted gives 1 too.
    """
    from wallcalc.batch import verifying
    from wallcalc.batch.folder import FolderError
    from wallcalc.cli import terminal

    roots = []
    if trust:
        from wallcalc.report import signatures

        try:
            roots = signatures.load_certificates(trust)
        except signatures.KeyFileError as error:
            raise click.BadParameter(str(error), param_hint="--trust") from None
    try:
        audit = verifying.verify(path, roots)
    except FolderError as error:
        terminal.error(str(error))
        sys.exit(ExitCode.BROKEN)
    terminal.audit(audit)
    sys.exit(audit.exit_code)
