// Examples for distant_short_name.dl: scopelog test examples/rules

MATCH (p:Person)-[:DIRECTED]->(movie:Movie)
WHERE p.born > 1950
  AND movie.released > 1990
  AND movie.title IN [
    "Alien",
    "Brazil",
    "Contact",
    "Dune",
    "Elf",
    "Fargo"
  ]
RETURN movie.title, p.name
//                  ^ expect: distant-short-name
