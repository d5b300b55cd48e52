// Imported at first use: a typed code with its result on stdout needs none of them, and starts sooner without them.
export { openFile, readRange, writeFiles, writeFolder } from 'neatline/node';
