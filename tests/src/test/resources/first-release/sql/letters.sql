-- Invented letters, written by a language model.
CREATE TABLE letter (id INTEGER PRIMARY KEY, author TEXT, town TEXT, year INTEGER, body TEXT);

INSERT INTO letter (author, town, year, body) VALUES
  ('Maria Verhoef', 'Delft', 1664, 'The ship has not come. We keep your room aired, and the cat sleeps on your chair. Send word by the next ship.'),
  ('Pieter Claes', 'Leiden', 1665, 'The cloth sold badly this spring. The ship''s master wants his money before he sails. I have promised him half.'),
  ('Maria Verhoef', 'Delft', 1666, 'Your friendship is my one comfort. Two ships were sighted on Sunday, but neither was yours.'),
  ('Anna de Wit', 'Leiden', 1666, 'Ship the books in a dry chest, please. The last ones smelled of herring for a year.');

-- Optional. The gateway finds this index by itself.
CREATE VIRTUAL TABLE letter_fts USING fts5(body, content='letter', content_rowid='id');
INSERT INTO letter_fts (letter_fts) VALUES ('rebuild');
