// Three mistakes. The last is found only with the schema:
//   scopelog check examples/cypher/movies.cypher --schema examples/cypher/movies.json

// WITH passes on only what it lists.
MATCH (actor:Person)-[:ACTED_IN]->(movie:Movie)
WITH actor, count(movie) AS films
RETURN actor.name, movie.title, films;

// A path of variable length binds a list of relationships.
MATCH (:Person {name: "Ada"})-[steps:FOLLOWS*1..3]->(other:Person)
RETURN other.name, type(steps);

// People direct movies, so a database would answer this with no rows.
MATCH (movie:Movie)-[:DIRECTED]->(director:Person)
RETURN movie.title, director.name;
