import { readdirSync, readFileSync } from 'node:fs';

/** Each process with its parent, where /proc tells. */
function parents(): [pid: number, parent: number][] {
  const read = (pid: string): [number, number][] => {
    try {
      const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
      return [[Number(pid), Number(status.slice(status.lastIndexOf(')')).split(' ')[2])]];
    } catch {
      return []; // It has ended meanwhile.
    }
  };
  return process.platform === 'linux'
    ? readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name))
        .flatMap(read)
    : [];
}

function kill(target: number): void {
  try {
    process.kill(target, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Kills the process group that a program leads. execa alone would leave its children running. */
export function killGroup(leader: number): void {
  kill(-leader);
}

/** Kills a program that is still running, with those of its descendants too that have left its group. */
export function killTree(root: number): void {
  const all = parents();
  const tree = new Set([root]);
  for (const member of tree) for (const [pid, parent] of all) if (parent === member) tree.add(pid);
  for (const member of tree) {
    killGroup(member);
    kill(member);
  }
}
