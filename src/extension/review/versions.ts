import * as vscode from 'vscode';
import type { GraphVersion } from '../../protocol/review';
import type { ComparisonRequest } from '../../protocol/server';
import { gitApi } from '../commands/git-api';
import { comparisonOf } from '../commands/targets';
import { nameOf } from '../workspace-files';

/** The comparison of two versions of a graph. One that is absent is the empty graph. */
export async function comparisonBetween(
  before?: GraphVersion,
  after?: GraphVersion,
): Promise<ComparisonRequest> {
  const uriOf = async ({ file, revision, graphId }: GraphVersion): Promise<vscode.Uri> => {
    const uri = vscode.Uri.file(file);
    return (revision === undefined ? uri : (await gitApi()).toGitUri(uri, revision)).with({
      fragment: graphId,
    });
  };
  const [first, second] = await Promise.all([before ?? after!, after ?? before!].map(uriOf));
  const request = comparisonOf(first, second);
  return {
    ...request,
    ...(!before && { first: { title: `${nameOf(second)}, absent` } }),
    ...(!after && { second: { title: `${nameOf(first)}, deleted` } }),
    // As in the review, today's cost file applies.
    folder: vscode.Uri.joinPath(vscode.Uri.file((after ?? before)!.file), '..').toString(),
  };
}
