- id: scopelog
  name: scopelog
  description: Finds what is wrong with Cypher, CQL, EdgeQL, XCX and MJr before it runs.
  entry: scopelog check --force-exclude
  language: python
  files: '(?i)\.(cypher|cyp|cql|sql|edgeql|gel|esdl|xcx|mjr|md|markdown|mdx|py)$'
  require_serial: true
