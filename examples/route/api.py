#!/usr/bin/env python3
"""Stands in for a centre's own JSON API: /search?q=word "a phrase" -unwanted&skip=0&limit=10

Usage: api.py [PORT [SENTENCES]]
"""
import json
import pathlib
import re
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

PORT = int(sys.argv[1]) if len(sys.argv) > 1 else 8093
FILE = pathlib.Path(sys.argv[2]) if len(sys.argv) > 2 else pathlib.Path(__file__).with_name("sentences.txt")
NOTES = [
    {"id": number, "body": line, "href": f"/notes/{number}"}
    for number, line in enumerate(FILE.read_text(encoding="utf-8").splitlines(), 1)
]


def matches(text, query):
    return all(
        bool(re.search(rf"(?<!\w){re.escape(phrase or word)}(?!\w)", text)) != bool(minus)
        for minus, phrase, word in re.findall(r'(-?)(?:"([^"]+)"|(\S+))', query)
    )


class Search(BaseHTTPRequestHandler):
    def do_GET(self):
        asked = dict(parse_qsl(urlsplit(self.path).query))
        found = [note for note in NOTES if matches(note["body"], asked.get("q", ""))]
        page = found[int(asked.get("skip", 0)) :][: min(20, int(asked.get("limit", 10)))]
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps({"found": len(found), "notes": page}).encode())


ThreadingHTTPServer(("127.0.0.1", PORT), Search).serve_forever()
