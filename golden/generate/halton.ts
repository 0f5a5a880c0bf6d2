/** Halton's sequence in (0, 1). It spreads points evenly, and leaves nobody a choice of them. */
export function halton(index: number, base: number): number {
  let share = 0;
  for (let rest = index, scale = 1 / base; rest > 0; rest = Math.floor(rest / base), scale /= base)
    share += (rest % base) * scale;
  return share;
}

/** Maps a share to a logarithmic scale on which each stretch between two marks gets as many points. */
export function along(share: number, marks: readonly number[]): number {
  const position = share * (marks.length - 1);
  const stretch = Math.min(Math.floor(position), marks.length - 2);
  return marks[stretch] * (marks[stretch + 1] / marks[stretch]) ** (position - stretch);
}

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
