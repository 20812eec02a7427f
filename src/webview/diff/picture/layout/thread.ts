// The layout thread's entry. The build packs it into the view's script, so that an exported page is one file.
import { layOut } from '../../../../picture/lay-out';
import type { JobReply, JobRequest } from './messages';

addEventListener('message', ({ data }: MessageEvent<JobRequest>) => {
  const reply = (message: JobReply): void => postMessage(message);
  layOut(data.kind, data.input).then(
    output => reply({ id: data.id, output }),
    (error: Error) => reply({ id: data.id, error: String(error.message ?? error) }),
  );
});
