// Imported at first use: a result on stdout needs none of them, and starts sooner without them.
export { writeFiles, writeFolder, writeTileArchive } from 'neatline/node';
