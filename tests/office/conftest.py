import json
from datetime import UTC, datetime, timedelta

import pytest
from click.testing import CliRunner
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

from wallcalc import cli
from wallcalc.batch import workers

# V = 198 and H = 67.21, so a friction of 0.6 passes at 1.5 × 67.21/118.8 = 0.85, and one of 0.4 fails at 1.27.
WALL = {"type": "gravity", "height": 5, "top_width": 0.6, "base_width": 2.7, "gamma": 17.5, "phi": 32}
WALL |= {"base_friction": 0.6, "allowable_bearing": 300}


def certificate(name, issuer=None, days=30):
    """A new key with its certificate. With no issuer it is an authority's own."""
    key, subject = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string(f"CN={name}")
    signing, above = (issuer[0], issuer[1].subject) if issuer else (key, subject)
    now = datetime.now(UTC)
    made = x509.CertificateBuilder(above, subject, key.public_key(), x509.random_serial_number())
    made = made.not_valid_before(now - timedelta(9)).not_valid_after(now + timedelta(days))
    made = made.add_extension(x509.BasicConstraints(issuer is None, None), critical=True)
    return key, made.sign(signing, hashes.SHA256())


class Office:
    """Runs the real commands, and prints real pages."""

    def __init__(self, root):
        self.root, self.out, self.authority = root, root / "out", certificate("Authority")
        self.trust = root / "authority.pem"
        self.trust.write_bytes(self.authority[1].public_bytes(serialization.Encoding.PEM))

    def command(self, *arguments, **options):
        return CliRunner().invoke(cli.main, list(map(str, arguments)), **options)

    def write(self, walls, project=None, wall=WALL):
        rows = [wall | {"id": name} | changes for name, changes in walls.items()]
        (self.root / "walls.json").write_text(json.dumps({"project": project or {}, "walls": rows}))
        return self.root / "walls.json"

    def run(self, walls=None, *options, **more):
        if walls is not None:
            self.write(walls, **more)
        return self.command("run", self.root / "walls.json", "-o", self.out, *options)

    def sign(self, path, role, name, passphrase="secret", days=30):
        key = pkcs12.serialize_key_and_certificates(
            None, *certificate(name, self.authority, days), None, serialization.BestAvailableEncryption(b"secret")
        )
        (self.root / "key.p12").write_bytes(key)
        return self.command("sign", path, "--as", role, "--key", self.root / "key.p12", input=passphrase + "\n")

    def pdf(self, name):
        return self.out / "walls" / f"{name}.pdf"

    def text(self, name):
        return (self.out / name).read_text(encoding="utf-8-sig")


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "completed", lambda work, tasks, **_: ((task, work(task)) for task in tasks))
    return Office(tmp_path)
