// case: through an alias, in FOREACH
MATCH ()-[:R]->(m) WITH m AS film FOREACH (i IN [1] | DELETE film)
//                                                           ^^^^ expect: attached-delete

// case: NODETACH
MATCH (p)-->() NODETACH DELETE p  // expect: attached-delete

// case: the relationship may not be there
MATCH (p) OPTIONAL MATCH (p)-->() DELETE p;
MATCH (p) WHERE NOT EXISTS { MATCH (p)-->() } DELETE p;

// case: the relationship goes too
MATCH (p)-->() DETACH DELETE p;
MATCH (p)-->(q) DETACH DELETE q DELETE p;
MATCH (p)-[r]->() WITH p, collect(r) AS links FOREACH (link IN links | DELETE link) DELETE p;
