// schema: library.txt

// case: both kinds of wrong arrow are turned round
MATCH (b:Book)-[:WROTE]->(:Author)<--(c:Book) RETURN b // expect: wrong-direction, wrong-direction

// case: labels follow a variable through WITH, an alias and a subquery
MATCH (a:Author) WITH a AS writer CALL (writer) { MATCH (writer)<-[:WROTE]-(b) RETURN b } RETURN b // expect: wrong-direction

// case: a later MATCH adds a label, and an optional one does not
MATCH (n) MATCH (n:Author) MATCH (n)-[:CITES]->() RETURN n; // expect: impossible-relationship
MATCH (n) OPTIONAL MATCH (n:Author)-->() WITH n MATCH (n)-[:CITES]->() RETURN n

// case: a name that is bound again starts afresh
MATCH (n:Author) WITH count(n) AS c MATCH (n)-[:CITES]->() RETURN n

// case: one fitting label or type is enough
MATCH (:Author:Reader)-[:READ|CITES]->(b) RETURN b;
MATCH (:Author)-[:!CITES]->(b) RETURN b;
MATCH (:Author)-[:!WROTE]->(b) RETURN b // expect: impossible-relationship

// case: undirected and variable-length patterns are let be
MATCH (:Book)-[:WROTE]-(:Book)-[:WROTE*]->(a:Author) RETURN a

// case: an unknown label or type is one fault
MATCH (:Auther)-[:WROTE]->(b:Book) RETURN b; // expect: unknown-label
MATCH (:Author)-[:WRITES]->(b:Book) RETURN b // expect: unknown-label

// case: what the source writes is known to it
MATCH (a:Author) CREATE (a)-[:OWNS]->(:Desk {legs: 4}) SET a:Famous, a.fans = 1;
MATCH (a:Author:Famous)-[:OWNS]->(d:Desk) RETURN a.fans, d.legs

// case: properties
MATCH (a:Author {name: "A"})-[w:WROTE]->(b:Book) WHERE b.price > 3 AND a.born < 1900.5 RETURN w.year, b {.title};
MATCH (a:Author {nmae: "A"}) RETURN a; // expect: unknown-property
MATCH ()-[w:WROTE]->() RETURN w.month; // expect: unknown-property
MATCH (a:Author) WHERE a.born IN [1900, "1901"] RETURN a // expect: property-type-mismatch


// case: a test for an unknown label is a warning
MATCH (n) WHERE n:Auther RETURN n // expect: unknown-label
// holds: unknown_label(_, _, "Auther", "warning")

// case: a label that is tested for may be there too
MATCH (a:Author) WHERE a:Reader MATCH (a)-[:READ]->(b) RETURN b

// case: label expressions among the types
MATCH (:Author)-[:%]->(b:Book) RETURN b;
MATCH (:Author)-[:WROTE&!CITES]->(b:Book) RETURN b;
MATCH (:Author)-[:WROTE&CITES]->(b:Book) RETURN b // expect: impossible-relationship
