// Mocha's --require leads here, also in the process that Mocha starts when it is given flags for Node.
'use strict';
const mocha = require('./mocha.cjs');

mocha.observeInstalled();
