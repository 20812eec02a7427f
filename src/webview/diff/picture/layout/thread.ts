// The layout thread's entry. The build packs it into the view's script, so that an exported page is one file.
import { layOutInLayers } from '../boxes/layered';
import { completeLayout } from '../network/layout';
import type { JobReply, JobRequest } from './jobs';

async function run({ kind, input }: JobRequest): Promise<unknown> {
  if (kind === 'layered') return layOutInLayers(input);
  completeLayout(input.neighbours, input.places, input.aspect);
  return input.places;
}

addEventListener('message', ({ data }: MessageEvent<JobRequest>) => {
  const reply = (message: JobReply): void => postMessage(message);
  run(data).then(
    output => reply({ id: data.id, output }),
    (error: Error) => reply({ id: data.id, error: String(error.message ?? error) }),
  );
});
