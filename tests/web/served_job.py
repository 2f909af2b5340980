"""A job's server, driven as its page drives it."""

from calcdoc.web.app import create_job_app
from calcdoc.web.folder import Folder

TOKEN, TICKET = "0123456789abcdef", "fedcba9876543210"


class ServedJob:
    def __init__(self, folder):
        self.folder = folder
        self.stranger = create_job_app(Folder(folder), 80, TOKEN, TICKET).test_client()
        self._signed = {"headers": {"Authorization": f"Bearer {TOKEN}"}}

    def get(self, route, **query):
        return self.stranger.get(route, query_string=query, **self._signed)

    def post(self, route, body, **query):
        return self.stranger.post(route, json=body, query_string=query, **self._signed)

    def overview(self):
        return self.get("/api/job").json

    def _changed(self, action, fields):
        body = {"action": action, **fields}
        return self.post("/api/job/change", body, digest=self.overview()["digest"])

    def change(self, action, **fields):
        reply = self._changed(action, fields)
        assert reply.status_code == 200, reply.json
        return reply.json

    def refusal(self, action, **fields):
        reply = self._changed(action, fields)
        assert reply.status_code == 400
        return reply.json["error"]

    def edit(self, key, value):
        return self.change("edit", edits=[{"action": "set", "key": key, "value": value}])

    def upload(self, role, name, content):
        query = {"role": role, "name": name, "digest": self.overview()["digest"]}
        kind = "application/octet-stream"
        return self.stranger.post(
            "/api/job/upload", data=content, content_type=kind, query_string=query, **self._signed
        )

    def listed(self):
        return [sheet["name"] for sheet in self.overview()["sheets"]]

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())
