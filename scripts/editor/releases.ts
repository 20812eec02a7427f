/** A release of VS Code that the tests run in. */
export interface Release {
  /** As `@vscode/test-electron` names it. */
  desktop: string;
  /** code-server 4.x.y holds VS Code 1.x.y. */
  codeServer: string;
  /** The Node that this code-server needs. */
  node: string;
  /** Its modules that have to be compiled. */
  nativeModules: string[];
  /** What it needs to be told before it runs an extension's tests. */
  testFlags: string[];
}

const RELEASES: Record<string, Release> = {
  oldest: {
    desktop: '1.100.3',
    codeServer: '4.100.3',
    node: '20.19.5',
    nativeModules: ['@vscode/spdlog', 'native-watchdog'],
    testFlags: [],
  },
  newest: {
    desktop: 'stable',
    codeServer: '4.139.1',
    node: '24.23.0',
    nativeModules: ['@vscode/spdlog', '@vscode/native-watchdog'],
    testFlags: ['--vscode-option=enable-smoke-test-driver'],
  },
};

export function chosenRelease(): Release {
  const name = process.env.GRAPH_DIFF_VSCODE || 'oldest';
  if (!Object.hasOwn(RELEASES, name))
    throw new Error(`GRAPH_DIFF_VSCODE is "oldest" or "newest", not "${name}".`);
  return RELEASES[name];
}
