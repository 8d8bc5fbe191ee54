// Times Neo4j's language support on the sources given as JSON on standard input.
const peers = require('module').createRequire(require('path').join(__dirname, '..', '.peers', 'index.js'));
const { lintCypherQuery } = peers('@neo4j-cypher/language-support');

function rejects(source) {
  try {
    const { diagnostics } = lintCypherQuery(source, { defaultLanguage: 'CYPHER 5' });
    return diagnostics.some((found) => found.severity === 1 && !/^Parameter .* is not defined/.test(found.message));
  } catch {
    return true;
  }
}

const sources = JSON.parse(require('fs').readFileSync(0, 'utf8'));
sources.slice(0, 30).forEach(rejects);
const began = process.cpuUsage();
const rejected = sources.map(rejects);
const { user, system } = process.cpuUsage(began);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, rejected }));
