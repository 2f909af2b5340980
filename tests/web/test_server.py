import io
import socket
import zipfile

import pytest
from support import REPORTS, calcdoc

from calcdoc.web.app import create_app
from calcdoc.web.guards import LARGEST_REQUEST
from calcdoc.web.server import listen
from calcdoc.web.workspace import Workspace

TEXT = (REPORTS / "flanged-aci.toml").read_text()


@pytest.fixture
def file(tmp_path):
    (tmp_path / "beam.toml").write_bytes(TEXT.replace("\n", "\r\n").encode())
    return tmp_path / "beam.toml"


@pytest.fixture
def client(file):
    return create_app(Workspace(file), 80).test_client()


@pytest.mark.parametrize(
    "headers", [{"Host": "other.invalid"}, {"Origin": "http://other.invalid"}, {"Origin": "null"}]
)
def test_foreign_hosts_and_origins_are_refused(client, headers):
    assert client.get("/api/file").status_code == 200
    assert client.get("/api/file", headers=headers).status_code == 403


def test_requests_are_capped_and_must_be_json(client):
    assert client.post("/api/preview", json={"text": "#" * LARGEST_REQUEST}).status_code == 413
    assert (
        client.post("/api/save", data='{"text": ""}', content_type="text/plain").status_code == 415
    )
    assert client.post("/api/save", json={"text": 1}).status_code == 400


def test_only_the_files_that_it_started_with_are_read(client, file):
    (file.parent / "other.png").write_bytes((REPORTS / "logo.png").read_bytes())
    reply = client.post("/api/preview", json={"text": TEXT + '[report]\nlogo = "other.png"\n'}).json
    assert "not among the files at hand" in reply["problems"][0]["message"]


def test_save_writes_only_its_own_file_and_keeps_its_line_ends(client, file):
    digest = client.get("/api/file").json["file"]["digest"]
    assert (
        client.post(
            "/api/save", json={"name": "../x.toml", "text": TEXT + "#\n", "digest": digest}
        ).status_code
        == 200
    )
    assert file.read_bytes() == (TEXT + "#\n").replace("\n", "\r\n").encode()
    assert list(file.parent.iterdir()) == [file]


def test_word_can_be_downloaded(client):
    content = client.post("/api/download", json={"text": TEXT, "format": "docx"}).data
    assert "word/document.xml" in zipfile.ZipFile(io.BytesIO(content)).namelist()


def test_every_starting_point_gives_a_page(client):
    drafts = [
        draft for group in client.get("/api/start").json["choices"].values() for draft in group
    ]
    assert len(drafts) > 10
    assert all("page" in client.post("/api/preview", json=draft).json for draft in drafts)


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Beam B1: level 2/3", 'filename="Beam B1 level 2 3.toml"'),
        ("../con", "filename=_con.toml"),
        ("Träger", "filename*=UTF-8''Tr%C3%A4ger.toml"),
        ("", "filename=beam.toml"),
    ],
)
def test_a_download_is_named_after_its_sheet(client, title, name):
    edits = [{"action": "set", "key": "title", "value": title}]
    reply = client.post("/api/download", json={"name": "beam.toml", "text": TEXT, "edits": edits})
    assert reply.headers["Content-Disposition"].endswith(name)


def test_a_check_that_is_not_made_names_the_keys_that_it_lacks(client):
    edits = [{"action": "set", "key": "moments.factored", "value": ""}]
    reply = client.post("/api/preview", json={"text": TEXT, "edits": edits}).json
    assert reply["verdict"] == "INCOMPLETE"
    assert "moments.factored" in reply["unchecked"][0]["keys"]


def test_symbols_are_at_hand_even_while_a_line_is_wrong(client):
    edits = [{"action": "set", "key": "calculation", "value": "\nx = 2 * h\ny = x + nothing"}]
    reply = client.post("/api/preview", json={"text": TEXT, "edits": edits, "symbols": True}).json
    assert reply["problems"][0]["within"] == [3, 9]
    assert {"symbol": "h", "value": "36 in", "meaning": "Overall depth"} in reply["symbols"]


def test_it_listens_on_loopback_only():
    server, address, _ = listen(Workspace(None), 0)
    assert (server.socket.getsockname()[0], address[:17]) == ("127.0.0.1", "http://127.0.0.1:")
    server.close()


def test_a_port_in_use_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = calcdoc("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert (done.exit_code, "is in use" in done.stderr) == (2, True)
