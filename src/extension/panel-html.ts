import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The shell of a view. It may run its own script, with its layout thread, and its style sheet, and load nothing else. */
export function panelHtml(webview: vscode.Webview, webFolder: vscode.Uri, bundle: string): string {
  const nonce = randomUUID();
  const [script, style] = ['js', 'css'].map(kind =>
    webview.asWebviewUri(vscode.Uri.joinPath(webFolder, `${bundle}.${kind}`)),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; worker-src blob:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Graph Diff</title>
<link rel="stylesheet" href="${style}">
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
