import fc from 'fast-check';

fc.configureGlobal({ seed: 13989, numRuns: 200 });

// No test makes a secure connection, and reading these doubles the start of each command.
delete process.env.NODE_EXTRA_CA_CERTS;
