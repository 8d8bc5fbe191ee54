// schema: library.txt

// case: a statement that does not parse may write what later ones read
CREATE (:Desk {legs = 4}); // expect: syntax-error
MATCH (d:Desk) RETURN d.legs

// case: one that only reads cannot
MATCH (:Desk {legs = 4}) RETURN 1; // expect: syntax-error
MATCH (d:Desk) RETURN d // expect: unknown-label
