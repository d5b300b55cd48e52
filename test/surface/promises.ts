// A record of the surface as a set of single promises, so that a removal can be told from an addition.

/** The members of an interface or class. Those of a type that is written inside it count as its own. */
const membersOf = (line) =>
  Array.from(line.slice(line.indexOf('{')).matchAll(/[{;] (?:readonly )?(\w+)\??[:(]/g), ([, name]) => name);

const OF_A_LINE = {
  exports(line, isExported) {
    const [, kind, name] = /^(?:abstract )?(function|const|class|interface|type) (\w+)/.exec(line);
    const members = kind === 'interface' || kind === 'class' ? membersOf(line) : [];
    const literals = kind === 'type' ? (line.match(/'[^']+'/g) ?? []) : [];
    return isExported ? [name, ...[...members, ...literals].map((part) => `${name} ${part}`)] : [];
  },
  commands(line) {
    const [flag, choices = ''] = line.replace(/ <[^>]*>/, '').split('  ');
    return [
      flag,
      ...choices
        .split(', ')
        .filter(Boolean)
        .map((choice) => `${flag} ${choice}`),
    ];
  },
  fields: (line) => line.trim().split(' '),
};

export function promisesOf(record, text) {
  return text.split(/^## /m).flatMap((section) => {
    const [heading, ...lines] = section.split('\n');
    // A command's heading goes on with its arguments, to which more may be added.
    const [title, ...slots] = record === 'commands' ? heading.split(' ') : [heading];
    const promises = lines.filter(Boolean).flatMap((line) => OF_A_LINE[record](line, title !== 'Mentioned above'));
    return [...slots, ...promises].map((promise) => `${title}: ${promise}`);
  });
}
