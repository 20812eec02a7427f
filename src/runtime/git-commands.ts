// The drivers as git's config has them. Git runs them through a POSIX shell, on Windows too. They look for Node each
// time, since an update moves it, and where there is none they do what git would have done.

/** The command line's script, and a program that can run it if the path has no `node`. That may be the editor. */
export interface Launch {
  script: string;
  runtime: string;
}

function quoted(word: string): string {
  const portable = process.platform === 'win32' ? word.replaceAll('\\', '/') : word;
  return /^[\w./:=-]+$/.test(portable) ? portable : `'${portable.replaceAll("'", "'\\''")}'`;
}

/** Defines `gd`, and tries each way to start the command line until `works` holds of one. */
function withCommandLine({ script, runtime }: Launch, works: string, use: string): string {
  const run = `gd() { if [ "$n" = graph-diff ]; then "$n" "$@"; else ELECTRON_RUN_AS_NODE=1 "$n" ${quoted(script)} "$@"; fi; }`;
  return `${run}; for n in graph-diff node ${quoted(runtime)}; do if ${works}; then ${use}; exit; fi; done`;
}

const STARTS = 'gd --version >/dev/null 2>&1';
const NOT_FOUND = "echo 'Graph Diff was not found, so git works on the text. Run its setup-git again.' >&2";

export function diffCommand(launch: Launch): string {
  // Trying it out first would double the time for each file. The driver itself ends with 0, or above 127 on a signal.
  const works = `command -v "$n" >/dev/null && { [ "$n" = graph-diff ] || [ -f ${quoted(launch.script)} ]; } && { gd git-driver "$@" || [ $? -gt 127 ]; }`;
  const plain = `[ $# = 1 ] || { printf 'diff --git a/%s b/%s\\n' "$1" "\${8:-$1}"; git --no-pager diff --no-index --no-ext-diff -- "$2" "$5" | sed 1d; }`;
  return `f() { ${withCommandLine(launch, works, ':')}; ${NOT_FOUND}; ${plain}; }; f`;
}

export function mergeCommand(launch: Launch): string {
  const use = 'gd git-merge-driver --markers --marker-size "$1" "$2" "$3" "$4" "$5"';
  const plain = 'git merge-file --marker-size="$1" -L ours -L base -L theirs "$3" "$2" "$4"';
  const body = `${withCommandLine(launch, STARTS, use)}; ${NOT_FOUND}; ${plain} || exit 1`;
  return `f() { ${body.replaceAll('%', '%%')}; }; f %L %O %A %B %P`;
}
