module.exports = require('../dist/typescript.cjs');
