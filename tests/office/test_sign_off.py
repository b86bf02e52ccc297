"""Labels, names, signatures and stamps, over several nights."""

import json
import shutil
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import Encoding
from pypdf import PdfReader, PdfWriter
from tests.office.conftest import certificate
from tests.office.viewers import stamp, swap, words

from wallcalc.report.record import read_record

FAILS = {"base_friction": 0.4}
NAMED = {"checked_by": "Checker One", "approved_by": "Approver Two", "revision": "P01", "purpose": "For approval"}
OLD = Path(__file__).parents[1] / "batch/stored/format-1"


def test_the_label_and_purpose_head_every_sheet(office):
    office.run({"A": {}, "B": {"revision": "C02"}}, project=NAMED)
    for name, label in (("A", "P01 (1)"), ("B", "C02 (1)")):
        for page in PdfReader(office.pdf(name)).pages:
            assert label in page.extract_text() and "For approval" in page.extract_text()


def test_names_lapse_with_the_design_and_a_signed_label_draws_a_warning(office):
    office.run({"A": {}, "B": {}}, project=NAMED)
    done = office.run({"A": FAILS, "B": {"title": "Retitled"}}, "--quiet", "--bind", project=NAMED)
    assert "Checker One" not in words(office.pdf("A")) and "Approver Two" not in words(office.pdf("A"))
    assert "Approver Two" in words(office.pdf("B"))
    assert "Approver Two" not in words(office.out / "package.pdf", slice(1))
    assert "wall A: The label P01 was already signed off" in done.stderr and "wall B" not in done.stderr
    assert office.text("changes.md").index("## Signed, and now reissued") < office.text("changes.md").index("## Newly")

    done = office.run({"A": FAILS | {"revision": "P02"}}, project=NAMED | {"checked_by": "Checker Three"})
    first = words(office.pdf("A"), slice(1))
    assert "Checker Three" in first and "Approver Two" not in first and "already signed" not in done.stderr


def test_a_renamed_wall_keeps_its_history(office):
    office.run({"A": {}})
    office.run({"B": {"previous_id": "A"} | FAILS})
    history = read_record(office.pdf("B").read_bytes()).history
    assert [each.number for each in history] == [1, 2] and 'id: "A" → "B"' in history[1].reasons
    assert not office.pdf("A").exists() and (office.out / "superseded/A.r1.pdf").exists()
    assert "PASS 0.85 (sliding) → FAIL 1.27" in office.text("changes.md") and "Removed" not in office.text("changes.md")
    assert "0 issued" in office.run({"B": FAILS}).stderr
    assert "starts a new history" in office.run({"B": FAILS, "C": {"previous_id": "B"}}).stderr
    assert office.command("verify", office.out).exit_code == 0


def test_people_sign_in_turn_and_the_record_follows(office):
    office.run({"A": {"revision": "P01"}})
    issued = office.pdf("A").read_bytes()
    for role, name in (("checked", "Checker Ž"), ("approved", "Approver 100%")):
        assert office.sign(office.pdf("A"), role, name).exit_code == 0
    signed = office.pdf("A").read_bytes()
    assert signed.startswith(issued) and signed.count(b"/ETSI.CAdES.detached") == 2
    boxes = [each.get_object()["/Rect"] for each in PdfReader(office.pdf("A")).pages[0]["/Annots"][-2:]]
    assert boxes[0][1] >= boxes[1][3] and all(box[2] - box[0] == pytest.approx(110, abs=1) for box in boxes)

    done = office.command("verify", office.out)
    assert done.exit_code == 0 and done.stdout.count("NOT TRUSTED") == 2
    done = office.command("verify", office.pdf("A"), "--trust", office.trust)
    assert done.exit_code == 0 and done.stdout.count("its certificate is trusted.\n") == 2

    assert "0 issued" in office.run(None, "--html", "--bind").stderr and office.pdf("A").read_bytes() == signed
    for shown in (words(office.out / "summary.pdf"), office.text("index.html"), office.text("summary.csv")):
        assert "checked by Checker Ž" in shown and "approved by Approver 100%" in shown
    bound = PdfReader(office.out / "package.pdf")
    assert bound.attachments["0001-A.signed.pdf"] == [signed] and "/AcroForm" not in bound.root_object
    assert office.command("verify", office.out / "package.pdf").stdout.startswith("Intact. Files")

    done = office.run({"A": {"revision": "P01"} | FAILS})
    assert "was checked by Checker Ž, approved by" in done.stderr and "label P01 was already" in done.stderr
    assert (office.out / "superseded/A.r1.pdf").read_bytes() == signed and "Checker" not in office.text("summary.csv")
    assert office.command("verify", office.out).exit_code == 0


def test_what_is_not_signed(office):
    office.run({"A": {}, "F": FAILS})
    before = office.pdf("A").read_bytes()
    assert "passphrase is wrong" in office.sign(office.pdf("A"), "checked", "C", passphrase="other").stderr
    assert "expired" in office.sign(office.pdf("A"), "checked", "C", days=-1).stderr
    assert office.pdf("A").read_bytes() == before
    office.sign(office.pdf("A"), "checked", "C")
    assert "already checked by C" in office.sign(office.pdf("A"), "checked", "D").stderr
    assert "the verdict on wall F is FAIL" in office.sign(office.pdf("F"), "prepared", "C").stderr
    swap(office.pdf("F"), office.pdf("A"))
    done = office.sign(office.pdf("F"), "approved", "C")
    assert done.exit_code == 2 and "does not verify" in done.stderr


def test_a_stranger_is_not_trusted_and_a_rewritten_file_breaks_its_signature(office):
    office.run({"A": {}})
    trust = office.root / "other.der"
    trust.write_bytes(certificate("Authority")[1].public_bytes(Encoding.DER))
    office.sign(office.pdf("A"), "checked", "C")
    office.run()
    assert office.command("verify", office.pdf("A"), "--trust", trust).exit_code == 1
    stamp(office.pdf("A"), "appended")
    done = office.command("verify", office.pdf("A"), "--trust", office.trust)
    assert done.exit_code == 0 and "has been added to since" in done.stdout
    stamp(office.pdf("A"), "rewritten")
    assert "BROKEN" in office.command("verify", office.pdf("A")).stdout
    assert "now broken or gone" in office.run().stderr and "checked by" not in office.text("summary.csv")


@pytest.mark.parametrize("how", ["appended", "rewritten", "flattened"])
def test_a_stamped_package_is_kept(office, how):
    office.run({"A": {}})
    stamp(office.pdf("A"), how)
    stamped = office.pdf("A").read_bytes()
    done = office.command("verify", office.out)
    assert done.exit_code == 0 and "has marks added on sheet 1." in done.stdout
    done = office.run(None, "--bind")
    assert done.exit_code == 0 and "0 issued" in done.stderr and office.pdf("A").read_bytes() == stamped
    assert office.command("verify", office.out / "package.pdf").exit_code == 0
    office.run({"A": FAILS})
    assert (office.out / "superseded/A.r1.pdf").read_bytes() == stamped


def test_a_signed_bound_package_is_kept_until_it_is_out_of_date(office):
    office.run({"A": {}}, "--bind")
    assert "no signature box" not in office.sign(office.out / "package.pdf", "approved", "C").stderr
    signed = (office.out / "package.pdf").read_bytes()
    office.run(None, "--bind")
    assert (office.out / "package.pdf").read_bytes() == signed
    assert "package.pdf: approved by C" in office.command("verify", office.out, "--trust", office.trust).stdout


def test_a_page_of_another_package_is_damage(office):
    office.run({"A": {}, "F": {}})
    office.run({"A": {}, "F": FAILS}, "--bind")
    failing = office.pdf("F").read_bytes()
    for source, number in ((office.pdf("A"), 0), (office.out / "superseded/F.r1.pdf", 0), (office.pdf("A"), 2)):
        office.pdf("F").write_bytes(failing)
        swap(office.pdf("F"), source, number)
        done = office.command("verify", office.pdf("F"))
        assert done.exit_code == 1 and f"sheet {number + 1} is not the one that was issued" in done.stdout

    office.pdf("F").write_bytes(failing)
    writer = PdfWriter(clone_from=office.pdf("F"))
    writer.pages[0].merge_page(PdfReader(office.pdf("A")).pages[0])
    writer.write(office.pdf("F"))
    assert office.command("verify", office.pdf("F")).exit_code == 1
    assert "1 issued" in office.run().stderr and (office.out / "superseded/F.r2.damaged.pdf").exists()

    bound = office.root / "bound.pdf"
    shutil.copy(next((office.out / "reports").glob("package.r*.pdf")), bound)
    swap(bound, office.out / "summary.pdf", -1)
    assert "of F is not the one" in office.command("verify", bound).stdout


def test_a_package_of_format_1_is_held_to_its_text_and_can_be_signed(office):
    record = shutil.copytree(OLD, office.root / "old") / "record"
    package, spare = record / "walls/W1.pdf", shutil.copy(record / "walls/W1.pdf", office.root / "spare.pdf")
    swap(spare, record / "superseded/W2.r1.pdf")
    assert "sheet 1 does not show the wall" in office.command("verify", spare).stdout
    assert "no signature box" not in office.sign(package, "checked", "C").stderr
    assert "0 issued" in office.command("run", record.parent / "walls.csv", "-o", record).stderr
    manifest = json.loads((record / "manifest.json").read_text())
    assert (manifest["format"], manifest["walls"]["W1"]["signatures"][0]["name"]) == (2, "C")
