// Vite builds the project, and on an older Node it fails with a syntax error or a missing binding.

/** Whether a version such as 20.19.1 is in a range of the form `^20.19.0 || >=22.12.0`. */
function satisfies(version, range) {
  const [major, minor] = version.split('.').map(Number);
  return range.split('||').some((part) => {
    const [least, leastMinor] = part.match(/\d+/g).map(Number);
    return major === least ? minor >= (leastMinor || 0) : part.includes('>=') && major > least;
  });
}

/** What to tell the user, or nothing if this Node will do. */
export function nodeProblem(version, range) {
  if (satisfies(version, range)) return undefined;
  const needed = range.match(/\d+\.\d+/g).map((least) => `${least}+`);
  return [
    `Building neatline needs Node ${needed.join(' or ')}, and this is Node ${version}. Install the LTS release from https://nodejs.org.`,
    `构建 neatline 需要 Node ${needed.join(' 或 ')}，当前为 Node ${version}。请从 https://nodejs.org 安装 LTS 版本。`,
  ].join('\n');
}
