// The five busiest actors since 1990, each with the directors that they worked for.
MATCH (actor:Person)-[:ACTED_IN]->(movie:Movie)
WHERE movie.released >= 1990
WITH actor, count(movie) AS films
ORDER BY films DESC
LIMIT 5
RETURN actor.name AS name, films, COLLECT {
  MATCH (actor)-[:ACTED_IN]->(:Movie)<-[:DIRECTED]-(director:Person)
  RETURN DISTINCT director.name
} AS directors;
